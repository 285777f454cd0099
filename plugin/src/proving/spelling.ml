open Store

type t = { sharing : Sharing.t option; objects : (int, EConstr.t) Hashtbl.t; arrows : (int, EConstr.t * int) Hashtbl.t }

let make sharing = { sharing; objects = Hashtbl.create 16; arrows = Hashtbl.create 64 }

(** What stays inline: a composite of this many arrows, and any other term of this many nodes. *)
let longest_inline = 4

let largest_inline = 4

let is_large term =
  let rec count nodes term = if nodes > largest_inline then nodes else Constr.fold count (nodes + 1) term in
  count 0 (EConstr.Unsafe.to_constr term) > largest_inline

let named t value typ =
  match t.sharing with Some sharing when is_large value -> Sharing.share sharing value (typ ()) | _ -> value

let remembered table id make =
  if not (Hashtbl.mem table id) then Hashtbl.add table id (make ());
  Hashtbl.find table id

let vertex t a =
  remembered t.objects a.object_id @@ fun () -> named t a.value (fun () -> Laws.object_type a.category.laws)

let ends t term = [ vertex t term.source; vertex t term.target ]
let hom t term = EConstr.applist (Laws.family term.source.category.laws, ends t term)

(** The term as the proof writes it, and how many arrows that leaves in sight. *)
let rec measured t term =
  remembered t.arrows term.id @@ fun () ->
  match term.node with
  | Composite (f, g) ->
      let (first, m), (second, n) = (measured t f, measured t g) in
      let value = Laws.compose f.source.category.laws (ends t f @ [ vertex t g.target; first; second ]) in
      if m + n > longest_inline then (named t value (fun () -> hom t term), 1) else (value, m + n)
  | Identity | Image _ | Atom -> (named t term.term (fun () -> hom t term), 1)

let arrow t term = fst (measured t term)
