open EConstr

(** For one lemma, and how many of the library's are tried. *)
let fuel = 3_000

let most_lemmas = 40

let rec constants sigma found term =
  match kind sigma term with
  | Const (constant, _) -> Symbol.Set.add (Symbol.of_reference (ConstRef constant)) found
  | _ -> fold sigma (constants sigma) found term

(** Unification may find an argument as the projection of a pair that was made of it. *)
let tidied env sigma proof =
  let head, args = Compat.decompose_app sigma proof in
  let tidy arg =
    let reduced = Reductionops.whd_all env sigma arg in
    if isVar sigma reduced then reduced else arg
  in
  mkApp (head, Array.map tidy args)

let instance (store : Store.t) (step : Derivation.t) reference =
  let env = store.setting.env in
  Option.flatten @@ Fuel.attempt fuel
  @@ fun () ->
  let sigma, lemma = Evd.fresh_global env (Store.sigma store) reference in
  match Telescope.open_ store.setting sigma ~deeply:false lemma with
  | { sigma; conclusions = [ (proof, { left; right; within = Some _ }) ]; _ } ->
      let sigma = Evarconv.unify_delay env sigma left step.left.term in
      let sigma = Evarconv.unify_delay env sigma right step.right.term in
      let proof = Evarutil.nf_evar (Evarconv.solve_unif_constraints_with_heuristics env sigma) proof in
      if Termops.occur_existential sigma proof then None else Some (tidied env sigma proof)
  | _ -> None

let public (store : Store.t) (step : Derivation.t) =
  let sigma = Store.sigma store in
  match (step.fact, kind sigma (fst (Compat.decompose_app sigma step.proof))) with
  | Some { premises = []; of_fibre = false; _ }, Const (lemma, _) when not (Index.is_public (ConstRef lemma)) -> (
      let symbols = List.fold_left (constants sigma) Symbol.Set.empty [ step.left.term; step.right.term ] in
      let matching = Index.matching ~coercions:Symbol.Set.empty store.setting symbols in
      let library = List.map (fun (entry : Index.entry) -> entry.reference) matching in
      let others = List.filteri (fun i _ -> i < most_lemmas) (List.filter Index.is_public library) in
      let candidates = List.to_seq (List.filter Index.is_public (Declared.hints ()) @ others) in
      match Seq.filter_map (instance store step) candidates () with
      | Seq.Cons (proof, _) -> { step with proof }
      | Seq.Nil -> step)
  | _ -> step
