open EConstr

type field = { evar : Evar.t; term : constr; name : Names.Id.t option }
type tree = Field of field | Record of tree list
type t = { sigma : Evd.evar_map; term : constr; tree : tree }

let deepest = 12

let saturate ?(typeclass_candidate = false) env sigma term =
  let rec from sigma term typ evars =
    match kind sigma typ with
    | Prod (_, domain, rest) ->
        (* In a conjunction, the type of the second field would seem to depend on the first. *)
        let domain = Reductionops.nf_beta env sigma domain in
        let sigma, evar =
          if typeclass_candidate then Compat.new_evar env sigma domain
          else Evarutil.new_evar ~typeclass_candidate env sigma domain
        in
        from sigma (mkApp (term, [| evar |])) (Vars.subst1 evar rest) (evar :: evars)
    | LetIn (_, value, _, rest) -> from sigma term (Vars.subst1 value rest) evars
    | _ -> (sigma, Reductionops.whd_beta env sigma term, typ, List.rev evars)
  in
  from sigma term (Retyping.get_type_of env sigma term) []

let rec projected sigma term =
  let term = map sigma (projected sigma) term in
  match Compat.projection sigma term with
  | Some (p, record) -> (
      match Compat.decompose_app sigma record with
      | head, args when isConstruct sigma head -> args.(Names.Projection.npars p + Names.Projection.arg p)
      | _ -> term)
  | None -> term

let type_of env sigma { evar; _ } = projected sigma (Reductionops.nf_beta env sigma (Compat.evar_type sigma evar))

(** The one constructor of a record type, applied to its parameters. *)
let constructor (setting : Shape.setting) sigma typ =
  match Goal.form setting sigma typ with
  | Record constructor ->
      let head, parameters = Compat.decompose_app sigma (Shape.reduce setting sigma typ) in
      Some (mkApp (mkConstructU (constructor, snd (destInd sigma head)), parameters))
  | _ -> None

let bound_name sigma term =
  let of_family family =
    match kind sigma family with Lambda ({ binder_name = Name id; _ }, _, _) -> Some id | _ -> None
  in
  List.find_map of_family (Array.to_list (snd (Compat.decompose_app sigma term)))

let introduced (setting : Shape.setting) sigma typ lemma =
  let env = setting.env and snapshots = Snapshots.start setting.env sigma in
  let { Roles.sigma; term; _ } = Roles.of_reference env sigma lemma in
  let sigma, term, conclusion, evars = saturate env sigma term in
  let is_truncation typ = Option.has_some (Truncation.contents setting sigma typ) in
  let has_head typ = Symbol.of_term sigma typ = Symbol.of_term sigma conclusion in
  let is_promising =
    if is_truncation conclusion then is_truncation typ
    else List.exists has_head (typ :: Reduce.until has_head env sigma typ)
  in
  if not is_promising then None
  else
    Fuel.attempt Limits.unification_fuel @@ fun () ->
    let sigma = Snapshots.solve_constraints snapshots env (Snapshots.unify snapshots env sigma conclusion typ) in
    (sigma, term, List.filter (isEvar sigma) evars)

let make ?(introductions = []) ~laws (setting : Shape.setting) sigma typ =
  let env = setting.env in
  let rec expand depth sigma name term =
    let field = { evar = fst (destEvar sigma term); term; name } in
    let typ = type_of env sigma field in
    let is_whole =
      depth = deepest || isProd sigma typ
      || Option.has_some (Shape.hom setting sigma typ)
      || Option.has_some (Shape.equation setting sigma typ)
      || (laws = `Whole && Goal.is_law setting sigma typ)
    in
    let by_constructor applied =
      let sigma, term, _, evars = saturate env sigma applied in
      (sigma, term, evars, bound_name sigma term)
    in
    let opened =
      if is_whole then None
      else
        match List.find_map (introduced setting sigma typ) introductions with
        | None -> Option.map by_constructor (constructor setting sigma typ)
        | Some (sigma, term, evars) -> Some (sigma, term, evars, None)
    in
    match opened with
    | None -> (sigma, Field field)
    | Some (sigma, value, evars, first) ->
        let names = List.mapi (fun at _ -> if at = 0 then first else None) evars in
        let sigma, trees = CList.fold_left2_map (expand (depth + 1)) (Evd.define field.evar value sigma) names evars in
        (sigma, Record trees)
  in
  let sigma, term = Evarutil.new_evar ~typeclass_candidate:false env sigma typ in
  let sigma, tree = expand 0 sigma None term in
  { sigma; term = Evarutil.nf_evar sigma term; tree }

let fields { tree; _ } =
  let rec of_tree = function Field field -> [ field ] | Record trees -> List.concat_map of_tree trees in
  of_tree tree

let arrows (setting : Shape.setting) ({ sigma; _ } as generic) =
  let with_hom field =
    Option.map (fun hom -> (field, hom)) (Shape.hom setting sigma (type_of setting.env sigma field))
  in
  List.filter_map with_hom (fields generic)

let rec first_field (setting : Shape.setting) sigma written =
  let typ = Shape.reduce setting sigma written in
  if Option.has_some (Shape.hom setting sigma typ) then `Arrow
  else if Option.has_some (Shape.equation setting sigma typ) then `Statement
  else
    match (kind sigma typ, constructor setting sigma typ) with
    | Sort _, _ -> `Structure
    | Prod (_, domain, rest), _ -> (
        match Truncation.contents setting sigma written with
        | Some contents -> first_field setting sigma contents
        | None -> (
            let sigma, evar = Evarutil.new_evar setting.env sigma domain in
            match first_field setting sigma (Vars.subst1 evar rest) with
            | `Structure -> `Structure
            | `Object
              when not
                     (isInd sigma
                        (fst (Compat.decompose_app sigma (Shape.reduce setting sigma (Vars.subst1 evar rest))))) ->
                `Structure
            | _ -> `Statement))
    | _, Some applied -> (
        match kind sigma (Retyping.get_type_of setting.env sigma applied) with
        | Prod (_, field, _) -> first_field setting sigma field
        | _ -> `Statement)
    | _ -> `Object

let replace values term =
  let rec visit term =
    match Constr.kind term with
    | Evar (evar, _) when List.mem_assoc evar values -> Unsafe.to_constr (List.assoc evar values)
    | _ -> Constr.map visit term
  in
  if CList.is_empty values then term else of_constr (visit (Unsafe.to_constr term))
