open EConstr

type outcome = Simplified of constr | Unchanged | Out_of_fuel

let predicate = Names.Id.of_string "_diagram_predicate"

(* The tactic is the same in every Coq, and the functions behind it are not. It wants a goal, hence the predicate. *)
let cbn ?(tactic = "cbn") ?(attempt = Fuel.attempt) ~fuel env sigma term =
  let result = ref term in
  let note =
    Proofview.Goal.enter (fun goal ->
        Proofview.tclUNIT (result := (snd (destApp sigma (Proofview.Goal.concl goal))).(0)))
  in
  let simplify () =
    let env = Compat.assume predicate (Compat.product (Anonymous, Retyping.get_type_of env sigma term, mkProp)) env in
    let tactic = Ltac_plugin.Tacinterp.interp (Compat.parse_tactic tactic) in
    ignore (Compat.run_tactic env sigma (mkApp (mkVar predicate, [| term |])) (Proofview.tclTHEN tactic note))
  in
  let started = Fuel.spent () in
  match attempt fuel simplify with
  | Some () -> if eq_constr sigma !result term then Unchanged else Simplified !result
  | None -> if Fuel.spent () - started >= fuel then Out_of_fuel else Unchanged
