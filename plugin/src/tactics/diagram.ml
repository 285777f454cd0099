type source = File of string | Inline of string | Nothing

let effort = Compat.number_option [ "Diagram"; "Effort" ] 100

let script loc ~always_open source =
  let source =
    match source with
    | File name -> Json.tagged "file" [ ("name", `String name) ]
    | Inline text -> Json.tagged "inline" [ ("text", `String text) ]
    | Nothing -> Json.tagged "none" []
  in
  Call.tactic "tactic/script" loc ~equations_only:false (fun _ ->
      [ ("source", source); ("alwaysOpen", `Bool always_open) ])

let export loc name = Call.tactic "tactic/export" loc ~equations_only:false (fun _ -> [ ("name", `String name) ])

let search loc terms ({ effort = share; partial; thorough; library } : Opening.request) =
  Proofview.Goal.enter @@ fun goal ->
  Call.tactic "tactic/solve" loc ~equations_only:true @@ fun { store; facts; rules } ->
  let named =
    List.map (fun (term : Using.t) -> { Rules.name = term.name; term = term.interpret store.world.env }) terms
  in
  List.iter (fun (term : Using.t) -> Option.iter (Rules.add_witness rules) term.head) terms;
  Rules.set_scope rules { named; library; thorough };
  let statements ({ name; term } : Rules.lemma) =
    let sigma, proof = term (Store.sigma store) in
    Rules.statements rules ~name ~thorough:true sigma proof
  in
  let given = CList.map_left statements named in
  let derived () =
    let sigma = Store.sigma store in
    let sides =
      Option.bind
        (Shape.equation store.world sigma (Evarutil.nf_evar sigma (Proofview.Goal.concl goal)))
        (Facts.sides facts)
    in
    Option.List.cons (Option.map (Thorough.of_goal (Thorough.make store facts rules)) sides) []
  in
  let using = Json.obj (Rules.fields (Rules.union (given @ if thorough then derived () else []))) in
  [ ("using", using); ("partial", `Bool partial); ("effort", `Int (max 1 (effort () * share / 100))) ]

let solve loc ~partial ?(only = false) ist terms =
  Proofview.Goal.enter @@ fun goal ->
  let world = Shape.world (Proofview.Goal.env goal) (Structure.current ()) in
  let terms = List.map (Using.make world (Proofview.Goal.sigma goal) ist) terms in
  (if partial then Opening.norm else Opening.solve)
    { engine = search loc terms; named = List.map Using.lemma terms; only }
