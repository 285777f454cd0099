open Names
open Proofview.Notations

type source = File of string | Inline of string | Nothing

let effort = Compat.number_option [ "Diagram"; "Effort" ] 100

let search_paths loc ?(on_lemma = ignore) ?(public = false) terms
    ({ effort = share; partial; quiet; thorough; library; _ } : Opening.request) =
  Proofview.Goal.enter @@ fun goal ->
  Call.tactic "tactic/solve" loc ~equations_only:true @@ fun { store; facts; rules } ->
  let named =
    List.map (fun (term : Using.t) -> { Rules.name = term.name; term = term.interpret store.world.env }) terms
  in
  List.iter (fun (term : Using.t) -> Option.iter (Rules.add_witness rules) term.head) terms;
  Rules.set_scope rules { named; library = (if library then Some on_lemma else None); public; thorough };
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
  [
    ("using", using);
    ("partial", `Bool partial);
    ("quiet", `Bool quiet);
    ("effort", `Int (max 1 (effort () * share / 100)));
  ]

let search loc ?on_lemma ?public terms ({ effort = share; partial; strict; library; _ } as request : Opening.request) =
  let paths = search_paths loc ?on_lemma ?public terms request in
  if not strict then paths
  else Strict.around ?on_lemma terms ~effort:(max 1 (effort () * share / 100)) ~partial ~library paths

let means loc ?on_lemma ~only terms =
  { Opening.engine = search loc ?on_lemma terms; named = List.map Using.lemma terms; only; scale = effort () }

let recorded tactic = tactic >>= fun transcript -> Proofview.tclUNIT (Transcript.record transcript)

(** Runs a tactic for its result, and undoes it. *)
let dry_run tactic =
  let result = ref None in
  let undone =
    tactic >>= fun value ->
    result := Some value;
    Proofview.tclZERO Exit
  in
  Proofview.tclORELSE (Proofview.tclONCE undone) (fun (error, info) ->
      match !result with Some value -> Proofview.tclUNIT value | None -> Proofview.tclZERO ~info error)

(** Opens the goal, and calls the engine on its first equation between morphisms, with the parts after that one. *)
let on_all_parts means call =
  let set evars = Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state evars) in
  Opening.on_first_part means (Proofview.tclUNIT ()) >>= fun opening ->
  Goal.focused >>= Proofview.Monad.List.map (Goal.read (Structure.current ())) >>= fun goals ->
  let goals = List.filter_map Fun.id goals in
  let rec split earlier = function
    | (goal : Goal.t) :: later when Goal.is_commutation goal.world goal.sigma goal.statement -> (earlier, goal, later)
    | goal :: later -> split (earlier @ [ goal.evar ]) later
    | [] -> ([], List.hd goals, [])
  in
  let earlier, first, later = split [] goals in
  set [ first.evar ] <*> Transcript.of_call (call later) >>= fun proof ->
  Goal.focused >>= fun left ->
  set (earlier @ left) <*> Proofview.tclUNIT (Transcript.graft ~at:(List.length earlier) opening proof)

let script loc ~always_open source =
  let source =
    match source with
    | File name -> Json.tagged "file" [ ("name", `String name) ]
    | Inline text -> Json.tagged "inline" [ ("text", `String text) ]
    | Nothing -> Json.tagged "none" []
  in
  let call others =
    Call.tactic ~others "tactic/script" loc ~equations_only:false (fun _ ->
        [ ("source", source); ("alwaysOpen", `Bool always_open) ])
  in
  Proofview.Goal.enter @@ fun _ -> recorded (on_all_parts (means loc ~only:true []) call)

let inspect loc call =
  Proofview.Goal.enter @@ fun _ -> Proofview.tclIGNORE (dry_run (Opening.on_first_part (means loc ~only:true []) call))

let export loc name =
  inspect loc (Call.tactic "tactic/export" loc ~equations_only:false (fun _ -> [ ("name", `String name) ]))

let with_terms ist terms f =
  Proofview.Goal.enter @@ fun goal ->
  let world = Shape.world (Proofview.Goal.env goal) (Structure.current ()) in
  f goal world (List.map (Using.make world (Proofview.Goal.sigma goal) ist) terms)

let solve loc ~partial ?(only = false) ist terms =
  with_terms ist terms @@ fun _ _ terms ->
  let means = means loc ~only terms in
  if partial then recorded (Opening.norm means)
  else if only || not (Transcript.is_recording ()) then recorded (Opening.solve means)
  else
    (* A plain proof is for people to read and keep, so it does without a module's helpers if it can. *)
    let public = Opening.solve { means with engine = search loc ~public:true terms } in
    recorded (Proofview.tclORELSE (Proofview.tclONCE public) (fun _ -> Opening.solve means))

let suggest loc ist terms =
  with_terms ist terms @@ fun goal world terms ->
  let sigma, proof = Evarutil.new_evar world.env (Proofview.Goal.sigma goal) (Proofview.Goal.concl goal) in
  let offered = ref GlobRef.Set.empty in
  let on_lemma reference = offered := GlobRef.Set.add reference !offered in
  let with_library = Opening.solve (means loc ~on_lemma ~only:false terms) in
  let used_lemmas _ =
    Proofview.tclEVARMAP >>= fun sigma -> Proofview.tclUNIT (Using.cited world sigma proof !offered)
  in
  let say text = Proofview.tclUNIT () >>= fun () -> Proofview.tclUNIT (Feedback.msg_notice (Pp.str text)) in
  dry_run
    (Proofview.Unsafe.tclEVARS sigma
    <*> Proofview.Unsafe.tclSETGOALS [ Proofview.with_empty_state (fst (EConstr.destEvar sigma proof)) ]
    <*> with_library >>= used_lemmas)
  >>= fun used ->
  let terms = terms @ used in
  let suggestion =
    String.trim
      ("diagram solve only " ^ String.concat ", " (List.map (fun (term : Using.t) -> Lazy.force term.text) terms))
  in
  Proofview.tclORELSE
    (recorded (Opening.solve (means loc ~only:true terms)) <*> say ("Try this: " ^ suggestion ^ "."))
    (fun _ ->
      recorded with_library <*> say "The goal is proved, but naming the lemmas of that proof does not find it again.")
