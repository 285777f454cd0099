open EConstr

type t = { store : Store.t; facts : Facts.t; steps : (Json.t * Certificate.step) array }

type equation = { like : Store.term; left : constr; right : constr; proof : constr }
(** An equation between morphisms that are parallel to [like]. *)

type frame = { outer : Store.term; around : constr -> constr; law : equation -> constr }
(** [around] puts a morphism in the frame, and [law] an equation, for a library with no congruence. *)

let make store facts steps = { store; facts; steps = Array.of_list steps }
let int name json = Json.to_int (Json.field name json)
let kind_of json = Json.to_string (Json.field "kind" json)
let laws (term : Store.term) = term.source.category.laws
let ends (term : Store.term) = [ term.source.value; term.target.value ]

let step t json =
  match int "step" json with
  | at when at >= 0 && at < Array.length t.steps -> t.steps.(at)
  | _ -> raise (Json.Malformed "the draft has no such step")

let fact t source = if kind_of source = "fact" then Some (Facts.get t.facts (int "fact" source)) else None

(* The draft has filled the holes of premises, so these two look at terms as they were before. *)
let is_hole hole term = match Constr.kind term with Evar (other, _) -> hole = Some other | _ -> false
let rec mentions hole term = is_hole hole term || Constr.fold (fun found part -> found || mentions hole part) false term

let supply hole proof lemma =
  let rec replace term = if is_hole hole term then Unsafe.to_constr proof else Constr.map replace term in
  of_constr (replace (Unsafe.to_constr lemma))

let is_rigid t at =
  let is_in_an_arrow ({ hole; _ } : Facts.premise) =
    List.exists
      (fun (term : Store.term) -> term.has_holes && mentions hole (Unsafe.to_constr term.term))
      (Numbered.all t.store.terms)
  in
  Option.cata (fun (fact : Facts.fact) -> List.exists is_in_an_arrow fact.premises) false (fact t (fst t.steps.(at)))

let is_image t at = match fact t (fst t.steps.(at)) with Some { proof = Image _; _ } -> true | _ -> false

(** The arguments before this one have been rewritten already, and those after it have not. *)
let argument_frame t source index =
  let view name = Numbered.get t.store.views (int name source) in
  let from, into = (view "from", view "to") in
  let head, values = Compat.decompose_app (Store.sigma t.store) from.spelling in
  let around x =
    let values = Array.copy values in
    (* The two views may spell their operator differently, so only the first one's positions hold. *)
    let fill i ((at, _), (_, (g : Store.term))) = if i <= index then values.(at) <- (if i = index then x else g.term) in
    List.iteri fill (List.combine from.args into.args);
    mkApp (head, values)
  in
  { outer = from.arrow; around; law = (fun _ -> raise (Json.Malformed "an argument is rewritten with no congruence")) }

let frame t json =
  let source, ({ left = outer; _ } : Certificate.step) = step t json in
  match (kind_of source, outer.node, fact t source) with
  | (("prefix" | "suffix") as side), Composite (f, g), _ ->
      let objects = [ f.source.value; f.target.value; g.target.value ] in
      let beside changing = objects @ if side = "prefix" then f.term :: changing else changing @ [ g.term ] in
      let which = if side = "prefix" then Laws.Prefix else Suffix in
      let law e = Laws.law (laws f) which (beside [ e.left; e.right ] @ [ e.proof ]) in
      { outer; around = (fun x -> Laws.compose (laws f) (beside [ x ])); law }
  | _, _, Some { proof = Image { map; _ }; premises = [ { sides = f, _; _ } ]; _ } ->
      let law e = Laws.preserves_equation map (ends f @ [ e.left; e.right; e.proof ]) in
      { outer; around = (fun x -> Laws.image map (ends f @ [ x ])); law }
  | "congruence", _, _ -> argument_frame t source (int "argument" json)
  | _ -> raise (Json.Malformed "this step surrounds nothing")

let variable t =
  let taken = Environ.ids_of_named_context_val (Environ.named_context_val t.store.world.env) in
  let names = List.map Names.Id.of_string [ "x"; "z"; "w"; "t"; "s" ] in
  Option.default (List.hd names) (List.find_opt (fun name -> not (Names.Id.Set.mem name taken)) names)

(** One use of congruence stands for all the frames, where the library has it. *)
let framed t frames inner =
  let enclose frame e =
    { like = frame.outer; left = frame.around e.left; right = frame.around e.right; proof = e.proof }
  in
  let by_congruence term = Laws.can_rewrite_arguments (laws term) in
  match frames with
  | { outer; _ } :: _ when List.for_all by_congruence (inner.like :: List.map (fun frame -> frame.outer) frames) ->
      let body = List.fold_right (fun frame -> frame.around) frames (mkRel 1) in
      let context = Compat.lambda (Name (variable t), applist (Laws.family (laws inner.like), ends inner.like), body) in
      let values = ends inner.like @ ends outer @ [ context; inner.left; inner.right; inner.proof ] in
      { (List.fold_right enclose frames inner) with proof = Laws.congruence (laws inner.like) (laws outer) values }
  | _ -> List.fold_right (fun frame e -> { (enclose frame e) with proof = frame.law e }) frames inner

(** A law that the library states the other way round has been reversed once already. *)
let reverse t ~is_law e =
  let sigma = Store.sigma t.store in
  let proof = Laws.law (laws e.like) Symmetry (ends e.like @ [ e.left; e.right; e.proof ]) in
  let (head, args), (symmetry, _) = (Compat.decompose_app sigma e.proof, Compat.decompose_app sigma proof) in
  let twice = is_law && Array.length args > 0 && eq_constr_nounivs sigma head symmetry in
  { e with left = e.right; right = e.left; proof = (if twice then CArray.last args else proof) }

let rec phrase t ~hole json =
  let join first rest =
    let values = ends first.like @ [ first.left; first.right; rest.right; first.proof; rest.proof ] in
    { first with right = rest.right; proof = Laws.law (laws first.like) Transitivity values }
  in
  match List.rev (Json.to_list (link t ~hole) json) with
  | last :: others -> List.fold_left (fun rest first -> join first rest) last others
  | [] -> raise (Json.Malformed "a phrase is empty")

and link t ~hole json =
  let json_core = Json.field "core" json in
  let inner = core t ~hole json_core in
  let is_law = kind_of json_core = "step" && kind_of (fst (step t json_core)) <> "fact" in
  let turned = if Json.field "reversed" json = `Bool true then reverse t ~is_law inner else inner in
  framed t (Json.to_list (frame t) (Json.field "frames" json)) turned

and core t ~hole json =
  if kind_of json = "hole" then
    let end_ name = link t ~hole:(fun _ -> mkProp) (Json.field name json) in
    let first, last = (end_ "first", end_ "last") in
    {
      first with
      right = last.right;
      proof = hole (Laws.equation (laws first.like) (ends first.like @ [ first.left; last.right ]));
    }
  else
    let source, ({ left; right; proof } : Certificate.step) = step t json in
    let stated = { like = left; left = left.term; right = right.term; proof } in
    match (kind_of json, fact t source, Json.to_list (phrase t ~hole) (Json.field "premises" json)) with
    | "named", _, _ -> { stated with proof = mkVar (Names.Id.of_string (Json.to_string (Json.field "name" json))) }
    | "same", _, _ ->
        { stated with right = left.term; proof = Laws.law (laws left) Reflexivity (ends left @ [ left.term ]) }
    | _, Some { proof = Term lemma; premises; _ }, (_ :: _ as given) when CList.same_length premises given ->
        {
          stated with
          proof =
            List.fold_left2
              (fun lemma (premise : Facts.premise) e -> supply premise.hole e.proof lemma)
              lemma premises given;
        }
    | _ -> stated

let term t ~hole json = (phrase t ~hole json).proof
