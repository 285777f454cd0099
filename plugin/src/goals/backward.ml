open Names
open EConstr

type lemma = { name : string; term : Goal.t -> Evd.evar_map * constr }

let unification_fuel ~at_length = if at_length then 120_000 else 20_000

let global reference =
  {
    name = Libnames.string_of_qualid (Nametab.shortest_qualid_of_global Id.Set.empty reference);
    term = (fun goal -> Evd.fresh_global goal.setting.env goal.sigma reference);
  }

let named ({ name; interpret; _ } : Using.t) = { name; term = (fun goal -> interpret goal.setting.env goal.sigma) }

let hypotheses (goal : Goal.t) =
  List.map
    (fun declaration ->
      let id = Context.Named.Declaration.get_id declaration in
      { name = Id.to_string id; term = (fun goal -> (goal.sigma, mkVar id)) })
    (Hypotheses.usable goal.setting.env)

let parts (goal : Goal.t) =
  let heads =
    List.filter_map
      (fun (_, typ) -> Symbol.of_term goal.sigma typ)
      (Goal.unfoldings goal.setting goal.sigma goal.statement)
  in
  let of_hypothesis { name; term } =
    let promising (sigma, proof, typ) =
      if isVar sigma proof || not (Option.cata (fun head -> List.mem head heads) false (Symbol.of_term sigma typ)) then
        None
      else Some { name; term = (fun _ -> (sigma, proof)) }
    in
    List.filter_map promising (Telescope.parts goal.setting goal.sigma (snd (term goal)))
  in
  List.concat_map of_hypothesis (hypotheses goal)

(** The lemma with evars for more and more of its arguments, wherever its type is not written as a product. *)
let rec conclusions (setting : Shape.setting) sigma term typ () =
  match kind sigma typ with
  | Prod (_, domain, rest) ->
      let sigma, evar = Compat.new_evar setting.env sigma domain in
      conclusions setting sigma (mkApp (term, [| evar |])) (Vars.subst1 evar rest) ()
  | LetIn (_, value, _, rest) -> conclusions setting sigma term (Vars.subst1 value rest) ()
  | _ ->
      let further () =
        let reduced = Shape.reduce setting sigma typ in
        if isProd sigma reduced then conclusions setting sigma term reduced () else Seq.Nil
      in
      Seq.Cons ((sigma, term, Reductionops.whd_beta setting.env sigma typ), further)

let instances (goal : Goal.t) lemma =
  let sigma, term = lemma.term goal in
  conclusions goal.setting sigma term (Retyping.get_type_of goal.setting.env sigma term)

let type_of_evar (goal : Goal.t) sigma evar = Reductionops.nf_beta goal.setting.env sigma (Compat.evar_type sigma evar)

let evars (goal : Goal.t) sigma term =
  let rec add found term =
    let visit evar found =
      if Evd.mem goal.sigma evar || Evar.Set.mem evar found then found
      else add (Evar.Set.add evar found) (type_of_evar goal sigma evar)
    in
    Evar.Set.fold visit (Evarutil.undefined_evars_of_term sigma term) found
  in
  Evar.Set.elements (add Evar.Set.empty term)

(** A uniqueness lemma says that two arrows are equal if both compose to some third. Takes the first composite for it. *)
let choose_arrows (goal : Goal.t) snapshots sigma term =
  let env = goal.setting.env in
  let choose sigma premise =
    let is_known side = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma side) in
    let is_free side = isEvar sigma side && not (is_known side) in
    match
      if Evd.is_undefined sigma premise then Shape.equation goal.setting sigma (type_of_evar goal sigma premise)
      else None
    with
    | Some { left; right; within = Some _ } when (is_free left && is_known right) || (is_known left && is_free right)
      -> (
        try Snapshots.unify snapshots env sigma left right with Pretype_errors.PretypeError _ -> sigma)
    | _ -> sigma
  in
  List.fold_left choose sigma (evars goal sigma term)

(** Fills the evars on which others depend, and which are not equations, from the hypotheses and the witnesses. *)
let rec determine (goal : Goal.t) snapshots ~witnesses count sigma term =
  let env = goal.setting.env and open_ = evars goal sigma term in
  let mentions evar other =
    Evar.Set.mem other (Evarutil.undefined_evars_of_term sigma (type_of_evar goal sigma evar))
  in
  let is_law evar = Goal.is_law goal.setting sigma (type_of_evar goal sigma evar) in
  let data =
    List.filter (fun evar -> List.exists (fun other -> mentions other evar) open_ && not (is_law evar)) open_
  in
  (* The last is the one whose type says most about the others. *)
  let telling evar = (List.mem evar data || List.exists (mentions evar) data) && not (is_law evar) in
  let by evar lemma =
    let wanted = type_of_evar goal sigma evar in
    match instances { goal with sigma } lemma () with
    | Seq.Cons ((sigma, value, typ), _)
      when Symbol.of_term sigma typ = Symbol.of_term sigma wanted && Option.is_empty (Shape.hom goal.setting sigma typ)
      -> (
        match Snapshots.solve_constraints snapshots env (Snapshots.unify snapshots env sigma typ wanted) with
        | sigma when Evd.is_undefined sigma evar ->
            determine goal snapshots ~witnesses (count - 1) (Evd.define evar value sigma) term
        | _ | (exception Pretype_errors.PretypeError _) -> None)
    | _ -> None
  in
  let is_arrow evar = Option.has_some (Shape.hom goal.setting sigma (type_of_evar goal sigma evar)) in
  let wanted = List.filter telling (List.rev open_) in
  let by_premises () =
    let chosen = choose_arrows goal snapshots sigma term in
    if List.for_all (Evd.is_undefined chosen) wanted then None
    else determine goal snapshots ~witnesses count chosen term
  in
  match List.find_opt (fun evar -> not (is_arrow evar)) wanted with
  | _ when CList.is_empty wanted -> Some sigma
  | Some evar when count > 0 -> (
      match List.find_map (by evar) (hypotheses goal @ witnesses) with None -> by_premises () | found -> found)
  | _ -> by_premises ()

(** Makes a goal, with a tidy statement, of each evar. *)
let step (goal : Goal.t) sigma term wordings =
  let env = goal.setting.env in
  let as_goal sigma evar =
    let sigma, fresh = Evarutil.new_evar ~typeclass_candidate:false env sigma (type_of_evar goal sigma evar) in
    (Evd.define evar fresh sigma, fst (destEvar sigma fresh))
  in
  let sigma, goals = CList.fold_left_map as_goal sigma (evars goal sigma term) in
  let term = Evarutil.nf_evar sigma term in
  let sigma = if Environ.type_in_type env then sigma else Typing.check env sigma term goal.statement in
  let refinements () =
    let rec blanked term =
      match kind sigma term with
      | Evar (evar, _) when List.mem evar goals -> mkVar (Id.of_string_soft "_")
      | _ -> map sigma blanked term
    in
    let head, args = Compat.decompose_app sigma term in
    let blank = Seq.map (Printf.sprintf "simple refine (%s)") in
    let bare () =
      Compat.printing `All (fun () ->
          Step.printed env sigma (mkApp (head, Array.map (fun _ -> mkVar (Id.of_string_soft "_")) args)) ())
    in
    blank (Seq.append (Step.printed env sigma (blanked term)) bare) ()
  in
  { Step.sigma; term; goals; wordings = Seq.append wordings refinements }

(** A uniqueness lemma is about the apex of some limit, which the goal may spell in another way. Takes for that limit each
    one that the goal's definitions are made with. *)
let with_structures (goal : Goal.t) snapshots ~structures (sigma, term, conclusion) =
  match Shape.equation goal.setting sigma conclusion with
  | Some { left; right; within = Some { source; target; _ } } when isEvar sigma left && isEvar sigma right -> (
      let inside a = if isEvar sigma a then [] else Evar.Set.elements (Evarutil.undefined_evars_of_term sigma a) in
      match
        List.rev
          (List.sort Evar.compare
             (List.filter (fun evar -> not (Evd.mem goal.sigma evar)) (inside source @ inside target)))
      with
      | [] -> []
      | evar :: _ ->
          let wanted = type_of_evar goal sigma evar in
          let by structure =
            match instances { goal with sigma } (global structure) () with
            | Seq.Cons ((sigma, value, typ), _) ->
                Fuel.attempt Limits.unification_fuel @@ fun () ->
                (Evd.define evar value (Snapshots.unify snapshots goal.setting.env sigma typ wanted), term, conclusion)
            | Seq.Nil -> None
          in
          List.filter_map by (Option.cata (Lazy.force structures) [] (Symbol.of_term sigma wanted)))
  | _ -> []

let apply (goal : Goal.t) ~witnesses ~structures ~at_length lemma =
  let env = goal.setting.env and snapshots = Snapshots.start goal.setting.env goal.sigma in
  let targets = Goal.unfoldings goal.setting goal.sigma goal.statement in
  let fit (sigma, term, conclusion) =
    let pair (head, typ) =
      List.find_map
        (fun (other, target) -> if GlobRef.CanOrd.equal head other then Some (typ, target) else None)
        targets
    in
    (* Too much unfolds to a record for that to be a sign. *)
    let telling = function
      | [] -> []
      | written :: unfolded ->
          written :: List.filter (fun (_, typ) -> Option.has_some (Shape.equation goal.setting sigma typ)) unfolded
    in
    Option.bind (List.find_map pair (telling (Goal.unfoldings goal.setting sigma conclusion))) @@ fun (typ, target) ->
    Option.flatten
    @@ Fuel.attempt (unification_fuel ~at_length)
    @@ fun () ->
    let sigma = Snapshots.solve_constraints snapshots env (Snapshots.unify snapshots env sigma typ target) in
    let sigma = Snapshots.find_instances snapshots env sigma in
    Option.map
      (fun sigma -> step goal sigma term (List.to_seq [ "apply " ^ lemma.name; "use " ^ lemma.name ]))
      (determine goal snapshots ~witnesses Limits.side_conditions sigma term)
  in
  let rec first instances =
    match instances () with
    | Seq.Nil -> None
    | Seq.Cons (instance, others) -> (
        match fit instance with
        | None -> (
            match List.find_map fit (with_structures goal snapshots ~structures instance) with
            | None -> first others
            | found -> found)
        | found -> found)
  in
  try first (instances goal lemma) with e when Compat.is_failure e -> None

let instance (goal : Goal.t) ~witnesses lemma ~side target =
  let env = goal.setting.env and snapshots = Snapshots.start goal.setting.env goal.sigma in
  let fit (sigma, term, conclusion) =
    Option.bind (Shape.equation goal.setting sigma conclusion) @@ fun equation ->
    let sigma =
      Snapshots.solve_constraints snapshots env (Snapshots.unify snapshots env sigma target (side equation))
    in
    Option.bind (determine goal snapshots ~witnesses Limits.side_conditions sigma term) @@ fun sigma ->
    let closed sigma =
      if CList.is_empty (evars goal sigma term) then Some (sigma, Evarutil.nf_evar sigma term) else None
    in
    closed sigma
  in
  match instances goal lemma () with
  | Seq.Cons (first, _) -> Option.flatten (Fuel.attempt (unification_fuel ~at_length:false) (fun () -> fit first))
  | Seq.Nil -> None

let split ?first (goal : Goal.t) constructor =
  let head, parameters = Compat.decompose_app goal.sigma (Shape.reduce goal.setting goal.sigma goal.statement) in
  let term = mkApp (mkConstructU (constructor, snd (destInd goal.sigma head)), parameters) in
  let term = applist (term, Option.List.cons first []) in
  let wordings =
    match first with
    | Some value -> Seq.map (Printf.sprintf "exists (%s)") (Step.printed goal.setting.env goal.sigma value)
    | None -> List.to_seq [ "split"; "unshelve econstructor" ]
  in
  match instances goal { name = ""; term = (fun _ -> (goal.sigma, term)) } () with
  | Seq.Cons ((sigma, term, _), _) -> Some (step goal sigma term wordings)
  | Seq.Nil -> None

let has_premises (goal : Goal.t) (kind : Protocol_goals.premises) lemma =
  let has (sigma, term, conclusion) =
    let open_ = lazy (evars goal sigma term) in
    let laws =
      lazy (List.filter (Goal.is_law goal.setting sigma) (List.map (type_of_evar goal sigma) (Lazy.force open_)))
    in
    let is_commutation typ = Goal.is_commutation goal.setting sigma typ in
    let is_bare ({ left; right; _ } : Shape.equation) = isEvar sigma left && isEvar sigma right in
    (* A premise that spells out the proof of another can be too large to read. *)
    let spells_proof law =
      let mentioned = Evarutil.undefined_evars_of_term sigma law in
      List.exists
        (fun evar -> Evar.Set.mem evar mentioned && is_commutation (type_of_evar goal sigma evar))
        (Lazy.force open_)
    in
    let concludes ~bare =
      Option.cata is_bare false (Shape.equation goal.setting sigma conclusion) = bare
      && not (List.exists spells_proof (Lazy.force laws))
    and is_simple () = List.for_all is_commutation (Lazy.force laws) in
    (match kind with
      | `Extensional -> concludes ~bare:true
      | `Conditional -> concludes ~bare:false
      | `Componentwise -> concludes ~bare:true && not (is_simple ())
      | `Simple -> is_simple ()
      | `Compound -> not (is_simple ()))
    && not (CList.is_empty (Lazy.force laws))
  in
  let last = Seq.fold_left (fun _ instance -> Some instance) None in
  try Option.cata has false (last (instances goal lemma)) with e when Compat.is_failure e -> false
