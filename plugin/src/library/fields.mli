(** The fields of a declaration, as in [Diagram Category (hom := …) (identity := …)]. *)

type written = (Names.Id.t * Libnames.qualid) list
type names = { required : string list; optional : string list }

val read : ?defaults:(string * Declared.name) list -> names -> written -> (string * Declared.name) list
(** Fails on a field that is unknown, missing or given twice. *)

type t = string -> Names.GlobRef.t option

val resolve : names -> (string * Declared.name) list -> t option
(** [None] while the module of a required field is not loaded. *)

val declared : string -> names -> t list
(** The [Declared.Structure]s of this kind whose modules are loaded, newest first. *)

val each : string -> names -> (t -> 'a) -> 'a list
(** The same, each read by the function, and without those that it refuses. *)

val typed : Names.GlobRef.t -> Environ.env * Evd.evar_map * EConstr.types

val wrong : string -> Names.GlobRef.t -> Pp.t -> 'a
(** Fails with the field's type and what was expected of it. *)
