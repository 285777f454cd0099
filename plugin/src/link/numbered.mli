(** Values that the engine refers to by number. *)

type 'a t

val make : string -> 'a t
(** The string names the kind of value, for errors. *)

val add : 'a t -> (int -> 'a) -> int * 'a
val number : 'a t -> (int -> 'a) -> 'a
val push : 'a t -> 'a -> unit

val get : 'a t -> int -> 'a
(** Raises [Json.Malformed] on a number that was never given out. *)

val all : 'a t -> 'a list
val find : 'a t -> ('a -> bool) -> int option

val updates : 'a t -> ('a -> Json.t) -> Json.t
(** The values added since this was last asked, in order, or [`Null] if there are none. *)
