open Names
open EConstr

let rec introduced (setting : Shape.setting) sigma typ =
  match kind sigma typ with
  | Prod (_, domain, rest) ->
      let setting, variable = Goal.assume setting domain in
      introduced setting sigma (Vars.subst1 variable rest)
  | _ -> (setting, typ)

let undeclared (setting : Shape.setting) sigma typ =
  let setting, statement = introduced setting sigma typ in
  let is_declared name =
    List.exists
      (fun (c : Structure.category) -> GlobRef.CanOrd.equal c.compose.reference name)
      setting.declared.categories
  in
  let is_global = function
    | GlobRef.VarRef id -> Termops.mem_named_context_val id (Global.named_context_val ())
    | _ -> true
  in
  let is_composition name = is_global name && (not (is_declared name)) && Option.has_some (Homs.of_composition name) in
  match List.rev (Array.to_list (snd (Compat.decompose_app sigma statement))) with
  | right :: left :: _ when not (Goal.is_commutation setting sigma statement) ->
      List.find_opt is_composition (List.filter_map (Head.reference sigma) [ left; right ])
  | _ -> None

let advice ({ setting; sigma; statement; _ } : Goal.t) =
  let setting, conclusion = introduced setting sigma statement in
  let hypotheses = List.map Context.Named.Declaration.get_type (named_context setting.env) in
  let sentence name =
    Printf.sprintf "If %s is the composition of a category, put \"Diagram Infer Category %s.\" before this proof." name
      name
  in
  if Goal.is_commutation setting sigma conclusion then None
  else
    List.find_map (undeclared setting sigma) (conclusion :: hypotheses)
    |> Option.map (fun name ->
        sentence (Libnames.string_of_qualid (Nametab.shortest_qualid_of_global Id.Set.empty name)))
