let is_trivial (e : Derivation.t) = e.left == e.right

let chain c first second =
  if is_trivial first then second else if is_trivial second then first else Derivation.transitivity c first second

(** A proof that the term equals its path, bracketed to the left. *)
let rec normalised (c : Derivation.context) (term : Store.term) =
  let ( @@@ ) = chain c and composite f g = Store.composite c.store f g in
  let law which left right (arrows : Store.term list) =
    let objects = (List.hd arrows).source :: List.map (fun (f : Store.term) -> f.target) arrows in
    Derivation.proved left right
      (Laws.law term.source.category.laws which
         (List.map (Spelling.vertex c.spelling) objects @ List.map (Spelling.arrow c.spelling) arrows))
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
  | Image { spread = Some spread; _ } | Transport spread -> Derivation.spread c term @@@ normalised c spread
  | _ -> Derivation.conversion c term term

let views (c : Derivation.context) arrow =
  List.filter (fun (view : Store.view) -> view.arrow == arrow && view.operator <> None) (Numbered.all c.store.views)

(** Two views of one operator, on arguments that are evidently equal. *)
let rec alike c f g =
  let fits ((from : Store.view), (into : Store.view)) =
    from.operator = into.operator && List.for_all2 (fun (_, f) (_, g) -> holds c f g) from.args into.args
  in
  List.find_opt fits (CList.cartesian (fun from into -> (from, into)) (views c f) (views c g))

and holds c f g =
  CList.for_all2eq (fun f g -> f == g || Option.has_some (alike c f g)) (Store.arrows f) (Store.arrows g)

let rec prove c f g =
  let ( @@@ ) = chain c in
  let rec arrow_by_arrow (f : Store.term) (g : Store.term) =
    match (f.node, g.node) with
    | _ when f == g -> Derivation.conversion c f g
    | Composite (f, f'), Composite (g, g') ->
        Derivation.suffix c (arrow_by_arrow f g) f' @@@ Derivation.prefix c g (arrow_by_arrow f' g')
    | _ ->
        let from, into = Option.get (alike c f g) in
        let argument (_, f) (_, g) = if f == g then None else Some (prove c f g) in
        Derivation.congruence c from into (List.map2 argument from.args into.args)
  in
  if f == g then Derivation.conversion c f g
  else
    let first = normalised c f and second = normalised c g in
    first @@@ arrow_by_arrow first.right second.right @@@ Derivation.symmetry c second

let equal c f g = if holds c f g then Some (prove c f g) else None
