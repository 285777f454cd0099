open EConstr

type t = {
  store : Store.t;
  facts : Facts.t;
  elements : Elements.t;
  schemas : Schema.t;
  before : Evd.evar_map;
  evar : Evar.t;
  conclusion : EConstr.types;
  goal : Certificate.goal;
  mutable proof : Certificate.proof option;
  mutable is_trusted : bool;
}

let fail message = CErrors.user_err (Pp.hov 0 message)

let read_goal (world : Shape.world) facts sigma conclusion =
  let print = Printer.pr_leconstr_env world.env sigma in
  let equation = Shape.equation world sigma conclusion in
  match (Option.bind equation (Facts.sides facts), equation) with
  | Some sides, Some { within = Some hom; _ } -> { Certificate.sides; in_fibre = Shape.is_fibre hom }
  | _ when CList.is_empty world.declared.categories ->
      fail
        (Pp.strbrk
           "No kind of category is known here. Load your library and its adapter (Loader for UniMath, HoTT or \
            MathClasses), or declare your own with Diagram Category.")
  | _, Some { left; _ } ->
      let typ = Retyping.get_type_of world.env sigma left in
      let heads = List.filter_map (Symbol.of_term sigma) (typ :: Reduce.until (fun _ -> false) world.env sigma typ) in
      let unsupported = function
        | Declared.Unsupported (name, what) ->
            Option.bind (Declared.resolve name) @@ fun reference ->
            if List.mem (Symbol.of_reference reference) heads then Some what else None
        | _ -> None
      in
      fail
        (match List.find_map unsupported (Declared.all ()) with
        | Some what -> Pp.strbrk ("The goal is an equation between " ^ what ^ ", which diagrams do not support yet.")
        | None ->
            Pp.(
              strbrk "The goal is not an equation between morphisms: its sides have type"
              ++ spc () ++ print typ ++ str "."))
  | _, None ->
      let advice = if isProd sigma conclusion then " Introduce its variables first." else "" in
      fail
        Pp.(
          strbrk "The goal is not an equation between morphisms:"
          ++ spc () ++ print conclusion ++ str "." ++ strbrk advice)

let readings called =
  let sigma = Proofview.Goal.sigma called in
  let world = Shape.world (Evarutil.nf_env_evar sigma (Proofview.Goal.env called)) (Structure.current ()) in
  let within world =
    Option.bind (Shape.equation world sigma (Evarutil.nf_evar sigma (Proofview.Goal.concl called))) (fun e -> e.within)
  in
  let displayed () =
    let world = Shape.displayed world in
    match within world with Some { lifted = Some _; _ } -> Seq.Cons (world, Seq.empty) | _ -> Seq.Nil
  in
  if Option.has_some (within world) then (world, displayed)
  else match displayed () with Seq.Cons (world, others) -> (world, others) | Seq.Nil -> (world, Seq.empty)

let start called (world : Shape.world) =
  let before = Proofview.Goal.sigma called in
  let env = world.env and conclusion = Evarutil.nf_evar before (Proofview.Goal.concl called) in
  let store = Store.make world (Snapshots.start env before) in
  let facts = Facts.make store in
  let elements = { Elements.store; facts; rules = Rules.make store facts } in
  let goal = read_goal world facts before conclusion in
  {
    store;
    facts;
    elements;
    schemas = Schema.make store (Applications.make store);
    before;
    evar = Proofview.Goal.goal called;
    conclusion;
    goal;
    proof = None;
    is_trusted = true;
  }

let distrust t = t.is_trusted <- false

let conclude t (proof : Certificate.proof) =
  let env = t.store.world.env in
  let proof, owed = Owed.discharge t.store ~before:t.before proof in
  let proof = { proof with goals = proof.goals @ owed } in
  Guard.check env ~before:t.before ~after:(Evd.define t.evar proof.term proof.sigma) proof.term;
  (* The steps are right by construction, but only type checking finds their universe constraints. *)
  let checked () = { proof with sigma = Typing.check env proof.sigma proof.term t.conclusion } in
  let is_closed () = not (List.exists (Termops.occur_existential proof.sigma) [ proof.term; t.conclusion ]) in
  let by_kernel () =
    let cast = to_constr proof.sigma (mkCast (proof.term, DEFAULTcast, t.conclusion)) in
    ignore (Typeops.infer (Environ.set_universes (Evd.universes proof.sigma) env) cast);
    proof
  in
  t.proof <-
    Some
      (if not (Environ.type_in_type env) then checked ()
       else if t.is_trusted then proof
       else if is_closed () then by_kernel ()
       else checked ())
