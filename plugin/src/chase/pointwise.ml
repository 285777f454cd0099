open EConstr

type action = Environ.env -> Evd.evar_map -> constr -> constr
(** Makes a function of an arrow. *)

type element = { base : constr; arrows : Store.term list; action : action option }

(** The same coercion, on another arrow. *)
let coerce head count : action =
 fun env before arrow ->
  let sigma, _, _, evars = Generic.saturate env before head in
  let domain = Retyping.get_type_of env sigma (List.nth evars count) in
  let sigma = Snapshots.unify (Snapshots.start env before) env sigma (Retyping.get_type_of env sigma arrow) domain in
  Evarutil.nf_evar sigma (applist (head, CList.firstn count evars @ [ arrow ]))

let rec arrow_under (store : Store.t) term : (Store.term * action) option =
  let sigma = Store.sigma store in
  let around inner outer =
    Option.map
      (fun (arrow, action) -> (arrow, fun env sigma other -> outer env sigma (action env sigma other)))
      (arrow_under store inner)
  in
  match (Reader.as_arrow store term, Compat.projection sigma term, kind sigma term) with
  | Some arrow, _, _ -> Some (arrow, fun _ _ other -> other)
  | None, Some (_, record), _ -> around record (fun _ sigma other -> map sigma (fun _ -> other) term)
  | None, None, App (head, args) when Reduce.uncoerced sigma term != term ->
      around (CArray.last args) (coerce head (Array.length args - 1))
  | _ -> None

let rec element (store : Store.t) term =
  let sigma = Store.sigma store and bare = { base = term; arrows = []; action = None } in
  match kind sigma term with
  | App (head, args) -> (
      let applied = mkApp (head, Array.sub args 0 (Array.length args - 1)) in
      match if Termops.occur_existential sigma applied then None else arrow_under store applied with
      | Some (arrow, action) -> (
          let inner = element store (CArray.last args) in
          match List.rev inner.arrows with
          | last :: _ when last.target != arrow.source ->
              { base = CArray.last args; arrows = [ arrow ]; action = Some action }
          | _ -> { inner with arrows = inner.arrows @ [ arrow ]; action = Some action })
      | None -> bare)
  | _ -> bare

(** Both sides, the object in which they lie, and how its arrows act. *)
let sides (store : Store.t) ({ left; right; _ } : Shape.equation) =
  let left = element store left in
  let right = element store right in
  let target { arrows; action; _ } = Option.map (fun action -> ((CList.last arrows).Store.target, action)) action in
  match (target left, target right) with
  | Some (a, _), Some (b, _) when a != b -> None
  | Some (target, action), _ | None, Some (target, action) -> Some (left, right, target, action)
  | None, None -> None

let path store target = function
  | [] -> Store.identity store target
  | first :: later -> List.fold_left (Store.composite store) first later

let checked (goal : Goal.t) (store : Store.t) sigma term =
  Fuel.attempt Limits.typing_fuel @@ fun () ->
  let sigma = Typing.check goal.setting.env (Snapshots.with_universes store.snapshots sigma) term goal.statement in
  Backward.step goal sigma term Seq.empty

let ( let* ) = Option.bind

let of_arrows (goal : Goal.t) (store : Store.t) (left, right, target, action) =
  let env = goal.setting.env and f, g = (path store target left.arrows, path store target right.arrows) in
  if f.source != g.source || not (Snapshots.convertible store.snapshots left.base right.base) then None
  else
    let x =
      Namegen.next_ident_away (Names.Id.of_string "f")
        (Environ.ids_of_named_context_val (Environ.named_context_val env))
    in
    let equation = Store.equation f g and sigma = Store.sigma store in
    let value = mkApp (action (Compat.assume x (Store.hom f) env) sigma (mkVar x), [| left.base |]) in
    let evaluate = Compat.lambda (Name x, Store.hom f, Compat.abstract sigma [ x ] value) in
    let sigma, premise = Evarutil.new_evar env sigma equation in
    let* sigma, term = Congruence.apply store sigma evaluate premise in
    checked goal store sigma term

let of_arguments ({ setting; sigma; statement; _ } as goal : Goal.t) (store : Store.t) (left, right, _, _) =
  match
    (List.rev left.arrows, List.rev right.arrows, Compat.decompose_app sigma (Shape.reduce setting sigma statement))
  with
  | f :: _, g :: _, (equality, [| _; left; right |]) when f == g ->
      let head, args = destApp sigma left and y = CArray.last (snd (destApp sigma right)) in
      let x = CArray.last args and applied = mkApp (head, Array.sub args 0 (Array.length args - 1)) in
      let _, domain, _ =
        destProd sigma (Reductionops.whd_all setting.env sigma (Retyping.get_type_of setting.env sigma applied))
      in
      let name = Names.Name (Names.Id.of_string "x") in
      let* sigma, h =
        Congruence.typed setting sigma
          (Compat.lambda (name, domain, mkApp (applied, [| mkRel 1 |])))
          ~domain
          ~range:(Retyping.get_type_of setting.env sigma left)
      in
      let sigma, premise = Evarutil.new_evar setting.env sigma (mkApp (equality, [| domain; x; y |])) in
      let* sigma, term = Congruence.apply store sigma h premise in
      checked goal store sigma term
  | _ -> None

let unapply ({ setting; sigma; statement; _ } as goal : Goal.t) =
  let attempt change () =
    let store = Store.make setting (Snapshots.start setting.env sigma) in
    try Option.bind (Option.bind (Shape.equation setting sigma statement) (sides store)) (change goal store)
    with error when Compat.is_failure error -> None
  in
  [ attempt of_arrows; attempt of_arguments ]

type t = {
  session : Session.t;
  unknowns : Unknowns.t;
  goal : element * element * Store.obj * action;
  point : Store.obj Lazy.t;
  mutable bases : (constr * Store.term) list;
}

let read ({ store; conclusion; _ } as session : Session.t) unknowns =
  let* ((_, _, target, _) as goal) =
    Option.bind (Shape.equation store.setting (Store.sigma store) conclusion) (sides store)
  in
  let point =
    lazy (Store.obj store target.category (snd (Unknowns.fresh unknowns (Laws.object_type target.category.laws))))
  in
  Some { session; unknowns; goal; point; bases = [] }

let subject { goal = _, _, target, _; _ } = target

let from_point ({ session = { store; _ }; point = (lazy point); _ } as t) target { base; arrows; _ } =
  let source = (path store target arrows).source in
  let is_same (other, (arrow : Store.term)) =
    arrow.target == source && Snapshots.convertible store.snapshots base other
  in
  (if not (List.exists is_same t.bases) then
     let _, evar = Unknowns.fresh t.unknowns (Laws.hom point.category.laws point.value source.value) in
     t.bases <- (base, Reader.read store (point, source) evar) :: t.bases);
  path store target (snd (List.find is_same t.bases) :: arrows)

(** In a representable functor, an element [f] is the image of the identity under [f]. That is only supposed here. *)
let represented { session = { store; facts; _ }; bases; _ } =
  let as_arrow (base, point) = Option.map (fun arrow -> (arrow, point)) (Reader.as_arrow store base) in
  let arrows = List.filter_map as_arrow bases in
  let image (source : Store.obj) (target : Store.obj) (f : Store.term) ({ map; _ } : Structure.functor_) =
    let env = store.setting.env and unify = Snapshots.unify store.snapshots store.setting.env in
    Fuel.attempt Limits.unification_fuel @@ fun () ->
    let sigma, term = Evd.fresh_global env (Store.sigma store) map.reference in
    let sigma, term, typ, evars = Generic.saturate env sigma term in
    let sigma =
      unify (unify sigma typ (Laws.hom source.category.laws source.value target.value)) (CList.last evars) f.term
    in
    let sigma = Snapshots.solve_constraints store.snapshots env sigma in
    (sigma, Evarutil.nf_evar sigma term)
  in
  let fact ((identity : Store.term), (generic : Store.term)) ((f : Store.term), (element : Store.term)) =
    let is_instance =
      CList.is_empty (Store.arrows identity)
      && f != identity
      && (f.source == identity.source || f.target == identity.source)
    in
    let* sigma, term =
      if is_instance then List.find_map (image generic.target element.target f) store.setting.declared.functors
      else None
    in
    if Termops.occur_existential sigma term then None
    else (
      Snapshots.absorb store.snapshots sigma;
      let image = Reader.read store (generic.target, element.target) term in
      Some (Facts.proved facts (Store.composite store generic image, element) mkProp).fact_id)
  in
  List.concat_map (fun generic -> List.filter_map (fact generic) arrows) arrows

let describe ({ session = { store; facts; elements; _ }; goal = left, right, target, _; _ } as t) =
  let between (left, right, (within : Store.obj), _) ~is_general =
    if within.category != target.category then None
    else if is_general then Some (path store within left.arrows, path store within right.arrows)
    else Some (from_point t within left, from_point t within right)
  in
  let fact ({ sigma; equation = { left; right; _ } as equation; _ } as rule : Rules.rule) =
    let current = Evarutil.nf_evar sigma
    and is_open term = not (Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma term)) in
    let* ((left, right, _, _) as read) = sides store { equation with left = current left; right = current right } in
    let is_general = isEvar sigma left.base && is_open left.base && eq_constr sigma left.base right.base in
    let is_usable =
      CList.is_empty (Rules.premises rule) && (is_general || not (is_open left.base || is_open right.base))
    in
    let* sides = if is_usable then between read ~is_general else None in
    Some (Facts.proved facts sides mkProp).fact_id
  in
  let of_hypothesis declaration =
    Rules.of_hypothesis elements.rules ~deeply:false (Context.Named.Declaration.get_id declaration)
  in
  let rules = Rules.of_named elements.rules @ List.concat_map of_hypothesis (Hypotheses.usable store.setting.env) in
  let left = from_point t target left in
  let right = from_point t target right in
  let stated = List.filter_map (fun rule -> try fact rule with e when Compat.is_failure e -> None) rules in
  [
    ("goal", Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ]);
    ("facts", Json.ints (stated @ represented t));
  ]

let through { session = { store; _ }; goal = _, _, _, action; bases; _ }
    ({ setting; sigma; statement; _ } as goal : Goal.t) path =
  let env = setting.env and snapshots = Snapshots.start setting.env sigma in
  let* first, arrows = match Store.arrows path with first :: arrows -> Some (first, arrows) | [] -> None in
  let* base, _ = List.find_opt (fun (_, arrow) -> arrow == first) bases in
  let by lemma =
    let middle =
      List.fold_left (fun x (arrow : Store.term) -> mkApp (action env sigma arrow.term, [| x |])) base arrows
    in
    let sigma, term = Evd.fresh_global env sigma lemma in
    let sigma, term, conclusion, evars = Generic.saturate env sigma term in
    let sigma = Snapshots.unify snapshots env sigma conclusion (Shape.reduce setting sigma statement) in
    let* variable = List.find_opt (isEvar sigma) evars in
    if Termops.occur_existential sigma middle then None
    else checked goal store (Snapshots.unify snapshots env sigma variable middle) term
  in
  let lemmas =
    List.concat_map (fun (category : Structure.category) -> category.law "transitivity") setting.declared.categories
  in
  List.find_map (fun lemma -> try by lemma with error when Compat.is_failure error -> None) (CList.uniquize lemmas)
