open EConstr

let lemma_names ({ store; _ } : Elements.t) =
  let quantified declaration =
    let id = Context.Named.Declaration.get_id declaration in
    let opened = Telescope.open_ store.setting (Store.sigma store) ~deeply:false (mkVar id) in
    let of_morphisms (_, (equation : Shape.equation)) = Option.has_some equation.within in
    if CList.is_empty opened.binders || not (List.exists of_morphisms opened.conclusions) then None
    else Some (Names.Id.to_string id)
  in
  let lemmas =
    List.map
      (fun (entry : Index.entry) -> Hypotheses.lemma_name store.setting.env entry.reference)
      (Index.lemmas store.setting)
  in
  Json.list Json.text (List.filter_map quantified (named_context store.setting.env) @ lemmas)

let laws ({ rules; paths; _ } : Elements.t) name =
  Json.obj
    (Path_rules.fields (Path_rules.statements paths (List.concat_map (Rules.of_lemma rules) (Declared.laws name))))

(** The head symbols of the declared operations, by role. *)
let roles () =
  let declared = Declared.operations () in
  let heads role =
    List.filter_map
      (fun (other, reference) -> if other = role then Some (Symbol.to_wire (Symbol.of_reference reference)) else None)
      declared
  in
  Json.obj (List.map (fun role -> (role, Json.list Json.text (heads role))) (CList.uniquize (List.map fst declared)))

let layer ({ store; facts; elements; schemas; _ } as session : Session.t) =
  let explorer = Explore.make elements.rules facts elements.paths and applications = Schema.applications schemas in
  let builders =
    List.map (Option.map (fun certificate goal -> Certificate.build store facts schemas ~goal certificate))
  in
  let conclude certificates = Session.conclude session (builders certificates) in
  let consequences search =
    Json.obj (Path_rules.fields (Explore.consequences explorer search (Session.goal session).sides))
  in
  let check () =
    Supervised.run ~what:"The kernel's check" (fun () -> Session.check session);
    `Null
  in
  let owed certificates =
    let sigma, owed = Session.owed session (builders certificates) in
    Owed.describe store sigma owed
  in
  let statement number =
    Option.cata
      (fun ({ part; _ } : Session.part) -> part.statement)
      session.conclusion (List.nth_opt session.parts number)
  in
  let requests =
    [
      Layer.request "coq/explore" Protocol_rules.questions (Explore.answer explorer);
      Layer.request "coq/consequences" (fun json -> Protocol_rules.search (Json.field "search" json)) consequences;
      Layer.request "coq/conclude" Protocol_coq.certificates conclude;
      Layer.request "coq/check" ignore check;
      Layer.request "coq/owed" Protocol_coq.certificates owed;
      Layer.request "coq/parse" Protocol_coq.parse (Classify.parse elements);
      Layer.request "coq/statements" Protocol_coq.text (Elements.statements elements);
      Layer.request "coq/open" Protocol_coq.text (Elements.open_lemma elements);
      Layer.request "coq/unify" Protocol_coq.pairs (Filling.unify elements);
      Layer.request "coq/refresh" Protocol_coq.things (Filling.refresh elements);
      Layer.request "coq/prove" Protocol_coq.prove (Filling.prove session);
      Layer.request "coq/describe" Protocol_coq.describe (Describe.answer store facts ~statement);
      Layer.request "coq/lemmas" ignore (fun () -> lemma_names elements);
      Layer.request "coq/laws" (Json.each "names" Json.to_string) (Json.list (laws elements));
      Layer.request "coq/applications" Protocol_coq.things (Applications.decompose applications);
    ]
  in
  let is_first = ref true in
  let updates () =
    let once = if !is_first then [ ("roles", roles ()) ] else [] in
    is_first := false;
    once @ Applications.updates applications
  in
  { Layer.requests; updates }
