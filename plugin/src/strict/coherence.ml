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

let constant name =
  let reference = reference name in
  mkRef (reference, if Global.is_polymorphic reference then Compat.set_instance 4 else EInstance.empty)

let apply name args = applist (constant name, args)

let is name sigma term =
  Option.equal GlobRef.CanOrd.equal (Operation.reference_at_head sigma term) (Some (reference name))

let records =
  [ "category"; "bifunctor"; "associators"; "left_unitors"; "right_unitors"; "bicategory"; "symmetric" ]
  @ [ "monoidal"; "actegory"; "double"; "bimaps"; "bimap_associators"; "bimap_monoidal" ]

let definitions =
  [ "object"; "arrow"; "equation"; "triangle_law"; "pentagon_law"; "of_monoidal"; "of_actegory"; "of_category" ]
  @ List.map (( ^ ) "acting_") [ "homs"; "tensors"; "unit"; "associators"; "left_unitors"; "right_unitors" ]
  @ ("of_bimaps" :: List.map (( ^ ) "bimap_") [ "equal"; "factors"; "whiskers"; "bifunctor"; "associated" ])

let evaluate ({ env; lifting; _ } : Shape.setting) sigma term =
  let pairs = List.map (fun (display : Display.t) -> display.pairs) (Option.cata Lifting.displays [] lifting) in
  let projections record =
    let fields = Compat.fields env record mkProp in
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
  let records = List.map (fun name -> Globnames.destIndRef (reference name)) records in
  Compat.normalise_only (law @ constants) (List.concat_map projections (pairs @ records)) env sigma term

let constructor env sigma typ =
  let head, args = Compat.decompose_app sigma typ in
  match kind sigma head with
  | Ind record when List.exists (fun name -> is name sigma head) records ->
      let make = mkApp (mkConstructUi (record, 1), args) in
      Some (make, Retyping.get_type_of env sigma make)
  | _ -> None

let field_name field =
  match String.split_on_char '_' (Id.to_string field) with
  | ("monoidal" | "actegory" | "double" | "bimaps") :: words | words -> String.concat "_" words

let alternatives sigma typ =
  match Compat.decompose_app sigma typ with
  | head, [| first; second |] when is "either" sigma head -> Some (first, second)
  | _ -> None

let chosen sigma term =
  match Compat.decompose_app sigma term with
  | head, [| _; _; law |] when is "First" sigma head -> (0, law)
  | head, [| _; _; law |] when is "Second" sigma head -> (1, law)
  | _ -> (0, term)

(** The sort that a type of functions into types ends in. *)
let rec final_sort env sigma typ =
  let typ = Reductionops.whd_all env sigma typ in
  match kind sigma typ with
  | Prod (name, domain, rest) -> final_sort (push_rel (LocalAssum (name, domain)) env) sigma rest
  | _ -> typ

let rec sorts env sigma term =
  let sort_of family = final_sort env sigma (Retyping.get_type_of env sigma family) in
  match kind sigma term with
  | Lambda (name, objects, body) ->
      let of_homs = sorts (push_rel (LocalAssum (name, objects)) env) sigma body in
      if CList.is_empty of_homs then [] else (0, sort_of objects) :: of_homs
  | App (head, fields) when is "Build_category" sigma head -> List.init 3 (fun at -> (at + 1, sort_of fields.(at)))
  | App (head, fields) when is "Build_double" sigma head -> [ (0, sort_of fields.(1)) ]
  | _ -> []

(** Makes [ours] the largest of the sorts, or else a new universe above them all. *)
let above env sigma sorts ours =
  let is_largest sort = List.for_all (fun other -> Reductionops.is_conv_leq env sigma other sort) sorts in
  let equal_to sort = if is_largest sort then Reductionops.infer_conv ~pb:CONV env sigma ours sort else None in
  let under sigma sort = Option.default sigma (Reductionops.infer_conv ~pb:CUMUL env sigma sort ours) in
  match List.find_map equal_to (mkSet :: sorts) with Some sigma -> sigma | None -> List.fold_left under sigma sorts

let at_universes env sigma sorts term =
  let sigma, universes = Evd.fresh_global env sigma (reference "universes") in
  let rec choose sigma at typ =
    match kind sigma typ with
    | Prod (_, ours, rest) ->
        let wanted = List.filter_map (fun (place, sort) -> if place = at then Some sort else None) sorts in
        choose (above env sigma wanted ours) (at + 1) rest
    | _ -> sigma
  in
  let sigma = choose sigma 0 (Retyping.get_type_of env sigma universes) in
  let anchor, instance = destConst sigma universes in
  let is_beside : GlobRef.t -> bool = function
    | ConstRef constant -> ModPath.equal (Constant.modpath constant) (Constant.modpath anchor)
    | IndRef (block, _) | ConstructRef ((block, _), _) -> ModPath.equal (MutInd.modpath block) (Constant.modpath anchor)
    | VarRef _ -> false
  in
  let is_ours reference = is_beside reference && Global.is_polymorphic reference in
  let rec replace term =
    match kind sigma term with
    | Const _ | Ind _ | Construct _ ->
        let reference, _ = destRef sigma term in
        if is_ours reference then mkRef (reference, instance) else term
    | Case (info, _, _, _, _, _, _) when is_ours (IndRef info.ci_ind) ->
        let _, _, parameters, return, inversion, matched, branches = destCase sigma (map sigma replace term) in
        mkCase (info, instance, parameters, return, inversion, matched, branches)
    | Evar _ -> term
    | _ -> map sigma replace term
  in
  (sigma, replace term)

let category env sigma laws =
  let law which = Laws.law laws which in
  let fields =
    [
      (fun _ -> Laws.object_type laws);
      (fun ends -> Laws.hom laws (List.hd ends) (CList.last ends));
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
  let record = fst (List.fold_left fill (Option.get (constructor env sigma (constant "category"))) fields) in
  if eq_constr sigma (List.assoc 3 (sorts env sigma record)) mkSProp then
    CErrors.user_err
      (Pp.strbrk "Monoidal categories and bicategories need an equality in Prop or Type, and this one is in SProp.");
  record
