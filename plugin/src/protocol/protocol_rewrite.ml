type side = [ `Left | `Right ]
type nearest = { text : string; edits : float }

type rewritten =
  | Rewritten of { side : side; result : int; certificate : Protocol_certificate.t }
  | Closed of Protocol_certificate.t
  | Absent of { count : int; nearest : nearest option }

type construction =
  | Composite of Protocol_terms.path
  | Image of { functor_ : int; argument : int }
  | View of { view : int; args : int list }
  | Like of { view : int; args : int list }
  | Operation of { operation : int; objects : int list; args : int list }

let nearest json =
  let edits = match Json.field "edits" json with `Float edits -> edits | whole -> float_of_int (Json.to_int whole) in
  { text = Json.string "text" json; edits }

let rewritten json =
  let certificate () = Protocol_certificate.decode (Json.field "certificate" json) in
  match Json.string "kind" json with
  | "rewritten" ->
      let side = Json.to_choice [ ("left", `Left); ("right", `Right) ] (Json.field "side" json) in
      Ok (Rewritten { side; result = Json.int "result" json; certificate = certificate () })
  | "closed" -> Ok (Closed (certificate ()))
  | "absent" -> Ok (Absent { count = Json.int "count" json; nearest = Json.optional "nearest" nearest json })
  | _ -> Error (Protocol_coq.outcome json)

let composed json =
  if Json.string "kind" json = "composed" then Ok (Protocol_terms.path (Json.field "path" json))
  else Error (Protocol_coq.outcome json)

let construction json =
  let ints name = Json.each name Json.to_int json in
  match Json.string "kind" json with
  | "composite" -> Composite (Protocol_terms.path (Json.field "path" json))
  | "image" -> Image { functor_ = Json.int "functor" json; argument = Json.int "of" json }
  | "view" -> View { view = Json.int "view" json; args = ints "args" }
  | "like" -> Like { view = Json.int "view" json; args = ints "args" }
  | "operation" -> Operation { operation = Json.int "operation" json; objects = ints "objects"; args = ints "args" }
  | kind -> raise (Json.Malformed ("there is no construction " ^ kind))
