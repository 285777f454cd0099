type request = { name : string; answer : Json.t -> Json.t }
type service = { requests : request list; updates : unit -> (string * Json.t) list }
type t = Session.t -> service

let request name decode handle = { name; answer = (fun params -> handle (decode params)) }
let no_updates () = []
