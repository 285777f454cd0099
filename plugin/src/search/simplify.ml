open EConstr

let predicate = Names.Id.of_string "_diagram_predicate"

(* The tactic is the same in every Coq, and the functions behind it are not. It wants a goal, hence the predicate. *)
let cbn env sigma term =
  let result = ref term in
  let note =
    Proofview.Goal.enter (fun goal ->
        Proofview.tclUNIT (result := (snd (destApp sigma (Proofview.Goal.concl goal))).(0)))
  in
  let simplify () =
    let env = Compat.assume predicate (Compat.product (Anonymous, Retyping.get_type_of env sigma term, mkProp)) env in
    let tactic = Ltac_plugin.Tacinterp.interp (Compat.parse_tactic "cbn") in
    Compat.run_tactic env sigma (mkApp (mkVar predicate, [| term |])) (Proofview.tclTHEN tactic note)
  in
  match Fuel.attempt Limits.simplification_fuel simplify with
  | Some _ when not (eq_constr sigma !result term) -> Some !result
  | _ -> None
