open EConstr

type law = Reflexivity | Symmetry | Transitivity | Associativity | Left_identity | Right_identity | Prefix | Suffix

type category = {
  setting : Shape.setting;
  snapshots : Snapshots.t;
  structure : Structure.category;
  fibres : Fibrewise.t option;
  mutable family : constr;
  mutable compose : constr option;
  mutable identity : constr option;
  mutable relation : Template.t option;
  mutable lifted : (int * Template.t) list;
      (** The identity and the composition of a total category, by their number of objects. *)
  mutable concrete : bool option;
  mutable laws : (law * Template.t) list;
  mutable congruences : (category * Template.t) list;
}

let category setting snapshots ({ structure; family; lifted; _ } : Shape.hom) =
  {
    setting;
    snapshots;
    structure;
    family;
    fibres = Option.map (fun (hom : Lifting.hom) -> Fibrewise.make setting snapshots hom.total) lifted;
    lifted = [];
    compose = None;
    identity = None;
    relation = None;
    concrete = Option.map (fun _ -> false) lifted;
    laws = [];
    congruences = [];
  }

let structure c = c.structure
let family c = c.family
let sigma c = Snapshots.sigma c.snapshots
let scope c = Template.scope c.setting c.snapshots
let fibres c = c.fibres

let hom c a b =
  match c.fibres with
  | Some fibres -> Total.hom (Fibrewise.total fibres) a b
  | None -> Homs.apply (sigma c) c.family a b

let object_type c =
  let _, domain, _ =
    destProd (sigma c) (Shape.reduce c.setting (sigma c) (Retyping.get_type_of c.setting.env (sigma c) c.family))
  in
  domain

let describe = function
  | Reflexivity -> "a proof that f = f"
  | Symmetry -> "a proof that f = g gives g = f"
  | Transitivity -> "a proof that f = g and g = h give f = h"
  | Associativity -> "a proof that f · (g · h) = (f · g) · h, where f · g is f and then g"
  | Left_identity | Right_identity ->
      "a proof of one of identity · f = f and f · identity = f, with the other field for the other"
  | Prefix -> "a proof that g = g' gives f · g = f · g', where f · g is f and then g"
  | Suffix -> "a proof that f = f' gives f · g = f' · g, where f · g is f and then g"

let fields =
  [
    (Reflexivity, "reflexivity");
    (Symmetry, "symmetry");
    (Transitivity, "transitivity");
    (Associativity, "associativity");
    (Left_identity, "left_identity");
    (Right_identity, "right_identity");
    (Prefix, "precomposition");
    (Suffix, "postcomposition");
  ]

let expectation = function
  | "equality" -> "a relation between the morphisms of a hom"
  | "congruence" -> "a proof that f = g gives h f = h g"
  | "identity" -> "the identity of a category, or a proof that a functor preserves it"
  | "compose" | "map" -> "an operation whose parameters follow from its morphisms"
  | "composition" -> "a proof that map (f · g) = map f · map g"
  | field -> describe (fst (List.find (fun (_, name) -> name = field) fields))

exception Unfit of string * Names.GlobRef.t list

let required field reference = function Some found -> found | None -> raise (Unfit (field, reference))

let explained c f =
  try f ()
  with Unfit (field, reference) -> (
    let here = Printer.pr_leconstr_env c.setting.env (sigma c) (Homs.unpacked c.structure.hom (sigma c) c.family) in
    match reference with
    | reference :: _ ->
        Fields.wrong field reference Pp.(strbrk (expectation field) ++ str "," ++ spc () ++ str "for" ++ spc () ++ here)
    | [] ->
        CErrors.user_err
          Pp.(str "This step needs the field " ++ str field ++ str ", which is not declared for " ++ here ++ str "."))

let path c scope count =
  let typ = object_type c in
  let objects = Array.init count (fun _ -> Template.variable scope typ) in
  (objects, Array.init (count - 1) (fun i -> Template.variable scope (hom c objects.(i) objects.(i + 1))))

let infer c field (operation : Operation.t) count =
  let scope = scope c in
  let objects, arrows = path c scope count in
  required field [ operation.reference ]
    (Template.instance scope operation
       ~result:(hom c objects.(0) objects.(count - 1))
       (Array.to_list (Array.append objects arrows)))

(** A displayed operation on a path of [count] objects, as one of the total category. *)
let lifted c total field (operation : Operation.t) known count values =
  (if not (List.mem_assoc count c.lifted) then
     let scope = scope c in
     let objects, arrows = path c scope count in
     let operands = Total.operands total (Array.to_list objects) (Array.to_list arrows) in
     let instance =
       match known with
       | Some instance -> instance
       | None -> required field [ operation.reference ] (Template.instance scope operation operands)
     in
     let pair = Shape.head_normal (Template.setting scope) (sigma c) (Operation.apply operation instance operands) in
     c.lifted <- (count, Template.close scope pair) :: c.lifted);
  Template.use (List.assoc count c.lifted) values

let compose c values =
  match Option.map Fibrewise.total c.fibres with
  | Some total -> lifted c total "compose" total.display.compose c.compose 3 values
  | None ->
      if Option.is_empty c.compose then c.compose <- Some (infer c "compose" c.structure.compose 3);
      Operation.apply c.structure.compose (Option.get c.compose) values

let identity c a =
  match Option.map Fibrewise.total c.fibres with
  | Some total -> lifted c total "identity" total.display.identity c.identity 1 [ a ]
  | None ->
      if Option.is_empty c.identity then c.identity <- Some (infer c "identity" c.structure.identity 1);
      Operation.apply c.structure.identity (Option.get c.identity) [ a ]

let equation c values =
  (if Option.is_empty c.relation then
     let scope = scope c in
     let ends, arrows = path c scope 2 in
     let sides = [ arrows.(0); Template.variable scope (hom c ends.(0) ends.(1)) ] in
     let relation = required "equality" [ c.structure.equality ] (Template.complete scope c.structure.equality sides) in
     c.relation <- Some (Template.close scope relation));
  Template.use (Option.get c.relation) values

(** The cheapest first. Each is tried on all the lemmas of a field before the next. *)
let provers = Template.[ prove_as_written; prove; prove_through_coercions ?near:None ]

let by scope field lemmas ?(from = []) statement =
  let attempt prove = List.find_map (fun lemma -> prove scope lemma ~from statement) lemmas in
  required field lemmas (List.find_map attempt provers)

let congruence source target values =
  (if not (List.mem_assq target source.congruences) then
     let scope = scope source in
     let variable = Template.variable scope in
     let pair c = Array.init 2 (fun _ -> variable (object_type c)) in
     let from = pair source in
     let into = pair target in
     let domain = hom source from.(0) from.(1) in
     let h = variable (Compat.product (Anonymous, domain, hom target into.(0) into.(1))) in
     let f = variable domain in
     let g = variable domain in
     let e = variable (equation source [ from.(0); from.(1); f; g ]) in
     let statement = equation target [ into.(0); into.(1); mkApp (h, [| f |]); mkApp (h, [| g |]) ] in
     let proof = by scope "congruence" (source.structure.law "congruence") ~from:[ e ] statement in
     source.congruences <- (target, Template.close scope proof) :: source.congruences);
  Template.use (List.assq target source.congruences) values

let can_rewrite_arguments c = c.structure.law "congruence" <> []
let abstraction domain body = Compat.lambda (Name (Names.Id.of_string "x"), domain, body (mkRel 1))

let rec law c which values =
  (if not (List.mem_assoc which c.laws) then
     let scope = scope c in
     let proof = fit c scope which in
     c.laws <- (which, Template.close scope proof) :: c.laws);
  Template.use (List.assoc which c.laws) values

(** A library may state an equation in either direction. *)
and either_way c scope field lemmas a b left right =
  match c.fibres with
  | Some fibres -> required field lemmas (Fibrewise.law fibres scope lemmas ~a ~b left right)
  | None ->
      let attempt prove =
        let towards left right =
          List.find_map (fun lemma -> prove scope lemma ~from:[] (equation c [ a; b; left; right ])) lemmas
        in
        match towards left right with
        | None -> Option.map (fun proof -> law c Symmetry [ a; b; right; left; proof ]) (towards right left)
        | found -> found
      in
      required field lemmas (List.find_map attempt provers)

and fit c scope which =
  let variable = Template.variable scope in
  let by field = by scope field (c.structure.law field)
  and either_way field = either_way c scope field (c.structure.law field) in
  match which with
  | Reflexivity | Symmetry | Transitivity | Left_identity | Right_identity -> (
      let o, arrows = path c scope 2 in
      let a, b, f = (o.(0), o.(1), arrows.(0)) in
      let equal f g = equation c [ a; b; f; g ] in
      (* Which law is the left one depends on the way that the library writes composition. *)
      let identity_law field other left =
        try either_way field a b left f
        with Unfit _ as unfit -> ( try either_way other a b left f with Unfit _ -> raise unfit)
      in
      match which with
      | Left_identity -> identity_law "left_identity" "right_identity" (compose c [ a; a; b; identity c a; f ])
      | Right_identity -> identity_law "right_identity" "left_identity" (compose c [ a; b; b; f; identity c b ])
      | Symmetry ->
          let g = variable (hom c a b) in
          by "symmetry" ~from:[ variable (equal f g) ] (equal g f)
      | Transitivity ->
          let g = variable (hom c a b) in
          let h = variable (hom c a b) in
          let first = variable (equal f g) in
          by "transitivity" ~from:[ first; variable (equal g h) ] (equal f h)
      | _ -> by "reflexivity" (equal f f))
  | Associativity ->
      let o, m = path c scope 4 in
      let join i j k f g = compose c [ o.(i); o.(j); o.(k); f; g ] in
      either_way "associativity" o.(0) o.(3)
        (join 0 1 3 m.(0) (join 1 2 3 m.(1) m.(2)))
        (join 0 2 3 (join 0 1 2 m.(0) m.(1)) m.(2))
  | Prefix | Suffix -> (
      let o = Array.init 3 (fun _ -> variable (object_type c)) in
      let changing = if which = Prefix then 1 else 0 in
      let arrows i = List.init (if i = changing then 2 else 1) (fun _ -> variable (hom c o.(i) o.(i + 1))) in
      let firsts = arrows 0 in
      let seconds = arrows 1 in
      let sides, fixed = if which = Prefix then (seconds, List.hd firsts) else (firsts, List.hd seconds) in
      let ends = [ o.(changing); o.(changing + 1) ] in
      let e = variable (equation c (ends @ sides)) in
      let whisker x = compose c (Array.to_list o @ if which = Prefix then [ fixed; x ] else [ x; fixed ]) in
      let field = if which = Prefix then "precomposition" else "postcomposition" in
      let statement = equation c (o.(0) :: o.(2) :: List.map whisker sides) in
      if c.structure.law field = [] && can_rewrite_arguments c then
        congruence c c
          (ends @ [ o.(0); o.(2); abstraction (hom c o.(changing) o.(changing + 1)) whisker ] @ sides @ [ e ])
      else
        try by field ~from:[ e ] statement
        with Unfit _ -> (
          (* The lemma may be about both factors at once. *)
          let from = [ e; law c Reflexivity [ o.(1 - changing); o.(2 - changing); fixed ] ] in
          try by field ~from statement
          with
          | Unfit _ as unfit
          when (not (Snapshots.assumes_instances c.snapshots)) && Homs.is_parameter c.structure.hom
          -> (
            (* With a class for each law, a context may have this one and lack the others. *)
            let instances = Proper_lemmas.about c.setting.env (sigma c) c.structure.compose.reference in
            match List.find_map (fun lemma -> Template.prove scope lemma ~from statement) instances with
            | Some proof -> proof
            | None -> raise unfit)))

let is_concrete c =
  let head term = fst (Compat.decompose_app (sigma c) term) in
  let is_projection term = Option.has_some (Compat.projection (sigma c) (head term)) in
  (* The hom of an abstract category is stuck at its first projection. *)
  let rec computes = function
    | [] -> false
    | [ last ] -> isLambda (sigma c) last || isInd (sigma c) (head last)
    | term :: rest -> is_projection term || computes rest
  in
  (if Option.is_empty c.concrete then
     let family = Homs.unpacked c.structure.hom (sigma c) c.family in
     c.concrete <- Some (computes (family :: Reduce.until (fun _ -> false) c.setting.env (sigma c) family)));
  Option.get c.concrete

let dummies = List.init 8 (fun _ -> mkProp)
let holds c which = match law c which dummies with _ -> true | exception Unfit _ -> false

let is_spelling c known operation =
  eq_constr (sigma c) known operation || Snapshots.convertible c.snapshots known operation

(** A copy of the category, with its homs spelled as in the type of an operation. Simplification may have left them in a
    form from which unification cannot tell the category. *)
let respelled c count operation =
  let scope = scope c in
  let objects, arrows = path c scope count in
  match Shape.hom_of (Template.setting scope) (sigma c) (operation (Array.to_list (Array.append objects arrows))) with
  | Some { family; flipped = false; _ } when Snapshots.convertible c.snapshots family c.family -> { c with family }
  | _ -> { c with family = c.family }

let with_composition c operation =
  { (respelled c 3 (Operation.apply c.structure.compose operation)) with compose = Some operation }

(** The copy, if composition is associative in it. *)
let if_lawful copy = if holds copy Associativity then Some copy else None

let adopt c copy =
  c.family <- copy.family;
  c.compose <- copy.compose;
  c.laws <- copy.laws

(** Data without its laws counts only if it is abstract. *)
let needs_laws c = is_concrete c && not (List.mem_assoc Associativity c.laws)

let suggest_composition c operation =
  if Option.is_empty c.compose && Option.is_empty c.fibres then adopt c (with_composition c operation)

let adopt_composition c operation =
  if needs_laws c then (
    Option.iter (adopt c) (if_lawful (with_composition c operation));
    not (needs_laws c))
  else (
    if Option.is_empty c.compose then c.compose <- Some operation;
    is_spelling c (Option.get c.compose) operation)

let adopt_identity c operation =
  (if needs_laws c then
     let copy = respelled c 1 (Operation.apply c.structure.identity operation) in
     match infer copy "compose" c.structure.compose 3 with
     | composition -> Option.iter (adopt c) (if_lawful (with_composition copy composition))
     | exception Unfit _ -> ());
  if (not (needs_laws c)) && Option.is_empty c.identity then c.identity <- Some operation;
  (not (needs_laws c)) && is_spelling c (Option.get c.identity) operation

module Fitting = struct
  let identity = identity
  let compose = compose
  let equation = equation
  let congruence = congruence
end

let identity c a = explained c (fun () -> identity c a)
let compose c values = explained c (fun () -> compose c values)
let equation c values = explained c (fun () -> equation c values)

let subject c =
  let family = Homs.unpacked c.structure.hom (sigma c) c.family in
  Shape.subject (sigma c) (Option.cata (fun fibres -> (Fibrewise.total fibres).instance) family c.fibres)

let fitted c which values = explained c (fun () -> law c which values)

let law c which values =
  match which with
  | (Associativity | Left_identity | Right_identity) when not (holds c which) ->
      let category = Printer.pr_leconstr_env c.setting.env (sigma c) (subject c) in
      let missing = if which = Associativity then "associativity" else "the identity laws" in
      CErrors.user_err
        Pp.(strbrk ("The proof needs " ^ missing ^ ", and ") ++ category ++ strbrk " is not known to be a category.")
  | _ -> fitted c which values

let congruence source target values = explained source (fun () -> congruence source target values)
let check c = List.iter (fun (which, _) -> ignore (fitted c which dummies)) fields

let in_fibres convert c values proof =
  match (c.fibres, values) with Some fibres, [ a; b; f; g ] -> convert fibres ~a ~b f g proof | _ -> proof

let of_stated = in_fibres Fibrewise.raise
let to_stated = in_fibres Fibrewise.lower

let stated c values =
  match (c.fibres, values) with
  | Some fibres, [ a; b; f; g ] ->
      let base arrow = fst (Total.arrow_parts (Fibrewise.total fibres) a b arrow) in
      if Snapshots.convertible c.snapshots (base f) (base g) then Some (Fibrewise.equation fibres ~a ~b f g) else None
  | _ -> None

let untransported c a b f = snd (Option.get (Fibrewise.untransport (Option.get c.fibres) c.setting.env ~a ~b f))
