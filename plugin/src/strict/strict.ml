type call = {
  store : Store.t;
  terms : Strict_terms.t;
  reader : Strict_reader.t;
  rules : Strict_rules.t;
  goal : Proofview.Goal.t;
  sides : Json.t;
}

let read ~on_lemma goal =
  let sigma = Proofview.Goal.sigma goal in
  let start signatures =
    let world = Shape.world (Evarutil.nf_env_evar sigma (Proofview.Goal.env goal)) (Structure.current ()) in
    match Shape.equation world sigma (Evarutil.nf_evar sigma (Proofview.Goal.concl goal)) with
    | Some ({ within = Some _; _ } as equation) ->
        let store = Store.make world (Snapshots.start world.env sigma) and terms = Strict_terms.make () in
        let reader = Strict_reader.make store terms signatures equation.within in
        let rules = Strict_rules.make ~on_lemma store terms reader in
        Some { store; terms; reader; rules; goal; sides = Json.obj (Strict_reader.ground reader equation) }
    | _ -> None
  in
  match Strict_signature.current () with
  | [] -> None
  | signatures -> ( try start signatures with CErrors.UserError _ -> None)

(** The first [trusted] definitions are the plugin's own, and are not checked again. *)
let rec check env trusted term typ =
  match Constr.kind term with
  | LetIn (name, value, its_type, body) when trusted > 0 ->
      check (Environ.push_rel (LocalDef (name, value, its_type)) env) (trusted - 1) body typ
  | _ -> ignore (Typeops.infer env (Constr.mkCast (term, DEFAULTcast, typ)))

(** The engine's proof is a term, so Coq's type checker is what refuses a wrong one. *)
let checked { store; terms; goal; _ } expressions root =
  let env = store.world.env and conclusion = Proofview.Goal.concl goal and before = Proofview.Goal.sigma goal in
  let proof, trusted = Strict_terms.proof terms env (Store.sigma store) expressions root in
  let sigma = Snapshots.with_universes store.snapshots proof.sigma in
  let sigma =
    (* The kernel's checker is much the faster, but it infers no universe constraint and knows no evar. *)
    if Environ.type_in_type env && not (List.exists (Termops.occur_existential sigma) [ proof.term; conclusion ]) then (
      check
        (Environ.set_universes (Evd.universes sigma) env)
        trusted (EConstr.to_constr sigma proof.term) (EConstr.to_constr sigma conclusion);
      sigma)
    else Typing.check env sigma proof.term conclusion
  in
  Guard.check env ~before ~after:(Evd.define (Proofview.Goal.goal goal) proof.term sigma) proof.term;
  { proof with sigma }

let run ({ store; terms; reader; rules; goal; sides } as call) using ~effort ~partial ~library =
  let proof = ref None and env = store.world.env in
  let paths =
    lazy
      (let session = Session.start goal store.world in
       Snapshots.absorb session.store.snapshots (Store.sigma store);
       Call.service ~first:[ Strict_paths.layer terms ] session None ~equations_only:true (fun _ -> []))
  in
  let serve name params : Json.t =
    match name with
    | "strict/explore" ->
        let questions = Protocol_strict.questions params in
        Strict_rules.explore rules (if library then questions else { questions with lemmas = 0 })
    | "strict/describe" ->
        let expressions, roots = Protocol_strict.nodes params and sigma = Store.sigma store in
        let text root =
          Describe.one_line
            (Printer.pr_leconstr_env ~inctx:true env sigma (Strict_terms.values terms env sigma expressions root))
        in
        Json.list (fun root -> `String (text root)) roots
    | "strict/depict" -> Strings.depict store terms params
    | "strict/cite" -> Strings.cite store terms params
    | "strict/conclude" -> (
        let expressions, roots = Protocol_strict.nodes params in
        match List.iter (fun root -> proof := Some (checked call expressions root)) roots with
        | () -> `Null
        | exception e when Compat.is_failure e && not (Json.is_malformed e) -> `String (Describe.error e))
    | "strict/paths" -> fst (Lazy.force paths)
    | other when Lazy.is_val paths -> snd (Lazy.force paths) other params
    | other -> raise (Json.Malformed ("there is no request " ^ other))
  in
  let params =
    let context = Strict_rules.hypotheses rules in
    Json.obj
      [
        ("news", Strict_reader.news reader);
        ("goal", sides);
        ("name", Json.option (fun id -> `String (Names.Id.to_string id)) (Compat.current_proof ()));
        ("using", using);
        ("context", context);
        ("partial", `Bool partial);
        ("effort", `Int effort);
      ]
  in
  match (Engine.call "tactic/strict" params ~serve ~outcome:Protocol_coq.outcome, !proof) with
  | Done, Some proof -> Call.apply (Proofview.Goal.goal goal) ~before:(Proofview.Goal.sigma goal) proof
  | Failed (Some message), _ -> CErrors.user_err Pp.(prlist_with_sep fnl str (String.split_on_char '\n' message))
  | _ -> CErrors.user_err (Pp.str "The diagram engine failed without a reason.")

(** The first that works. If neither does, the error is that of the one that is [preferred]. *)
let either first second ~preferred =
  Proofview.tclORELSE first @@ function
  | (CErrors.UserError _ as error), info ->
      Proofview.tclORELSE second (fun (other, more) ->
          if preferred = `First then Proofview.tclZERO ~info error else Proofview.tclZERO ~info:more other)
  | error, info -> Proofview.tclZERO ~info error

let around ?(on_lemma = ignore) using ~effort ~partial ~library paths =
  let reading f =
    Proofview.Goal.enter @@ fun goal -> Option.cata f paths (Fuel.metered (fun () -> read ~on_lemma goal))
  in
  let strictly ~effort call =
    Proofview.Goal.enter @@ fun _ ->
    Fuel.metered @@ fun () ->
    let named = Strict_rules.named call.rules using in
    if Strict_reader.has_structure call.reader || Strict_reader.hides_structure call.reader then
      run call named ~effort ~partial ~library
    else CErrors.user_err (Pp.str "The goal has no monoidal or bicategorical structure.")
  in
  reading @@ fun call ->
  if not (Strict_reader.has_structure call.reader) then either paths (strictly ~effort call) ~preferred:`First
  else if Transcript.is_recording () && not partial then
    (* A proof between paths uses the library's derived lemmas, and so has the shorter plain form. *)
    either paths (strictly ~effort call) ~preferred:`Second
  else if library && CList.is_empty using && (not partial) && effort > Limits.first_strict_effort then
    either
      (strictly ~effort:Limits.first_strict_effort call)
      (either paths (reading (strictly ~effort)) ~preferred:`Second)
      ~preferred:`Second
  else either (strictly ~effort call) paths ~preferred:`First
