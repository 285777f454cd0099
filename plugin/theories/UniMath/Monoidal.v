(** UniMath's monoidal categories and actegories. *)

From CommutativeDiagrams Require Import Core.
