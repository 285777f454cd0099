(** The universe constraints that a user of a declaration can meet. *)

open Univ

type bound = { lower : string; upper : string; strict : bool }

val of_polymorphic : Names.GlobRef.t -> int * bound list
(** How many universes it takes, and the constraints on them. They are named [@0], [@1] and so on. *)

val of_statement : Names.GlobRef.t -> Level.Set.t
(** The global universes in its type, and in the definitions of the types and the statements of the names that this
    mentions. *)

val among : Level.Set.t -> bound list
(** All that the environment implies between these universes and [Set]. *)
