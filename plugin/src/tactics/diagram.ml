open Names
open Proofview.Notations

type source = File of string | Inline of string | Nothing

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

let is_commutation (goal : Goal.t) = Goal.is_commutation goal.setting goal.sigma goal.statement
let focus goals = Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state goals)

(** Opens the goal, and runs the tactic on its first part that is an equation between morphisms or asks for an arrow, with the
    parts after that one. If there is none, the tactic gets the goal as it was, and says what is wrong with it. *)
let on_parts loc tactic (goal : Goal.t) =
  let opened =
    Call.solver loc ~role:`Script ~only:true [] goal >>= fun opening ->
    Proofview.tclEVARMAP >>= fun sigma ->
    Goal.focused >>= fun evars ->
    let rec split earlier = function
      | first :: later when Targets.has_parts first -> Proofview.tclUNIT (opening, List.rev earlier, first, later)
      | (other : Goal.t) :: later -> split (other.evar :: earlier) later
      | [] -> Proofview.tclZERO Exit
    in
    split [] (List.filter_map (Goal.read goal.setting sigma) evars)
  and as_it_is = Proofview.tclUNIT (Transcript.left_open, [], goal, []) in
  (if is_commutation goal then as_it_is
   else Proofview.tclORELSE opened (function Exit, _ -> as_it_is | error, info -> Proofview.tclZERO ~info error))
  >>= fun (opening, earlier, first, later) ->
  let place at goal = if at = 0 || Targets.has_parts goal then [ List.length earlier + at ] else [] in
  let places = List.concat (List.mapi place (first :: later)) in
  focus [ first.evar ] <*> Transcript.of_call ~parts:(List.length places) (tactic later) >>= fun proofs ->
  Goal.focused >>= fun left ->
  (* The last part goes first, which leaves the places of the others as they are. *)
  let graft at proof outer = Transcript.graft ~at outer proof in
  focus (earlier @ left) <*> Proofview.tclUNIT (List.fold_right2 graft places proofs opening)

let script loc ~always_open source =
  let source =
    match source with
    | File name -> Json.tagged "file" [ ("name", `String name) ]
    | Inline text -> Json.tagged "inline" [ ("text", `String text) ]
    | Nothing -> Json.tagged "none" []
  in
  let call others = Call.tactic ~others "tactic/script" loc [ ("source", source); ("alwaysOpen", `Bool always_open) ] in
  Goal.enter (fun goal -> recorded (on_parts loc call goal))

let inspect loc call = Goal.enter (fun goal -> Proofview.tclIGNORE (dry_run (on_parts loc (fun _ -> call) goal)))
let export loc name = inspect loc (Call.tactic "tactic/export" loc [ ("name", `String name) ])
let named ist terms (goal : Goal.t) = List.map (Using.make goal.setting goal.sigma ist) terms

let solve loc ~partial ?(only = false) ist terms =
  Goal.enter @@ fun goal ->
  recorded (Call.solver loc ~role:(if partial then `Optional else `Required) ~only (named ist terms goal) goal)

let suggest loc ist terms =
  Goal.enter @@ fun goal ->
  let terms = named ist terms goal and offered = ref GlobRef.Set.empty in
  let on_lemma reference = offered := GlobRef.Set.add reference !offered in
  let with_library = Call.solver ~on_lemma loc ~role:`Required ~only:false terms in
  let sigma, proof = Evarutil.new_evar goal.setting.env goal.sigma goal.statement in
  let used_lemmas _ =
    Proofview.tclEVARMAP >>= fun sigma -> Proofview.tclUNIT (Using.cited goal.setting sigma proof !offered)
  in
  let say text = Proofview.tclUNIT () >>= fun () -> Proofview.tclUNIT (Feedback.msg_notice (Pp.str text)) in
  dry_run (with_library { goal with sigma; evar = fst (EConstr.destEvar sigma proof) } >>= used_lemmas) >>= fun used ->
  let is_named (lemma : Using.t) =
    List.exists (fun (term : Using.t) -> Option.equal Names.GlobRef.CanOrd.equal term.head lemma.head) terms
  in
  let terms = terms @ List.filter (fun lemma -> not (is_named lemma)) used in
  let suggestion =
    String.trim
      ("diagram solve only " ^ String.concat ", " (List.map (fun (term : Using.t) -> Lazy.force term.text) terms))
  in
  Proofview.tclORELSE
    (recorded (Call.solver loc ~role:`Required ~only:true terms goal) <*> say ("Try this: " ^ suggestion ^ "."))
    (fun _ ->
      recorded (with_library goal)
      <*> say "The goal is proved, but naming the lemmas of that proof does not find it again.")
