let layers : Layer.t list = [ Requests.layer; Plain.layer; Additive.layer; Strict_layer.layer ]

(** Fills the goals that have a proof, and keeps the others in their places. *)
let apply_all focused ~before (proofs : (Evar.t * Certificate.proof) list) =
  let goals_of evar = match List.assoc_opt evar proofs with Some proof -> proof.goals | None -> [ evar ] in
  let goals = List.concat_map goals_of focused in
  let keep_or_drop evar _ sigma =
    if Evd.mem before evar then sigma
    else
      let sigma = Evd.remove_future_goal sigma evar in
      if List.mem evar goals then sigma else Evd.remove sigma evar
  in
  let define sigma (goal, (proof : Certificate.proof)) = Evd.define goal proof.term sigma in
  let sigma = List.fold_left define (snd (CList.last proofs)).sigma proofs in
  let sigma = Proofview.Unsafe.mark_as_goals (Evd.fold_undefined keep_or_drop sigma sigma) goals in
  Proofview.tclTHEN (Proofview.Unsafe.tclEVARS sigma)
    (Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state goals))

let apply goal ~before proof = apply_all [ goal ] ~before [ (goal, proof) ]

let serve (session : Session.t) requests ~news name params : Json.t =
  Snapshots.enter session.store.snapshots (Json.int "snapshot" params);
  Trace.say (fun () -> Pp.str (Printf.sprintf "  [%d] %s" (Fuel.spent ()) name));
  let answer =
    match List.find_opt (fun (request : Layer.request) -> request.name = name) requests with
    | None -> raise (Json.Malformed ("there is no request " ^ name))
    | Some request -> (
        match request.answer params with
        | value -> [ ("kind", `String "answer"); ("value", value) ]
        | exception e when Compat.is_failure e && not (Json.is_malformed e) ->
            [ ("kind", `String "refusal"); ("reason", `String (Describe.error e)) ])
  in
  `Assoc (("news", news ()) :: answer)

let service ?(first = []) (session : Session.t) loc ~equations_only own_fields =
  let context = Elements.context session.elements ~equations_only in
  let own = own_fields session.elements in
  let services = List.map (fun layer -> layer session) (first @ layers) in
  let requests = List.concat_map (fun (service : Layer.service) -> service.requests) services in
  let news () =
    (* A layer's news may number more terms. *)
    let of_layers = List.concat_map (fun (service : Layer.service) -> service.news ()) services in
    Json.obj (Facts.news session.facts @ of_layers)
  in
  let call =
    let sides ({ sides = left, right; _ } : Certificate.goal) = [ ("left", `Int left.id); ("right", `Int right.id) ] in
    let part { Session.part; sides = goal } =
      let foreign = List.map Names.Id.to_string (Parts.foreign session.store.world.env part) in
      Json.obj (("foreign", Json.list Json.text foreign) :: sides goal)
    in
    Json.obj
      ([
         ("news", news ());
         ("goal", Json.obj (sides session.goal));
         ("parts", if CList.is_empty session.parts then `Null else Json.list part session.parts);
         ("context", context);
         ("place", Place.to_json loc);
       ]
      @ own)
  in
  (call, serve session requests ~news)

(** The outcome, or [Error] with the engine's reason. *)
let call request loc ~equations_only ~others own_fields goal world =
  let start world : Sessions.started =
    let session = Session.start ~others goal world in
    let call, serve = service session loc ~equations_only own_fields in
    { session; call; serve }
  in
  let first = start world in
  let sessions = Sessions.make first ~restart:(fun () -> start (fst (Session.readings goal))) in
  let serve = Sessions.serve sessions in
  let outcome json : Protocol_coq.outcome =
    if Json.field "kind" json <> `String "proved" then Protocol_coq.outcome json
    else
      let answer = Profile.phase "coq/conclude" (fun () -> serve "coq/conclude" json) in
      match Json.field "reason" answer with `String reason -> Failed (Some reason) | _ -> Done
  in
  match Engine.call request first.call ~serve ~outcome with
  | Done -> (
      let session = Sessions.concluded sessions in
      let focused = session.evar :: List.map (fun (other : Goal.t) -> other.evar) others in
      match session.proofs with
      | [] -> Ok (Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state focused))
      | proofs -> Ok (apply_all focused ~before:session.before proofs))
  | Failed (Some message) -> Error Pp.(prlist_with_sep fnl str (String.split_on_char '\n' message))
  | Failed None -> Error (Pp.str "The diagram engine failed without a reason.")

let tactic ?(others = []) request loc ~equations_only own_fields =
  Proofview.Goal.enter @@ fun goal ->
  Fuel.metered @@ fun () ->
  let call = call request loc ~equations_only ~others own_fields goal and world, readings = Session.readings goal in
  match call world with
  | Ok result -> result
  | Error reason -> (
      (* A script names the arrows of one reading, but a search may try both. *)
      match if request = "tactic/solve" then Seq.map call readings () else Seq.Nil with
      | Seq.Cons (Ok result, _) -> result
      | _ -> CErrors.user_err reason)
