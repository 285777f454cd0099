type started = { session : Session.t; call : Json.t; serve : string -> Json.t -> Json.t }

type t = {
  live : (int, started) Hashtbl.t;
  restart : unit -> started;
  mutable last : int;
  mutable concluded : Session.t;
}

let make first ~restart =
  let live = Hashtbl.create 4 in
  Hashtbl.add live 0 first;
  { live; restart; last = 0; concluded = first.session }

let serve t name params =
  let number = Option.default 0 (Json.optional "at" (Json.int "session") params) in
  match (name, Hashtbl.find_opt t.live number) with
  | "coq/restart", _ ->
      let started = t.restart () in
      t.last <- t.last + 1;
      Hashtbl.add t.live t.last started;
      Json.obj [ ("session", `Int t.last); ("call", started.call) ]
  | _, None -> raise (Json.Malformed "there is no such session")
  | "coq/release", Some _ ->
      Hashtbl.remove t.live number;
      `Null
  | _, Some { session; serve; _ } ->
      if name = "coq/conclude" then t.concluded <- session;
      serve name params

let concluded t = t.concluded
