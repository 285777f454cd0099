(* The calls of [Compat] that are particular to Coq 8.20. *)

open Names

let is_failure e = CErrors.noncritical e || CErrors.is_anomaly e
let decompose_app = EConstr.decompose_app
let projection sigma term = match EConstr.kind sigma term with Proj (p, _, record) -> Some (p, record) | _ -> None

let fields env ind record =
  let apply (p, relevance) = EConstr.mkProj (Projection.make p false, EConstr.ERelevance.make relevance, record) in
  Option.map (fun all -> List.map apply (Array.to_list all)) (Environ.get_projections env ind)

let lambda (name, domain, body) = EConstr.mkLambda (EConstr.annotR name, domain, body)
let product (name, domain, body) = EConstr.mkProd (EConstr.annotR name, domain, body)
let let_in (name, value, typ, body) = EConstr.mkLetIn (EConstr.annotR name, value, typ, body)
let push_named = EConstr.push_named
let assume id typ env = push_named (Context.Named.Declaration.LocalAssum (EConstr.annotR id, typ)) env
let abstract = EConstr.Vars.subst_vars

let normalise_only constants projections =
  let open RedFlags in
  let opened = List.map fCONST constants @ List.map fPROJ projections in
  let none = red_add_transparent (mkflags [ fBETA; fMATCH; fFIX; fDELTA ]) TransparentState.empty in
  Reductionops.clos_norm_flags (List.fold_left red_add none opened)

let reduce_except constants =
  let open RedFlags in
  Reductionops.clos_whd_flags (List.fold_left (fun flags c -> red_sub flags (fCONST c)) all constants)

let new_evar env sigma typ = Evarutil.new_evar env sigma typ
let evar_type sigma evar = Evd.evar_concl (Evd.find_undefined sigma evar)
let evar_name sigma evar = Evd.evar_ident evar sigma
let name_evar evar id sigma = try Evd.rename evar id sigma with e when is_failure e -> sigma
let set_instance count = EConstr.EInstance.make (UVars.Instance.of_array ([||], Array.make count Univ.Level.set))
let universes = Evd.evar_universe_context
let projection_constant = Projection.constant
let hash_term = Constr.hash
let whole_term = Pcoq.eoi_entry Pcoq.Constr.lconstr
let parse_term text = Pcoq.parse_string whole_term text
let parse_tactic text = Pcoq.parse_string Ltac_plugin.Pltac.tactic_eoi text

let printing detail =
  let flag = match detail with `Implicit -> Constrextern.print_implicits | `All -> Flags.raw_print in
  fun f -> Flags.with_option flag f ()

let rec constants_of path fields =
  List.concat_map
    (function
      | label, Declarations.SFBconst _ -> [ Global.constant_of_delta_kn (KerName.make path label) ]
      | label, Declarations.SFBmodule { mod_type = NoFunctor inner; _ } -> constants_of (MPdot (path, label)) inner
      | _ -> [])
    fields

let library_constants library =
  let body = Global.lookup_module (MPfile library) in
  ( Obj.repr body,
    fun () -> match body.mod_type with NoFunctor fields -> constants_of (MPfile library) fields | _ -> [] )

let on_import f = Libobject.simple_open (fun depth value -> if depth = 1 then f value)
let locality = Attributes.hint_locality
let number_option key value = (Goptions.declare_nat_option_and_ref ~key ~value ()).get

let run_tactic env sigma statement tactic =
  let entry, view = Proofview.init sigma [ (env, statement) ] in
  let (), view, safe, _ = Proofview.apply ~name:(Id.of_string "face") ~poly:false env tactic view in
  let goals, sigma = Proofview.proofview view in
  let proof = List.hd (Proofview.partial_proof entry view) in
  (sigma, proof, List.length goals + if safe then 0 else 1)

let all_reductions = RedFlags.all
let projected = function CClosure.Zproj (p, _) -> Some (Projection.Repr.arg p) | _ -> None
let constructed = function CClosure.FConstruct _ -> Some [||] | _ -> None

let check_guard sigma =
  List.iter
    (fun proof -> Inductiveops.control_only_guard (Global.env ()) sigma (Evarutil.nf_evar sigma proof))
    (Proof.partial_proof (Vernacstate.Declare.give_me_the_proof () [@ocaml.warning "-3"]))

let private_constants sigma = (Evd.eval_side_effects sigma).seff_private
