open EConstr

type posed = { sides : Store.term * Store.term; of_fibre : bool; proof : constr }

let stated (session : Session.t) : Protocol_goals.statement -> _ = function
  | Equation (left, right) ->
      let left = Store.path session.store left in
      let right = Store.path session.store right in
      (Store.statement left right, (left, right))
  | Part number ->
      let statement, (goal : Certificate.goal) = Session.part session number in
      ((statement, goal.in_fibre), goal.sides)

let layer goals ({ store; facts; elements; _ } as session : Session.t) : Layer.service =
  let posed = Hashtbl.create 4 in
  let pose ({ statement; using; foreign } : Protocol_goals.pose) =
    let (statement, of_fibre), sides = stated session statement and sigma = Store.sigma store in
    let env = Parts.without foreign store.setting.env sigma statement in
    let sigma, proof = Evarutil.new_evar ~typeclass_candidate:false env sigma statement in
    let goal = Option.get (Goal.read store.setting sigma (fst (destEvar sigma proof))) in
    let id, info = Goals.add goals ~named:(List.filter_map (Using.of_text env sigma) using) goal in
    Hashtbl.add posed id { sides; of_fibre; proof };
    info
  in
  let adopt (id, state) =
    match Hashtbl.find_opt posed id with
    | None -> raise (Json.Malformed "this goal was not posed")
    | Some { sides; of_fibre; proof } ->
        let sigma = Evd.remove_future_goal (Goals.state goals state) (Goals.goal goals id).evar in
        let snapshot = Elements.snapshot elements sigma in
        Json.obj
          [ snapshot; ("fact", `Int (Facts.proved facts ~of_fibre sides (Evarutil.nf_evar sigma proof)).fact_id) ]
  in
  let run_tactic (id, text) =
    (* A tactic may hand over any term unchecked. *)
    Session.distrust session;
    Goals.take goals id (Filling.supervised (fun () -> Step.of_tactic (Goals.goal goals id) text))
  in
  let requests =
    [
      Layer.request "coq/goal/pose" Protocol_goals.pose pose;
      Layer.request "coq/goal/tactic" (fun json -> (Json.int "id" json, Json.string "tactic" json)) run_tactic;
      Layer.request "coq/goal/adopt" (fun json -> (Json.int "id" json, Json.int "state" json)) adopt;
    ]
  in
  { requests = requests @ Goals.requests goals; updates = Layer.no_updates }
