(** What the [Diagram] commands have recorded. It follows Coq when it steps back. *)

type name
(** A global reference, or a qualified name that stands for one once its module is loaded. *)

val name : Libnames.qualid -> name
(** Fails on an unknown name that is not qualified. *)

val resolve : name -> Names.GlobRef.t option
val print_name : name -> Pp.t

type t =
  | Structure of string * (string * name) list  (** Its kind, such as Category, and its fields. *)
  | Operation of string * name  (** With its role. *)
  | Law of string * name
  | Hint of name
  | Witness of name  (** A lemma that supplies a premise which is not an equation. *)
  | Mark of string * name
  | Unsupported of name * string  (** A type of things that look like morphisms, and what to call them. *)

val record : Hints.hint_locality -> t -> unit

val all : unit -> t list
(** Newest first. *)

val of_structures : (unit -> 'a) -> unit -> 'a
(** The same function, for one that reads only the declared structures. It runs again once those change. *)

val hints : unit -> Names.GlobRef.t list
(** The hints whose modules are loaded, oldest first. *)

val witnesses : unit -> Names.GlobRef.t list
val operations : unit -> (string * Names.GlobRef.t) list

val laws : string -> Names.GlobRef.t list
(** The lemmas that [Diagram Law], or a field of any structure, gives this name. Newest first. *)

val sorts : unit -> Names.GlobRef.t list
(** The types with the role [sort]. *)

val unsupported : unit -> Names.GlobRef.t list
