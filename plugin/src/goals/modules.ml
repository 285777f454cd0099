open EConstr

let declared : (Declared.name * string list) list ref = Summary.ref ~name:"commutative-diagrams-modules" []

let record =
  Compat.recorded "COMMUTATIVE-DIAGRAMS-MODULES"
    ~apply:(fun declaration -> declared := declaration :: !declared)
    ~subst:(fun _ declaration -> declaration)

let declare locality typ modules = record locality (Declared.name typ, List.map Libnames.string_of_qualid modules)

let advice ({ setting; sigma; statement; _ } : Goal.t) =
  let rec mentions symbol term =
    Symbol.of_term sigma term = Some symbol || fold sigma (fun found inner -> found || mentions symbol inner) false term
  in
  let types = statement :: List.map Context.Named.Declaration.get_type (named_context setting.env) in
  let loaded = List.map Names.DirPath.to_string (Compat.loaded_libraries ()) in
  let of_declaration (name, modules) =
    match (Declared.resolve name, List.filter (fun one -> not (List.mem one loaded)) modules) with
    | Some typ, (_ :: _ as missing) when List.exists (mentions (Symbol.of_reference typ)) types ->
        Some
          (Printf.sprintf "The solver lacks some laws of %s. To load them: Require %s."
             (Hypotheses.lemma_name setting.env typ) (String.concat " " missing))
    | _ -> None
  in
  List.find_map of_declaration !declared
