(** Messages to and from an engine, each after a [Content-Length] header. Nothing here blocks for
    longer than a moment, so Coq can always be interrupted. *)

type t

exception Broken of string
(** The engine cannot be reached or understood. The text is a sentence for the user. *)

val connect : unit -> t
(** Joins [COMDIAG_SOCKET], or else starts [COMDIAG_ENGINE], or else a [commutative-diagrams-engine]
    from beside the plugin or from [PATH]. *)

val idle : t -> bool
(** False if the engine has gone away since its last answer, or belongs to the process that forked this one. *)

val has_input : t -> bool
(** Whether a message has begun to arrive, or the input has ended. *)

val send : t -> Json.t -> unit
val receive : t -> Json.t

val close : t -> unit
(** Also ends the engine's process, if we started it. *)
