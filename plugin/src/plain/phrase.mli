(** The proof term of one sentence of a plain proof: a few steps of a certificate, each turned round
    and put in its surroundings. Nothing here checks that they meet, since Coq will run the sentence. *)

type t

val make : Store.t -> Derivation.t list -> t

val term : t -> subgoal:(EConstr.types -> EConstr.t) -> Protocol_plain.phrase -> EConstr.t
(** [subgoal] gives what stands for a new goal with this statement. *)

val is_rigid : t -> Derivation.t -> bool
(** The step is a lemma with a premise whose proof is part of an arrow. *)

val is_image : Derivation.t -> bool
(** The step applies a functor to an equation. *)
