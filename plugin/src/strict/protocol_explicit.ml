type nodes = Protocol_strict.expression array * int list
type arrow = Identity of int | Composite of int * int | Image of int * int | Atom of int * int * nodes
type fact = Whiskered of int * (int * int) | Lemma of (int * int) * nodes * (int * int) list

let sides json = (Json.int "left" json, Json.int "right" json)
let unknown kind = raise (Json.Malformed ("there is no kind " ^ kind))

let arrow json =
  match Json.string "kind" json with
  | "identity" -> Identity (Json.int "object" json)
  | "composite" -> Composite (Json.int "first" json, Json.int "second" json)
  | "image" -> Image (Json.int "functor" json, Json.int "of" json)
  | "atom" -> Atom (Json.int "source" json, Json.int "target" json, Protocol_strict.nodes json)
  | other -> unknown other

let whiskering json = (Json.int "from" json, Json.int "to" json, Protocol_strict.nodes json)

let fact json =
  match Json.string "kind" json with
  | "whiskered" -> Whiskered (Json.int "functor" json, sides json)
  | "lemma" -> Lemma (sides json, Protocol_strict.nodes json, Json.each "premises" sides json)
  | other -> unknown other
