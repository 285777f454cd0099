open Proofview.Notations

type t = (Json.t, string) result
(** The [Tactics] of protocol/plain.ts, or why there are none. *)

let next_file directory = Filename.concat directory (string_of_int (Array.length (Sys.readdir directory)))
let left_open = Ok `Null
let failed message = Error message

let sentence tactic proofs =
  let add proof rest = Result.bind proof (fun proof -> Result.map (List.cons proof) rest) in
  Result.map
    (fun proofs -> `Assoc [ ("tactic", `String tactic); ("then", `List proofs) ])
    (List.fold_right add proofs (Ok []))

let of_json proof =
  if proof = `Null then left_open
  else match Json.field "message" proof with `String message -> Error message | _ -> Ok (Json.field "tactics" proof)

let graft ~at outer inner =
  let passed = ref (-1) in
  let rec into inner = function
    | `Null ->
        incr passed;
        if !passed = at then inner else `Null
    | proof ->
        `Assoc
          [
            ("tactic", Json.field "tactic" proof); ("then", `List (Json.to_list (into inner) (Json.field "then" proof)));
          ]
  in
  Result.bind outer (fun outer -> Result.map (fun inner -> into inner outer) inner)

let take file =
  if not (Sys.file_exists file) then left_open
  else
    let proof = Yojson.Basic.from_file file in
    Sys.remove file;
    of_json proof

let of_call ~parts call =
  Proofview.tclUNIT () >>= fun () ->
  let files directory =
    let first = Array.length (Sys.readdir directory) in
    List.init parts (fun part -> Filename.concat directory (string_of_int (first + part)))
  in
  let files = Option.map files (Recording.plain ()) in
  call >>= fun () -> Proofview.tclUNIT (Option.cata (List.map take) (List.init parts (fun _ -> left_open)) files)

let record transcript =
  let proof =
    match transcript with
    | Ok tactics -> `Assoc [ ("kind", `String "proof"); ("tactics", tactics) ]
    | Error message -> Json.tagged "failed" [ ("message", `String message) ]
  in
  Option.iter (fun directory -> Yojson.Basic.to_file (next_file directory) proof) (Recording.plain ())
