open EConstr

(** The parts of an application or a projection, and the term with others in their place. *)
let children sigma term =
  match (kind sigma term, Compat.projection sigma term) with
  | App (head, args), _ ->
      Some (Array.append [| head |] args, fun parts -> mkApp (parts.(0), Array.sub parts 1 (Array.length args)))
  | _, Some (_, record) -> Some ([| record |], fun parts -> map sigma (fun _ -> parts.(0)) term)
  | _ -> None

(** The one place at which the terms have parts that do not convert: its context, and those parts. *)
let descend snapshots sigma left right =
  match (children sigma left, children sigma right) with
  | Some (lefts, rebuild), Some (rights, _)
    when Array.length lefts = Array.length rights && Symbol.of_term sigma left = Symbol.of_term sigma right -> (
      let differs at =
        not (eq_constr sigma lefts.(at) rights.(at) || Snapshots.convertible snapshots lefts.(at) rights.(at))
      in
      match List.filter differs (List.init (Array.length lefts) Fun.id) with
      | [ at ] ->
          Some
            ((fun x -> rebuild (Array.mapi (fun i part -> if i = at then x else part) lefts)), lefts.(at), rights.(at))
      | _ -> None)
  | _ -> None

(** For two functions: the largest closed part of the first one's body in which alone they differ, as [descend] gives it. *)
let under_binder sigma left right =
  let rec parts left right =
    if eq_constr sigma left right then Some []
    else if Vars.closed0 sigma left && Vars.closed0 sigma right then Some [ (left, right) ]
    else inside left right
  and inside left right =
    let all lefts rights =
      Option.map List.concat (Option.List.map (fun (left, right) -> parts left right) (List.combine lefts rights))
    in
    match (kind sigma left, kind sigma right, children sigma left, children sigma right) with
    | Lambda (_, _, left), Lambda (_, _, right), _, _ -> parts left right
    | _, _, Some (lefts, _), Some (rights, _)
      when Array.length lefts = Array.length rights && Symbol.of_term sigma left = Symbol.of_term sigma right ->
        all (Array.to_list lefts) (Array.to_list rights)
    | _ -> None
  in
  match inside left right with
  | Some ((ours, theirs) :: others)
    when List.for_all (fun (a, b) -> eq_constr sigma a ours && eq_constr sigma b theirs) others ->
      Some ((fun x -> Vars.subst1 x (Termops.subst_term sigma ours left)), ours, theirs)
  | _ -> None

let congruence ({ setting; sigma; statement; _ } : Goal.t) =
  let env = setting.env and snapshots = Snapshots.start setting.env sigma in
  let store = Store.make setting snapshots and is_commutation = Goal.is_commutation setting sigma statement in
  let is_morphism term = Option.has_some (Shape.hom_of (Shape.total setting) sigma term) in
  match Compat.decompose_app sigma (Shape.reduce setting sigma statement) with
  | equality, [| carrier; left; right |] ->
      let at context left right =
        let domain = Retyping.get_type_of env sigma left in
        let h = Compat.lambda (Name (Names.Id.of_string "x"), domain, context (mkRel 1)) in
        Option.bind (Congruence.typed setting sigma h ~domain ~range:carrier) @@ fun (sigma, h) ->
        let sigma, premise = Evarutil.new_evar env sigma (mkApp (equality, [| domain; left; right |])) in
        Congruence.apply store sigma h premise
      in
      let rec outermost context left right =
        (* Extensionality goes the other way, from a record to its fields. *)
        let is_field = Option.has_some (Compat.projection sigma left) || Reduce.uncoerced sigma left != left in
        let is_function = isLambda sigma left && isLambda sigma right in
        Option.bind (if is_function then under_binder sigma left right else descend snapshots sigma left right)
        @@ fun (inner, left, right) ->
        let context x = context (inner x) in
        match if is_field || (is_commutation && is_morphism left) then None else at context left right with
        | None -> outermost context left right
        | found -> found
      in
      let lemma (sigma, term) =
        let head = fst (destRef sigma (fst (Compat.decompose_app sigma term))) in
        { (Backward.global head) with term = (fun _ -> (sigma, term)) }
      in
      Option.map lemma (try outermost Fun.id left right with e when Compat.is_failure e -> None)
  | _ -> None
