open EConstr

type t = {
  store : Store.t;
  facts : Facts.t;
  shared : (int * int * int, Store.term) Hashtbl.t;
      (** By their ends and position. Each evar slows every later match, so all queries use the same ones. *)
}

let make store facts = { store; facts; shared = Hashtbl.create 16 }

let fresh { store; _ } ?name typ =
  let sigma, term = Evarutil.new_evar ~typeclass_candidate:false store.setting.env (Store.sigma store) typ in
  let evar = fst (destEvar sigma term) in
  ignore (Snapshots.save store.snapshots (Option.cata (fun id -> Written.name_evar sigma (evar, id)) sigma name));
  (evar, term)

let unknown ({ store; _ } as t) position name typ =
  let source, target = Store.ends store (Option.get (Shape.hom store.setting (Store.sigma store) typ)) in
  let key = (source.object_id, target.object_id, position) in
  if not (Hashtbl.mem t.shared key) then
    Hashtbl.add t.shared key (Reader.read store (source, target) (snd (fresh t ?name typ)));
  Hashtbl.find t.shared key

let evar_of t (unknown : Store.term) = fst (destEvar (Store.sigma t.store) unknown.term)

let query ({ store; _ } as t) ?(names = []) arrows equations =
  let unknowns = CList.map_i (fun at (_, typ) -> unknown t at (Option.flatten (List.nth_opt names at)) typ) 0 arrows in
  let values = List.map2 (fun (evar, _) (unknown : Store.term) -> (evar, unknown.term)) arrows unknowns in
  let read typ =
    Option.bind (Shape.equation store.setting (Store.sigma store) (Generic.replace values typ)) (Facts.sides t.facts)
  in
  let sides = List.filter_map read equations and id (term : Store.term) = term.id in
  let dependence (arrow : Store.term) =
    match
      List.filter (fun unknown -> Termops.occur_evar (Store.sigma store) (evar_of t unknown) arrow.term) unknowns
    with
    | inside when CList.is_empty inside || List.memq arrow unknowns -> None
    | inside -> Some (Json.obj [ ("arrow", `Int arrow.id); ("unknowns", Json.ints (List.map id inside)) ])
  in
  let arrows = List.concat_map (fun (left, right) -> Store.arrows left @ Store.arrows right) sides in
  [
    ("unknowns", Json.ints (List.map id unknowns));
    ( "equations",
      Json.list (fun (left, right) -> Json.obj [ ("left", `Int (id left)); ("right", `Int (id right)) ]) sides );
    ("dependent", `List (List.filter_map dependence (CList.uniquize_key id arrows)));
  ]

let substitute ({ store; _ } as t) ({ arrow; values } : Protocol_chase.substitution) =
  let arrow = Numbered.get store.terms arrow in
  let value (unknown, path) = (evar_of t (Numbered.get store.terms unknown), (Store.path store path).term) in
  Reader.read store (arrow.source, arrow.target) (Generic.replace (List.map value values) arrow.term)
