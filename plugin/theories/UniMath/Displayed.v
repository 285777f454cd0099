(** UniMath's displayed categories. *)

From CommutativeDiagrams Require Import Core.
