(** The proof term of one sentence of a plain proof: a few steps of a certificate, each turned round
    and put in its surroundings. Nothing here checks that they meet, since Coq will run the sentence. *)

type t

val make : Store.t -> Facts.t -> (Json.t * Certificate.step) list -> t
(** Takes each step of the certificate, as the engine sent it and as it was built. *)

val term : t -> hole:(EConstr.types -> EConstr.t) -> Json.t -> EConstr.t
(** [hole] gives what stands for a new goal with this statement. *)

val is_rigid : t -> int -> bool
(** The step is a lemma with a premise whose proof is part of an arrow. *)

val is_image : t -> int -> bool
(** The step applies a functor to an equation. *)
