open EConstr

type part = { goal : Goal.t; number : int; wanted : constr list }
type t = { goals : Goal.t list; parts : part list; session : Session.t }

let is_commutation (goal : Goal.t) = Goal.is_commutation goal.setting goal.sigma goal.statement
let has_parts goal = is_commutation goal || Option.has_some (Wanted.read goal)

(** Every session has an equation, so an arrow of which none is stated is shown as equal to itself. *)
let reflexive (goal : Goal.t) sigma arrow =
  let store = Store.make goal.setting (Snapshots.start goal.setting.env sigma) in
  let arrow = Option.get (Reader.as_arrow store arrow) in
  (Store.sigma store, [ Store.equation arrow arrow ])

let parts_of sigma (number, (goal : Goal.t)) =
  match if is_commutation goal then None else Some (Wanted.read { goal with sigma }) with
  | None -> (sigma, [ { goal; number; wanted = [] } ])
  | Some None -> (sigma, [])
  | Some (Some { sigma = opened; arrows; equations }) ->
      let unknown sigma ((field : Generic.field), typ) =
        let sigma, arrow = Evarutil.new_evar ~typeclass_candidate:false goal.setting.env sigma typ in
        let evar = fst (destEvar sigma arrow) and name = Option.default (Names.Id.of_string "u") field.name in
        (Written.name_evar (Evd.remove_future_goal sigma evar) (evar, name), (field.evar, arrow))
      in
      let sigma = Evd.merge_universe_context sigma (Compat.universes opened) in
      let sigma, values = CList.fold_left_map unknown sigma arrows in
      let wanted = List.map snd values in
      let sigma, statements =
        if CList.is_empty equations then reflexive goal sigma (List.hd wanted)
        else (sigma, List.map (Generic.replace values) equations)
      in
      (sigma, List.map (fun statement -> { goal = { goal with statement }; number; wanted }) statements)

let start (goals : Goal.t list) =
  let first = List.hd goals in
  let sigma, parts = CList.fold_left_map parts_of first.sigma (List.mapi (fun number goal -> (number, goal)) goals) in
  let parts = match List.concat parts with [] -> [ { goal = first; number = 0; wanted = [] } ] | parts -> parts in
  let parts = List.map (fun part -> { part with goal = { part.goal with sigma } }) parts in
  let called = (List.hd parts).goal and others = List.map (fun part -> part.goal) (List.tl parts) in
  let session = Session.start ~others called (fst (Session.readings called)) in
  Snapshots.insist session.store.snapshots;
  (* The session leaves out an equation that it would have to read in another way than the first. *)
  let is_read { goal; _ } = List.exists (fun ({ part; _ } : Session.part) -> part.goal == goal) session.parts in
  { goals; parts = List.hd parts :: List.filter is_read (List.tl parts); session }

let session t = t.session
let is_open (goal : Goal.t) = Evd.is_undefined goal.sigma goal.evar

let describe { parts; session = { store; _ }; _ } =
  let id arrow = (Option.get (Reader.as_arrow store arrow)).id in
  let target { goal; number; wanted } =
    Json.obj
      [
        ("goal", `Int number);
        ("wanted", if CList.is_empty wanted then `Null else Json.ints (List.map id wanted));
        ("isProved", `Bool (not (is_open goal)));
      ]
  in
  Json.list target parts

let settled t =
  let sigma, left =
    Session.settled t.session (List.map (fun (goal : Goal.t) -> goal.evar) (List.filter is_open t.goals))
  in
  let unknowns =
    CList.uniquize
      (List.concat_map
         (fun { goal; wanted; _ } -> List.map (fun arrow -> fst (destEvar goal.sigma arrow)) wanted)
         t.parts)
  in
  (List.fold_left Evd.remove sigma unknowns, left)

let left t ~is_concluded =
  let sigma = if is_concluded then fst (settled t) else (List.hd t.goals).sigma in
  let of_goal (goal : Goal.t) =
    let evars = if is_concluded then Session.left t.session goal.evar else [ goal.evar ] in
    List.filter_map (Goal.read goal.setting sigma) evars
  in
  List.map of_goal t.goals
