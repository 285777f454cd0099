(** UniMath's extensionality lemmas. *)

From CommutativeDiagrams Require Import Core.
