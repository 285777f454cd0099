open Store

type t = {
  applications : Applications.t option;
  store : Store.t option;
  sharing : Sharing.t option;
  objects : (int, EConstr.t) Hashtbl.t;
  arrows : (int, EConstr.t * int) Hashtbl.t;
}

let make ?applications ?store sharing =
  { applications; store; sharing; objects = Hashtbl.create 16; arrows = Hashtbl.create 64 }

(** What stays inline: a composite of this many arrows, and any other term of this many nodes. *)
let longest_inline = 4

let largest_inline = 4

let is_large term =
  let rec count nodes term = if nodes > largest_inline then nodes else Constr.fold count (nodes + 1) term in
  count 0 (EConstr.Unsafe.to_constr term) > largest_inline

(** A pair has a name for each component. The kernel puts definitions back into the proof's type as trees, and one that
    took both projections of the one before would double that type. *)
let named t value typ =
  match t.sharing with
  | Some sharing when is_large value ->
      let name value typ = if is_large value then Sharing.share sharing value typ else value in
      Pair.map name value (typ ())
  | _ -> value

let remembered table id make =
  if not (Hashtbl.mem table id) then Hashtbl.add table id (make ());
  Hashtbl.find table id

(** An image under this many functors is written as that of a named object or arrow. As the goal has it, its size is at
    least quadratic in their number. With fewer, the goal's own spelling saves the kernel a conversion. *)
let deep_image = 3

let preimage t b = if Option.is_empty t.sharing then None else Option.bind t.store (fun store -> Store.preimage store b)
let rec is_image t depth b = depth = 0 || Option.cata (fun (_, a) -> is_image t (depth - 1) a) false (preimage t b)

let rec vertex t b =
  remembered t.objects b.object_id @@ fun () ->
  let value =
    match preimage t b with
    | Some ({ map; _ }, a) when is_image t (deep_image - 1) a ->
        Option.cata (fun image -> image (vertex t a)) b.value (Functor_laws.on_objects map)
    | _ -> b.value
  in
  named t value (fun () -> Laws.object_type b.category.laws)

let ends t term = [ vertex t term.source; vertex t term.target ]
let hom t term = Laws.hom term.source.category.laws (vertex t term.source) (vertex t term.target)

let rec has_images depth term =
  depth = 0
  ||
  match term.node with
  | Image { argument; _ } -> has_images (depth - 1) argument
  | Composite (f, g) -> has_images depth f || has_images depth g
  | _ -> false

(** The term as the proof writes it, and how many arrows that leaves in sight. *)
let rec measured t =
  let atom term =
    match (Option.bind t.applications (fun applications -> Applications.operands applications term), term.node) with
    | None, Image { functor_; argument; _ } when Option.has_some t.sharing && has_images deep_image term ->
        Functor_laws.image functor_.map (ends t argument @ [ fst (measured t argument) ])
    | Some ({ declared; instance; _ }, arrows), _ when Option.has_some t.sharing ->
        Operation.apply declared instance (ends t term @ List.map (fun f -> fst (measured t f)) arrows)
    | _ -> term.term
  in
  let leaf term = remembered t.arrows term.id (fun () -> (named t (atom term) (fun () -> hom t term), 1)) in
  let join whole (first, m) (second, n) =
    remembered t.arrows whole.id @@ fun () ->
    let middle = match whole.node with Composite (f, _) -> f.target | _ -> assert false in
    let objects = List.map (vertex t) [ whole.source; middle; whole.target ] in
    let value = Laws.compose whole.source.category.laws (objects @ [ first; second ]) in
    if m + n > longest_inline then (named t value (fun () -> hom t whole), 1) else (value, m + n)
  in
  fold_composite ~enter:(fun term -> not (Hashtbl.mem t.arrows term.id)) ~leaf ~join

let arrow t term = fst (measured t term)

type writer = { of_object : obj -> EConstr.t; of_arrow : term -> EConstr.t }

let writer t = { of_object = vertex t; of_arrow = arrow t }
let as_written = { of_object = (fun a -> a.value); of_arrow = (fun f -> f.term) }
