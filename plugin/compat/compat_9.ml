(* The calls of [Compat] that are the same in every Rocq 9. rocq_9.sh puts the others before it. *)

open Names

let decompose_app = EConstr.decompose_app
let projection sigma term = match EConstr.kind sigma term with Proj (p, _, record) -> Some (p, record) | _ -> None

let fields env ind record =
  let apply (p, relevance) = EConstr.mkProj (Projection.make p false, EConstr.ERelevance.make relevance, record) in
  Option.map (fun all -> List.map apply (Array.to_list all)) (Environ.get_projections env ind)

let lambda (name, domain, body) = EConstr.mkLambda (EConstr.annotR name, domain, body)
let product (name, domain, body) = EConstr.mkProd (EConstr.annotR name, domain, body)
let let_in (name, value, typ, body) = EConstr.mkLetIn (EConstr.annotR name, value, typ, body)
let assume id typ env = push_named (Context.Named.Declaration.LocalAssum (EConstr.annotR id, typ)) env
let new_evar env sigma typ = Evarutil.new_evar ~typeclass_candidate:(may_be_class env sigma typ) env sigma typ
let abstract = EConstr.Vars.subst_vars

let normalise_only constants projections =
  let open RedFlags in
  let opened = List.map fCONST constants @ List.map fPROJ projections in
  let none = red_add_transparent (mkflags [ fBETA; fMATCH; fFIX; fDELTA ]) TransparentState.empty in
  Reductionops.clos_norm_flags (List.fold_left red_add none opened)

let reduce_except constants =
  let open RedFlags in
  Reductionops.clos_whd_flags (List.fold_left (fun flags c -> red_sub flags (fCONST c)) all constants)

let evar_type sigma evar = Evd.evar_concl (Evd.find_undefined sigma evar)
let set_instance count = EConstr.EInstance.make (UVars.Instance.of_array ([||], Array.make count Univ.Level.set))
let universes = Evd.ustate
let whole_term = Procq.eoi_entry Procq.Constr.lconstr
let parse_term text = Procq.parse_string whole_term text
let parse_tactic text = Procq.parse_string Ltac_plugin.Pltac.tactic_eoi text

let printing detail =
  let key = [ "Printing"; (match detail with `Implicit -> "Implicit" | `All -> "All") ] in
  fun f ->
    Vernacstate.System.protect
      (fun () ->
        Goptions.set_bool_option_value key true;
        f ())
      ()

let rec constants_of path fields =
  List.concat_map
    (function
      | label, Declarations.SFBconst _ -> [ Global.constant_of_delta_kn (KerName.make path label) ]
      | label, Declarations.SFBmodule inner -> constants_of (MPdot (path, label)) (fields_of inner)
      | _ -> [])
    fields

let library_constants library =
  let body = Global.lookup_module (MPfile library) in
  (Obj.repr body, fun () -> constants_of (MPfile library) (fields_of body))

let locality = Attributes.hint_locality
let number_option key value = (Goptions.declare_nat_option_and_ref ~key ~value ()).get

let run_tactic env sigma statement tactic =
  let entry, view = Proofview.init sigma [ (env, statement) ] in
  let view, safe = view_and_safety (Proofview.apply ~name:(Id.of_string "face") ~poly:monomorphic env tactic view) in
  let goals, sigma = Proofview.proofview view in
  let proof = List.hd (Proofview.partial_proof entry view) in
  (sigma, proof, List.length goals + if safe then 0 else 1)

let all_reductions = RedFlags.all
let projected = function CClosure.Zproj (p, _) -> Some (Projection.Repr.arg p) | _ -> None

let check_guard sigma =
  let with_evars proof = Util.pi1 (Proof.run_tactic (Global.env ()) (Proofview.Unsafe.tclEVARS sigma) proof) in
  Option.iter
    (fun state -> Declare.Proof.control_only_guard (Declare.Proof.map state ~f:with_evars))
    (Vernacstate.Declare.get_pstate () [@ocaml.warning "-3"])
