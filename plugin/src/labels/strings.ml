open EConstr

let type_of (store : Store.t) term = Retyping.get_type_of store.setting.env (Store.sigma store) term

(** The term, or what stands under its coercions and projections, if its type has this mark. *)
let rec marked (store : Store.t) mark term =
  let env = store.setting.env and sigma = Store.sigma store in
  let is_marked typ =
    let has_mark = function
      | Declared.Mark (its, name) when its = mark ->
          Option.cata (fun r -> Symbol.of_term sigma typ = Some (Symbol.of_reference r)) false (Declared.resolve name)
      | _ -> false
    in
    List.exists has_mark (Declared.all ())
  in
  let typ = type_of store term and head, args = Compat.decompose_app sigma term in
  if List.exists is_marked (typ :: Reduce.until is_marked env sigma typ) then Some term
  else
    match Compat.projection sigma head with
    | Some (_, record) when Array.length args = 0 -> marked store mark record
    | _ when Array.length args > 0 && Reduce.uncoerced sigma term != term -> marked store mark (CArray.last args)
    | _ -> None

(** For [F a] or [α a]: the functor or the natural transformation, whose type has this mark, and the object. *)
let applied store mark term =
  match Compat.decompose_app (Store.sigma store) term with
  | _, [||] -> None
  | head, args ->
      let family = mkApp (head, Array.sub args 0 (Array.length args - 1)) in
      Option.map (fun found -> (found, CArray.last args)) (marked store mark family)

(** The arrow, with each component of a composite or a whiskering of natural transformations spelled out. *)
let rec componentwise (store : Store.t) term =
  let sigma = Store.sigma store in
  let operands term =
    match Shape.morphism store.setting sigma term with
    | Composite { first; second; _ } -> [ first; second ]
    | Image { argument; _ } -> [ argument ]
    | Identity _ | Other -> []
  in
  let is_natural term = Option.has_some (marked store "natural" term) in
  match applied store "natural" term with
  | Some (family, _) when Array.exists is_natural (snd (Compat.decompose_app sigma family)) ->
      let is_other (inner, _) = not (eq_constr sigma inner family) in
      let is_open step =
        (not (CList.is_empty (operands step))) || Option.cata is_other false (applied store "natural" step)
      in
      Option.cata (componentwise store) term (List.find_opt is_open (Reduce.until is_open store.setting.env sigma term))
  | _ ->
      let head, args = Compat.decompose_app sigma term and operands = operands term in
      mkApp (head, Array.map (fun arg -> if List.memq arg operands then componentwise store arg else arg) args)

let depict (store : Store.t) terms params =
  let env = store.setting.env and sigma = Store.sigma store in
  let expressions, roots = Protocol_strict.nodes params in
  let values = Strict_terms.values terms store.setting sigma expressions in
  let value root = Pair.upstairs sigma (values root) in
  let formula = Describe.formulas store in
  let words sort term = [ ("text", `String (Describe.label store term)); ("formula", formula ~sort term) ] in
  (* A name that a proof gives to a unit is still that unit. *)
  let marks term =
    let own = Describe.marks_of store ~among:Describe.box_marks in
    match own term with
    | [] -> List.concat_map own (Reduce.until (fun step -> own step <> []) env sigma (Reduce.uncoerced sigma term))
    | found -> found
  in
  let box term =
    ("type", `String (Describe.label store (type_of store term)))
    :: ("marks", Json.list Json.text (marks term))
    :: words (Some Arrow) term
  in
  let rec factors term =
    let category = Json.obj (words None (Reduce.uncoerced sigma (type_of store term))) in
    let factor own = Json.obj (("category", category) :: words (Some Object) own) in
    match applied store "functor" term with
    | Some (functor_, inner) -> factors inner @ [ factor functor_ ]
    | None -> [ factor term ]
  in
  let factors term = `List (factors (Describe.simplest store term)) in
  let component (family, at) = Json.obj [ ("family", Json.obj (box family)); ("at", factors at) ] in
  let describe root subject =
    let term = Evarutil.nf_evar sigma (value root) in
    match subject with
    | `Wire -> Json.obj (words (Some Object) term)
    | `Box -> Json.obj (box term)
    | `Region when List.exists (eq_constr sigma term) (List.map Coherence.constant [ "Acting"; "Acted" ]) -> `Null
    | `Region -> Json.obj (words None term)
    | `Factors -> factors term
    | `Component -> Json.option component (applied store "natural" term)
  in
  let subjects =
    [ ("wire", `Wire); ("box", `Box); ("region", `Region); ("factors", `Factors); ("component", `Component) ]
  in
  let asked = Json.each "subjects" (Json.to_choice subjects) params in
  if List.compare_lengths roots asked <> 0 then raise (Json.Malformed "each root needs one subject");
  `List (List.map2 describe roots asked)

let cite (store : Store.t) terms params =
  let sigma = Store.sigma store in
  let rec source proof =
    match (Telescope.record_of sigma proof, kind sigma (fst (Compat.decompose_app sigma proof))) with
    | Some record, _ -> source record
    | None, Lambda (_, _, body) -> source body
    | None, Var id -> Some (Names.Id.to_string id)
    | None, _ -> Option.map (Hypotheses.lemma_name store.setting.env) (Operation.reference_at_head sigma proof)
  in
  let name id =
    let proof = Strict_terms.written terms id in
    let law = if Json.flag "asLaws" params then Accessor.name store proof else None in
    Json.option Json.text (Option.append law (source proof))
  in
  Json.list name (Json.each "proofs" Json.to_int params)

let export loc name =
  Goal.enter @@ fun goal ->
  Fuel.metered @@ fun () ->
  let sigma = goal.sigma in
  let setting, _ = Session.readings goal in
  let equation =
    match Shape.equation setting sigma goal.statement with
    | Some ({ within = Some _; _ } as equation) -> equation
    | _ ->
        CErrors.user_err
          (Pp.strbrk "The goal is not an equation between morphisms or 2-cells, so it has no string diagram.")
  in
  let store = Store.make setting (Snapshots.start setting.env sigma) and terms = Strict_terms.make () in
  let as_cells () =
    let reader = Strict_reader.make store terms (Strict_signature.for_setting setting) equation.within in
    let left = componentwise store equation.left and right = componentwise store equation.right in
    let sides = Json.obj (Strict_reader.ground reader { equation with left; right }) in
    (Strict_reader.updates reader, sides)
  in
  let updates, sides = match Square_picture.read store terms equation with Some read -> read | None -> as_cells () in
  let params =
    Json.obj [ ("updates", updates); ("goal", sides); ("name", `String name); ("place", Place.to_json loc) ]
  in
  let serve name params =
    if name = "strict/depict" then depict store terms params else raise (Json.Malformed ("there is no request " ^ name))
  in
  match Engine.call "tactic/strings" params ~serve ~outcome:Protocol_coq.outcome with
  | Done -> Proofview.tclUNIT ()
  | Failed reason -> CErrors.user_err (Pp.str (Option.default "The diagram engine failed without a reason." reason))
