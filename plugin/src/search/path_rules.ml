open EConstr

type statements = { facts : int list; rules : Json.t list }

type described = {
  sent : statements;
  slots : Pattern.slot Numbered.t;
  mutable refuted : (bool * Protocol_rules.binding list) list;
      (** No match that begins with one of these unifies, in an extended search or else in an ordinary one. *)
}

type t = { store : Store.t; table : Facts.t; opened : Rules.t; described : (int, described) Hashtbl.t }

let make opened table = { store = Rules.store opened; table; opened; described = Hashtbl.create 16 }
let nothing = { facts = []; rules = [] }
let union all = { facts = List.concat_map (fun s -> s.facts) all; rules = List.concat_map (fun s -> s.rules) all }
let fields { facts; rules } = [ ("facts", Json.ints facts); ("rules", `List rules) ]

let fact t ~name sigma proof equation premises =
  Snapshots.absorb t.store.snapshots sigma;
  let premises = List.map (fun (evar, equation) -> (evar, equation, None)) premises in
  Option.map (fun (fact : Facts.fact) -> fact.fact_id) (Facts.add t.table ~name ~premises proof equation)

let patterns t slots ({ id; name; sigma; equation; _ } as rule : Rules.rule) =
  let snapshots = t.store.snapshots and premises = List.map snd (Rules.premises rule) in
  Snapshots.absorb snapshots sigma;
  (* The other evars are side conditions, which a hypothesis or a witness may meet. *)
  let stated = List.concat_map (fun (e : Shape.equation) -> [ e.left; e.right ]) (equation :: premises) in
  let needed = Telescope.evars snapshots sigma stated in
  let decides part = Evar.Set.subset needed (Telescope.evars snapshots sigma [ part ]) in
  let pattern = Pattern.equation t.store slots sigma ~decides in
  let conclusion = pattern equation in
  Json.obj
    ([
       ("id", `Int id);
       ("name", `String name);
       ("premises", Json.list (fun premise -> Json.obj (pattern premise)) premises);
       ("determines", Json.list (fun side -> `Bool (decides side)) [ equation.left; equation.right ]);
     ]
    @ conclusion)

let describe t ({ id; name; sigma; proof; equation; _ } as rule : Rules.rule) =
  (if not (Hashtbl.mem t.described id) then
     let slots = Numbered.make "slot" in
     let sent =
       if Rules.is_ground rule then
         { nothing with facts = Option.List.cons (fact t ~name sigma proof equation (Rules.premises rule)) [] }
       else { nothing with rules = [ patterns t slots rule ] }
     in
     Hashtbl.add t.described id { sent; slots; refuted = [] });
  Hashtbl.find t.described id

let statements t rules = union (CList.map_left (fun rule -> (describe t rule).sent) rules)
let of_term t ~name sigma term = statements t (Rules.open_ t.opened ~name ~deeply:true sigma term)

let of_hypotheses t ids =
  let of_morphisms (rule : Rules.rule) = Option.has_some rule.equation.within in
  let of_hypothesis id =
    try statements t (List.filter of_morphisms (Rules.of_hypothesis t.opened ~deeply:false id))
    with e when CErrors.noncritical e -> nothing
  in
  union (CList.map_left of_hypothesis ids)

let target (store : Store.t) : Protocol_rules.target -> Store.term * constr =
  let as_met (term : Store.term) = (term, term.term) in
  function
  | View id ->
      let view = Numbered.get store.views id in
      (view.arrow, view.spelling)
  | Term id -> as_met (Numbered.get store.terms id)
  | Path path -> as_met (Store.path store path)

(** The pairs to unify for one binding, and the part of the rule that then converts to one of our terms. *)
let binding t (rule : Rules.rule) slots (binding : Protocol_rules.binding) =
  let above = Pair.upstairs rule.sigma in
  let split term = Compat.decompose_app rule.sigma (above term) in
  let term, spelling = target t.store binding.target in
  match ((Numbered.get slots binding.slot : Pattern.slot), term.node) with
  | Functor operation, Image { functor_; _ } -> ([ (operation, functor_.operation) ], None)
  | Functor _, _ -> raise (Json.Malformed "a functor is matched with an arrow that is no image")
  | Shell (pattern, skipped), _
    when eq_constr_nounivs rule.sigma (fst (split pattern)) (fst (split spelling))
         && Array.length (snd (split pattern)) = Array.length (snd (split spelling)) ->
      let pairs = List.combine (Array.to_list (snd (split pattern))) (Array.to_list (snd (split spelling))) in
      (List.filteri (fun at _ -> not (List.mem at skipped)) pairs, None)
  | (Whole pattern | Shell (pattern, _)), _ ->
      ([ (pattern, spelling) ], if isEvar rule.sigma (above pattern) then None else Some (pattern, term))

let instantiate t search ({ rule; bindings = asked } : Protocol_rules.match_) =
  let store = t.store and rule = Rules.get t.opened rule and is_extended = Search.is_extended search in
  let described = describe t rule in
  let bindings = CList.map_left (binding t rule described.slots) asked in
  let refute count =
    let first = CList.firstn count asked in
    (* An evar of the goal may be filled later. *)
    if not (List.exists (fun (b : Protocol_rules.binding) -> (fst (target store b.target)).has_evars) first) then
      described.refuted <- (is_extended, first) :: described.refuted
  in
  let instance (sigma, premises) =
    let current = Evarutil.nf_evar sigma in
    let conversion (pattern, (term : Store.term)) =
      let matched = Reader.read store (term.source, term.target) (current pattern) in
      if matched == term then None else Some (Json.obj [ ("left", `Int matched.id); ("right", `Int term.id) ])
    in
    Option.bind (Search.statement search rule sigma) @@ fun equation ->
    Option.map
      (fun fact -> (fact, List.filter_map conversion (List.filter_map snd bindings)))
      (fact t ~name:rule.name sigma (current rule.proof) equation premises)
  in
  let is_refuted (extended, first) = extended = is_extended && CList.prefix_of ( = ) first asked in
  let instances =
    if List.exists is_refuted described.refuted then []
    else List.filter_map instance (Search.instances search ~refute rule (List.map fst bindings))
  in
  Json.obj [ ("facts", Json.ints (List.map fst instances)); ("conversions", `List (List.concat_map snd instances)) ]
