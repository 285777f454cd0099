open Names
module Declaration = Context.Named.Declaration

let undeclared () =
  match Global.named_context () with
  | [] -> Id.Set.empty
  | section -> (
      match Compat.declared_variables () with
      | None -> Id.Set.empty
      | Some declared ->
          (* A local definition comes with the variables that it is made of. *)
          let add declaration refused =
            let id = Declaration.get_id declaration in
            let mentions term = not (Id.Set.disjoint refused (Environ.global_vars_set (Global.env ()) term)) in
            if
              Id.Set.mem id declared
              || (Declaration.is_local_def declaration && not (Declaration.exists mentions declaration))
            then refused
            else Id.Set.add id refused
          in
          List.fold_right add section Id.Set.empty)

let usable env =
  let refused = undeclared () in
  List.filter (fun declaration -> not (Id.Set.mem (Declaration.get_id declaration) refused)) (EConstr.named_context env)

let allows env =
  let refused = undeclared () in
  fun reference -> Id.Set.is_empty refused || Id.Set.disjoint refused (Environ.vars_of_global env reference)

let lemma_name env reference =
  let hypotheses = Environ.ids_of_named_context_val (Environ.named_context_val env) in
  Libnames.string_of_qualid (Nametab.shortest_qualid_of_global hypotheses reference)
