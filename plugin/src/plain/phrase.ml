open EConstr

type t = { store : Store.t; steps : Derivation.t array }

type equation = { like : Store.term; left : constr; right : constr; proof : constr }
(** An equation between morphisms that are parallel to [like]. *)

let make store steps = { store; steps = Array.of_list steps }
let laws (term : Store.term) = term.source.category.laws
let ends (term : Store.term) = List.map Spelling.as_written.of_object [ term.source; term.target ]
let written = Spelling.as_written.of_arrow

let step t at =
  if at >= 0 && at < Array.length t.steps then t.steps.(at) else raise (Json.Malformed "the proof has no such step")

(* Building the steps has filled the evars of premises, so these look at terms as they were before. *)
let is_evar evar term = match Constr.kind term with Evar (other, _) -> evar = Some other | _ -> false
let rec mentions evar term = is_evar evar term || Constr.fold (fun found part -> found || mentions evar part) false term

let is_rigid t (step : Derivation.t) =
  let is_in_an_arrow ({ evar; _ } : Facts.premise) =
    List.exists
      (fun (term : Store.term) -> term.has_evars && mentions evar (Unsafe.to_constr term.term))
      (Numbered.all t.store.terms)
  in
  Option.cata (fun (fact : Facts.fact) -> List.exists is_in_an_arrow fact.premises) false step.fact

let is_image (step : Derivation.t) = match step.fact with Some { proof = Image _; _ } -> true | _ -> false

let frame t ({ around; argument } : Protocol_plain.frame) =
  match if argument < 0 then None else List.nth_opt (step t around).frames argument with
  | Some frame -> frame
  | None -> raise (Json.Malformed "this step surrounds nothing")

let variable t =
  let taken = Environ.ids_of_named_context_val (Environ.named_context_val t.store.setting.env) in
  let names = List.map Names.Id.of_string [ "x"; "z"; "w"; "t"; "s" ] in
  Option.default (List.hd names) (List.find_opt (fun name -> not (Names.Id.Set.mem name taken)) names)

(** One use of congruence stands for all the frames, where the library has it. *)
let framed t (frames : Derivation.frame list) inner =
  let enclose (frame : Derivation.frame) e =
    { like = frame.outer; left = frame.around e.left; right = frame.around e.right; proof = e.proof }
  in
  let by_congruence term = Laws.can_rewrite_arguments (laws term) in
  match frames with
  | { outer; _ } :: _
    when List.for_all by_congruence (inner.like :: List.map (fun (frame : Derivation.frame) -> frame.outer) frames) ->
      let body = List.fold_right (fun (frame : Derivation.frame) -> frame.around) frames (mkRel 1) in
      let context = Compat.lambda (Name (variable t), Store.hom inner.like, body) in
      let values = ends inner.like @ ends outer @ [ context; inner.left; inner.right; inner.proof ] in
      { (List.fold_right enclose frames inner) with proof = Laws.congruence (laws inner.like) (laws outer) values }
  | _ ->
      let by_law (frame : Derivation.frame) e =
        match frame.law with
        | Some law -> { (enclose frame e) with proof = law ~left:e.left ~right:e.right e.proof }
        | None -> raise (Json.Malformed "an argument is rewritten with no congruence")
      in
      List.fold_right by_law frames inner

(** A law that the library states the other way round has been reversed once already. *)
let reverse t e =
  let sigma = Store.sigma t.store in
  let proof = Laws.law (laws e.like) Symmetry (ends e.like @ [ e.left; e.right; e.proof ]) in
  let (head, args), (symmetry, _) = (Compat.decompose_app sigma e.proof, Compat.decompose_app sigma proof) in
  let twice = Array.length args > 0 && eq_constr_nounivs sigma head symmetry in
  { e with left = e.right; right = e.left; proof = (if twice then CArray.last args else proof) }

let rec phrase t ~subgoal rewrites =
  let join rest first =
    let values = ends first.like @ [ first.left; first.right; rest.right; first.proof; rest.proof ] in
    { first with right = rest.right; proof = Laws.law (laws first.like) Transitivity values }
  in
  let backwards = List.rev (CList.map_left (rewrite t ~subgoal) rewrites) in
  List.fold_left join (List.hd backwards) (List.tl backwards)

and rewrite t ~subgoal ({ frames; reversed; core = inner } : Protocol_plain.rewrite) =
  let e = core t ~subgoal inner in
  framed t (List.map (frame t) frames) (if reversed then reverse t e else e)

and core t ~subgoal : Protocol_plain.core -> equation =
  let stated at =
    let { Derivation.left; right; proof; _ } = step t at in
    { like = left; left = written left; right = written right; proof }
  in
  function
  | Subgoal { first; last } ->
      let end_ = rewrite t ~subgoal:(fun _ -> mkProp) in
      let first, last = (end_ first, end_ last) in
      let statement = Laws.equation (laws first.like) (ends first.like @ [ first.left; last.right ]) in
      { first with right = last.right; proof = subgoal statement }
  | Named { step; name } -> { (stated step) with proof = mkVar (Names.Id.of_string name) }
  | Same step ->
      let e = stated step in
      { e with right = e.left; proof = Laws.law (laws e.like) Reflexivity (ends e.like @ [ e.left ]) }
  | Step { step = at; premises = given } -> (
      match ((step t at).reprove, CList.map_left (phrase t ~subgoal) given) with
      | Some reprove, (_ :: _ as given) -> { (stated at) with proof = reprove (List.map (fun e -> e.proof) given) }
      | _ -> stated at)

let term t ~subgoal rewrites = (phrase t ~subgoal rewrites).proof
