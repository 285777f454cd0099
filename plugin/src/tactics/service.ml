type t = { session : Session.t; services : Layer.service list; requests : Layer.request list }

let layers : Layer.t list = [ Requests.layer; Plain.layer; Additive.layer; Strict_layer.layer; Figures.layer ]
let effort = Compat.number_option [ "Diagram"; "Effort" ] 100

let start ?(first = []) session =
  let services = List.map (fun layer -> layer session) (first @ layers) in
  { session; services; requests = List.concat_map (fun (service : Layer.service) -> service.requests) services }

let updates t =
  (* A layer's updates may number more terms. *)
  let of_layers = List.concat_map (fun (service : Layer.service) -> service.updates ()) t.services in
  Json.obj (Facts.updates t.session.facts @ of_layers)

let call ?(has_context = true) ({ session; _ } as t) loc ~equations_only own =
  let names ids = Json.list (fun id -> `String (Names.Id.to_string id)) ids in
  let sides ({ sides = left, right; _ } : Certificate.goal) = [ ("left", `Int left.id); ("right", `Int right.id) ] in
  let part { Session.part; sides = goal } =
    let renamed = List.filter (fun (joint, own) -> not (Names.Id.equal joint own)) part.names in
    Json.obj
      (("foreign", names (Parts.foreign session.store.setting.env part))
      :: ("renamed", Json.list (fun (joint, own) -> names [ joint; own ]) renamed)
      :: sides goal)
  in
  let goal = Session.goal session in
  let context =
    if has_context then Elements.context session.elements ~equations_only
    else Json.obj (List.map (fun field -> (field, `List [])) [ "objects"; "arrows"; "facts"; "rules" ])
  in
  let own = own () in
  Json.obj
    ([
       ("updates", updates t);
       ("goal", Json.obj (sides goal));
       ("parts", if CList.is_empty session.parts then `Null else Json.list part session.parts);
       ("context", context);
       ("place", Place.to_json loc);
       ("effort", `Int (effort ()));
       ("undeclared", names (Names.Id.Set.elements (Hypotheses.undeclared ())));
     ]
    @ own)

let reply ?(updates = fun () -> `Null) answer =
  let fields =
    match answer () with
    | value -> [ ("kind", `String "answer"); ("value", value) ]
    | exception e when Compat.is_failure e && not (Json.is_malformed e) ->
        Trace.say (fun () -> Pp.str ("  refused: " ^ Describe.error e));
        [ ("kind", `String "refusal"); ("reason", `String (Describe.error e)) ]
  in
  let updates = updates () in
  `Assoc (("updates", updates) :: ("work", `Int (Fuel.metered_so_far ())) :: fields)

let dispatch requests name params =
  Trace.say (fun () -> Pp.str (Printf.sprintf "  [%d] %s" (Fuel.metered_so_far ()) name));
  match List.find_opt (fun (request : Layer.request) -> request.name = name) requests with
  | Some request -> request.answer params
  | None -> raise (Json.Malformed ("there is no request " ^ name))

let serve t name params =
  Snapshots.enter t.session.store.snapshots (Json.int "snapshot" params);
  let is_read = Session.is_read t.session in
  reply ~updates:(fun () -> if is_read then updates t else `Null) (fun () -> dispatch t.requests name params)
