open Names

let instance_fuel = 10_000

(** Some five seconds of work. *)
let typing_fuel = 500_000

let name_evar sigma (evar, id) =
  let bears other _ = Option.equal Id.equal (Compat.evar_name sigma other) (Some id) in
  if Evar.Map.exists bears (Evd.undefined_map sigma) then sigma else Compat.name_evar evar id sigma

(** Coq prints an anonymous evar under a name that it refuses to read. What we print must parse. *)
let name_printed_evars env sigma text =
  let mentioned evar _ found =
    if Option.has_some (Compat.evar_name sigma evar) then found
    else
      let id = Termops.evar_suggested_name env sigma evar in
      if CString.string_contains ~where:text ~what:("?" ^ Id.to_string id) then (evar, id) :: found else found
  in
  if String.contains text '?' then List.fold_left name_evar sigma (Evar.Map.fold mentioned (Evd.undefined_map sigma) [])
  else sigma

let interpret env ?typ ?(instances = true) sigma text =
  let sigma = name_printed_evars env sigma text in
  let expected_type = Option.cata (fun typ -> Pretyping.OfType typ) Pretyping.WithoutTypeConstraint typ in
  (* In Coq 8.16, [interp_open_constr] takes only a scope from the expected type, and does not check it. *)
  let written = Constrintern.intern_gen expected_type env sigma (Compat.parse_term text) in
  let understand use_typeclasses () =
    Pretyping.understand_tcc
      ~flags:{ Pretyping.all_no_fail_flags with use_typeclasses }
      env sigma ~expected_type written
  in
  let searched = if instances then Fuel.attempt instance_fuel (understand UseTC) else None in
  let sigma, term =
    match if Option.has_some searched then searched else Fuel.within typing_fuel (understand NoUseTC) with
    | Some found -> found
    | None -> CErrors.user_err (Pp.str "Coq takes too long to type this term. Give more of its arguments.")
  in
  let sigma = Evarconv.solve_unif_constraints_with_heuristics env sigma in
  (sigma, Evarutil.nf_evar sigma term)
