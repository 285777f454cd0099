open EConstr

let sources sigma term =
  let found = ref [] in
  let note part =
    if Vars.closed0 sigma part && not (List.exists (eq_constr sigma part) !found) then found := part :: !found
  in
  let rec visit term =
    let head, args = Compat.decompose_app sigma term in
    (match (kind sigma head, Compat.projection sigma head) with
    | _, Some (_, record) -> note record
    | Const (constant, _), _ when Coercionops.coercion_exists (ConstRef constant) ->
        let at = (Coercionops.coercion_info (ConstRef constant)).coe_param in
        if at < Array.length args then note args.(at)
    | _ -> ());
    iter sigma visit term
  in
  visit term;
  List.rev !found

let to_type env snapshots sigma term wanted =
  let unify = Snapshots.unify snapshots env in
  let rec saturate sigma applied count =
    let _, domain, _ = destProd sigma (Reductionops.whd_all env sigma (Retyping.get_type_of env sigma applied)) in
    if count = 0 then (sigma, applied, domain)
    else
      let sigma, evar = Compat.new_evar env sigma domain in
      saturate sigma (mkApp (applied, [| evar |])) (count - 1)
  in
  let apply (sigma, term) (coercion : Coercionops.coe_info_typ) =
    let sigma, head = Evd.fresh_global env sigma coercion.coe_value in
    let sigma, partial, domain = saturate sigma head coercion.coe_param in
    (unify sigma (Retyping.get_type_of env sigma term) domain, mkApp (partial, [| term |]))
  in
  let class_of typ = snd (Coercionops.class_of env sigma typ) in
  try
    let source, target = (class_of (Retyping.get_type_of env sigma term), class_of wanted) in
    let path =
      if Coercionops.cl_typ_eq source target then [] else Coercionops.lookup_path_between_class (source, target)
    in
    let sigma, term = List.fold_left apply (sigma, term) path in
    Some (unify sigma (Retyping.get_type_of env sigma term) wanted, term)
  with e when CErrors.noncritical e -> None

let respelled env snapshots term =
  let sigma = Snapshots.sigma snapshots in
  let rec records term =
    match Compat.projection sigma (Reduce.uncoerced sigma term) with
    | Some (_, record) -> records record @ [ record ]
    | None -> []
  in
  let coerced record =
    match to_type env snapshots sigma record (Retyping.get_type_of env sigma term) with
    | Some (after, found) ->
        let found = Evarutil.nf_evar after found in
        let is_closed = Evar.Set.is_empty (Snapshots.new_evars snapshots after found) in
        if is_closed then Snapshots.absorb snapshots after;
        if is_closed && Snapshots.convertible snapshots found term then Some found else None
    | None -> None
  in
  Option.default term (List.find_map coerced (records term))
