type started = {
  targets : Targets.t;
  call : Json.t;
  serve : string -> Json.t -> Json.t;
  resume : Protocol_goals.resume -> started;
}

type t = {
  live : (int, started * int) Hashtbl.t;  (** Each with the number of the session in which its script began. *)
  restart : unit -> started;
  mutable last : int;
  mutable concluded : Targets.t;
}

let make first ~restart =
  let live = Hashtbl.create 4 in
  Hashtbl.add live 0 (first, 0);
  { live; restart; last = 0; concluded = first.targets }

let add t ?origin started =
  t.last <- t.last + 1;
  Hashtbl.add t.live t.last (started, Option.default t.last origin);
  Json.obj [ ("session", `Int t.last); ("call", started.call) ]

let serve t name params =
  let number = Option.default 0 (Json.optional "at" (Json.int "session") params) in
  match (name, Hashtbl.find_opt t.live number) with
  | "coq/restart", _ -> add t (t.restart ())
  | _, None -> raise (Json.Malformed "there is no such session")
  | "coq/resume", Some ({ resume; _ }, origin) ->
      Service.reply (fun () -> add t ~origin (resume (Protocol_goals.resume params)))
  | "coq/release", Some (_, origin) ->
      Hashtbl.filter_map_inplace (fun _ session -> if snd session = origin then None else Some session) t.live;
      `Null
  | _, Some ({ targets; serve; _ }, _) ->
      if name = "coq/conclude" then t.concluded <- targets;
      serve name params

let concluded t = t.concluded
