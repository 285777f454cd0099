type search = { search : Search.t; consequences : Consequences.t }
type t = { store : Store.t; rules : Rules.t; facts : Facts.t; paths : Path_rules.t; searches : (int, search) Hashtbl.t }

let make rules facts paths = { store = Rules.store rules; rules; facts; paths; searches = Hashtbl.create 4 }

(** Questions that name no search are a search of their own. *)
let search t (named : Protocol_rules.search option) =
  let start ~extended ~rigid ~is_cbn_slow =
    let search = Search.make ~extended ~rigid t.rules in
    { search; consequences = Consequences.make ~is_cbn_slow search t.facts t.paths }
  in
  match named with
  | None -> start ~extended:false ~rigid:false ~is_cbn_slow:false
  | Some { id; extended; rigid; is_cbn_slow; _ } ->
      if not (Hashtbl.mem t.searches id) then Hashtbl.add t.searches id (start ~extended ~rigid ~is_cbn_slow);
      Hashtbl.find t.searches id

let consequences t named sides = Consequences.of_goal (search t (Some named)).consequences sides

(** The head symbols of the hypotheses that may say something of a morphism, as [is_iso f] does. *)
let properties (store : Store.t) =
  let sigma = Store.sigma store in
  let symbol declaration =
    let typ = Context.Named.Declaration.get_type declaration in
    if EConstr.isApp sigma typ then Symbol.of_term sigma typ else None
  in
  List.filter_map symbol (Hypotheses.usable store.setting.env)

(** These symbols, and the heads of all the objects that have been met. *)
let with_objects (store : Store.t) symbols =
  let head (a : Store.obj) = Symbol.of_term (Store.sigma store) a.value in
  Symbol.Set.of_list (List.filter_map head (Numbered.all store.objects) @ symbols)

let coercions (store : Store.t) =
  let outer (view : Store.view) = match view.heads with symbol :: _ :: _ -> Some symbol | _ -> None in
  Symbol.Set.of_list (List.filter_map outer (Numbered.all store.views))

let hints t search ({ guarded } : Search.round) (asked : Protocol_rules.questions) heads =
  let store = t.store in
  (* A hint about isomorphisms, say, speaks of their arrows too. *)
  let components (rule : Rules.rule) =
    let described (sigma, proof) = Path_rules.of_term t.paths ~name:rule.name sigma proof in
    if Option.has_some rule.equation.within then []
    else CList.map_left described (Congruence.components store rule.sigma rule.proof)
  in
  let statements hint =
    guarded Path_rules.nothing @@ fun () ->
    let rules = Search.give search Rules.of_lemma hint in
    let own = Path_rules.statements t.paths rules in
    Path_rules.union (own :: List.concat_map components rules)
  in
  let found = Index.hints ~general:asked.general ~touching:asked.touching store.setting (with_objects store heads) in
  CList.map_left statements (fst (Search.unsent search ~limit:max_int found))

let lemmas t search ({ guarded } : Search.round) ~public ({ heads; limit } : Protocol_rules.lemmas) =
  let store = t.store in
  let found =
    Index.matching ~coercions:(coercions store) store.setting (with_objects store (properties store @ heads))
  in
  let is_wanted (entry : Index.entry) = (not public) || Index.is_public entry.reference in
  let due, more = Search.unsent search ~limit (List.filter is_wanted found) in
  let statements lemma =
    guarded Path_rules.nothing (fun () -> Path_rules.statements t.paths (Search.give search Rules.of_library lemma))
  in
  (CList.map_left statements due, more)

let answer t (asked : Protocol_rules.questions) =
  let store = t.store and { search; consequences } = search t asked.search in
  Search.round search ~allowance:asked.allowance @@ fun round ->
  let each questions default f = Json.list (fun question -> round.guarded default (fun () -> f question)) questions in
  let sides (left : Store.term) (right : Store.term) = Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ] in
  let unfolded =
    each asked.unfold `Null @@ fun id ->
    Json.option (fun (term : Store.term) -> `Int term.id) (Unfolding.unfold store (Numbered.get store.terms id))
  in
  let instances =
    each asked.matches
      (Json.obj [ ("facts", `List []); ("conversions", `List []) ])
      (Path_rules.instantiate t.paths search)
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
    Json.option (sides left) (Unfolding.fuse store left)
  in
  let compared =
    each asked.compare `Null @@ fun (left, right) ->
    let left = fst (Path_rules.target store left) in
    let right = fst (Path_rules.target store right) in
    if Snapshots.convertible store.snapshots left.term right.term then sides left right else `Null
  in
  let derived =
    let of_arrow id =
      round.guarded Path_rules.nothing (fun () -> Consequences.of_arrow consequences (Numbered.get store.terms id))
    in
    if Search.is_extended search then CList.map_left of_arrow asked.unfold else []
  in
  let hints = Option.cata (hints t search round asked) [] asked.hints in
  let public = Option.cata (fun (named : Protocol_rules.search) -> named.public) false asked.search in
  let lemmas, more = Option.cata (lemmas t search round ~public) ([], false) asked.lemmas in
  let encoded all = Json.obj (Path_rules.fields (Path_rules.union all)) in
  [
    ("unfolded", unfolded);
    ("instances", instances);
    ("images", images);
    ("compared", compared);
    ("fused", fused);
    ("more", `Bool more);
    ("hints", encoded (hints @ derived));
    ("lemmas", encoded lemmas);
  ]
