open EConstr

(** A named lemma may apply for ever. *)
let most_steps = 2_000

type t = {
  algebra : Algebra.t;
  equality : Equality.t;
  mutable sigma : Evd.evar_map;
  mutable steps : int;
  normal : unit Spellings.t;
  mutable assumed : (types * constr) list;
}

let setting t = t.algebra.goal.setting
let type_of t term = Retyping.get_type_of (setting t).env t.sigma term
let converts t a b = eq_constr t.sigma a b || Snapshots.convertible (Snapshots.start (setting t).env t.sigma) a b
let append t first second = Equality.transitivity t.equality t.sigma first second
let followed t (path : Equality.path) next = append t path (next path.right)
let continued t (path : Equality.path) next = Option.map (append t path) (next path.right)

(** Goes along a path at each of these places of the term in turn. *)
let inside t term paths =
  let along so_far (at, path) = followed t so_far (fun term -> Equality.in_argument t.equality t.sigma term at path) in
  List.fold_left along (Equality.same term) paths

let assume t left right : Equality.path =
  let statement = Equality.statement t.equality t.sigma left right in
  let is_alike (other, _) = eq_constr t.sigma statement other in
  if not (List.exists is_alike t.assumed) then (
    let sigma, evar = Evarutil.new_evar (setting t).env t.sigma statement in
    t.sigma <- sigma;
    t.assumed <- (statement, evar) :: t.assumed);
  { left; right; proof = Some (snd (List.find is_alike t.assumed)) }

let instance t ({ lemma; backwards; _ } : Algebra.rule) term =
  let side ({ left; right; _ } : Shape.equation) = if backwards then right else left in
  Option.bind (Backward.instance { t.algebra.goal with sigma = t.sigma } ~witnesses:[] lemma ~side term)
  @@ fun (sigma, proof) ->
  t.sigma <- sigma;
  t.steps <- t.steps + 1;
  if t.steps > most_steps then CErrors.user_err (Pp.str "The rewriting does not end.");
  let oriented ({ left; right; _ } : Shape.equation) : Equality.path =
    if backwards then Equality.symmetry t.equality sigma { left; right = term; proof = Some proof }
    else { left = term; right; proof = Some proof }
  in
  Option.map oriented (Shape.equation (setting t) sigma (type_of t proof))

let has_head t head term = Symbol.of_term t.sigma term = Some head
let argument t term at = (snd (Compat.decompose_app t.sigma term)).(at)

(** Brings an operation to the top of the term by commutations. *)
let rec surface t head term =
  let commute term =
    let by (rule : Algebra.rule) =
      if has_head t rule.head term && List.for_all (fun (at, head) -> has_head t head (argument t term at)) rule.below
      then Option.filter (fun (path : Equality.path) -> has_head t head path.right) (instance t rule term)
      else None
    in
    List.find_map by t.algebra.commutations
  in
  let is_promising (rule : Algebra.rule) =
    has_head t rule.head term && List.for_all (fun (_, below) -> below = head) rule.below
  in
  if has_head t head term then Some (Equality.same term)
  else
    Option.bind (List.find_opt is_promising t.algebra.commutations) @@ fun rule ->
    Option.bind (prepared t rule term) (fun path -> continued t path commute)

(** Brings to the top of each operand the operation that the rule wants there. *)
and prepared t (rule : Algebra.rule) term =
  let operand (at, head) = Option.map (fun path -> (at, path)) (surface t head (argument t term at)) in
  if has_head t rule.head term then Option.map (inside t term) (Option.List.map operand rule.below) else None

let rewrite t rules term =
  List.find_map (fun rule -> Option.bind (prepared t rule term) (fun path -> continued t path (instance t rule))) rules

(** The normal form is bracketed to one side, and a given rule may be about the two terms at its other end. *)
let reassociated t term =
  let rec somewhere term =
    let within (at, part) = Option.map (fun path -> inside t term [ (at, path) ]) (somewhere part) in
    match rewrite t t.algebra.given term with
    | None -> List.find_map within (Algebra.parts t.algebra term)
    | found -> found
  in
  if CList.is_empty t.algebra.given then None
  else Option.bind (rewrite t t.algebra.associations term) (fun path -> continued t path somewhere)

let unfolded t term =
  let is_operation term = Option.has_some (Algebra.operation t.algebra term) in
  let converted right : Equality.path = { left = term; right; proof = None } in
  if is_operation term then None
  else Option.map converted (List.find_opt is_operation (Reduce.until is_operation (setting t).env t.sigma term))

(** The arguments of two applications of one operation, if they agree on all but its operands. *)
let side_by_side t left right =
  let operands = Algebra.operands t.algebra left and args term = snd (Compat.decompose_app t.sigma term) in
  let agree at ours theirs = List.mem_assoc at operands || converts t ours theirs in
  if
    Option.cata (fun head -> has_head t head right) false (Algebra.operation t.algebra left)
    && CArray.for_all_i (fun at ours -> agree at ours (argument t right at)) 0 (args left)
  then Some (List.map (fun (at, ours) -> (at, ours, argument t right at)) operands)
  else None

(** By coherence, an action by a loop that is made of no variable but those of its ends is an action by the identity. *)
let dropped t term =
  let variables term = Termops.global_vars_set (setting t).env t.sigma term in
  let is_structural (_, operand, identity) =
    operand == identity || Names.Id.Set.subset (variables operand) (variables identity)
  in
  let by (unit : Algebra.rule) =
    match if has_head t unit.head term then Algebra.parts t.algebra term else [] with
    | [ (place, part) ] when converts t (type_of t part) (type_of t term) ->
        Option.bind (instance t unit part) @@ fun padded ->
        Option.bind (side_by_side t term padded.right) @@ fun operands ->
        let loops = List.filter (fun (at, loop, identity) -> at <> place && not (converts t loop identity)) operands in
        if List.for_all is_structural loops then
          let path = inside t term (List.map (fun (at, loop, identity) -> (at, assume t loop identity)) loops) in
          Some (append t path (Equality.symmetry t.equality t.sigma padded))
        else None
    | _ -> None
  in
  List.find_map by t.algebra.units

(** Outermost first, so that interchange meets its columns before their brackets move. *)
let rec normalised t term =
  let key = to_constr ~abort_on_undefined_evars:false t.sigma term in
  let in_parts term =
    let paths = List.map (fun (at, part) -> (at, normalised t part)) (Algebra.parts t.algebra term) in
    if List.for_all (fun (_, ({ left; right; _ } : Equality.path)) -> left == right) paths then None
    else Some (inside t term paths)
  in
  let moves =
    [ rewrite t t.algebra.given; unfolded t; rewrite t t.algebra.simplifications; in_parts; dropped t; reassociated t ]
  in
  match if Spellings.mem t.normal key then None else List.find_map (fun move -> move term) moves with
  | Some path -> followed t path (normalised t)
  | None ->
      Spellings.replace t.normal key ();
      Equality.same term

(** An action that only one side has is given to the other, as that of an identity. *)
let aligned t left right =
  let by (unit : Algebra.rule) =
    let both ours theirs = Option.bind ours (fun ours -> Option.map (fun theirs -> (ours, theirs)) theirs) in
    match (surface t unit.head left, surface t unit.head right) with
    | None, None -> None
    | None, theirs -> both (instance t unit left) theirs
    | ours, None -> both ours (instance t unit right)
    | ours, theirs -> both ours theirs
  in
  match List.find_map by t.algebra.units with
  | Some paths -> paths
  | None ->
      let theirs = Option.bind (Algebra.operation t.algebra left) (fun head -> surface t head right) in
      (Equality.same left, Option.default (Equality.same right) theirs)

let rec joined t left right : Equality.path =
  let operand (at, ours, theirs) =
    let is_part = Algebra.is_sort (setting t) t.sigma (type_of t ours) in
    ( at,
      if is_part then joined t ours theirs
      else if converts t ours theirs then Equality.same ours
      else assume t ours theirs )
  in
  if converts t left right then { left; right; proof = None }
  else
    let ours, theirs = aligned t left right in
    match side_by_side t ours.right theirs.right with
    | Some operands ->
        let between = inside t ours.right (List.map operand operands) in
        append t (append t ours between) (Equality.symmetry t.equality t.sigma theirs)
    | None -> assume t left right

let compared (goal : Goal.t) named =
  Option.bind (Algebra.of_goal goal named) @@ fun algebra ->
  Option.bind (Equality.of_goal goal) @@ fun (sigma, equality) ->
  let t = { algebra; equality; sigma; steps = 0; normal = Spellings.create 64; assumed = [] } in
  let { Shape.left; right; _ } = Option.get (Shape.equation goal.setting sigma goal.statement) in
  let step () =
    let ours = normalised t left in
    let theirs = normalised t right in
    let between = joined t ours.right theirs.right in
    let proof =
      Equality.proof equality t.sigma (append t (append t ours between) (Equality.symmetry equality t.sigma theirs))
    in
    if isEvar t.sigma proof then None else Some (Backward.step goal t.sigma proof Seq.empty)
  in
  try step () with error when Compat.is_failure error -> None
