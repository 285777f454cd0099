(** The plugin's part of a chase. The engine tries out steps in a session, where evars stand for the arrows and proofs that
    they would bring. It then makes the few steps that it needs as changes of the goal. *)

type t

val make : Goal.t -> Using.t list -> Session.t -> t

val may_apply : Goal.t -> Using.t list -> Protocol_chase.method_ -> bool
(** A first test, which needs no session. Most goals fail it. *)

val service : t -> Layer.service

val step : t -> Goal.t -> Protocol_chase.move -> Step.t option
(** The goal is the session's own, or one that earlier moves have left. *)

val built : t -> Goal.t -> Protocol_chase.move -> string list
(** The arrows that a move has just made, for the user. *)

val line : t -> Goal.t -> Protocol_chase.move -> Json.t
(** The [Line] of protocol/chase.ts, for a move that has just been made. The goal is one whose context has what it gave. *)
