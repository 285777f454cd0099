open EConstr

let fail message = CErrors.user_err (Pp.hov 0 message)

let read_goal (world : Shape.world) facts sigma conclusion =
  let print = Printer.pr_leconstr_env world.env sigma in
  let equation = Shape.equation world sigma conclusion in
  match (Option.bind equation (Facts.sides facts), equation) with
  | Some sides, _ -> sides
  | None, _ when CList.is_empty world.declared.categories ->
      fail
        (Pp.strbrk
           "No kind of category is known here. Load your library and its adapter (Loader for UniMath, HoTT or \
            MathClasses), or declare your own with Diagram Category.")
  | None, Some { left; _ } ->
      let typ = Retyping.get_type_of world.env sigma left in
      let heads = List.filter_map (Reduce.symbol sigma) (typ :: Reduce.until (fun _ -> false) world.env sigma typ) in
      let unsupported = function
        | Declared.Unsupported (name, what) ->
            Option.bind (Declared.resolve name) @@ fun reference ->
            if List.mem (Names.Id.to_string (Nametab.basename_of_global reference)) heads then Some what else None
        | _ -> None
      in
      fail
        (match List.find_map unsupported (Declared.all ()) with
        | Some what -> Pp.strbrk ("The goal is an equation between " ^ what ^ ", which diagrams do not support yet.")
        | None ->
            Pp.(
              strbrk "The goal is not an equation between morphisms: its sides have type"
              ++ spc () ++ print typ ++ str "."))
  | None, None ->
      let advice = if isProd sigma conclusion then " Introduce its variables first." else "" in
      fail
        Pp.(
          strbrk "The goal is not an equation between morphisms:"
          ++ spc () ++ print conclusion ++ str "." ++ strbrk advice)

let lemma_names ({ store; _ } : Elements.t) =
  let quantified declaration =
    let id = Context.Named.Declaration.get_id declaration in
    let opened = Telescope.open_ store.world (Store.sigma store) ~thorough:false (mkVar id) in
    let of_morphisms (_, (equation : Shape.equation)) = Option.has_some equation.within in
    if CList.is_empty opened.binders || not (List.exists of_morphisms opened.conclusions) then None
    else Some (Names.Id.to_string id)
  in
  let lemmas =
    List.map (fun (entry : Index.entry) -> Explore.lemma_name store.world entry.reference) (Index.lemmas store.world)
  in
  Json.list Json.text (List.filter_map quantified (named_context store.world.env) @ lemmas)

(** Fills the goal. Of the holes made on the way, only those that the result mentions stay, on the shelf. *)
let apply goal ~before ({ sigma; term; goals } : Certificate.proof) =
  let sigma = Evd.define goal term sigma in
  let made = Evd.fold_undefined (fun hole _ made -> if Evd.mem before hole then made else hole :: made) sigma [] in
  let needed =
    if CList.same_length made goals then Evar.Set.empty
    else
      Evarutil.reachable_from_evars sigma
        (Evar.Set.union (Evar.Set.of_list goals) (Evar.Map.domain (Evd.undefined_map before)))
  in
  let settle sigma hole =
    if List.mem hole goals then Evd.remove_future_goal sigma hole
    else if Evar.Set.mem hole needed then sigma
    else Evd.remove (Evd.remove_future_goal sigma hole) hole
  in
  let sigma = Proofview.Unsafe.mark_as_goals (List.fold_left settle sigma made) goals in
  Proofview.tclTHEN (Proofview.Unsafe.tclEVARS sigma)
    (Proofview.Unsafe.tclSETGOALS (List.map Proofview.with_empty_state goals))

let tactic request loc ~equations_only own_fields =
  Proofview.Goal.enter @@ fun goal ->
  Fuel.metered @@ fun () ->
  let sigma = Proofview.Goal.sigma goal in
  let env = Evarutil.nf_env_evar sigma (Proofview.Goal.env goal)
  and conclusion = Evarutil.nf_evar sigma (Proofview.Goal.concl goal) in
  let world = Shape.world env (Structure.current ()) in
  let store = Store.make world (Snapshots.start env sigma) in
  let facts = Facts.make store in
  let elements = { Elements.store; facts; rules = Rules.make store facts } in
  let explorer = Explore.make store facts elements.rules in
  let ((left, right) as sides) = read_goal world facts sigma conclusion in
  let proof = ref None in
  let conclude json =
    let built = Certificate.build store facts ~goal:sides (Json.field "certificate" json) in
    (* The steps are right by construction, but only type checking finds their universe constraints. *)
    proof :=
      Some
        (if Environ.type_in_type env then built
         else { built with sigma = Typing.check env built.sigma built.term conclusion });
    `Null
  in
  let plain = Plain.make store facts ~before:sigma ~goal:sides conclusion in
  let handler = function
    | "coq/explore" -> Explore.answer explorer
    | "coq/conclude" -> conclude
    | "coq/parse" -> Classify.parse elements
    | "coq/statements" -> Elements.statements elements
    | "coq/open" -> Elements.open_lemma elements
    | "coq/unify" -> Filling.unify elements
    | "coq/refresh" -> Filling.refresh elements
    | "coq/prove" -> Filling.prove elements
    | "coq/describe" -> Describe.answer store facts
    | "coq/lemmas" -> fun _ -> lemma_names elements
    | "coq/draft" -> Plain.draft plain
    | "coq/spell" -> Plain.spell plain
    | "coq/state" -> Plain.state plain
    | "coq/attempt" -> Plain.attempt plain
    | other -> raise (Json.Malformed ("there is no request " ^ other))
  in
  let serve name params : Json.t =
    Snapshots.enter store.snapshots (Json.to_int (Json.field "snapshot" params));
    let answer =
      match handler name params with
      | value -> [ ("kind", `String "answer"); ("value", value) ]
      | exception e when CErrors.noncritical e && not (Json.is_malformed e) ->
          [ ("kind", `String "refusal"); ("reason", `String (Describe.error e)) ]
    in
    `Assoc (("news", Facts.news facts) :: answer)
  in
  let context = Elements.context elements ~equations_only in
  let own = own_fields elements in
  let call =
    [
      ("news", Facts.news facts);
      ("goal", Json.obj [ ("left", `Int left.id); ("right", `Int right.id) ]);
      ("context", context);
      ("place", Place.to_json loc);
    ]
  in
  match Engine.call request (Json.obj (call @ own)) ~serve with
  | `Assoc outcome when List.assoc_opt "kind" outcome = Some (`String "done") ->
      Option.cata (apply (Proofview.Goal.goal goal) ~before:sigma) (Proofview.tclUNIT ()) !proof
  | `Assoc outcome -> (
      match List.assoc_opt "message" outcome with
      | Some (`String message) -> CErrors.user_err Pp.(prlist_with_sep fnl str (String.split_on_char '\n' message))
      | _ -> fail (Pp.str "The diagram engine failed without a reason."))
  | _ -> fail (Pp.str "The diagram engine sent a malformed answer.")
