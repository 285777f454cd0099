(** Proved equations between the store's terms, and the rules that make one from others. Each rule checks that its
    premises meet, so a wrong certificate is refused here, before the kernel sees it. *)

open EConstr

type frame = {
  outer : Store.term;
  around : constr -> constr;
  law : (left:constr -> right:constr -> constr -> constr) option;  (** For a library with no congruence. *)
}
(** What a rule put around its premise. A plain proof puts it around other equations. *)

type t = {
  left : Store.term;
  right : Store.term;
  proof : constr;
  fact : Facts.fact option;  (** If it is one. *)
  frames : frame list;  (** One for each operand that the rule can rewrite. *)
  reprove : (constr list -> constr) option;
      (** The proof from other proofs of its premises, if it has no frames for them. *)
}

type context = { store : Store.t; spelling : Spelling.t }

val refuse : string -> 'a
val proved : Store.term -> Store.term -> constr -> t
val statement : context -> t -> types

val proof_of : context -> string -> t -> Store.term * Store.term -> constr
(** Refuses with this reason unless it has these sides. *)

val check_parallel : context -> string -> Store.term -> Store.term -> unit

val raise : context -> Store.term * Store.term -> constr -> constr
(** From a proof of the [Laws.stated] equation, one that the two terms are equal. *)

val lower : context -> Store.term * Store.term -> constr -> constr
val conversion : context -> Store.term -> Store.term -> t
val symmetry : context -> t -> t
val transitivity : context -> t -> t -> t
val prefix : context -> Store.term -> t -> t
val suffix : context -> t -> Store.term -> t

val fact : context -> Facts.fact -> t list -> t
(** A premise that other terms may mention is filled in the current state. *)

val is_filled_in_place : Store.t -> Facts.premise -> bool

val spread : context -> Store.term -> t
(** An image equals its spread, and a transport what it transports. *)

val congruence : context -> Store.view -> Store.view -> t option list -> t

val operand :
  context ->
  build:(Store.term -> Store.term) ->
  before:Store.term list ->
  after:Store.term list ->
  apply:(Spelling.writer -> constr list -> constr) ->
  t ->
  t
(** Rewrites one arrow among the operands of an operation. [build] puts a term of the store in its place, and [apply]
    takes all the arrows as Coq's terms. *)

val replace : Evd.evar_map -> Evar.t -> constr -> constr -> constr
(** Puts a value for an evar in a term. *)
