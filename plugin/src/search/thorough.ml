open EConstr

type opened = { name : string; sigma : Evd.evar_map; proof : constr; equation : Shape.equation }
(** One equation that a lemma ends in, with evars for its quantifiers. *)

type packed = { count : int; mutable unsent : opened list }
(** The laws of a record. *)

type t = {
  store : Store.t;
  facts : Facts.t;
  rules : Rules.t;
  named : opened list Lazy.t;
  hypotheses : opened list Lazy.t;
  witnesses : opened list Lazy.t;
  mutable records : (constr * packed) list;
  mutable functions : Names.GlobRef.t list;  (** Those whose instances have been sent. *)
  mutable rewrites : int;
  mutable reserve : int;
}

let guarded f x = try f x with e when Compat.is_failure e -> Rules.nothing
let gather f values = Rules.union (CList.map_left (guarded f) values)

let variables (store : Store.t) =
  List.rev_map
    (fun declaration ->
      let id = Context.Named.Declaration.get_id declaration in
      { Rules.name = Names.Id.to_string id; term = (fun sigma -> (sigma, mkVar id)) })
    (named_context store.world.env)

let open_ (store : Store.t) ~thorough (lemma : Rules.lemma) =
  let sigma, term = lemma.term (Store.sigma store) in
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ store.world sigma ~thorough term in
  List.map (fun (proof, equation) -> { name = lemma.name; sigma; proof; equation }) conclusions

let open_global (store : Store.t) reference =
  let term sigma = Evd.fresh_global store.world.env sigma reference in
  open_ store ~thorough:true { name = Describe.one_line (Printer.pr_global reference); term }

let make (store : Store.t) facts rules =
  let named = lazy (List.concat_map (open_ store ~thorough:true) (Rules.scope rules).named)
  and hypotheses = lazy (List.concat_map (open_ store ~thorough:false) (variables store))
  and witnesses = lazy (List.concat_map (open_global store) (Witnesses.equations store.world)) in
  {
    store;
    facts;
    rules;
    named;
    hypotheses;
    witnesses;
    records = [];
    functions = [];
    rewrites = 0;
    reserve = Limits.side_reserve;
  }

let current t sigma = Snapshots.catch_up t.store.snapshots sigma

let statements t ~name (sigma, proof) =
  Rules.statements t.rules ~name ~thorough:true sigma (Evarutil.nf_evar sigma proof)

(** The fact that an arrow converts to this term, unless that is read as the same arrow. *)
let conversion t (arrow : Store.term) term =
  let other = Reader.read t.store (arrow.source, arrow.target) term in
  let same = Laws.law arrow.source.category.laws Reflexivity [ arrow.source.value; arrow.target.value; arrow.term ] in
  if other == arrow then Rules.nothing
  else { Rules.nothing with facts = [ (Facts.proved t.facts (arrow, other) same).fact_id ] }

let instances_at t ~anchored (side : Store.term) ({ name; sigma; proof; equation } : opened) =
  let at pattern =
    let started = Fuel.spent () in
    let found =
      Rules.instances t.rules ~name
        ~fuel:(Limits.unification_fuel + if isEvar sigma pattern then 0 else t.reserve / 2)
        sigma proof
        [ (pattern, side.term) ]
    in
    if CList.is_empty found then
      t.reserve <- max 0 (t.reserve - max 0 (Fuel.spent () - started - Limits.unification_fuel));
    gather
      (fun sigma ->
        Rules.union [ statements t ~name (sigma, proof); conversion t side (Evarutil.nf_evar sigma pattern) ])
      found
  in
  gather at
    (if not anchored then [ equation.left; equation.right ]
     else if isEvar sigma equation.left then []
     else [ equation.left ])

(** Rewrites a whole side, and then what that gives from left to right, as one [apply] after another would. *)
let rec chains t lemmas length (side : Store.term) =
  let onwards lemma =
    let found = instances_at t ~anchored:(length > 1) side lemma in
    match found.facts with
    | fact :: _
      when length < Limits.chain && (Facts.get t.facts fact).right != side
           && not (isEvar lemma.sigma lemma.equation.left) ->
        Rules.union [ found; chains t (List.filter (( != ) lemma) lemmas) (length + 1) (Facts.get t.facts fact).right ]
    | _ -> found
  in
  gather onwards lemmas

let of_goal t (left, right) =
  let named = Lazy.force t.named in
  let components { name; sigma; proof; _ } =
    gather (statements t ~name) (Congruence.components t.store (current t sigma) proof)
  in
  let leibniz (lemma : Rules.lemma) =
    let sigma, proof = lemma.term (Store.sigma t.store) in
    Option.cata (statements t ~name:lemma.name) Rules.nothing (Congruence.of_leibniz t.store sigma proof)
  in
  (* Not the equations deep inside a definition, such as that of an equivalence. *)
  let is_stated { sigma; proof; _ } = isVar sigma (fst (Compat.decompose_app sigma proof)) in
  let projected = gather components (named @ List.filter is_stated (Lazy.force t.hypotheses)) in
  let strict = gather leibniz ((Rules.scope t.rules).named @ variables t.store) in
  let of_morphisms = List.filter (fun lemma -> Option.has_some lemma.equation.within) named in
  (* An inverse law, say, of an isomorphism of the context whose inverse the goal does not show. *)
  let from_context { name; sigma; proof; _ } =
    if Evar.Set.is_empty (Snapshots.new_evars t.store.snapshots sigma proof) then Rules.nothing
    else gather (fun sigma -> statements t ~name (sigma, proof)) (Rules.instances t.rules ~name sigma proof [])
  in
  Rules.union [ projected; strict; gather from_context of_morphisms; gather (chains t of_morphisms 1) [ left; right ] ]

(** The records that the term is a field of, innermost first. *)
let records (world : Shape.world) sigma term =
  let record = Telescope.record_of sigma in
  let reveal term =
    List.find_map record (term :: Reduce.until (fun next -> Option.has_some (record next)) world.env sigma term)
  in
  let rec enclosing count term =
    match if count = 0 then None else reveal term with Some found -> found :: enclosing (count - 1) found | None -> []
  in
  enclosing Limits.enclosing_records term

(** The proper subterms that have one of these heads and no bound variable, outermost first. *)
let subterms sigma heads term =
  let rec visit found term =
    let has_head = Option.cata (fun head -> Symbol.Set.mem head heads) false (Symbol.of_term sigma term) in
    let is_new () = Vars.closed0 sigma term && not (List.exists (eq_constr sigma term) found) in
    if has_head && not (is_new ()) then found else within (if has_head then term :: found else found) term
  and within found term =
    match kind sigma term with
    | App (head, args) -> Array.fold_left visit (within found head) args
    | Lambda _ | Prod _ -> found
    | _ -> fold sigma visit found term
  in
  List.rev (within [] term)

let laws_of t record =
  let world = t.store.world and sigma = Store.sigma t.store in
  match List.find_opt (fun (known, _) -> eq_constr sigma known record) t.records with
  | Some (_, laws) -> laws
  | None ->
      let { Telescope.sigma = opened; conclusions; _ } = Telescope.open_ world sigma ~thorough:true record in
      let law (proof, (equation : Shape.equation)) =
        let name = "a law of its record" in
        let component (sigma, proof) = open_ t.store ~thorough:false { name; term = (fun _ -> (sigma, proof)) } in
        if Option.has_some equation.within then [ { name; sigma = opened; proof; equation } ]
        else if List.compare_length_with conclusions Limits.packed_laws > 0 then []
        else List.concat_map component (Congruence.components t.store opened proof)
      in
      let laws = List.concat_map law conclusions in
      let packed = { count = List.length laws; unsent = laws } in
      t.records <- (record, packed) :: t.records;
      packed

let packed_laws t (arrow : Store.term) =
  let sigma = Store.sigma t.store in
  let heads = Symbol.Set.of_list (Option.List.cons (Symbol.key sigma arrow.term) []) in
  let mentions_arrow { sigma; equation; _ } =
    let is_arrow side = Option.cata (fun head -> Symbol.Set.mem head heads) false (Symbol.key sigma side) in
    List.exists
      (fun side -> is_arrow side || not (CList.is_empty (subterms sigma heads side)))
      [ equation.left; equation.right ]
  in
  let send laws wanted =
    let now, later = List.partition wanted laws.unsent in
    laws.unsent <- later;
    gather (fun { name; sigma; proof; _ } -> statements t ~name (current t sigma, proof)) now
  in
  (* An enclosing record has the laws of those within it. Of a large one, only those about this arrow are wanted. *)
  let rec outermost = function
    | [] -> Rules.nothing
    | record :: inner ->
        let laws = laws_of t record in
        if laws.count > 0 && laws.count <= Limits.packed_laws then send laws (fun _ -> true)
        else Rules.union [ send laws mentions_arrow; outermost inner ]
  in
  outermost (List.rev (records t.store.world sigma (Pair.upstairs sigma arrow.term)))

let rewritten t (arrow : Store.term) spelling subterm ({ name; sigma; proof; equation } : opened) =
  let ({ Store.world; _ } as store) = t.store in
  let within sigma =
    let env = world.env and proof = Evarutil.nf_evar sigma proof in
    let domain = Retyping.get_type_of env sigma subterm in
    let h = Compat.lambda (Name (Names.Id.of_string "x"), domain, Termops.subst_term sigma subterm spelling) in
    let typed = Congruence.typed world sigma h ~domain ~range:(Store.hom arrow) in
    match Option.bind typed (fun (sigma, h) -> Congruence.apply store sigma h proof) with
    | Some ((sigma, _) as found) ->
        t.rewrites <- t.rewrites + 1;
        let matched = Reductionops.whd_beta env sigma (mkApp (h, [| Evarutil.nf_evar sigma equation.left |])) in
        Rules.union [ statements t ~name found; conversion t arrow matched ]
    | None -> Rules.nothing
  in
  if t.rewrites >= Limits.inner_rewrites || Symbol.of_term sigma subterm <> Symbol.of_term sigma equation.left then
    Rules.nothing
  else gather within (Rules.instances t.rules ~name sigma proof [ (equation.left, subterm) ])

let inner_rewrites t (arrow : Store.term) =
  let sigma = Store.sigma t.store in
  let is_beyond_engine lemma = Option.is_empty lemma.equation.within in
  let lemmas = List.filter is_beyond_engine (List.concat_map Lazy.force [ t.named; t.hypotheses; t.witnesses ]) in
  let heads =
    Symbol.Set.of_list (List.filter_map (fun lemma -> Symbol.of_term lemma.sigma lemma.equation.left) lemmas)
  in
  let within spelling =
    gather (fun subterm -> gather (rewritten t arrow spelling subterm) lemmas) (subterms sigma heads spelling)
  in
  if Symbol.Set.is_empty heads then Rules.nothing
  else
    let found = within arrow.term in
    if found.facts <> [] then found
    else Option.cata within Rules.nothing (Simplify.cbn t.store.world.env sigma arrow.term)

(** For a field of the image of a composite or an identity, under a functor into a functor category or a total one. *)
let functor_laws t (arrow : Store.term) =
  let world = t.store.world and sigma = Store.sigma t.store in
  let laws image =
    match Shape.morphism world sigma image with
    | Image { structure; argument; _ } -> (
        match Shape.morphism world sigma argument with
        | Composite _ -> structure.functor_law "composition"
        | Identity _ -> structure.functor_law "identity"
        | Image _ | Other -> [])
    | _ -> []
  in
  let by image law =
    let use ({ name; sigma; proof; equation } as lemma) =
      if Option.is_empty (Pair.parts sigma arrow.term) then rewritten t arrow arrow.term image lemma
      else
        gather
          (fun sigma -> statements t ~name (sigma, proof))
          (Rules.instances t.rules ~name sigma proof [ (equation.left, image) ])
    in
    gather use (open_global t.store law)
  in
  gather (fun image -> gather (by image) (laws image)) (records world sigma (Pair.upstairs sigma arrow.term))

(** In a setoid, the instances that say of the arrow's head that it respects the equality, as [Proper] does. *)
let compatibilities t (arrow : Store.term) =
  let world = t.store.world and sigma = Store.sigma t.store in
  let is_about head reference =
    let rec subject typ =
      match kind sigma typ with
      | Prod (_, _, rest) -> subject rest
      | App (_, args) -> Operation.reference_at_head sigma (CArray.last args)
      | _ -> None
    in
    match reference with
    | Names.GlobRef.ConstRef constant ->
        Option.equal Names.GlobRef.CanOrd.equal (Some head)
          (subject (of_constr (Compat.constant_type world.env constant)))
    | _ -> false
  in
  let sent reference =
    statements t ~name:(Describe.one_line (Printer.pr_global reference)) (Evd.fresh_global world.env sigma reference)
  in
  match Operation.reference_at_head sigma arrow.term with
  | Some head
    when not
           (Laws.can_rewrite_arguments arrow.source.category.laws
           || List.exists (Names.GlobRef.CanOrd.equal head) t.functions
           || CList.is_empty (Shape.arguments world sigma arrow.term)) ->
      t.functions <- head :: t.functions;
      gather sent
        (List.filter (is_about head)
           (List.map (fun (i : Typeclasses.instance) -> i.is_impl) (Typeclasses.all_instances ())))
  | _ -> Rules.nothing

let of_arrow t (arrow : Store.term) =
  match arrow.node with
  | Atom when not arrow.has_evars ->
      gather (fun find -> find t arrow) [ packed_laws; functor_laws; inner_rewrites; compatibilities ]
  | _ -> Rules.nothing
