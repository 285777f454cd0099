open Store

type premise = { evar : Evar.t option; sides : term * term; premise_name : string option; in_fibre : bool }
type proof = Term of EConstr.t | Image of functor_

type fact = {
  fact_id : int;
  left : term;
  right : term;
  premises : premise list;
  proof : proof;
  name : string option;
  of_fibre : bool;
}

type t = { store : Store.t; facts : fact Numbered.t }

let make store = { store; facts = Numbered.make "fact" }
let get t = Numbered.get t.facts

let record t ?name ?(of_fibre = false) (left, right) premises proof =
  snd (Numbered.add t.facts (fun fact_id -> { fact_id; left; right; premises; proof; name; of_fibre }))

let sides t ({ left; right; within } : Shape.equation) =
  Option.map
    (fun hom ->
      let between = ends t.store hom in
      let read side = Reader.read t.store between (Shape.as_member t.store.setting (sigma t.store) hom side) in
      let left = read left in
      (left, read right))
    within

let is_in_fibre (equation : Shape.equation) = Option.cata Shape.is_fibre false equation.within

let add t ?name ?(premises = []) proof equation =
  let premise (evar, equation, premise_name) =
    Option.map
      (fun sides -> { evar = Some evar; sides; premise_name; in_fibre = is_in_fibre equation })
      (sides t equation)
  in
  let conclusion = sides t equation in
  let read = List.filter_map premise premises in
  match conclusion with
  | Some conclusion when CList.same_length read premises ->
      Some (record t ?name ~of_fibre:(is_in_fibre equation) conclusion read (Term proof))
  | _ -> None

let proved t ?of_fibre ?(premises = []) sides proof = record t ?of_fibre sides premises (Term proof)

let image t functor_ left right =
  let first = Store.image t.store functor_ left in
  record t
    (first, Store.image t.store functor_ right)
    [ { evar = None; sides = (left, right); premise_name = None; in_fibre = false } ]
    (Image functor_)

let updates { store; facts } =
  let sigma = sigma store in
  let named name = ("name", Json.option Json.text name) in
  let name term = named (Reduce.name sigma term) in
  let name_of_last operation = name (Shape.subject sigma operation) in
  let id term = `Int term.id in
  let equation (left, right) = [ ("left", id left); ("right", id right) ] in
  let term { source; target; node; term; _ } =
    let kind, fields =
      match node with
      | Identity -> ("identity", [])
      | Composite (f, g) -> ("composite", [ ("first", id f); ("second", id g) ])
      | Image { functor_; argument; spread } ->
          ("image", [ ("functor", `Int functor_.functor_id); ("of", id argument); ("spread", Json.option id spread) ])
      | Transport inner -> ("transport", [ ("spread", id inner) ])
      | Atom ->
          ( "atom",
            [ name term; ("hole", if EConstr.isEvar sigma (Pair.upstairs sigma term) then `Bool true else `Null) ] )
    in
    Json.tagged kind (("source", `Int source.object_id) :: ("target", `Int target.object_id) :: fields)
  in
  let functor_ f =
    [
      name_of_last f.operation;
      ("source", `Int f.domain.category_id);
      ("target", `Int f.codomain.category_id);
      ("contravariant", `Bool (Functor_laws.contravariant f.map));
    ]
  and view v =
    [
      ("arrow", id v.arrow);
      ("heads", Json.list (fun head -> `String (Symbol.to_wire head)) v.heads);
      ("operator", Json.option (fun n -> `Int n) v.operator);
      ("args", Json.list (fun (_, a) -> id a) v.args);
    ]
  and fact f =
    named f.name
    :: ("premises", Json.list (fun p -> Json.obj (named p.premise_name :: equation p.sides)) f.premises)
    :: equation (f.left, f.right)
  in
  let each = Numbered.updates in
  let objects table fields = each table (fun value -> Json.obj (fields value)) in
  [
    ( "categories",
      objects store.categories (fun c -> [ name (Laws.subject c.laws); ("concrete", `Bool (Laws.is_concrete c.laws)) ])
    );
    ("objects", objects store.objects (fun a -> [ name a.value; ("category", `Int a.category.category_id) ]));
    ("functors", objects store.functors functor_);
    ("terms", each store.terms term);
    ("views", objects store.views view);
    ("facts", objects facts fact);
  ]
