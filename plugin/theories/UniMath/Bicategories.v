(** UniMath's bicategories. *)

From CommutativeDiagrams Require Import Core.
