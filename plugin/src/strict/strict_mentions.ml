open Names

let deepest = 3

(** In nodes. An abbreviation of an operation is short. *)
let longest_definition = 400

let structure (setting : Shape.setting) sigma term =
  let operations (signature : Strict_signature.t) =
    List.map (fun (_, (operation : Operation.t)) -> operation.reference) signature.operations
  in
  let is_total = Option.is_empty (Option.bind (Shape.equation setting sigma term) (fun equation -> equation.within)) in
  match
    if is_total then Strict_signature.total_operations () @ Double.operations ()
    else List.concat_map operations (Strict_signature.current ())
  with
  | [] -> "none"
  | operations -> (
      let seen = ref Cmap_env.empty in
      let rec visit depth left term =
        decr left;
        match Constr.kind term with
        | _ when !left < 0 -> ()
        | Const (constant, _) when List.exists (GlobRef.CanOrd.equal (ConstRef constant)) operations ->
            raise_notrace Exit
        | Const (constant, instance) when depth < deepest && not (Cmap_env.mem constant !seen) ->
            seen := Cmap_env.add constant () !seen;
            Option.iter
              (visit (depth + 1) (ref longest_definition))
              (Environ.constant_opt_value_in setting.env (constant, instance))
        | _ -> Constr.iter (visit depth left) term
      in
      match visit 0 (ref max_int) (EConstr.Unsafe.to_constr term) with
      | () -> if is_total then "none" else "hidden"
      (* In a total category a proof between paths is much the smaller, so they have the first turn. *)
      | exception Exit -> if is_total then "hidden" else "written")
