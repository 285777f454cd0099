open EConstr
open Store

type frame = {
  outer : Store.term;
  around : constr -> constr;
  law : (left:constr -> right:constr -> constr -> constr) option;
}

type t = {
  left : Store.term;
  right : Store.term;
  proof : constr;
  fact : Facts.fact option;
  frames : frame list;
  reprove : (constr list -> constr) option;
}

type context = { store : Store.t; spelling : Spelling.t }

let refuse reason = CErrors.user_err (Pp.str ("The diagram engine's proof is wrong: " ^ reason ^ "."))
let proved left right proof = { left; right; proof; fact = None; frames = []; reprove = None }
let laws (term : term) = term.source.category.laws
let spell c = Spelling.arrow c.spelling
let ends c = Spelling.ends c.spelling
let statement c { left; right; _ } = Laws.equation (laws left) (ends c left @ [ spell c left; spell c right ])

let expect c reason found wanted =
  if found != wanted && Refresh.term c.store found != Refresh.term c.store wanted then refuse reason

let proof_of c reason e (left, right) =
  expect c reason e.left left;
  expect c reason e.right right;
  e.proof

let check_parallel c reason (f : term) (g : term) =
  let same a b = a == b || Refresh.obj c.store a == Refresh.obj c.store b in
  if not (same f.source g.source && same f.target g.target) then refuse reason

let raise c (left, right) = Laws.of_stated (laws left) (ends c left @ [ spell c left; spell c right ])
let lower c (left, right) = Laws.to_stated (laws left) (ends c left @ [ spell c left; spell c right ])
let reflexivity c term = Laws.law (laws term) Reflexivity (ends c term @ [ spell c term ])

let conversion c (left : term) (right : term) =
  if left != right && not (Snapshots.convertible ~at_length:true c.store.snapshots left.term right.term) then
    refuse "two terms do not convert";
  proved left right (reflexivity c left)

let symmetry c { left; right; proof; _ } =
  proved right left (Laws.law (laws left) Symmetry (ends c left @ [ spell c left; spell c right; proof ]))

let transitivity c first second =
  expect c "two steps do not meet" first.right second.left;
  let sides = List.map (spell c) [ first.left; first.right; second.right ] in
  proved first.left second.right
    (Laws.law (laws first.left) Transitivity (ends c first.left @ sides @ [ first.proof; second.proof ]))

let whisker c (which : Laws.law) fixed e =
  let beside fixed changing = if which = Prefix then fixed :: changing else changing @ [ fixed ] in
  let factors side = if which = Prefix then (fixed, side) else (side, fixed) in
  let f, g = factors e.left and f', g' = factors e.right in
  let outer = composite c.store f g in
  let values (writer : Spelling.writer) changing =
    List.map writer.of_object [ f.source; f.target; g.target ] @ beside (writer.of_arrow fixed) changing
  in
  let law writer ~left ~right proof = Laws.law (laws f) which (values writer [ left; right ] @ [ proof ]) in
  let around x = Laws.compose (laws f) (values Spelling.as_written [ x ]) in
  let proof = law (Spelling.writer c.spelling) ~left:(spell c e.left) ~right:(spell c e.right) e.proof in
  {
    (proved outer (composite c.store f' g') proof) with
    frames = [ { outer; around; law = Some (law Spelling.as_written) } ];
  }

let prefix c f e = whisker c Prefix f e
let suffix c e g = whisker c Suffix g e

let rec replace sigma evar value term =
  match kind sigma term with
  (* The other premises' evars are not in [sigma], without which newer Coqs cannot look inside them. *)
  | Evar (other, _) -> if Evar.equal other evar then value else term
  | _ -> map sigma (replace sigma evar value) term

let is_filled_in_place store (premise : Facts.premise) = Option.cata (Evd.mem (sigma store)) false premise.evar

let supply c lemma (premise : Facts.premise) value =
  let evar = Option.get premise.evar and sigma = sigma c.store in
  if not (is_filled_in_place c.store premise) then replace sigma evar value lemma
  else if Evd.is_defined sigma evar then lemma
  else if Evar.Set.mem evar (Evarutil.undefined_evars_of_term sigma value) then refuse "a premise is proved from itself"
  else (
    ignore (Snapshots.save c.store.snapshots (Evd.define evar value sigma));
    lemma)

(** Building a proof has filled the evars of premises, so this looks at the lemma as it was before. *)
let supply_again lemma (premise : Facts.premise) proof =
  let rec replace term =
    match Constr.kind term with
    | Evar (evar, _) when premise.evar = Some evar -> Unsafe.to_constr proof
    | _ -> Constr.map replace term
  in
  of_constr (replace (Unsafe.to_constr lemma))

let by_lemma c (fact : Facts.fact) lemma supply proofs =
  let supply lemma (premise : Facts.premise) proof =
    supply lemma premise (if premise.in_fibre then lower c premise.sides proof else proof)
  in
  let proof = CList.fold_left2 supply lemma fact.premises proofs in
  if fact.of_fibre then raise c (fact.left, fact.right) proof else proof

let fact c (fact : Facts.fact) given =
  if not (CList.same_length given fact.premises) then refuse "a lemma has the wrong number of premises";
  let proofs =
    List.map2
      (fun e (premise : Facts.premise) -> proof_of c "a premise is not the lemma's" e premise.sides)
      given fact.premises
  in
  let proof, frames =
    match fact.proof with
    | Term lemma -> (by_lemma c fact lemma (supply c) proofs, [])
    | Image { map; _ } ->
        let f, g = (List.hd fact.premises).sides in
        let written = List.map Spelling.as_written.of_object [ f.source; f.target ] in
        let law ~left ~right proof = Functor_laws.preserves_equation map (written @ [ left; right; proof ]) in
        ( Functor_laws.preserves_equation map (ends c f @ [ spell c f; spell c g ] @ proofs),
          [ { outer = fact.left; around = (fun x -> Functor_laws.image map (written @ [ x ])); law = Some law } ] )
  in
  let reprove = match fact.proof with Term lemma -> Some (by_lemma c fact lemma supply_again) | Image _ -> None in
  { left = fact.left; right = fact.right; proof; fact = Some fact; frames; reprove }

let rec spread c (image : term) =
  match image.node with
  | Image { functor_ = { map; _ }; argument; spread = Some result } ->
      let vertex = Spelling.vertex c.spelling in
      proved image result
        (match argument.node with
        | Identity -> Functor_laws.preserves_identity map (vertex argument.source)
        | Composite (f, g) ->
            Functor_laws.preserves_composition map (ends c f @ [ vertex g.target; spell c f; spell c g ])
        | _ ->
            let inner = spread c argument in
            Functor_laws.preserves_equation map
              (ends c argument @ [ spell c argument; spell c inner.right; inner.proof ]))
  | Transport inner ->
      let vertex = Spelling.vertex c.spelling in
      proved image inner (Laws.untransported (laws image) (vertex image.source) (vertex image.target) image.term)
  | _ -> refuse "a functor is spread over one arrow"

(** The proof that [around e.left = around e.right], where those are parallel to [outer]. *)
let under c ~outer around e =
  let context = Laws.abstraction (Spelling.hom c.spelling e.left) around in
  Laws.congruence (laws e.left) (laws outer)
    (ends c e.left @ ends c outer @ [ context; spell c e.left; spell c e.right; e.proof ])

(** The same in a setoid, where [apply] is the function of these [arguments], and the one [at] this position changes. *)
let by_instance c ~outer arguments ~at apply spell ~left ~right proof =
  match Store.congruence c.store ~result:outer arguments ~at apply with
  | Some law -> Template.use law (List.mapi (fun i f -> if i = at then left else spell f) arguments @ [ right; proof ])
  | None ->
      let head = fst (Compat.decompose_app (sigma c.store) (apply (List.map (fun (f : term) -> f.term) arguments))) in
      CErrors.user_err
        Pp.(
          strbrk "This step rewrites an argument of "
          ++ Printer.pr_leconstr_env c.store.setting.env (sigma c.store) head
          ++ strbrk ", and no instance of Proper says that it respects the equality.")

let operand c ~build ~before ~after ~apply e =
  let outer = build e.left in
  let around (writer : Spelling.writer) x =
    apply writer (List.map writer.of_arrow before @ (x :: List.map writer.of_arrow after))
  in
  let proof, frame =
    if Laws.can_rewrite_arguments (laws outer) then
      let around = around (Spelling.writer c.spelling) in
      (under c ~outer around e, { outer; around; law = None })
    else
      let law =
        by_instance c ~outer (before @ (e.left :: after)) ~at:(List.length before) (apply Spelling.as_written)
      in
      ( law (spell c) ~left:(spell c e.left) ~right:(spell c e.right) e.proof,
        { outer; around = around Spelling.as_written; law = Some (law Spelling.as_written.of_arrow) } )
  in
  { (proved outer (build e.right) proof) with frames = [ frame ] }

let varying_congruence c varying (from : view) (into : view) given =
  let sides = List.map2 (fun (_, f) (_, g) -> (f, g)) from.args into.args
  and reason = "an argument is not the operator's" in
  let checked (f, g) given =
    if Option.is_empty given then expect c reason f g;
    Option.map (fun e -> proof_of c reason e (f, g)) given
  in
  let prove proofs =
    let argument proofs (((f : term), g), given) =
      let proof, rest = if Option.has_some given then (Some (List.hd proofs), List.tl proofs) else (None, proofs) in
      let ends = (Spelling.vertex c.spelling f.source, Spelling.vertex c.spelling f.target) in
      (rest, { Varying.fibres = Option.get (Laws.fibres (laws f)); ends; before = spell c f; after = spell c g; proof })
    in
    Varying.congruence c.store.setting (sigma c.store) varying from.spelling
      (snd (CList.fold_left_map argument proofs (List.combine sides given)))
  in
  let proofs = List.filter_map Fun.id (List.map2 checked sides given) in
  { (proved from.arrow into.arrow (prove proofs)) with reprove = Some prove }

let fixed_congruence c (from : view) (into : view) given =
  let sigma = sigma c.store in
  let head, written = Compat.decompose_app sigma (Pair.upstairs sigma from.spelling) in
  (* The two views may spell their operator differently, so only the first one's positions hold. *)
  let pairs = List.map2 (fun (at, f) (_, g) -> (at, f, g)) from.args into.args in
  let domains = lazy (Shape.arguments c.store.setting sigma from.spelling) in
  let is_in_fibre (at, f, _) =
    Option.has_some (Laws.fibres (laws f)) && Shape.is_fibre (List.assoc at (Lazy.force domains))
  in
  let argument spell pair f =
    match Laws.fibres (laws f) with
    | Some fibres when is_in_fibre pair ->
        snd (Total.arrow_parts (Fibrewise.total fibres) f.source.value f.target.value f.term)
    | _ -> spell f
  in
  (* The arguments before this one have been rewritten already, and those after it have not. *)
  let around spell index x =
    let values = Array.copy written in
    let fill i ((at, _, g) as pair) =
      if i <= index then values.(at) <- (if i = index then x else argument spell pair g)
    in
    List.iteri fill pairs;
    Pair.with_upstairs sigma from.spelling (mkApp (head, values))
  in
  let in_setoid index =
    let apply values =
      let given = List.combine (List.map fst from.args) values in
      mkApp (head, Array.mapi (fun at term -> Option.default term (List.assoc_opt at given)) written)
    in
    if Laws.can_rewrite_arguments (laws from.arrow) then None
    else
      Some
        (by_instance c ~outer:from.arrow
           (List.mapi (fun i (_, f, g) -> if i < index then g else f) pairs)
           ~at:index apply)
  in
  let one so_far (index, ((_, f, g) as pair)) e =
    let around = around (spell c) index in
    let in_fibre () =
      let vertex = Spelling.vertex c.spelling and into = Spelling.hom c.spelling from.arrow in
      Fibrewise.congruence
        (Option.get (Laws.fibres (laws f)))
        ~a:(vertex f.source) ~b:(vertex f.target) ~into around (spell c f) (spell c g) e
    in
    let proof =
      if is_in_fibre pair then in_fibre ()
      else
        match in_setoid index with
        | Some law -> law (spell c) ~left:(spell c f) ~right:(spell c g) e
        | None -> under c ~outer:from.arrow around (proved f g e)
    in
    let after earlier =
      let sides = List.map (fun side -> around (argument (spell c) pair side)) [ f; g ] in
      Laws.law (laws from.arrow) Transitivity (ends c from.arrow @ (from.spelling :: sides) @ [ earlier; proof ])
    in
    Some (Option.cata after proof so_far)
  in
  let changed index (((_, f, g) as pair), given) =
    let reason = "an argument is not the operator's" in
    if Option.is_empty given then expect c reason f g;
    Option.map (fun e -> ((index, pair), proof_of c reason e (f, g))) given
  in
  let changes, proofs = List.split (List.filter_map Fun.id (List.mapi changed (List.combine pairs given))) in
  let prove proofs =
    match CList.fold_left2 one None changes proofs with Some p -> p | None -> reflexivity c from.arrow
  in
  let e = proved from.arrow into.arrow (prove proofs) in
  (* The steps of a proof about displayed arrows change their base, so they cannot be put in the argument one by one. *)
  if List.exists is_in_fibre pairs then { e with reprove = Some prove }
  else
    let frame index _ =
      let spell = Spelling.as_written.of_arrow in
      { outer = from.arrow; around = around spell index; law = Option.map (fun law -> law spell) (in_setoid index) }
    in
    { e with frames = List.mapi frame pairs }

let congruence c (from : view) (into : view) given =
  if Option.is_empty from.operator || from.operator <> into.operator || not (CList.same_length given from.args) then
    refuse "two operators differ";
  match Varying.find c.store.setting (sigma c.store) from.spelling with
  | Some varying -> varying_congruence c varying from into given
  | None -> fixed_congruence c from into given
