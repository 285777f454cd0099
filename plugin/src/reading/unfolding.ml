open EConstr
open Store

let unfold t arrow =
  let between = (arrow.source, arrow.target) in
  let named term =
    match kind (sigma t) (fst (Compat.decompose_app (sigma t) (Pair.upstairs (sigma t) term))) with
    | Const _ | Var _ -> true
    | _ -> false
  in
  let rec follow count term =
    (match (arrow.node, Symbol.aliases t.setting.env (sigma t) term) with
    | Atom, (_ :: _ as aliases) -> Reader.add_view ~aliases t arrow term
    | _ -> ());
    match if count = 0 then None else Reduce.step t.setting.env (sigma t) term with
    | None -> None
    | Some next -> (
        let next = Shape.head_normal t.setting (sigma t) next in
        match (Reader.read_operation t between next, arrow.node) with
        | Some found, _ when found != arrow -> Some found
        | None, Image _ when named next && not (Shape.operation_at_head t.setting (sigma t) next) ->
            Some (Reader.read t between next)
        | _, Image _ -> follow (count - 1) next
        | _ -> (
            let known = Interner.find t.tables.atoms ~within:[ arrow.source.object_id; arrow.target.object_id ] in
            match if named next then known next (fun () -> arrow) else arrow with
            | other when other != arrow -> Some other
            | _ ->
                (* Nearly everything ends in a projection, which would then seem to match everything. *)
                if named next || isApp (sigma t) (Pair.upstairs (sigma t) next) then Reader.add_view t arrow next;
                follow (count - 1) next))
  in
  (* Its category's laws may have come to light since it was read. *)
  let retried =
    match (arrow.node, Shape.morphism t.setting (sigma t) arrow.term) with
    | Atom, (Identity { operation } | Composite { operation; _ } | Image { operation; _ }) ->
        Reader.reconsider t operation;
        Reader.read_operation t between arrow.term
    | _ -> None
  in
  if Option.has_some retried then retried else follow 16 arrow.term

let fuse t term =
  let is_named next =
    Option.has_some (Symbol.under_coercions (sigma t) next)
    && Option.is_empty (Compat.projection (sigma t) (fst (Compat.decompose_app (sigma t) next)))
  in
  match List.rev (Reduce.until is_named t.setting.env (sigma t) term.term) with
  | last :: _ when is_named last -> Some (Reader.read t (term.source, term.target) last)
  | _ -> None
