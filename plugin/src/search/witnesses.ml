open EConstr

let equations (setting : Shape.setting) =
  let is_equality head =
    List.exists (fun (c : Structure.category) -> Names.GlobRef.CanOrd.equal c.equality head) setting.declared.categories
  in
  let rec ends_in_equation typ =
    match kind Evd.empty typ with
    | Prod (_, _, rest) -> ends_in_equation rest
    | _ -> Option.cata is_equality false (Operation.reference_at_head Evd.empty typ)
  in
  List.filter
    (function
      | Names.GlobRef.ConstRef constant -> ends_in_equation (of_constr (Compat.constant_type setting.env constant))
      | _ -> false)
    (Declared.witnesses ())
