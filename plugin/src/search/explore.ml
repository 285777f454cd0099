open Names

type t = { store : Store.t; facts : Facts.t; rules : Rules.t; thorough : Thorough.t; mutable sent : GlobRef.Set.t }

let make store facts rules =
  { store; facts; rules; thorough = Thorough.make store facts rules; sent = GlobRef.Set.empty }

let lemma_name (world : Shape.world) reference =
  let hypotheses = Environ.ids_of_named_context_val (Environ.named_context_val world.env) in
  Libnames.string_of_qualid (Nametab.shortest_qualid_of_global hypotheses reference)

(** The head symbols of the hypotheses that may say something of a morphism, as [is_iso f] does. *)
let properties (store : Store.t) =
  let sigma = Store.sigma store in
  let symbol declaration =
    let typ = Context.Named.Declaration.get_type declaration in
    if EConstr.isApp sigma typ then Symbol.of_term sigma typ else None
  in
  List.filter_map symbol (EConstr.named_context store.world.env)

let answer t (asked : Protocol_rules.questions) =
  let store = t.store in
  let scope = Rules.scope t.rules in
  (* What is borrowed has a bound of its own. Otherwise four unifications that fail would end a thorough search. *)
  let spent () = Fuel.spent () + Rules.reserve t.rules in
  let started = spent () and allowance = asked.allowance in
  (* One lemma that Coq chokes on must not end the search. *)
  let guarded default f question =
    if spent () - started > allowance then default
    else try f question with e when CErrors.noncritical e && not (Json.is_malformed e) -> default
  in
  let each questions default f = Json.list (guarded default f) questions in
  let unfolded =
    each asked.unfold `Null @@ fun id ->
    Json.option (fun (term : Store.term) -> `Int term.id) (Unfolding.unfold store (Numbered.get store.terms id))
  in
  let instances =
    each asked.matches (Json.obj [ ("facts", `List []); ("conversions", `List []) ]) (Rules.instantiate t.rules)
  in
  let images =
    each asked.images `Null @@ fun { functor_; sides = left, right } ->
    let functor_ = Numbered.get store.functors functor_ in
    let left = Store.path store left in
    `Int (Facts.image t.facts functor_ left (Store.path store right)).fact_id
  in
  let fused =
    each asked.fuse `Null @@ fun path ->
    let left = Store.path store path in
    Json.option
      (fun (right : Store.term) -> Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ])
      (Unfolding.fuse store left)
  in
  let compared =
    each asked.compare `Null @@ fun (left, right) ->
    let left = fst (Rules.target store left) in
    let right = fst (Rules.target store right) in
    if Snapshots.convertible store.snapshots left.term right.term then
      Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ]
    else `Null
  in
  if asked.afresh then t.sent <- GlobRef.Set.empty;
  let more = ref false in
  let look_up ?(also = []) ?(offer = ignore) ?(components = fun _ _ -> []) index heads limit =
    let objects =
      List.filter_map (fun (a : Store.obj) -> Symbol.of_term (Store.sigma store) a.value) (Numbered.all store.objects)
    in
    let found = index store.world (Symbol.Set.of_list (also @ objects @ heads)) in
    let unsent = List.filter (fun (entry : Index.entry) -> not (GlobRef.Set.mem entry.reference t.sent)) found in
    let statements ({ reference; _ } : Index.entry) =
      t.sent <- GlobRef.Set.add reference t.sent;
      offer reference;
      let sigma, lemma = Evd.fresh_global store.world.env (Store.sigma store) reference in
      let statements (sigma, proof) =
        Rules.statements t.rules ~name:(lemma_name store.world reference) ~thorough:true sigma proof
      in
      Rules.union (CList.map_left statements ((sigma, lemma) :: components sigma lemma))
    in
    more := List.length unsent > limit;
    Rules.union (CList.map_left (guarded Rules.nothing statements) (List.filteri (fun i _ -> i < limit) unsent))
  in
  let coercions () =
    let outer (view : Store.view) = match view.heads with symbol :: _ :: _ -> Some symbol | _ -> None in
    Symbol.Set.of_list (List.filter_map outer (Numbered.all store.views))
  in
  let found question f more = Json.obj (Rules.fields (Rules.union (Option.cata f Rules.nothing question :: more))) in
  let hints =
    (* A hint about isomorphisms, say, speaks of their arrows too. *)
    let components sigma lemma =
      let { Telescope.sigma; conclusions; _ } = Telescope.open_ store.world sigma ~thorough:true lemma in
      let of_conclusion (proof, (equation : Shape.equation)) =
        if Option.has_some equation.within then [] else Congruence.components store sigma proof
      in
      List.concat_map of_conclusion conclusions
    in
    let declared heads =
      look_up ~components (Index.hints ~general:asked.general ~touching:asked.touching) heads max_int
    in
    let consequences id = Thorough.of_arrow t.thorough (Numbered.get store.terms id) in
    let derived = if scope.thorough then CList.map_left (guarded Rules.nothing consequences) asked.unfold else [] in
    found asked.hints declared derived
  in
  let lemmas =
    let matching ({ heads; limit } : Protocol_rules.lemmas) =
      let index world symbols =
        List.filter
          (fun (e : Index.entry) -> (not scope.public) || Index.is_public e.reference)
          (Index.matching ~plain:(coercions ()) world symbols)
      in
      look_up ~also:(properties store) ?offer:scope.library index heads limit
    in
    found (if Option.has_some scope.library then asked.lemmas else None) matching []
  in
  Json.obj
    [
      ("unfolded", unfolded);
      ("instances", instances);
      ("images", images);
      ("compared", compared);
      ("fused", fused);
      ("more", `Bool !more);
      ("hints", hints);
      ("lemmas", lemmas);
      ("work", `Int (spent () - started));
    ]
