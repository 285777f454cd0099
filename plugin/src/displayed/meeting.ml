open EConstr

(** A proof that the term equals its path, bracketed to the left. *)
let rec normalised (c : Derivation.context) (term : Store.term) =
  let ( @@@ ) = Derivation.transitivity c and composite f g = Store.composite c.store f g in
  let law which left right (arrows : Store.term list) =
    let objects = (List.hd arrows).source.value :: List.map (fun (f : Store.term) -> f.target.value) arrows in
    Derivation.proved left right
      (Laws.law term.source.category.laws which (objects @ List.map (fun (f : Store.term) -> f.term) arrows))
  in
  let rec append (f : Store.term) (g : Store.term) =
    match (f.node, g.node) with
    | _, Identity -> law Right_identity (composite f g) f [ f ]
    | Identity, _ -> law Left_identity (composite f g) g [ g ]
    | _, Composite (first, last) ->
        law Associativity (composite f g) (composite (composite f first) last) [ f; first; last ]
        @@@ Derivation.suffix c (append f first) last
    | _ -> Derivation.conversion c (composite f g) (composite f g)
  in
  match term.node with
  | Composite (f, g) ->
      let first = normalised c f and second = normalised c g in
      Derivation.suffix c first g @@@ Derivation.prefix c first.right second @@@ append first.right second.right
  | Image { spread = Some spread; _ } -> Derivation.spread c term @@@ normalised c spread
  | _ -> Derivation.conversion c term term

(** A proof that two arrows of the base are equal, if they are one path. *)
let equal (store : Store.t) lifting f g =
  let abbreviations =
    List.filter_map (function Names.GlobRef.ConstRef c -> Some c | _ -> None) (Lifting.abbreviations lifting)
  in
  let read term =
    Reader.as_arrow store (Compat.normalise_only abbreviations [] store.setting.env (Store.sigma store) term)
  in
  match (read f, read g) with
  | Some f, Some g when f != g && CList.equal ( == ) (Store.arrows f) (Store.arrows g) ->
      let c = { Derivation.store; spelling = Spelling.make None } in
      Some (Derivation.transitivity c (normalised c f) (Derivation.symmetry c (normalised c g))).proof
  | _ -> None

let computes_to_a_hom ({ setting; _ } : Store.t) sigma term =
  let typ = Retyping.get_type_of setting.env sigma (Pair.upstairs sigma term) in
  Option.has_some (Shape.hom (Shape.setting setting.env (Structure.current ())) sigma typ)

let fitted (store : Store.t) sigma ~pattern term =
  let { Store.setting; snapshots; _ } = store in
  let lifted term = Option.bind (Shape.hom_of setting sigma term) (fun hom -> hom.lifted) in
  let is_known base = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma base) in
  let pattern = Pair.upstairs sigma pattern in
  let is_variable = Option.has_some (Pair.parts sigma term) && isEvar sigma pattern in
  match (setting.lifting, if is_variable then Shape.hom_of setting sigma pattern else None) with
  (* Coq would take long to find that an arrow of a base is not one above it. *)
  | Some _, Some { lifted = None; _ } when not (computes_to_a_hom store sigma term) ->
      CErrors.user_err (Pp.str "The rule is not about displayed arrows.")
  | Some lifting, Some { lifted = Some { over = Some wanted; _ }; _ } -> (
      let wanted = List.map (Evarutil.nf_evar sigma) wanted in
      match if List.exists is_known wanted then lifted term else None with
      | Some { total; source = a; target = b; _ } ->
          let fibres = Fibrewise.make setting snapshots total and types = Total.arrow_types total a b in
          let move (sides, above) (side, into) =
            let from = List.nth sides side
            and with_side value = List.mapi (fun i f -> if i = side then value else f) sides in
            match if is_known into && not (eq_constr sigma from into) then equal store lifting from into else None with
            | None -> (sides, above)
            | Some path ->
                let typ = List.nth types side in
                let family = Laws.abstraction typ (fun x -> Total.fibre total a b (with_side x)) in
                (with_side into, Fibrewise.Equality.transport fibres typ family from into path above)
          in
          Total.arrow total a b
            (List.fold_left move (Total.arrow_operands total a b term)
               (List.mapi (fun side into -> (side, into)) wanted))
      | None -> term)
  | _ -> term
