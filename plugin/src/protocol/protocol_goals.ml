type source =
  | Named
  | Hypotheses
  | Parts
  | Library
  | Extensionality
  | Witnesses
  | Equations
  | Reflexivity
  | Symmetry
  | Criterion
  | Pairs

type premises = [ `Simple | `Compound | `Extensional | `Conditional | `Componentwise ]

type change =
  | Apply of source list * premises option
  | Introduce
  | Split
  | Choose
  | Restate
  | Inject
  | Induct
  | Congruence
  | Simplify
  | Compute
  | Rewrite
  | Normalise
  | Unapply
  | Chase of { session : int; move : Protocol_chase.move; opaque : bool }

type read = { state : int; evar : Evar.t; parent : int }

type attempt = {
  goal : int;
  change : change;
  from : int;
  except : string list;
  allowance : int;
  at_length : bool;
  is_worded : bool;
}

type statement = Part of int | Equation of (Protocol_terms.path * Protocol_terms.path)
type pose = { statement : statement; using : string list; foreign : string list }
type resume = { at : int; left : Evar.t list; proved : int list; changed : int }
type solved = { final : int; goals : Evar.t list; plain : Json.t }

let evar json = Evar.unsafe_of_int (Json.to_int json)
let read json = { state = Json.int "state" json; evar = evar (Json.field "evar" json); parent = Json.int "parent" json }

let source =
  Json.to_choice
    [
      ("named", Named);
      ("hypotheses", Hypotheses);
      ("parts", Parts);
      ("library", Library);
      ("extensionality", Extensionality);
      ("witnesses", Witnesses);
      ("equations", Equations);
      ("reflexivity", Reflexivity);
      ("symmetry", Symmetry);
      ("criterion", Criterion);
      ("pairs", Pairs);
    ]

let change json =
  let premises =
    Json.optional "premises"
      (Json.to_choice
         [
           ("simple", `Simple);
           ("compound", `Compound);
           ("extensional", `Extensional);
           ("conditional", `Conditional);
           ("componentwise", `Componentwise);
         ])
      json
  in
  if Json.string "kind" json = "chase" then
    Chase
      {
        session = Json.int "session" json;
        move = Protocol_chase.move (Json.field "move" json);
        opaque = Json.flag "opaque" json;
      }
  else
    Json.to_choice
      [
        ("apply", Apply (Json.each "lemmas" source json, premises));
        ("introduce", Introduce);
        ("split", Split);
        ("choose", Choose);
        ("induct", Induct);
        ("inject", Inject);
        ("restate", Restate);
        ("congruence", Congruence);
        ("simplify", Simplify);
        ("compute", Compute);
        ("rewrite", Rewrite);
        ("normalise", Normalise);
        ("unapply", Unapply);
      ]
      (Json.field "kind" json)

let attempt json =
  {
    goal = Json.int "id" json;
    change = change (Json.field "change" json);
    from = Json.int "from" json;
    except = Json.each "except" Json.to_string json;
    allowance = Option.default max_int (Json.optional "allowance" Json.to_int json);
    at_length = Json.flag "atLength" json;
    is_worded = Json.flag "isWorded" json;
  }

let pose json =
  let statement = Json.field "statement" json in
  {
    statement =
      (match Json.optional "part" Json.to_int statement with
      | Some number -> Part number
      | None -> Equation (Protocol_terms.equation statement));
    using = Json.each "using" Json.to_string json;
    foreign = Json.each "foreign" Json.to_string json;
  }

let left json = (Json.flag "isConcluded" json, Json.each "using" Json.to_string json)

let resume json =
  {
    at = Json.int "state" json;
    left = Json.each "goals" evar json;
    proved = Json.each "proved" Json.to_int json;
    changed = Json.int "changed" json;
  }

let reading json =
  Option.bind (Json.optional "at" Fun.id json) @@ fun address ->
  Option.map (fun goal -> (goal, Json.int "reading" address)) (Json.optional "goal" Json.to_int address)

let outcome json =
  if Json.field "kind" json <> `String "solved" then Error (Protocol_coq.outcome json)
  else Ok { final = Json.int "state" json; goals = Json.each "goals" evar json; plain = Json.field "plain" json }
