open EConstr

type t = { setting : Shape.setting; named : Using.t; count : int; stand_in : constr  (** Of type [forall P, P]. *) }

let opened (setting : Shape.setting) sigma (named : Using.t) =
  let sigma, term = named.interpret setting.env sigma in
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ setting sigma ~deeply:true term in
  let stated (proof, _) =
    (proof, Reductionops.nf_beta setting.env sigma (Retyping.get_type_of setting.env sigma proof))
  in
  (sigma, List.map stated conclusions)

let set_aside (setting : Shape.setting) sigma named =
  let count = List.length (snd (opened setting sigma named)) in
  let sigma, sort = Evarutil.new_Type sigma in
  let anything = Compat.product (Anonymous, sort, mkRel 1) in
  let sigma, stand_in = Evarutil.new_evar ~typeclass_candidate:false setting.env sigma anything in
  (sigma, { setting; named; count; stand_in })

let equations { setting; named; count; stand_in } =
  let interpret number _ sigma =
    let sigma, conclusions = opened setting sigma named in
    (sigma, mkApp (stand_in, [| snd (List.nth conclusions number) |]))
  in
  List.init count (fun number -> { named with interpret = interpret number })

let restore { setting; named; stand_in; _ } before proof : Certificate.proof =
  let env = setting.env and key = fst (destEvar before stand_in) in
  let sigma = ref before and proved = ref [] in
  let prove instance =
    let opened, conclusions = opened setting !sigma named in
    let fits (proof, statement) =
      Fuel.attempt Written.instance_fuel @@ fun () ->
      (Evarconv.solve_unif_constraints_with_heuristics env (Evarconv.unify_delay env opened statement instance), proof)
    in
    match List.find_map fits conclusions with
    | Some (filled, proof) ->
        sigma := filled;
        proved := (instance, proof) :: !proved;
        proof
    | None -> CErrors.user_err (Pp.str ("Coq cannot type the instance of " ^ named.name ^ " that matches."))
  in
  let rec replace term =
    match kind before term with
    | App (head, [| instance |]) when isEvar before head && Evar.equal key (fst (destEvar before head)) -> (
        match List.find_opt (fun (known, _) -> eq_constr before known instance) !proved with
        | Some (_, proof) -> proof
        | None -> prove instance)
    | Evar _ -> term
    | _ -> map before replace term
  in
  let term = replace proof in
  let is_new evar = not (Evd.mem before evar) in
  let sigma = Typeclasses.resolve_typeclasses ~filter:(fun evar _ -> is_new evar) ~fail:false env !sigma in
  let needed = Telescope.evars (Snapshots.start env before) sigma (List.map snd !proved) in
  let settle evar _ sigma =
    if is_new evar || Evar.equal evar key then
      let sigma = Evd.remove_future_goal sigma evar in
      if Evar.Set.mem evar needed then sigma else Evd.remove sigma evar
    else sigma
  in
  let term = Evarutil.nf_evar sigma term and goals = Evar.Set.elements needed in
  { sigma = Proofview.Unsafe.mark_as_goals (Evd.fold_undefined settle sigma sigma) goals; term; goals }
