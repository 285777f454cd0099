open Names

type t =
  | Construction
  | Introduction
  | Truncation
  | Elimination
  | Criterion
  | Element
  | Sum
  | Negative
  | Zero
  | Composite
  | Descent

let by_name =
  [
    ("construction", Construction);
    ("introduction", Introduction);
    ("truncation", Truncation);
    ("elimination", Elimination);
    ("criterion", Criterion);
    ("element", Element);
    ("sum", Sum);
    ("negative", Negative);
    ("zero", Zero);
    ("composite", Composite);
    ("descent", Descent);
  ]

let name role = fst (List.find (fun (_, other) -> other = role) by_name)
let law role = "chase " ^ name role

let read id =
  match List.assoc_opt (Id.to_string id) by_name with
  | Some role -> role
  | None ->
      CErrors.user_err
        Pp.(
          str "There is no role " ++ Id.print id ++ strbrk " in a chase. The roles are "
          ++ prlist_with_sep pr_comma (fun (name, _) -> str name) by_name
          ++ str ".")

let declare locality role qualids =
  let law = law (read role) in
  List.iter (fun name -> Declared.record locality (Law (law, name))) (List.rev_map Declared.name qualids)

let terms : (t * string) list ref = Summary.ref ~name:"commutative-diagrams-chase" []

let record_term =
  Compat.recorded "COMMUTATIVE-DIAGRAMS-CHASE"
    ~apply:(fun declaration -> if not (List.mem declaration !terms) then terms := !terms @ [ declaration ])
    ~subst:(fun _ declaration -> declaration)

let declare_term locality role text =
  let role = read role in
  if List.mem role [ Introduction; Truncation; Elimination ] then
    CErrors.user_err (Pp.strbrk ("The role " ^ name role ^ " takes the names of constants, and no term."));
  ignore (Compat.parse_term text);
  record_term locality (role, text)

let references role = Declared.laws (law role)

type lemma = { name : string; sigma : Evd.evar_map; term : EConstr.t }

let of_reference env sigma reference =
  let sigma, term = Evd.fresh_global env sigma reference in
  { name = Hypotheses.lemma_name env reference; sigma; term }

let lemmas env sigma role =
  let of_text (other, text) =
    if other <> role then None
    else
      (* A variable of the goal must not hide a name of the term. *)
      match Written.interpret (Environ.reset_context env) sigma text with
      | sigma, term -> Some { name = name role; sigma; term = Evarutil.nf_evar sigma term }
      | exception error when CErrors.noncritical error -> None
  in
  List.map (of_reference env sigma) (List.filter (Hypotheses.allows env) (references role))
  @ List.filter_map of_text !terms
