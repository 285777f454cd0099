open Names
open EConstr
open Proofview.Notations

type change = Closes of constr | Substitutes of Substitution.t

type t = {
  site : Site.t;
  hypothesis : Id.t option;
  equation : types;
  proof : constr;
  premises : Evar.t list;
  change : constr -> change;
  store : Store.t;
}

let variables (site : Site.t) = List.rev_map (fun (binder : Site.binder) -> mkVar binder.id) site.binders

(** From a proof of one whole statement to a proof of the other. *)
let carried sigma (site : Site.t) (substitution : Substitution.t) given =
  Site.abstract sigma site.binders (substitution.carry (applist (given, variables site)))

let refine make = Proofview.Goal.enter (fun goal -> Refine.refine ~typecheck:false (make (Proofview.Goal.env goal)))

let apply { site; hypothesis; proof; premises; change; store; _ } =
  let change = change proof and exact term = refine (fun _ sigma -> (sigma, term sigma)) in
  let sigma = Store.sigma store in
  let tactic =
    match change with
    | Closes term -> exact (fun sigma -> Site.abstract sigma site.binders term)
    | Substitutes substitution -> (
        let statement = Site.quantify sigma site.binders substitution.statement in
        Option.cata (fun (id, path) -> Tactics.pose_proof (Name id) path) (Proofview.tclUNIT ()) substitution.base
        <*>
        match hypothesis with
        | Some id ->
            Tactics.assert_before_replacing id statement
            <*> Proofview.tclFOCUS 1 1 (exact (fun sigma -> carried sigma site substitution (mkVar id)))
        | None ->
            refine @@ fun env sigma ->
            let sigma, goal = Evarutil.new_evar ~typeclass_candidate:false env sigma statement in
            (sigma, carried sigma site substitution goal))
  in
  Proofview.Unsafe.tclEVARS sigma <*> tactic
  <*> Proofview.Unsafe.tclNEWGOALS (List.map Proofview.with_empty_state premises)

(** {2 Plain proofs} *)

let blank = mkVar (Id.of_string "_")

(** The tactics that may use the hypothesis [step] as the rewrite uses its equation, and what the goal or the rewritten
    hypothesis must then state. *)
let wordings env sigma ({ site; hypothesis; premises; change; _ } : t) step =
  let name = Id.to_string step and sprintf = Printf.sprintf in
  let printed env write term = Seq.map write (Step.printed env sigma term) in
  match change (applist (mkVar step, variables site @ List.map (fun _ -> blank) premises)) with
  | Closes term -> (printed env (sprintf "refine (%s)") (Site.abstract sigma site.binders term), None)
  | Substitutes substitution ->
      let statement = Site.quantify sigma site.binders substitution.statement in
      let stated term = mkCast (term, DEFAULTcast, statement) in
      let by_term =
        match hypothesis with
        | None ->
            let term = carried sigma site substitution (stated blank) in
            Seq.flat_map
              (fun text -> List.to_seq [ text; text ^ "; cycle -1" ])
              (printed env (sprintf "refine (%s)") term)
        | Some id ->
            let old = Id.to_string id and copy = Id.to_string (Substitution.fresh env "Hnew") in
            let write text = sprintf "pose proof (%s) as %s; clear %s; rename %s into %s" text copy old copy old in
            printed env write (stated (carried sigma site substitution (mkVar id)))
      in
      let within = Option.cata (fun id -> " in " ^ Id.to_string id) "" hypothesis in
      let own = Seq.cons ("rewrite " ^ name ^ within) by_term in
      let after_base (id, path) =
        let pose = printed env (fun text -> sprintf "pose proof (%s) as %s; " text (Id.to_string id)) path in
        Seq.flat_map (fun first -> Seq.map (( ^ ) first) by_term) pose
      in
      (Option.cata after_base own substitution.base, Some statement)

let leaves (goal : Trial.goal) { hypothesis; premises; _ } expected text =
  let states statement (first : Trial.goal) =
    let conclusion =
      Option.cata (fun id -> Retyping.get_type_of first.env first.sigma (mkVar id)) first.conclusion hypothesis
    in
    Trial.reads_as { first with conclusion } statement
  in
  match (Trial.goals goal text, expected) with
  | Some goals, None -> CList.same_length goals premises
  | Some (first :: others), Some statement -> CList.same_length others premises && states statement first
  | _ -> false

let solved env sigma named statement =
  let transcript = ref (Transcript.failed "The solver does not prove the step of this rewrite.") in
  let solve goal =
    Proofview.Monad.map (( := ) transcript) (Call.solver None ~role:`Required ~only:true [ named ] goal)
  in
  (try ignore (Compat.run_tactic env sigma statement (Goal.enter solve)) with CErrors.UserError _ -> ());
  !transcript

let transcript (goal : Goal.t) named ({ site; equation; premises; store; _ } as t) =
  let sigma = Store.sigma store and env = goal.setting.env in
  let assuming premise rest =
    Compat.product (Anonymous, Evarutil.nf_evar sigma (Compat.evar_type sigma premise), rest)
  in
  let statement = Site.quantify sigma site.binders (List.fold_right assuming premises equation) in
  match t.change t.proof with
  | Closes _ when CList.is_empty premises -> solved env sigma named goal.statement
  | _ -> (
      let step = Substitution.fresh site.setting.env "Hstep" in
      let name = Id.to_string step
      and first test texts = match Seq.filter test texts () with Seq.Cons (text, _) -> Some text | Seq.Nil -> None in
      let assertion = Seq.map (Printf.sprintf "assert (%s : %s)" name) (Step.printed env sigma statement) in
      let is_accepted text = Option.has_some (Trial.goals { env; sigma; conclusion = goal.statement } text) in
      let env = Compat.assume step statement env in
      let uses, expected = wordings env sigma t step in
      let uses = Seq.map (fun text -> text ^ "; clear " ^ name) uses in
      let after : Trial.goal = { env; sigma = Store.sigma store; conclusion = goal.statement } in
      match (first is_accepted assertion, first (leaves after t expected) uses) with
      | Some assertion, Some use ->
          let left =
            List.init (List.length premises + Bool.to_int (Option.has_some expected)) (fun _ -> Transcript.left_open)
          in
          Transcript.sentence assertion [ solved goal.setting.env sigma named statement; Transcript.sentence use left ]
      | _ -> Transcript.failed "No ordinary tactic was found that leaves the goal which this rewrite leaves.")
