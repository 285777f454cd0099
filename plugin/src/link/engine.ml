(* The same number as PROTOCOL_VERSION in protocol/tactics.ts. *)
let version = 3
let running = ref None
let is_greeted = ref false
let requests = ref 0
let message fields : Json.t = `Assoc (("jsonrpc", `String "2.0") :: fields)

let ask channel name params =
  incr requests;
  Channel.send channel (message [ ("id", `Int !requests); ("method", `String name); ("params", params) ])

(** The messages that came while a request was being served. *)
let unread : Json.t Queue.t = Queue.create ()

let rec is_cancelled () =
  match !running with
  | Some channel when Channel.has_input channel -> (
      match Channel.receive channel with
      | received when Json.field "method" received = `String "$/cancelRequest" -> true
      | received ->
          Queue.add received unread;
          is_cancelled ()
      | exception Channel.Broken _ -> true)
  | _ -> false

(** The answer to the last request. *)
let answer channel ~serve =
  let id = `Int !requests in
  let rec listen () =
    let received = if Queue.is_empty unread then Channel.receive channel else Queue.take unread in
    let field name = Json.field name received in
    match (field "method", field "id") with
    | `String "notice", `Null ->
        Feedback.msg_notice (Pp.str (Json.to_string (Json.field "text" (field "params"))));
        listen ()
    | `String _, `Null -> listen ()
    | `String name, asked ->
        let result = Profile.phase name (fun () -> serve name (field "params")) in
        Channel.send channel (message [ ("id", asked); ("result", result) ]);
        listen ()
    | _, answered when answered <> id -> raise (Json.Malformed "an answer to no request")
    | _ when field "error" = `Null -> field "result"
    | _ ->
        raise (Channel.Broken ("The diagram engine failed: " ^ Json.to_string (Json.field "message" (field "error"))))
  in
  listen ()

let start ~expected =
  let channel = Channel.connect () in
  running := Some channel;
  is_greeted := false;
  ask channel "initialize" (Json.obj [ ("version", `Int version); ("expected", Json.list Json.text expected) ]);
  channel

let greet channel =
  let greeting = answer channel ~serve:(fun _ _ -> raise (Json.Malformed "a request before the greeting")) in
  is_greeted := true;
  let theirs = Json.int "version" greeting in
  if theirs <> version then
    Printf.ksprintf
      (fun text -> raise (Channel.Broken text))
      "The diagram plugin speaks protocol version %d and the engine version %d, so run \"comdiag setup\" to rebuild \
       the plugin, and restart Coq."
      version theirs

let stop () =
  let channel = !running in
  running := None;
  Queue.clear unread;
  Option.iter Channel.close channel

(* The first tactic starts another, and reports what is wrong. *)
let start_ahead expected = try ignore (start ~expected) with Channel.Broken _ -> stop ()

let channel () =
  let channel =
    match !running with
    | Some channel when Channel.idle channel -> channel
    | _ ->
        stop ();
        start ~expected:[]
  in
  if not !is_greeted then greet channel;
  channel

exception Fault of string

let () = CErrors.register_handler (function Fault text -> Some (Pp.str text) | _ -> None)

(** A tactical such as [try] would swallow the error, and the user would take it that there is no proof. *)
let fail text =
  Feedback.msg_warning
    (Pp.strbrk "The diagram engine does not work, so this tactic fails whatever its goal. Run \"comdiag doctor\".");
  raise (Fault text)

let busy = ref false

let with_channel f =
  if !busy then CErrors.user_err (Pp.str "A diagram tactic cannot run inside another one.");
  busy := true;
  Fun.protect ~finally:(fun () -> busy := false) @@ fun () ->
  try f (channel ())
  with fault -> (
    let fault = Exninfo.capture fault in
    (* The engine may be anywhere in its request, so the next call gets a new one. *)
    stop ();
    match fst fault with
    | Channel.Broken text -> fail text
    | Json.Malformed what -> fail ("The diagram engine sent a malformed message: " ^ what ^ ".")
    | _ -> Exninfo.iraise fault)

let call name params ~serve ~outcome =
  with_channel @@ fun channel ->
  ask channel name (Yojson.Basic.Util.combine params (`Assoc [ ("recording", Recording.to_json ()) ]));
  outcome (answer channel ~serve)
