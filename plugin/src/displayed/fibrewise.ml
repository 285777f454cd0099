open EConstr

type t = { setting : Shape.setting; snapshots : Snapshots.t; total : Total.t; mutable homsets : Template.t option }

let make setting snapshots total = { setting; snapshots; total; homsets = None }
let total t = t.total
let sigma t = Snapshots.sigma t.snapshots
let lifting t = Option.get t.setting.lifting
let field t name = Option.get (t.total.display.field name)
let global reference = mkRef (reference, EInstance.empty)
let equal t typ a b = mkApp (global t.total.display.base.equality, [| typ; a; b |])
let is_set t typ = mkApp (global (field t "is_set"), [| typ |])
let at family index = Reductionops.beta_applist Evd.empty (family, [ index ])

(** {2 The library's lemmas, each fitted once to any type or family} *)

let fitted t name fit values =
  let table = Lifting.lemmas (lifting t)
  and key = name ^ Symbol.to_wire (Symbol.of_reference t.total.display.hom.reference) in
  (if not (Hashtbl.mem table key) then
     let scope = Template.scope t.setting t.snapshots in
     let proof = fit scope in
     Hashtbl.add table key (Template.abstract scope proof));
  Vars.substl (List.rev values) (Hashtbl.find table key)

let any_type t =
  let sigma, sort = Evarutil.new_Type (sigma t) in
  Snapshots.absorb t.snapshots sigma;
  sort

let by scope name lemmas ~expected ?(from = []) statement =
  match List.find_map (fun lemma -> Template.prove scope lemma ~from statement) lemmas with
  | Some proof -> proof
  | None when CList.is_empty lemmas -> CErrors.user_err (Pp.str ("A displayed category needs the field " ^ name ^ "."))
  | None -> Fields.wrong name (List.hd lemmas) (Pp.str expected)

(** A law of equality about [count] elements, from equations between the given ones. *)
let of_equality t name count ~from (left, right) =
  fitted t name @@ fun scope ->
  let typ = Template.variable scope (any_type t) in
  let v = Array.init count (fun _ -> Template.variable scope typ) in
  let from = CList.map_left (fun (i, j) -> Template.variable scope (equal t typ v.(i) v.(j))) from in
  by scope name (t.total.display.base.law name) ~expected:"a law of equality in any type" ~from
    (equal t typ v.(left) v.(right))

let reflexivity t = of_equality t "reflexivity" 1 ~from:[] (0, 0)
let symmetry t = of_equality t "symmetry" 2 ~from:[ (0, 1) ] (1, 0)
let transitivity t = of_equality t "transitivity" 3 ~from:[ (0, 1); (1, 2) ] (0, 2)

(** [A B h x y e] *)
let applied t =
  fitted t "congruence" @@ fun scope ->
  let variable = Template.variable scope in
  let domain = variable (any_type t) in
  let range = variable (any_type t) in
  let h = variable (Compat.product (Anonymous, domain, range)) in
  let x = variable domain in
  let y = variable domain in
  by scope "congruence" (t.total.display.base.law "congruence") ~expected:"a proof that x = y gives h x = h y"
    ~from:[ variable (equal t domain x y) ]
    (equal t range (mkApp (h, [| x |])) (mkApp (h, [| y |])))

let family_variables t scope =
  let index = Template.variable scope (any_type t) in
  (index, Template.variable scope (Compat.product (Anonymous, index, any_type t)))

(** [I P i j p x] *)
let moved t =
  fitted t "transport" @@ fun scope ->
  let variable = Template.variable scope and transport = t.total.display.transport in
  let index, family = family_variables t scope in
  let i = variable index in
  let j = variable index in
  let p = variable (equal t index i j) in
  match Template.application scope transport [ family; i; j; p; variable (at family i) ] with
  | Some moved -> moved
  | None -> Fields.wrong "transport" transport.reference (Pp.str "a transport in any family")

(** [I P i j p x y e], where [e] proves that [x] transported along [p] is [y]. *)
let pair_path t =
  fitted t "pair_path" @@ fun scope ->
  let variable = Template.variable scope and display = t.total.display in
  let ((index, family) as over) = family_variables t scope in
  let i = variable index in
  let j = variable index in
  let p = variable (equal t index i j) in
  let x = variable (at family i) in
  let y = variable (at family j) in
  let expected = "a proof that (i, x) = (j, y) if x transported along a path from i to j is y" in
  let e = variable (equal t (at family j) (moved t [ index; family; i; j; p; x ]) y) in
  by scope "pair_path"
    [ field t "pair_path" ]
    ~expected ~from:[ p; e ]
    (equal t (Total.pair_type display over) (Total.pair display over i x) (Total.pair display over j y))

(** [I P i x y s e], where [s] proves that [I] is a set and [e] that [(i, x) = (i, y)]. *)
let fibre_path t =
  fitted t "fibre_path" @@ fun scope ->
  let variable = Template.variable scope and display = t.total.display in
  let ((index, family) as over) = family_variables t scope in
  let i = variable index in
  let fibre = at family i in
  let x = variable fibre in
  let y = variable fibre in
  let set = variable (is_set t index) in
  let e =
    variable (equal t (Total.pair_type display over) (Total.pair display over i x) (Total.pair display over i y))
  in
  let lemma = field t "fibre_path" in
  match display.field "transport_loop" with
  | None ->
      by scope "fibre_path" [ lemma ] ~expected:"a proof that (i, x) = (i, y) gives x = y over a set" ~from:[ set; e ]
        (equal t fibre x y)
  | Some loop -> (
      match Template.equation_by scope lemma ~from:[ e ] None with
      | None -> Fields.wrong "fibre_path" lemma (Pp.str "a proof that (i, x) = (j, y) transports x to y")
      | Some (proof, moved, _) ->
          let stays =
            by scope "transport_loop" [ loop ] ~expected:"a proof that over a set a transport from i to i does nothing"
              ~from:[ set ] (equal t fibre moved x)
          in
          let body = transitivity t [ fibre; x; moved; y; symmetry t [ fibre; moved; x; stays ]; proof ] in
          (* It mentions [e] several times, and that is a whole proof. *)
          Template.generalised scope [ "A"; "P"; "a"; "x"; "y"; "s"; "e" ] body)

(** [A B s s'], where the last two prove that [A] and [B] are sets. *)
let product_is_set t =
  fitted t "product_is_set" @@ fun scope ->
  let first = Template.variable scope (any_type t) in
  let second = Template.variable scope (any_type t) in
  let from = CList.map_left (fun typ -> Template.variable scope (is_set t typ)) [ first; second ] in
  by scope "product_is_set"
    (Option.List.cons (t.total.display.field "product_is_set") [])
    ~expected:"a proof that the pairs of two sets are a set" ~from
    (is_set t (Total.pair_type t.total.display (first, Pair.second_side first second)))

(** {2 In the total category} *)

let homsets t a b =
  (if Option.is_empty t.homsets then
     let scope = Template.scope t.setting t.snapshots in
     let a = Template.variable scope (Total.object_type t.total) in
     let b = Template.variable scope (Total.object_type t.total) in
     let lemma = field t "homsets" in
     let ways =
       [
         Template.prove scope lemma ~from:[];
         Template.prove_through_coercions ~near:t.total.instance scope lemma ~from:[];
       ]
     in
     let prove typ =
       match List.find_map (fun way -> way (is_set t typ)) ways with
       | Some proof -> proof
       | None ->
           CErrors.user_err
             (Pp.strbrk "The proof needs the homs of the base category to be sets, and they are not known to be.")
     in
     let proof =
       match Total.arrow_types t.total a b with
       | [ typ ] -> prove typ
       | types -> product_is_set t (types @ List.map prove types)
     in
     t.homsets <- Some (Template.close scope proof));
  Template.use (Option.get t.homsets) [ a; b ]

(** The base hom, its family, the base arrow, and what lies above it in the two arrows. *)
let spread t ~a ~b f g =
  let base, family = Total.sigma_of t.total a b and below, ff = Total.arrow_parts t.total a b f in
  (base, family, below, ff, snd (Total.arrow_parts t.total a b g))

let fibre_of t ~a ~b f = Total.fibre t.total a b (fst (Total.arrow_operands t.total a b f))

let equation t ~a ~b f g =
  let _, _, _, ff, gg = spread t ~a ~b f g in
  equal t (fibre_of t ~a ~b f) ff gg

let raise t ~a ~b f g e =
  let base, family, below, ff, gg = spread t ~a ~b f g in
  let pairing = mkApp (global (ConstructRef (t.total.display.pairs, 1)), [| base; family; below |]) in
  applied t [ fibre_of t ~a ~b f; Total.hom t.total a b; pairing; ff; gg; e ]

let lower t ~a ~b f g e =
  let base, family, below, ff, gg = spread t ~a ~b f g in
  fibre_path t [ base; family; below; ff; gg; homsets t a b; e ]

let congruence t ~a ~b ~into around f g e =
  let _, _, _, ff, gg = spread t ~a ~b f g and fibre = fibre_of t ~a ~b f in
  let context = Compat.lambda (Name (Names.Id.of_string "x"), fibre, around (mkRel 1)) in
  applied t [ fibre; into; context; ff; gg; lower t ~a ~b f g e ]

(** From a proof [e] that the transport is [result], the element as an arrow and a proof that it equals [result]. *)
let along t ~a ~b ({ index; family; from; into; path; element; base } : Lifting.transport) result e =
  let display = t.total.display and over i = List.map (Vars.subst1 i) base in
  let by (index, family) = pair_path t [ index; family; from; into; path; element; result; e ] in
  let proof =
    if List.for_all (isRel (sigma t)) base then by (Total.sigma_of t.total a b)
    else
      let indexed = (index, family) in
      let i, x = Total.projections display indexed (mkRel 1) in
      let forget =
        Compat.lambda
          (Name (Names.Id.of_string "u"), Total.pair_type display indexed, Total.arrow t.total a b (over i, x))
      in
      let pair = Total.pair display indexed in
      applied t
        [
          Total.pair_type display indexed;
          Total.hom t.total a b;
          forget;
          pair from element;
          pair into result;
          by indexed;
        ]
  in
  (Total.arrow t.total a b (over from, element), proof)

let untransport t env ~a ~b f =
  let moved = Pair.upstairs (sigma t) f in
  Option.map
    (fun (transport : Lifting.transport) ->
      let inner, proof = along t ~a ~b transport moved (reflexivity t [ at transport.family transport.into; moved ]) in
      (inner, symmetry t [ Total.hom t.total a b; inner; f; proof ]))
    (Lifting.transport (lifting t) env (sigma t) moved)

let rec bare setting sigma f =
  let f = Shape.head_normal setting sigma f in
  Option.cata (bare setting sigma) f (Shape.transported setting sigma f)

let without_transports t (setting : Shape.setting) ~a ~b l r e =
  let typ = Total.hom t.total a b and head_normal term = Shape.head_normal setting (sigma t) term in
  let transport f = Lifting.transport (lifting t) setting.env (sigma t) (Pair.upstairs (sigma t) f) in
  (* From [e : f = other], takes the transports off [f]. *)
  let rec stripped f other e =
    match transport f with
    | None -> (f, e)
    | Some ({ family; into; _ } as found) ->
        let moved = Pair.upstairs (sigma t) f in
        let inner, proof = along t ~a ~b found moved (reflexivity t [ at family into; moved ]) in
        stripped (head_normal inner) other (transitivity t [ typ; inner; f; other; proof; e ])
  in
  (* The same from a proof in the fibre, where the first transport takes one step less. *)
  let raised f other e =
    match transport f with
    | None -> (f, raise t ~a ~b f other e)
    | Some found ->
        let inner, proof = along t ~a ~b found (Pair.upstairs (sigma t) other) e in
        stripped (head_normal inner) other proof
  in
  let turned f g e = symmetry t [ typ; f; g; e ] and f, g = (head_normal l, head_normal r) in
  match (transport f, transport g) with
  | _, None ->
      let f, e = raised f g e in
      (f, g, e)
  | first, Some _ ->
      let g, e = raised g f (symmetry t [ fibre_of t ~a ~b f; l; r; e ]) in
      let f, e = if Option.is_empty first then (f, turned g f e) else stripped f g (turned g f e) in
      (f, g, e)

let is_pair t (setting : Shape.setting) term =
  let typ = Shape.reduce setting (sigma t) (Retyping.get_type_of setting.env (sigma t) term) in
  Option.equal Names.GlobRef.CanOrd.equal
    (Operation.reference_at_head (sigma t) typ)
    (Some (IndRef t.total.display.pairs))

let law t scope lemmas ~a ~b left right =
  let setting = Template.setting scope in
  let as_pair f = Total.arrow t.total a b (Total.arrow_operands t.total a b (Shape.head_normal setting (sigma t) f)) in
  let left = as_pair left and right = as_pair right in
  let is_same f g = Snapshots.convertible ~env:setting.env t.snapshots f g in
  let by prove lemma (side, known) =
    (* Unification is slow to fail on another operation. *)
    let core sigma theirs =
      let theirs = Pair.upstairs sigma (bare setting sigma theirs) in
      if isEvar sigma theirs || Symbol.of_term sigma theirs = Symbol.of_term sigma known then theirs
      else CErrors.user_err (Pp.str "The sides differ in their heads.")
    in
    Option.bind (prove core lemma (Some (side, Pair.upstairs (sigma t) known))) @@ fun (proof, l, r) ->
    let f, g, e = without_transports t setting ~a ~b l r proof in
    let is_forwards = side = `Left = (known == left) in
    if not (is_same (if side = `Left then g else f) (if known == left then right else left)) then None
    else Some (if is_forwards then e else symmetry t [ Total.hom t.total a b; f; g; e ])
  in
  let ways = [ (`Left, left); (`Right, left); (`Left, right); (`Right, right) ] in
  (* The laws of a functor may be a premise of the lemma, and a field of the record that the functor is taken from. *)
  let packed =
    lazy
      (List.concat_map
         (fun record -> Option.cata List.tl [] (Compat.fields setting.env t.total.display.pairs record))
         (List.filter (is_pair t setting) (Coerced.sources (sigma t) (Pair.upstairs (sigma t) left))))
  in
  let prover (coerced, from) core lemma = Template.equation_by ~coerced ~core scope lemma ~from:(Lazy.force from) in
  let provers = List.map prover [ (false, lazy []); (true, lazy []); (false, packed) ] in
  let attempt way prove = List.find_map (fun lemma -> by prove lemma way) lemmas in
  List.find_map (fun way -> List.find_map (attempt way) provers) ways

let check t =
  let dummies = List.init 8 (fun _ -> mkProp) in
  List.iter (fun lemma -> ignore (lemma t dummies)) [ applied; pair_path; fibre_path ];
  let dummy = Total.obj t.total (List.init t.total.display.sides (fun _ -> mkProp), mkProp) in
  ignore (homsets t dummy dummy)

module Equality = struct
  let statement = equal
  let reflexivity t typ x = reflexivity t [ typ; x ]
  let symmetry t typ x y e = symmetry t [ typ; x; y; e ]
  let transitivity t typ x y z p q = transitivity t [ typ; x; y; z; p; q ]
  let congruence t ~domain ~range h x y e = applied t [ domain; range; h; x; y; e ]
  let transport t index family i j p x = moved t [ index; family; i; j; p; x ]
end
