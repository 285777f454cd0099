open EConstr

let deepest = 4
let type_of (setting : Shape.setting) sigma term = Retyping.get_type_of setting.env sigma term

let typed (setting : Shape.setting) sigma h ~domain ~range =
  let typ = Compat.product (Anonymous, domain, range) in
  Fuel.attempt Limits.typing_fuel (fun () -> (Typing.check setting.env sigma h typ, mkCast (h, DEFAULTcast, typ)))

let apply ({ setting; snapshots; _ } : Store.t) sigma h e =
  let env = setting.env and equation = Shape.reduce setting sigma (type_of setting sigma e) in
  let has_equality (category : Structure.category) =
    match destRef sigma (fst (Compat.decompose_app sigma equation)) with
    | head, _ -> Names.GlobRef.CanOrd.equal head category.equality
    | exception Constr.DestKO -> false
  in
  let rec applied sigma term typ =
    match kind sigma typ with
    | Prod (_, domain, rest) ->
        let given value typ = (Snapshots.unify snapshots env sigma typ domain, value) in
        let sigma, argument =
          if isProd sigma domain then given h (type_of setting sigma h)
          else if isProd sigma rest then Evarutil.new_evar env sigma domain
          else given e equation
        in
        applied sigma (mkApp (term, [| argument |])) (Vars.subst1 argument rest)
    | _ -> (sigma, Evarutil.nf_evar sigma term)
  in
  let by law =
    Fuel.attempt Limits.typing_fuel @@ fun () ->
    let sigma, term = Evd.fresh_global env sigma law in
    applied sigma term (type_of setting sigma term)
  in
  List.find_map by
    (List.concat_map
       (fun (c : Structure.category) -> c.law "congruence")
       (List.filter has_equality setting.declared.categories))

let components (store : Store.t) sigma proof =
  let setting = store.setting in
  let env = setting.env and x = Names.Id.of_string "x" in
  let rec from depth sigma proof =
    match Compat.decompose_app sigma (Shape.reduce setting sigma (type_of setting sigma proof)) with
    | _, [| carrier; _; _ |] ->
        let through sigma body =
          match apply store sigma (Compat.lambda (Name x, carrier, body)) proof with
          | Some (sigma, proof) -> from (depth + 1) sigma proof
          | None -> []
        in
        let is_independent field =
          let env =
            push_rel
              (LocalAssum
                 ( (match destLambda sigma (Compat.lambda (Name x, carrier, field)) with binder, _, _ -> binder),
                   carrier ))
              env
          in
          Vars.noccurn sigma 1 (Reductionops.nf_beta env sigma (Retyping.get_type_of env sigma field))
        in
        let deeper =
          match
            if depth = deepest then None
            else Fuel.attempt Limits.typing_fuel (fun () -> Compat.reduce_except [] env sigma carrier)
          with
          | None -> []
          | Some unfolded -> (
              match kind sigma (fst (Compat.decompose_app sigma unfolded)) with
              | Ind (ind, _) ->
                  List.concat_map (through sigma)
                    (List.filter is_independent (Option.default [] (Compat.fields env ind (mkRel 1))))
              | Prod (_, domain, _) ->
                  let sigma, point = Evarutil.new_evar env sigma domain in
                  through sigma (mkApp (mkRel 1, [| point |]))
              | _ -> [])
        in
        if depth > 0 && Option.has_some (Shape.hom setting sigma carrier) then (sigma, proof) :: deeper else deeper
    | _ -> []
  in
  from 0 sigma proof

let of_leibniz (store : Store.t) sigma proof =
  let setting = store.setting in
  let rec instance sigma proof typ =
    let typ = Shape.reduce setting sigma typ in
    let head, args = Compat.decompose_app sigma typ in
    match (kind sigma head, args) with
    | Prod (_, domain, rest), _ ->
        let sigma, evar = Evarutil.new_evar setting.env sigma domain in
        instance sigma (mkApp (proof, [| evar |])) (Vars.subst1 evar rest)
    | Ind (ind, _), [| carrier; left; right |] when Coqlib.check_ind_ref "core.eq.type" ind -> (
        match Shape.hom setting sigma carrier with
        | Some hom
          when Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma hom.family)
               && not (Names.GlobRef.CanOrd.equal hom.structure.equality (IndRef ind)) ->
            let laws = (Store.category store hom).laws and ends = [ hom.source; hom.target ] in
            let motive = Compat.lambda (Anonymous, carrier, Laws.equation laws (ends @ [ left; mkRel 1 ])) in
            let same = Laws.law laws Reflexivity (ends @ [ left ]) in
            let sigma, rect =
              Evd.fresh_global setting.env (Snapshots.catch_up store.snapshots sigma) (Coqlib.lib_ref "core.eq.rect")
            in
            Some (sigma, mkApp (rect, [| carrier; left; motive; same; right; proof |]))
        | _ -> None)
    | _ -> None
  in
  instance sigma proof (type_of setting sigma proof)
