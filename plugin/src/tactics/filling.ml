open Elements

let fail message = CErrors.user_err message

let unify t pairs =
  let store = t.store in
  let pair : Protocol_coq.pair -> _ = function
    | Paths (f, g) ->
        let f = Store.path store f in
        let g = Store.path store g in
        ( f.source.category,
          g.source.category,
          [ (f.source.value, g.source.value); (f.target.value, g.target.value); (f.term, g.term) ] )
    | Objects (a, b) ->
        let a, b = (Numbered.get store.objects a, Numbered.get store.objects b) in
        (a.category, b.category, [ (a.value, b.value) ])
  in
  let unify sigma (a, b) = Fuel.attempt 200_000 (fun () -> Evarconv.unify_delay store.setting.env sigma a b) in
  let all sigma ((c : Store.category), (d : Store.category), pairs) =
    let mismatch (a, b) =
      fail Pp.(str "\"" ++ print t sigma a ++ str "\" does not unify with \"" ++ print t sigma b ++ str "\".")
    in
    (* An evar in the category is often filled by the terms alone, as with an opposite category. *)
    let sigma = Option.default sigma (unify sigma (Laws.family c.laws, Laws.family d.laws)) in
    List.fold_left
      (fun sigma pair -> match unify sigma pair with Some sigma -> sigma | None -> mismatch (CList.last pairs))
      sigma pairs
  in
  let pairs = CList.map_left pair pairs in
  let sigma =
    Evarconv.solve_unif_constraints_with_heuristics store.setting.env (List.fold_left all (Store.sigma store) pairs)
  in
  let searched =
    Fuel.attempt Written.instance_fuel (fun () -> Typeclasses.resolve_typeclasses ~fail:false store.setting.env sigma)
  in
  Json.obj [ snapshot t (Option.default sigma searched) ]

let refresh { store; _ } ({ objects; terms } : Protocol_coq.things) =
  let objects = Json.list (fun id -> `Int (Refresh.obj store (Numbered.get store.objects id)).object_id) objects in
  let terms = Json.list (fun id -> `Int (Refresh.term store (Numbered.get store.terms id)).id) terms in
  Json.obj [ ("objects", objects); ("terms", terms) ]

(** In a build nobody is there to stop a tactic that loops, so it ends after some twenty seconds' work. *)
let supervised tactic = Supervised.run ~fuel:2_000_000 ~what:"The tactic" tactic

let prove (session : Session.t) ({ sides = left, right; tactic; part } : Protocol_coq.prove) =
  let t = session.elements in
  let ({ Store.setting; snapshots; _ } as store) = t.store in
  let before = Store.sigma store in
  let left = Store.path store left in
  let right = Store.path store right in
  let tactic = Ltac_plugin.Tacinterp.interp (Compat.parse_tactic tactic) in
  let attempt env (statement, of_fibre) sides =
    let env = Kernel.with_subproofs before env in
    let sigma, proof, remaining = Compat.run_tactic env (Store.sigma store) statement tactic in
    let shelved = Snapshots.new_evars snapshots sigma proof in
    if remaining > 0 || not (Evar.Set.is_empty shelved) then fail (Pp.str "The tactic does not close the face.");
    (env, sigma, proof, statement, of_fibre, sides)
  in
  let between_paths = Store.statement left right in
  let as_stated number =
    let statement, (goal : Certificate.goal) = Session.part session number in
    let foreign =
      Option.cata
        (fun (one : Session.part) -> Parts.foreign setting.env one.part)
        [] (List.nth_opt session.parts number)
    in
    let env = Parts.without (List.map Names.Id.to_string foreign) setting.env before statement in
    if env == setting.env && EConstr.eq_constr before statement (fst between_paths) then None
    else try Some (attempt env (statement, goal.in_fibre) goal.sides) with e when Compat.is_failure e -> None
  in
  let env, sigma, proof, statement, of_fibre, sides =
    supervised @@ fun () ->
    match Option.bind part as_stated with
    | Some proved -> proved
    | None -> attempt setting.env between_paths (left, right)
  in
  (* A tactic may hand over any term unchecked. *)
  let checked () =
    try Kernel.check env sigma proof statement
    with error when CErrors.noncritical error ->
      fail Pp.(str "Coq's kernel refuses the term that the tactic has built. " ++ str (Describe.error error))
  in
  let sigma = Supervised.run ~what:"The check of the tactic's proof" checked in
  let saved = snapshot t sigma in
  Json.obj [ saved; ("fact", `Int (Facts.proved t.facts ~of_fibre sides (Evarutil.nf_evar sigma proof)).fact_id) ]
