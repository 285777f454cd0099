open EConstr

type slot = Whole of constr | Functor of constr | Shell of constr * int list

let equation (store : Store.t) slots sigma ~decides ({ left; right; _ } : Shape.equation) =
  let setting = store.setting in
  let number slot = `Int (fst (Numbered.add slots (fun _ -> slot))) in
  let whole term =
    match Numbered.find slots (function Whole known -> eq_constr sigma known term | _ -> false) with
    | Some found -> `Int found
    | None -> number (Whole term)
  in
  let closed term = Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma term) in
  let rec word written : (Json.t * constr) list =
    let term = Shape.head_normal setting sigma written in
    match if closed term then Shape.hom_of setting sigma term else None with
    | Some hom ->
        let arrow (arrow : Store.term) = (Json.tagged "arrow" [ ("arrow", `Int arrow.id) ], arrow.term) in
        List.map arrow (Store.arrows (Reader.read store (Store.ends store hom) term))
    | None when isEvar sigma (Pair.upstairs sigma term) -> [ (Json.tagged "variable" [ ("slot", whole term) ], term) ]
    | None -> ( match structured term with Some letters -> letters | None -> [ (atom term, term) ])
  and structured term =
    let lawful operation = (not (closed operation)) || Reader.is_lawful store operation in
    match Shape.morphism setting sigma term with
    | Identity { operation } when lawful operation -> Some []
    | Composite { operation; first; second; _ } when lawful operation ->
        let first = word first in
        Some (first @ word second)
    | Image { structure; operation; argument; _ } when lawful operation -> (
        let image (inner, _) term =
          (Json.tagged "image" [ ("slot", whole term); ("shell", number (Functor operation)); ("of", inner) ], term)
        in
        let flipped = function Some (hom : Shape.hom) -> hom.flipped | None -> false in
        match word argument with
        | [ letter ] -> Some [ image letter term ]
        | letters ->
            let flips_source = flipped (Shape.argument_hom setting sigma structure term) in
            let spread ((_, inner) as letter) =
              Option.map
                (fun (hom : Shape.hom) ->
                  image letter
                    (Shape.apply_map setting sigma structure operation { hom with flipped = flips_source } inner))
                (Shape.hom_of setting sigma inner)
            in
            let images = List.filter_map spread letters in
            if not (CList.same_length images letters) then None
            else Some (if flips_source <> flipped (Shape.hom_of setting sigma term) then List.rev images else images))
    | _ -> Option.map word (Shape.transported setting sigma term)
  and atom term =
    let positions = List.map fst (Shape.arguments setting sigma term) in
    let unfolded = Reduce.until (Shape.operation_at_head setting sigma) setting.env sigma term in
    let heads =
      CList.uniquize (List.filter_map (Symbol.key sigma) (term :: unfolded) @ Symbol.aliases setting.env sigma term)
    in
    let args =
      List.map (fun at -> letters (snd (Compat.decompose_app sigma (Pair.upstairs sigma term))).(at)) positions
    in
    let bases = Option.cata (fun (varying : Varying.t) -> varying.bases) [] (Varying.find setting sigma term) in
    Json.tagged "atom"
      [
        ("slot", whole term);
        ("shell", number (Shell (term, bases @ positions)));
        ("heads", Json.list (fun head -> `String (Symbol.to_wire head)) heads);
        ("args", `List args);
        ("decisive", `Bool (decides term));
      ]
  and letters term = Json.list fst (word term) in
  let first = letters left in
  [ ("left", first); ("right", letters right); ("slots", Json.list whole [ left; right ]) ]
