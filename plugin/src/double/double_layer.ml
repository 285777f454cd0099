let statements facts = Protocol_strict.statements ~facts ~rules:[]

let requests (session : Session.t) (equation : Shape.equation) =
  let store = session.store and rules = session.elements.rules and terms = Strict_terms.make () in
  let hom = Option.get equation.within in
  let state =
    lazy
      (let read reader = Option.map (fun goal -> (reader, goal)) (Globular.read reader equation) in
       let is_globular = Option.has_some (Double.as_globular store (fst (Session.goal session).sides)) in
       match
         Option.bind
           (if is_globular then Double.find store hom else None)
           (fun double -> read (Globular.make store terms double))
       with
       | Some state -> state
       | None -> CErrors.user_err (Pp.str "This goal is not an equation between globular squares."))
  in
  let fact reader (rule : Rules.rule) =
    let is_ours = Option.cata (fun theirs -> Store.category store theirs == Store.category store hom) false in
    let encode ({ sides; of_squares; _ } : Globular.equation) =
      Snapshots.absorb store.snapshots rule.sigma;
      Json.obj
        (("proof", `Int (Strict_terms.add terms (fun _ -> of_squares rule.proof))) :: ("premises", `List []) :: sides)
    in
    if Rules.is_ground rule && CList.is_empty (Rules.premises rule) && is_ours rule.equation.within then
      Option.map encode (Globular.read reader rule.equation)
    else None
  in
  let open_theory reader =
    let of_hypothesis declaration =
      Rules.of_hypothesis rules ~deeply:false (Context.Named.Declaration.get_id declaration)
    in
    let using = List.filter_map (fact reader) (Rules.of_named rules) in
    let context = List.filter_map (fact reader) (List.concat_map of_hypothesis (Hypotheses.usable store.setting.env)) in
    [ ("theory", `Int 0); ("using", statements using); ("context", statements context); ("structured", `Bool true) ]
  in
  let explore ({ unfold; _ } : Protocol_strict.questions) =
    let none = statements [] and unfolded = Json.list (fun _ -> `Null) unfold in
    ("work", `Int 0) :: Protocol_strict.answers ~unfolded ~packed:none ~instances:(`List []) ~hints:none ~lemmas:none
  in
  let request name decode answer =
    Layer.request ("coq/strict/" ^ name) decode @@ fun x ->
    let ((reader, _) as state) = Lazy.force state in
    let fields = answer state x in
    Json.obj (("updates", Globular.updates reader) :: fields)
  in
  [
    request "goal" ignore (fun (_, goal) () -> [ ("goal", Json.obj goal.sides); ("structured", `Bool true) ]);
    request "open" ignore (fun (reader, _) () -> open_theory reader);
    request "explore" Protocol_strict.questions (fun _ -> explore);
    Layer.request "coq/strict/conclude" Protocol_strict.conclusion (fun nodes ->
        let _, goal = Lazy.force state in
        Strict_layer.conclude session terms ~statement:(Lazy.force goal.statement) ~finish:goal.of_cells nodes);
  ]

let layer ({ store; before; conclusion; _ } as session : Session.t) : Layer.service =
  let requests =
    match Option.bind store.setting.lifting (fun _ -> Shape.equation store.setting before conclusion) with
    | Some ({ within = Some { lifted = Some { total; _ }; _ }; _ } as equation) when total.display.sides = 2 ->
        requests session equation
    | _ -> []
  in
  { requests; updates = Layer.no_updates }
