open Names
open EConstr

let computation_fuel = 250_000
let most_rewrites = 24

(** A law such as commutativity applies for ever. *)
let most_uses = 6

let name_of constant = (Backward.global (ConstRef constant)).name

let conclusions (goal : Goal.t) (sigma, proof) =
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ goal.setting sigma ~deeply:false proof in
  List.map (fun (_, equation) -> (sigma, equation)) conclusions

let rec constants sigma found term =
  match kind sigma term with
  | Const (constant, _) -> Cset_env.add constant found
  | _ -> fold sigma (constants sigma) found term

(** The operations of a structure must compute in a concrete one, and a coercion is not what a lemma is about. *)
let subjects (goal : Goal.t) (named : Using.t list) =
  let of_lemma found (term : Using.t) =
    let add found (sigma, ({ left; right; _ } : Shape.equation)) =
      List.fold_left (constants sigma) found [ left; right ]
    in
    List.fold_left add found (conclusions goal (term.interpret goal.setting.env goal.sigma))
  in
  let fields = function
    | Declared.Structure (_, fields) -> List.filter_map (fun (_, name) -> Declared.resolve name) fields
    | _ -> []
  in
  let declared = List.concat_map fields (Declared.all ()) in
  let is_subject constant =
    not
      (Coercionops.coercion_exists (ConstRef constant)
      || List.exists (GlobRef.CanOrd.equal (ConstRef constant)) declared)
  in
  List.filter is_subject (Cset_env.elements (List.fold_left of_lemma Cset_env.empty named))

let computed (goal : Goal.t) named =
  let tactic =
    match List.map name_of (subjects goal named) with [] -> "cbn" | kept -> "cbn -[" ^ String.concat " " kept ^ "]"
  in
  match
    Simplify.cbn ~tactic ~attempt:Fuel.briskly ~fuel:computation_fuel goal.setting.env goal.sigma goal.statement
  with
  | Simplified statement -> Some (Step.change goal statement (Seq.return tactic))
  | Unchanged | Out_of_fuel -> None

type rule = { tactic : string; head : Symbol.t  (** It applies only to a goal in which this occurs. *) }

let rules (goal : Goal.t) named =
  let is_searched = Goal.is_commutation goal.setting goal.sigma goal.statement in
  let rec head sigma term =
    match Telescope.record_of sigma term with Some record -> head sigma record | None -> Symbol.of_term sigma term
  in
  let rule text proof =
    match conclusions goal proof with
    | [ (sigma, { left; within; _ }) ] when Option.is_empty within || not is_searched ->
        Option.map (fun head -> { tactic = "rewrite (" ^ text ^ ")"; head }) (head sigma left)
    | _ -> None
  in
  let of_named (term : Using.t) = rule (Lazy.force term.text) (term.interpret goal.setting.env goal.sigma)
  and of_lemma ~at ({ name; term } : Backward.lemma) = rule (at ^ name) (term goal) in
  let declared = List.filter (Hypotheses.allows goal.setting.env) (Declared.laws "transport") in
  List.filter_map of_named named
  @ List.filter_map (of_lemma ~at:"") (Backward.hypotheses goal)
  @ List.filter_map (of_lemma ~at:"@") (List.map Backward.global declared)

(** A definition that is only another spelling of a rule's head, as a transport backwards is, hides that rule. *)
let unfoldings (goal : Goal.t) rules =
  let rec body term = match kind goal.sigma term with Lambda (_, _, inner) -> body inner | _ -> term in
  let is_head symbol = List.exists (fun rule -> rule.head = symbol) rules in
  let unfolding constant =
    let head = Symbol.of_reference (ConstRef constant) in
    if Global.is_polymorphic (ConstRef constant) || is_head head then None
    else
      match Compat.definition goal.setting.env goal.sigma (constant, EInstance.empty) with
      | Some value when Option.cata is_head false (Symbol.of_term goal.sigma (body value)) ->
          Some { tactic = "unfold " ^ name_of constant; head }
      | _ -> None
  in
  List.filter_map unfolding (Cset_env.elements (constants goal.sigma Cset_env.empty goal.statement))

let rewritten (goal : Goal.t) named =
  let rules = rules goal named in
  let rec from (at : Goal.t) made =
    let by { tactic; head } =
      let is_due =
        List.length (List.filter (String.equal tactic) made) < most_uses
        && not (CList.is_empty (Symbol.subterms at.sigma (Symbol.Set.singleton head) at.statement))
      in
      match if is_due then Step.tactic at tactic else None with
      | Some { sigma; goals = [ evar ]; _ } -> Option.map (fun next -> (next, tactic)) (Goal.read at.setting sigma evar)
      | _ -> None
    in
    match if List.length made < most_rewrites then List.find_map by (rules @ unfoldings at rules) else None with
    | Some (next, tactic) -> from next (tactic :: made)
    | None -> made
  in
  match from goal [] with
  | made when List.exists (fun tactic -> List.exists (fun rule -> rule.tactic = tactic) rules) made ->
      Step.tactic ~times:(List.length made) goal (String.concat "; " (List.rev made))
  | _ -> None
