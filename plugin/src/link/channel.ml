type t = {
  input : Unix.file_descr;
  output : Unix.file_descr;
  mutable process : int option;
  owner : int;  (** The process that opened it. A fork has the descriptors, and must leave the engine to its parent. *)
  buffer : Bytes.t;
  mutable start : int;
  mutable stop : int;  (** The bytes from [start] to [stop] are read but not yet used. *)
}

exception Broken of string

let broken format = Printf.ksprintf (fun text -> raise (Broken text)) format
let largest_message = 64 * 1024 * 1024
let longest_header = 1024
let deepest_message = 1000
let patience = 30.
let tick = 0.1
let variable name = match Sys.getenv_opt name with Some "" -> None | value -> value

let make input output process =
  Unix.set_nonblock output;
  { input; output; process; owner = Unix.getpid (); buffer = Bytes.create 65536; start = 0; stop = 0 }

let join path =
  let socket = Unix.socket ~cloexec:true PF_UNIX SOCK_STREAM 0 in
  try
    Unix.connect socket (ADDR_UNIX path);
    make socket socket None
  with Unix.Unix_error (error, _, _) ->
    Unix.close socket;
    broken "Cannot reach the diagram engine at COMDIAG_SOCKET (%s): %s." path (Unix.error_message error)

let launch program ~advice =
  let input, its_output = Unix.pipe ~cloexec:true () and its_input, output = Unix.pipe ~cloexec:true () in
  Fun.protect ~finally:(fun () -> List.iter Unix.close [ its_input; its_output ]) @@ fun () ->
  try make input output (Some (Unix.create_process program [| program |] its_input its_output Unix.stderr))
  with Unix.Unix_error (error, _, _) ->
    List.iter Unix.close [ input; output ];
    broken "Cannot start the diagram engine \"%s\": %s. %s" program (Unix.error_message error) advice

let engine = "commutative-diagrams-engine"

(** [comdiag install] leaves an engine in the directory of our OCaml package. *)
let installed_engine () =
  match Filename.concat (Findlib.package_directory "coq-commutative-diagrams") engine with
  | program when Sys.file_exists program -> Some program
  | _ | (exception Findlib.No_such_package _) -> None

let connect () =
  match (variable "COMDIAG_SOCKET", variable "COMDIAG_ENGINE") with
  | Some path, _ -> join path
  | None, Some program -> launch program ~advice:"Check COMDIAG_ENGINE, or run \"comdiag doctor\"."
  | None, None -> (
      match installed_engine () with
      | Some program -> launch program ~advice:"Run \"comdiag install\" again."
      | None -> launch engine ~advice:"Put it on PATH or set COMDIAG_ENGINE; \"comdiag env\" prints both.")

let ready ~read ~write timeout =
  match Unix.select read write [] timeout with
  | [], [], _ | (exception Unix.Unix_error (EINTR, _, _)) -> false
  | _ -> true

(** VsRocq interrupts at a sampled allocation, one in 10,000 words. A block this large bypasses the minor heap, and so
    costs no fuel. *)
let allow_interrupt () =
  Control.check_for_interrupt ();
  ignore (Sys.opaque_identity (Bytes.create 200_000))

(* Counting ticks, and not reading the clock, keeps a suspended machine from failing the build. *)
let wait ~read ~write =
  let rec loop waited =
    if waited > 0. then allow_interrupt () else Control.check_for_interrupt ();
    if waited >= patience then broken "The diagram engine gave no sign of life for %.0f seconds." patience;
    if not (ready ~read ~write tick) then loop (waited +. tick)
  in
  loop 0.

(** How the process ended, if it does so within this many hundredths of a second. *)
let rec ending channel tries =
  match Option.map (Unix.waitpid [ WNOHANG ]) channel.process with
  | None | (exception Unix.Unix_error _) -> None
  | Some (0, _) when tries = 0 -> None
  | Some (0, _) ->
      Unix.sleepf 0.01;
      ending channel (tries - 1)
  | Some (_, status) ->
      channel.process <- None;
      Some status

let stopped channel =
  match ending channel 50 with
  | Some (WEXITED code) -> broken "The diagram engine stopped with exit code %d." code
  | Some _ -> broken "The diagram engine stopped: a signal killed it."
  | None -> broken "The diagram engine stopped: it closed the connection."

(** False at the end of the input. *)
let refill channel =
  match Unix.read channel.input channel.buffer 0 (Bytes.length channel.buffer) with
  | count ->
      channel.start <- 0;
      channel.stop <- count;
      count > 0
  | exception Unix.Unix_error ((EINTR | EAGAIN), _, _) -> true
  | exception Unix.Unix_error _ -> false

let is_ours channel = channel.owner = Unix.getpid ()
let has_input channel = channel.start < channel.stop || ready ~read:[ channel.input ] ~write:[] 0.
let idle channel = is_ours channel && (channel.start < channel.stop || (not (has_input channel)) || refill channel)

let await channel =
  while channel.start = channel.stop do
    wait ~read:[ channel.input ] ~write:[];
    if not (refill channel) then stopped channel
  done

let send channel message =
  let body = Yojson.Basic.to_string message in
  let text = Printf.sprintf "Content-Length: %d\r\n\r\n%s" (String.length body) body in
  let rec write from =
    if from < String.length text then
      match Unix.single_write_substring channel.output text from (String.length text - from) with
      | count -> write (from + count)
      | exception Unix.Unix_error ((EINTR | EAGAIN), _, _) ->
          wait ~read:[] ~write:[ channel.output ];
          write from
      | exception Unix.Unix_error _ -> stopped channel
  in
  let previous = Sys.signal Sys.sigpipe Signal_ignore in
  Fun.protect ~finally:(fun () -> Sys.set_signal Sys.sigpipe previous) (fun () -> write 0)

let rubbish text =
  broken "The diagram engine printed something that is not a message: %S."
    (String.sub text 0 (min 80 (String.length text)))

(** Refuses a line as soon as it stops looking like a header, so that rubbish never leaves us waiting. *)
let header_line channel =
  let line = Buffer.create 32 and prefix = "content-" in
  let rec loop () =
    await channel;
    let c = Bytes.get channel.buffer channel.start and at = Buffer.length line in
    if
      at >= longest_header
      || (at < String.length prefix && Char.lowercase_ascii c <> prefix.[at] && (at > 0 || (c <> '\r' && c <> '\n')))
    then rubbish (Buffer.contents line ^ Bytes.sub_string channel.buffer channel.start (channel.stop - channel.start));
    channel.start <- channel.start + 1;
    if c <> '\n' then (
      if c <> '\r' then Buffer.add_char line c;
      loop ())
  in
  loop ();
  Buffer.contents line

let rec announced_length channel length =
  let line = header_line channel in
  match (List.map String.trim (String.split_on_char ':' (String.lowercase_ascii line)), length) with
  | [ "" ], Some length -> length
  | [ "content-length"; digits ], None -> (
      match int_of_string_opt digits with
      | Some n when n > largest_message ->
          broken "The diagram engine sent %d bytes at once; the limit is %d." n largest_message
      | Some n when n >= 0 -> announced_length channel (Some n)
      | _ -> rubbish line)
  | [ "content-type"; _ ], _ -> announced_length channel length
  | _ -> rubbish line

(** The parser recurses, and an overflowing stack would take Coq down with it. *)
let too_deep body =
  let rec scan at depth quoted =
    at < String.length body
    &&
    match body.[at] with
    | '\\' -> scan (at + 2) depth quoted
    | '"' -> scan (at + 1) depth (not quoted)
    | ('[' | '{') when not quoted -> depth >= deepest_message || scan (at + 1) (depth + 1) quoted
    | (']' | '}') when not quoted -> scan (at + 1) (depth - 1) quoted
    | _ -> scan (at + 1) depth quoted
  in
  scan 0 0 false

let receive channel =
  let length = announced_length channel None in
  let body = Buffer.create (min length 65536) in
  while Buffer.length body < length do
    await channel;
    let count = min (length - Buffer.length body) (channel.stop - channel.start) in
    Buffer.add_subbytes body channel.buffer channel.start count;
    channel.start <- channel.start + count
  done;
  let body = Buffer.contents body in
  if too_deep body then rubbish body;
  try Yojson.Basic.from_string body with Yojson.Json_error _ | Failure _ -> rubbish body

let close channel =
  let quietly f x = try f x with Unix.Unix_error _ -> () in
  List.iter (quietly Unix.close) (CList.uniquize [ channel.input; channel.output ]);
  if not (is_ours channel) then channel.process <- None;
  (* With its input closed the engine saves its work and leaves. One that is stuck does not. *)
  ignore (ending channel 30);
  let kill process =
    Unix.kill process Sys.sigkill;
    ignore (Unix.waitpid [] process)
  in
  Option.iter (quietly kill) channel.process
