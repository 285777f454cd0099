open Names
open EConstr

let of_libraries libraries =
  let env = Global.env () in
  let loaded = List.concat_map (fun library -> snd (Compat.library_constants library) ()) libraries in
  let constant name = (GlobRef.ConstRef name, of_constr (Compat.constant_type env name)) in
  let variable declaration = Context.Named.Declaration.(GlobRef.VarRef (get_id declaration), get_type declaration) in
  let is_stable name = not (Index.is_made_up (Label.to_string (Constant.label name))) in
  List.rev_append
    (List.rev_map constant (List.filter is_stable loaded))
    (List.rev_map variable (named_context env)
    @ List.rev_map constant (List.filter is_stable (Compat.local_constants ())))

let all () = of_libraries (Compat.loaded_libraries ())

(** A law may be named by a definition, which is stated by another. *)
let deepest_definition = 3

let mentioning candidates subject =
  let env = Global.env () and sigma = Evd.empty in
  let rec mentions term =
    Head.is subject sigma term || fold sigma (fun found part -> found || mentions part) false term
  in
  let definitions = ref Cmap_env.empty in
  let rec is_about depth typ = mentions typ || ends_in_definition depth typ
  and ends_in_definition depth typ =
    match kind sigma typ with
    | Prod (_, _, rest) | Lambda (_, _, rest) | LetIn (_, _, _, rest) | App (rest, _) -> ends_in_definition depth rest
    | Const ((name, _) as constant) when depth < deepest_definition ->
        (if not (Cmap_env.mem name !definitions) then
           let answer = Option.cata (is_about (depth + 1)) false (Compat.definition env sigma constant) in
           definitions := Cmap_env.add name answer !definitions);
        Cmap_env.find name !definitions
    | _ -> false
  in
  List.filter (fun (_, typ) -> is_about 0 typ) candidates

let about subject = mentioning (all ()) subject

let beside subject =
  let is_its library =
    match subject with
    | GlobRef.ConstRef constant -> DirPath.equal library (ModPath.dp (Constant.modpath constant))
    | _ -> false
  in
  List.map fst (mentioning (of_libraries (List.filter is_its (Compat.loaded_libraries ()))) subject)

let laws_of (operation : Operation.t) =
  let sigma = Evd.empty in
  let is_variable term =
    let term = Reduce.uncoerced sigma term in
    isRel sigma term || isVar sigma term
  in
  let takes_variables term =
    let head, args = Compat.decompose_app sigma term in
    let hidden = operation.arity - Array.length args in
    List.for_all (fun at -> at < hidden || is_variable args.(at - hidden)) (Operation.parameters operation)
    && Option.cata (fun (_, record) -> is_variable record) true (Compat.projection sigma head)
  in
  let rec is_general term =
    ((not (Head.is operation.reference sigma term)) || takes_variables term)
    && fold sigma (fun general part -> general && is_general part) true term
  in
  let rec arguments typ = match kind sigma typ with Prod (_, _, rest) -> 1 + arguments rest | _ -> 0 in
  let general, particular = List.partition (fun (_, typ) -> is_general typ) (about operation.reference) in
  general @ List.stable_sort (fun (_, a) (_, b) -> compare (arguments a) (arguments b)) particular

let missing field operation wanted =
  CErrors.user_err
    Pp.(
      hov 0
        (strbrk ("Nothing that is loaded gives the field " ^ field ^ " for ")
        ++ Printer.pr_global operation
        ++ strbrk (". It should be " ^ wanted ^ ". State it, or load its module, and run this command again.")))
