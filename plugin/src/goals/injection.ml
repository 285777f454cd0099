open EConstr

let last_argument sigma term =
  match kind sigma term with
  | App (head, args) -> Some (mkApp (head, Array.sub args 0 (Array.length args - 1)), CArray.last args)
  | _ -> None

let is_retraction (setting : Shape.setting) : Names.GlobRef.t -> bool = function
  | ConstRef constant -> (
      let sigma = Evd.empty in
      let typ = Witnesses.conclusion sigma (of_constr (Compat.constant_type setting.env constant)) in
      let argument term = Option.map snd (last_argument sigma term) in
      match List.rev (Array.to_list (snd (Compat.decompose_app sigma typ))) with
      | right :: left :: _ :: _ when isRel sigma right ->
          Option.is_empty (Shape.factors setting sigma left |> Option.filter (fun factors -> List.length factors <> 1))
          && Option.cata (eq_constr sigma right) false (Option.bind (argument left) argument)
      | _ -> false)
  | _ -> false

let step ({ setting; statement; _ } as goal : Goal.t) ~witnesses lemma =
  let at sigma side = Backward.instance { goal with sigma } ~witnesses lemma ~side:(fun { right; _ } -> right) side in
  let parts sigma proof =
    Option.bind (Shape.equation setting sigma (Retyping.get_type_of setting.env sigma proof)) @@ fun { left; _ } ->
    Option.map (fun (retraction, image) -> (left, retraction, image)) (last_argument sigma left)
  in
  let injected ({ left; right; _ } : Shape.equation) (hom : Shape.hom) =
    Option.bind (at goal.sigma left) @@ fun (sigma, first) ->
    Option.bind (at sigma right) @@ fun (sigma, second) ->
    Option.bind (parts sigma first) @@ fun (left', retraction, ours) ->
    Option.bind (parts sigma second) @@ fun (right', _, theirs) ->
    let equality = fst (Compat.decompose_app sigma (Shape.reduce setting sigma statement)) in
    let wanted = mkApp (equality, [| Retyping.get_type_of setting.env sigma ours; ours; theirs |]) in
    if not (Goal.is_commutation setting sigma wanted) then None
    else
      let snapshots = Snapshots.start setting.env sigma in
      let store = Store.make setting snapshots in
      let law name arguments = Laws.law (Store.category store hom).laws name (hom.source :: hom.target :: arguments) in
      let turned = law Symmetry [ left'; left; first ] in
      let through between =
        law Transitivity [ left; left'; right; turned; law Transitivity [ left'; right'; right; between; second ] ]
      in
      let sigma, premise = Evarutil.new_evar setting.env (Snapshots.sigma snapshots) wanted in
      Option.map
        (fun (sigma, between) ->
          let term = through between in
          Backward.step goal (Snapshots.with_universes snapshots sigma) term Seq.empty)
        (Congruence.apply store sigma retraction premise)
  in
  match Shape.equation setting goal.sigma statement with
  | Some ({ within = Some hom; _ } as equation) -> (
      try injected equation hom with e when Compat.is_failure e -> None)
  | _ -> None
