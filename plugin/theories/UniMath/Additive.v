(** UniMath's additive categories. *)

From CommutativeDiagrams Require Import Core.
