(** How many lemmas of the right outline are tried for each field. *)
let most_tried = 4

let identity = ("F(1)", "1")
let composition = ("F(f f)", "F(f) F(f)")

let is_likely (setting : Shape.setting) map =
  match Structure.functor_ setting.declared.categories (fun field -> if field = "map" then Some map else None) with
  | exception CErrors.UserError _ -> false
  | _ ->
      let laws = Outline.laws setting ~letters:[ ("F", map) ] (Candidates.beside map) in
      List.for_all (fun law -> not (CList.is_empty (Outline.stating laws law))) [ identity; composition ]

let fields map =
  let declared = Structure.current () in
  let setting = Shape.setting (Global.env ()) declared in
  let structure fields = Structure.functor_ declared.categories (fun field -> List.assoc_opt field fields) in
  Session.require_categories setting;
  let candidates = Candidates.laws_of (structure [ ("map", map) ]).map in
  let laws = Outline.laws setting ~letters:[ ("F", map) ] (List.map fst candidates) in
  let as_choices field lemmas =
    List.map (fun lemma -> [ (field, lemma) ]) (List.filteri (fun at _ -> at < most_tried) lemmas)
  in
  let choices field outlines = as_choices field (List.concat_map (Outline.stating laws) outlines) in
  let required field outlines wanted =
    match choices field outlines with [] -> Candidates.missing field map wanted | found -> found
  in
  let identities = required "identity" [ identity ] "a proof that map identity = identity" in
  let compositions = required "composition" [ composition ] "a proof that map (f · g) = map f · map g" in
  let declarations congruences =
    List.map List.concat (CList.combinations [ [ [ ("map", map) ] ]; identities; compositions; congruences ])
  in
  let fits fields =
    match Audit.functor_ (structure fields) with () -> true | exception CErrors.UserError _ -> false
  in
  (* The map may respect the equality as an instance of a class of functions, whose law does not mention it. *)
  let of_classes () =
    CList.uniquize (List.map (fun (c : Structure.category) -> c.equality) declared.categories)
    |> List.concat_map (fun equality -> as_choices "congruence" (Infer_category.congruences equality))
  in
  let own = declarations ([] :: choices "congruence" [ ("F(f)", "F(f)") ]) in
  match List.find_opt fits own with
  | Some fields -> fields
  (* If none fits, making the first declaration says why. *)
  | None -> Option.default (List.hd own) (List.find_opt fits (declarations (of_classes ())))
