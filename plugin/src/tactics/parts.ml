open Names
open EConstr
module Declaration = Context.Named.Declaration

type t = { goal : Goal.t; statement : types; names : (Id.t * Id.t) list }

(** Takes pairs of an old name and a new one. *)
let rename sigma pairs term =
  match List.filter (fun (old, id) -> not (Id.equal old id)) pairs with
  | [] -> term
  | pairs -> Vars.substl (List.map (fun (_, id) -> mkVar id) pairs) (Compat.abstract sigma (List.map fst pairs) term)

let swapped pairs = List.map (fun (a, b) -> (b, a)) pairs
let ids env = List.map Declaration.get_id (named_context env)

let join (goals : Goal.t list) =
  (* [known] has each declaration of the joint context, with the name that it came under. *)
  let add (goal : Goal.t) own (env, known, names) =
    let id = Declaration.get_id own and sigma = goal.sigma in
    let declaration = Declaration.map_constr (rename sigma (swapped names)) own in
    let is_same (first_name, other) =
      Id.equal first_name id
      && eq_constr sigma (Declaration.get_type other) (Declaration.get_type declaration)
      && Option.equal (eq_constr sigma) (Declaration.get_value other) (Declaration.get_value declaration)
    in
    match List.find_opt is_same known with
    | Some (_, other) -> (env, known, (Declaration.get_id other, id) :: names)
    | None ->
        let joint = Namegen.next_ident_away id (Id.Set.of_list (ids env)) in
        let declaration = Declaration.set_id joint declaration in
        (Compat.push_named declaration env, (id, declaration) :: known, (joint, id) :: names)
  in
  let part (env, known) (goal : Goal.t) =
    let env, known, names = List.fold_right (add goal) (named_context goal.setting.env) (env, known, []) in
    ((env, known), { goal; names; statement = rename goal.sigma (swapped names) goal.statement })
  in
  let first = (List.hd goals).setting.env in
  let known = List.map (fun declaration -> (Declaration.get_id declaration, declaration)) (named_context first) in
  let (env, _), parts = CList.fold_left_map part (first, known) goals in
  (env, parts)

let foreign env t = List.filter (fun id -> not (List.mem_assoc id t.names)) (ids env)

let without foreign env sigma statement =
  let is_foreign id = List.mem (Id.to_string id) foreign in
  if
    CList.is_empty foreign
    || Termops.occur_existential sigma statement
    || Id.Set.exists is_foreign (Termops.collect_vars sigma statement)
  then env
  else
    let own = List.filter (fun declaration -> not (is_foreign (Declaration.get_id declaration))) (named_context env) in
    List.fold_right Compat.push_named own (Environ.reset_context env)

let restrict env t ~number ~is_done (proof : Certificate.proof) : Certificate.proof =
  let own sigma term =
    let term = Evarutil.nf_evar sigma term in
    let used = Termops.collect_vars sigma term in
    match List.find_opt (fun id -> Id.Set.mem id used) (foreign env t) with
    | None -> rename sigma t.names term
    | Some id ->
        let message = Printf.sprintf "Goal-%d uses %s, which belongs to another part of the goal." in
        CErrors.user_err (Pp.str (message number (Id.to_string id)))
  in
  let moved = ref [] in
  (* A goal's statement may mention later ones, which must be moved first. *)
  let rec move sigma evar =
    if is_done evar || List.mem evar (List.map snd !moved) || not (Evd.is_undefined sigma evar) then sigma
    else
      let statement = Compat.evar_type sigma evar in
      let sigma = List.fold_left move sigma (Evar.Set.elements (Evarutil.undefined_evars_of_term sigma statement)) in
      let sigma, term = Evarutil.new_evar ~typeclass_candidate:false t.goal.setting.env sigma (own sigma statement) in
      moved := (evar, fst (destEvar sigma term)) :: !moved;
      Evd.define evar (rename sigma (swapped t.names) term) sigma
  in
  let sigma = List.fold_left move proof.sigma proof.goals in
  { sigma; term = own sigma proof.term; goals = List.filter_map (fun evar -> List.assoc_opt evar !moved) proof.goals }
