open EConstr

type pattern = {
  operation : constr;  (** With its parameters. *)
  arity : int;
  body : constr;  (** Its free indices are the operands. *)
}

type t = { env : Environ.env; snapshots : Snapshots.t; patterns : pattern list }

let make (setting : Shape.setting) snapshots signatures hom =
  let pattern parameters (_, (declared : Operation.t)) =
    let sigma, head = Evd.fresh_global setting.env (Snapshots.sigma snapshots) declared.reference in
    let operation = applist (head, parameters) and arity = Array.length declared.places in
    let sigma, _ = Typing.type_of setting.env sigma operation in
    Snapshots.absorb snapshots sigma;
    let applied = mkApp (operation, Array.init arity (fun i -> mkRel (arity - i))) in
    let rec opened term =
      match kind sigma term with
      | LetIn (_, value, _, body) -> opened (Vars.subst1 value body)
      | Cast (inner, _, _) -> opened inner
      | _ -> term
    in
    Option.map
      (fun body ->
        {
          operation;
          arity;
          body =
            opened (Reductionops.beta_applist sigma (body, Array.to_list (snd (Compat.decompose_app sigma applied))));
        })
      (Compat.definition setting.env sigma (destConst sigma head))
  in
  let of_signature (signature : Strict_signature.t) =
    match Option.bind hom (Strict_signature.instance setting snapshots signature) with
    | Some parameters -> List.filter_map (pattern parameters) signature.operations
    | None -> []
  in
  { env = setting.env; snapshots; patterns = List.concat_map of_signature signatures }

let folded t sigma term =
  (* A lemma's term has evars, which may also stand for the structure. They are left as they are until it is matched. *)
  let is_same folded =
    if Evar.Set.is_empty (Snapshots.new_evars t.snapshots sigma term) then Snapshots.convertible t.snapshots folded term
    else
      let sigma = Snapshots.with_universes t.snapshots sigma in
      Option.has_some (Fuel.attempt 2000 (fun () -> Snapshots.unify t.snapshots t.env sigma term folded))
  in
  let fold { operation; arity; body } =
    let values = Array.make arity None in
    let is_settled part =
      Int.Set.for_all (fun i -> Option.has_some values.(arity - i)) (Termops.free_rels sigma part)
    in
    (* From the right, since implicit arguments come first and may be spelled in any way. *)
    let rec read part term =
      let (head, parts), (other, args) = (Compat.decompose_app sigma part, Compat.decompose_app sigma term) in
      if isRel sigma part then values.(arity - destRel sigma part) <- Some term
      else if Symbol.of_term sigma head = Symbol.of_term sigma other && Array.length parts = Array.length args then (
        for at = Array.length parts - 1 downto 0 do
          if not (is_settled parts.(at)) then read parts.(at) args.(at)
        done;
        match (Compat.projection sigma head, Compat.projection sigma other) with
        | Some (_, ours), Some (_, theirs) when not (is_settled ours) -> read ours theirs
        | _ -> ())
    in
    if Symbol.of_term sigma body <> Symbol.of_term sigma term then None
    else (
      read body term;
      if Array.exists Option.is_empty values then None
      else
        let folded = mkApp (operation, Array.map Option.get values) in
        if is_same folded then Some folded else None)
  in
  if CList.is_empty t.patterns || not (Vars.closed0 sigma term) then None else List.find_map fold t.patterns
