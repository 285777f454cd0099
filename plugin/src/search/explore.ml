open Names

type t = { store : Store.t; facts : Facts.t; rules : Rules.t; mutable sent : GlobRef.Set.t }

let make store facts rules = { store; facts; rules; sent = GlobRef.Set.empty }

let lemma_name (world : Shape.world) reference =
  let hypotheses = Environ.ids_of_named_context_val (Environ.named_context_val world.env) in
  Libnames.string_of_qualid (Nametab.shortest_qualid_of_global hypotheses reference)

(** The head symbols of the hypotheses that may say something of a morphism, as [is_iso f] does. *)
let properties (store : Store.t) =
  let sigma = Store.sigma store in
  let symbol declaration =
    let typ = Context.Named.Declaration.get_type declaration in
    if EConstr.isApp sigma typ then Reduce.symbol sigma typ else None
  in
  List.filter_map symbol (EConstr.named_context store.world.env)

let answer t json =
  let store = t.store and field name = Json.field name json in
  let started = Fuel.spent () and allowance = Json.to_int (field "allowance") in
  (* One lemma that Coq chokes on must not end the search. *)
  let guarded default f question =
    if Fuel.spent () - started > allowance then default
    else try f question with e when CErrors.noncritical e && not (Json.is_malformed e) -> default
  in
  let each name default f = `List (Json.to_list (guarded default f) (field name)) in
  let unfolded =
    each "unfold" `Null @@ fun id ->
    Json.option
      (fun (term : Store.term) -> `Int term.id)
      (Store.unfold store (Numbered.get store.terms (Json.to_int id)))
  in
  let instances =
    each "matches" (Json.obj [ ("facts", `List []); ("conversions", `List []) ]) (Rules.instantiate t.rules)
  in
  let images =
    each "images" `Null @@ fun json ->
    let functor_ = Numbered.get store.functors (Json.to_int (Json.field "functor" json)) in
    let left = Store.path store (Json.field "left" json) in
    `Int (Facts.image t.facts functor_ left (Store.path store (Json.field "right" json))).fact_id
  in
  let fused =
    each "fuse" `Null @@ fun json ->
    let left = Store.path store json in
    Json.option
      (fun (right : Store.term) -> Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ])
      (Store.fuse store left)
  in
  let compared =
    each "compare" `Null @@ fun json ->
    let side name =
      match Json.field name json with `Int id -> Numbered.get store.terms id | path -> Store.path store path
    in
    let left = side "left" in
    let right = side "right" in
    if Snapshots.convertible store.snapshots left.term right.term then
      Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ]
    else `Null
  in
  if field "afresh" = `Bool true then t.sent <- GlobRef.Set.empty;
  let more = ref false in
  let look_up ?(also = []) index heads limit =
    let objects =
      List.filter_map (fun (a : Store.obj) -> Reduce.symbol (Store.sigma store) a.value) (Numbered.all store.objects)
    in
    let found = index store.world (CString.Set.of_list (also @ objects @ Json.to_list Json.to_string heads)) in
    let unsent = List.filter (fun (entry : Index.entry) -> not (GlobRef.Set.mem entry.reference t.sent)) found in
    let statements ({ reference; _ } : Index.entry) =
      t.sent <- GlobRef.Set.add reference t.sent;
      let sigma, lemma = Evd.fresh_global store.world.env (Store.sigma store) reference in
      Rules.statements t.rules ~name:(lemma_name store.world reference) ~thorough:true sigma lemma
    in
    more := List.length unsent > limit;
    Rules.union (CList.map_left (guarded Rules.nothing statements) (List.filteri (fun i _ -> i < limit) unsent))
  in
  let coercions () =
    let outer (view : Store.view) =
      match String.split_on_char ' ' view.head with symbol :: _ :: _ -> Some symbol | _ -> None
    in
    CString.Set.of_list (List.filter_map outer (Numbered.all store.views))
  in
  let asked name f = Json.obj (Rules.fields (Option.default Rules.nothing (Json.to_option f (field name)))) in
  let hints =
    asked "hints" (fun heads ->
        look_up
          (Index.hints ~general:(field "general" = `Bool true) ~touching:(field "touching" = `Bool true))
          heads max_int)
  in
  let lemmas =
    asked "lemmas" (fun json ->
        look_up ~also:(properties store)
          (Index.matching ~plain:(coercions ()))
          (Json.field "heads" json)
          (Json.to_int (Json.field "limit" json)))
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
      ("work", `Int (Fuel.spent () - started));
    ]
