open EConstr

type t = { display : Display.t; instance : constr; typ : types }

(* Only the shapes of terms matter here, and no evar is looked into. *)
let none = Evd.empty

let make env sigma (display : Display.t) instance =
  let rec exposed env count typ =
    if count = 0 then typ
    else
      let name, domain, rest = destProd sigma (if isProd sigma typ then typ else Reductionops.whd_all env sigma typ) in
      mkProd (name, domain, exposed (push_rel (LocalAssum (name, domain)) env) (count - 1) rest)
  in
  { display; instance; typ = exposed env (Array.length display.hom.places) (Retyping.get_type_of env sigma instance) }

(** The type of one operand of the hom, given the first operands, on which it depends. *)
let operand_type t index given =
  let places = Array.to_list t.display.hom.places in
  let value place = Option.default mkProp (List.nth_opt given (CList.index0 ( = ) place places)) in
  let rec from typ = function
    | place :: later ->
        let _, domain, rest = destProd none typ in
        if place = List.nth places index then domain else from (Vars.subst1 (value place) rest) later
    | [] -> invalid_arg "operand_type"
  in
  from t.typ (List.sort compare places)

let global reference = mkRef (reference, EInstance.empty)
let pair_type (display : Display.t) (base, family) = mkApp (global (IndRef display.pairs), [| base; family |])
let pair (display : Display.t) = Pair.make display.pairs
let components term = match Pair.parts none term with None -> Pair.sides none term | parts -> parts

let projections (display : Display.t) (base, family) term =
  match (components term, Compat.fields (Global.env ()) display.pairs term) with
  | Some parts, _ -> parts
  | None, Some [ first; second ] -> (first, second)
  | _ ->
      let by field = mkApp (global (Option.get (display.field field)), [| base; family; term |]) in
      (by "first", by "second")

let project displays term =
  let record =
    match (Compat.projection none term, kind none term) with
    | Some (_, record), _ | None, App (_, [| _; _; record |]) -> components record
    | _ -> None
  in
  let is field =
    List.exists
      (fun (display : Display.t) ->
        Option.equal Names.GlobRef.CanOrd.equal (display.field field) (Operation.reference_at_head none term))
      displays
  in
  match record with Some (below, _) when is "first" -> below | Some (_, above) when is "second" -> above | _ -> term

let rec projected displays term =
  match Constr.kind (Unsafe.to_constr term) with
  | Evar _ -> term
  | _ -> project displays (map none (projected displays) term)

(** {2 The base} It has one component for each side, and two are a pair. *)

let product = function [ first; second ] -> (first, Pair.second_side first second) | _ -> invalid_arg "product"
let joint_type t = function [ typ ] -> typ | types -> pair_type t.display (product types)

let joined t types = function
  | [ first; second ] -> pair t.display (product types) first second
  | values -> List.hd values

let separated t types value =
  if t.display.sides = 1 then [ value ]
  else
    let first, second = projections t.display (product (Lazy.force types)) value in
    [ first; second ]

let object_types t = List.init t.display.sides (fun side -> operand_type t side [])
let base_objects t = joint_type t (object_types t)
let object_sides t = separated t (lazy (object_types t))
let objects_above t sides = operand_type t t.display.sides sides

let objects t =
  let base = base_objects t in
  (base, Pair.family base (objects_above t (object_sides t (mkRel 1))))

let object_type t = pair_type t.display (objects t)
let obj t (sides, above) = pair t.display (objects t) (joined t (object_types t) sides) above
let object_parts t a = match Pair.parts none a with Some parts -> parts | None -> projections t.display (objects t) a

let object_operands t a =
  let below, above = object_parts t a in
  object_sides t below @ [ above ]

let ends t a b = object_operands t a @ object_operands t b

let arrow_types t a b =
  let given = ends t a b in
  List.init t.display.sides (fun side -> operand_type t (List.length given + side) given)

let arrow_sides t a b = separated t (lazy (arrow_types t a b))
let fibre t a b sides = Operation.apply t.display.hom t.instance (ends t a b @ sides)

let sigma_of t a b =
  let base = joint_type t (arrow_types t a b) and a, b = (Vars.lift 1 a, Vars.lift 1 b) in
  (base, Pair.family base (fibre t a b (arrow_sides t a b (mkRel 1))))

let hom t a b = pair_type t.display (sigma_of t a b)
let arrow t a b (sides, above) = pair t.display (sigma_of t a b) (joined t (arrow_types t a b) sides) above

let arrow_parts t a b f =
  match Pair.parts none f with Some parts -> parts | None -> projections t.display (sigma_of t a b) f

let arrow_operands t a b f =
  let below, above = arrow_parts t a b f in
  (arrow_sides t a b below, above)

let family t =
  let bind body = Compat.lambda (Anonymous, object_type t, body) in
  bind (bind (hom t (mkRel 2) (mkRel 1)))

let operands t objects arrows =
  let of_arrow i f =
    let sides, above = arrow_operands t (List.nth objects i) (List.nth objects (i + 1)) f in
    sides @ [ above ]
  in
  List.concat_map (object_operands t) objects @ List.concat (List.mapi of_arrow arrows)

let as_object t sigma ~convertible ~type_of term =
  let typ = type_of term in
  let args = Array.to_list (snd (Compat.decompose_app sigma typ)) in
  let sides = CList.lastn (min t.display.sides (List.length args)) args in
  if CList.for_all2eq convertible (object_types t) (List.map type_of sides) && convertible (objects_above t sides) typ
  then Some (obj t (sides, term))
  else None

let indexed env sigma t variables =
  let type_of variable = Retyping.get_type_of env sigma variable and id = destVar sigma in
  let used = List.filter (fun variable -> Termops.local_occur_var sigma (id variable) t.instance) variables in
  let lies_over below above = Termops.local_occur_var sigma (id below) (type_of above) in
  let with_above below = Option.map (fun above -> (below, above)) (List.find_opt (lies_over below) used) in
  match List.filter_map with_above used with
  | [ (a, aa); (b, bb) ] when List.length used = 4 ->
      let objects = (type_of a, Pair.family (type_of a) (Compat.abstract sigma [ id a ] (type_of aa))) in
      let parts index = (fun (below, above) -> [ below; above ]) (projections t.display objects (mkRel index)) in
      let bind body = Compat.lambda (Anonymous, pair_type t.display objects, body) in
      Some
        (bind
           (bind (Vars.substl (parts 2 @ parts 1) (Compat.abstract sigma (List.map id [ a; aa; b; bb ]) (family t)))))
  | _ -> None
