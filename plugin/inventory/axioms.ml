open Names
module Set = CString.Set

let of_global =
  Globals.memoize @@ fun of_global global ->
  let union globals = List.fold_left (fun all other -> Set.union all (of_global other)) Set.empty globals in
  let with_unchecked (flags : Declarations.typing_flags) axioms =
    let axioms = if flags.check_universes then axioms else Set.add "Type : Type" axioms in
    if flags.check_guarded && flags.check_positive then axioms else Set.add (Globals.name global) axioms
  in
  match global with
  | VarRef _ -> union (Globals.mentioned (Option.List.cons (Globals.transparent_body global) []))
  | ConstRef constant -> (
      let declared = Global.lookup_constant constant in
      match Global.body_of_constant_body Library.indirect_accessor declared with
      | None -> Set.singleton (Globals.name global)
      | Some (body, _, _) -> with_unchecked declared.const_typing_flags (union (Globals.mentioned [ body ])))
  | IndRef (block, 0) ->
      let is_outside : GlobRef.t -> bool = function
        | IndRef (other, _) -> not (MutInd.UserOrd.equal other block)
        | _ -> true
      in
      let types = List.map Globals.type_of (global :: Globals.constructors block) in
      with_unchecked (Global.lookup_mind block).mind_typing_flags
        (union (List.filter is_outside (Globals.mentioned types)))
  | IndRef (block, _) | ConstructRef ((block, _), _) -> of_global (IndRef (block, 0))
