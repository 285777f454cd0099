open Names
open EConstr

type sort = Object | Arrow

(** Arguments that are nested deeper are sent as Coq prints them. *)
let greatest_depth = 12

let print env sigma term =
  let text = Pp.string_of_ppcmds (Printer.pr_leconstr_env ~inctx:true env sigma term) in
  let words = String.split_on_char ' ' (String.map (function '\n' | '\t' | '\r' -> ' ' | c -> c) text) in
  String.concat " " (List.filter (( <> ) "") words)

let reference_of sigma head = try Some (fst (destRef sigma head)) with Constr.DestKO -> None

(** The global at the head and its arguments. A primitive projection's record comes first, without its parameters. *)
let spine sigma term =
  let head, args = Compat.decompose_app sigma term in
  match Compat.projection sigma head with
  | Some (p, record) ->
      (Some (GlobRef.ConstRef (Compat.projection_constant p)), Projection.npars p, record :: Array.to_list args)
  | None -> (reference_of sigma head, 0, Array.to_list args)

(** The types that have a coercion which is defined as a field of theirs, each with that field's projection. *)
let coercing_projections env sigma =
  let rec innermost term =
    match (kind sigma term, spine sigma term) with
    | Lambda (_, _, body), _ -> innermost body
    | _, (Some projection, _, (_ :: _ as args)) ->
        if isRel sigma (CList.last args) then Some projection else innermost (CList.last args)
    | _, (projection, _, _) -> projection
  in
  let of_coercion (coercion : Coercionops.coe_info_typ) =
    match (coercion.coe_source, coercion.coe_value) with
    | CL_CONST source, ConstRef constant ->
        let sigma, instance = Evd.fresh_global env sigma (ConstRef constant) in
        let body = Compat.definition env sigma (destConst sigma instance) in
        Option.map (fun projection -> (GlobRef.ConstRef source, projection)) (Option.bind body innermost)
    | _ -> None
  in
  List.filter_map of_coercion (Coercionops.coercions ())

let explicit_arguments reference ~skipped args =
  let implicits = Option.cata (fun r -> Impargs.select_stronger_impargs (Impargs.implicits_of_global r)) [] reference in
  List.filteri
    (fun i _ -> not (Option.cata Impargs.is_status_implicit false (List.nth_opt implicits (skipped + i))))
    args

(** Stands for an argument while Coq prints a notation. No notation or user's name is likely to hold it. *)
let placeholder i = Printf.sprintf "ǂ%dǂ" i

let split_at_placeholders text =
  let mark = "ǂ" in
  let rec pieces is_number from at =
    let piece () =
      let part = String.sub text from (at - from) in
      match int_of_string_opt part with Some i when is_number -> Labels.Parameter i | _ -> Text part
    in
    if at >= String.length text then [ piece () ]
    else if CString.is_sub mark text at then
      piece () :: pieces (not is_number) (at + String.length mark) (at + String.length mark)
    else pieces is_number from (at + 1)
  in
  List.filter (( <> ) (Labels.Text "")) (pieces false 0 0)

let reader env sigma ~sort_of_type ~untransported ~lies_over =
  let labels = Labels.in_scope () and projections = lazy (coercing_projections env sigma) in
  let refold = Refold.finder env sigma labels in
  let type_of = Retyping.get_type_of env sigma in
  let sort_of term = sort_of_type (type_of term) in
  let is_coercion projection record =
    let coerces typ =
      let source, _, _ = spine sigma typ in
      let same (from, field) =
        Option.equal GlobRef.CanOrd.equal source (Some from) && GlobRef.CanOrd.equal field projection
      in
      List.exists same (Lazy.force projections)
    in
    let typ = type_of record in
    coerces typ || List.exists coerces (Reduce.until coerces env sigma typ)
  in
  let is_equality_proof term =
    match kind sigma (fst (Compat.decompose_app sigma (type_of term))) with
    | Ind (inductive, _) ->
        Inductiveops.inductive_nrealargs env inductive > 0 && Inductiveops.nconstructors env inductive = 1
    | _ -> false
  in
  let is_proof term =
    is_equality_proof term
    ||
    match spine sigma term with
    | Some (ConstRef constant), _, _ ->
        Declareops.is_opaque (Environ.lookup_constant constant env) && Option.is_empty (sort_of term)
    | _ -> false
  in
  let kind_of term =
    match spine sigma (Retyping.get_type_of ~lax:true env sigma term) with
    | Some (ConstRef _ as typ), 0, _ -> Some (Id.to_string (Nametab.basename_of_global typ))
    | _ -> None
    (* A structure that is applied has lost its coercion to a function. *)
    | exception Retyping.RetypeError _ -> None
  in
  (* A displayed object or arrow stands for its base too. *)
  let without_bases args =
    let bases = List.concat_map (fun arg -> lies_over (type_of arg)) args in
    List.filter (fun arg -> not (List.exists (eq_constr sigma arg) bases)) args
  in
  let piece = function Labels.Text text -> `String text | Parameter i -> `Int i in
  let rec read depth ~sort term =
    let nonempty = function [] -> `Null | items -> `List items in
    let children terms = nonempty (List.map (fun term -> read (depth + 1) ~sort:(sort_of term) term) terms) in
    let node ?(template = []) ?(parameters = []) name args =
      Json.obj
        [
          ("name", `String name);
          ("sort", Json.option (function Object -> `String "object" | Arrow -> `String "arrow") sort);
          ("kind", if Option.is_empty sort then Json.option Json.text (kind_of term) else `Null);
          ("template", nonempty (List.map piece template));
          ("parameters", children parameters);
          ("args", children (List.filter (fun arg -> not (is_proof arg)) (without_bases args)));
        ]
    in
    let term = untransported (Reductionops.whd_beta env sigma term) in
    let reference, skipped, args = spine sigma term in
    let name () = Option.cata (fun r -> Id.to_string (Nametab.basename_of_global r)) "" reference in
    let labelled r =
      Option.bind (GlobRef.Map.find_opt r labels) @@ fun (label : Labels.t) ->
      let args = Labels.section_variables env r @ args in
      let last = Labels.arity env r label - skipped in
      let first = last - List.length label.parameters in
      if first < 0 || last > List.length args then None
      else
        let own, further = CList.chop (last - first) (CList.skipn first args) in
        let named = List.filter (fun (name, _) -> name <> Anonymous) (List.combine label.parameters own) in
        Some (node ~template:label.template ~parameters:(List.map snd named) (name ()) further)
    in
    let argument at = read depth ~sort (applist (List.nth args at, CList.skipn (at + 1) args)) in
    let projected r = if skipped > 0 && is_coercion r (List.hd args) then Some (argument 0) else None in
    let refolded () =
      let write ({ accessor; label; parameters; further } : Refold.found) =
        node ~template:label.template ~parameters (Id.to_string (Nametab.basename_of_global accessor)) further
      in
      Option.map write (refold term)
    in
    let coerced r =
      let at = if Coercionops.coercion_exists r then (Coercionops.coercion_info r).coe_param - skipped else -1 in
      if 0 <= at && at < List.length args then Some (argument at) else None
    in
    let by_notation () =
      let head, own = Compat.decompose_app sigma term in
      let hidden i arg = if Option.has_some (sort_of arg) then mkVar (Id.of_string (placeholder i)) else arg in
      let pieces = split_at_placeholders (print env sigma (mkApp (head, Array.mapi hidden own))) in
      let used = CList.uniquize (List.filter_map (function Labels.Parameter i -> Some i | Text _ -> None) pieces) in
      let renumber = function Labels.Parameter i -> Labels.Parameter (CList.index0 Int.equal i used) | text -> text in
      let is_application =
        match pieces with
        | Text text :: _ ->
            CString.is_suffix (name ()) (List.hd (String.split_on_char ' ' text)) && String.contains text ' '
        | _ -> false
      in
      if is_application then None
      else Some (node ~template:(List.map renumber pieces) ~parameters:(List.map (Array.get own) used) (name ()) [])
    in
    let first_of ways = List.find_map (fun way -> way ()) ways in
    match reference with
    | _ when depth > greatest_depth -> node (print env sigma term) []
    | None -> node (print env sigma (fst (Compat.decompose_app sigma term))) args
    | Some r -> (
        let has_notation = (not (CList.is_empty args)) && skipped = 0 && not (Globnames.isVarRef r) in
        let notation () = if has_notation then by_notation () else None in
        match
          first_of [ (fun () -> projected r); refolded; (fun () -> labelled r); (fun () -> coerced r); notation ]
        with
        | Some formula -> formula
        | None -> node (name ()) (explicit_arguments reference ~skipped args))
  in
  read 0
