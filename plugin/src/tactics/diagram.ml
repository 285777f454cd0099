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

let solve loc ~partial ist terms =
  Call.tactic "tactic/solve" loc ~equations_only:true @@ fun elements ->
  let env = elements.store.world.env in
  let statements term =
    let flags = { (Pretyping.default_inference_flags false) with use_typeclasses = NoUseTC } in
    let sigma, proof = Ltac_plugin.Tacinterp.type_uconstr ~flags ist term env (Store.sigma elements.store) in
    let head = fst (Compat.decompose_app sigma proof) in
    let name =
      match EConstr.destRef sigma head with
      | r, _ -> Explore.lemma_name elements.store.world r
      | exception Constr.DestKO -> "the given term"
    in
    Elements.named elements ~name sigma (Evarutil.nf_evar sigma proof)
  in
  let using = Json.obj (Rules.fields (Rules.union (CList.map_left statements terms))) in
  [ ("using", using); ("partial", `Bool partial); ("effort", `Int (effort ())) ]
