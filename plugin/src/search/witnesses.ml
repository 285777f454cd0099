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

let rec conclusion sigma typ =
  match kind sigma typ with Prod (_, _, rest) | LetIn (_, _, _, rest) -> conclusion sigma rest | _ -> typ

let deepest = 3

let mentioned (setting : Shape.setting) sigma term =
  let found = ref Names.Cmap_env.empty in
  let rec is_hom unfoldings typ =
    Homs.any (Structure.homs setting.declared.categories) Evd.empty typ
    ||
    match kind sigma (fst (Compat.decompose_app sigma typ)) with
    | Const instance when unfoldings > 0 ->
        let rec body term =
          match kind sigma term with Lambda (_, _, inner) -> body inner | _ -> conclusion sigma term
        in
        Option.cata
          (fun value -> is_hom (unfoldings - 1) (body value))
          false
          (Compat.definition setting.env sigma instance)
    | _ -> false
  in
  let rec visit depth term =
    let follow = if depth < deepest then Option.iter (visit (depth + 1)) else ignore in
    match kind sigma term with
    | Const ((constant, _) as instance) when not (Names.Cmap_env.mem constant !found) ->
        let typ = conclusion sigma (of_constr (Compat.constant_type setting.env constant)) in
        found := Names.Cmap_env.add constant (Symbol.of_term sigma typ) !found;
        if is_hom 1 typ then follow (Compat.definition setting.env sigma instance)
    | Var id -> follow (Context.Named.Declaration.get_value (lookup_named id setting.env))
    | _ -> iter sigma (visit depth) term
  in
  visit 0 term;
  fun head ->
    let add constant concluded all = if concluded = Some head then Names.GlobRef.ConstRef constant :: all else all in
    Names.Cmap_env.fold add !found []

let conclude sigma (setting : Shape.setting) typ =
  let head = Symbol.of_term sigma (Reductionops.whd_beta setting.env sigma typ) in
  let concludes = function
    | Names.GlobRef.ConstRef constant ->
        let typ = conclusion sigma (of_constr (Compat.constant_type setting.env constant)) in
        Array.length (snd (Compat.decompose_app sigma typ)) = 1 && Symbol.of_term sigma typ = head
    | _ -> false
  in
  Option.has_some head && List.exists concludes (Declared.witnesses ())
