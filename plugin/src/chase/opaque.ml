open Proofview.Notations

type t = (Evar.t * EConstr.t) list ref

let make () = ref []

let defer t (parent : Goal.t) (step : Step.t) =
  let is_mentioned evar =
    List.exists (fun other -> Termops.occur_evar step.sigma evar (Compat.evar_type step.sigma other)) step.goals
  in
  let copy sigma evar =
    match Goal.read parent.setting sigma evar with
    | Some { setting; statement; _ } when Goal.is_law setting sigma statement && not (is_mentioned evar) ->
        let sigma, proof = Evarutil.new_evar ~typeclass_candidate:false setting.env sigma statement in
        t := (evar, proof) :: !t;
        (Evd.remove_future_goal sigma evar, fst (EConstr.destEvar sigma proof))
    | _ -> (sigma, evar)
  in
  let sigma, goals = CList.fold_left_map copy step.sigma step.goals in
  { step with sigma; goals }

let finish t =
  let prove (evar, proof) =
    Proofview.tclEVARMAP >>= fun sigma ->
    (* A change that the solver has taken back has left nothing in this state. *)
    if not (Evd.is_undefined sigma evar) then Proofview.tclUNIT ()
    else
      let proof = Evarutil.nf_evar sigma proof in
      let exact = Refine.refine ~typecheck:false (fun sigma -> (sigma, proof)) in
      Proofview.Unsafe.tclSETGOALS [ Proofview.with_empty_state evar ]
      <*>
      if Termops.occur_existential sigma proof then exact
      else Proofview.tclORELSE (Abstract.tclABSTRACT None exact) (fun _ -> exact)
  in
  Proofview.Unsafe.tclGETGOALS >>= fun goals ->
  Proofview.Monad.List.iter prove !t <*> Proofview.Unsafe.tclSETGOALS goals
