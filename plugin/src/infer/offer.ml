open Names
open EConstr

let rec introduced (setting : Shape.setting) sigma typ =
  match kind sigma typ with
  | Prod (_, domain, rest) ->
      let setting, variable = Goal.assume setting domain in
      introduced setting sigma (Vars.subst1 variable rest)
  | _ -> (setting, typ)

let is_global = function
  | GlobRef.VarRef id -> Termops.mem_named_context_val id (Global.named_context_val ())
  | _ -> true

let undeclared (setting : Shape.setting) sigma typ =
  let setting, statement = introduced setting sigma typ in
  let is_declared name =
    List.exists
      (fun (c : Structure.category) -> GlobRef.CanOrd.equal c.compose.reference name)
      setting.declared.categories
  in
  let is_composite term name hom =
    Option.has_some (Operation.split setting.env sigma (Structure.compose hom name) term)
  in
  let composition term =
    Option.filter
      (fun name ->
        is_global name
        && (not (is_declared name))
        && Option.cata (is_composite term name) false (Homs.of_composition name))
      (Head.reference sigma term)
  in
  match List.rev (Array.to_list (snd (Compat.decompose_app sigma statement))) with
  | right :: left :: _ when not (Goal.is_commutation setting sigma statement) ->
      List.find_map composition [ left; right ]
  | _ -> None

(** The constants that the statement applies, each with an application, but for the declared operations and the definitions that stand for one. *)
let unknown_operations (setting : Shape.setting) sigma statement =
  let is_declared = Shape.operation_at_head setting sigma in
  let is_known term = List.exists is_declared (term :: Reduce.until is_declared setting.env sigma term) in
  let seen = ref [] and found = ref [] and visited = Spellings.create 64 in
  let rec visit term =
    if isApp sigma term && not (Spellings.mem visited (Unsafe.to_constr term)) then (
      Spellings.add visited (Unsafe.to_constr term) ();
      (match Head.reference sigma term with
      | Some name when is_global name && not (List.exists (GlobRef.CanOrd.equal name) !seen) ->
          seen := name :: !seen;
          if not (is_known term) then found := (name, term) :: !found
      | _ -> ());
      Array.iter visit (snd (Compat.decompose_app sigma term)))
  in
  visit statement;
  List.rev !found

(** How much work the search for an offer may add to a failure. *)
let allowance = 20_000

let advice ({ setting; sigma; statement; _ } : Goal.t) =
  let setting, conclusion = introduced setting sigma statement in
  let hypotheses = List.map Context.Named.Declaration.get_type (named_context setting.env) in
  let offer role command =
    Option.map @@ fun reference ->
    let name = Libnames.string_of_qualid (Nametab.shortest_qualid_of_global Id.Set.empty reference) in
    Printf.sprintf "If %s is %s, put \"Diagram Infer %s %s.\" before this proof." name role command name
  in
  (* A whiskering also looks like a functor, so the tensor comes first. *)
  let of_operations () =
    let applied = unknown_operations setting sigma conclusion
    and global = Shape.setting (Global.env ()) setting.declared in
    let is_arrow (_, term) = Option.has_some (Shape.hom_of setting sigma term) in
    let arrows, others = List.partition is_arrow applied in
    match List.find_opt (Infer_monoidal.is_likely global) (List.map fst others) with
    | None ->
        offer "the map of a functor" "Functor" (List.find_opt (Infer_functor.is_likely global) (List.map fst arrows))
    | tensor -> offer "the tensor of a monoidal category" "Monoidal" tensor
  in
  let is_plain () = Strict_mentions.structure setting sigma conclusion = "none" in
  if Goal.is_commutation setting sigma conclusion then
    Option.flatten @@ Fuel.metered
    @@ fun () -> Fuel.attempt allowance (fun () -> if is_plain () then of_operations () else None)
  else
    offer "the composition of a category" "Category"
      (List.find_map (undeclared setting sigma) (conclusion :: hypotheses))
