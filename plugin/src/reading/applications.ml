type operation = {
  operation_id : int;
  role : string;
  declared : Operation.t;
  instance : EConstr.t;
  objects : int;
  codomain : Store.category;
}

type value = Object of Store.obj | Arrow of Store.term

type t = {
  store : Store.t;
  declared : (string * (Operation.t * int)) list Lazy.t;
  instances : operation Interner.t;
  operations : operation Numbered.t;
  applied : (int * [ `Object of int | `Arrow of int ] list, value) Hashtbl.t;
  on_homs : (int, unit) Hashtbl.t;
  operands : (int, operation * Store.term list) Hashtbl.t;  (** By term. *)
}

let make (store : Store.t) =
  let infer (role, reference) =
    Option.map
      (fun found -> (role, found))
      (Operation.infer ~homs:(Structure.homs store.setting.declared.categories) reference)
  in
  {
    store;
    declared = lazy (List.filter_map infer (Declared.operations ()));
    instances = Interner.make store.setting.env store.snapshots;
    operations = Numbered.make "operation";
    applied = Hashtbl.create 16;
    on_homs = Hashtbl.create 4;
    operands = Hashtbl.create 16;
  }

let get t = Numbered.get t.operations
let key = function Object a -> `Object a.object_id | Arrow f -> `Arrow f.id
let term_of = function Object a -> a.value | Arrow f -> f.term
let category_of = function Object a -> a.category | Arrow f -> f.source.category

let number t index (role, (declared, objects)) (codomain : Store.category) instance =
  Interner.find t.instances ~within:[ index; codomain.category_id ] instance @@ fun () ->
  Numbered.number t.operations (fun operation_id -> { operation_id; role; declared; instance; objects; codomain })

let declared t wanted =
  List.filter_map
    (fun (role, (declared, objects)) -> if role = wanted && objects = 2 then Some declared else None)
    (Lazy.force t.declared)

let on_homs t declared category instance =
  let all = Lazy.force t.declared in
  let index = CList.index0 ( == ) declared (List.map (fun (_, (declared, _)) -> declared) all) in
  let operation = number t index (List.nth all index) category instance in
  Hashtbl.replace t.on_homs operation.operation_id ();
  operation

let operands t (arrow : Store.term) = Hashtbl.find_opt t.operands arrow.id

let written (operation : operation) values =
  Operation.apply operation.declared operation.instance (List.map term_of values)

let identify t (arrow : Store.term) operation arrows =
  let values = Object arrow.source :: Object arrow.target :: List.map (fun f -> Arrow f) arrows in
  let converts = Snapshots.convertible t.store.snapshots arrow.term (written operation values) in
  if converts then (
    Hashtbl.replace t.applied (operation.operation_id, List.map key values) (Arrow arrow);
    if not (List.memq arrow arrows) then Hashtbl.replace t.operands arrow.id (operation, arrows));
  converts

let apply_on_homs t (operation : operation) values =
  let unfit () = CErrors.user_err (Pp.str ("The operands of " ^ operation.role ^ " are not parallel arrows.")) in
  match values with
  | Object source :: Object target :: rest ->
      let parallel = function Arrow f when f.source == source && f.target == target -> f | _ -> unfit () in
      let arrows = List.map parallel rest and term = written operation values in
      let has_evars = List.exists (fun (f : Store.term) -> f.has_evars) arrows in
      let arrow =
        Numbered.number t.store.terms (fun id -> { Store.id; source; target; node = Atom; term; has_evars })
      in
      Hashtbl.replace t.operands arrow.id (operation, arrows);
      Arrow arrow
  | _ -> unfit ()

let apply_anywhere { store; _ } operation values =
  let term = written operation values in
  Snapshots.absorb store.snapshots (fst (Typing.type_of store.setting.env (Store.sigma store) term));
  match Reader.as_arrow store term with
  | Some arrow -> Arrow arrow
  | None -> Object (Store.obj store operation.codomain term)

let apply t operation operands =
  let keys = (operation.operation_id, List.map key operands) in
  if not (Hashtbl.mem t.applied keys) then (
    if List.length operands <> Array.length operation.declared.places then
      CErrors.user_err (Pp.str ("The operation " ^ operation.role ^ " has the wrong number of operands."));
    let make = if Hashtbl.mem t.on_homs operation.operation_id then apply_on_homs else apply_anywhere in
    Hashtbl.add t.applied keys (make t operation operands));
  Hashtbl.find t.applied keys

(** The operation and the operands of a value, which one of these terms spells. *)
let read t value spellings =
  let store = t.store and codomain = category_of value in
  let by term index (role, (declared, objects)) =
    Option.bind (Operation.split store.setting.env (Store.sigma store) declared term) @@ fun (instance, operands) ->
    let operand at term =
      if at < objects then Option.map (fun a -> Object a) (Reader.as_object store term)
      else Option.map (fun f -> Arrow f) (Reader.as_arrow store term)
    in
    let operands = Array.to_list (Array.mapi operand operands) and instance = Lazy.force instance in
    if List.exists Option.is_empty operands then None
    else Some (number t index (role, (declared, objects)) codomain instance, List.map Option.get operands)
  in
  List.find_map
    (fun term -> List.find_map (fun (i, d) -> by term i d) (List.mapi (fun i d -> (i, d)) (Lazy.force t.declared)))
    spellings

let decompose t ({ objects; terms } : Protocol_coq.things) =
  let store = t.store and seen = Hashtbl.create 16 and ahead = Queue.create () and found = ref [] in
  let meet value =
    if not (Hashtbl.mem seen (key value)) then (
      Hashtbl.add seen (key value) ();
      Queue.add value ahead)
  in
  let meet_parts = function
    | Object _ as a -> meet a
    | Arrow f -> List.iter (fun f -> meet (Arrow f)) (Store.arrows f)
  in
  let encode = function Object a -> Json.obj [ ("object", `Int a.object_id) ] | Arrow f -> `Int f.id in
  List.iter (fun id -> meet (Object (Numbered.get store.objects id))) objects;
  List.iter (fun id -> meet_parts (Arrow (Numbered.get store.terms id))) terms;
  while not (Queue.is_empty ahead) do
    let value = Queue.pop ahead in
    let note (operation, operands) =
      Hashtbl.replace t.applied (operation.operation_id, List.map key operands) value;
      List.iter meet_parts operands;
      found :=
        Json.obj
          [
            ("value", encode value); ("operation", `Int operation.operation_id); ("operands", Json.list encode operands);
          ]
        :: !found
    in
    let written = term_of value in
    Option.iter note
      (read t value (written :: Reduce.until (fun _ -> false) store.setting.env (Store.sigma store) written))
  done;
  `List (List.rev !found)

let updates t =
  let encode operation =
    Json.obj [ ("role", `String operation.role); ("category", `Int operation.codomain.category_id) ]
  in
  [ ("operations", Numbered.updates t.operations encode) ]
