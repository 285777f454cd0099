(** The evars of a chase's session. They stand for the arrows that a property takes or gives, and no unification fills them. *)

open EConstr

type t

val make : Store.t -> Facts.t -> t

val fresh : t -> ?name:Names.Id.t -> types -> Evar.t * constr
(** A new evar in the current snapshot. *)

val query : t -> ?names:Names.Id.t option list -> (Evar.t * types) list -> types list -> (string * Json.t) list
(** The fields of a [Query]: an unknown for each of these arrows, and the equations between them. *)

val substitute : t -> Protocol_chase.substitution -> Store.term
