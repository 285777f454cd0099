open Names
open EConstr

(** A side of a law. The equality is not known yet, so [Outline] cannot read these. *)
type side = Variable | Composite of side * side | Constant of GlobRef.t option

type law = { lemma : GlobRef.t; equality : GlobRef.t; sides : side * side }

let last_two sigma term =
  match List.rev (Array.to_list (snd (Compat.decompose_app sigma term))) with
  | right :: left :: _ -> Some (left, right)
  | _ -> None

(** How many definitions may stand between a lemma's type and its equation, as in [Proper (R ==> R ==> R)]. *)
let most_unfoldings = 12

(** What a type ends in, once definitions are opened until [read] accepts it. *)
let rec conclusion ?(unfoldings = most_unfoldings) env sigma read typ =
  match kind sigma typ with
  | Prod (name, domain, rest) -> conclusion ~unfoldings (push_rel (LocalAssum (name, domain)) env) sigma read rest
  | _ -> (
      match read env typ with
      | None when unfoldings > 0 ->
          Option.bind (Reduce.step env sigma typ) (conclusion ~unfoldings:(unfoldings - 1) env sigma read)
      | found -> found)

let composition_laws env sigma (compose : Operation.t) =
  let rec side env term =
    match Operation.split env sigma compose term with
    | Some (_, operands) -> Composite (side env operands.(3), side env operands.(4))
    | None -> if isRel sigma term then Variable else Constant (Head.reference sigma term)
  in
  let read lemma env typ =
    match
      (Head.reference sigma typ, Option.map (fun (left, right) -> (side env left, side env right)) (last_two sigma typ))
    with
    | Some equality, Some ((Composite _, _ | _, Composite _) as sides) -> Some { lemma; equality; sides }
    | _ -> None
  in
  List.filter_map (fun (lemma, typ) -> conclusion env sigma (read lemma) typ) (Candidates.laws_of compose)

let either_way test { sides = left, right; _ } =
  match test (left, right) with None -> test (right, left) | found -> found

let is_associativity law =
  let test = function
    | Composite (Variable, Composite (Variable, Variable)), Composite (Composite (Variable, Variable), Variable) ->
        Some ()
    | _ -> None
  in
  Option.has_some (either_way test law)

(** The identity, if this is one of its laws. *)
let unit_of =
  either_way (function
    | (Composite (Constant identity, Variable) | Composite (Variable, Constant identity)), Variable -> identity
    | _ -> None)

let is_compatibility law =
  match law.sides with Composite (Variable, Variable), Composite (Variable, Variable) -> true | _ -> false

let is_prop env sigma typ = eq_constr sigma (Reductionops.whd_all env sigma (Retyping.get_type_of env sigma typ)) mkProp

(** The lemmas that relate two variables, or the images of two under a variable. The first are about this equality, and
    the second about any relation in its sort, as the fields of [Reflexive] are. *)
let equality_laws env sigma equality =
  let rec is_variable term =
    isRel sigma term || match kind sigma term with App (h, [| x |]) -> isRel sigma h && is_variable x | _ -> false
  in
  let relates_variables typ = Option.cata (fun (x, y) -> is_variable x && is_variable y) false (last_two sigma typ) in
  let is_in_prop =
    let env, sigma, typ = Fields.typed equality in
    conclusion env sigma (fun _ typ -> if isSort sigma typ then Some (eq_constr sigma typ mkProp) else None) typ
    = Some true
  in
  let stating ?unfoldings test =
    List.filter_map (fun (lemma, typ) ->
        conclusion ?unfoldings env sigma
          (fun env typ -> if relates_variables typ && test env typ then Some lemma else None)
          typ)
  in
  let constructors = match equality with GlobRef.IndRef ind -> [ GlobRef.ConstructRef (ind, 1) ] | _ -> [] in
  let is_general env typ = isRel sigma (fst (Compat.decompose_app sigma typ)) && is_prop env sigma typ = is_in_prop in
  ( constructors
    @ stating
        ~unfoldings:(if constructors = [] then 2 else 0)
        (fun _ -> Head.is equality sigma)
        (Candidates.about equality),
    lazy (stating ~unfoldings:0 is_general (Candidates.all ())) )

let congruences equality =
  let env, sigma, _ = Fields.typed equality in
  let is_image term = match kind sigma term with App (h, [| x |]) -> isRel sigma h && isRel sigma x | _ -> false in
  let read lemma _ typ =
    match last_two sigma typ with
    | Some (x, y) when Head.is equality sigma typ && is_image x && is_image y -> Some lemma
    | _ -> None
  in
  List.filter_map (fun (lemma, typ) -> conclusion ~unfoldings:2 env sigma (read lemma) typ) (Candidates.about equality)

(** How many laws of a kind may give the category. *)
let most_anchors = 4

type missing = { field : string; wanted : string; found : int  (** How many laws were found before it. *) }

exception Missing of missing

(** The ways to find all the laws, one for each category that they may be about. A candidate is tested as a declaration's
    field is. *)
let with_laws (structure : Structure.category) ~laws ~of_equality =
  let lemmas test = List.filter_map (fun law -> if test law then Some law.lemma else None) laws in
  let is_unit law = Option.equal GlobRef.CanOrd.equal (unit_of law) (Some structure.identity.reference) in
  let chosen = ref [] in
  let law field = Option.List.cons (List.assoc_opt field !chosen) [] in
  let complete generic () =
    let choose field which candidates =
      let before = !chosen in
      let fits lemma =
        chosen := before @ [ (field, lemma) ];
        Laws.holds (generic ()) which
      in
      match Seq.filter fits candidates () with
      | Seq.Cons _ -> true
      | Seq.Nil ->
          chosen := before;
          false
    in
    let require field which candidates =
      if not (choose field which candidates) then
        raise (Missing { field; wanted = Laws.describe which; found = List.length !chosen })
    in
    (* The laws of functions hold by computation. *)
    let or_computed test = List.to_seq (lemmas test @ law "reflexivity") in
    chosen := [];
    require "reflexivity" Reflexivity of_equality;
    require "symmetry" Symmetry of_equality;
    require "transitivity" Transitivity of_equality;
    if not (Globnames.isIndRef structure.equality && choose "congruence" Prefix of_equality) then (
      require "precomposition" Prefix (List.to_seq (lemmas is_compatibility));
      require "postcomposition" Suffix (List.to_seq (lemmas is_compatibility)));
    require "associativity" Associativity (or_computed is_associativity);
    let is_in_diagram_order = structure.compose.places.(3) < structure.compose.places.(4) in
    require "left_identity" (if is_in_diagram_order then Left_identity else Right_identity) (or_computed is_unit);
    require "right_identity" (if is_in_diagram_order then Right_identity else Left_identity) (or_computed is_unit);
    !chosen
  in
  let anchors =
    List.concat_map
      (fun test -> List.filteri (fun at _ -> at < most_anchors) (lemmas test))
      [ is_associativity; is_unit ]
  in
  List.map complete (Audit.generic_categories { structure with law } anchors)

let fields composition =
  let env, sigma, _ = Fields.typed composition in
  let hom = Structure.hom composition in
  let laws = composition_laws env sigma (Structure.compose hom composition) in
  let distinct = CList.uniquize in
  let of_functions candidates = if Homs.is_functions hom then candidates () else [] in
  let equalities =
    distinct
      (List.map (fun law -> law.equality) (List.filter is_associativity laws)
      @ of_functions (fun () -> if Coqlib.has_ref "core.eq.type" then [ Coqlib.lib_ref "core.eq.type" ] else []))
  in
  let rec is_identity typ =
    match (Homs.ends hom sigma typ, kind sigma typ) with
    | Some (a, b), _ when isRel sigma a && eq_constr sigma a b -> true
    | _, Prod (_, _, rest) -> is_identity rest
    | _, Const constant -> Option.cata is_identity false (Compat.definition env sigma constant)
    | _ -> false
  in
  let identities =
    distinct
      (List.filter_map unit_of laws
      @ of_functions (fun () -> List.map fst (List.filter (fun (_, typ) -> is_identity typ) (Candidates.all ()))))
  in
  let attempts equality =
    let specific, general = equality_laws env sigma equality in
    let specific = List.to_seq specific and general () = List.to_seq (Lazy.force general) () in
    (* Instances are assumed for homs that are a parameter, and then even the law of an initial object would do. *)
    let of_equality =
      if Homs.is_parameter hom && not (Globnames.isIndRef equality) then Seq.append general specific
      else Seq.append specific general
    in
    let laws = List.filter (fun law -> GlobRef.CanOrd.equal law.equality equality) laws in
    let with_identity identity =
      let operations =
        Option.List.cons
          (Option.map (fun name -> ("hom", name)) (Homs.name hom))
          [ ("identity", identity); ("compose", composition); ("equality", equality) ]
      in
      match Structure.category (fun field -> List.assoc_opt field operations) with
      | structure -> List.map (fun complete () -> operations @ complete ()) (with_laws structure ~laws ~of_equality)
      | exception CErrors.UserError _ -> []
    in
    Seq.flat_map (fun identity -> List.to_seq (with_identity identity)) (List.to_seq identities)
  in
  let rec first_complete furthest attempts =
    match attempts () with
    | Seq.Nil -> Candidates.missing furthest.field composition furthest.wanted
    | Seq.Cons (attempt, others) -> (
        try attempt ()
        with Missing missing -> first_complete (if missing.found > furthest.found then missing else furthest) others)
  in
  let field, wanted =
    if CList.is_empty equalities then ("associativity", Laws.describe Associativity)
    else ("left_identity", "a proof that identity · f = f, for a constant that gives the identity of an object")
  in
  first_complete { field; wanted; found = -1 } (Seq.flat_map attempts (List.to_seq equalities))
