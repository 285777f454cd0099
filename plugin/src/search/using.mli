(** The terms after [using]. One that has holes is read again, with new evars, for each part of the goal. *)

type t = {
  name : string;
  text : string Lazy.t;  (** As it can be written after [using]. *)
  head : Names.GlobRef.t option;
  interpret : Environ.env -> Evd.evar_map -> Evd.evar_map * EConstr.t;
}

val make : Shape.setting -> Evd.evar_map -> Ltac_plugin.Tacinterp.interp_sign -> Ltac_pretype.closed_glob_constr -> t
(** Fails on a term that is ill typed, or that is plainly no proof. *)

val of_text : Environ.env -> Evd.evar_map -> string -> t option
(** A term that a script has named, if Coq can type it in this context. *)

val cited : Shape.setting -> Evd.evar_map -> EConstr.t -> Names.GlobRef.Set.t -> t list
(** Those of the lemmas that the proof mentions. *)
