(** JSON values, built and taken apart. A value of the wrong shape raises [Malformed]. *)

type t = Yojson.Basic.t

exception Malformed of string

val is_malformed : exn -> bool

val obj : (string * t) list -> t
(** Leaves out the fields that are [`Null]. *)

val tagged : string -> (string * t) list -> t
(** An object whose [kind] is the tag. *)

val list : ('a -> t) -> 'a list -> t
val ints : int list -> t
val option : ('a -> t) -> 'a option -> t
val text : string -> t

val field : string -> t -> t
(** [`Null] when absent. *)

val to_int : t -> int
val to_string : t -> string
val to_option : (t -> 'a) -> t -> 'a option

val to_list : (t -> 'a) -> t -> 'a list
(** [`Null] counts as the empty list. The function is applied in order. *)

val to_pair : (t -> 'a) -> t -> 'a * 'a
val to_choice : (string * 'a) list -> t -> 'a

(** {2 A field of an object, decoded} *)

val int : string -> t -> int
val string : string -> t -> string

val flag : string -> t -> bool
(** False when absent. *)

val each : string -> (t -> 'a) -> t -> 'a list
val optional : string -> (t -> 'a) -> t -> 'a option
