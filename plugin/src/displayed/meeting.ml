open EConstr

let base_arrow (store : Store.t) term =
  let abbreviations = Option.cata Lifting.abbreviations [] store.setting.lifting in
  let constants = List.filter_map (function Names.GlobRef.ConstRef c -> Some c | _ -> None) abbreviations in
  Reader.as_arrow store (Compat.normalise_only constants [] store.setting.env (Store.sigma store) term)

(** A proof that two arrows of the base are equal, if they are one path. *)
let equal store f g =
  match (base_arrow store f, base_arrow store g) with
  | Some f, Some g when f != g ->
      Evident.equal { store; spelling = Spelling.make None } f g |> Option.map (fun (e : Derivation.t) -> e.proof)
  | _ -> None

let computes_to_a_hom ({ setting; _ } : Store.t) sigma term =
  let typ = Retyping.get_type_of setting.env sigma (Pair.upstairs sigma term) in
  Option.has_some (Shape.hom (Shape.setting setting.env (Structure.current ())) sigma typ)

let moved (store : Store.t) ({ total; source = a; target = b; _ } : Lifting.hom) wanted term =
  let fibres = Fibrewise.make store.setting store.snapshots total and types = Total.arrow_types total a b in
  let move (sides, above) (side, into) =
    let from = List.nth sides side and with_side value = List.mapi (fun i f -> if i = side then value else f) sides in
    match
      Option.bind (Option.filter (fun into -> not (eq_constr (Store.sigma store) from into)) into) (equal store from)
    with
    | None -> (sides, above)
    | Some path ->
        let typ = List.nth types side and into = Option.get into in
        let family = Laws.abstraction typ (fun x -> Total.fibre total a b (with_side x)) in
        (with_side into, Fibrewise.Equality.transport fibres typ family from into path above)
  in
  Total.arrow total a b
    (List.fold_left move (Total.arrow_operands total a b term) (List.mapi (fun side into -> (side, into)) wanted))

let fitted ({ setting; snapshots; _ } as store : Store.t) sigma ~pattern term =
  let known base =
    if Evar.Set.is_empty (Snapshots.new_evars snapshots sigma base) then Some (Evarutil.nf_evar sigma base) else None
  in
  let pattern = Pair.upstairs sigma pattern in
  let is_variable = Option.has_some (Pair.parts sigma term) && isEvar sigma pattern in
  match if is_variable then Shape.hom_of setting sigma pattern else None with
  (* Coq would take long to find that an arrow of a base is not one above it. *)
  | Some { lifted = None; _ } when not (computes_to_a_hom store sigma term) ->
      CErrors.user_err (Pp.str "The rule is not about displayed arrows.")
  | Some { lifted = Some { over = Some bases; _ }; _ } -> (
      let wanted = List.map known bases in
      match if List.exists Option.has_some wanted then Shape.hom_of setting sigma term else None with
      | Some { lifted = Some hom; _ } when hom.total.display.sides = List.length wanted -> moved store hom wanted term
      | _ -> term)
  | _ -> term
