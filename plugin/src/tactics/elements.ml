open Names
open EConstr

type t = { store : Store.t; facts : Facts.t; rules : Rules.t; paths : Path_rules.t }

let fail message = CErrors.user_err message
let snapshot t sigma = ("snapshot", `Int (Snapshots.save t.store.snapshots sigma))
let term_id (term : Store.term) = term.id
let object_id (a : Store.obj) = a.object_id

(** The arrows and the objects among these terms. *)
let things store terms =
  let arrows, others =
    List.partition_map (fun term -> match Reader.as_arrow store term with Some f -> Left f | None -> Right term) terms
  in
  let objects = List.filter_map (Reader.as_object store) others in
  [ ("objects", Json.ints (List.map object_id objects)); ("arrows", Json.ints (List.map term_id arrows)) ]

let context t ~equations_only =
  let env = t.store.setting.env in
  let ids =
    List.rev_map Context.Named.Declaration.get_id (if equations_only then Hypotheses.usable env else named_context env)
  in
  (* Equations first, so that an arrow is labelled as they spell it and not by a local definition. *)
  let equations = Path_rules.fields (Path_rules.of_hypotheses t.paths ids) in
  Json.obj (things t.store (if equations_only then [] else List.map mkVar ids) @ equations)

let print t sigma term = Printer.pr_leconstr_env t.store.setting.env sigma term

let has_type t sigma term =
  Pp.(
    str "\"" ++ print t sigma term ++ str "\" has type "
    ++ print t sigma (Retyping.get_type_of t.store.setting.env sigma term))

let named t ~name sigma term =
  let rules = Rules.open_ t.rules ~name ~deeply:true sigma term in
  (match destRef sigma (fst (Compat.decompose_app sigma term)) with
  | reference, _ -> Rules.add_witness t.rules reference
  | exception Constr.DestKO -> ());
  if CList.is_empty rules then fail Pp.(has_type t sigma term ++ str ", which does not end in an equation.");
  Path_rules.statements t.paths rules

let statements t text =
  let sigma, term = Written.interpret t.store.setting.env ~instances:false (Store.sigma t.store) text in
  Json.obj (Path_rules.fields (named t ~name:text sigma term))

let opened t ~name sigma proof =
  let setting = t.store.setting in
  let { Telescope.sigma; binders; conclusions } = Telescope.open_ setting sigma ~deeply:true proof in
  let key term = fst (destEvar sigma term) in
  let name_binder sigma = function Name id, evar -> Written.name_evar sigma (key evar, id) | Anonymous, _ -> sigma in
  let binder evar =
    List.find_map (function Name id, h when Evar.equal (key h) evar -> Some (Id.to_string id) | _ -> None) binders
  in
  let new_evars =
    List.map (fun (proof, _) -> Evar.Set.elements (Telescope.evars t.store.snapshots sigma [ proof ])) conclusions
  in
  let saved = snapshot t (List.fold_left name_binder sigma binders) in
  let fact (proof, equation) evars =
    let premises =
      List.map (fun (evar, equation) -> (evar, equation, binder evar)) (Telescope.premises setting sigma evars)
    in
    Facts.add t.facts ~name ~premises proof equation
  in
  match List.filter_map Fun.id (List.map2 fact conclusions new_evars) with
  | [] -> fail Pp.(has_type t sigma proof ++ str ", which does not end in an equation between morphisms.")
  | facts -> (saved, binders, List.map (fun (fact : Facts.fact) -> fact.fact_id) facts)

let open_lemma t written =
  (* With its implicit arguments shown, a lemma keeps the names of all its binders. *)
  let is_name =
    match Libnames.qualid_of_string written with _ -> true | exception e when Compat.is_failure e -> false
  in
  let sigma, lemma =
    Written.interpret t.store.setting.env (Store.sigma t.store) (if is_name then "@" ^ written else written)
  in
  let saved, binders, facts = opened t ~name:written sigma lemma in
  let diagram =
    Json.obj (things t.store (List.map snd binders) @ Path_rules.fields { Path_rules.nothing with facts })
  in
  let binder = function
    | Name id, evar -> Some (Json.obj (("name", `String (Id.to_string id)) :: things t.store [ evar ]))
    | Anonymous, _ -> None
  in
  Json.obj [ saved; ("diagram", diagram); ("binders", `List (List.filter_map binder binders)) ]
