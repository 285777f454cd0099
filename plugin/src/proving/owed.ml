open EConstr

(** The evars of the terms that are not in [before], each with an occurrence, after those that its type mentions. *)
let occurring ~before sigma terms =
  let rec visit found term =
    match kind sigma term with
    | Evar (evar, _) when Evd.mem before evar || List.mem_assoc evar found -> found
    | Evar (evar, _) -> (evar, term) :: visit found (Compat.evar_type sigma evar)
    | _ -> fold sigma visit found term
  in
  List.rev (List.fold_left visit [] terms)

let left_over ~before ({ sigma; term; goals } : Certificate.proof) =
  let is_accounted_for evar _ = Evd.mem before evar || List.mem evar goals in
  if Evar.Map.for_all is_accounted_for (Evd.undefined_map sigma) then []
  else
    (* The proof may have filled an evar of the goal with a term that has new ones. *)
    let others = List.map (Compat.evar_type sigma) goals @ Snapshots.filled ~before sigma in
    List.filter (fun (evar, _) -> not (List.mem evar goals)) (occurring ~before sigma (term :: others))

(** The states in which this evar is filled, and no other. *)
let fillings (store : Store.t) sigma (evar, occurrence) =
  Snapshots.with_only_new store.snapshots sigma evar @@ fun () ->
  Completion.complete store ~witnesses:(Declared.witnesses ()) sigma occurrence
  |> List.filter_map (fun (sigma, premises) -> if CList.is_empty premises then Some sigma else None)

let discharge (store : Store.t) ~before (proof : Certificate.proof) =
  let owed = left_over ~before proof in
  let fill ((evar, _) as one) sigma =
    let mentions other =
      Evd.is_undefined sigma other
      && Evar.Set.mem evar (Evarutil.undefined_evars_of_term sigma (Compat.evar_type sigma other))
    in
    let is_about_an_arrow () =
      let args = snd (Compat.decompose_app sigma (Compat.evar_type sigma evar)) in
      Array.exists (fun arg -> Option.has_some (Shape.hom_of store.setting sigma arg)) args
    in
    (* Filling one that another goal mentions changes that goal, so there must be nothing to choose. *)
    match (fillings store sigma one, List.exists mentions (proof.goals @ List.map fst owed)) with
    | filled :: _, false -> filled
    | [ filled ], true when is_about_an_arrow () -> filled
    | _ -> sigma
  in
  let proof = { proof with sigma = List.fold_right fill owed proof.sigma } in
  (proof, if CList.is_empty owed then [] else List.map fst (left_over ~before proof))

let describe (store : Store.t) sigma =
  let setting = store.setting in
  Json.list @@ fun evar ->
  let typ = Evarutil.nf_evar sigma (Compat.evar_type sigma evar) in
  let is_object (c : Store.category) = Symbol.of_term sigma (Laws.object_type c.laws) = Symbol.of_term sigma typ in
  let kind =
    match Shape.equation setting sigma typ with
    | Some { within = Some _; _ } -> "equation"
    | _ when Option.has_some (Shape.hom setting sigma typ) -> "arrow"
    | _ -> if List.exists is_object (Store.categories store) then "object" else "condition"
  in
  Json.tagged kind
    [
      ("name", Json.option (fun id -> `String (Names.Id.to_string id)) (Compat.evar_name sigma evar));
      ("statement", `String (Describe.one_line (Printer.pr_leconstr_env setting.env sigma typ)));
    ]
