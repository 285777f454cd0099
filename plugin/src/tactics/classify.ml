open EConstr
open Elements

let fail message = CErrors.user_err message

(** The reference applied to an evar for each of its arguments. *)
let blank t sigma reference =
  let sigma, head = Evd.fresh_global t.store.setting.env sigma reference in
  let { Telescope.sigma; binders; _ } = Telescope.open_ t.store.setting sigma ~deeply:false head in
  (sigma, applist (head, List.map snd binders))

let parse_functor t written =
  let ({ Store.setting; snapshots; _ } as store) = t.store in
  let start = Store.sigma store in
  let as_parameter (map : Operation.t) at =
    let sigma, image = Operation.blank setting.env start map in
    let evar = (snd (Compat.decompose_app sigma image)).(at) in
    let sigma, term =
      Written.interpret store.setting.env ~typ:(Retyping.get_type_of setting.env sigma evar) sigma written
    in
    let sigma = Snapshots.unify snapshots setting.env sigma term evar in
    let sigma =
      Option.default sigma
        (Fuel.attempt Written.instance_fuel (fun () -> Snapshots.find_instances snapshots setting.env sigma))
    in
    (* The evars for the objects and the arrow are only there to be looked at. *)
    ignore (Snapshots.save snapshots sigma);
    let found = Reader.functor_at store (Evarutil.nf_evar sigma image) in
    ignore (Snapshots.save snapshots start);
    Option.filter
      (fun (f : Store.functor_) -> Evar.Set.is_empty (Snapshots.new_evars snapshots sigma f.operation))
      found
  in
  let by ({ map; _ } : Structure.functor_) =
    List.find_map
      (fun at -> try as_parameter map at with e when CErrors.noncritical e -> None)
      (List.rev (Operation.parameters map))
  in
  let sigma, term = Written.interpret store.setting.env start written in
  match
    List.find_map by
      (List.concat_map (fun (d : Display.t) -> d.functors) (Option.cata Lifting.displays [] setting.lifting)
      @ setting.declared.functors)
  with
  | Some found ->
      Json.obj [ snapshot t start; ("element", Json.tagged "functor" [ ("functor", `Int found.functor_id) ]) ]
  | None -> fail Pp.(has_type t sigma term ++ str ", so it is not a functor.")

let parse t ({ text = written; expect; source; target } : Protocol_coq.parse) =
  let ({ Store.setting; _ } as store) = t.store in
  let start = Store.sigma store in
  let given = Option.map (Numbered.get store.objects) in
  let answer saved kind fields = Json.obj [ saved; ("element", Json.tagged kind fields) ] in
  let arrow (sigma, term) hom =
    let saved = snapshot t sigma in
    answer saved "arrow" [ ("term", `Int (Reader.read store (Store.ends store hom) term).id) ]
  in
  let typed_arrow (sigma, typ) =
    let sigma, term = Written.interpret store.setting.env ~typ sigma written in
    let is_known (hom : Shape.hom) = Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma hom.family) in
    Option.map (arrow (sigma, term)) (Option.filter is_known (Shape.hom setting sigma (Evarutil.nf_evar sigma typ)))
  in
  let typed_object (sigma, typ) =
    let evar = Option.get (Shape.hom setting sigma typ) in
    let sigma, term =
      Written.interpret store.setting.env ~typ:(Retyping.get_type_of setting.env sigma evar.source) sigma written
    in
    let hom = Option.get (Shape.hom setting sigma (Evarutil.nf_evar sigma (mkApp (evar.family, [| term; term |])))) in
    if Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma hom.family) then
      let saved = snapshot t sigma in
      Some (answer saved "object" [ ("object", `Int (fst (Store.ends store hom)).object_id) ])
    else None
  in
  let between (category : Store.category) source target =
    let end_ sigma = function
      | Some (a : Store.obj) -> (sigma, a.value)
      | None -> Evarutil.new_evar setting.env sigma (Laws.object_type category.laws)
    in
    let sigma, a = end_ start source in
    let sigma, b = end_ sigma target in
    match Laws.fibres category.laws with
    | None -> (sigma, Laws.hom category.laws a b)
    | Some fibres ->
        let total = Fibrewise.total fibres and hole sigma typ = Evarutil.new_evar setting.env sigma typ in
        let sigma, sides = CList.fold_left_map hole sigma (Total.arrow_types total a b) in
        (sigma, Total.fibre total a b sides)
  in
  (* A coercion, as from an isomorphism to its arrow, only comes in when a type is expected. *)
  let coerced read =
    let known = List.map (fun category () -> between category None None) (Store.categories store) in
    let any_hom (c : Structure.category) () =
      match Homs.name c.hom with
      | Some name when Homs.is_applied c.hom -> blank t start name
      | _ ->
          let sigma, composite = Operation.blank setting.env start c.compose in
          (sigma, Retyping.get_type_of setting.env sigma composite)
    in
    let any = List.map any_hom setting.declared.categories in
    List.find_map (fun typ -> try read (typ ()) with e when CErrors.noncritical e -> None) (known @ any)
  in
  match (given source, given target) with
  | _ when expect = Some `Functor -> parse_functor t written
  | (Some known as source), target | (None as source), (Some known as target) ->
      Option.get (typed_arrow (between known.category source target))
  | None, None -> (
      let sigma, term = Written.interpret store.setting.env start written in
      let fact () =
        if CList.is_empty (Telescope.open_ setting sigma ~deeply:false term).conclusions then None
        else
          let saved, _, facts = opened t ~name:written sigma term in
          Some (answer saved "fact" [ ("fact", `Int (List.hd facts)) ])
      and statement () =
        match
          if isSort sigma (Shape.reduce setting sigma (Retyping.get_type_of setting.env sigma term)) then
            Shape.equation setting sigma term
          else None
        with
        | Some ({ within = Some _; _ } as equation) ->
            let saved = snapshot t sigma in
            let left, right = Option.get (Facts.sides t.facts equation) in
            Some (answer saved "statement" [ ("left", `Int left.id); ("right", `Int right.id) ])
        | _ -> None
      and plain_arrow () = Option.map (arrow (sigma, term)) (Shape.hom_of setting sigma term)
      and coerced_arrow () = coerced typed_arrow
      and object_ () =
        match if Option.has_some setting.lifting then Reader.as_object store term else None with
        | Some a -> Some (answer (snapshot t sigma) "object" [ ("object", `Int a.object_id) ])
        | None -> coerced typed_object
      in
      let ways, wanted =
        match expect with
        | Some `Object -> ([ object_ ], "an object of a category")
        | Some `Arrow -> ([ plain_arrow; coerced_arrow ], "a morphism")
        | Some _ -> ([ statement; fact ], "an equation between morphisms or a proof of one")
        | None ->
            ( [ plain_arrow; statement; fact; coerced_arrow; object_ ],
              "an object, a morphism or an equation between morphisms" )
      in
      match List.find_map (fun way -> way ()) ways with
      | Some answer -> answer
      | None -> fail Pp.(has_type t sigma term ++ str ", so it is not " ++ str wanted ++ str "."))
