type 'a t = { kind : string; values : (int, 'a) Hashtbl.t; mutable reported : int }

let make kind = { kind; values = Hashtbl.create 16; reported = 0 }

let add t make =
  let id = Hashtbl.length t.values in
  let value = make id in
  Hashtbl.add t.values id value;
  (id, value)

let number t make = snd (add t make)
let push t value = ignore (add t (fun _ -> value))

let get t id =
  try Hashtbl.find t.values id with Not_found -> raise (Json.Malformed (Printf.sprintf "there is no %s %d" t.kind id))

let since t first = List.init (Hashtbl.length t.values - first) (fun i -> Hashtbl.find t.values (first + i))
let all t = since t 0

let find t test =
  Hashtbl.fold (fun id value found -> if Option.is_empty found && test value then Some id else found) t.values None

let updates t encode =
  let values = since t t.reported in
  t.reported <- Hashtbl.length t.values;
  if CList.is_empty values then `Null else Json.list encode values
