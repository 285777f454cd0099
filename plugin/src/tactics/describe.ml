open EConstr

let arrow_marks = [ "mono"; "epi"; "iso"; "mediating"; "pullback"; "pushout" ]
let box_marks = [ "cup"; "cap"; "dot"; "over"; "under" ]
let figure_marks = [ "exact"; "cartesian"; "cocartesian" ]
let marks = arrow_marks @ figure_marks @ box_marks @ [ "functor"; "natural" ]

let one_line message =
  let words =
    String.split_on_char ' ' (String.map (function '\n' | '\t' | '\r' -> ' ' | c -> c) (Pp.string_of_ppcmds message))
  in
  String.concat " " (List.filter (( <> ) "") words)

let error failure =
  let lines = String.split_on_char '\n' (Pp.string_of_ppcmds (CErrors.print failure)) in
  let is_prose line =
    List.exists (fun start -> CString.is_prefix start line) [ "The "; "Unable "; "Cannot "; "Illegal "; "Found " ]
  in
  let rec from_prose = function line :: rest when not (is_prose line) -> from_prose rest | rest -> rest in
  let message =
    match lines with
    | first :: rest when CString.is_prefix "In environment" first && from_prose rest <> [] -> from_prose rest
    | _ -> lines
  in
  one_line (Pp.str (String.concat " " message))

let print (store : Store.t) term = one_line (Printer.pr_leconstr_env store.setting.env (Store.sigma store) term)

(** Coq hides a term's outermost coercion only where it takes the term's type to be known. *)
let label (store : Store.t) term =
  one_line (Printer.pr_leconstr_env ~inctx:true store.setting.env (Store.sigma store) term)

(** In bytes. A fully explicit text that is longer is worth more work to avoid. *)
let longest_explicit = 400

let rec exact (store : Store.t) term =
  let sigma = Store.sigma store in
  let denotes fuel text =
    let parsed () =
      let sigma', parsed = Written.interpret store.setting.env sigma text in
      let alike a b = Reductionops.is_conv store.setting.env sigma' a b in
      Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma' parsed)
      && (eq_constr sigma' (Reduce.uncoerced sigma' parsed) (Reduce.uncoerced sigma term) || alike parsed term)
    in
    Fuel.attempt fuel parsed = Some true
  in
  let showing detail term = Compat.printing detail (fun () -> print store term) in
  (* One argument that Coq cannot read back need not make all the others explicit. *)
  let by_arguments () =
    let head, args = Compat.decompose_app sigma term in
    let name = one_line (Printer.pr_global (fst (destRef sigma head))) in
    String.concat " " (("@" ^ name) :: List.map (fun arg -> "(" ^ exact store arg ^ ")") (Array.to_list args))
  in
  let plain = print store term and implicit = lazy (showing `Implicit term) in
  if denotes 20_000 plain then plain
  else if denotes 20_000 (Lazy.force implicit) then Lazy.force implicit
  else
    let whole = showing `All term in
    let is_application = isApp sigma term && isRef sigma (fst (Compat.decompose_app sigma term)) in
    let shorter = if is_application && String.length whole > longest_explicit then Some (by_arguments ()) else None in
    Option.default whole (Option.filter (denotes 200_000) shorter)

(** An arrow is marked by a head that it shows under its coercions, or by a hypothesis about it. *)
let marks_of (store : Store.t) ~among term =
  let { Shape.env; _ } = store.setting and sigma = Store.sigma store in
  let head term = Symbol.of_term sigma term in
  let about declaration =
    let typ = Context.Named.Declaration.get_type declaration in
    if Array.exists (eq_constr sigma term) (snd (Compat.decompose_app sigma typ)) then head typ else None
  in
  let heads =
    List.filter_map Fun.id ([ head term; Symbol.under_coercions sigma term ] @ List.map about (named_context env))
  in
  let applies = function
    | Declared.Mark (mark, name) when List.mem mark among -> (
        match Declared.resolve name with
        | Some reference when List.mem (Symbol.of_reference reference) heads -> Some mark
        | _ -> None)
    | _ -> None
  in
  CList.uniquize (List.filter_map applies (Declared.all ()))

(** Unification leaves such functors in. *)
let rec simplest (store : Store.t) term =
  let sigma = Store.sigma store in
  match Compat.decompose_app sigma term with
  | head, args when Array.length args > 1 -> (
      let count = Array.length args in
      let last = args.(count - 1) in
      let rec wraps t =
        let other, inner = Compat.decompose_app sigma t in
        eq_constr sigma t last
        || (eq_constr_nounivs sigma other head && Array.length inner = count && wraps inner.(count - 1))
      in
      match List.find_opt wraps (Reduce.until wraps store.setting.env sigma term) with
      | Some simpler -> simplest store simpler
      | None -> mkApp (head, Array.mapi (fun i arg -> if i = count - 1 then simplest store arg else arg) args))
  | _ -> term

(** A composite as its arrows spell it, and not as it was first met. *)
let from_arrows =
  let join (whole : Store.term) ((f : Store.term), first) ((g : Store.term), second) =
    (whole, Laws.compose f.source.category.laws [ f.source.value; f.target.value; g.target.value; first; second ])
  in
  fun term -> snd (Store.fold_composite ~enter:(fun _ -> true) ~leaf:(fun f -> (f, f.term)) ~join term)

let sort_of_type (store : Store.t) typ =
  let head = Symbol.of_term (Store.sigma store) in
  let is part = List.exists (fun (c : Store.category) -> head (part c.laws) = head typ) (Store.categories store) in
  if is Laws.object_type then Some Formula.Object
  else if is (fun laws -> if Option.has_some (Laws.fibres laws) then Laws.family laws else Laws.hom laws mkProp mkProp)
  then Some Formula.Arrow
  else Base.sort store typ

let formulas (store : Store.t) =
  Formula.reader store.setting.env (Store.sigma store) ~sort_of_type:(sort_of_type store)
    ~untransported:(Base.untransported store) ~lies_over:(Base.lies_over store)

let is_identity (store : Store.t) term =
  match Shape.morphism store.setting (Store.sigma store) term with Identity _ -> true | _ -> false

let answer (store : Store.t) facts ~statement ({ subjects; detail } : Protocol_coq.describe) =
  let formula = lazy (formulas store) in
  let describe (subject : Protocol_coq.subject) =
    let arrow (term : Store.term) = (term.term, Some (fun () -> Store.hom term)) in
    let term, hom =
      match subject with
      | Category id -> (Laws.subject (Numbered.get store.categories id).laws, None)
      | Functor id -> (Shape.subject (Store.sigma store) (Numbered.get store.functors id).operation, None)
      | Object id -> (simplest store (Pair.upstairs (Store.sigma store) (Numbered.get store.objects id).value), None)
      | Term id -> arrow (Numbered.get store.terms id)
      | Path path ->
          let term = Store.path store path in
          (from_arrows term, snd (arrow term))
      | Equation (left, right) -> (fst (Store.statement (Store.path store left) (Store.path store right)), None)
      | Side { part; is_left } -> (
          match Shape.equation store.setting (Store.sigma store) (statement part) with
          | Some { left; right; _ } -> ((if is_left then left else right), None)
          | None -> raise (Json.Malformed "this part of the goal is no equation"))
      | Fact id -> (
          let { Facts.proof; premises; left; right; _ } = Facts.get facts id in
          let is_premise arg =
            List.exists
              (fun (p : Facts.premise) -> match kind Evd.empty arg with Evar (e, _) -> p.evar = Some e | _ -> false)
              premises
          in
          match proof with
          | Term proof ->
              (* Its premises come last as a rule, and leaving them off still names the instance. *)
              let head, args = Compat.decompose_app Evd.empty proof in
              let rec before = function arg :: rest when not (is_premise arg) -> arg :: before rest | _ -> [] in
              (applist (head, before (Array.to_list args)), None)
          | Image _ -> (Store.equation left right, None))
    in
    let whole = Evarutil.nf_evar (Store.sigma store) term in
    (* A displayed arrow is shown without its base, which its type names. *)
    let term = Pair.upstairs (Store.sigma store) whole in
    let sort : Formula.sort option =
      match subject with Object _ -> Some Object | Term _ | Path _ | Side _ -> Some Arrow | _ -> None
    in
    let typ () =
      match hom with
      | Some hom when term == whole -> hom ()
      | _ -> Retyping.get_type_of store.setting.env (Store.sigma store) term
    in
    let of_arrow () = [ ("marks", Json.list Json.text (marks_of store ~among:arrow_marks term)) ] in
    let more =
      if detail <> `Full then []
      else
        ("type", `String (print store (typ ())))
        :: ("formula", Lazy.force formula ~sort term)
        :: (if Option.has_some hom then of_arrow () else [])
    in
    let below base =
      let base = Evarutil.nf_evar (Store.sigma store) base in
      let base =
        if sort = Some Object then simplest store base else Shape.head_normal store.setting (Store.sigma store) base
      in
      let more () =
        [
          ("type", `String (print store (Retyping.get_type_of store.setting.env (Store.sigma store) base)));
          ("formula", Lazy.force formula ~sort base);
          ("marks", Json.list Json.text (marks_of store ~among:arrow_marks base));
          ("identity", `Bool (is_identity store base));
        ]
      in
      Json.obj (("text", `String (label store base)) :: (if detail = `Full then more () else []))
    in
    let text = if detail = `Exact then exact store term else label store term in
    let law = match (subject, detail) with Fact _, `Label -> Accessor.name store term | _ -> None in
    Json.obj
      (("text", `String text)
      :: ("law", Json.option Json.text law)
      :: ("base", Json.option below (Base.of_subject store subject))
      :: more)
  in
  Json.list describe subjects
