type detail = Bare | Short | Needed | Coerced | Framed | Explicit | Implicit | Raw | All
type frame = { around : int; argument : int }

type core =
  | Step of { step : int; premises : phrase list }
  | Named of { step : int; name : string }
  | Same of int
  | Subgoal of { first : rewrite; last : rewrite }

and rewrite = { frames : frame list; reversed : bool; core : core }
and phrase = rewrite list

type spell = { phrase : phrase; detail : detail; on : int; lowered : bool; uncoerced : bool }
type attempt = { goal : int; tactic : string; leaves : int list; shelves : int; whole : bool; allowance : int }
type probe = { probed : int; text : string; most_work : int }

let detail json =
  Json.to_choice
    [
      ("short", Short);
      ("needed", Needed);
      ("coerced", Coerced);
      ("framed", Framed);
      ("explicit", Explicit);
      ("implicit", Implicit);
      ("raw", Raw);
      ("all", All);
    ]
    (Json.field "detail" json)

let frame json =
  { around = Json.int "step" json; argument = Option.default 0 (Json.optional "argument" Json.to_int json) }

let rec core json =
  match Json.string "kind" json with
  | "step" -> Step { step = Json.int "step" json; premises = Json.each "premises" phrase json }
  | "named" -> Named { step = Json.int "step" json; name = Json.string "name" json }
  | "same" -> Same (Json.int "step" json)
  | "hole" -> Subgoal { first = rewrite (Json.field "first" json); last = rewrite (Json.field "last" json) }
  | other -> raise (Json.Malformed ("a phrase has no part of kind " ^ other))

and rewrite json =
  { frames = Json.each "frames" frame json; reversed = Json.flag "reversed" json; core = core (Json.field "core" json) }

and phrase json = match Json.to_list rewrite json with [] -> raise (Json.Malformed "a phrase is empty") | all -> all

let draft json = (Protocol_coq.certificate json, Json.flag "asOneTerm" json, Json.int "part" json)

let spell json =
  {
    phrase = phrase (Json.field "phrase" json);
    detail = (if Json.flag "bare" json then Bare else detail json);
    on = Json.int "goal" json;
    lowered = Json.flag "lowered" json;
    uncoerced = Json.flag "uncoerced" json;
  }

let state json = (Json.int "claim" json, detail json)

let attempt json =
  {
    goal = Json.int "goal" json;
    tactic = Json.string "tactic" json;
    leaves = Json.each "leaves" Json.to_int json;
    shelves = Json.int "shelves" json;
    whole = Json.flag "whole" json;
    allowance = Json.int "allowance" json;
  }

let probe json =
  { probed = Json.int "goal" json; text = Json.string "tactic" json; most_work = Json.int "allowance" json }
