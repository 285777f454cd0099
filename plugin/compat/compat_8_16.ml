open Names

let decompose_app sigma term =
  match EConstr.kind sigma term with App (head, args) -> (head, args) | _ -> (term, [||])

let projection sigma term = match EConstr.kind sigma term with Proj (p, record) -> Some (p, record) | _ -> None

let fields env ind record =
  let apply p = EConstr.mkProj (Projection.make p false, record) in
  Option.map (fun all -> List.map apply (Array.to_list all)) (Environ.get_projections env ind)

let binder name = Context.make_annot name Sorts.Relevant
let assume id typ env = EConstr.push_named (Context.Named.Declaration.LocalAssum (Context.annotR id, typ)) env
let abstract _ ids term = EConstr.Vars.subst_vars ids term

let definition env sigma (constant, instance) =
  Option.map EConstr.of_constr (Environ.constant_opt_value_in env (constant, EConstr.EInstance.kind sigma instance))

let reduce_except constants =
  let open CClosure.RedFlags in
  Reductionops.clos_whd_flags (List.fold_left (fun flags c -> red_sub flags (fCONST c)) CClosure.all constants)

let evar_type sigma evar = Evd.evar_concl (Evd.find sigma evar)
let evar_name sigma evar = Evd.evar_ident evar sigma
let name_evar evar id sigma = try Evd.rename evar id sigma with e when CErrors.noncritical e || CErrors.is_anomaly e -> sigma
let universes = Evd.evar_universe_context
let same_levels a b = fst (Evd.universe_context_set a) == fst (Evd.universe_context_set b)
let whole_term = Pcoq.eoi_entry Pcoq.Constr.lconstr
let parse_term text = Pcoq.parse_string whole_term text
let parse_tactic text = Pcoq.parse_string Ltac_plugin.Pltac.tactic_eoi text

let printing detail =
  let flag = match detail with `Implicit -> Constrextern.print_implicits | `All -> Flags.raw_print in
  fun f -> Flags.with_option flag f ()

let loaded_libraries = Library.loaded_libraries

let rec constants_of path fields =
  List.concat_map
    (function
      | label, Declarations.SFBconst _ -> [ Global.constant_of_delta_kn (KerName.make path label) ]
      | label, Declarations.SFBmodule { mod_type = NoFunctor inner; _ } -> constants_of (MPdot (path, label)) inner
      | _ -> [])
    fields

let library_constants library =
  let body = Global.lookup_module (MPfile library) in
  (Obj.repr body, fun () -> match body.mod_type with NoFunctor fields -> constants_of (MPfile library) fields | _ -> [])

let local_constants () =
  match Global.current_modpath () with
  | MPfile _ as path -> constants_of path (Safe_typing.structure_body_of_safe_env (Global.safe_env ()))
  | path ->
      (* Coq does not list what the enclosing modules have declared. *)
      let here constant = DirPath.equal (ModPath.dp (Constant.modpath constant)) (ModPath.dp path) in
      Environ.fold_constants (fun c _ found -> if here c then c :: found else found) (Global.env ()) []

let constant_type env constant = (Environ.lookup_constant constant env).const_type

let directories logical =
  List.filter_map
    (fun path -> if DirPath.equal (Loadpath.logical path) logical then Some (Loadpath.physical path) else None)
    (Loadpath.get_load_paths ())

let file_of_location (loc : Loc.t) = match loc.fname with InFile { file; _ } -> Some file | ToplevelInput -> None

let current_proof () =
  try Some (Vernacstate.Declare.get_current_proof_name () [@ocaml.warning "-3"]) with e when CErrors.noncritical e -> None

let recorded name ~apply ~subst =
  let open Libobject in
  let make =
    declare_object
      {
        (default_object name) with
        cache_function = (fun (_, value) -> apply value);
        load_function = (fun _ (locality, value) -> if locality = Hints.SuperGlobal then apply value);
        open_function = simple_open (fun depth (locality, value) -> if depth = 1 && locality = Hints.Export then apply value);
        classify_function = (fun (locality, _) -> if locality = Hints.Local then Dispose else Substitute);
        subst_function = (fun (substitution, (locality, value)) -> (locality, subst substitution value));
        discharge_function = (fun ((locality, _) as kept) -> if locality = Hints.Local then None else Some kept);
      }
  in
  fun locality value -> Lib.add_leaf (make (locality, value))

let locality = Attributes.hint_locality ~default:(fun () -> if Global.sections_are_opened () then Local else Export)
let number_option key value = Goptions.declare_nat_option_and_ref ~depr:false ~key ~value

let run_tactic env sigma statement tactic =
  let entry, view = Proofview.init sigma [ (env, statement) ] in
  let (), view, safe, _ = Proofview.apply ~name:(Id.of_string "face") ~poly:false env tactic view in
  let goals, sigma = Proofview.proofview view in
  let proof = List.hd (Proofview.partial_proof entry view) in
  (sigma, proof, List.length goals + if safe then 0 else 1)

let is_instance reference =
  List.exists (fun (i : Typeclasses.instance) -> GlobRef.equal i.is_impl reference) (Typeclasses.all_instances ())
