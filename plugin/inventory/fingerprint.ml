open Univ

type t = { digest : string; levels : Level.t list }

let is_local level = CString.is_prefix (Names.DirPath.to_string (Lib.library_dp ()) ^ ".") (Level.to_string level)

(** Blanks, punctuation, and the serial number that Coq gives to a functor's parameter. *)
let separator = Str.regexp "\\([ \n,;|*(){}]\\|#[0-9]+>\\)+"

let bound_level = Str.regexp "Var(\\([0-9]+\\))"
let split text = Str.split separator (Str.global_replace bound_level "Var\\1" text)

(** The node without its subterms. Coq's printer knows the nodes whose fields differ between versions. *)
let words term = split (Pp.string_of_ppcmds (Constr.debug_print (Constr.map (fun _ -> Constr.mkProp) term)))

let instance term =
  match Level.Set.elements (Vars.universes_of_constr term) with
  | [] -> []
  | levels ->
      let level_named word = List.find_opt (fun level -> split (Level.to_string level) = [ word ]) levels in
      let ordered = List.filter_map level_named (words term) in
      assert (List.for_all (fun level -> List.exists (Level.equal level) ordered) levels);
      ordered

let is_subproof term =
  let head = match Constr.kind term with App (head, _) -> head | _ -> term in
  Constr.isConst head && Globals.is_subproof (fst (Constr.destRef head))

(** [Program] copies the local definitions at the head of an obligation's proof into its type, where nothing uses them. *)
let rec without_unused_definitions term =
  match Constr.kind term with
  | LetIn (name, value, typ, body) ->
      let body = without_unused_definitions body in
      if Vars.noccurn 1 body then Vars.lift (-1) body else Constr.mkLetIn (name, value, typ, body)
  | Prod (name, domain, rest) -> Constr.mkProd (name, domain, without_unused_definitions rest)
  | _ -> term

let of_term term =
  let text = Buffer.create 1024 and levels = ref [] in
  let add word = Buffer.add_string text (word ^ " ") in
  let spell level =
    if not (is_local level) then Level.to_string level
    else (
      if not (List.exists (Level.equal level) !levels) then levels := !levels @ [ level ];
      string_of_int (CList.index Level.equal level !levels))
  in
  let rec write term =
    let node labels =
      List.iter add ("(" :: labels);
      Constr.iter write term;
      add ")"
    in
    match Constr.kind term with
    | _ when is_subproof term -> add "_"
    | Cast (inner, _, _) -> write inner
    | Rel index -> add (string_of_int index)
    | App _ -> node []
    | Lambda _ -> node [ "fun" ]
    | Prod _ -> node [ "forall" ]
    | LetIn _ -> node [ "let" ]
    | Var _ | Const _ | Ind _ | Construct _ ->
        node (Globals.name (fst (Constr.destRef term)) :: List.map spell (instance term))
    | Sort (Type universe) ->
        let summand (level, n) = Printf.sprintf "%s+%d" (spell level) n in
        node ("Type" :: List.sort compare (List.map summand (Universe.repr universe)))
    | _ -> node (words term)
  in
  write (without_unused_definitions term);
  { digest = Digest.to_hex (Digest.string (Buffer.contents text)); levels = !levels }
