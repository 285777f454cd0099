open EConstr

let layer terms ({ store; facts; _ } as session : Session.t) =
  let env = store.setting.env and term = Numbered.get store.terms and obj = Numbered.get store.objects in
  let sides (left, right) = (term left, term right) in
  let value (expressions, roots) =
    let sigma = Store.sigma store in
    List.map (fun root -> Evarutil.nf_evar sigma (Strict_terms.values terms store.setting sigma expressions root)) roots
  in
  let single nodes = List.hd (value nodes) in
  let object_ identity =
    match Shape.hom_of store.setting (Store.sigma store) (single identity) with
    | Some hom -> `Int (fst (Store.ends store hom)).object_id
    | None -> CErrors.user_err (Pp.str "An identity of this proof is not a morphism.")
  in
  let arrow : Protocol_explicit.arrow -> Store.term = function
    | Identity a -> Store.identity store (obj a)
    | Composite (f, g) -> Store.composite store (term f) (term g)
    | Image (functor_, f) -> Store.image store (Numbered.get store.functors functor_) (term f)
    | Atom (a, b, nodes) -> (
        match Store.atom store (obj a, obj b) (single nodes) with Seen atom | Respelled atom | Made atom -> atom)
  in
  let whiskering (a, b, nodes) =
    let domain = (obj a).category and codomain = (obj b).category in
    let operation, map =
      match value nodes with
      | [ image; identity; composition; congruence ] ->
          (image, Functor_laws.given domain.laws (Store.sigma store) ~image ~identity ~composition ~congruence)
      | _ -> raise (Json.Malformed "a whiskering is a map and three laws")
    in
    `Int
      (Numbered.number store.functors (fun functor_id -> { functor_id; domain; codomain; operation; map })).functor_id
  in
  let by_lemma conclusion lemma premises =
    let hole sigma (left, right) = Compat.new_evar env sigma (Store.equation left right) in
    let sigma, holes = CList.fold_left_map hole (Store.sigma store) premises in
    let premise hole sides : Facts.premise =
      { evar = Some (fst (destEvar sigma hole)); sides; premise_name = None; in_fibre = false }
    in
    Session.distrust session;
    Facts.proved facts ~premises:(List.map2 premise holes premises) conclusion
      (Reductionops.beta_applist sigma (lemma, holes))
  in
  let fact : Protocol_explicit.fact -> Facts.fact = function
    | Whiskered (functor_, (left, right)) ->
        Facts.image facts (Numbered.get store.functors functor_) (term left) (term right)
    | Lemma (conclusion, nodes, premises) ->
        let lemma = snd (Coherence.chosen (Store.sigma store) (single nodes)) in
        by_lemma (sides conclusion) lemma (List.map sides premises)
  in
  let cite (between, statement) =
    Strict_fit.cite store.setting store.snapshots (Declared.laws "coherence") (single statement)
    |> Json.option (fun proof -> `Int (Facts.proved facts (sides between) proof).fact_id)
  in
  let requests =
    [
      Layer.request "coq/explicit/object" Protocol_strict.nodes object_;
      Layer.request "coq/explicit/arrow" Protocol_explicit.arrow (fun wanted -> `Int (arrow wanted).id);
      Layer.request "coq/explicit/whiskering" Protocol_explicit.whiskering whiskering;
      Layer.request "coq/explicit/fact" Protocol_explicit.fact (fun claim -> `Int (fact claim).fact_id);
      Layer.request "coq/explicit/form" Protocol_strict.nodes (fun law ->
          `Int (fst (Coherence.chosen (Store.sigma store) (single law))));
      Layer.request "coq/explicit/cite" (fun json -> (Protocol_explicit.sides json, Protocol_strict.nodes json)) cite;
      Layer.request "coq/explicit/restate" Protocol_explicit.sides (fun goal ->
          Session.restate session (sides goal);
          `Null);
    ]
  in
  { Layer.requests; updates = Layer.no_updates }
