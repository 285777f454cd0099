open EConstr

(** Each role, with the number of arrows that it takes. *)
let roles = [ ("sum", 2); ("negative", 1); ("zero", 0) ]

type t = {
  session : Session.t;
  heads : (string * Names.GlobRef.t) list;
  groups : (int * bool, Group.t option) Hashtbl.t;  (** By category, and by whether it was sought from a zero arrow. *)
}

(** A zero arrow may be written with a structure that has no sums, so a failure to find them from it is not final. *)
let group t (a : Store.obj) ~is_zero written =
  let id = a.category.category_id in
  match Hashtbl.find_opt t.groups (id, not is_zero) with
  | Some (Some group) -> Some group
  | _ ->
      if not (Hashtbl.mem t.groups (id, is_zero)) then
        Hashtbl.add t.groups (id, is_zero) (Group.find t.session a written);
      Hashtbl.find t.groups (id, is_zero)

let role_at t sigma term =
  Option.bind (Operation.reference_at_head sigma term) @@ fun head ->
  List.find_map (fun (role, reference) -> if Names.GlobRef.CanOrd.equal head reference then Some role else None) t.heads

(** The arrow as an application, going by one of the terms that it reduces to. *)
let recognise t (arrow : Store.term) term =
  let store = t.session.store and applications = Schema.applications t.session.schemas in
  let sigma = Store.sigma store and head, args = Compat.decompose_app (Store.sigma store) term in
  Option.bind (role_at t sigma term) @@ fun role ->
  let count = List.assoc role roles in
  if Array.length args < count then None
  else
    let leading, operands = CArray.chop (Array.length args - count) args in
    (* The operands may be huge, and the structure stands in the arguments before them. *)
    Option.bind (group t arrow.source ~is_zero:(count = 0) (mkApp (head, leading))) @@ fun group ->
    let operands = List.map (Reader.read store (arrow.source, arrow.target)) (Array.to_list operands) in
    let own (declared : Operation.t) =
      Option.map
        (fun (instance, _) -> Applications.on_homs applications declared arrow.source.category (Lazy.force instance))
        (Operation.split store.setting.env sigma declared term)
    in
    let candidates =
      match role with
      | "sum" -> [ group.sum ]
      | "negative" -> [ group.negative ]
      | _ -> List.filter_map own (Applications.declared applications role) @ [ group.zero ]
    in
    Option.map
      (fun operation -> (role, group, operation, operands))
      (List.find_opt (fun operation -> Applications.identify applications arrow operation operands) candidates)

let encode (arrow : Store.term) (role, (group : Group.t), operation, operands) =
  let id (operation : Applications.operation) = `Int operation.operation_id in
  Json.obj
    [
      ("arrow", `Int arrow.id);
      ("role", `String role);
      ("group", Json.obj [ ("sum", id group.sum); ("negative", id group.negative); ("zero", id group.zero) ]);
      ("operation", id operation);
      ("operands", Json.ints (List.map (fun (f : Store.term) -> f.id) operands));
    ]

let read t arrows =
  let store = t.session.store and started = Fuel.spent () in
  let seen = Hashtbl.create 16 and ahead = Queue.create () and found = ref [] in
  let meet (arrow : Store.term) =
    if not (Hashtbl.mem seen arrow.id) then (
      Hashtbl.add seen arrow.id ();
      Queue.add arrow ahead)
  in
  let is_zero (arrow : Store.term) = role_at t (Store.sigma store) arrow.term = Some "zero" in
  let zeros, others = List.partition is_zero (List.map (Numbered.get store.terms) arrows) in
  List.iter meet (others @ zeros);
  while not (Queue.is_empty ahead) do
    let arrow = Queue.pop ahead and sigma = Store.sigma store in
    let is_operation term = Option.has_some (role_at t sigma term) in
    let reduced () = List.filter is_operation (Reduce.until is_operation store.setting.env sigma arrow.term) in
    let note ((_, _, _, operands) as application) =
      found := encode arrow application :: !found;
      List.iter meet (List.concat_map Store.arrows operands)
    in
    Option.iter note
      (List.find_map (recognise t arrow) (if is_operation arrow.term then [ arrow.term ] else reduced ()))
  done;
  Json.obj [ ("terms", `List (List.rev !found)); ("work", `Int (Fuel.spent () - started)) ]

let layer session : Layer.service =
  let heads = List.filter (fun (role, _) -> List.mem_assoc role roles) (Declared.operations ()) in
  let t = { session; heads; groups = Hashtbl.create 4 } in
  let biproducts () = Json.obj (Path_rules.fields (Biproducts.statements session)) in
  let requests =
    [
      Layer.request "coq/linear" (Json.each "arrows" Json.to_int) (read t);
      Layer.request "coq/biproducts" ignore biproducts;
    ]
  in
  { requests; updates = Layer.no_updates }
