open Names
open EConstr

type t = {
  declared : Structure.t;
  displays : Display.t list;
  unfoldings : constr option Spellings.t;
  totals : Total.t Spellings.t;
  lemmas : (string, constr) Hashtbl.t;
}

type hom = { total : Total.t; source : constr; target : constr; over : constr list option }

type operation =
  | Identity of constr
  | Composite of { instance : constr; middle : constr; first : constr; second : constr }
  | Image of { structure : Structure.functor_; instance : constr; argument : constr }

type transport = {
  index : types;
  family : constr;
  from : constr;
  into : constr;
  path : constr;
  element : constr;
  base : constr list;
}

let make declared displays =
  { declared; displays; unfoldings = Spellings.create 8; totals = Spellings.create 8; lemmas = Hashtbl.create 8 }

let displays t = t.displays
let lemmas t = t.lemmas

let has_head sigma references term =
  Option.cata
    (fun head -> List.exists (GlobRef.CanOrd.equal head) references)
    false
    (Operation.reference_at_head sigma term)

(** What has evars may compute further in another state. *)
let remembered table sigma term make =
  let key = Unsafe.to_constr term in
  match Spellings.find_opt table key with
  | Some known -> known
  | None ->
      let value = make () in
      if not (Termops.occur_existential sigma term) then Spellings.add table key value;
      value

let split_by t env sigma select term =
  List.find_map
    (fun display -> Option.map (fun split -> (display, split)) (Operation.split env sigma (select display) term))
    t.displays

let written t env sigma = split_by t env sigma (fun display -> display.hom)
let is_pairs t sigma = has_head sigma (List.map (fun (display : Display.t) -> GlobRef.IndRef display.pairs) t.displays)

(** The next displayed hom, or type of pairs, that a hom unfolds to. It is found once for all the operands. *)
let unfolding t env sigma family apply operands =
  let ids = List.mapi (fun i _ -> Id.of_string ("_operand_" ^ string_of_int i)) operands in
  let reached typ = Option.has_some (written t env sigma typ) || is_pairs t sigma typ in
  let generic =
    remembered t.unfoldings sigma family @@ fun () ->
    (* Reduction ignores types. *)
    let env = List.fold_left (fun env id -> Compat.assume id mkProp env) env ids in
    match List.rev (Reduce.until reached env sigma (apply (List.map mkVar ids))) with
    | last :: _ when reached last -> Some (Compat.abstract sigma ids last)
    | _ -> None
  in
  Option.map (Vars.substl operands) generic

(** The innermost displayed hom that this one computes to. *)
let rec innermost t env sigma typ =
  Option.map
    (fun (((display : Display.t), ((lazy instance), operands)) as outer) ->
      let next = unfolding t env sigma instance (Operation.apply display.hom instance) (Array.to_list operands) in
      Option.default outer (Option.bind next (innermost t env sigma)))
    (written t env sigma typ)

let is_innermost t env sigma typ =
  match (written t env sigma typ, innermost t env sigma typ) with
  | Some (_, ((lazy outer), _)), Some (_, ((lazy inner), _)) -> eq_constr sigma outer inner
  | _ -> false

let fibre t env sigma typ =
  Option.map
    (fun (display, ((lazy instance), v)) ->
      let total = remembered t.totals sigma instance (fun () -> Total.make env sigma display instance) in
      let end_ index = Total.obj total (Display.part display v index) in
      { total; source = end_ 0; target = end_ 1; over = Some (Display.below display v 2) })
    (innermost t env sigma typ)

let index = Id.of_string "_index"

(** The hom that a family gives at a variable, if its ends do not depend on that. *)
let at_index env sigma typ family read =
  let env = Compat.assume index typ env in
  match read env (Reductionops.whd_beta env sigma (mkApp (family, [| mkVar index |]))) with
  | Some ({ source; target; over = Some base; _ } as hom)
    when not (List.exists (Termops.local_occur_var sigma index) [ source; target ]) ->
      Some (hom, List.map (Compat.abstract sigma [ index ]) base)
  | _ -> None

(** Reduction marks the projections that it has passed, and [eq_constr] tells those from the others. *)
let is_same_part sigma a b =
  match (Compat.projection sigma a, Compat.projection sigma b) with
  | Some (p, a), Some (q, b) -> Projection.arg p = Projection.arg q && eq_constr sigma a b
  | _ -> eq_constr sigma a b

let rec hom t env sigma typ =
  let head, args = Compat.decompose_app sigma typ and count = Array.length (snd (Compat.decompose_app sigma typ)) in
  if is_pairs t sigma typ && count = 2 then
    match at_index env sigma args.(0) args.(1) (fun env -> fibre t env sigma) with
    | Some (({ total; source; target; _ } as hom), base)
      when CList.equal (is_same_part sigma) base (Total.arrow_sides total source target (mkRel 1)) ->
        Some { hom with over = None }
    | _ -> None
  else if has_head sigma (List.filter_map Homs.name (Structure.homs t.declared.categories)) typ && count >= 2 then
    let parameters, ends = CArray.chop (count - 2) args in
    let family = mkApp (head, parameters) in
    Option.bind
      (unfolding t env sigma family (fun ends -> applist (family, ends)) (Array.to_list ends))
      (hom t env sigma)
  else fibre t env sigma typ

let transport t env sigma term =
  Option.bind (split_by t env sigma (fun display -> display.transport) term) @@ fun (_, (_, v)) ->
  let index = Retyping.get_type_of env sigma v.(1) in
  Option.map
    (fun (_, base) -> { index; family = v.(0); from = v.(1); into = v.(2); path = v.(3); element = v.(4); base })
    (at_index env sigma index v.(0) (fun env -> hom t env sigma))

let written_operation displays env sigma term =
  let of_display (display : Display.t) =
    let by tag operation = Option.map (fun split -> (tag, split)) (Operation.split env sigma operation term) in
    List.find_map Fun.id
      (by (`Composite display) display.compose
      :: by `Identity display.identity
      :: List.map (fun (functor_ : Structure.functor_) -> by (`Image functor_) functor_.map) display.functors)
  in
  List.find_map of_display displays

let operation t env sigma term =
  let type_of term = Reductionops.whd_beta env sigma (Retyping.get_type_of env sigma term) in
  match written_operation t.displays env sigma term with
  | Some (`Identity, ((lazy instance), _)) when is_innermost t env sigma (type_of term) -> Some (Identity instance)
  | Some (`Composite _, ((lazy instance), v)) when is_innermost t env sigma (type_of term) ->
      let { total; source; target; _ } = Option.get (fibre t env sigma (type_of term)) in
      let part = Display.part total.display v in
      let middle = Total.obj total (part 1) in
      let first = Total.arrow total source middle (part 3) and second = Total.arrow total middle target (part 4) in
      Some (Composite { instance; middle; first; second })
  | Some (`Image structure, ((lazy instance), v)) ->
      (* A functor out of a reindexed category is none on the category that its arrows are read in. *)
      let takes_innermost () =
        let head, args = Compat.decompose_app sigma term in
        let before = Array.sub args 0 (CArray.last structure.map.places - structure.map.arity + Array.length args) in
        let _, domain, _ = destProd sigma (Reductionops.whd_all env sigma (type_of (mkApp (head, before)))) in
        is_innermost t env sigma (Reductionops.whd_beta env sigma domain)
      in
      if Array.length v = 3 || takes_innermost () then Some (Image { structure; instance; argument = CArray.last v })
      else None
  | _ -> None

let inverse_transports displays =
  List.filter_map (fun (display : Display.t) -> display.field "inverse_transport") displays

let abbreviations_of = function ({ abbreviations; _ } : Display.t) :: _ -> abbreviations | [] -> []
let abbreviations t = abbreviations_of t.displays

(** The operations of a category that is made from a displayed one. *)
let rec is_derived t env sigma term =
  let operations (c : Structure.category) = [ c.identity.reference; c.compose.reference ] in
  let maps = List.map (fun (f : Structure.functor_) -> f.map.reference) t.declared.functors in
  Option.has_some (written_operation t.displays env sigma term)
  || has_head sigma (List.concat_map operations t.declared.categories @ maps) term
  || Option.cata
       (fun (_, record) -> is_derived t env sigma record || isConstruct sigma (fst (Compat.decompose_app sigma record)))
       false (Compat.projection sigma term)

let rec transported t env sigma term =
  if has_head sigma (inverse_transports t.displays @ abbreviations t) term then
    Option.bind (Reduce.step env sigma term) (transported t env sigma)
  else Option.map (fun { element; _ } -> element) (transport t env sigma term)

let rec revealed t env sigma term =
  let opened reached =
    match List.rev (Reduce.until reached env sigma term) with last :: _ when reached last -> Some last | _ -> None
  in
  let transports = List.map (fun (display : Display.t) -> display.transport.reference) t.displays in
  let is_displayed term =
    Option.has_some (written_operation t.displays env sigma term)
    || has_head sigma (transports @ inverse_transports t.displays @ abbreviations t) term
  in
  let next =
    match (operation t env sigma term, kind sigma (fst (Compat.decompose_app sigma term))) with
    | Some (Image { argument; _ }), _ ->
        (* An identity or a composite of functors. *)
        let rec wraps inner =
          eq_constr sigma inner argument
          ||
          match written_operation t.displays env sigma inner with
          | Some (`Image _, (_, v)) -> wraps (CArray.last v)
          | _ -> false
        in
        Option.filter wraps (opened (fun inner -> eq_constr sigma inner argument || is_displayed inner))
    | Some _, _ -> None
    | None, (LetIn _ | Cast _ | Lambda _) -> Reduce.step env sigma term
    | None, _ when has_head sigma (abbreviations t) term -> Reduce.step env sigma term
    | None, _ when has_head sigma (inverse_transports t.displays) term ->
        Option.filter (fun next -> Option.has_some (transport t env sigma next)) (Reduce.step env sigma term)
    | None, _ -> if is_derived t env sigma term then opened is_displayed else None
  in
  Option.cata (revealed t env sigma) term next

let lift t env sigma ~reduce term =
  let pair =
    if Option.has_some (Pair.parts sigma term) then Some term
    else
      match hom t env sigma (reduce (Retyping.get_type_of env sigma term)) with
      | Some { total; source; target; over = Some base } -> Some (Total.arrow total source target (base, term))
      | Some { total; source; target; over = None } when not (isEvar sigma term) ->
          Some (Total.arrow total source target (Total.arrow_operands total source target term))
      | _ -> None
  in
  let with_revealed pair =
    let above = Pair.upstairs sigma pair in
    match revealed t env sigma above with next when next == above -> pair | next -> Pair.with_upstairs sigma pair next
  in
  Option.cata with_revealed term pair

let rec factors (declared : Structure.t) displays env sigma term =
  (* A transport along an equality of objects is an arrow in its own right. *)
  let moves_an_end () =
    let is_family arg =
      match kind sigma arg with
      | Lambda (_, _, typ) -> Homs.any (Structure.homs declared.categories) sigma typ
      | _ -> false
    in
    Array.exists is_family (snd (Compat.decompose_app sigma term))
  in
  let element (display : Display.t) =
    if has_head sigma (inverse_transports [ display ]) term && isApp sigma term then
      Some [ CArray.last (snd (destApp sigma term)) ]
    else Option.map (fun (_, v) -> [ v.(4) ]) (Operation.split env sigma display.transport term)
  in
  match written_operation displays env sigma term with
  | Some (`Identity, _) -> Some []
  | Some (`Composite display, (_, v)) -> Some (List.map (fun index -> snd (Display.part display v index)) [ 3; 4 ])
  | Some (`Image _, (_, v)) -> Some [ CArray.last v ]
  | None when has_head sigma (abbreviations_of displays) term ->
      Option.bind (Reduce.step env sigma term) (factors declared displays env sigma)
  | None -> if moves_an_end () then None else List.find_map element displays
