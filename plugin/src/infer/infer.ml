open Names

let declared kind declare fields =
  let written =
    List.map (fun (field, name) -> (Id.of_string field, Nametab.shortest_qualid_of_global Id.Set.empty name)) fields
  in
  let print (field, name) = Pp.(str "(" ++ Id.print field ++ str " := " ++ Libnames.pr_qualid name ++ str ")") in
  declare written;
  Feedback.msg_notice Pp.(hov 2 (str ("Diagram " ^ kind) ++ spc () ++ prlist_with_sep spc print written ++ str "."))

let found find qualid = Fuel.metered (fun () -> find (Smartlocate.global_with_alias qualid))
let category locality qualid = declared "Category" (Commands.category locality) (found Infer_category.fields qualid)
let functor_ locality qualid = declared "Functor" (Commands.functor_ locality) (found Infer_functor.fields qualid)

let monoidal locality qualid =
  let fields, symmetry = found Infer_monoidal.fields qualid in
  declared "Monoidal" (Strict_signature.declare locality Monoidal) fields;
  Option.iter (declared "Symmetry" (Strict_signature.declare_symmetry locality)) symmetry
