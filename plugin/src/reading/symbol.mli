(** The head symbols by which terms and lemmas are looked up. A symbol stands for one global reference, so two
    constants of one short name differ. Symbols may be compared and hashed structurally, and sort by short name. *)

type t

module Set : Set.S with type elt = t

val of_reference : Names.GlobRef.t -> t

val of_term : Evd.evar_map -> EConstr.t -> t option
(** The head, unless that is a type, a bound variable or an evar. *)

val under_coercions : Evd.evar_map -> EConstr.t -> t option
(** The first symbol under coercions and projections: for a component of a monad's unit, the unit. *)

val key : Evd.evar_map -> EConstr.t -> t option
(** The symbol under the coercions if there is one, and else the head. *)

val aliases : Environ.env -> Evd.evar_map -> EConstr.t -> t list
(** The other symbols that the term shows as the definitions under its coercions are opened. *)

val is_projection : t -> bool

val to_wire : t -> string
(** It has no spaces. *)

val of_wire : string -> t

val subterms : Evd.evar_map -> Set.t -> EConstr.t -> EConstr.t list
(** The proper subterms that have one of these heads and no bound variable, outermost first. *)
