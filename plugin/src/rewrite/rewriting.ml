open Names
open EConstr
open Proofview.Notations

type request = { named : Using.t; reversed : bool; hypothesis : Id.t option; may_close : bool }
type absence = { count : int; nearest : Protocol_rewrite.nearest option }

let fail message = CErrors.user_err (Pp.hov 0 (Pp.strbrk message))
let quoted env sigma term = "\"" ^ Describe.one_line (Printer.pr_leconstr_env env sigma term) ^ "\""

(** The side that is sought as Coq prints it, and a sentence about the variables that a match of it cannot fill. *)
let pattern ({ setting; sigma = before; _ } : Goal.t) { named; reversed; _ } =
  let setting = Shape.total setting and env = setting.env in
  let sigma, term = named.interpret env before in
  let { Telescope.sigma; binders; conclusions } = Telescope.open_ setting sigma ~deeply:true term in
  let name sigma = function
    | Name id, evar -> Written.name_evar sigma (fst (destEvar sigma evar), id)
    | Anonymous, _ -> sigma
  in
  let sigma = List.fold_left name sigma binders in
  let is_of_arrows (_, ({ left; within; _ } : Shape.equation)) =
    Option.has_some within || isEvar sigma (Retyping.get_type_of env sigma left)
  in
  match List.find_opt is_of_arrows conclusions with
  | None ->
      fail
        (Printf.sprintf "%s has type %s, which does not end in an equation between morphisms." (quoted env sigma term)
           (quoted env sigma (Retyping.get_type_of env sigma term)))
  | Some (_, { left; right; _ }) ->
      let sought, other = if reversed then (right, left) else (left, right) in
      let evars term = Telescope.evars (Snapshots.start env before) sigma [ term ] in
      let advice =
        if Evar.Set.subset (evars other) (evars sought) then ""
        else
          Printf.sprintf " A match does not determine all of the other side, %s, so give more arguments."
            (quoted env sigma other)
      in
      (Describe.one_line (Printer.pr_leconstr_env env sigma sought), advice)

(** Asks the engine about one reading of one place. *)
let attempt (request : request) ~pattern ~occurrence (site : Site.t) (goal : Goal.t) setting =
  let sigma, premises = Premises.set_aside setting goal.sigma request.named in
  let session = Session.start ~named:(Premises.equations premises) { goal with sigma } setting in
  let { Session.store; facts; schemas; elements; _ } = session in
  let service = Service.start ~first:[ Construction.layer ] session and is_equation = site.form == Equation in
  let call =
    Service.call ~has_context:false service None ~equations_only:true @@ fun () ->
    [
      ("isEquation", `Bool is_equation);
      ("mayClose", `Bool (is_equation && request.may_close));
      ("structure", `String (Strict_mentions.structure setting goal.sigma goal.statement));
      ("using", Json.obj (Path_rules.fields (Path_rules.statements elements.paths (Rules.of_named elements.rules))));
      ("pattern", `String pattern);
      ("reversed", `Bool request.reversed);
      ("occurrence", `Int occurrence);
    ]
  in
  let proved sides equation certificate change : (Replacement.t, absence) result =
    let { Certificate.sigma; term; _ } = Certificate.build store facts schemas ~goal:sides certificate in
    let { Certificate.sigma; term = proof; goals = premises } =
      Session.typed session setting.env equation (Premises.restore premises sigma term)
    in
    ignore (Snapshots.save store.snapshots sigma);
    Ok { site; hypothesis = request.hypothesis; equation; proof; premises; change; store }
  in
  match Engine.call "tactic/rewrite" call ~serve:(Service.serve service) ~outcome:Protocol_rewrite.rewritten with
  | Error outcome -> Call.fail outcome
  | Ok (Absent { count; nearest }) -> Error { count; nearest }
  | Ok (Closed certificate) -> proved (Session.goal session) site.body certificate (fun proof -> Closes proof)
  | Ok (Rewritten { side; result; certificate }) ->
      let old = (if side = `Left then fst else snd) (Session.goal session).sides in
      let result = Numbered.get store.terms result in
      let towards = if Option.has_some request.hypothesis then `New else `Old in
      proved { sides = (old, result); in_fibre = false } (Store.equation old result) certificate @@ fun proof ->
      Substitutes (Substitution.make store site side ~towards { old; result; proof })

let merged a b =
  let nearest =
    match (a.nearest, b.nearest) with
    | Some ours, Some theirs when theirs.edits < ours.edits -> b.nearest
    | None, _ -> b.nearest
    | _ -> a.nearest
  in
  { count = a.count + b.count; nearest }

(** Goes through the ways until one finds its occurrence. Each takes the number of occurrences before it. *)
let rec first_of ~goes_on absence ways =
  match if goes_on absence then ways () else Seq.Nil with
  | Seq.Nil -> Error absence
  | Seq.Cons (way, others) ->
      Result.fold ~ok:Result.ok ~error:(fun more -> first_of ~goes_on (merged absence more) others) (way absence.count)

let nowhere = { count = 0; nearest = None }

(** The same, where a later way would count the occurrences of an earlier one again. *)
let first_with_any ways = first_of ~goes_on:(fun { count; _ } -> count = 0) nowhere ways

let once (request : request) ~at (goal : Goal.t) =
  let pattern, advice = pattern goal request in
  let statement, place =
    match request.hypothesis with
    | Some id -> (Retyping.get_type_of goal.setting.env goal.sigma (mkVar id), Id.to_string id)
    | None -> (goal.statement, "the goal")
  in
  let at_site (site : Site.t) earlier =
    let sigma, statement =
      match site.form with
      | Equation -> (goal.sigma, site.body)
      | Arrow { arrow; _ } -> Site.trivial_equation site.setting goal.sigma arrow
    in
    let goal = { goal with setting = site.setting; sigma; statement } in
    let first, others = Session.readings goal in
    let read setting _ = attempt request ~pattern ~occurrence:(at - earlier) site goal setting in
    first_with_any (Seq.map read (Seq.cons first others))
  in
  let through ~unfolding _ =
    first_of ~goes_on:(fun _ -> true) nowhere (Seq.map at_site (Site.all ~unfolding goal.setting goal.sigma statement))
  in
  let is_folded = Site.is_folded goal.setting goal.sigma statement in
  match
    first_with_any (List.to_seq (through ~unfolding:false :: (if is_folded then [ through ~unfolding:true ] else [])))
  with
  | Ok replacement -> replacement
  | Error { count = 0; nearest } ->
      let offer ({ text; _ } : Protocol_rewrite.nearest) = Printf.sprintf " The nearest path there is \"%s\"." text in
      fail (Printf.sprintf "\"%s\" does not occur in %s.%s%s" pattern place (Option.cata offer "" nearest) advice)
  | Error { count; _ } ->
      let times = if count = 1 then "once" else Printf.sprintf "%d times" count in
      fail (Printf.sprintf "\"%s\" occurs only %s in %s, so there is no occurrence %d." pattern times place at)

let rewrite ist terms ~at hypothesis =
  let one transcript ~is_last (forwards, term) =
    Goal.enter @@ fun goal ->
    if at < 1 then fail "Occurrences count from 1.";
    Session.require_categories goal.setting;
    let named = Using.make goal.setting goal.sigma ist term in
    let request = { named; reversed = not forwards; hypothesis; may_close = is_last && Option.is_empty hypothesis } in
    Fuel.metered @@ fun () ->
    let replacement = once request ~at goal in
    if Option.has_some (Recording.plain ()) then
      transcript := Transcript.graft ~at:0 !transcript (Replacement.transcript goal named replacement);
    Replacement.apply replacement
  in
  Proofview.Goal.enter @@ fun _ ->
  let transcript = ref Transcript.left_open in
  let rec each = function
    | [] -> Proofview.tclUNIT ()
    | [ term ] -> one transcript ~is_last:true term
    | term :: later -> one transcript ~is_last:false term <*> Proofview.tclFOCUS 1 1 (each later)
  in
  each terms >>= fun () -> Proofview.tclUNIT (Transcript.record !transcript)

let is_structural (goal : Goal.t) =
  let setting = fst (Session.readings goal) in
  let service = Service.start (Session.start goal setting) in
  let call =
    Service.call ~has_context:false service None ~equations_only:true @@ fun () ->
    [ ("structure", `String (Strict_mentions.structure setting goal.sigma goal.statement)) ]
  in
  Engine.call "tactic/decide" call ~serve:(Service.serve service) ~outcome:Protocol_coq.outcome = Done
