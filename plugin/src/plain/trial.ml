open EConstr

type goal = { env : Environ.env; sigma : Evd.evar_map; conclusion : types }

let fail message = CErrors.user_err (Pp.str message)

let is_stated_in { env; sigma; _ } claim =
  Names.Id.Set.subset (Termops.collect_vars sigma claim)
    (Environ.ids_of_named_context_val (Environ.named_context_val env))

(** Unification and not conversion, since a later step may be the one to fill an evar of the goal. *)
let states ({ env; sigma; conclusion } as goal) claim =
  (not (is_stated_in goal claim))
  || eq_constr_nounivs sigma conclusion claim
  ||
  match Evarconv.unify_delay env sigma conclusion claim with
  | _ -> true
  | exception e when CErrors.noncritical e -> false

let reads_as ({ env; sigma; conclusion } as goal) claim =
  let print term = Describe.one_line (Printer.pr_leconstr_env env sigma term) in
  (not (is_stated_in goal claim)) || eq_constr_nounivs sigma conclusion claim || print conclusion = print claim

let execute { env; sigma; conclusion } tactic =
  let left = ref [] in
  let note goal =
    left := (Proofview.Goal.env goal, Proofview.Goal.concl goal) :: !left;
    Proofview.tclUNIT ()
  in
  (* Coq does this at the end of a sentence, which may fail only there. *)
  let sentence = Proofview.tclTHEN tactic Refine.solve_constraints in
  let after, proof, _ =
    (* Coq's [apply] and [rewrite] do overflow the stack on some guesses, and Coq takes that for fatal. *)
    try Compat.run_tactic env sigma conclusion (Proofview.tclTHEN sentence (Proofview.Goal.enter note))
    with Stack_overflow -> fail "It overflows Coq's stack."
  in
  let made = Evar.Set.filter (fun evar -> not (Evd.mem sigma evar)) (Evarutil.undefined_evars_of_term after proof) in
  let goals =
    List.rev_map (fun (env, conclusion) -> { env; sigma = after; conclusion = Evarutil.nf_evar after conclusion }) !left
  in
  let mentioned = List.map (fun goal -> Evarutil.undefined_evars_of_term after goal.conclusion) goals in
  let evars =
    List.fold_left
      (fun all more -> Evar.Set.union all (Evar.Set.filter (fun evar -> not (Evd.mem sigma evar)) more))
      made mentioned
  in
  (after, goals, Evar.Set.cardinal evars - List.length goals)

let run goal text ~leaves ~shelves ~allowance =
  let tactic = Ltac_plugin.Tacinterp.interp (Compat.parse_tactic text) in
  let checked () =
    let started = Fuel.spent () in
    let after, goals, shelved = execute goal tactic in
    let work = Fuel.spent () - started in
    if shelved <> shelves then fail "It leaves a term undetermined.";
    if not (CList.for_all2eq states goals leaves) then fail "It leaves other goals.";
    (after, goals, work)
  in
  match Fuel.guess allowance (fun () -> try Ok (checked ()) with e when CErrors.noncritical e -> Error e) with
  | Some (Ok result) -> result
  | Some (Error e) -> raise e
  | None -> fail "It takes Coq too long."

let goals ?(allowance = 300_000) goal text =
  match Fuel.guess allowance (fun () -> execute goal (Ltac_plugin.Tacinterp.interp (Compat.parse_tactic text))) with
  | Some (_, goals, 0) -> Some goals
  | _ -> None

let probe goal text ~allowance = Option.filter (fun goals -> List.length goals <= 1) (goals ~allowance goal text)

let fills_alike ~before ours theirs =
  Evd.fold_undefined (fun evar _ alike -> alike && Evd.is_defined ours evar = Evd.is_defined theirs evar) before true
