open Names

type t = {
  base : Structure.category;
  sides : int;
  total : Structure.category;
  hom : Operation.t;
  identity : Operation.t;
  compose : Operation.t;
  transport : Operation.t;
  pairs : inductive;
  field : Fields.t;
  functors : Structure.functor_ list;
  abbreviations : GlobRef.t list;
}

let below t operands index = List.init t.sides (fun side -> operands.((index * (t.sides + 1)) + side))
let part t operands index = (below t operands index, operands.((index * (t.sides + 1)) + t.sides))

let operations t =
  (t.compose.reference :: t.transport.reference :: t.abbreviations)
  @ List.map (fun (f : Structure.functor_) -> f.map.reference) t.functors

let laws = [ "associativity"; "left_identity"; "right_identity" ]

let pairs_fields : Fields.names =
  {
    required = [ "transport"; "pairs"; "first"; "second"; "pair_path"; "fibre_path"; "is_set" ];
    optional = [ "inverse_transport"; "transport_loop"; "product_is_set" ];
  }

let category_fields =
  { pairs_fields with required = [ "hom"; "identity"; "compose" ] @ laws @ pairs_fields.required @ [ "homsets" ] }

let functor_fields = Fields.{ required = [ "map"; "identity"; "composition" ]; optional = [] }
let abbreviation_fields = Fields.{ required = [ "name" ]; optional = [] }
let is reference (binder : Operation.binder) = Option.equal GlobRef.CanOrd.equal binder.former (Some reference)
let indexed (signature : Operation.signature) = List.mapi (fun at binder -> (at, binder)) signature.binders

let operation field reference ~homs expected arrange =
  let signature = Operation.signature ~homs reference in
  match Option.bind (arrange signature) (Operation.make reference signature) with
  | Some operation -> operation
  | None -> Fields.wrong field reference (Pp.str expected)

(** For a type that is a displayed hom, the positions of its operands. *)
let operands (hom : Operation.t) (binder : Operation.binder) =
  let hidden = hom.arity - List.length binder.arguments in
  if is hom.reference binder && Array.for_all (( <= ) hidden) hom.places then
    Some (List.map (fun place -> List.nth binder.arguments (place - hidden)) (Array.to_list hom.places))
  else None

let base_of t binder = Option.map (CList.lastn t.sides) (operands t.hom binder)

let displayed_arrows hom signature =
  List.filter_map (fun (at, binder) -> Option.map (fun over -> (at, over)) (operands hom binder)) (indexed signature)

(** The base arrows are those on which no other argument depends. *)
let base_arrows (signature : Operation.signature) =
  let is_last at = not (List.exists (fun (other : Operation.binder) -> List.mem at other.mentions) signature.binders) in
  List.filter_map
    (fun (at, (binder : Operation.binder)) ->
      if is_last at then Option.map (fun ends -> (at, ends)) binder.ends else None)
    (indexed signature)

let hom_operands signature =
  let arrows, ends = List.split (base_arrows signature) in
  let with_above bases =
    let is_above (at, (binder : Operation.binder)) =
      (not (List.mem at arrows)) && List.for_all (fun base -> List.mem base binder.mentions) bases
    in
    Option.map (fun (at, _) -> bases @ [ at ]) (List.find_opt is_above (indexed signature))
  in
  match (with_above (List.map fst ends), with_above (List.map snd ends), arrows) with
  | Some source, Some target, ([ _ ] | [ _; _ ]) -> Some (source @ target @ arrows)
  | _ -> None

(** The operands of a hom as its source, its target and its base arrows. *)
let ends_and_base sides operands =
  let source, rest = CList.chop (sides + 1) operands in
  let target, base = CList.chop (sides + 1) rest in
  (source, target, base)

let compose_operands sides hom signature =
  let chained (ff, first) (gg, second) =
    let (x, y, f), (y', z, g) = (ends_and_base sides first, ends_and_base sides second) in
    if y = y' then Some (x @ y @ z @ f @ (ff :: g) @ [ gg ]) else None
  in
  match displayed_arrows hom signature with
  | [ one; other ] -> List.find_map Fun.id [ chained one other; chained other one ]
  | _ -> None

let transport_operands equality (signature : Operation.signature) =
  match List.rev signature.result.mentions |> List.sort compare with
  | [ one; other ] -> (
      let into = match signature.result.arguments with [ into ] -> into | _ -> -1 in
      let family = if into = one then other else one in
      let is_element (_, (binder : Operation.binder)) = List.mem family binder.mentions in
      match
        (List.find_opt is_element (indexed signature), List.find_opt (fun (_, b) -> is equality b) (indexed signature))
      with
      | Some (element, { arguments = [ from ]; _ }), Some (path, _) -> Some [ family; from; into; path; element ]
      | _ -> None)
  | _ -> None

let pairs reference =
  let is_pair ind =
    let block, body = Inductive.lookup_mind_specif (Global.env ()) ind in
    block.mind_nparams = 2 && body.mind_consnrealargs = [| 2 |] && not (Global.is_polymorphic reference)
  in
  match reference with
  | GlobRef.IndRef ind when is_pair ind -> ind
  | _ -> Fields.wrong "pairs" reference (Pp.str "a type of dependent pairs that is not universe polymorphic")

let category categories fields =
  let field name = Option.get (fields name) in
  let hom =
    operation "hom" (field "hom") ~homs:(Structure.homs categories)
      "a type whose arguments include objects x and y of a declared category, objects above them, and a morphism in \
       hom x y"
      hom_operands
  in
  let signature = Operation.signature ~homs:(Structure.homs categories) hom.reference in
  let arrow = List.nth signature.binders (CArray.last hom.places) and sides = List.length (base_arrows signature) in
  let base =
    List.find
      (fun (c : Structure.category) -> Option.cata (fun name -> is name arrow) false (Homs.name c.hom))
      categories
  in
  let operation name = operation name (field name) ~homs:[ base.hom; Homs.named hom.reference ] in
  let law name =
    if List.mem name laws then [ field name ]
    else if name = "precomposition" || name = "postcomposition" then []
    else base.law name
  in
  {
    base;
    sides;
    total = { base with law };
    hom;
    identity =
      operation "identity" "a function of an object x and an object xx above it, with a result from xx to xx"
        (fun signature ->
          match Option.map (ends_and_base sides) (operands hom signature.result) with
          | Some (source, target, _) when source = target -> Some source
          | _ -> None);
    compose = operation "compose" "a function of two displayed morphisms that compose" (compose_operands sides hom);
    transport =
      operation "transport" "a function of a family P, a path from i to j and an element of P i, with a result in P j"
        (transport_operands base.equality);
    pairs = pairs (field "pairs");
    field = fields;
    functors = [];
    abbreviations = [];
  }

let functor_ displays fields =
  let reference = Option.get (fields "map") in
  let of_display display =
    let signature = Operation.signature ~homs:[ display.base.hom; Homs.named display.hom.reference ] reference in
    let of_base (f, (binder : Operation.binder)) = Option.map (fun (x, y) -> [ x; y; f ]) binder.ends in
    let places =
      match List.rev (displayed_arrows display.hom signature) with
      | (ff, over) :: _ -> Some (over @ [ ff ])
      | [] -> List.find_map of_base (List.rev (indexed signature))
    in
    let functor_law field = Option.List.cons (fields field) [] in
    if not (is display.hom.reference signature.result) then None
    else
      Option.map
        (fun map -> (display, { Structure.map; functor_law }))
        (Option.bind places (Operation.make reference signature))
  in
  match List.find_map of_display displays with
  | Some found -> found
  | None -> Fields.wrong "map" reference (Pp.str "a function from morphisms to those of a declared displayed category")

let abbreviations () = Fields.each "Displayed Abbreviation" abbreviation_fields (fun field -> Option.get (field "name"))

let over (declared : Structure.t) =
  let displays = Fields.each "Displayed Category" category_fields (category declared.categories) in
  let functors = Fields.each "Displayed Functor" functor_fields (functor_ displays) in
  let own display =
    List.filter_map (fun (other, functor_) -> if other == display then Some functor_ else None) functors
  in
  let abbreviations = abbreviations () in
  List.map (fun display -> { display with functors = Structure.merged_functors (own display); abbreviations }) displays

let over_all = Declared.of_structures (fun () -> over (Structure.current ()))
let current declared = if declared == Structure.current () then over_all () else over declared
