(** A part of the plugin that serves requests and has updates of its own. [Service.layers] lists them all. *)

type request = private { name : string; answer : Json.t -> Json.t }

val request : string -> (Json.t -> 'params) -> ('params -> Json.t) -> request
(** Takes the method, the decoder of its parameters and the handler. The handler runs in the snapshot that the request
    names, and a Coq error or anomaly in it is that request's refusal. *)

type service = {
  requests : request list;
  updates : unit -> (string * Json.t) list;  (** Fields for the updates of every message to the engine. *)
}

type t = Session.t -> service
(** Started for each tactic call, once its goal is read. *)

val no_updates : unit -> (string * Json.t) list
