open Names

type fields = Fields.written

let fail text = CErrors.user_err (Pp.strbrk text)

let category locality fields =
  let given = Fields.read Structure.category_fields fields in
  let has field = List.mem_assoc field given in
  if not (has "congruence" || (has "precomposition" && has "postcomposition")) then
    fail
      "Give the field congruence or, if not every function respects the equality, both precomposition and \
       postcomposition.";
  Option.iter
    (fun fields -> Audit.category (Structure.category fields))
    (Fields.resolve Structure.category_fields given);
  Declared.record locality (Structure ("Category", given))

let functor_ locality fields =
  let given = Fields.read Structure.functor_fields fields in
  (match ((Structure.current ()).categories, Fields.resolve Structure.functor_fields given) with
  | (_ :: _ as categories), Some fields -> Audit.functor_ (Structure.functor_ categories fields)
  | _ -> ());
  Declared.record locality (Structure ("Functor", given))

let equations qualids =
  let env = Global.env () in
  let setting = Shape.setting env (Structure.current ()) in
  let check reference =
    let sigma, lemma = Evd.fresh_global env (Evd.from_env env) reference in
    if CList.is_empty (Telescope.open_ setting sigma ~deeply:true lemma).conclusions then
      CErrors.user_err
        Pp.(
          Printer.pr_global reference ++ strbrk " does not end in an equation between morphisms of a declared category.")
  in
  let names = List.map Declared.name qualids in
  List.iter check (List.filter_map Declared.resolve names);
  names

let hints locality qualids = List.iter (fun name -> Declared.record locality (Hint name)) (equations qualids)

let laws locality law qualids =
  List.iter (fun name -> Declared.record locality (Law (Id.to_string law, name))) (List.rev (equations qualids))

(** The engine only recognises the constants of these roles, and never applies one, so they may have any type. *)
let known_by_head = [ "biproduct"; "pairing"; "abstraction"; "copy"; "sort" ]

let operations locality role qualids =
  let role = Id.to_string role and homs = Structure.homs (Structure.current ()).categories in
  let check reference =
    if Option.is_empty (Operation.infer ~homs reference) then
      Fields.wrong role reference (Pp.str "a function whose other arguments do not depend on its objects and morphisms")
  in
  let names = List.rev_map Declared.name qualids in
  if not (List.mem role known_by_head) then List.iter check (List.filter_map Declared.resolve names);
  List.iter (fun name -> Declared.record locality (Operation (role, name))) names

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
