open Names
open EConstr

let references = Hashtbl.create 64

let reference name =
  let locate () =
    let file = if CString.is_prefix "Laws." name then "Diagram" else "DiagramCoherence." in
    try Nametab.locate (Libnames.qualid_of_string ("CommutativeDiagrams." ^ file ^ name))
    with e when CErrors.noncritical e -> raise (Json.Malformed ("there is no constant " ^ name))
  in
  if not (Hashtbl.mem references name) then Fuel.uncounted (fun () -> Hashtbl.add references name (locate ()));
  Hashtbl.find references name

let constant name = mkRef (reference name, EInstance.empty)
let apply name args = applist (constant name, args)

let is name sigma term =
  Option.equal GlobRef.CanOrd.equal (Operation.reference_at_head sigma term) (Some (reference name))

let records =
  [ "category"; "bifunctor"; "associators"; "left_unitors"; "right_unitors"; "bicategory"; "symmetric" ]
  @ [ "Monoidal.structure"; "Actegory.structure" ]

let definitions =
  [ "object"; "arrow"; "equation"; "triangle_law"; "pentagon_law"; "of_monoidal"; "of_actegory"; "of_category" ]
  @ List.map (( ^ ) "acting_") [ "homs"; "tensors"; "unit"; "associators"; "left_unitors"; "right_unitors" ]

let evaluate env sigma term =
  let projections record =
    let fields = Compat.fields env (Globnames.destIndRef (reference record)) mkProp in
    List.filter_map
      (fun field -> Option.map (fun (p, _) -> Projection.repr p) (Compat.projection sigma field))
      (Option.default [] fields)
  in
  let constants = List.map (fun name -> Globnames.destConstRef (reference name)) definitions in
  let is_law constant =
    ModPath.equal (Constant.modpath constant) (Constant.modpath (Globnames.destConstRef (reference "Laws.pentagon")))
  in
  let law =
    match kind sigma (fst (Compat.decompose_app sigma term)) with
    | Const (head, _) when is_law head -> [ head ]
    | _ -> []
  in
  Compat.normalise_only (law @ constants) (List.concat_map projections records) env sigma term

let constructor env sigma typ =
  let head, args = Compat.decompose_app sigma typ in
  match kind sigma head with
  | Ind record when List.exists (fun name -> is name sigma head) records ->
      let make = mkApp (mkConstructUi (record, 1), args) in
      Some (make, Retyping.get_type_of env sigma make)
  | _ -> None

let alternatives sigma typ =
  match Compat.decompose_app sigma typ with
  | head, [| first; second |] when is "either" sigma head -> Some (first, second)
  | _ -> None

let chosen sigma term =
  match Compat.decompose_app sigma term with
  | head, [| _; _; law |] when is "First" sigma head -> (0, law)
  | head, [| _; _; law |] when is "Second" sigma head -> (1, law)
  | _ -> (0, term)

let category env sigma laws =
  let law which = Laws.law laws which in
  let fields =
    [
      (fun _ -> Laws.object_type laws);
      (fun ends -> applist (Laws.family laws, ends));
      Laws.equation laws;
      (fun ends -> Laws.identity laws (List.hd ends));
      Laws.compose laws;
    ]
    @ List.map law [ Reflexivity; Symmetry; Transitivity; Prefix; Suffix; Associativity; Left_identity; Right_identity ]
  in
  let rec abstraction body depth typ =
    match kind sigma typ with
    | Prod (name, domain, rest) -> mkLambda (name, domain, abstraction body (depth + 1) rest)
    | _ -> body (List.init depth (fun i -> mkRel (depth - i)))
  in
  let fill (make, typ) body =
    let _, domain, rest = destProd sigma typ in
    let value = abstraction body 0 (Reductionops.nf_beta env sigma domain) in
    (mkApp (make, [| value |]), Vars.subst1 value rest)
  in
  fst (List.fold_left fill (Option.get (constructor env sigma (constant "category"))) fields)
