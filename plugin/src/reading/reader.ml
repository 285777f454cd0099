open EConstr
open Store

let is_lawful t operation = not (List.exists (eq_constr (sigma t) operation) t.tables.lawless)

let reconsider t operation =
  t.tables.lawless <- List.filter (fun other -> not (eq_constr (sigma t) operation other)) t.tables.lawless

(** Remembers the operations that fail the test, which is costly. *)
let lawful t operation test =
  is_lawful t operation
  && (test ()
     ||
     (t.tables.lawless <- operation :: t.tables.lawless;
      false))

(** The functor, with the hom of its argument. *)
let functor_with_hom t term =
  match Shape.morphism t.setting (sigma t) term with
  | Image { structure; operation; _ } -> (
      match (Shape.argument_hom t.setting (sigma t) structure term, Shape.hom_of t.setting (sigma t) term) with
      | Some inner, Some outer ->
          let domain = category t inner and codomain = category t outer in
          let within =
            [ domain.category_id; codomain.category_id; Bool.to_int inner.flipped; Bool.to_int outer.flipped ]
          in
          let found = Interner.find t.tables.maps ~within operation (fun () -> ref None) in
          (* Bare data may convert to a functor that we know, or to one that we meet later. *)
          let fit () =
            let make map =
              Numbered.number t.functors (fun functor_id -> { functor_id; domain; codomain; operation; map })
            in
            found :=
              Option.map make
                (Functor_laws.fit structure operation ~source:(domain.laws, inner.flipped)
                   ~target:(codomain.laws, outer.flipped));
            Option.has_some !found
          in
          if Option.has_some !found || lawful t operation fit then Option.map (fun f -> (f, inner)) !found else None
      | _ -> None)
  | _ -> None

let functor_at t term = Option.map fst (functor_with_hom t term)

(** The spelling as a function of these arguments. *)
let function_of t spelling args =
  let head, written = Compat.decompose_app (sigma t) (Pair.upstairs (sigma t) spelling) in
  let values = Array.copy written and count = List.length args in
  List.iteri (fun i (at, _) -> values.(at) <- mkRel (count - i)) args;
  let domain at arg =
    if Option.is_empty (Laws.fibres arg.source.category.laws) then hom arg
    else Retyping.get_type_of t.setting.env (sigma t) written.(at)
  in
  let bind (at, arg) body = Compat.lambda (Anonymous, domain at arg, body) in
  List.fold_right bind args (Pair.with_upstairs (sigma t) spelling (mkApp (head, values)))

let operator t arrow spelling args =
  let within =
    List.concat_map (fun term -> [ term.source.object_id; term.target.object_id ]) (arrow :: List.map snd args)
  in
  let term =
    match Varying.find t.setting (sigma t) spelling with
    | Some varying -> Varying.operator t.setting (sigma t) varying spelling
    | None -> function_of t spelling args
  in
  Interner.find t.tables.operators ~within term @@ fun () ->
  t.tables.operator_count <- t.tables.operator_count + 1;
  t.tables.operator_count

(** In a setoid: the arguments, if the function at the head respects the equality in each. One use of the function
    decides that for its others. *)
let if_respectful t arrow spelling read_arguments =
  let head, written = Compat.decompose_app (sigma t) spelling in
  let key = (arrow.source.category.category_id, Symbol.of_term (sigma t) spelling, Array.length written) in
  let is_worth_trying () =
    Option.cata (Proper_lemmas.is_mentioned t.setting.env (sigma t)) false (Head.reference (sigma t) spelling)
  in
  match Hashtbl.find_opt t.tables.respectful key with
  | Some is_respectful -> if is_respectful then read_arguments () else []
  | None ->
      let args = if Array.length written > 0 && is_worth_trying () then read_arguments () else [] in
      let apply values =
        let given = List.combine (List.map fst args) values in
        mkApp (head, Array.mapi (fun at term -> Option.default term (List.assoc_opt at given)) written)
      in
      let respects at _ = Option.has_some (congruence t ~result:arrow (List.map snd args) ~at apply) in
      let is_respectful = (not (CList.is_empty args)) && CList.for_all_i respects 0 args in
      Hashtbl.replace t.tables.respectful key is_respectful;
      if is_respectful then args else []

let rec read t between written =
  let term = Shape.head_normal t.setting (sigma t) written in
  match read_operation t between term with
  | Some found -> found
  | None -> (
      match atom t between term with
      | Seen arrow -> arrow
      | Respelled arrow | Made arrow ->
          add_view t arrow term;
          arrow)

and read_operation t (source, target) term =
  let laws = source.category.laws in
  match Shape.morphism t.setting (sigma t) term with
  | Identity { operation } when source == target && lawful t operation (fun () -> Laws.adopt_identity laws operation) ->
      Some (identity t ~spelling:term source)
  | Composite { operation; middle; first; second }
    when lawful t operation (fun () -> Laws.adopt_composition laws operation) ->
      let middle = obj t source.category middle in
      let first = read t (source, middle) first in
      Some (composite t ~spelling:term first (read t (middle, target) second))
  | Image { argument; _ } -> (
      match functor_with_hom t term with
      | Some (functor_, inner) when functor_.codomain == source.category ->
          let found = image t ~spelling:term ~between:(source, target) functor_ (read t (ends t inner) argument) in
          if found.source == source && found.target == target then Some found else None
      | _ -> None)
  | _ ->
      Option.map
        (fun inner -> transport t (read t (source, target) inner) term)
        (Shape.transported t.setting (sigma t) term)

and add_view ?(aliases = []) t arrow spelling =
  let sigma = sigma t in
  let written = snd (Compat.decompose_app sigma (Pair.upstairs sigma spelling)) in
  let read_arguments () =
    CList.map_left
      (fun (at, hom) -> (at, read t (ends t hom) (Shape.as_member t.setting sigma hom written.(at))))
      (Shape.arguments t.setting sigma spelling)
  in
  let args =
    if Laws.can_rewrite_arguments arrow.source.category.laws then read_arguments ()
    else if_respectful t arrow spelling read_arguments
  in
  let heads =
    CList.uniquize
      (List.filter_map Fun.id [ Symbol.of_term sigma spelling; Symbol.under_coercions sigma spelling ] @ aliases)
  in
  let operator = if CList.is_empty args then None else Some (operator t arrow spelling args) in
  let key = (arrow.id, heads, operator, List.map (fun (_, arg) -> arg.id) args) in
  if not (Hashtbl.mem t.tables.known_views key) then (
    Hashtbl.add t.tables.known_views key ();
    ignore (Numbered.number t.views (fun _ -> { arrow; spelling; heads; operator; args })))

let as_arrow t term = Option.map (fun hom -> read t (ends t hom) term) (Shape.hom_of t.setting (sigma t) term)

let as_object t term =
  let sigma = sigma t in
  let typ = Retyping.get_type_of t.setting.env sigma term in
  let types = List.map (fun c -> (c, Laws.object_type c.laws)) (categories t) in
  let current (_, objects) = Evar.Set.for_all (Evd.is_undefined sigma) (Evd.evars_of_term Evd.empty objects) in
  let find same = List.find_opt (fun (_, objects) -> same objects typ) (List.filter current types) in
  let found = match find (eq_constr sigma) with None -> find (Snapshots.convertible t.snapshots) | found -> found in
  let above category =
    Option.bind (Laws.fibres category.laws) @@ fun fibres ->
    let convertible a b = Snapshots.convertible t.snapshots a b
    and type_of term = Retyping.get_type_of t.setting.env sigma term in
    Option.map (obj t category) (Total.as_object (Fibrewise.total fibres) sigma ~convertible ~type_of term)
  in
  match found with Some (category, _) -> Some (obj t category term) | None -> List.find_map above (categories t)
