(** The messages of [protocol/explicit.ts], decoded. *)

type nodes = Protocol_strict.expression array * int list
type arrow = Identity of int | Composite of int * int | Image of int * int | Atom of int * int * nodes
type fact = Whiskered of int * (int * int) | Lemma of (int * int) * nodes * (int * int) list

val sides : Json.t -> int * int
val arrow : Json.t -> arrow
val whiskering : Json.t -> int * int * nodes
val fact : Json.t -> fact
