open EConstr
open Store

type proof = { sigma : Evd.evar_map; term : constr; goals : Evar.t list }
type step = { left : Store.term; right : Store.term; proof : constr }

let refuse reason = CErrors.user_err (Pp.str ("The diagram engine's proof is wrong: " ^ reason ^ "."))
let int name json = Json.to_int (Json.field name json)
let kind_of json = Json.to_string (Json.field "kind" json)

(** In a proof of no more steps than this, an object or arrow is not repeated enough to be worth a name. *)
let few_steps = 4

let references json =
  let field name = Json.field name json in
  match kind_of json with
  | "fact" -> Json.to_list Json.to_int (field "premises")
  | "congruence" -> List.filter_map Fun.id (Json.to_list (Json.to_option Json.to_int) (field "args"))
  | "symmetry" | "prefix" | "suffix" -> [ int "of" json ]
  | "transitivity" -> [ int "first" json; int "second" json ]
  | _ -> []

let rec replace sigma hole value term =
  match kind sigma term with
  (* The other premises' holes are not in [sigma], without which newer Coqs cannot look inside them. *)
  | Evar (evar, _) -> if Evar.equal evar hole then value else term
  | _ -> map sigma (replace sigma hole value) term

let assemble store facts ~share ~goal json =
  let { Shape.env; _ } = store.world in
  let all = Json.to_list Fun.id (Json.field "steps" json) in
  let uses = Hashtbl.create 64 in
  List.iter (fun step -> List.iter (fun id -> Hashtbl.add uses id ()) (references step)) all;
  (* A premise that other terms may mention is filled in place, where no local definition is in scope. *)
  let in_place (premise : Facts.premise) = Option.cata (Evd.mem (sigma store)) false premise.hole in
  let may_share =
    share
    && not
         (List.exists
            (fun step -> kind_of step = "fact" && List.exists in_place (Facts.get facts (int "fact" step)).premises)
            all)
  in
  let sharing = Sharing.make () and goals = ref [] in
  let extra = Numbered.make "term of the certificate" and steps = Numbered.make "step" in
  let term json =
    match Json.to_int json with id when id >= 0 -> Numbered.get store.terms id | id -> Numbered.get extra (-1 - id)
  in
  let laws (term : Store.term) = term.source.category.laws in
  let spelling = Spelling.make (if may_share && List.length all > few_steps then Some sharing else None) in
  let vertex = Spelling.vertex spelling and ends = Spelling.ends spelling and spell = Spelling.arrow spelling in
  let statement left right = Laws.equation (laws left) (ends left @ [ spell left; spell right ]) in
  let expect what found wanted = if found != wanted && refresh store found != refresh store wanted then refuse what in
  let proves what step (left, right) =
    expect what step.left left;
    expect what step.right right;
    step.proof
  in
  let reflexivity term = Laws.law (laws term) Reflexivity (ends term @ [ spell term ]) in
  let transitivity left f g h e e' = Laws.law (laws left) Transitivity (ends left @ [ f; g; h; e; e' ]) in
  let by_fact (fact : Facts.fact) given =
    if not (CList.same_length given fact.premises) then refuse "a lemma has the wrong number of premises";
    let proofs =
      List.map2
        (fun step (premise : Facts.premise) -> proves "a premise is not the lemma's" step premise.sides)
        given fact.premises
    in
    let supply proof (premise : Facts.premise) value =
      let hole = Option.get premise.hole and sigma = sigma store in
      if not (in_place premise) then replace sigma hole value proof
      else if Evd.is_defined sigma hole then proof
      else if Evar.Set.mem hole (Evarutil.undefined_evars_of_term sigma value) then
        refuse "a premise is proved from itself"
      else (
        ignore (Snapshots.save store.snapshots (Evd.define hole value sigma));
        proof)
    in
    match (fact.proof, fact.premises) with
    | Term proof, _ -> CList.fold_left2 supply proof fact.premises proofs
    | Image functor_, premises ->
        let f, g = (List.hd premises).sides in
        Laws.preserves_equation functor_.map (ends f @ [ spell f; spell g ] @ proofs)
  in
  let rec by_spreading (image : Store.term) =
    match image.node with
    | Image { functor_; argument; spread = Some _ } ->
        (match argument.node with
        | Identity -> Laws.preserves_identity functor_.map (vertex argument.source)
        | Composite (f, g) ->
            Laws.preserves_composition functor_.map
              [ vertex f.source; vertex f.target; vertex g.target; spell f; spell g ]
        | _ ->
            let inner = by_spreading argument in
            Laws.preserves_equation functor_.map (ends argument @ [ spell argument; spell inner.right; inner.proof ]))
        |> fun proof ->
        {
          left = image;
          right = (match image.node with Image { spread = Some spread; _ } -> spread | _ -> image);
          proof;
        }
    | _ -> refuse "a functor is spread over one arrow"
  in
  let by_congruence (from : view) (into : view) given =
    if Option.is_empty from.operator || from.operator <> into.operator || not (CList.same_length given from.args) then
      refuse "two operators differ";
    let head, values = Compat.decompose_app (sigma store) from.spelling in
    let values = Array.copy values in
    let with_argument at value = mkApp (head, Array.mapi (fun i old -> if i = at then value else old) values) in
    let one so_far ((at, f), (_, g)) step =
      let what = "an argument is not the operator's" in
      match step with
      | None ->
          expect what f g;
          so_far
      | Some step ->
          let e = proves what step (f, g) and before = mkApp (head, Array.copy values) in
          let operator =
            Compat.lambda (Name (Names.Id.of_string "x"), Spelling.hom spelling f, with_argument at (mkRel 1))
          in
          let proof =
            Laws.congruence (laws f) (laws from.arrow) (ends f @ ends from.arrow @ [ operator; spell f; spell g; e ])
          in
          values.(at) <- spell g;
          Some
            (Option.cata
               (fun earlier ->
                 transitivity from.arrow from.spelling before (mkApp (head, Array.copy values)) earlier proof)
               proof so_far)
    in
    match CList.fold_left2 one None (List.combine from.args into.args) given with
    | Some proof -> proof
    | None -> reflexivity from.arrow
  in
  let read json =
    let field name = Json.field name json in
    let term name = term (field name) and earlier json = Numbered.get steps (Json.to_int json) in
    let law which like values = Laws.law (laws like) which values in
    let objects = List.map (fun (term : Store.term) -> vertex term.target) in
    match kind_of json with
    | "fact" ->
        let fact = Facts.get facts (int "fact" json) in
        { left = fact.left; right = fact.right; proof = by_fact fact (Json.to_list earlier (field "premises")) }
    | "goal" ->
        let left, right = (term "left", term "right") in
        expect "a goal's sides are not parallel" (identity store left.source) (identity store right.source);
        expect "a goal's sides are not parallel" (identity store left.target) (identity store right.target);
        let typ = Laws.equation (laws left) [ left.source.value; left.target.value; left.term; right.term ] in
        let sigma, proof = Evarutil.new_evar ~typeclass_candidate:false env (sigma store) typ in
        ignore (Snapshots.save store.snapshots sigma);
        goals := (int "rank" json, fst (destEvar sigma proof)) :: !goals;
        { left; right; proof }
    | "conversion" ->
        let left, right = (term "left", term "right") in
        if left != right && not (Snapshots.convertible ~patient:true store.snapshots left.term right.term) then
          refuse "two terms do not convert";
        { left; right; proof = reflexivity left }
    | "symmetry" ->
        let { left; right; proof } = earlier (field "of") in
        { left = right; right = left; proof = law Symmetry left (ends left @ [ spell left; spell right; proof ]) }
    | "transitivity" ->
        let first, second = (earlier (field "first"), earlier (field "second")) in
        expect "two steps do not meet" first.right second.left;
        {
          first with
          right = second.right;
          proof =
            transitivity first.left (spell first.left) (spell first.right) (spell second.right) first.proof second.proof;
        }
    | "prefix" ->
        let f, { left; right; proof } = (term "before", earlier (field "of")) in
        let proof =
          law Prefix f ((vertex f.source :: objects [ f; left ]) @ [ spell f; spell left; spell right; proof ])
        in
        { left = composite store f left; right = composite store f right; proof }
    | "suffix" ->
        let g, { left; right; proof } = (term "after", earlier (field "of")) in
        let proof =
          law Suffix g ((vertex left.source :: objects [ left; g ]) @ [ spell left; spell right; spell g; proof ])
        in
        { left = composite store left g; right = composite store right g; proof }
    | "associativity" ->
        let f, g, h = (term "f", term "g", term "h") in
        let proof = law Associativity f ((vertex f.source :: objects [ f; g; h ]) @ List.map spell [ f; g; h ]) in
        { left = composite store f (composite store g h); right = composite store (composite store f g) h; proof }
    | "leftIdentity" ->
        let f = term "of" in
        {
          left = composite store (identity store f.source) f;
          right = f;
          proof = law Left_identity f (ends f @ [ spell f ]);
        }
    | "rightIdentity" ->
        let f = term "of" in
        {
          left = composite store f (identity store f.target);
          right = f;
          proof = law Right_identity f (ends f @ [ spell f ]);
        }
    | "spread" -> by_spreading (term "image")
    | "congruence" ->
        let from, into = (Numbered.get store.views (int "from" json), Numbered.get store.views (int "to" json)) in
        {
          left = from.arrow;
          right = into.arrow;
          proof = by_congruence from into (Json.to_list (Json.to_option earlier) (field "args"));
        }
    | other -> raise (Json.Malformed ("there is no step " ^ other))
  in
  let own_term json =
    match json with
    | `List _ -> (fun (f, g) -> composite store f g) (Json.to_pair term json)
    | _ -> identity store (Numbered.get store.objects (int "identity" json))
  in
  List.iter
    (fun json ->
      let made = own_term json in
      ignore (Numbered.add extra (fun _ -> made)))
    (Json.to_list Fun.id (Json.field "terms" json));
  let add id json =
    let step = read json in
    let shared = may_share && CList.length (Hashtbl.find_all uses id) > 1 in
    ignore
      (Numbered.add steps (fun _ ->
           if shared then { step with proof = Sharing.share sharing step.proof (statement step.left step.right) }
           else step))
  in
  List.iteri add all;
  let proof = proves "it ends in another equation than the goal" (Numbered.get steps (int "root" json)) goal in
  ( {
      sigma = sigma store;
      term = Sharing.close sharing proof;
      goals = List.map snd (List.stable_sort compare (List.rev !goals));
    },
    steps )

let build store facts ~goal json = fst (assemble store facts ~share:true ~goal json)

let steps store facts ~goal json =
  let proof, steps = assemble store facts ~share:false ~goal json in
  (proof, Numbered.all steps)
