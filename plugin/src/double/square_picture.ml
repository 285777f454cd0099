type drawn = { cell : Json.t; left : int; right : int }
(** A square as a cell, with the trees of its two vertical sides. *)

let cells (store : Store.t) terms double arrows =
  let wires = Wires.make store terms double ~bicategory:[] and total = Double.total double in
  let tree edge = Wires.tree wires (Wires.edge wires edge) and tensor = Wires.tensor wires in
  let side vertical =
    let path = Option.get (Meeting.base_arrow store vertical) in
    let wire (f : Store.term) = Wires.atom wires { a = f.source.value; b = f.target.value; line = f.term } in
    List.fold_left (fun so_far f -> tensor so_far (wire f)) (Wires.unit wires path.source.value) (Store.arrows path)
  in
  let above first second =
    let cell =
      Wires.composite (Wires.right_whisker first.cell second.right) (Wires.left_whisker first.left second.cell)
    in
    { cell; left = tensor first.left second.left; right = tensor first.right second.right }
  in
  let rec path (f : Store.term) =
    let { Wires.a; b; _ } = Wires.edge wires f.source in
    let identity = { cell = Wires.identity (tree f.source); left = Wires.unit wires a; right = Wires.unit wires b } in
    List.fold_left (fun so_far f -> above so_far (arrow f)) identity (Store.arrows f)
  and arrow (f : Store.term) =
    match (Double.columns double f, Wires.structural wires f) with
    | Some (first, second), _ ->
        let s = path first and t = path second in
        let cell =
          Wires.composite
            (Wires.left_whisker (tree first.source) t.cell)
            (Wires.right_whisker s.cell (tree second.target))
        in
        { cell; left = s.left; right = t.right }
    | None, structural ->
        let sides, square = Total.arrow_operands total f.source.value f.target.value f.term in
        let left = side (List.hd sides) and right = side (CList.last sides) in
        let cell =
          match (structural, f.node) with
          | Some cell, _ -> cell
          (* The horizontal identity on a vertical arrow is only that wire. *)
          | None, Image { argument; _ } when Option.is_empty (Laws.fibres argument.source.category.laws) && left = right
            ->
              Wires.identity left
          | None, _ ->
              Wires.box wires square ~source:(tensor (tree f.source) right) ~target:(tensor left (tree f.target))
        in
        { cell; left; right }
  in
  let cells = CList.map_left (fun f -> (path f).cell) arrows in
  (Wires.updates wires, cells)

let read (store : Store.t) terms (equation : Shape.equation) =
  let hom = Option.get equation.within in
  Option.bind (Double.find store hom) @@ fun double ->
  let arrow written =
    Reader.read store (Store.ends store hom) (Shape.as_member store.setting (Store.sigma store) hom written)
  in
  let updates, sides = cells store terms double (CList.map_left arrow [ equation.left; equation.right ]) in
  Some (updates, Json.obj (List.combine [ "left"; "right" ] sides))
