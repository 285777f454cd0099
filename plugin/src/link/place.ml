open Names

let arguments = Array.to_list Sys.argv

let batch =
  CString.is_prefix "coqc" (Filename.basename Sys.executable_name)
  || List.exists (fun argument -> List.mem argument [ "-batch"; "--kind=compile" ]) arguments

let rec top_file = function "-topfile" :: file :: _ -> [ file ] | _ :: rest -> top_file rest | [] -> []

let source loc =
  match (Sys.getenv_opt "COMDIAG_FILE", DirPath.repr (Lib.library_dp ())) with
  | Some file, _ when file <> "" -> Some file
  | _, [] -> None
  | _, name :: directory ->
      let base = Id.to_string name ^ ".v" in
      (* A tactic that comes from an Ltac definition has the location of that definition. *)
      let ours file = Filename.basename file = base && Sys.file_exists file in
      let on_load_path () =
        List.map (fun dir -> Filename.concat dir base) (Compat.directories (DirPath.make directory))
      in
      let named = Option.List.cons (Option.bind loc Compat.file_of_location) arguments in
      List.nth_opt
        (match top_file arguments @ List.filter ours named with
        | [] -> List.filter ours (on_load_path ())
        | found -> found)
        0

let to_json loc =
  let directory = Sys.getcwd () in
  let absolute file = if Filename.is_relative file then Filename.concat directory file else file in
  Json.obj
    [
      ("file", Json.option (fun file -> `String (absolute file)) (source loc));
      ("line", Json.option (fun (loc : Loc.t) -> `Int loc.line_nb) loc);
      ("proof", Json.option (fun id -> `String (Id.to_string id)) (Compat.current_proof ()));
      ("directory", `String directory);
      ("batch", `Bool batch);
    ]
