open EConstr

let open_parts ({ setting; snapshots; _ } : Store.t) sigma proof =
  let evars = Telescope.evars snapshots sigma [ proof ] in
  match Telescope.premises setting sigma (Evar.Set.elements evars) with
  | [] -> ([], evars)
  | premises ->
      let types = List.map (Compat.evar_type sigma) (Evar.Set.elements evars) in
      let needed = Telescope.evars snapshots sigma (Retyping.get_type_of setting.env sigma proof :: types) in
      let premises = List.filter (fun (evar, _) -> not (Evar.Set.mem evar needed)) premises in
      (premises, List.fold_left (fun evars (evar, _) -> Evar.Set.remove evar evars) evars premises)

let few states = List.filteri (fun i _ -> i < Limits.completions) states

(** A structure coerces to the proof of its laws, as a rule. *)
let coercions_to heads =
  let gives (coercion : Coercionops.coe_info_typ) =
    match coercion.coe_target with
    | CL_CONST c when List.mem (Symbol.of_reference (ConstRef c)) heads -> Some coercion.coe_value
    | _ -> None
  in
  List.filter_map gives (Coercionops.coercions ())

type parts = (Symbol.t list * Names.GlobRef.t) list Lazy.t

let parts ({ setting; _ } as store : Store.t) witnesses =
  let heads reference =
    let sigma, term = Evd.fresh_global setting.env (Store.sigma store) reference in
    (List.filter_map (fun (sigma, _, typ) -> Symbol.of_term sigma typ) (Telescope.parts setting sigma term), reference)
  in
  let variable declaration = Names.GlobRef.VarRef (Context.Named.Declaration.get_id declaration) in
  lazy (List.map heads (List.map variable (Hypotheses.usable setting.env) @ witnesses))

(** The ways to fill one evar. *)
let fillings (({ setting; snapshots; _ } : Store.t) as store) ?parts ~witnesses sigma evar =
  let env = setting.env and head = Symbol.of_term sigma in
  let wanted = Evarutil.nf_evar sigma (Compat.evar_type sigma evar) in
  let is_object (c : Store.category) = head (Laws.object_type c.laws) = head wanted in
  let heads = List.filter_map head (wanted :: Option.List.cons (Reduce.step env sigma wanted) []) in
  let promising typ = Option.cata (fun symbol -> List.mem symbol heads) false (head typ) in
  let fill candidate =
    Fuel.attempt (Limits.side_condition_fuel ~extended:(Option.has_some parts)) @@ fun () ->
    let sigma, term, typ = candidate () in
    let sigma = Snapshots.solve_constraints snapshots env (Snapshots.unify snapshots env sigma typ wanted) in
    if Evd.is_undefined sigma evar then Evd.define evar term sigma else sigma
  in
  let rec applied sigma term typ =
    match kind sigma typ with
    | Prod (_, domain, rest) ->
        let sigma, evar = Evarutil.new_evar env sigma domain in
        applied sigma (mkApp (term, [| evar |])) (Vars.subst1 evar rest)
    | _ -> (sigma, term, typ)
  in
  let by_hypothesis declaration =
    let typ = Context.Named.Declaration.get_type declaration in
    let variable = mkVar (Context.Named.Declaration.get_id declaration) in
    if promising (Witnesses.conclusion sigma typ) then fill (fun () -> applied sigma variable typ) else None
  in
  let by_witness reference =
    let sigma, term = Evd.fresh_global env sigma reference in
    let typ = Retyping.get_type_of env sigma term in
    if promising (Witnesses.conclusion sigma typ) then fill (fun () -> applied sigma term typ) else None
  in
  let by_part (offered, reference) =
    if not (List.exists (fun symbol -> List.mem symbol offered) heads) then []
    else
      let sigma, term = Evd.fresh_global env sigma reference in
      let promises (sigma, _, typ) =
        Option.cata (fun symbol -> List.mem symbol heads) false (Symbol.of_term sigma typ)
      in
      List.filter_map (fun part -> fill (fun () -> part)) (List.filter promises (Telescope.parts setting sigma term))
  in
  if heads = [] || Option.has_some (Shape.hom setting sigma wanted) || List.exists is_object (Store.categories store)
  then []
  else
    match parts with
    | Some (lazy parts) -> few (List.concat_map by_part parts @ List.filter_map by_witness (coercions_to heads))
    | None ->
        few
          (List.filter_map by_hypothesis (Hypotheses.usable env)
          @ List.filter_map by_witness (witnesses @ coercions_to heads))

let rec named_by_premises store sigma proof =
  let { Store.setting; snapshots; _ } = store in
  let premises = Telescope.premises setting sigma (Evar.Set.elements (Telescope.evars snapshots sigma [ proof ])) in
  let is_closed term = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term) in
  let defines (variable, value) = isEvar sigma variable && (not (is_closed variable)) && is_closed value in
  match
    List.find_opt defines
      (List.concat_map (fun (_, ({ left; right; _ } : Shape.equation)) -> [ (right, left); (left, right) ]) premises)
  with
  | Some (variable, value) -> named_by_premises store (Snapshots.unify snapshots setting.env sigma value variable) proof
  | None -> sigma

let complete store ?parts ~witnesses sigma proof =
  let rec from count sigma =
    let premises, evars = open_parts store sigma proof in
    (* Two displayed arrows can be compared only over one base arrow, so a uniqueness lemma names what both composites are. *)
    let is_named evar =
      let stands_for side = isEvar sigma side && Evar.equal (fst (destEvar sigma side)) evar in
      let names (_, ({ left; right; within } : Shape.equation)) =
        Option.cata Shape.is_fibre false within && (stands_for left || stands_for right)
      in
      List.exists names premises
    in
    (* The last evar is the one whose type says most about the others. *)
    let rec last_fillable = function
      | [] -> []
      | evar :: earlier when is_named evar -> (
          match Fuel.attempt Limits.unification_fuel (fun () -> named_by_premises store sigma proof) with
          | Some named when Evd.is_defined named evar -> [ named ]
          | _ -> last_fillable earlier)
      | evar :: earlier when List.mem_assoc evar (Telescope.premises store.setting sigma [ evar ]) -> (
          match fillings store ?parts ~witnesses sigma evar with [] -> last_fillable earlier | found -> found)
      | evar :: _ -> fillings store ?parts ~witnesses sigma evar
    in
    if Evar.Set.is_empty evars then [ (sigma, premises) ]
    else if count = Limits.side_conditions then []
    else few (List.concat_map (from (count + 1)) (last_fillable (List.rev (Evar.Set.elements evars))))
  in
  from 0 sigma

let with_identities (store : Store.t) proof sigma =
  let { Store.setting; snapshots; _ } = store in
  let is_closed sigma term = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term) in
  let fill evar sigma =
    match
      if Evd.is_undefined sigma evar then Shape.hom setting sigma (Evarutil.nf_evar sigma (Compat.evar_type sigma evar))
      else None
    with
    | Some hom when is_closed sigma hom.family && List.exists (is_closed sigma) [ hom.source; hom.target ] ->
        let at = List.find (is_closed sigma) [ hom.source; hom.target ] in
        let identity = Laws.identity (Store.category store hom).laws at in
        let variable = mkEvar (evar, Evd.evar_identity_subst (Evd.find_undefined sigma evar)) in
        Snapshots.unify snapshots setting.env (Snapshots.catch_up snapshots sigma) identity variable
    | _ -> sigma
  in
  Evar.Set.fold fill (Snapshots.new_evars snapshots sigma proof) sigma
