(** A law in short, by which its field is told. A path is its arrows with blanks between them, or [1]. Each variable is
    [f], and an operation is its letter with the paths that it takes in parentheses: [F(f f) = F(f) F(f)]. *)

open Names

type laws

val laws : Shape.setting -> letters:(string * GlobRef.t) list -> GlobRef.t list -> laws
(** Reads the equations between morphisms in which these lemmas end. *)

val stating : laws -> string * string -> GlobRef.t list
(** The lemmas that equate these two paths, in either direction. *)
