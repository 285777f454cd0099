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

let search loc terms ~effort:share ~partial =
  Call.tactic "tactic/solve" loc ~equations_only:true @@ fun { store; rules; _ } ->
  let statements (term : Using.t) =
    let sigma, proof = term.interpret store.world.env (Store.sigma store) in
    Option.iter (Rules.add_witness rules) term.head;
    Rules.statements rules ~name:term.name ~thorough:true sigma proof
  in
  let using = Json.obj (Rules.fields (Rules.union (CList.map_left statements terms))) in
  [ ("using", using); ("partial", `Bool partial); ("effort", `Int (max 1 (effort () * share / 100))) ]

let solve loc ~partial ist terms =
  Proofview.Goal.enter @@ fun goal ->
  let world = Shape.world (Proofview.Goal.env goal) (Structure.current ()) in
  let terms = List.map (Using.make world (Proofview.Goal.sigma goal) ist) terms in
  (if partial then Opening.norm else Opening.solve) { engine = search loc terms; named = List.map Using.lemma terms }
