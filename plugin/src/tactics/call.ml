open Proofview.Notations

let go_on (sigma, goals) =
  Proofview.Unsafe.tclEVARS sigma <*> Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state goals)

let fail : Protocol_coq.outcome -> _ = function
  | Failed (Some message) -> CErrors.user_err Pp.(prlist_with_sep fnl str (String.split_on_char '\n' message))
  | Failed None | Done -> CErrors.user_err (Pp.str "The diagram engine failed without a reason.")

(** Adds to a failure how the goal's category may be declared if it has not been, or what a chase in it lacks. *)
let advising goal run =
  try run ()
  with CErrors.UserError message as failure -> (
    let failure = Exninfo.capture failure in
    match List.find_map (fun advice -> advice goal) [ Offer.advice; Modules.advice ] with
    | Some advice -> Exninfo.iraise (CErrors.UserError Pp.(message ++ fnl () ++ str advice), snd failure)
    | None -> Exninfo.iraise failure)

let solver ?on_lemma loc ~role ~only named (goal : Goal.t) =
  Proofview.tclUNIT () >>= fun () ->
  Proofview.wrap_exceptions @@ fun () ->
  advising goal @@ fun () ->
  Session.require_categories goal.setting;
  Fuel.metered @@ fun () ->
  (* Whoever asks which lemmas a proof uses must be able to see into it. *)
  let opaque = if Option.has_some on_lemma then None else Some (Opaque.make ()) in
  let goals = Goals.make ?on_lemma ?opaque loc in
  let id, info = Goals.add goals ~named goal in
  let role = match role with `Required -> "required" | `Optional -> "optional" | `Script -> "script" in
  let params =
    Json.obj
      [
        ("goal", info);
        ("paths", Option.default `Null (Goals.paths_ahead goals id));
        ("role", `String role);
        ("hasNamed", `Bool (not (CList.is_empty named)));
        ("only", `Bool only);
        ("effort", `Int (Service.effort ()));
        ("place", Place.to_json loc);
      ]
  in
  let requests = Goals.requests goals in
  let otherwise name params = Service.reply (fun () -> Service.dispatch requests name params) in
  let outcome json =
    Result.map
      (fun (solved : Protocol_goals.solved) -> (Goals.state goals solved.final, solved))
      (Protocol_goals.outcome json)
  in
  match Engine.call "tactic/solve" params ~serve:(Goals.serve goals ~otherwise) ~outcome with
  | Ok (sigma, { goals = left; plain; _ }) ->
      go_on (sigma, List.filter (Evd.is_undefined sigma) (CList.uniquize (left @ [ goal.evar ])))
      <*> Option.cata Opaque.finish (Proofview.tclUNIT ()) opaque
      <*> Proofview.tclUNIT (Transcript.of_json plain)
  | Error Done -> Proofview.tclUNIT Transcript.left_open
  | Error failure -> fail failure

(** The goals with which a script goes on after a step of a chase. Those that the step has proved are only there to be shown. *)
let resumed goals ({ at; left; proved; changed } : Protocol_goals.resume) =
  let sigma = Goals.state goals at in
  let shown id = { (Goals.goal goals id) with sigma } in
  let changed = shown changed in
  let all = List.map shown proved @ List.filter_map (Goal.read changed.setting sigma) left in
  if List.exists Targets.has_parts all then all else all @ [ changed ]

let rec start loc own_fields all : Sessions.started =
  let targets = Targets.start all
  and goals = Goals.make ~is_scripted:true ~layers:(fun goals -> [ Posing.layer goals ]) loc in
  let left (is_concluded, using) =
    let add (goal : Goal.t) =
      snd (Goals.add goals ~named:(List.filter_map (Using.of_text goal.setting.env goal.sigma) using) goal)
    in
    Json.list (Json.list add) (Targets.left targets ~is_concluded)
  in
  let layer _ : Layer.service =
    { requests = [ Layer.request "coq/goal/left" Protocol_goals.left left ]; updates = Layer.no_updates }
  in
  let service = Service.start ~first:[ layer; Posing.layer goals ] (Targets.session targets) in
  let fields () = ("targets", Targets.describe targets) :: own_fields in
  {
    targets;
    call = Service.call service loc ~equations_only:false fields;
    serve = Goals.serve goals ~otherwise:(Service.serve service);
    resume = (fun resume -> start loc own_fields (resumed goals resume));
  }

let tactic ?(others = []) request loc own_fields =
  Goal.enter @@ fun goal ->
  advising goal @@ fun () ->
  Session.require_categories goal.setting;
  Fuel.metered @@ fun () ->
  let restart () = start loc own_fields (goal :: others) in
  let first = restart () in
  let sessions = Sessions.make first ~restart in
  match Engine.call request first.call ~serve:(Sessions.serve sessions) ~outcome:Protocol_coq.outcome with
  | Done -> go_on (Targets.settled (Sessions.concluded sessions))
  | failure -> fail failure
