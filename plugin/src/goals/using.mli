(** The terms after [using]. Each is read again, with new evars, for each part of the goal. *)

type t = {
  name : string;
  head : Names.GlobRef.t option;
  interpret : Environ.env -> Evd.evar_map -> Evd.evar_map * EConstr.t;
}

val make : Shape.world -> Evd.evar_map -> Geninterp.interp_sign -> Ltac_pretype.closed_glob_constr -> t
(** Fails on a term that is ill typed, or that is plainly no proof. *)

val lemma : t -> Backward.lemma
