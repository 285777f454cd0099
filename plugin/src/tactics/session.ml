open EConstr

type part = { part : Parts.t; sides : Certificate.goal }

type t = {
  store : Store.t;
  facts : Facts.t;
  elements : Elements.t;
  schemas : Schema.t;
  before : Evd.evar_map;
  evar : Evar.t;
  conclusion : EConstr.types;
  mutable goal : Certificate.goal Lazy.t;
  receipt : t -> Json.t;
  parts : part list;
  mutable proofs : (Evar.t * Certificate.proof) list;
  mutable is_trusted : bool;
}

let fail message = CErrors.user_err (Pp.hov 0 message)

let require_categories (setting : Shape.setting) =
  if CList.is_empty setting.declared.categories then
    fail
      (Pp.strbrk
         "No kind of category is known here. Load your library and its adapter (such as Loader for UniMath, or HoTT), \
          or declare your own with Diagram Category.")

let read_goal (setting : Shape.setting) facts sigma conclusion =
  let print = Printer.pr_leconstr_env setting.env sigma in
  let equation = Shape.equation setting sigma conclusion in
  match (Option.bind equation (Facts.sides facts), equation) with
  | Some sides, Some { within = Some hom; _ } -> { Certificate.sides; in_fibre = Shape.is_fibre hom }
  | _, Some { left; _ } ->
      let typ = Retyping.get_type_of setting.env sigma left in
      let heads = List.filter_map (Symbol.of_term sigma) (typ :: Reduce.until (fun _ -> false) setting.env sigma typ) in
      let unsupported = function
        | Declared.Unsupported (name, what) ->
            Option.bind (Declared.resolve name) @@ fun reference ->
            if List.mem (Symbol.of_reference reference) heads then Some what else None
        | _ -> None
      in
      fail
        (match List.find_map unsupported (Declared.all ()) with
        | Some what -> Pp.strbrk ("The goal is an equation between " ^ what ^ ", which diagrams do not support yet.")
        | None when Algebra.is_sort setting sigma typ ->
            Pp.(
              strbrk "The two sides have different normal forms in"
              ++ spc () ++ print typ
              ++ strbrk ", and no hypothesis or named lemma rewrites one to the other.")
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

let readings ({ setting; sigma; statement; _ } : Goal.t) =
  let within setting = Option.bind (Shape.equation setting sigma statement) (fun e -> e.within) in
  let total () =
    let setting = Shape.total setting in
    match within setting with Some { lifted = Some _; _ } -> Seq.Cons (setting, Seq.empty) | _ -> Seq.Nil
  in
  if Option.has_some (within setting) then (setting, total)
  else match total () with Seq.Cons (setting, others) -> (setting, others) | Seq.Nil -> (setting, Seq.empty)

let start ?(others = []) ?named ?on_lemma ?(receipt = fun _ -> `Null) (called : Goal.t) (setting : Shape.setting) =
  let { Goal.evar; sigma = before; statement = conclusion; _ } = called in
  let is_part (goal : Goal.t) =
    match Shape.equation { setting with env = goal.setting.env } before goal.statement with
    | Some { within = Some _; _ } -> true
    | _ -> false
  in
  let env, parts =
    match List.filter is_part others with
    | [] -> (setting.env, [])
    | others -> Parts.join ({ called with setting } :: others)
  in
  let setting = { setting with env } in
  let store = Store.make setting (Snapshots.start env before) in
  let facts = Facts.make store in
  let rules = Rules.make ?named ?on_lemma store in
  let elements = { Elements.store; facts; rules; paths = Path_rules.make rules facts } in
  let goal =
    lazy
      (Snapshots.refill store.snapshots;
       read_goal setting facts before conclusion)
  in
  if not (CList.is_empty parts) then ignore (Lazy.force goal);
  {
    store;
    facts;
    elements;
    schemas = Schema.make store (Applications.make store);
    before;
    evar;
    conclusion;
    goal;
    receipt;
    parts =
      CList.map_left (fun (part : Parts.t) -> { part; sides = read_goal setting facts before part.statement }) parts;
    proofs = [];
    is_trusted = true;
  }

let goal t = Lazy.force t.goal

let part t number =
  match List.nth_opt t.parts number with
  | Some { part; sides } -> (part.statement, sides)
  | None -> (t.conclusion, goal t)

let is_read t = Lazy.is_val t.goal
let restate t sides = t.goal <- Lazy.from_val { Certificate.sides; in_fibre = false }
let distrust t = t.is_trusted <- false

let typed t env conclusion (proof : Certificate.proof) =
  let env = Kernel.with_subproofs proof.sigma env in
  (* The steps are right by construction, but only type checking finds their universe constraints. *)
  if not (Environ.type_in_type env) then { proof with sigma = Typing.check env proof.sigma proof.term conclusion }
  else if t.is_trusted then proof
  else { proof with sigma = Kernel.check env proof.sigma proof.term conclusion }

let checked t env evar conclusion (proof : Certificate.proof) =
  Guard.check env ~before:t.before ~after:(Evd.define evar proof.term proof.sigma) proof.term;
  typed t env conclusion proof

let check t =
  let one (evar, ({ sigma; term; _ } : Certificate.proof)) =
    let env, statement =
      match List.find_opt (fun { part; _ } -> Evar.equal part.goal.evar evar) t.parts with
      | Some { part = { goal; _ }; _ } -> (goal.setting.env, goal.statement)
      | None -> (t.store.setting.env, t.conclusion)
    in
    ignore (Kernel.check env sigma term statement)
  in
  List.iter one t.proofs

(** Builds each proof in the state that the one before has left. [finish] takes the part's number, and what is owed. *)
let each_part t builders finish =
  let goals = if CList.is_empty t.parts then [ goal t ] else List.map (fun { sides; _ } -> sides) t.parts in
  if List.length builders > List.length goals then raise (Json.Malformed "there are more proofs than parts");
  let one number build =
    let proof, owed = Owed.discharge t.store ~before:t.before (build (List.nth goals number)) in
    ignore (Snapshots.save t.store.snapshots (finish number proof owed))
  in
  List.iteri (fun number -> Option.iter (one number)) builders

let conclude t builders =
  let proofs = ref [] and env = t.store.setting.env in
  let finish number (proof : Certificate.proof) owed =
    let proof = { proof with goals = proof.goals @ owed } in
    let is_done evar =
      Evd.mem t.before evar || List.exists (fun (_, (other : Certificate.proof)) -> List.mem evar other.goals) !proofs
    in
    let evar, proof =
      match List.nth_opt t.parts number with
      | None -> (t.evar, checked t env t.evar t.conclusion proof)
      | Some { part = { goal; _ } as part; _ } ->
          let proof = Parts.restrict env part ~number ~is_done proof in
          (goal.evar, checked t goal.setting.env goal.evar goal.statement proof)
    in
    proofs := (evar, proof) :: !proofs;
    proof.sigma
  in
  each_part t builders finish;
  t.proofs <- List.rev !proofs;
  t.receipt t

let conclude_checked t proof =
  t.proofs <- [ (t.evar, proof) ];
  t.receipt t

let left t evar = match List.assoc_opt evar t.proofs with Some proof -> proof.goals | None -> [ evar ]

let settled t focused =
  let goals = List.concat_map (left t) focused in
  let keep_or_drop evar _ sigma =
    if Evd.mem t.before evar then sigma
    else
      let sigma = Evd.remove_future_goal sigma evar in
      if List.mem evar goals then sigma else Evd.remove sigma evar
  in
  let define sigma (goal, (proof : Certificate.proof)) = Evd.define goal proof.term sigma in
  match List.rev t.proofs with
  | [] -> (t.before, goals)
  | (_, last) :: _ ->
      let sigma = List.fold_left define last.sigma t.proofs in
      (Proofview.Unsafe.mark_as_goals (Evd.fold_undefined keep_or_drop sigma sigma) goals, goals)

let owed t builders =
  let all = ref [] in
  each_part t builders (fun _ proof owed ->
      all := !all @ owed;
      proof.sigma);
  let sigma = Store.sigma t.store in
  (sigma, List.filter (Evd.is_undefined sigma) (CList.uniquize !all))
