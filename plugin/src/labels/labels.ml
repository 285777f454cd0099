open Names

type piece = Text of string | Parameter of int
type t = { parameters : Name.t list; template : piece list }
type constant = Loaded of GlobRef.t | Awaited of Libnames.qualid

(** Until its section ends, a constant is known by a path that has the section's name in it. *)
let in_open_section qualid =
  let modules, name = Libnames.repr_qualid qualid in
  let is_meant = function
    | GlobRef.ConstRef constant -> (
        match Constant.modpath constant with
        | MPfile file -> CList.prefix_of Id.equal (DirPath.repr modules) (DirPath.repr file)
        | _ -> false)
    | _ -> false
  in
  if Global.sections_are_opened () then List.find_opt is_meant (Nametab.locate_all (Libnames.qualid_of_ident name))
  else None

let resolve = function
  | Loaded reference -> Some reference
  | Awaited qualid -> ( try Some (Nametab.locate qualid) with Not_found -> in_open_section qualid)

let constant qualid =
  Option.cata (fun reference -> Loaded reference) (Awaited qualid) (Declared.resolve (Declared.name qualid))

let table : (constant * t) list ref = Summary.ref ~name:"commutative-diagrams-labels" []

let record =
  let substitute substitution = function
    | Loaded reference, label -> (Loaded (fst (Globnames.subst_global substitution reference)), label)
    | awaited -> awaited
  in
  Compat.recorded "COMMUTATIVE-DIAGRAMS-LABEL" ~apply:(fun entry -> table := entry :: !table) ~subst:substitute

let in_scope () =
  let add (name, label) found = Option.cata (fun r -> GlobRef.Map.add r label found) found (resolve name) in
  List.fold_right add !table GlobRef.Map.empty

let fail text = CErrors.user_err (Pp.strbrk text)

let parse_template names text =
  let after count text = String.sub text count (String.length text - count) in
  (* A name may be followed directly by more text, as in "$i⁻¹", so the longest one that fits is meant. *)
  let longest_first =
    List.sort (fun (_, a) (_, b) -> String.length b - String.length a) (List.mapi (fun i name -> (i, name)) names)
  in
  let rec pieces rest =
    match String.index_opt rest '$' with
    | None -> if rest = "" then [] else [ Text rest ]
    | Some at when at > 0 -> Text (String.sub rest 0 at) :: pieces (after at rest)
    | Some _ when CString.is_prefix "$$" rest -> Text "$" :: pieces (after 2 rest)
    | Some _ -> (
        match List.find_opt (fun (_, name) -> CString.is_prefix ("$" ^ name) rest) longest_first with
        | Some (i, name) -> Parameter i :: pieces (after (1 + String.length name) rest)
        | None ->
            fail
              (Printf.sprintf
                 "In this label, \"%s\" does not begin with the name of a parameter. List the parameters in \
                  parentheses before \":=\", or write $$ for a dollar sign."
                 rest))
  in
  pieces text

let count_arguments ~reduce env reference =
  let sigma, constant = Evd.fresh_global env (Evd.from_env env) reference in
  let rec count env typ =
    match EConstr.kind sigma (if reduce then Reductionops.whd_all env sigma typ else typ) with
    | Prod (name, domain, rest) -> 1 + count (EConstr.push_rel (LocalAssum (name, domain)) env) rest
    | LetIn (_, value, _, rest) -> count env (EConstr.Vars.subst1 value rest)
    | _ -> 0
  in
  count env (Retyping.get_type_of env sigma constant)

let section_variables env = function
  | GlobRef.ConstRef constant ->
      let assumed =
        List.filter Context.Named.Declaration.is_local_assum (Environ.lookup_constant constant env).const_hyps
      in
      List.rev_map (fun declaration -> EConstr.mkVar (Context.Named.Declaration.get_id declaration)) assumed
  | _ -> []

let arity env reference { parameters; _ } =
  let shown = List.length (section_variables env reference) + count_arguments ~reduce:false env reference in
  max shown (List.length parameters)

let declare locality qualids parameters text =
  let names = List.filter_map (function Name id -> Some (Id.to_string id) | Anonymous -> None) parameters in
  List.iter
    (fun name -> fail (Printf.sprintf "The parameter %s is given twice." name))
    (CList.duplicates String.equal names);
  if String.trim text = "" then fail "A label cannot be empty.";
  let label = { parameters; template = parse_template names text } in
  let check reference =
    let most = count_arguments ~reduce:true (Global.env ()) reference in
    let name = Pp.string_of_ppcmds (Printer.pr_global reference) in
    if List.length parameters > most then
      fail (Printf.sprintf "%s takes %d arguments, and the label names %d." name most (List.length parameters));
    if Globnames.isVarRef reference && locality <> Hints.Local then
      fail (name ^ " is a section variable, so this declaration must be Local.")
  in
  let constants = List.map constant qualids in
  List.iter check (List.filter_map resolve constants);
  List.iter (fun constant -> record locality (constant, label)) constants
