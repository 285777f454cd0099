(* The calls of [Compat] that are particular to Rocq 9.0. *)

let is_failure e = CErrors.noncritical e || CErrors.is_anomaly e
let new_evar env sigma typ = Evarutil.new_evar env sigma typ
let evar_name sigma evar = Evd.evar_ident evar sigma
let name_evar evar id sigma = try Evd.rename evar id sigma with e when is_failure e -> sigma
let projection_constant = Names.Projection.constant
let hash_term = Constr.hash
let push_named = EConstr.push_named

let fields_of (body : Declarations.module_body) =
  match body.mod_type with NoFunctor fields -> fields | MoreFunctor _ -> []

let on_import f = Libobject.simple_open (fun depth value -> if depth = 1 then f value)
let constructed = function CClosure.FConstruct _ -> Some [||] | _ -> None

let apply_tactic ~name env tactic view =
  let (), view, safe, _ = Proofview.apply ~name ~poly:false env tactic view in
  (view, safe)
