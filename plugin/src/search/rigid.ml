open EConstr

let fuel terms =
  List.fold_left (fun nodes term -> nodes + Reduce.size ~most:Limits.largest_match term) 0 terms / Limits.nodes_per_fuel

let matches snapshots env sigma pattern term =
  let unify sigma pattern term = Snapshots.unify snapshots env sigma term pattern in
  let is_closed sigma term = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term) in
  (* Once the arguments before it are alike, an argument has the type that the pattern expects, up to universes. *)
  let argument sigma evar pattern term =
    if Environ.type_in_type env && Snapshots.is_new snapshots evar && is_closed sigma (Compat.evar_type sigma evar) then
      Evd.define evar term sigma
    else unify sigma pattern term
  in
  let arguments sigma pattern term =
    let (head, patterns), (other, terms) = (Compat.decompose_app sigma pattern, Compat.decompose_app sigma term) in
    let is_alike = isConst sigma head && eq_constr sigma head other && Array.length patterns = Array.length terms in
    if is_alike && not (is_closed sigma pattern) then Some (patterns, terms) else None
  in
  let rec matched sigma pattern term =
    if eq_constr sigma pattern term then sigma
    else
      match arguments sigma pattern term with
      | Some (patterns, terms) ->
          (* The last argument of a coercion says most. The earlier ones are its type, which [cbn] may have respelt. *)
          let last = CArray.last patterns and its = CArray.last terms in
          let sigma = if Option.has_some (arguments sigma last its) then matched sigma last its else sigma in
          if is_closed sigma pattern then sigma else CArray.fold_left2 part sigma patterns terms
      | None -> unify sigma pattern term
  and part sigma pattern term =
    match kind sigma pattern with Evar (evar, _) -> argument sigma evar pattern term | _ -> matched sigma pattern term
  in
  (* The terms may still convert with other arguments, as [F (G a)] does to [(G ∙ F) a]. *)
  try matched sigma pattern term
  with Pretype_errors.PretypeError _ as mismatch -> (
    match Fuel.attempt Limits.rigid_fuel (fun () -> unify sigma pattern term) with
    | Some sigma -> sigma
    | None -> raise mismatch)
