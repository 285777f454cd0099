open EConstr

(** The declared braiding at new evars, which are also returned, last first, with the hom that it lies in. *)
let opened (setting : Shape.setting) sigma reference =
  let rec apply sigma term evars =
    let typ = Retyping.get_type_of setting.env sigma term in
    match (Shape.hom setting sigma typ, kind sigma (Shape.reduce setting sigma typ)) with
    | Some hom, _ when List.length evars >= 2 -> Some (sigma, hom, evars)
    | _, Prod (_, domain, _) ->
        let sigma, evar = Compat.new_evar setting.env sigma domain in
        apply sigma (mkApp (term, [| evar |])) (evar :: evars)
    | _ -> None
  in
  let sigma, head = Evd.fresh_global setting.env sigma reference in
  Option.map (fun (sigma, hom, evars) -> (sigma, head, hom, CList.skipn 2 evars)) (apply sigma head [])

(** The braiding in this family of homs whose last parameter is the subject, or whose parameters are instances. *)
let braiding ({ setting; snapshots; _ } as store : Store.t) family reference subject =
  let unify = Snapshots.unify snapshots setting.env in
  Option.bind (opened setting (Store.sigma store) reference) @@ fun (sigma, head, hom, parameters) ->
  let given =
    match (subject, parameters) with
    | None, _ -> Some sigma
    | Some _, [] -> None
    | Some subject, last :: _ ->
        let type_of = Retyping.get_type_of setting.env sigma in
        (* A type that has no coercion is no class, so nothing coerces to it. *)
        let sigma, coerced =
          match Coerced.to_type setting.env snapshots sigma subject (type_of last) with
          | Some found -> found
          | None -> (unify sigma (type_of subject) (type_of last), subject)
        in
        Some (unify sigma coerced last)
  in
  Option.bind given @@ fun sigma ->
  let sigma = Snapshots.find_instances snapshots setting.env (unify sigma family hom.family) in
  let term = Evarutil.nf_evar sigma (applist (head, List.rev parameters)) in
  if Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term) then Some (sigma, term) else None

let seek (store : Store.t) homs (hom : Strict_homs.hom) =
  let parameters = Strict_homs.monoidal_parameters hom in
  let variables = List.map (fun d -> mkVar (Context.Named.Declaration.get_id d)) (named_context store.setting.env) in
  let subjects = List.rev parameters @ List.concat_map (Coerced.sources (Store.sigma store)) parameters @ variables in
  let is_found (fields : Fields.t) subject =
    let build () = braiding store (Laws.family hom.category.laws) (Option.get (fields "braiding")) subject in
    match Option.flatten (Fuel.attempt 5000 build) with
    | Some (sigma, term) ->
        Snapshots.absorb store.snapshots sigma;
        Strict_homs.is_symmetry homs hom fields term
    | None -> false
  in
  List.exists
    (fun fields -> List.exists (is_found fields) (List.map Option.make subjects @ [ None ]))
    (Strict_signature.symmetries ())
