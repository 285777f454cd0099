open EConstr

type opened = {
  sigma : Evd.evar_map;
  binders : (Names.Name.t * constr) list;
  conclusions : (constr * Shape.equation) list;
}

(** It looks through three nested structures, or a conjunction four times as long. *)
let structure_depth = 4

let deepest = 3 * structure_depth

(** The fields of a conjunction that has no projections, such as a library's own. *)
let by_matching (setting : Shape.setting) sigma proof typ count =
  let whole = Names.Id.of_string "_diagram_whole" and names = List.init count (Printf.sprintf "x%d") in
  let env = Compat.assume whole typ setting.env in
  let field name =
    let text = Printf.sprintf "let (%s) := _diagram_whole in %s" (String.concat ", " names) name in
    match Constrintern.interp_open_constr env sigma (Compat.parse_term text) with
    | typed, term when not (Termops.occur_existential typed term && not (Termops.occur_existential sigma typ)) ->
        Some (Vars.subst1 proof (Compat.abstract typed [ whole ] (Evarutil.nf_evar typed term)))
    | _ -> None
    | exception e when CErrors.noncritical e -> None
  in
  List.filter_map field names

(** The standard library's pairs, by the names under which it registers them. *)
let registered = [ "core.and"; "core.prod"; "core.sig"; "core.sigT" ]

let registered_projections pair =
  List.filter_map
    (fun name -> if Coqlib.has_ref (pair ^ name) then Some (Coqlib.lib_ref (pair ^ name)) else None)
    [ ".proj1"; ".proj2" ]

let record_of sigma term =
  let head, args = Compat.decompose_app sigma term in
  let is_head reference =
    match destRef sigma head with
    | found, _ -> Names.GlobRef.CanOrd.equal found reference
    | exception Constr.DestKO -> false
  in
  match Compat.projection sigma head with
  | Some (_, record) -> Some record
  | None when Array.length args > 2 && List.exists is_head (List.concat_map registered_projections registered) ->
      Some args.(2)
  | None -> None

let components (setting : Shape.setting) sigma proof typ =
  let head, args = Compat.decompose_app sigma typ in
  match kind sigma head with
  | Ind (ind, instance) -> (
      let declaration, body = Inductive.lookup_mind_specif setting.env ind in
      let rec independent typ =
        match kind sigma typ with Prod (_, _, rest) -> Vars.noccurn sigma 1 rest && independent rest | _ -> true
      in
      let is_conjunction () =
        declaration.mind_nparams > 0
        && Array.length body.mind_consnames = 1
        && body.mind_nrealargs = 0
        && independent (Retyping.get_type_of setting.env sigma (mkApp (mkConstructU ((ind, 1), instance), args)))
      in
      match
        ( Compat.fields setting.env ind proof,
          List.find_opt (fun pair -> Coqlib.check_ind_ref (pair ^ ".type") ind) registered )
      with
      | Some fields, _ -> fields
      | None, Some pair when List.length (registered_projections pair) = 2 ->
          List.map (fun p -> mkApp (mkRef (p, instance), Array.append args [| proof |])) (registered_projections pair)
      | None, _ -> if is_conjunction () then by_matching setting sigma proof typ body.mind_consnrealargs.(0) else [])
  | _ -> []

let parts (setting : Shape.setting) sigma proof =
  let rec walk depth sigma proof written =
    let typ = Shape.reduce setting sigma written in
    let within =
      match kind sigma typ with
      | Prod (_, domain, rest) ->
          let sigma, evar = Compat.new_evar setting.env sigma domain in
          walk depth sigma (mkApp (proof, [| evar |])) (Vars.subst1 evar rest)
      | _ when depth = 2 -> []
      | _ ->
          let typed part =
            walk (depth + 1) sigma part
              (Reductionops.whd_beta setting.env sigma (Retyping.get_type_of setting.env sigma part))
          in
          List.concat_map typed (components setting sigma proof typ)
    in
    if isProd sigma written then within else (sigma, proof, written) :: within
  in
  walk 0 sigma proof (Retyping.get_type_of setting.env sigma proof)

let open_ (setting : Shape.setting) sigma ~deeply proof =
  let rec walk depth found proof written =
    let sigma = found.sigma in
    let typ = Shape.reduce setting sigma written in
    match (kind sigma typ, Shape.equation setting sigma typ) with
    | Prod (name, domain, rest), _ ->
        let sigma, evar = Compat.new_evar setting.env sigma domain in
        walk depth
          { found with sigma; binders = (name.binder_name, evar) :: found.binders }
          (mkApp (proof, [| evar |]))
          (Vars.subst1 evar rest)
    | _, Some equation -> { found with conclusions = (proof, equation) :: found.conclusions }
    | _ when depth >= deepest -> found
    | _ ->
        let typed part =
          (part, Reductionops.whd_beta setting.env sigma (Retyping.get_type_of setting.env sigma part))
        in
        (* The arrows of a category that is being defined are records, though their type is a hom. *)
        let typ =
          if deeply && depth = 0 && Option.has_some (Shape.hom setting sigma typ) then
            Option.default typ
              (Fuel.attempt Limits.typing_fuel (fun () -> Compat.reduce_except [] setting.env sigma typ))
          else typ
        in
        let parts = List.map typed (components setting sigma proof typ) in
        let is_structure =
          match parts with
          | (data, _) :: laws -> List.exists (fun (_, law) -> Termops.dependent sigma data law) laws
          | [] -> false
        in
        let spelled_out (_, typ) =
          match kind sigma (fst (Compat.decompose_app sigma typ)) with Prod _ | Ind _ -> true | _ -> false
        in
        let wanted = if deeply || not is_structure then parts else List.filter spelled_out (List.tl parts) in
        let depth = depth + if is_structure then structure_depth else 1 in
        List.fold_left (fun found (part, typ) -> walk depth found part typ) found wanted
  in
  let found = walk 0 { sigma; binders = []; conclusions = [] } proof (Retyping.get_type_of setting.env sigma proof) in
  { found with binders = List.rev found.binders; conclusions = List.rev found.conclusions }

let evars snapshots sigma terms =
  let rec add found term =
    let visit evar found =
      if Evar.Set.mem evar found then found else add (Evar.Set.add evar found) (Compat.evar_type sigma evar)
    in
    Evar.Set.fold visit (Snapshots.new_evars snapshots sigma term) found
  in
  List.fold_left add Evar.Set.empty terms

let premises setting sigma evars =
  let premise evar =
    match
      if Evd.is_undefined sigma evar then
        Shape.equation setting sigma (Evarutil.nf_evar sigma (Compat.evar_type sigma evar))
      else None
    with
    | Some ({ within = Some _; _ } as equation) -> Some (evar, equation)
    | _ -> None
  in
  List.filter_map premise evars
