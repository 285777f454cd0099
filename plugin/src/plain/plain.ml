open Names
open EConstr

type draft = {
  phrases : Phrase.t;
  names : (Evar.t * Id.t) list;
  claims : types Numbered.t;
  goals : Trial.goal Numbered.t;
}

type t = {
  store : Store.t;
  facts : Facts.t;
  before : Evd.evar_map;
  sides : Store.term * Store.term;
  conclusion : types;
  mutable draft : draft option;
}

let make store facts ~before ~goal conclusion = { store; facts; before; sides = goal; conclusion; draft = None }
let int name json = Json.to_int (Json.field name json)
let number table value = fst (Numbered.add table (fun _ -> value))
let current t = match t.draft with Some draft -> draft | None -> raise (Json.Malformed "there is no draft")

(** The term with its filled holes substituted, and a variable for each unknown. *)
let named t draft term =
  let sigma = Store.sigma t.store in
  List.fold_left
    (fun term (hole, name) -> Certificate.replace sigma hole (mkVar name) term)
    (Evarutil.nf_evar sigma term) draft.names

(** The holes that the proof leaves, each after those that its type mentions. *)
let unknowns t ({ sigma; term; goals } : Certificate.proof) =
  let holes term =
    List.filter
      (fun hole -> not (Evd.mem t.before hole))
      (Evar.Set.elements (Evarutil.undefined_evars_of_term sigma term))
  in
  let rec visit found hole =
    if List.mem hole found then found else hole :: List.fold_left visit found (holes (Compat.evar_type sigma hole))
  in
  List.rev (List.fold_left visit [] (goals @ holes term))

let draft t json =
  let ({ Store.world; snapshots; _ } as store) = t.store and certificate = Json.field "certificate" json in
  let proof, built = Certificate.steps store t.facts ~goal:t.sides certificate in
  let steps = List.combine (Json.to_list Fun.id (Json.field "steps" certificate)) built and sigma = proof.sigma in
  let christen taken hole =
    let name =
      Namegen.next_ident_away
        (Option.default (Id.of_string (if List.mem hole proof.goals then "H" else "u")) (Compat.evar_name sigma hole))
        taken
    in
    (Id.Set.add name taken, (hole, name))
  in
  let taken, names =
    CList.fold_left_map christen
      (Environ.ids_of_named_context_val (Environ.named_context_val world.env))
      (unknowns t proof)
  in
  let draft =
    { phrases = Phrase.make store t.facts steps; names; claims = Numbered.make "claim"; goals = Numbered.make "goal" }
  in
  t.draft <- Some draft;
  ignore (number draft.claims (named t draft t.conclusion));
  ignore (number draft.goals { env = world.env; sigma = t.before; conclusion = t.conclusion });
  let places test values = List.concat (List.mapi (fun at value -> if test at value then [ at ] else []) values) in
  let place test values = match places (fun _ -> test) values with at :: _ -> `Int at | [] -> `Null in
  let unknown (hole, name) =
    let opens (step : Certificate.step) =
      isEvar sigma step.proof && Evar.equal (fst (destEvar sigma step.proof)) hole
    in
    let claim = number draft.claims (named t draft (Compat.evar_type sigma hole)) in
    Json.obj
      [
        ("name", `String (Id.to_string name));
        ("claim", `Int claim);
        ("goal", place (Evar.equal hole) proof.goals);
        ("step", place opens built);
      ]
  in
  let law field =
    ( field,
      Json.option
        (fun law -> `String (Explore.lemma_name world law))
        ((Laws.structure (fst t.sides).source.category.laws).law field) )
  in
  Json.obj
    [
      ("snapshot", `Int (Snapshots.save snapshots sigma));
      ("unknowns", Json.list unknown names);
      ("rigid", Json.ints (places (fun at _ -> Phrase.is_rigid draft.phrases at) built));
      ("images", Json.ints (places (fun at _ -> Phrase.is_image draft.phrases at) built));
      ("laws", Json.obj (List.map law [ "symmetry"; "congruence"; "precomposition"; "postcomposition" ]));
      ("taken", Json.list (fun id -> `String (Id.to_string id)) (Id.Set.elements taken));
    ]

let spell t json =
  let draft = current t and sigma = Store.sigma t.store in
  let hole statement = mkMeta (number draft.claims (named t draft statement)) in
  let term = named t draft (Phrase.term draft.phrases ~hole (Json.field "phrase" json)) in
  let rec holes found term =
    match kind sigma term with Meta claim -> claim :: found | _ -> fold sigma holes found term
  in
  let goal = (Numbered.get draft.goals (int "goal" json)).conclusion in
  let text = Elision.proof t.store (Elision.detail (Json.field "detail" json)) ~goal term in
  Json.obj [ ("text", `String text); ("holes", Json.ints (List.rev (holes [] term))) ]

let state t json =
  `String
    (Elision.statement t.store
       (Elision.detail (Json.field "detail" json))
       (Numbered.get (current t).claims (int "claim" json)))

let attempt t json =
  let draft = current t in
  let goal = Numbered.get draft.goals (int "goal" json) in
  let goal = { goal with sigma = Snapshots.catch_up t.store.snapshots goal.sigma } in
  let leaves = Json.to_list (fun id -> Numbered.get draft.claims (Json.to_int id)) (Json.field "leaves" json) in
  let tactic = Json.to_string (Json.field "tactic" json) in
  let after, goals, work =
    Trial.run goal tactic ~leaves ~shelves:(int "shelves" json) ~allowance:(int "allowance" json)
  in
  if Json.field "whole" json = `Bool true && not (Trial.fills_alike ~before:t.before after (Store.sigma t.store)) then
    CErrors.user_err (Pp.str "It fills other holes of the goal.");
  let left (goal, claim) =
    Json.obj [ ("goal", `Int (number draft.goals goal)); ("verbatim", `Bool (Trial.reads_as goal claim)) ]
  in
  Json.obj [ ("goals", Json.list left (List.combine goals leaves)); ("work", `Int work) ]
