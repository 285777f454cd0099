(** The goals of one run of the solver. The engine asks for each change of a goal, and for the sessions in which its
    equation is read. Every state that comes of these is kept, so that the engine can go back to it. *)

type t

val make :
  ?on_lemma:(Names.GlobRef.t -> unit) ->
  ?opaque:Opaque.t ->
  ?is_scripted:bool ->
  ?layers:(t -> Layer.t list) ->
  Loc.t option ->
  t
(** [on_lemma] is told each lemma that is taken from the library. If [is_scripted], each step of a chase comes with its line. Each session of a goal also has the [layers]. *)

val add : t -> named:Using.t list -> Goal.t -> int * Json.t
(** Numbers a goal that no other has led to, and gives its [GoalInfo]. *)

val goal : t -> int -> Goal.t
val state : t -> int -> Evd.evar_map

val take : t -> int -> Step.t -> Json.t
(** Makes this step on a goal, and gives its [Closed]. *)

val paths_ahead : t -> int -> Json.t option
(** The answer to [coq/paths], if the goal is likely to be searched as paths first. *)

val requests : t -> Layer.request list

val serve : t -> otherwise:(string -> Json.t -> Json.t) -> string -> Json.t -> Json.t
(** Answers a request that is addressed to a reading of one of these goals, and passes on any other. *)
