open Names
open EConstr

type outline = {
  goal : Certificate.goal;
  phrases : Phrase.t;
  names : (Evar.t * Id.t) list;
  claims : types Numbered.t;
  goals : Trial.goal Numbered.t;
}

type t = { session : Session.t; store : Store.t; mutable outline : outline option }

let number table value = fst (Numbered.add table (fun _ -> value))

let current t =
  match t.outline with Some outline -> outline | None -> raise (Json.Malformed "no proof is being written")

(** The term with its filled evars substituted, and a variable for each unknown. *)
let named t outline term =
  let sigma = Store.sigma t.store in
  List.fold_left
    (fun term (evar, name) -> Derivation.replace sigma evar (mkVar name) term)
    (Evarutil.nf_evar sigma term) outline.names

(** The evars that the proof leaves, each after those that its type mentions. *)
let unknowns t sigma evars =
  let mentioned evar =
    List.filter
      (fun other -> not (Evd.mem t.session.before other))
      (Evar.Set.elements (Evarutil.undefined_evars_of_term sigma (Compat.evar_type sigma evar)))
  in
  let rec visit found evar =
    if List.mem evar found then found else evar :: List.fold_left visit found (mentioned evar)
  in
  (List.rev (List.fold_left visit [] evars), List.concat_map mentioned evars)

let start t (certificate, as_one_term, number_of_part) =
  let ({ Store.setting; snapshots; _ } as store) = t.store and { Session.facts; schemas; _ } = t.session in
  let goal, conclusion =
    match List.nth_opt t.session.parts number_of_part with
    | Some { part; sides } when number_of_part > 0 -> (sides, part.statement)
    | _ -> (Session.goal t.session, t.session.conclusion)
  in
  let proof, built =
    if as_one_term then (Certificate.build store facts schemas ~goal certificate, [])
    else Certificate.steps store facts schemas ~goal certificate
  in
  let proof, owed = Owed.discharge store ~before:t.session.before proof in
  let sigma = proof.sigma in
  let unknowns, mentioned = unknowns t sigma (proof.goals @ owed) in
  (* [refine] shelves what another goal mentions. *)
  let proof = { proof with goals = proof.goals @ List.filter (fun evar -> not (List.mem evar mentioned)) owed } in
  let fresh_name taken evar =
    let name =
      Namegen.next_ident_away
        (Option.default (Id.of_string (if List.mem evar proof.goals then "H" else "u")) (Compat.evar_name sigma evar))
        taken
    in
    (Id.Set.add name taken, (evar, name))
  in
  let taken, names =
    CList.fold_left_map fresh_name (Environ.ids_of_named_context_val (Environ.named_context_val setting.env)) unknowns
  in
  let phrases = Phrase.make store (List.map (Citation.public store) built) in
  let outline = { goal; phrases; names; claims = Numbered.make "claim"; goals = Numbered.make "goal" } in
  t.outline <- Some outline;
  ignore (number outline.claims (named t outline conclusion));
  ignore (number outline.goals { env = setting.env; sigma = t.session.before; conclusion });
  let places test values = List.concat (List.mapi (fun at value -> if test at value then [ at ] else []) values) in
  let place test values = match places (fun _ -> test) values with at :: _ -> `Int at | [] -> `Null in
  let unknown (evar, name) =
    let opens (step : Derivation.t) = isEvar sigma step.proof && Evar.equal (fst (destEvar sigma step.proof)) evar in
    let claim = number outline.claims (named t outline (Compat.evar_type sigma evar)) in
    Json.obj
      [
        ("name", `String (Id.to_string name));
        ("claim", `Int claim);
        ("goal", place (Evar.equal evar) proof.goals);
        ("step", place opens built);
      ]
  in
  let law field =
    ( field,
      Json.option
        (fun law -> `String (Hypotheses.lemma_name setting.env law))
        (List.nth_opt ((Laws.structure (fst goal.sides).source.category.laws).law field) 0) )
  in
  let snapshot = Snapshots.save snapshots sigma in
  Json.obj
    [
      ("snapshot", `Int snapshot);
      ("term", if as_one_term then `String (Abbreviation.print store ~taken (named t outline proof.term)) else `Null);
      ("unknowns", Json.list unknown names);
      ("rigid", Json.ints (places (fun _ -> Phrase.is_rigid outline.phrases) built));
      ("images", Json.ints (places (fun _ -> Phrase.is_image) built));
      ( "whole",
        Json.ints
          (places (fun _ (step : Derivation.t) -> Option.is_empty step.fact && Option.has_some step.reprove) built) );
      ("inFibre", `Bool goal.in_fibre);
      ("laws", Json.obj (List.map law [ "symmetry"; "congruence"; "precomposition"; "postcomposition" ]));
      ("taken", Json.list (fun id -> `String (Id.to_string id)) (Id.Set.elements taken));
    ]

let spell t ({ phrase; detail; on; lowered; uncoerced } : Protocol_plain.spell) =
  let outline = current t and sigma = Store.sigma t.store in
  let subgoal statement = mkMeta (number outline.claims (named t outline statement)) in
  let lower = Derivation.lower { store = t.store; spelling = Spelling.make None } (current t).goal.sides in
  let term = Phrase.term outline.phrases ~subgoal phrase in
  let term = named t outline (if lowered then lower term else term) in
  let rec subgoals found term =
    match kind sigma term with Meta claim -> claim :: found | _ -> fold sigma subgoals found term
  in
  let goal = (Numbered.get outline.goals on).conclusion in
  let text = Elision.proof t.store ~uncoerced detail ~goal term in
  [ ("text", `String text); ("holes", Json.ints (List.rev (subgoals [] term))) ]

let state t (claim, detail) = `String (Elision.statement t.store detail (Numbered.get (current t).claims claim))

let numbered_goal t id : Trial.goal =
  let goal = Numbered.get (current t).goals id in
  { goal with sigma = Snapshots.with_universes t.store.snapshots goal.sigma }

let probe t ({ probed; text; most_work } : Protocol_plain.probe) =
  let goals = Trial.probe (numbered_goal t probed) text ~allowance:most_work in
  let left (goal : Trial.goal) =
    let rec nodes count term = Constr.fold nodes (count + 1) term and term = Unsafe.to_constr goal.conclusion in
    let id = number (current t).goals goal in
    Json.obj [ ("goal", `Int id); ("key", `Int (Compat.hash_term term)); ("size", `Int (nodes 0 term)) ]
  in
  [ ("goals", Json.option (Json.list left) goals) ]

let attempt t ({ goal; tactic; leaves; shelves; whole; allowance } : Protocol_plain.attempt) =
  let outline = current t and goal = numbered_goal t goal in
  let leaves = List.map (Numbered.get outline.claims) leaves in
  let after, goals, work = Trial.run goal tactic ~leaves ~shelves ~allowance in
  if whole && not (Trial.fills_alike ~before:t.session.before after (Store.sigma t.store)) then
    CErrors.user_err (Pp.str "It fills other evars of the goal.");
  let left (goal, claim) =
    Json.obj [ ("goal", `Int (number outline.goals goal)); ("verbatim", `Bool (Trial.reads_as goal claim)) ]
  in
  [ ("goals", Json.list left (List.combine goals leaves)); ("work", `Int work) ]

(** A tactic that fails has cost work too, so its failure is an answer and no refusal. *)
let attempt t asked =
  try attempt t asked
  with e when Compat.is_failure e && not (Json.is_malformed e) -> [ ("failure", `String (Describe.error e)) ]

let with_cost answer asked =
  let started = Fuel.spent () in
  let fields = answer asked in
  Json.obj (("cost", `Int (Fuel.spent () - started)) :: fields)

let layer (session : Session.t) =
  let t = { session; store = session.store; outline = None } in
  (* Whether a proof is being written down must not change what the searches after this one may spend. *)
  let request name read answer = Layer.request name read (fun asked -> Fuel.uncounted (fun () -> answer asked)) in
  let requests =
    [
      request "coq/draft" Protocol_plain.draft (start t);
      request "coq/spell" Protocol_plain.spell (with_cost (spell t));
      request "coq/state" Protocol_plain.state (state t);
      request "coq/attempt" Protocol_plain.attempt (with_cost (attempt t));
      request "coq/probe" Protocol_plain.probe (with_cost (probe t));
    ]
  in
  { Layer.requests; updates = Layer.no_updates }
