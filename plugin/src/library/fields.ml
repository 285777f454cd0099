open Names

type written = (Names.Id.t * Libnames.qualid) list
type names = { required : string list; optional : string list }
type t = string -> Names.GlobRef.t option

let fail format = Printf.ksprintf (fun text -> CErrors.user_err (Pp.strbrk text)) format

let read ?(defaults = []) { required; optional } fields =
  let given = List.map (fun (field, qualid) -> (Id.to_string field, Declared.name qualid)) fields in
  let names = List.map fst given and known = required @ optional in
  let absent from = List.filter (fun name -> not (List.mem name from)) in
  List.iter
    (fun name -> fail "There is no field %s. The fields are %s." name (String.concat ", " known))
    (absent known names);
  List.iter (fail "The field %s is given twice.") (CList.duplicates String.equal names);
  let given = given @ List.filter (fun (field, _) -> not (List.mem field names)) defaults in
  List.iter (fail "The field %s is missing.") (absent (List.map fst given) required);
  given

let resolve { required; _ } given =
  let found = List.filter_map (fun (field, name) -> Option.map (fun r -> (field, r)) (Declared.resolve name)) given in
  if List.for_all (fun field -> List.mem_assoc field found) required then Some (fun field -> List.assoc_opt field found)
  else None

let declared kind names =
  List.filter_map
    (function Declared.Structure (other, given) when other = kind -> resolve names given | _ -> None)
    (Declared.all ())

(* A name that was resolved late may turn out to belong to some other library. *)
let each kind names read =
  List.filter_map (fun fields -> try Some (read fields) with CErrors.UserError _ -> None) (declared kind names)

let typed reference =
  let env = Global.env () in
  let sigma, term = Evd.fresh_global env (Evd.from_env env) reference in
  (env, sigma, Retyping.get_type_of env sigma term)

let wrong field reference expected =
  let env, sigma, typ = typed reference in
  CErrors.user_err
    Pp.(
      hov 2
        (str "The field " ++ str field ++ str " is " ++ Printer.pr_global reference ++ str ", which has type" ++ spc ()
       ++ Printer.pr_leconstr_env env sigma typ)
      ++ fnl ()
      ++ hov 2 (str "It should be" ++ spc () ++ expected ++ str "."))
