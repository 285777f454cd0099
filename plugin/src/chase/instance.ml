open EConstr

type t = { property : Property.t; term : constr; inputs : (Evar.t * types) list; premises : (Evar.t * types) list }

let quantified (store : Store.t) sigma term = Property.quantified store.setting ~before:(Store.sigma store) sigma term

let ends ({ setting; _ } as store : Store.t) ({ sigma; term; _ } : Property.t) = function
  | `Input -> List.find_map (fun (_, typ) -> Shape.hom setting sigma typ) (quantified store sigma term)
  | `Result -> (
      let typ = Retyping.get_type_of setting.env sigma term in
      let contents = Option.default typ (Truncation.contents setting sigma typ) in
      match Generic.arrows setting (Generic.make ~laws:`Whole setting sigma contents) with
      | (_, hom) :: _ -> Some hom
      | [] -> None)

let takes_arrows store ({ sigma; term; _ } as property : Property.t) =
  let determined =
    match ends store property `Result with
    | Some { source; target; _ } -> List.map fst (quantified store sigma source @ quantified store sigma target)
    | None -> []
  in
  List.exists
    (fun (evar, typ) -> Option.has_some (Shape.hom store.setting sigma typ) && not (List.mem evar determined))
    (quantified store sigma term)

let at ({ setting; snapshots; _ } as store : Store.t) ({ sigma; _ } as property : Property.t) (hom : Shape.hom option)
    ~source ~target =
  let is_ground term = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term) in
  (* A unification that fails is slow, so most are ruled out by the numbers and the heads. *)
  let may_fit (hom : Shape.hom) (pattern, (a : Store.obj)) =
    let is_known = is_ground hom.family in
    if is_known && Store.category store hom != a.category then false
    else if is_known && is_ground pattern then Store.obj store a.category pattern == a
    else isEvar sigma pattern || Symbol.of_term sigma pattern = Symbol.of_term sigma a.value
  in
  let pairs =
    match hom with
    | None -> []
    | Some hom ->
        List.filter_map
          (fun (pattern, a) -> Option.map (fun a -> (pattern, a)) a)
          [ (hom.source, source); (hom.target, target) ]
  in
  let unified sigma () =
    let unify sigma (pattern, (a : Store.obj)) =
      let unify = Snapshots.unify snapshots setting.env sigma and type_of = Retyping.get_type_of setting.env sigma in
      match kind sigma pattern with
      | _ when is_ground pattern -> sigma
      (* Between two evars, Coq may pick the one that is not to be filled, and give up. *)
      | Evar (evar, _) when isEvar sigma a.value && Snapshots.is_new snapshots evar ->
          Evd.define evar a.value (unify (type_of a.value) (type_of pattern))
      | _ -> unify pattern a.value
    in
    let sigma = List.fold_left unify sigma pairs in
    Snapshots.find_instances snapshots setting.env (Snapshots.solve_constraints snapshots setting.env sigma)
  in
  if not (Option.cata (fun hom -> List.for_all (may_fit hom) pairs) true hom) then None
  else
    let has_evars (_, (a : Store.obj)) = Termops.occur_existential (Store.sigma store) a.value in
    let current =
      (if List.exists has_evars pairs then Snapshots.catch_up else Snapshots.with_universes) snapshots sigma
    in
    Option.bind (Fuel.attempt Limits.unification_fuel (unified current)) @@ fun sigma ->
    let term = Evarutil.nf_evar sigma property.term in
    let is_input (_, typ) =
      Option.has_some (Shape.hom setting sigma typ) && CList.is_empty (quantified store sigma typ)
    in
    let inputs, premises = List.partition is_input (quantified store sigma term) in
    let is_premise (_, typ) =
      Goal.is_commutation setting sigma typ
      && List.for_all (fun (evar, _) -> List.mem_assoc evar inputs) (quantified store sigma typ)
    in
    if List.for_all is_premise premises then (
      Snapshots.absorb snapshots sigma;
      Some { property; term; inputs; premises })
    else None

let written ({ setting; snapshots; _ } as store : Store.t) text =
  let refuse sigma before typ after =
    let typ = Describe.one_line (Printer.pr_leconstr_env setting.env sigma typ) in
    CErrors.user_err (Pp.strbrk (before ^ typ ^ after))
  in
  let rec saturate sigma term =
    let typ = Reductionops.nf_beta setting.env sigma (Retyping.get_type_of setting.env sigma term) in
    match Goal.form setting sigma typ with
    | Product when Option.is_empty (Shape.hom setting sigma typ) -> (
        match destProd sigma (Shape.reduce setting sigma typ) with
        | _, domain, _ when Goal.is_commutation setting sigma domain ->
            let sigma, premise = Evarutil.new_evar ~typeclass_candidate:false setting.env sigma domain in
            saturate sigma (mkApp (term, [| premise |]))
        | _ when Goal.is_law setting sigma typ -> (sigma, term, typ)
        | _, domain, _ -> refuse sigma "It takes a further argument, of type " domain ".")
    | _ -> (sigma, term, typ)
  in
  let sigma, term = Written.interpret setting.env (Store.sigma store) text in
  let sigma, term, typ = saturate sigma term in
  let premises = quantified store sigma term in
  let check (_, typ) =
    if not (Goal.is_commutation setting sigma typ) then refuse sigma "Nothing determines its argument of type " typ "."
  in
  List.iter check premises;
  Snapshots.absorb snapshots sigma;
  let result : Property.result = if Option.has_some (Shape.hom setting sigma typ) then Arrow else Record in
  { property = { name = text; sigma; term; result }; term; inputs = []; premises }

let equal a b =
  let outline { term; inputs; premises; _ } =
    Unsafe.to_constr (Generic.replace (List.map (fun (evar, _) -> (evar, mkProp)) (inputs @ premises)) term)
  in
  a.property == b.property && Constr.eq_constr_nounivs (outline a) (outline b)
