(* The calls of [Compat] that are particular to Rocq 9.3. *)

let is_failure e = CErrors.noncritical e || CErrors.is_sync_anomaly e

let new_evar env sigma typ =
  Evarutil.new_evar ~typeclass_candidate:(Typeclasses.is_maybe_class_type env sigma typ) env sigma typ

let evar_name sigma evar = Option.map Libnames.basename (Evd.evar_ident evar sigma)
let name_evar evar id sigma = try Evd.add_name evar id sigma with e when is_failure e -> sigma
let projection_constant p = Environ.projection_repr_constant (Global.env ()) (Names.Projection.repr p)
let hash_term = Termops.ConstrData.hash
let push_named = EConstr.push_named ProofVar
let fields_of body = match Mod_declarations.mod_type body with NoFunctor fields -> fields | MoreFunctor _ -> []
let on_import f = Libobject.simple_open f
let constructed = function CClosure.FConstruct (_, args) -> Some args | _ -> None

let apply_tactic ~name env tactic view =
  let (), view, _, safe, _ = Proofview.apply ~name ~poly:PolyFlags.default env tactic view in
  (view, safe)
