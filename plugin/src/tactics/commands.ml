open Names

type fields = (Id.t * Libnames.qualid) list

let fail text = CErrors.user_err (Pp.strbrk text)

let read_fields (required, optional) fields =
  let given = List.map (fun (field, qualid) -> (Id.to_string field, Declared.name qualid)) fields in
  let names = List.map fst given and known = required @ optional in
  List.iter
    (fun name ->
      if not (List.mem name known) then
        fail (Printf.sprintf "There is no field %s. The fields are %s." name (String.concat ", " known)))
    names;
  List.iter
    (fun name -> fail (Printf.sprintf "The field %s is given twice." name))
    (CList.duplicates String.equal names);
  List.iter
    (fun name -> if not (List.mem name names) then fail (Printf.sprintf "The field %s is missing." name))
    required;
  given

let category locality fields =
  let given = read_fields Structure.category_fields fields in
  let has field = List.mem_assoc field given in
  if not (has "congruence" || (has "precomposition" && has "postcomposition")) then
    fail
      "Give the field congruence or, if not every function respects the equality, both precomposition and \
       postcomposition.";
  Option.iter Audit.category (Structure.category given);
  Declared.record locality (Category given)

let functor_ locality fields =
  let given = read_fields Structure.functor_fields fields in
  Option.iter Audit.functor_ (Structure.functor_ (Structure.current ()).categories given);
  Declared.record locality (Functor given)

let hints locality qualids =
  let env = Global.env () in
  let world = Shape.world env (Structure.current ()) in
  let check reference =
    let sigma, lemma = Evd.fresh_global env (Evd.from_env env) reference in
    if CList.is_empty (Telescope.open_ world sigma ~thorough:true lemma).conclusions then
      CErrors.user_err
        Pp.(
          Printer.pr_global reference ++ strbrk " does not end in an equation between morphisms of a declared category.")
  in
  let names = List.map Declared.name qualids in
  List.iter check (List.filter_map Declared.resolve names);
  List.iter (fun name -> Declared.record locality (Hint name)) names

let witnesses locality qualids =
  List.iter (fun name -> Declared.record locality (Witness name)) (List.map Declared.name qualids)

let mark locality mark qualids =
  let mark = Id.to_string mark in
  if not (List.mem mark Describe.marks) then
    fail (Printf.sprintf "There is no mark %s. The marks are %s." mark (String.concat ", " Describe.marks));
  List.iter (fun name -> Declared.record locality (Mark (mark, name))) (List.map Declared.name qualids)

let unsupported locality qualid what = Declared.record locality (Unsupported (Declared.name qualid, what))

let print_hints () =
  let names = List.rev (List.filter_map (function Declared.Hint name -> Some name | _ -> None) (Declared.all ())) in
  let active, waiting = List.partition (fun name -> Option.has_some (Declared.resolve name)) names in
  let section title names =
    Pp.(
      hov 2
        (str title ++ spc ()
        ++ if CList.is_empty names then str "none" else prlist_with_sep spc Declared.print_name names))
  in
  Feedback.msg_notice Pp.(section "In use:" active ++ fnl () ++ section "Waiting for their modules:" waiting)
