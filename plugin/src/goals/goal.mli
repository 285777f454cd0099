(** One of Coq's goals, and the form of its statement. *)

open EConstr

type t = { evar : Evar.t; setting : Shape.setting; sigma : Evd.evar_map; statement : types }

val read : Shape.setting -> Evd.evar_map -> Evar.t -> t option
(** Takes the setting of another goal of the same proof. [None] if the goal has been solved meanwhile. *)

val enter : (t -> unit Proofview.tactic) -> unit Proofview.tactic
(** Runs a tactic on each goal in focus. *)

val focused : Evar.t list Proofview.tactic

type form =
  | Product
  | Equation of Shape.equation
  | Record of Names.constructor  (** An inductive type with one constructor and no indices. *)
  | Other

val form : Shape.setting -> Evd.evar_map -> types -> form
(** Looks through definitions. *)

val is_law : Shape.setting -> Evd.evar_map -> types -> bool
(** It is made of equations, quantifiers and conjunctions only. *)

val is_commutation : Shape.setting -> Evd.evar_map -> types -> bool
(** It is one equation between morphisms, which may be displayed. *)

val unfoldings : Shape.setting -> Evd.evar_map -> types -> (Names.GlobRef.t * types) list
(** The type and what its definitions unfold to, each with its head, until that is an equation or cannot unfold. *)

val equal : t -> t -> bool
(** They are written alike, and so are their contexts. *)

val repeats : t -> t -> bool
(** The first has the statement of the second, which led to it, and has gained no equation on the way. *)

val assume : Shape.setting -> EConstr.types -> Shape.setting * EConstr.t
(** The setting with a new variable of this type. *)
