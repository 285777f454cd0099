(** The places of a statement at which [diagram rewrite] looks. The engine reads each place in a session of its own. *)

open EConstr

type binder = { id : Names.Id.t; name : Names.Name.t; domain : types }
(** A quantifier at the head of the statement, whose variable has been put in the context. *)

type t = {
  setting : Shape.setting;
  binders : binder list;  (** Innermost first. *)
  body : types;  (** What follows them. *)
  form : form;
}

and form =
  | Equation  (** The body is one, between arrows. *)
  | Arrow of { arrow : constr; around : constr -> types  (** The body with another arrow for this one. *) }

val quantify : Evd.evar_map -> binder list -> types -> types
val abstract : Evd.evar_map -> binder list -> constr -> constr

val all : unfolding:bool -> Shape.setting -> Evd.evar_map -> types -> t Seq.t
(** From left to right. An arrow is left out if a type depends on it, or if the engine reaches it from another place.
    With [unfolding], the definitions that hide a quantifier or an equation are opened. *)

val with_side : Evd.evar_map -> types -> Protocol_rewrite.side -> constr -> types
(** The equation with another term for that side. *)

val trivial_equation : Shape.setting -> Evd.evar_map -> constr -> Evd.evar_map * types
(** That an arrow equals itself: a session starts from an equation. *)

val is_folded : Shape.setting -> Evd.evar_map -> types -> bool
(** Whether [unfolding] makes a difference to this statement. *)

val independent : Shape.setting -> Evd.evar_map -> constr -> constr array -> int list
(** For a function and its arguments, the positions of those on which no type depends. *)
