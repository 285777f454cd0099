open EConstr
open Proofview.Notations

let composite (goal : Goal.t) rows =
  let env = goal.setting.env in
  let sigma, unknown = Evarutil.new_evar ~typeclass_candidate:false env goal.sigma goal.statement in
  let key = fst (destEvar sigma unknown) in
  let sigma, statement = Site.trivial_equation goal.setting sigma unknown in
  let posed = { goal with sigma; statement } in
  let session = Session.start posed (fst (Session.readings posed)) in
  let store = session.store and service = Service.start session in
  let call = Service.call ~has_context:false service None ~equations_only:true (fun () -> [ ("rows", `String rows) ]) in
  match Engine.call "tactic/compose" call ~serve:(Service.serve service) ~outcome:Protocol_rewrite.composed with
  | Error outcome -> Call.fail outcome
  | Ok path ->
      Snapshots.enter store.snapshots 0;
      let { Certificate.sides = wanted, _; in_fibre } = Session.goal session and found = Store.path store path in
      let goals = ref [] in
      let leave statement =
        let sigma, proof = Evarutil.new_evar ~typeclass_candidate:false env (Store.sigma store) statement in
        goals := [ fst (destEvar sigma proof) ];
        ignore (Snapshots.save store.snapshots sigma);
        proof
      in
      let term =
        if not in_fibre then found.term
        else if snd (Store.statement found wanted) then Pair.upstairs (Store.sigma store) found.term
        else Substitution.transported store found ~onto:wanted leave
      in
      let sigma = Typing.check env (Store.sigma store) term goal.statement in
      let blanked =
        List.fold_left (fun term evar -> Derivation.replace sigma evar Replacement.blank term) term !goals
      in
      let write = Printf.sprintf "%s (%s)" (if CList.is_empty !goals then "exact" else "refine") in
      let wordings = Seq.map write (Step.printed env sigma blanked) in
      Step.run goal { sigma = Evd.remove (Evd.remove_future_goal sigma key) key; term; goals = !goals; wordings }

let compose rows =
  Goal.enter @@ fun goal ->
  Session.require_categories goal.setting;
  if Option.is_empty (Shape.hom (Shape.total goal.setting) goal.sigma goal.statement) then
    CErrors.user_err
      Pp.(
        hov 0
          (strbrk "The goal does not ask for a morphism or a 2-cell:"
          ++ spc ()
          ++ Printer.pr_leconstr_env goal.setting.env goal.sigma goal.statement
          ++ str "."));
  let sigma, wording, goals = Fuel.metered (fun () -> composite goal rows) in
  let solve evar =
    Proofview.tclORELSE
      (Call.solver None ~role:`Required ~only:true [] (Option.get (Goal.read goal.setting sigma evar)))
      (fun _ -> Proofview.tclUNIT Transcript.left_open)
  in
  Proofview.Unsafe.tclEVARS sigma
  <*> Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state goals)
  <*> Proofview.Monad.List.map solve goals
  >>= fun proofs ->
  let unwritten = Transcript.failed "Coq does not read the composite back as it prints it." in
  Proofview.tclUNIT
    (Transcript.record (Option.cata (fun tactic -> Transcript.sentence tactic proofs) unwritten wording))
