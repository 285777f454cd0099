(* The calls of [Compat] that Rocq 9.2 changed. *)

let is_failure e = CErrors.noncritical e || CErrors.is_sync_anomaly e
let evar_name sigma evar = Option.map Libnames.basename (Evd.evar_ident evar sigma)
let name_evar evar id sigma = try Evd.add_name evar id sigma with e when is_failure e -> sigma
let monomorphic = PolyFlags.default
let may_be_class = Typeclasses.is_maybe_class_type
let private_constants sigma = Evd.seff_private (Evd.eval_side_effects sigma)
