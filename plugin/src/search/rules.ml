open EConstr

type rule = {
  name : string;
  sigma : Evd.evar_map;
  proof : constr;
  statement : types;
  slots : Pattern.slot Numbered.t;
  mutable refuted : Protocol_rules.binding list list;  (** No match that begins with one of these unifies. *)
}

type lemma = { name : string; term : Evd.evar_map -> Evd.evar_map * constr }
type scope = { named : lemma list; library : (Names.GlobRef.t -> unit) option; public : bool; thorough : bool }

type t = {
  store : Store.t;
  table : Facts.t;
  opened : rule Numbered.t;
  mutable witnesses : Names.GlobRef.t list;
  mutable parts : Completion.parts option;
  mutable scope : scope;
  mutable reserve : int;  (** The fuel that unifications may still borrow, a quarter of it at a time. *)
}

type statements = { facts : int list; rules : Json.t list; equations : int }

let make store table =
  let witnesses = Declared.witnesses () in
  {
    store;
    table;
    opened = Numbered.make "rule";
    witnesses;
    parts = None;
    scope = { named = []; library = Some ignore; public = false; thorough = false };
    reserve = 0;
  }

let scope t = t.scope
let reserve t = t.reserve

let set_scope t scope =
  t.scope <- scope;
  t.parts <- (if scope.thorough then Some (Completion.parts t.store t.witnesses) else None);
  t.reserve <- (if scope.thorough then Limits.reserve else 0)

let add_witness t reference = t.witnesses <- reference :: t.witnesses
let nothing = { facts = []; rules = []; equations = 0 }

let union all =
  {
    facts = List.concat_map (fun s -> s.facts) all;
    rules = List.concat_map (fun s -> s.rules) all;
    equations = List.fold_left (fun sum s -> sum + s.equations) 0 all;
  }

let fields { facts; rules; _ } = [ ("facts", Json.ints facts); ("rules", `List rules) ]

let fact t ~name sigma proof equation premises =
  Trace.say (fun () ->
      let print = Printer.pr_leconstr_env t.store.world.env sigma in
      Pp.(str ("  " ^ name ^ ": ") ++ print equation.Shape.left ++ str " = " ++ print equation.right));
  Snapshots.absorb t.store.snapshots sigma;
  let premises = List.map (fun (evar, equation) -> (evar, equation, None)) premises in
  Option.map (fun (fact : Facts.fact) -> fact.fact_id) (Facts.add t.table ~name ~premises proof equation)

let statements t ~name ~thorough sigma term =
  let { Store.world; snapshots; _ } = t.store in
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ world sigma ~thorough term in
  let statement (proof, (equation : Shape.equation)) =
    let proof = Evarutil.nf_evar sigma proof and one = { nothing with equations = 1 } in
    match Completion.open_parts t.store sigma proof with
    | premises, evars when Evar.Set.is_empty evars ->
        { one with facts = Option.List.cons (fact t ~name sigma proof equation premises) [] }
    | _ when Option.is_empty equation.within && not thorough -> one
    | premises, _ ->
        Snapshots.absorb snapshots sigma;
        let slots = Numbered.make "slot" in
        (* The other evars are side conditions, which a hypothesis or a witness may meet. *)
        let stated =
          List.concat_map (fun (e : Shape.equation) -> [ e.left; e.right ]) (equation :: List.map snd premises)
        in
        let needed = Telescope.evars snapshots sigma stated in
        let decides part = Evar.Set.subset needed (Telescope.evars snapshots sigma [ part ]) in
        let pattern = Pattern.equation t.store slots sigma ~decides in
        let determines side = `Bool (decides side) in
        let id, _ =
          Numbered.add t.opened (fun _ ->
              { name; sigma; proof; statement = Retyping.get_type_of world.env sigma proof; slots; refuted = [] })
        in
        let conclusion = pattern equation in
        let rest =
          [
            ("id", `Int id);
            ("name", `String name);
            ("premises", Json.list (fun (_, premise) -> Json.obj (pattern premise)) premises);
            ("determines", Json.list determines [ equation.left; equation.right ]);
          ]
        in
        { one with rules = [ Json.obj (rest @ conclusion) ] }
  in
  union (CList.map_left statement conclusions)

let target (store : Store.t) : Protocol_rules.target -> Store.term * constr =
  let as_met (term : Store.term) = (term, term.term) in
  function
  | View id ->
      let view = Numbered.get store.views id in
      (view.arrow, view.spelling)
  | Term id -> as_met (Numbered.get store.terms id)
  | Path path -> as_met (Store.path store path)

(** The pairs to unify for one binding, and the part of the rule that then converts to one of our terms. *)
let binding t (rule : rule) (binding : Protocol_rules.binding) =
  let above = Pair.upstairs rule.sigma in
  let split term = Compat.decompose_app rule.sigma (above term) in
  let term, spelling = target t.store binding.target in
  match (Numbered.get rule.slots binding.slot, term.node) with
  | Functor operation, Image { functor_; _ } -> ([ (operation, functor_.operation) ], None)
  | Functor _, _ -> raise (Json.Malformed "a functor is matched with an arrow that is no image")
  | Shell (pattern, skipped), _
    when eq_constr_nounivs rule.sigma (fst (split pattern)) (fst (split spelling))
         && Array.length (snd (split pattern)) = Array.length (snd (split spelling)) ->
      let pairs = List.combine (Array.to_list (snd (split pattern))) (Array.to_list (snd (split spelling))) in
      (List.filteri (fun at _ -> not (List.mem at skipped)) pairs, None)
  | (Whole pattern | Shell (pattern, _)), _ ->
      ([ (pattern, spelling) ], if isEvar rule.sigma (above pattern) then None else Some (pattern, term))

(** Unifies one group of pairs after another. If it fails in a group, [refute] is told how many it has begun. *)
let completed t ~name ?(fuel = Limits.unification_fuel + (t.reserve / 4)) ?(refute = ignore) sigma proof groups =
  let { Store.world; snapshots; _ } = t.store and begun = ref 0 in
  let unified () =
    let unify sigma pair =
      let pattern, term = Shape.aligned world sigma pair in
      (* Coq unfolds the two sides differently, and one order may take a thousand times the work of the other. A
         thorough search takes that of [refine], which the library's own proofs are known to get through. *)
      let first, second = if t.scope.thorough then (pattern, term) else (term, pattern) in
      Snapshots.unify snapshots world.env sigma first second
    in
    let group sigma pairs =
      incr begun;
      List.fold_left unify sigma pairs
    in
    let sigma = List.fold_left group (Snapshots.catch_up snapshots sigma) groups in
    begun := 0;
    Snapshots.find_instances snapshots world.env (Snapshots.solve_constraints snapshots world.env sigma)
  in
  let started = Fuel.spent () in
  let fails why =
    Trace.say (fun () ->
        let target (_, term) = Printer.pr_leconstr_env world.env (Store.sigma t.store) term in
        Pp.(
          str (Printf.sprintf "  %s %s, after %d: " name why (Fuel.spent () - started))
          ++ prlist_with_sep pr_comma target (List.concat groups)));
    []
  in
  match Fuel.attempt fuel unified with
  | Some sigma -> (
      match Completion.complete t.store ?parts:t.parts ~witnesses:t.witnesses sigma proof with
      | [] -> fails "has an open argument"
      | found -> found)
  | None ->
      t.reserve <- max 0 (t.reserve - max 0 (Fuel.spent () - started - Limits.unification_fuel));
      if !begun > 0 then refute !begun;
      fails "does not unify"

let instances t ~name ?fuel sigma proof pairs = List.map fst (completed t ~name ?fuel sigma proof [ pairs ])

let instantiate t ({ rule; bindings = asked } : Protocol_rules.match_) =
  let ({ Store.world; _ } as store) = t.store in
  let rule = Numbered.get t.opened rule in
  let bindings = CList.map_left (binding t rule) asked in
  let refute count =
    let first = CList.firstn count asked in
    (* An evar of the goal may be filled later. *)
    if not (List.exists (fun (b : Protocol_rules.binding) -> (fst (target store b.target)).has_evars) first) then
      rule.refuted <- first :: rule.refuted
  in
  let instance (sigma, premises) =
    let current = Evarutil.nf_evar sigma in
    let conversion (pattern, (term : Store.term)) =
      let matched = Reader.read store (term.source, term.target) (current pattern) in
      if matched == term then None else Some (Json.obj [ ("left", `Int matched.id); ("right", `Int term.id) ])
    in
    Option.bind (Shape.equation world sigma (Reductionops.nf_beta world.env sigma (current rule.statement)))
    @@ fun equation ->
    Option.map
      (fun fact -> (fact, List.filter_map conversion (List.filter_map snd bindings)))
      (fact t ~name:rule.name sigma (current rule.proof) equation premises)
  in
  let instances =
    if List.exists (fun first -> CList.prefix_of ( = ) first asked) rule.refuted then []
    else List.filter_map instance (completed t ~name:rule.name ~refute rule.sigma rule.proof (List.map fst bindings))
  in
  Json.obj [ ("facts", Json.ints (List.map fst instances)); ("conversions", `List (List.concat_map snd instances)) ]
