open Names

let arguments = Array.to_list Sys.argv

let batch =
  CString.is_prefix "coqc" (Filename.basename Sys.executable_name)
  || List.exists (fun argument -> List.mem argument [ "-batch"; "--kind=compile" ]) arguments

(** A language server links Coq into its own program, and findlib knows what that is made of. *)
let server () =
  if Findlib.is_recorded_package "coq-lsp.fleche" then Some "coq-lsp"
  else if List.exists Findlib.is_recorded_package [ "vsrocq-language-server.dm"; "vscoq-language-server.dm" ] then
    Some "vsrocq"
  else None

let rec top_file = function "-topfile" :: file :: _ -> [ file ] | _ :: rest -> top_file rest | [] -> []

let source loc =
  match (Sys.getenv_opt "COMDIAG_FILE", DirPath.repr (Lib.library_dp ())) with
  | Some file, _ when file <> "" -> Some file
  | _, [] -> None
  | _, name :: directory -> (
      let base = Id.to_string name ^ ".v" in
      (* A tactic that comes from an Ltac definition has the location of that definition. *)
      let ours file = Filename.basename file = base && Sys.file_exists file in
      let on_load_path () =
        List.map (fun dir -> Filename.concat dir base) (Compat.directories (DirPath.make directory))
      in
      let named = Option.List.cons (Option.bind loc Compat.file_of_location) arguments in
      match top_file arguments @ List.filter ours named with
      | file :: _ -> Some file
      | [] -> (
          match List.filter ours (on_load_path ()) with
          (* A file outside every bound directory has a bare name too, so one in the working directory may be another. *)
          | [ file ] when directory <> [] -> Some file
          | file :: _ when server () = None -> Some file
          | _ -> None))

(** Only [Load] reads sentences from a file that is no library's source. *)
let loaded : Loc.t option -> string option = function
  | Some { fname = InFile { dirpath = None; file }; _ } when Sys.file_exists file -> Some file
  | _ -> None

let expected_requests () =
  let contents file =
    let channel = open_in_bin file in
    Fun.protect
      ~finally:(fun () -> close_in channel)
      (fun () -> really_input_string channel (in_channel_length channel))
  in
  let is_source file = Filename.check_suffix file ".v" && Sys.file_exists file && not (Sys.is_directory file) in
  let checks_proofs = batch && not (List.mem "-vos" arguments) in
  let texts = if checks_proofs then List.map contents (List.filter is_source arguments) else [] in
  let is_written verb = List.exists (fun where -> CString.string_contains ~where ~what:("diagram " ^ verb)) texts in
  List.concat_map
    (fun (verbs, requests) -> if List.exists is_written verbs then requests else [])
    [
      ([ "solve"; "norm" ], [ "tactic/solve" ]);
      ([ "run"; "exec" ], [ "tactic/script" ]);
      ([ "rewrite" ], [ "tactic/rewrite" ]);
      ([ "compose" ], [ "tactic/compose" ]);
    ]

let to_json loc =
  let directory = Sys.getcwd () in
  let absolute file = if Filename.is_relative file then Filename.concat directory file else file in
  Json.obj
    [
      ("file", Json.option (fun file -> `String (absolute file)) (source loc));
      ("loaded", Json.option (fun file -> `String (absolute file)) (loaded loc));
      ("server", Json.option (fun name -> `String name) (server ()));
      ("line", Json.option (fun (loc : Loc.t) -> `Int loc.line_nb) loc);
      ("proof", Json.option (fun id -> `String (Id.to_string id)) (Compat.current_proof ()));
      ("directory", `String directory);
      ("batch", `Bool batch);
    ]
