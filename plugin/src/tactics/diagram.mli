(** The [diagram] tactics. *)

type source = File of string | Inline of string | Nothing

val script : Loc.t option -> always_open:bool -> source -> unit Proofview.tactic
val export : Loc.t option -> string -> unit Proofview.tactic

val inspect : Loc.t option -> unit Proofview.tactic -> unit Proofview.tactic
(** Runs the tactic on the goal's first equation between morphisms, and leaves the goal as it was. *)

val solve :
  Loc.t option ->
  partial:bool ->
  ?only:bool ->
  Ltac_plugin.Tacinterp.interp_sign ->
  Ltac_pretype.closed_glob_constr list ->
  unit Proofview.tactic

val suggest :
  Loc.t option -> Ltac_plugin.Tacinterp.interp_sign -> Ltac_pretype.closed_glob_constr list -> unit Proofview.tactic
(** Solves, and prints a [diagram solve only] that it has checked does so too. *)
