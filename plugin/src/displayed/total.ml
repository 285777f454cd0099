open EConstr

type t = { display : Display.t; instance : constr; typ : types }

(* Only the shapes of terms matter here, and no evar is looked into. *)
let none = Evd.empty

let make env sigma display instance =
  let rec exposed env count typ =
    if count = 0 then typ
    else
      let name, domain, rest = destProd sigma (if isProd sigma typ then typ else Reductionops.whd_all env sigma typ) in
      mkProd (name, domain, exposed (push_rel (LocalAssum (name, domain)) env) (count - 1) rest)
  in
  { display; instance; typ = exposed env 5 (Retyping.get_type_of env sigma instance) }

(** The type of one operand of the hom, given those that it depends on. *)
let operand_type t index given =
  let { Operation.places; arity; _ } = t.display.hom in
  let value place = Option.default mkProp (List.nth_opt given (CList.index0 ( = ) place (Array.to_list places))) in
  let rec from place typ =
    let _, domain, rest = destProd none typ in
    if place = places.(index) then domain else from (place + 1) (Vars.subst1 (value place) rest)
  in
  from (arity - 5) t.typ

let global reference = mkRef (reference, EInstance.empty)
let pair_type (display : Display.t) (base, family) = mkApp (global (IndRef display.pairs), [| base; family |])

let pair (display : Display.t) (base, family) below above =
  mkApp (global (ConstructRef (display.pairs, 1)), [| base; family; below; above |])

let projections (display : Display.t) (base, family) term =
  match (Pair.parts none term, Compat.fields (Global.env ()) display.pairs term) with
  | Some parts, _ -> parts
  | None, Some [ first; second ] -> (first, second)
  | _ ->
      let by field = mkApp (global (Option.get (display.field field)), [| base; family; term |]) in
      (by "first", by "second")

let project displays term =
  let record =
    match (Compat.projection none term, kind none term) with
    | Some (_, record), _ | None, App (_, [| _; _; record |]) -> Pair.parts none record
    | _ -> None
  in
  let is field =
    List.exists
      (fun (display : Display.t) ->
        Option.equal Names.GlobRef.CanOrd.equal (display.field field) (Operation.reference_at_head none term))
      displays
  in
  match record with Some (below, _) when is "first" -> below | Some (_, above) when is "second" -> above | _ -> term

let base_objects t = operand_type t 0 []
let objects_above t x = operand_type t 2 [ x ]

let objects t =
  let base = base_objects t in
  (base, Pair.family base (objects_above t (mkRel 1)))

let object_type t = pair_type t.display (objects t)
let obj t = pair t.display (objects t)
let object_parts t a = match Pair.parts none a with Some parts -> parts | None -> projections t.display (objects t) a

let sigma_of t a b =
  let (x, xx), (y, yy) = (object_parts t a, object_parts t b) in
  let base = operand_type t 4 [ x; y ] in
  ( base,
    Pair.family base (Operation.apply t.display.hom t.instance (List.map (Vars.lift 1) [ x; y; xx; yy ] @ [ mkRel 1 ]))
  )

let hom t a b = pair_type t.display (sigma_of t a b)
let arrow t a b = pair t.display (sigma_of t a b)

let arrow_parts t a b f =
  match Pair.parts none f with Some parts -> parts | None -> projections t.display (sigma_of t a b) f

let family t =
  let bind body = Compat.lambda (Anonymous, object_type t, body) in
  bind (bind (hom t (mkRel 2) (mkRel 1)))

let operands t objects arrows =
  let below, above = List.split (List.map (object_parts t) objects) in
  let parts i f = arrow_parts t (List.nth objects i) (List.nth objects (i + 1)) f in
  let arrows_below, arrows_above = List.split (List.mapi parts arrows) in
  below @ above @ arrows_below @ arrows_above
