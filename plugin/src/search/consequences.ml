open EConstr

type t = {
  store : Store.t;
  facts : Facts.t;
  rules : Rules.t;
  search : Search.t;
  paths : Path_rules.t;
  hypotheses : Rules.rule list Lazy.t;
  witnesses : Rules.rule list Lazy.t;
  packed : Packed.t;
  mutable functions : Names.GlobRef.t list;  (** Those whose instances have been sent. *)
  mutable rewrites : int;
  mutable reserve : int;
  mutable is_cbn_slow : bool;
}

let guarded f x = try f x with e when Compat.is_failure e -> Path_rules.nothing
let gather f values = Path_rules.union (CList.map_left (guarded f) values)
let variables (store : Store.t) = List.rev_map Context.Named.Declaration.get_id (Hypotheses.usable store.setting.env)

let make ~is_cbn_slow search facts paths =
  let rules = Search.rules search in
  let store = Rules.store rules in
  {
    store;
    facts;
    rules;
    search;
    paths;
    hypotheses = lazy (List.concat_map (Rules.of_hypothesis rules ~deeply:false) (variables store));
    witnesses = lazy (List.concat_map (Rules.of_lemma rules) (Witnesses.equations store.setting));
    packed = Packed.make rules;
    functions = [];
    rewrites = 0;
    reserve = Limits.side_reserve;
    is_cbn_slow;
  }

let instances t ?fuel rule pairs = List.map fst (Search.instances t.search ?fuel rule [ pairs ])
let current t sigma = Snapshots.catch_up t.store.snapshots sigma
let statements t ~name (sigma, proof) = Path_rules.of_term t.paths ~name sigma (Evarutil.nf_evar sigma proof)

(** The fact that an arrow converts to this term, unless that is read as the same arrow. *)
let conversion t (arrow : Store.term) term =
  let other = Reader.read t.store (arrow.source, arrow.target) term in
  let same = Laws.law arrow.source.category.laws Reflexivity [ arrow.source.value; arrow.target.value; arrow.term ] in
  if other == arrow then Path_rules.nothing
  else { Path_rules.nothing with facts = [ (Facts.proved t.facts (arrow, other) same).fact_id ] }

let instances_at t ~anchored (side : Store.term) ({ name; sigma; proof; equation; _ } as rule : Rules.rule) =
  let at pattern =
    let started = Fuel.spent () in
    let found =
      instances t
        ~fuel:(Limits.unification_fuel + if isEvar sigma pattern then 0 else t.reserve / 2)
        rule
        [ (pattern, side.term) ]
    in
    if CList.is_empty found then
      t.reserve <- max 0 (t.reserve - max 0 (Fuel.spent () - started - Limits.unification_fuel));
    gather
      (fun sigma ->
        Path_rules.union [ statements t ~name (sigma, proof); conversion t side (Evarutil.nf_evar sigma pattern) ])
      found
  in
  gather at
    (if not anchored then [ equation.left; equation.right ]
     else if isEvar sigma equation.left then []
     else [ equation.left ])

(** Rewrites a whole side, and then what that gives from left to right, as one [apply] after another would. *)
let rec chains t lemmas length (side : Store.term) =
  let onwards (lemma : Rules.rule) =
    let found = instances_at t ~anchored:(length > 1) side lemma in
    match found.facts with
    | fact :: _
      when length < Limits.chain && (Facts.get t.facts fact).right != side
           && not (isEvar lemma.sigma lemma.equation.left) ->
        Path_rules.union
          [ found; chains t (List.filter (( != ) lemma) lemmas) (length + 1) (Facts.get t.facts fact).right ]
    | _ -> found
  in
  gather onwards lemmas

let of_goal t (left, right) =
  let named = Rules.of_named t.rules in
  let components ({ name; sigma; proof; _ } : Rules.rule) =
    gather (statements t ~name) (Congruence.components t.store (current t sigma) proof)
  in
  let leibniz ~name (sigma, proof) =
    Option.cata (statements t ~name) Path_rules.nothing (Congruence.of_leibniz t.store sigma proof)
  in
  let of_named (term : Using.t) = leibniz ~name:term.name (term.interpret t.store.setting.env (Store.sigma t.store))
  and of_variable id = leibniz ~name:(Names.Id.to_string id) (Store.sigma t.store, mkVar id) in
  (* Not the equations deep inside a definition, such as that of an equivalence. *)
  let is_stated ({ sigma; proof; _ } : Rules.rule) = isVar sigma (fst (Compat.decompose_app sigma proof)) in
  let projected = gather components (named @ List.filter is_stated (Lazy.force t.hypotheses)) in
  let strict = CList.map_left (guarded of_named) (Rules.named t.rules) in
  let strict = Path_rules.union (strict @ [ gather of_variable (variables t.store) ]) in
  let of_morphisms = List.filter (fun (lemma : Rules.rule) -> Option.has_some lemma.equation.within) named in
  (* An inverse law, say, of an isomorphism of the context whose inverse the goal does not show. *)
  let from_context ({ name; sigma; proof; _ } as rule : Rules.rule) =
    if Evar.Set.is_empty (Snapshots.new_evars t.store.snapshots sigma proof) then Path_rules.nothing
    else gather (fun sigma -> statements t ~name (sigma, proof)) (instances t rule [])
  in
  Path_rules.union
    [ projected; strict; gather from_context of_morphisms; gather (chains t of_morphisms 1) [ left; right ] ]

let packed_laws t (arrow : Store.term) =
  gather
    (fun ({ name; sigma; proof; _ } : Rules.rule) -> statements t ~name (current t sigma, proof))
    (Packed.laws t.packed arrow.term)

let rewritten t (arrow : Store.term) spelling subterm ({ name; sigma; proof; equation; _ } as rule : Rules.rule) =
  let ({ Store.setting; _ } as store) = t.store in
  let within sigma =
    let env = setting.env and proof = Evarutil.nf_evar sigma proof in
    let domain = Retyping.get_type_of env sigma subterm in
    let h = Compat.lambda (Name (Names.Id.of_string "x"), domain, Termops.subst_term sigma subterm spelling) in
    let typed = Congruence.typed setting sigma h ~domain ~range:(Store.hom arrow) in
    match Option.bind typed (fun (sigma, h) -> Congruence.apply store sigma h proof) with
    | Some ((sigma, _) as found) ->
        t.rewrites <- t.rewrites + 1;
        let matched = Reductionops.whd_beta env sigma (mkApp (h, [| Evarutil.nf_evar sigma equation.left |])) in
        Path_rules.union [ statements t ~name found; conversion t arrow matched ]
    | None -> Path_rules.nothing
  in
  if t.rewrites >= Limits.inner_rewrites || Symbol.of_term sigma subterm <> Symbol.of_term sigma equation.left then
    Path_rules.nothing
  else gather within (instances t rule [ (equation.left, subterm) ])

let inner_rewrites t (arrow : Store.term) =
  let sigma = Store.sigma t.store in
  let is_beyond_engine (lemma : Rules.rule) = Option.is_empty lemma.equation.within in
  let lemmas =
    List.filter is_beyond_engine (Rules.of_named t.rules @ Lazy.force t.hypotheses @ Lazy.force t.witnesses)
  in
  let heads =
    Symbol.Set.of_list
      (List.filter_map (fun (lemma : Rules.rule) -> Symbol.of_term lemma.sigma lemma.equation.left) lemmas)
  in
  let within spelling =
    gather (fun subterm -> gather (rewritten t arrow spelling subterm) lemmas) (Symbol.subterms sigma heads spelling)
  in
  if Symbol.Set.is_empty heads then Path_rules.nothing
  else
    let found = within arrow.term in
    if found.facts <> [] then found
    else
      match
        Simplify.cbn ~fuel:(Limits.simplification_fuel ~is_slow:t.is_cbn_slow) t.store.setting.env sigma arrow.term
      with
      | Simplified term -> within term
      | Unchanged -> Path_rules.nothing
      | Out_of_fuel ->
          t.is_cbn_slow <- true;
          Path_rules.nothing

(** For a field of the image of a composite or an identity, under a functor into a functor category or a total one. *)
let functor_laws t (arrow : Store.term) =
  let setting = t.store.setting and sigma = Store.sigma t.store in
  let laws image =
    match Shape.morphism setting sigma image with
    | Image { structure; argument; _ } -> (
        match Shape.morphism setting sigma argument with
        | Composite _ -> structure.functor_law "composition"
        | Identity _ -> structure.functor_law "identity"
        | Image _ | Other -> [])
    | _ -> []
  in
  let by image law =
    let use ({ name; proof; sigma; equation; _ } as lemma : Rules.rule) =
      if Option.is_empty (Pair.parts sigma arrow.term) then rewritten t arrow arrow.term image lemma
      else gather (fun sigma -> statements t ~name (sigma, proof)) (instances t lemma [ (equation.left, image) ])
    in
    gather use (Rules.of_lemma t.rules law)
  in
  gather (fun image -> gather (by image) (laws image)) (Packed.records setting sigma (Pair.upstairs sigma arrow.term))

(** In a setoid, the instances that say of the arrow's head that it respects the equality, as [Proper] does. *)
let compatibilities t (arrow : Store.term) =
  let setting = t.store.setting and sigma = Store.sigma t.store in
  let sent reference =
    statements t ~name:(Describe.one_line (Printer.pr_global reference)) (Evd.fresh_global setting.env sigma reference)
  in
  match Operation.reference_at_head sigma arrow.term with
  | Some head
    when not
           (Laws.can_rewrite_arguments arrow.source.category.laws
           || List.exists (Names.GlobRef.CanOrd.equal head) t.functions
           || CList.is_empty (Shape.arguments setting sigma arrow.term)) ->
      t.functions <- head :: t.functions;
      gather sent (Proper_lemmas.instances head)
  | _ -> Path_rules.nothing

let of_arrow t (arrow : Store.term) =
  match arrow.node with
  | Atom when not arrow.has_evars ->
      gather (fun find -> find t arrow) [ packed_laws; functor_laws; inner_rewrites; compatibilities ]
  | _ -> Path_rules.nothing
