(** The goals that one session of a script works on. An equation between morphisms is one part of that session. A goal that asks
    for arrows is shown by a part for each of their equations, in which evars stand for the arrows. *)

type t

val has_parts : Goal.t -> bool

val start : Goal.t list -> t
(** The goals share one state, in which some may be proved already. The first counts as a part in any case, if no other does. *)

val session : t -> Session.t

val describe : t -> Json.t
(** The [targets] of a [Call]. *)

val settled : t -> Evd.evar_map * Evar.t list
(** As [Session.settled], for the goals that are not proved. *)

val left : t -> is_concluded:bool -> Goal.t list list
(** What has become of each goal by the proofs that were last handed over, or else each goal as it came. *)
