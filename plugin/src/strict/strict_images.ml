open EConstr

let computed snapshots (setting : Shape.setting) reader sigma (equation : Shape.equation) =
  let is_open term = not (Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term)) in
  let rec compute term =
    let opened =
      match Shape.morphism setting sigma term with
      | Image { argument; _ } when is_open argument ->
          let is_reached next = eq_constr sigma next argument || Strict_reader.is_operation reader sigma next in
          List.find_opt is_reached (Reduce.until is_reached setting.env sigma term)
      | _ -> None
    in
    match (opened, kind sigma term) with
    | Some next, _ -> compute next
    | None, App (head, args) when is_open term ->
        let arrows = List.map fst (Shape.arguments setting sigma term) in
        mkApp (head, Array.mapi (fun at arg -> if List.mem at arrows then compute arg else arg) args)
    | _ -> term
  in
  { equation with left = compute equation.left; right = compute equation.right }
