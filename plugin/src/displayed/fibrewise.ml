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
  match Template.application scope display.transport [ family; i; j; p; x ] with
  | None -> Fields.wrong "transport" display.transport.reference (Pp.str "a transport in any family")
  | Some moved ->
      let e = variable (equal t (at family j) moved y) in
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

(** {2 In the total category} *)

let homsets t a b =
  (if Option.is_empty t.homsets then
     let scope = Template.scope t.setting t.snapshots in
     let a = Template.variable scope (Total.object_type t.total) in
     let b = Template.variable scope (Total.object_type t.total) in
     let statement = is_set t (fst (Total.sigma_of t.total a b)) and lemma = field t "homsets" in
     let ways =
       [
         Template.prove scope lemma ~from:[];
         Template.prove_through_coercions ~near:t.total.instance scope lemma ~from:[];
       ]
     in
     match List.find_map (fun way -> way statement) ways with
     | Some proof -> t.homsets <- Some (Template.close scope proof)
     | None ->
         CErrors.user_err
           (Pp.strbrk "The proof needs the homs of the base category to be sets, and they are not known to be."));
  Template.use (Option.get t.homsets) [ a; b ]

(** The base hom, its family, the base arrow, and what lies above it in the two arrows. *)
let spread t ~a ~b f g =
  let base, family = Total.sigma_of t.total a b and below, ff = Total.arrow_parts t.total a b f in
  (base, family, below, ff, snd (Total.arrow_parts t.total a b g))

let equation t ~a ~b f g =
  let _, family, below, ff, gg = spread t ~a ~b f g in
  equal t (at family below) ff gg

let raise t ~a ~b f g e =
  let base, family, below, ff, gg = spread t ~a ~b f g in
  let pairing = mkApp (global (ConstructRef (t.total.display.pairs, 1)), [| base; family; below |]) in
  applied t [ at family below; Total.hom t.total a b; pairing; ff; gg; e ]

let lower t ~a ~b f g e =
  let base, family, below, ff, gg = spread t ~a ~b f g in
  fibre_path t [ base; family; below; ff; gg; homsets t a b; e ]

let congruence t ~a ~b ~into around f g e =
  let _, family, below, ff, gg = spread t ~a ~b f g in
  let context = Compat.lambda (Name (Names.Id.of_string "x"), at family below, around (mkRel 1)) in
  applied t [ at family below; into; context; ff; gg; lower t ~a ~b f g e ]

(** From a proof [e] that the transport is [result], the element as an arrow and a proof that it equals [result]. *)
let along t ~a ~b ({ index; family; from; into; path; element; base } : Lifting.transport) result e =
  let display = t.total.display and over i = Vars.subst1 i base in
  let by (index, family) = pair_path t [ index; family; from; into; path; element; result; e ] in
  let proof =
    if isRel (sigma t) base then by (Total.sigma_of t.total a b)
    else
      let indexed = (index, family) in
      let i, x = Total.projections display indexed (mkRel 1) in
      let forget =
        Compat.lambda
          (Name (Names.Id.of_string "u"), Total.pair_type display indexed, Total.arrow t.total a b (over i) x)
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
  (Total.arrow t.total a b (over from) element, proof)

let untransport t env ~a ~b f =
  let moved = Pair.upstairs (sigma t) f in
  Option.map
    (fun (transport : Lifting.transport) ->
      let inner, proof = along t ~a ~b transport moved (reflexivity t [ at transport.family transport.into; moved ]) in
      (inner, symmetry t [ Total.hom t.total a b; inner; f; proof ]))
    (Lifting.transport (lifting t) env (sigma t) moved)

let law t scope lemmas ~a ~b left right =
  let setting = Template.setting scope and typ = Total.hom t.total a b in
  let above = Pair.upstairs (sigma t) and head_normal term = Shape.head_normal setting (sigma t) term in
  let as_pair f =
    let below, above = Total.arrow_parts t.total a b (head_normal f) in
    Total.arrow t.total a b below above
  in
  let left = as_pair left and right = as_pair right in
  let is_same f g = Snapshots.convertible ~env:setting.env t.snapshots f g in
  (* From [e : start = f], on to [wanted] by taking the transports off [f]. *)
  let rec stripped start wanted f e =
    match untransport t setting.env ~a ~b f with
    | Some (inner, next) -> stripped start wanted (head_normal inner) (transitivity t [ typ; start; f; inner; e; next ])
    | None -> if is_same f wanted then Some e else None
  in
  (* From [e : start = other] in a fibre, and [converse], which proves the same the other way round. *)
  let from_fibre start wanted other ~e ~converse =
    let other = head_normal other in
    match Lifting.transport (lifting t) setting.env (sigma t) (above other) with
    | Some transport ->
        let inner, proof = along t ~a ~b transport (above start) converse in
        stripped start wanted (head_normal inner) (symmetry t [ typ; inner; start; proof ])
    | None -> stripped start wanted other (raise t ~a ~b start other e)
  in
  let by prove lemma (side, start, wanted) =
    Option.bind (prove scope lemma (Some (side, above start))) @@ fun (proof, l, r) ->
    let turned = symmetry t [ Retyping.get_type_of setting.env (sigma t) l; l; r; proof ] in
    let found =
      if side = `Left then from_fibre start wanted r ~e:proof ~converse:turned
      else from_fibre start wanted l ~e:turned ~converse:proof
    in
    if start == left then found else Option.map (fun e -> symmetry t [ typ; right; left; e ]) found
  in
  let ways = [ (`Left, left, right); (`Right, left, right); (`Left, right, left); (`Right, right, left) ] in
  let attempt prove way = List.find_map (fun lemma -> by prove lemma way) lemmas in
  let provers =
    List.map (fun coerced scope lemma -> Template.equation_by ~coerced scope lemma ~from:[]) [ false; true ]
  in
  List.find_map (fun way -> List.find_map (fun prove -> attempt prove way) provers) ways

let check t =
  let dummies = List.init 8 (fun _ -> mkProp) in
  List.iter (fun lemma -> ignore (lemma t dummies)) [ applied; pair_path; fibre_path ];
  let dummy = Total.obj t.total mkProp mkProp in
  ignore (homsets t dummy dummy)
