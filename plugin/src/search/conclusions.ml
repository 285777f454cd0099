open Names
open EConstr

(** The head of a conclusion, and a head of its subject or else of the type of its two sides. *)
type key = Property of Symbol.t * Symbol.t | Equality of Symbol.t * Symbol.t

let most = 6

(** The head of a type, and for a hom also those of its category and of its ends. *)
let type_heads sigma typ =
  match List.rev (Array.to_list (snd (Compat.decompose_app sigma typ))) with
  | target :: source :: parameters ->
      let of_end a = [ Symbol.of_term sigma a; Symbol.under_coercions sigma a ] in
      let of_parameters =
        List.map (Symbol.under_coercions sigma)
          (Option.List.cons
             (Option.map snd (Compat.projection sigma (fst (Compat.decompose_app sigma typ))))
             parameters)
      in
      (Symbol.of_term sigma typ, List.filter_map Fun.id (of_parameters @ of_end source @ of_end target))
  | _ -> (Symbol.of_term sigma typ, [])

let head sigma typ =
  match destRef sigma (fst (Compat.decompose_app sigma typ)) with
  | reference, _ -> Some (Symbol.of_reference reference)
  | exception Constr.DestKO -> None

(** Reads the type as it is written, for there are tens of thousands of them. *)
let rec keys_of_lemma typ =
  let sigma = Evd.empty in
  match kind sigma typ with
  | Prod (_, _, rest) | LetIn (_, _, _, rest) -> keys_of_lemma rest
  | App (_, args) -> (
      match (head sigma typ, args) with
      | Some relation, [| carrier; left; right |] when isRel sigma left && isRel sigma right ->
          let own, parts = type_heads sigma carrier in
          List.map (fun symbol -> Equality (relation, symbol)) (Option.List.cons own parts)
      | Some property, [| subject |] ->
          Option.cata (fun symbol -> [ Property (property, symbol) ]) [] (Symbol.of_term sigma subject)
      | _ -> [])
  | _ -> []

let keys_of_goal (setting : Shape.setting) sigma statement =
  let unfolded typ = typ :: Reduce.until (fun _ -> false) setting.env sigma typ in
  let of_statement typ =
    match (head sigma typ, snd (Compat.decompose_app sigma typ)) with
    | Some relation, [| carrier; _; _ |] when Option.has_some (Shape.equation setting sigma typ) ->
        let of_type typ =
          let own, parts = type_heads sigma typ in
          if Shape.reduce setting sigma typ == typ && Option.has_some (Shape.hom setting sigma typ) then parts
          else Option.List.cons own []
        in
        List.map (fun symbol -> Equality (relation, symbol)) (List.concat_map of_type (unfolded carrier))
    | Some property, [| subject |] ->
        List.map (fun symbol -> Property (property, symbol)) (List.filter_map (Symbol.of_term sigma) (unfolded subject))
    | _ -> []
  in
  CList.uniquize (of_statement statement @ of_statement (Shape.reduce setting sigma statement))

let general_key sigma statement =
  match (head sigma statement, snd (Compat.decompose_app sigma statement)) with
  | Some relation, [| carrier; _; _ |] ->
      Option.cata (fun symbol -> [ Equality (relation, symbol) ]) [] (Symbol.of_term sigma carrier)
  | _ -> []

let table env constants =
  let table = Hashtbl.create 16 in
  let add constant =
    List.iter
      (fun key -> Hashtbl.add table key constant)
      (keys_of_lemma (of_constr (Compat.constant_type env constant)))
  in
  List.iter add constants;
  table

(** A cache: the first value is physically the same for as long as the library is. *)
let libraries : (string, Obj.t * (key, Constant.t) Hashtbl.t) Hashtbl.t = Hashtbl.create 64

let of_library env name =
  let identity, contents = Compat.library_constants name in
  match Hashtbl.find_opt libraries (DirPath.to_string name) with
  | Some (known, table) when known == identity -> table
  | _ ->
      let made = table env (contents ()) in
      Hashtbl.replace libraries (DirPath.to_string name) (identity, made);
      made

let matching ~general (setting : Shape.setting) sigma statement =
  match keys_of_goal setting sigma statement with
  | [] -> []
  | keys ->
      Fuel.uncounted @@ fun () ->
      let local = table setting.env (List.rev (Compat.local_constants ())) in
      let tables = local :: List.rev_map (of_library setting.env) (Compat.loaded_libraries ()) in
      let under keys table = List.concat_map (Hashtbl.find_all table) keys in
      (* A lemma of the current file is worth a try though it is about all the arrows of its kind. *)
      let found =
        List.concat_map (under keys) tables
        @ under (if general then general_key sigma (Shape.reduce setting sigma statement) else []) local
      in
      let is_usable reference = Index.is_public reference && Hypotheses.allows setting.env reference in
      let references = List.map (fun constant -> GlobRef.ConstRef constant) found in
      List.filteri
        (fun i _ -> i < most)
        (List.filter is_usable (CList.uniquize_key (fun r -> Symbol.of_reference r) references))
