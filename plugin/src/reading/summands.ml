open EConstr

let arities = [ ("sum", 2); ("negative", 1) ]

let operands sigma term =
  let args = Array.to_list (snd (Compat.decompose_app sigma term)) in
  let of_operation head (role, reference) =
    match List.assoc_opt role arities with
    | Some count when Names.GlobRef.CanOrd.equal head reference && count <= List.length args ->
        Some (CList.lastn count args)
    | _ -> None
  in
  Option.bind (Operation.reference_at_head sigma term) @@ fun head ->
  List.find_map (of_operation head) (Declared.operations ())

let rec compared (setting : Shape.setting) sigma ~otherwise a b =
  let unfolded term =
    List.find_map (operands sigma)
      (Reduce.until (fun next -> Option.has_some (operands sigma next)) setting.env sigma term)
  in
  let all = CList.for_all2eq (alike setting sigma) in
  match (operands sigma a, operands sigma b) with
  | None, None -> otherwise ()
  | Some xs, Some ys -> all xs ys
  | Some xs, None -> Option.cata (all xs) false (unfolded b)
  | None, Some ys -> Option.cata (all ys) false (unfolded a)

and alike setting sigma a b =
  let by_factors () =
    match (Shape.factors setting sigma a, Shape.factors setting sigma b) with
    | Some xs, Some ys -> CList.for_all2eq (alike setting sigma) xs ys
    | _ ->
        let x, y = (Reduce.fingerprint setting.env sigma a, Reduce.fingerprint setting.env sigma b) in
        x = y || x = 0 || y = 0
  in
  eq_constr sigma a b || compared setting sigma ~otherwise:by_factors a b

let may_convert setting sigma = compared setting sigma ~otherwise:(fun () -> true)
