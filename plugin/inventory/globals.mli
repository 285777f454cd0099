(** Constants, inductive types, constructors and section variables, seen alike. *)

open Names

val name : GlobRef.t -> string
(** The full name. It is the same in every run of a file. *)

val of_this_file : unit -> GlobRef.t list
(** Those that are in the environment now. That leaves out the inside of a functor or sealed module that has ended. *)

val type_of : GlobRef.t -> Constr.types
val transparent_body : GlobRef.t -> Constr.t option

val is_subproof : GlobRef.t -> bool
(** Whether the tactic [abstract] has made it. *)

val constructors : MutInd.t -> GlobRef.t list
(** Of all the types of a mutual block. *)

val mentioned : Constr.t list -> GlobRef.t list
(** Each once. *)

val memoize : ((GlobRef.t -> 'a) -> GlobRef.t -> 'a) -> GlobRef.t -> 'a
(** The fixed point of a function that depends only on the declaration and on earlier ones. A name that is declared
    again, after an undo or at the end of a section, is computed again. *)
