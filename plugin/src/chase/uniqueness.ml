open EConstr

type candidate = { sigma : Evd.evar_map; arrow : constr; laws : Generic.field list; is_central : constr }

(** A new arrow with its equations, and the proof that it is the arrow of the centre. *)
let candidate (store : Store.t) sigma contraction carrier =
  let setting = store.setting in
  let generic = Generic.make ~laws:`Split setting sigma carrier in
  let sigma = generic.sigma and proof = mkApp (contraction, [| generic.term |]) in
  match (generic.tree, Generic.arrows setting generic) with
  | Field _, [ (arrow, _) ] -> Some { sigma; arrow = arrow.term; laws = []; is_central = proof }
  | Record (Field first :: _), [ (arrow, _) ] when first == arrow -> (
      let ind, _ = destInd sigma (fst (Compat.decompose_app sigma (Shape.reduce setting sigma carrier))) in
      match Compat.fields setting.env ind (mkRel 1) with
      | Some (field :: _) ->
          let project = Compat.lambda (Name (Names.Id.of_string "t"), carrier, field) in
          Option.map
            (fun (sigma, is_central) ->
              { sigma; arrow = arrow.term; laws = List.tl (Generic.fields generic); is_central })
            (Congruence.apply store sigma project proof)
      | _ -> None)
  | _ -> None

(** Where a law says what a quantified arrow is, as [t · p = h] does, it defines that arrow, which no match would find. *)
let define_cone (store : Store.t) ~but sigma (law : Generic.field) =
  let setting = store.setting in
  let is_open side =
    match kind sigma side with
    | Evar (evar, _) -> Snapshots.is_new store.snapshots evar && not (eq_constr sigma side but)
    | _ -> false
  in
  match Shape.equation setting sigma (Generic.type_of setting.env sigma law) with
  | Some { left; right; within = Some ({ lifted = None; _ } as hom) } when is_open left <> is_open right ->
      let variable, value = if is_open left then (left, right) else (right, left) in
      let evar = fst (destEvar sigma variable) in
      if Termops.occur_evar sigma evar value then sigma
      else
        let same = Laws.law (Store.category store hom).laws Reflexivity [ hom.source; hom.target; value ] in
        Evd.define law.evar same (Evd.define evar value sigma)
  | _ -> sigma

let of_contraction (store : Store.t) sigma contraction carrier centre =
  let setting = store.setting in
  let ( let* ) option f = Option.cata f [] option in
  let* f = candidate store sigma contraction carrier in
  let* hom = Shape.hom_of setting f.sigma f.arrow in
  (* The laws of a displayed category are about pairs, which these arrows are not. *)
  if Option.has_some hom.lifted || not (Evar.Set.is_empty (Snapshots.new_evars store.snapshots f.sigma hom.family)) then
    []
  else
    let laws = (Store.category store hom).laws and ends = [ hom.source; hom.target ] in
    let* g = candidate store f.sigma contraction carrier in
    let head, args = Compat.decompose_app sigma centre in
    let is_pair = (not (CList.is_empty f.laws)) && isConstruct sigma head in
    let middle =
      if is_pair then args.(Inductiveops.inductive_nparams setting.env (fst (fst (destConstruct sigma head))))
      else
        let stated = Retyping.get_type_of setting.env f.sigma f.is_central in
        Reductionops.whd_beta setting.env f.sigma (Option.get (Shape.equation setting f.sigma stated)).right
    in
    let back = Laws.law laws Symmetry (ends @ [ g.arrow; middle; g.is_central ]) in
    let both = Laws.law laws Transitivity (ends @ [ f.arrow; middle; g.arrow; f.is_central; back ]) in
    let central = mkCast (f.is_central, DEFAULTcast, Laws.equation laws (ends @ [ f.arrow; middle ])) in
    (List.fold_left (define_cone store ~but:g.arrow) g.sigma g.laws, both)
    :: (if is_pair then [ (f.sigma, central) ] else [])

let of_conclusion (store : Store.t) sigma (proof, ({ left; right; _ } : Shape.equation)) =
  match (kind sigma proof, kind sigma left) with
  | App (head, args), Evar (evar, _)
    when Snapshots.is_new store.snapshots evar
         && eq_constr sigma (CArray.last args) left
         && not (Termops.occur_evar sigma evar right) -> (
      let carrier = Reductionops.nf_beta store.setting.env sigma (Compat.evar_type sigma evar) in
      let contraction = mkApp (head, Array.sub args 0 (Array.length args - 1)) in
      try
        if Generic.first_field store.setting sigma carrier = `Arrow then
          of_contraction store sigma contraction carrier right
        else []
      with error when Compat.is_failure error -> [])
  | _ -> []
