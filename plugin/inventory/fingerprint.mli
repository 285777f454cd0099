(** Digests of terms, by which two runs of Coq compare them. *)

type t = { digest : string; levels : Univ.Level.t list }
(** The number of a universe of this file depends on how many the proofs before it have used. So the digest has only
    its place in [levels], which lists those universes in the order of their first occurrence. *)

val of_term : Constr.t -> t
(** It ignores casts, the names of [fun], [forall] and [let], and the subproofs of [abstract] with their arguments. *)

val is_local : Univ.Level.t -> bool
(** Whether this file has declared the universe. *)

val instance : Constr.t -> Univ.Level.t list
(** The universes at which a polymorphic name is used, in their order. *)
