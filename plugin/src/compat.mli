(** The calls that depend on Coq's version. Those that differ are in [../compat], in one file for each. *)

open Names

val is_failure : exn -> bool
(** An error or an anomaly, and not an interrupt. *)

(** {2 Terms} *)

val decompose_app : Evd.evar_map -> EConstr.t -> EConstr.t * EConstr.t array

val projection : Evd.evar_map -> EConstr.t -> (Projection.t * EConstr.t) option
(** A primitive projection and the record that it is applied to. *)

val projection_constant : Projection.t -> Constant.t

val hash_term : Constr.t -> int
(** Terms that [Constr.equal] identifies have one hash, unless they name a constant through two aliases. *)

val fields : Environ.env -> inductive -> EConstr.t -> EConstr.t list option
(** The primitive projections of a record type, applied to the term. *)

val lambda : Name.t * EConstr.types * EConstr.t -> EConstr.t
val product : Name.t * EConstr.types * EConstr.types -> EConstr.types
val let_in : Name.t * EConstr.t * EConstr.types * EConstr.t -> EConstr.t
val push_named : EConstr.named_declaration -> Environ.env -> Environ.env
val assume : Id.t -> EConstr.types -> Environ.env -> Environ.env

val abstract : Evd.evar_map -> Id.t list -> EConstr.t -> EConstr.t
(** Turns these variables into indices, the first into 1. *)

val definition : Environ.env -> Evd.evar_map -> Constant.t * EConstr.EInstance.t -> EConstr.t option
(** The definition of a transparent constant. *)

val reduce_except : Constant.t list -> Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t
(** The weak head normal form in which these constants stay folded. *)

val normalise_only : Constant.t list -> Projection.Repr.t list -> Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t
(** The normal form in which only these constants and projections are opened. *)

type machine = CClosure.fconstr -> CClosure.fconstr * CClosure.stack
(** Coq's lazy machine: the weak head normal form of a closure, as a head and what is done to it. *)

val machine : Environ.env -> Evd.evar_map -> machine

val projected : CClosure.stack_member -> int option
(** The number of the field, for a projection. *)

val constructed : CClosure.fterm -> CClosure.fconstr array option
(** For a constructor, the arguments that the machine keeps with it and not on its stack. *)

(** {2 Existential variables} *)

val new_evar : Environ.env -> Evd.evar_map -> EConstr.types -> Evd.evar_map * EConstr.t
(** A new variable, which type class search may fill if its type is a class. *)

val evar_type : Evd.evar_map -> Evar.t -> EConstr.types
val evar_name : Evd.evar_map -> Evar.t -> Id.t option

val name_evar : Evar.t -> Id.t -> Evd.evar_map -> Evd.evar_map
(** Leaves the variable unnamed if the name is taken. *)

val set_instance : int -> EConstr.EInstance.t
(** [Set], for each of this many universes. *)

val universes : Evd.evar_map -> UState.t
val same_levels : Evd.evar_map -> Evd.evar_map -> bool

(** {2 Text} *)

val parse_term : string -> Constrexpr.constr_expr
val parse_tactic : string -> Ltac_plugin.Tacexpr.raw_tactic_expr

val printing : [ `Implicit | `All ] -> (unit -> 'a) -> 'a
(** Runs the function with implicit arguments shown, or with everything shown. *)

(** {2 The environment} *)

val loaded_libraries : unit -> DirPath.t list

val library_constants : DirPath.t -> Obj.t * (unit -> Constant.t list)
(** The constants of a loaded library, with a value that is physically the same until it is reloaded. *)

val local_constants : unit -> Constant.t list
(** The constants that the current file has declared so far, newest first. *)

val private_constants : Evd.evar_map -> Safe_typing.private_constants
(** Those that tactics such as [abstract] have declared on the way to this state. *)

val constant_type : Environ.env -> Constant.t -> Constr.types
val is_instance : GlobRef.t -> bool

val directories : DirPath.t -> string list
(** The directories of the load path that have this logical name. *)

val file_of_location : Loc.t -> string option
val current_proof : unit -> Id.t option

val declared_variables : unit -> Id.Set.t option
(** The section variables of the proof under way, if [Proof using] has said which they are. *)

(** {2 Commands} *)

val recorded :
  string -> apply:('a -> unit) -> subst:(Mod_subst.substitution -> 'a -> 'a) -> Hints.hint_locality -> 'a -> unit
(** Makes a command that a file records and that [Require] or [Import] replays, as hints are. *)

val locality : Hints.hint_locality Attributes.attribute
val number_option : string list -> int -> unit -> int

val run_tactic : Environ.env -> Evd.evar_map -> EConstr.types -> unit Proofview.tactic -> Evd.evar_map * EConstr.t * int
(** Runs a tactic on a goal of its own. Returns the proof and the number of goals left. *)

val check_guard : Evd.evar_map -> unit
(** What [Guarded] does, on the proof under way with these evars. *)
