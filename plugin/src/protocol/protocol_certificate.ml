type expression =
  | Object of int
  | Arrow of int
  | Identity of expression
  | Composite of expression * expression
  | Apply of { operation : int; operands : expression list }

type law = { names : string list; arrows : (expression * expression) list; left : expression; right : expression }
type operation = Compose | Declared of int

type step =
  | Fact of { fact : int; premises : int list }
  | Goal of { left : int; right : int; rank : int }
  | Conversion of { left : int; right : int }
  | Symmetry of int
  | Transitivity of int * int
  | Law of { law : law; objects : int list; args : int list }
  | Operand of { operation : operation; objects : int list; before : int list; step : int; after : int list }
  | Spread of int
  | Congruence of { from : int; into : int; args : int option list }

type t = { terms : expression list; steps : step list; root : int }

let malformed text = raise (Json.Malformed text)

let rec expression (json : Json.t) =
  match json with
  | `Int arrow -> Arrow arrow
  | `List _ ->
      let f, g = Json.to_pair expression json in
      Composite (f, g)
  | `Assoc [ ("object", `Int id) ] -> Object id
  | `Assoc [ ("identity", `Int id) ] -> Identity (Object id)
  | `Assoc [ ("identity", inner) ] -> Identity (expression inner)
  | _ -> Apply { operation = Json.int "operation" json; operands = Json.each "operands" expression json }

let law json =
  let side name = expression (Json.field name json) in
  {
    names = Json.each "names" Json.to_string json;
    arrows = Json.each "arrows" (Json.to_pair expression) json;
    left = side "left";
    right = side "right";
  }

let step laws json =
  let int name = Json.int name json and ints name = Json.each name Json.to_int json in
  match Json.string "kind" json with
  | "fact" -> Fact { fact = int "fact"; premises = ints "premises" }
  | "goal" -> Goal { left = int "left"; right = int "right"; rank = int "rank" }
  | "conversion" -> Conversion { left = int "left"; right = int "right" }
  | "symmetry" -> Symmetry (int "of")
  | "transitivity" -> Transitivity (int "first", int "second")
  | "law" when int "law" < 0 || int "law" >= Array.length laws ->
      malformed (Printf.sprintf "there is no law %d" (int "law"))
  | "law" -> Law { law = laws.(int "law"); objects = ints "objects"; args = ints "args" }
  | "operand" ->
      let operation = if Json.field "operation" json = `String "compose" then Compose else Declared (int "operation") in
      Operand { operation; objects = ints "objects"; before = ints "before"; step = int "of"; after = ints "after" }
  | "spread" -> Spread (int "image")
  | "congruence" ->
      Congruence { from = int "from"; into = int "to"; args = Json.each "args" (Json.to_option Json.to_int) json }
  | other -> malformed ("there is no step " ^ other)

let decode json =
  let laws = Array.of_list (Json.each "laws" law json) in
  { terms = Json.each "terms" expression json; steps = Json.each "steps" (step laws) json; root = Json.int "root" json }

let premises = function
  | Fact { premises; _ } -> premises
  | Congruence { args; _ } -> List.filter_map Fun.id args
  | Symmetry step | Operand { step; _ } -> [ step ]
  | Transitivity (first, second) -> [ first; second ]
  | Goal _ | Conversion _ | Law _ | Spread _ -> []

let path count = List.init count (fun i -> (Object i, Object (i + 1)))

let associativity =
  {
    names = [ "associativity" ];
    arrows = path 3;
    left = Composite (Arrow 0, Composite (Arrow 1, Arrow 2));
    right = Composite (Composite (Arrow 0, Arrow 1), Arrow 2);
  }

let left_identity =
  { names = [ "left_identity" ]; arrows = path 1; left = Composite (Identity (Object 0), Arrow 0); right = Arrow 0 }

let right_identity =
  { names = [ "right_identity" ]; arrows = path 1; left = Composite (Arrow 0, Identity (Object 1)); right = Arrow 0 }
