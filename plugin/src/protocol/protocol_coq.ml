type expected = [ `Object | `Arrow | `Functor | `Equation ]
type parse = { text : string; expect : expected option; source : int option; target : int option }
type pair = Objects of int * int | Paths of Protocol_terms.path * Protocol_terms.path
type things = { objects : int list; terms : int list }
type prove = { sides : Protocol_terms.path * Protocol_terms.path; tactic : string; part : int option }

type subject =
  | Category of int
  | Object of int
  | Functor of int
  | Term of int
  | Path of Protocol_terms.path
  | Equation of (Protocol_terms.path * Protocol_terms.path)
  | Fact of int
  | Side of { part : int; is_left : bool }

type describe = { subjects : subject list; detail : [ `Label | `Full | `Exact ] }
type outcome = Done | Failed of string option

let text = Json.string "text"

let parse json =
  let expected =
    Json.to_choice
      [ ("object", `Object); ("arrow", `Arrow); ("functor", `Functor); ("fact", `Equation); ("statement", `Equation) ]
  and given name = Json.optional name Json.to_int json in
  { text = text json; expect = Json.optional "expect" expected json; source = given "source"; target = given "target" }

let pair json =
  match Json.optional "objects" (Json.to_pair Json.to_int) json with
  | Some (a, b) -> Objects (a, b)
  | None ->
      let f, g = Json.to_pair Protocol_terms.path (Json.field "paths" json) in
      Paths (f, g)

let pairs = Json.each "pairs" pair
let things json = { objects = Json.each "objects" Json.to_int json; terms = Json.each "terms" Json.to_int json }

let prove json =
  {
    sides = Protocol_terms.equation json;
    tactic = Json.string "tactic" json;
    part = Json.optional "part" Json.to_int json;
  }

let subject : Json.t -> subject = function
  | `Assoc [ ("category", `Int id) ] -> Category id
  | `Assoc [ ("object", `Int id) ] -> Object id
  | `Assoc [ ("functor", `Int id) ] -> Functor id
  | `Assoc [ ("term", `Int id) ] -> Term id
  | `Assoc [ ("path", path) ] -> Path (Protocol_terms.path path)
  | `Assoc [ ("equation", sides) ] -> Equation (Protocol_terms.equation sides)
  | `Assoc [ ("fact", `Int id) ] -> Fact id
  | `Assoc [ ("part", `Int part); ("side", `String side) ] -> Side { part; is_left = side = "left" }
  | _ -> raise (Json.Malformed "expected something to describe")

let describe json =
  {
    subjects = Json.each "subjects" subject json;
    detail = Json.to_choice [ ("label", `Label); ("full", `Full); ("exact", `Exact) ] (Json.field "detail" json);
  }

let certificate json = Protocol_certificate.decode (Json.field "certificate" json)

let certificates json =
  match Json.each "parts" (Json.to_option Protocol_certificate.decode) json with
  | [] -> [ Some (certificate json) ]
  | parts -> parts

let outcome json =
  match (Json.field "kind" json, Json.field "message" json) with
  | `String "done", _ -> Done
  | _, `String message -> Failed (Some message)
  | _ -> Failed None
