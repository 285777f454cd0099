open EConstr

let figures (store : Store.t) =
  let sigma = Store.sigma store in
  let marked = function
    | Declared.Mark (mark, name) when List.mem mark Describe.figure_marks ->
        Option.map (fun reference -> (Symbol.of_reference reference, mark)) (Declared.resolve name)
    | _ -> None
  in
  let marks = List.filter_map marked (Declared.all ()) in
  let arrow term =
    if Vars.closed0 sigma term then Option.map (fun (f : Store.term) -> f.id) (Reader.as_arrow store term) else None
  in
  (* A figure under a quantifier is not asserted, but one in a conjunction or a [∑] is. *)
  let rec inside found typ =
    match (kind sigma typ, Option.bind (Symbol.of_term sigma typ) (fun head -> List.assoc_opt head marks)) with
    | App (_, args), Some mark ->
        Json.tagged mark [ ("arrows", Json.ints (List.filter_map arrow (Array.to_list args))) ] :: found
    | App (_, args), None -> Array.fold_left inside found args
    | Lambda (_, _, body), _ -> inside found body
    | _ -> found
  in
  `List (List.fold_left inside [] (List.map Context.Named.Declaration.get_type (named_context store.setting.env)))

let layer ({ store; _ } : Session.t) : Layer.service =
  { requests = [ Layer.request "coq/figures" ignore (fun () -> figures store) ]; updates = Layer.no_updates }
