open EConstr

(** How many lemmas are unified with one equation. *)
let most_tried = 200

let head_of sigma term =
  match kind sigma (fst (Compat.decompose_app sigma term)) with Const (c, _) -> Some c | _ -> None

(** The records that the proof is taken from, and what the innermost is a part of. *)
let rec holders sigma proof =
  match Telescope.record_of sigma proof with
  | None -> []
  | Some record when Option.has_some (Telescope.record_of sigma record) -> record :: holders sigma record
  | Some record ->
      let args = snd (Compat.decompose_app sigma record) in
      if CArray.is_empty args then [ record ] else [ record; CArray.last args ]

let name (store : Store.t) proof =
  let sigma = Store.sigma store and env = store.setting.env in
  let type_of term = Reductionops.whd_beta env sigma (Retyping.get_type_of env sigma term) in
  let kinds = List.filter_map (fun holder -> head_of sigma (type_of holder)) (holders sigma proof) in
  let is_kind typ =
    Option.cata (fun head -> List.exists (Names.Constant.CanOrd.equal head) kinds) false (head_of sigma typ)
  in
  let rec takes_record typ =
    match kind sigma typ with Prod (_, domain, rest) -> is_kind domain || takes_record rest | _ -> false
  in
  let symbols (equation : Shape.equation) = (Symbol.of_term sigma equation.left, Symbol.of_term sigma equation.right) in
  let states (wanted : Shape.equation) constant =
    let sigma, lemma = Evd.fresh_global env sigma (ConstRef constant) in
    let opened = Telescope.open_ store.setting sigma ~deeply:false lemma in
    match opened.conclusions with
    | [ (_, equation) ] when symbols equation = symbols wanted ->
        let unify sigma = Snapshots.unify store.snapshots env sigma in
        Option.has_some
          (Fuel.attempt Limits.unification_fuel (fun () ->
               unify (unify opened.sigma equation.left wanted.left) equation.right wanted.right))
    | _ -> false
  in
  (* An accessor stands in the file of its record. The index lacks one whose statement Coq has inferred. *)
  let add_candidate constant body found =
    let is_near other = Names.ModPath.equal (Names.Constant.modpath constant) (Names.Constant.modpath other) in
    if List.exists is_near kinds && takes_record (of_constr body.Declarations.const_type) then constant :: found
    else found
  in
  if CList.is_empty kinds then None
  else
    Option.bind (Shape.equation store.setting sigma (type_of proof)) @@ fun wanted ->
    let candidates = List.filteri (fun i _ -> i < most_tried) (Environ.fold_constants add_candidate env []) in
    Option.map
      (fun constant -> Hypotheses.lemma_name env (ConstRef constant))
      (List.find_opt (states wanted) candidates)
