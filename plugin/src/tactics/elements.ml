open Names
open EConstr

type t = { store : Store.t; facts : Facts.t; rules : Rules.t }

let fail message = CErrors.user_err message
let text json = Json.to_string (Json.field "text" json)
let snapshot t sigma = ("snapshot", `Int (Snapshots.save t.store.snapshots sigma))
let term_id (term : Store.term) = term.id
let object_id (a : Store.obj) = a.object_id

let as_arrow (store : Store.t) term =
  Option.map (fun hom -> Store.read store (Store.ends store hom) term) (Shape.hom_of store.world (Store.sigma store) term)

let as_object (store : Store.t) term =
  let sigma = Store.sigma store in
  let typ = Retyping.get_type_of store.world.env sigma term in
  let types = List.map (fun (c : Store.category) -> (c, Laws.object_type c.laws)) (Store.categories store) in
  let current (_, objects) = Evar.Set.for_all (Evd.is_undefined sigma) (Evd.evars_of_term Evd.empty objects) in
  let find same = List.find_opt (fun (_, objects) -> same objects typ) (List.filter current types) in
  let found = match find (eq_constr sigma) with None -> find (Snapshots.convertible store.snapshots) | found -> found in
  Option.map (fun (category, _) -> Store.obj store category term) found

(** The arrows and the objects among these terms. *)
let things store terms =
  let arrows, others = List.partition_map (fun term -> match as_arrow store term with Some f -> Left f | None -> Right term) terms in
  let objects = List.filter_map (as_object store) others in
  [ ("objects", Json.ints (List.map object_id objects)); ("arrows", Json.ints (List.map term_id arrows)) ]

let context t ~equations_only =
  let ids = List.rev_map Context.Named.Declaration.get_id (named_context t.store.world.env) in
  let statements id =
    try Rules.statements t.rules ~name:(Id.to_string id) ~thorough:false (Store.sigma t.store) (mkVar id)
    with e when CErrors.noncritical e -> Rules.nothing
  in
  (* Equations first, so that an arrow is labelled as they spell it and not by a local definition. *)
  let equations = Rules.fields (Rules.union (CList.map_left statements ids)) in
  Json.obj (things t.store (if equations_only then [] else List.map mkVar ids) @ equations)

(** The search for an instance may never end when the class's arguments are holes. *)
let instance_fuel = 10_000

(** Coq 8.16 would take the name away from a hole that has it. *)
let name_hole sigma (hole, id) =
  let bears other _ = Option.equal Id.equal (Compat.evar_name sigma other) (Some id) in
  if Evar.Map.exists bears (Evd.undefined_map sigma) then sigma else Compat.name_evar hole id sigma

(** Coq prints an anonymous hole under a name that it refuses to read. What we print must parse. *)
let name_printed_holes env sigma text =
  let mentioned hole _ found =
    if Option.has_some (Compat.evar_name sigma hole) then found
    else
      let id = Termops.evar_suggested_name env sigma hole in
      if CString.string_contains ~where:text ~what:("?" ^ Id.to_string id) then (hole, id) :: found else found
  in
  if String.contains text '?' then List.fold_left name_hole sigma (Evar.Map.fold mentioned (Evd.undefined_map sigma) []) else sigma

let interpret (store : Store.t) ?typ ?(instances = true) sigma text =
  let env = store.world.env in
  let sigma = name_printed_holes env sigma text in
  let expected_type = Option.cata (fun typ -> Pretyping.OfType typ) Pretyping.WithoutTypeConstraint typ in
  (* In Coq 8.16, [interp_open_constr] takes only a scope from the expected type, and does not check it. *)
  let written = Constrintern.intern_gen expected_type env sigma (Compat.parse_term text) in
  let understand use_typeclasses () =
    Pretyping.understand_tcc ~flags:{ Pretyping.all_no_fail_flags with use_typeclasses } env sigma ~expected_type written
  in
  let searched = if instances then Fuel.attempt instance_fuel (understand UseTC) else None in
  let sigma, term = match searched with Some found -> found | None -> understand NoUseTC () in
  let sigma = Evarconv.solve_unif_constraints_with_heuristics env sigma in
  (sigma, Evarutil.nf_evar sigma term)

let print t sigma term = Printer.pr_leconstr_env t.store.world.env sigma term

let has_type t sigma term =
  Pp.(str "\"" ++ print t sigma term ++ str "\" has type " ++ print t sigma (Retyping.get_type_of t.store.world.env sigma term))

let named t ~name sigma term =
  let statements = Rules.statements t.rules ~name ~thorough:true sigma term in
  (match destRef sigma (fst (Compat.decompose_app sigma term)) with
  | reference, _ -> Rules.add_witness t.rules reference
  | exception Constr.DestKO -> ());
  if statements.equations = 0 then fail Pp.(has_type t sigma term ++ str ", which does not end in an equation.");
  statements

let statements t json =
  let sigma, term = interpret t.store ~instances:false (Store.sigma t.store) (text json) in
  Json.obj (Rules.fields (named t ~name:(text json) sigma term))

(** Opens a proof's quantifiers in a new current state. Returns the binders and the conclusions. *)
let opened t ~name sigma proof =
  let world = t.store.world in
  let { Telescope.sigma; binders; conclusions } = Telescope.open_ world sigma ~thorough:true proof in
  let evar hole = fst (destEvar sigma hole) in
  let name_binder sigma = function Name id, hole -> name_hole sigma (evar hole, id) | Anonymous, _ -> sigma in
  let binder hole = List.find_map (function Name id, h when Evar.equal (evar h) hole -> Some (Id.to_string id) | _ -> None) binders in
  let new_holes = List.map (fun (proof, _) -> Evar.Set.elements (Telescope.holes t.store.snapshots sigma [ proof ])) conclusions in
  let saved = snapshot t (List.fold_left name_binder sigma binders) in
  let fact (proof, equation) holes =
    let premises = List.map (fun (hole, equation) -> (hole, equation, binder hole)) (Telescope.premises world sigma holes) in
    Facts.add t.facts ~name ~premises proof equation
  in
  match List.filter_map Fun.id (List.map2 fact conclusions new_holes) with
  | [] -> fail Pp.(has_type t sigma proof ++ str ", which does not end in an equation between morphisms.")
  | facts -> (saved, binders, List.map (fun (fact : Facts.fact) -> fact.fact_id) facts)

let open_lemma t json =
  let written = text json in
  (* With its implicit arguments shown, a lemma keeps the names of all its binders. *)
  let is_name = match Libnames.qualid_of_string written with _ -> true | exception e when Compat.is_failure e -> false in
  let sigma, lemma = interpret t.store (Store.sigma t.store) (if is_name then "@" ^ written else written) in
  let saved, binders, facts = opened t ~name:written sigma lemma in
  let diagram = Json.obj (things t.store (List.map snd binders) @ Rules.fields { Rules.nothing with facts }) in
  let binder = function Name id, hole -> Some (Json.obj (("name", `String (Id.to_string id)) :: things t.store [ hole ])) | Anonymous, _ -> None in
  Json.obj [ saved; ("diagram", diagram); ("binders", `List (List.filter_map binder binders)) ]

(** The reference applied to a hole for each of its arguments. *)
let blank t sigma reference =
  let sigma, head = Evd.fresh_global t.store.world.env sigma reference in
  let { Telescope.sigma; binders; _ } = Telescope.open_ t.store.world sigma ~thorough:false head in
  (sigma, applist (head, List.map snd binders))

let parse_functor t written =
  let ({ Store.world; snapshots; _ } as store) = t.store in
  let start = Store.sigma store in
  let as_parameter (map : Structure.operation) at =
    let sigma, image = blank t start map.reference in
    let hole = (snd (Compat.decompose_app sigma image)).(at) in
    let sigma, term = interpret store ~typ:(Retyping.get_type_of world.env sigma hole) sigma written in
    let sigma = Snapshots.unify snapshots world.env sigma term hole in
    let sigma = Option.default sigma (Fuel.attempt instance_fuel (fun () -> Snapshots.find_instances snapshots world.env sigma)) in
    (* The holes for the objects and the arrow are only there to be looked at. *)
    ignore (Snapshots.save snapshots sigma);
    let found = Store.functor_at store (Evarutil.nf_evar sigma image) in
    ignore (Snapshots.save snapshots start);
    Option.filter (fun (f : Store.functor_) -> Evar.Set.is_empty (Snapshots.new_evars snapshots sigma f.operation)) found
  in
  let by ({ map; _ } : Structure.functor_) =
    List.find_map (fun at -> try as_parameter map at with e when CErrors.noncritical e -> None) (List.rev (List.init map.parameters Fun.id))
  in
  let sigma, term = interpret store start written in
  match List.find_map by world.declared.functors with
  | Some found -> Json.obj [ snapshot t start; ("element", Json.tagged "functor" [ ("functor", `Int found.functor_id) ]) ]
  | None -> fail Pp.(has_type t sigma term ++ str ", so it is not a functor.")

let parse t json =
  let ({ Store.world; _ } as store) = t.store in
  let start = Store.sigma store and written = text json in
  let expect = Json.to_option Json.to_string (Json.field "expect" json) in
  let given name = Json.to_option (fun id -> Numbered.get store.objects (Json.to_int id)) (Json.field name json) in
  let answer saved kind fields = Json.obj [ saved; ("element", Json.tagged kind fields) ] in
  let arrow (sigma, term) hom =
    let saved = snapshot t sigma in
    answer saved "arrow" [ ("term", `Int (Store.read store (Store.ends store hom) term).id) ]
  in
  let typed_arrow (sigma, typ) =
    let sigma, term = interpret store ~typ sigma written in
    let is_known (hom : Shape.hom) = Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma hom.family) in
    Option.map (arrow (sigma, term)) (Option.filter is_known (Shape.hom world sigma (Evarutil.nf_evar sigma typ)))
  in
  let typed_object (sigma, typ) =
    let hole = Option.get (Shape.hom world sigma typ) in
    let sigma, term = interpret store ~typ:(Retyping.get_type_of world.env sigma hole.source) sigma written in
    let hom = Option.get (Shape.hom world sigma (Evarutil.nf_evar sigma (mkApp (hole.family, [| term; term |])))) in
    if Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma hom.family) then
      let saved = snapshot t sigma in
      Some (answer saved "object" [ ("object", `Int (fst (Store.ends store hom)).object_id) ])
    else None
  in
  let between (category : Store.category) source target =
    let end_ sigma = function Some (a : Store.obj) -> (sigma, a.value) | None -> Evarutil.new_evar world.env sigma (Laws.object_type category.laws) in
    let sigma, a = end_ start source in
    let sigma, b = end_ sigma target in
    (sigma, mkApp (Laws.family category.laws, [| a; b |]))
  in
  (* A coercion, as from an isomorphism to its arrow, only comes in when a type is expected. *)
  let coerced read =
    let known = List.map (fun category () -> between category None None) (Store.categories store) in
    let any = List.map (fun (c : Structure.category) () -> blank t start c.hom) world.declared.categories in
    List.find_map (fun typ -> try read (typ ()) with e when CErrors.noncritical e -> None) (known @ any)
  in
  match (given "source", given "target") with
  | _ when expect = Some "functor" -> parse_functor t written
  | (Some known as source), target | (None as source), (Some known as target) -> Option.get (typed_arrow (between known.category source target))
  | None, None -> (
      let sigma, term = interpret store start written in
      let fact () =
        if CList.is_empty (Telescope.open_ world sigma ~thorough:false term).conclusions then None
        else
          let saved, _, facts = opened t ~name:written sigma term in
          Some (answer saved "fact" [ ("fact", `Int (List.hd facts)) ])
      and statement () =
        match if isSort sigma (Shape.reduce world sigma (Retyping.get_type_of world.env sigma term)) then Shape.equation world sigma term else None with
        | Some ({ within = Some _; _ } as equation) ->
            let saved = snapshot t sigma in
            let left, right = Option.get (Facts.sides t.facts equation) in
            Some (answer saved "statement" [ ("left", `Int left.id); ("right", `Int right.id) ])
        | _ -> None
      and plain_arrow () = Option.map (arrow (sigma, term)) (Shape.hom_of world sigma term)
      and coerced_arrow () = coerced typed_arrow
      and object_ () = coerced typed_object in
      let ways, wanted =
        match expect with
        | Some "object" -> ([ object_ ], "an object of a category")
        | Some "arrow" -> ([ plain_arrow; coerced_arrow ], "a morphism")
        | Some _ -> ([ statement; fact ], "an equation between morphisms or a proof of one")
        | None -> ([ plain_arrow; statement; fact; coerced_arrow; object_ ], "an object, a morphism or an equation between morphisms")
      in
      match List.find_map (fun way -> way ()) ways with
      | Some answer -> answer
      | None -> fail Pp.(has_type t sigma term ++ str ", so it is not " ++ str wanted ++ str "."))

let unify t json =
  let store = t.store in
  let pair json =
    match Json.field "objects" json with
    | `Null ->
        let f, g = Json.to_pair (Store.path store) (Json.field "paths" json) in
        (f.source.category, g.source.category, [ (f.source.value, g.source.value); (f.target.value, g.target.value); (f.term, g.term) ])
    | objects ->
        let a, b = Json.to_pair (fun id -> Numbered.get store.objects (Json.to_int id)) objects in
        (a.category, b.category, [ (a.value, b.value) ])
  in
  let unify sigma (a, b) = Fuel.attempt 200_000 (fun () -> Evarconv.unify_delay store.world.env sigma a b) in
  let all sigma ((c : Store.category), (d : Store.category), pairs) =
    let mismatch (a, b) = fail Pp.(str "\"" ++ print t sigma a ++ str "\" does not unify with \"" ++ print t sigma b ++ str "\".") in
    (* A hole in the category is often filled by the terms alone, as with an opposite category. *)
    let sigma = Option.default sigma (unify sigma (Laws.family c.laws, Laws.family d.laws)) in
    List.fold_left (fun sigma pair -> match unify sigma pair with Some sigma -> sigma | None -> mismatch (CList.last pairs)) sigma pairs
  in
  let pairs = Json.to_list pair (Json.field "pairs" json) in
  let sigma = Evarconv.solve_unif_constraints_with_heuristics store.world.env (List.fold_left all (Store.sigma store) pairs) in
  let searched = Fuel.attempt instance_fuel (fun () -> Typeclasses.resolve_typeclasses ~fail:false store.world.env sigma) in
  Json.obj [ snapshot t (Option.default sigma searched) ]

let refresh { store; _ } json =
  let each name table refresh = (name, Json.ints (Json.to_list (fun id -> refresh (Numbered.get table (Json.to_int id))) (Json.field name json))) in
  let objects = each "objects" store.objects (fun a -> object_id (Store.refresh_object store a)) in
  Json.obj [ objects; each "terms" store.terms (fun term -> term_id (Store.refresh store term)) ]

(** Nobody can interrupt a tactic from the editor, so one that loops is stopped: after some twenty seconds' work. *)
let tactic_fuel = 2_000_000

let prove t json =
  let ({ Store.world; _ } as store) = t.store in
  let left = Store.path store (Json.field "left" json) in
  let right = Store.path store (Json.field "right" json) in
  let statement = Laws.equation left.source.category.laws [ left.source.value; left.target.value; left.term; right.term ] in
  let tactic = Ltac_plugin.Tacinterp.interp (Compat.parse_tactic (Json.to_string (Json.field "tactic" json))) in
  let sigma, proof, remaining =
    match Fuel.within tactic_fuel (fun () -> Compat.run_tactic world.env (Store.sigma store) statement tactic) with
    | Some result -> result
    | None -> fail (Pp.str "The tactic does not finish. Leave the face open, and prove it as a Coq goal.")
  in
  let shelved = Snapshots.new_evars store.snapshots sigma proof in
  if remaining > 0 || not (Evar.Set.is_empty shelved) then fail (Pp.str "The tactic does not close the face.");
  let saved = snapshot t sigma in
  Json.obj [ saved; ("fact", `Int (Facts.proved t.facts (left, right) (Evarutil.nf_evar sigma proof)).fact_id) ]
