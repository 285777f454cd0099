(* The calls of [Compat] that are particular to Rocq 9.1. *)

let is_failure e = CErrors.noncritical e || CErrors.is_anomaly e

let new_evar env sigma typ =
  Evarutil.new_evar ~typeclass_candidate:(Typeclasses.is_maybe_class_type sigma typ) env sigma typ

let evar_name sigma evar = Evd.evar_ident evar sigma
let name_evar evar id sigma = try Evd.rename evar id sigma with e when is_failure e -> sigma
let projection_constant = Names.Projection.constant
let hash_term = Constr.hash
let push_named = EConstr.push_named
let fields_of body = match Mod_declarations.mod_type body with NoFunctor fields -> fields | MoreFunctor _ -> []
let on_import f = Libobject.simple_open f
let constructed = function CClosure.FConstruct (_, args) -> Some args | _ -> None

let apply_tactic ~name env tactic view =
  let (), view, _, safe, _ = Proofview.apply ~name ~poly:false env tactic view in
  (view, safe)
