open Names

let command kind find declare locality qualid =
  let fields = Fuel.metered (fun () -> find (Smartlocate.global_with_alias qualid)) in
  let written =
    List.map (fun (field, name) -> (Id.of_string field, Nametab.shortest_qualid_of_global Id.Set.empty name)) fields
  in
  let print (field, name) = Pp.(str "(" ++ Id.print field ++ str " := " ++ Libnames.pr_qualid name ++ str ")") in
  declare locality written;
  Feedback.msg_notice Pp.(hov 2 (str ("Diagram " ^ kind) ++ spc () ++ prlist_with_sep spc print written ++ str "."))

let category = command "Category" Infer_category.fields Commands.category
let functor_ = command "Functor" Infer_functor.fields Commands.functor_
let monoidal = command "Monoidal" Infer_monoidal.fields (fun locality -> Strict_signature.declare locality Monoidal)
