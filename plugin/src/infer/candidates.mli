(** The constants and section variables among which [Diagram Infer] looks. They come oldest first, so that a structure's
    own fields come before the lemmas that follow from them. *)

open Names

val all : unit -> (GlobRef.t * EConstr.types) list

val about : GlobRef.t -> (GlobRef.t * EConstr.types) list
(** Those whose type mentions this one, or ends in a definition that does. *)

val beside : GlobRef.t -> GlobRef.t list
(** Those of them that are in its own file or in the current one, which are quick to find. *)

val laws_of : Operation.t -> (GlobRef.t * EConstr.types) list
(** The same, but those come first in which the operation's parameters are variables. Of the others, those with fewer
    arguments come first: Hierarchy Builder states each law about a structure, and also about its mixins one by one. *)

val missing : string -> GlobRef.t -> string -> 'a
(** Fails, and says that nothing was found for this field of this operation, and what was looked for. *)
