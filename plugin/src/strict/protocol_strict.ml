type expression =
  | Constant of string
  | Term of int
  | Application of int * int list
  | Goal of int
  | Procedure of int * int

type match_ = { rule : int; bindings : (int * int) list; has_identities : bool }

type questions = {
  expressions : expression array;
  unfold : int list;
  unpack : int list;
  look_up : int list;
  deeply : bool;
  matches : match_ list;
  specialise : match_ list;
  lemmas : int;
  allowance : int;
}

type theory = {
  texts : string list;
  without_named : bool;
  except : string list option;
  if_structured : bool;
  directed : bool;
  law : string option;
}

let node ~below json =
  match Json.to_int json with
  | at when 0 <= at && at < below -> at
  | at -> raise (Json.Malformed (Printf.sprintf "there is no node %d" at))

let expression below : Json.t -> expression = function
  | `String name -> Constant name
  | `List (head :: args) -> Application (node ~below head, List.map (node ~below) args)
  | json -> (
      match (Json.optional "goal" (node ~below) json, Json.optional "statement" (node ~below) json) with
      | Some statement, _ -> Goal statement
      | _, Some statement -> Procedure (Json.int "procedure" json, statement)
      | _ -> Term (Json.int "term" json))

let expressions json = Array.mapi expression (Array.of_list (Json.each "expressions" Fun.id json))

let questions json =
  let expressions = expressions json in
  let binding = function
    | `List [ slot; value ] -> (Json.to_int slot, node ~below:(Array.length expressions) value)
    | _ -> raise (Json.Malformed "expected a binding")
  in
  let match_ json =
    {
      rule = Json.int "rule" json;
      bindings = Json.each "bindings" binding json;
      has_identities = Json.flag "hasIdentities" json;
    }
  in
  {
    expressions;
    unfold = Json.each "unfold" Json.to_int json;
    unpack = Json.each "unpack" Json.to_int json;
    look_up = Option.default [] (Json.optional "lookUp" (Json.to_list Json.to_int) json);
    deeply = Json.flag "deeply" json;
    matches = Json.each "matches" match_ json;
    specialise = Option.default [] (Json.optional "specialise" (Json.to_list match_) json);
    lemmas = Json.int "lemmas" json;
    allowance = Json.int "allowance" json;
  }

let nodes json =
  let expressions = expressions json in
  (expressions, Json.each "roots" (node ~below:(Array.length expressions)) json)

type checking = Trusted | Checked of int option

let conclusion json =
  (nodes json, if Json.flag "isDecided" json then Trusted else Checked (Json.optional "allowance" Json.to_int json))

let theory json =
  {
    texts = Json.each "using" Json.to_string json;
    without_named = Json.flag "withoutNamed" json;
    except = Json.optional "except" (Json.to_list Json.to_string) json;
    if_structured = Json.flag "ifStructured" json;
    directed = Json.flag "directed" json;
    law = Json.optional "law" Json.to_string json;
  }

let statements ~facts ~rules = Json.obj [ ("facts", `List facts); ("rules", `List rules) ]

let answers ~unfolded ~packed ~instances ~hints ~lemmas =
  [ ("unfolded", unfolded); ("packed", packed); ("instances", instances); ("hints", hints); ("lemmas", lemmas) ]
