open EConstr

let total_of (category : Store.category) = Option.map Fibrewise.total (Laws.fibres category.laws)
let totals store = List.filter_map total_of (Store.categories store)

let of_subject (store : Store.t) (subject : Protocol_coq.subject) =
  let part category take = Option.map take (total_of category) in
  match subject with
  | Category id -> part (Numbered.get store.categories id) Total.base_objects
  | Object id ->
      let a = Numbered.get store.objects id in
      part a.category (fun total -> fst (Total.object_parts total a.value))
  | Term id ->
      let f = Numbered.get store.terms id in
      part f.source.category (fun total -> fst (Total.arrow_parts total f.source.value f.target.value f.term))
  | _ -> None

let is_of_a_total (store : Store.t) typ part =
  List.exists (fun total -> Snapshots.convertible store.snapshots (part total) typ) (totals store)

let object_below store typ =
  match kind (Store.sigma store) typ with
  | App (_, args) ->
      let below (total : Total.t) =
        let sides = CList.lastn (min total.display.sides (Array.length args)) (Array.to_list args) in
        if Snapshots.convertible store.snapshots (Total.objects_above total sides) typ then Some sides else None
      in
      List.find_map below (totals store)
  | _ -> None

let hom (store : Store.t) typ =
  Option.bind store.setting.lifting (fun _ -> Shape.hom store.setting (Store.sigma store) typ)

let lies_over store typ =
  Option.default []
    (match hom store typ with Some { lifted = Some { over; _ }; _ } -> over | _ -> object_below store typ)

let sort store typ : Formula.sort option =
  if Option.has_some (hom store typ) then Some Arrow
  else if Option.has_some (object_below store typ) || is_of_a_total store typ Total.base_objects then Some Object
  else None

let rec untransported (store : Store.t) term =
  let inside lifting = Lifting.transported lifting store.setting.env (Store.sigma store) term in
  Option.cata (untransported store) term (Option.bind store.setting.lifting inside)
