open Names
open EConstr

type result = Arrow | Record
type t = { name : string; sigma : Evd.evar_map; term : constr; result : result }

type subject = { proof : Roles.lemma; head : GlobRef.t; from : int list  (** The lemmas that have led to it. *) }
(** Something that a declared lemma may be about, such as a pullback or a proof that an arrow is epic. *)

type sources = { goal : Goal.t; terms : Roles.lemma list; coerced : Roles.lemma list Lazy.t }

let deepest_record = 6
let fuel = 5000

let type_of (setting : Shape.setting) sigma term =
  Reductionops.nf_beta setting.env sigma (Retyping.get_type_of setting.env sigma term)

let is_among references head = List.exists (GlobRef.CanOrd.equal head) references

let quantified (setting : Shape.setting) ~before sigma term =
  let type_of evar = Reductionops.nf_beta setting.env sigma (Compat.evar_type sigma evar) in
  let rec add found term =
    let visit evar found =
      if Evd.mem before evar || Evar.Set.mem evar found then found else add (Evar.Set.add evar found) (type_of evar)
    in
    Evar.Set.fold visit (Evarutil.undefined_evars_of_term sigma term) found
  in
  List.map (fun evar -> (evar, type_of evar)) (Evar.Set.elements (add Evar.Set.empty term))

let sources ?(also = lazy []) ({ setting; sigma; statement; _ } as goal : Goal.t) named =
  let open Context.Named.Declaration in
  let variables = List.rev (Hypotheses.usable setting.env) in
  let of_variable declaration =
    { Roles.name = Id.to_string (get_id declaration); sigma; term = mkVar (get_id declaration) }
  and of_named ({ name; interpret; _ } : Using.t) =
    let sigma, term = interpret setting.env sigma in
    { Roles.name; sigma; term }
  in
  let coerced =
    lazy
      (let of_type typ = Option.default [] (Fuel.attempt fuel (fun () -> Coerced.sources sigma typ)) in
       let all = List.concat_map of_type ((statement :: List.map get_type variables) @ Lazy.force also) in
       let is_new term = not (isVar sigma term || Termops.occur_existential sigma term) in
       let add found term = if List.exists (eq_constr sigma term) found then found else term :: found in
       List.rev_map (fun term -> { Roles.name = ""; sigma; term }) (List.fold_left add [] (List.filter is_new all)))
  in
  { goal; terms = List.map of_variable variables @ List.map of_named named; coerced }

let rec binder_heads sigma typ =
  match kind sigma typ with
  | Prod (_, domain, rest) -> Operation.reference_at_head sigma domain :: binder_heads sigma rest
  | LetIn (_, value, _, rest) -> binder_heads sigma (Vars.subst1 value rest)
  | _ -> []

(** The last argument of a lemma that is no object, arrow or equation: its position, and the head of its type. *)
let principal (setting : Shape.setting) ({ sigma; term; _ } : Roles.lemma) =
  let of_hom hom =
    let sigma, term = Evd.fresh_global setting.env sigma hom in
    let objects = List.rev (binder_heads sigma (Retyping.get_type_of setting.env sigma term)) in
    hom :: (match objects with Some head :: _ -> [ head ] | _ -> [])
  in
  let of_category ({ hom; equality; _ } : Structure.category) = equality :: Option.cata of_hom [] (Homs.name hom) in
  let ordinary = List.concat_map of_category setting.declared.categories in
  let positions =
    List.mapi (fun at head -> (at, head)) (binder_heads sigma (Retyping.get_type_of setting.env sigma term))
  in
  List.find_map
    (function at, Some head when not (is_among ordinary head) -> Some (at, head) | _ -> None)
    (List.rev positions)

(** Goes through the quantifiers and the records of a proof. It stays out of the records that are [bundled]: the library has
    names for their parts. *)
let read (setting : Shape.setting) ~elements ~bundled ?(is_derived = false) ?(from = []) (root : Roles.lemma) =
  let properties = ref [] and subjects = ref [] in
  let rec walk ~depth ~is_quantified sigma term written =
    let found result = properties := { name = root.name; sigma; term; result } :: !properties in
    let head = Operation.reference_at_head sigma written in
    let is_part = is_derived || depth > 0 in
    Option.iter (fun head -> subjects := { proof = { root with sigma; term }; head; from } :: !subjects) head;
    if Option.has_some (Shape.hom setting sigma written) then found Arrow
    else
      match Goal.form setting sigma written with
      | Equation { within = Some _; _ } -> if if is_quantified then elements else is_part then found Record
      | Equation _ -> ()
      | Product when (not elements) && Goal.is_law setting sigma written ->
          if is_part && not is_quantified then found Record
      | Product ->
          let _, domain, rest = destProd sigma (Shape.reduce setting sigma written) in
          let sigma, evar = Compat.new_evar setting.env sigma domain in
          let rest = Reductionops.whd_beta setting.env sigma (Vars.subst1 evar rest) in
          walk ~depth ~is_quantified:true sigma
            (Reductionops.whd_beta setting.env sigma (mkApp (term, [| evar |])))
            rest
      | Record _ when depth = deepest_record || Option.cata (is_among bundled) false head -> ()
      | Record _ -> (
          match Generic.first_field setting sigma written with
          | `Structure -> ()
          | `Arrow when is_quantified -> found Record
          | `Object when is_quantified && elements -> found Record
          | _ ->
              let part term = walk ~depth:(depth + 1) ~is_quantified sigma term (type_of setting sigma term) in
              List.iter part (Telescope.components setting sigma term (Shape.reduce setting sigma written)))
      | Other ->
          if
            Option.has_some (Truncation.contents setting sigma written)
            && Generic.first_field setting sigma written = `Arrow
          then found Record
  in
  (try walk ~depth:0 ~is_quantified:false root.sigma root.term (type_of setting root.sigma root.term)
   with error when Compat.is_failure error -> ());
  (List.rev !properties, List.rev !subjects)

let is_coerced source target =
  match (source, target) with
  | GlobRef.ConstRef source, GlobRef.ConstRef target -> (
      match Coercionops.lookup_path_between_class (CL_CONST source, CL_CONST target) with
      | _ -> true
      | exception Not_found -> false)
  | _ -> false

(** The lemma with its arguments up to the principal one, which is the subject. *)
let applied (setting : Shape.setting) ~before (lemma : Roles.lemma) (position, head) subject =
  if not (GlobRef.CanOrd.equal head subject.head || is_coerced subject.head head) then None
  else
    let env = setting.env and snapshots = Snapshots.start setting.env before in
    let sigma = Evd.merge_universe_context subject.proof.sigma (Compat.universes lemma.sigma) in
    let sigma, _, _, evars = Generic.saturate ~typeclass_candidate:true env sigma lemma.term in
    let leading = CList.firstn position evars and wanted = Retyping.get_type_of env sigma (List.nth evars position) in
    Option.flatten @@ Fuel.attempt fuel
    @@ fun () ->
    let given =
      if GlobRef.CanOrd.equal head subject.head then
        Some (Snapshots.unify snapshots env sigma (type_of setting sigma subject.proof.term) wanted, subject.proof.term)
      else Coerced.to_type env snapshots sigma subject.proof.term wanted
    in
    Option.map
      (fun (sigma, value) ->
        let sigma = Snapshots.find_instances snapshots env (Snapshots.solve_constraints snapshots env sigma) in
        let term = Reductionops.whd_beta env sigma (applist (lemma.term, leading @ [ value ])) in
        { lemma with sigma; term = Evarutil.nf_evar sigma term })
      given

let distinct (lemmas : (Roles.lemma * 'a) list) =
  let same (a : Roles.lemma) (b : Roles.lemma) =
    Constr.eq_constr_nounivs (Unsafe.to_constr a.term) (Unsafe.to_constr b.term)
  in
  let add found (lemma, more) =
    if List.exists (fun (other, _) -> same lemma other) found then found else (lemma, more) :: found
  in
  List.rev (List.fold_left add [] lemmas)

let with_principals setting lemmas =
  List.filter_map (fun lemma -> Option.map (fun principal -> (lemma, principal)) (principal setting lemma)) lemmas

let heads lemmas = List.map (fun (_, (_, head)) -> head) lemmas

let maps ({ setting; sigma; _ } : Goal.t) =
  List.map
    (fun (f : Structure.functor_) -> Roles.of_reference setting.env sigma f.map.reference)
    setting.declared.functors

let role_lemmas ({ setting; sigma; _ } : Goal.t) role = with_principals setting (Roles.lemmas setting.env sigma role)

let in_sight { goal = { setting; _ }; terms; coerced } ~elements ~bundled =
  let properties, subjects = List.split (List.map (read setting ~elements ~bundled) terms) in
  let subject ({ sigma; term; _ } as proof : Roles.lemma) =
    Option.map (fun head -> { proof; head; from = [] }) (Operation.reference_at_head sigma (type_of setting sigma term))
  in
  (List.concat properties, lazy (List.concat subjects @ List.filter_map subject (Lazy.force coerced)))

let stated sources = fst (in_sight sources ~elements:false ~bundled:(heads (role_lemmas sources.goal Construction)))

let declared ({ goal; _ } as sources) role =
  let { Goal.setting; sigma = before; _ } = goal and own = role_lemmas goal role in
  let subjects = lazy (Lazy.force (snd (in_sight sources ~elements:false ~bundled:(heads own)))) in
  let of_lemma (lemma, principal) =
    let instances = List.filter_map (applied setting ~before lemma principal) (Lazy.force subjects) in
    let properties (lemma, ()) = fst (read setting ~elements:false ~bundled:[] ~is_derived:true lemma) in
    List.concat_map properties (distinct (List.map (fun lemma -> (lemma, ())) instances))
  in
  List.concat_map of_lemma (own @ if role = Construction then with_principals setting (maps goal) else [])

let of_elements ({ goal; _ } as sources) =
  let { Goal.setting; sigma = before; _ } = goal and lemmas = role_lemmas goal Element in
  let bundled = heads lemmas in
  let rec consequences subjects =
    let by number (lemma, principal) =
      let at subject =
        if List.mem number subject.from then None
        else Option.map (fun found -> (found, number :: subject.from)) (applied setting ~before lemma principal subject)
      in
      (* A bundle that is made of a bundle's own proof has nothing new. *)
      let is_new (({ sigma; term; _ } : Roles.lemma), from) =
        let typ = type_of setting sigma term in
        let is_bundle = Option.cata (is_among bundled) false (Operation.reference_at_head sigma typ) in
        match Goal.form setting sigma typ with Record _ when is_bundle -> List.length from = 1 | _ -> true
      in
      distinct (List.filter is_new (List.filter_map at subjects))
    in
    let of_lemma (lemma, from) = read setting ~elements:true ~bundled ~is_derived:true ~from lemma in
    match List.split (List.map of_lemma (List.concat (List.mapi by lemmas))) with
    | [], _ -> []
    | properties, subjects -> List.concat properties @ consequences (List.concat subjects)
  in
  let properties, subjects = in_sight sources ~elements:true ~bundled in
  properties @ consequences (Lazy.force subjects)

let of_proof (setting : Shape.setting) ?role sigma term =
  let proof = { Roles.name = ""; sigma; term } and read lemma = read setting ~elements:true ~bundled:[] lemma in
  match (role, snd (read proof)) with
  | Some role, subject :: _ ->
      let by (lemma, principal) = applied setting ~before:sigma lemma principal subject in
      let lemmas = with_principals setting (Roles.lemmas setting.env sigma role) in
      List.concat_map (fun lemma -> fst (read lemma)) (List.filter_map by lemmas)
  | _ -> fst (read proof)

let composite (setting : Shape.setting) before first second =
  let env = setting.env and snapshots = Snapshots.start setting.env before in
  let by ({ sigma; term; _ } : Roles.lemma) =
    let sigma, term, _, evars = Generic.saturate env sigma term in
    let give sigma evar proof =
      let sigma = Snapshots.unify snapshots env sigma (type_of setting sigma proof) (type_of setting sigma evar) in
      Evd.define (fst (destEvar sigma evar)) proof sigma
    in
    Fuel.attempt fuel @@ fun () ->
    let sigma = List.fold_left2 give sigma (CList.lastn 2 evars) [ first; second ] in
    (sigma, Evarutil.nf_evar sigma term)
  in
  List.find_map by (Roles.lemmas env before Composite)
