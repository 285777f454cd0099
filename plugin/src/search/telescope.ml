open EConstr

type opened = {
  sigma : Evd.evar_map;
  binders : (Names.Name.t * constr) list;
  conclusions : (constr * Shape.equation) list;
}

let deepest = 3

let components (world : Shape.world) sigma proof typ =
  let head, args = Compat.decompose_app sigma typ in
  match kind sigma head with
  | Ind (ind, _) when Coqlib.check_ind_ref "core.and.type" ind ->
      let half name =
        mkApp
          ( UnivGen.constr_of_monomorphic_global world.env (Coqlib.lib_ref name) |> of_constr,
            Array.append args [| proof |] )
      in
      [ half "core.and.proj1"; half "core.and.proj2" ]
  | Ind (ind, _) -> Option.default [] (Compat.fields world.env ind proof)
  | _ -> []

let open_ (world : Shape.world) sigma ~thorough proof =
  let rec walk depth found proof written =
    let sigma = found.sigma in
    let typ = Shape.reduce world sigma written in
    match (kind sigma typ, Shape.equation world sigma typ) with
    | Prod (name, domain, rest), _ ->
        let sigma, evar = Compat.new_evar world.env sigma domain in
        walk depth
          { found with sigma; binders = (name.binder_name, evar) :: found.binders }
          (mkApp (proof, [| evar |]))
          (Vars.subst1 evar rest)
    | _, Some equation -> { found with conclusions = (proof, equation) :: found.conclusions }
    | _ when depth = deepest -> found
    | _ ->
        let typed part = (part, Reductionops.whd_beta world.env sigma (Retyping.get_type_of world.env sigma part)) in
        let parts = List.map typed (components world sigma proof typ) in
        let is_structure =
          match parts with
          | (data, _) :: laws -> List.exists (fun (_, law) -> Termops.dependent sigma data law) laws
          | [] -> false
        in
        let spelled_out (_, typ) =
          match kind sigma (fst (Compat.decompose_app sigma typ)) with Prod _ | Ind _ -> true | _ -> false
        in
        let wanted = if thorough || not is_structure then parts else List.filter spelled_out (List.tl parts) in
        List.fold_left (fun found (part, typ) -> walk (depth + 1) found part typ) found wanted
  in
  let found = walk 0 { sigma; binders = []; conclusions = [] } proof (Retyping.get_type_of world.env sigma proof) in
  { found with binders = List.rev found.binders; conclusions = List.rev found.conclusions }

let evars snapshots sigma terms =
  let rec add found term =
    let visit evar found =
      if Evar.Set.mem evar found then found else add (Evar.Set.add evar found) (Compat.evar_type sigma evar)
    in
    Evar.Set.fold visit (Snapshots.new_evars snapshots sigma term) found
  in
  List.fold_left add Evar.Set.empty terms

let premises world sigma evars =
  let premise evar =
    match
      if Evd.is_undefined sigma evar then
        Shape.equation world sigma (Evarutil.nf_evar sigma (Compat.evar_type sigma evar))
      else None
    with
    | Some ({ within = Some _; _ } as equation) -> Some (evar, equation)
    | _ -> None
  in
  List.filter_map premise evars
