open Names
open EConstr

type scope = { mutable setting : Shape.setting; snapshots : Snapshots.t; mutable variables : Id.t list }
type t = { body : constr; displays : Display.t list }

let scope setting snapshots = { setting; snapshots; variables = [] }
let setting scope = scope.setting
let sigma scope = Snapshots.sigma scope.snapshots

let variable scope typ =
  let id = Id.of_string (Printf.sprintf "_diagram_%d" (List.length scope.variables)) in
  scope.setting <- { scope.setting with env = Compat.assume id typ scope.setting.env };
  scope.variables <- id :: scope.variables;
  mkVar id

(** The reference with an evar for each argument, the evars, and the type that remains. *)
let with_evars ?(until = fun _ -> false) ?(most = max_int) scope reference =
  let env = scope.setting.env in
  let rec go sigma evars typ =
    match kind sigma (Shape.reduce scope.setting sigma typ) with
    | Prod (_, domain, rest) when List.length evars < most && not (until typ) ->
        let sigma, evar = Compat.new_evar env sigma domain in
        go sigma ((evar, domain) :: evars) (Vars.subst1 evar rest)
    | _ -> (sigma, List.rev evars, typ)
  in
  let sigma, head = Evd.fresh_global env (Snapshots.sigma scope.snapshots) reference in
  let sigma, evars, typ = go sigma [] (Retyping.get_type_of env sigma head) in
  (sigma, head, evars, typ)

let is_instance sigma evar = Evd.is_undefined sigma evar && Head.is_class sigma (Compat.evar_type sigma evar)

let finish scope fit =
  let env = scope.setting.env and snapshots = scope.snapshots in
  let fitted () =
    let sigma, term = fit () in
    let sigma = Snapshots.solve_constraints snapshots env sigma in
    let assumable, sigma =
      if Snapshots.assumes_instances snapshots then
        let found = Fuel.attempt 5000 (fun () -> Snapshots.find_instances snapshots env sigma) in
        (Evar.Set.filter (is_instance sigma) (Evd.get_typeclass_evars sigma), Option.default sigma found)
      else (Evar.Set.empty, Snapshots.find_instances snapshots env sigma)
    in
    (assumable, sigma, Evarutil.nf_evar sigma term)
  in
  match Fuel.attempt 20_000 fitted with
  | Some (assumable, sigma, term) when Evar.Set.subset (Snapshots.new_evars snapshots sigma term) assumable ->
      if Evar.Set.is_empty assumable then Snapshots.absorb snapshots sigma else ignore (Snapshots.save snapshots sigma);
      Some term
  | _ -> None

(** The reference with the arguments that matching finds. [find] is given the index and the type of each argument, the
    last first, and the type that remains. Those types are patterns over the indices. *)
let as_written scope reference find =
  let env = scope.setting.env and sigma = sigma scope in
  let rec binders types typ =
    match kind sigma typ with Prod (_, domain, rest) -> binders (domain :: types) rest | _ -> (types, typ)
  in
  (* Matching does not compare types, so it cannot tell whether a hom is small enough. *)
  let is_small typ = eq_constr sigma typ mkProp || eq_constr sigma typ mkSet in
  if Global.is_polymorphic reference then None
  else
    let _, head = Evd.fresh_global env sigma reference in
    let types, conclusion = binders [] (Retyping.get_type_of env sigma head) in
    if List.exists is_small types then None
    else
      Option.bind (find (List.mapi (fun at typ -> (at + 1, lazy (Vars.lift (at + 1) typ))) types) conclusion)
      @@ fun found -> Option.map (fun args -> applist (head, args)) (Matching.values found (List.length types))

(** Gives the term to an argument, if it has that argument's type. *)
let give scope found (index, (lazy pattern)) term =
  Matching.extend (sigma scope) (Matching.assign found index term) ~pattern
    (Retyping.get_type_of scope.setting.env (sigma scope) term)

let prove_as_written scope lemma ~from statement =
  let supply (found, unused) ((index, (lazy typ)) as binder) =
    let fits premise =
      Option.map (fun found -> (found, List.filter (( != ) premise) unused)) (give scope found binder premise)
    in
    let is_premise = Option.is_empty (Matching.value found index) && isApp (sigma scope) typ in
    Option.default (found, unused) (if is_premise then List.find_map fits unused else None)
  in
  as_written scope lemma @@ fun binders pattern ->
  Option.map
    (fun found -> fst (List.fold_left supply (found, from) (List.rev binders)))
    (Matching.extend (sigma scope) Matching.empty ~pattern statement)

(** The reference, fitted to a result and to the arguments at some places. *)
let applied ?most scope reference ?result arguments =
  let unify = Snapshots.unify scope.snapshots scope.setting.env in
  let sigma, head, evars, typ = with_evars ?most scope reference in
  let evars = Array.of_list (List.map fst evars) in
  let sigma = Option.cata (unify sigma typ) sigma result in
  let fill sigma (place, value) = unify sigma value evars.(place) in
  (List.fold_left fill sigma (arguments (Array.length evars)), mkApp (head, evars))

let complete scope reference last =
  let rec matched found binders terms =
    match (binders, terms) with
    | _, [] -> Some found
    | binder :: binders, term :: terms ->
        Option.bind (give scope found binder term) (fun found -> matched found binders terms)
    | [], _ -> None
  in
  let find binders rest = if isSort (sigma scope) rest then matched Matching.empty binders (List.rev last) else None in
  match as_written scope reference find with
  | None ->
      finish scope @@ fun () ->
      applied scope reference (fun arity -> List.mapi (fun i value -> (arity - List.length last + i, value)) last)
  | found -> found

let application ?result scope (operation : Operation.t) operands =
  let arguments _ =
    List.sort (fun (a, _) (b, _) -> compare a b) (List.combine (Array.to_list operation.places) operands)
  in
  finish scope (fun () -> applied ~most:operation.arity scope operation.reference ?result arguments)

let instance scope operation ?result operands =
  Option.bind (application ?result scope operation operands) @@ fun term ->
  Option.map (fun (instance, _) -> Lazy.force instance) (Operation.split scope.setting.env (sigma scope) operation term)

(** Fits the lemma, once [prepare] has filled what it can of its arguments. *)
let fit ?until scope lemma ~from ~matching prepare =
  finish scope @@ fun () ->
  let env = scope.setting.env in
  let unify = Snapshots.unify scope.snapshots env in
  let sigma, head, evars, conclusion = with_evars ?until scope lemma in
  let sigma = Snapshots.solve_constraints scope.snapshots env (matching (prepare sigma evars) conclusion) in
  let supply (sigma, unused) (evar, typ) =
    let fits premise =
      try
        Some
          ( unify (unify sigma (Retyping.get_type_of env sigma premise) typ) premise evar,
            List.filter (( != ) premise) unused )
      with e when CErrors.noncritical e -> None
    in
    Option.default (sigma, unused) (if isEvar sigma evar then List.find_map fits unused else None)
  in
  (fst (List.fold_left supply (sigma, from) evars), applist (head, List.map fst evars))

let unprepared sigma _ = sigma

(** Tries the fit with each structure that stands in the term under a coercion, and each that the type of one mentions. *)
let through_coercions scope near fit =
  let env = scope.setting.env in
  (* A later argument says more: its type mentions the earlier ones. *)
  let last_fitting source sigma evars =
    let fill (evar, typ) =
      Option.map
        (fun (sigma, value) -> Snapshots.unify scope.snapshots env sigma value evar)
        (Coerced.to_type env scope.snapshots sigma source typ)
    in
    let is_end evar (_, typ) =
      Option.cata
        (fun (hom : Shape.hom) -> List.exists (eq_constr sigma evar) [ hom.source; hom.target ])
        false (Shape.hom scope.setting sigma typ)
    in
    let is_structure (evar, typ) =
      Option.is_empty (Shape.hom scope.setting sigma typ) && not (List.exists (is_end evar) evars)
    in
    match List.find_map fill (List.rev (List.filter is_structure evars)) with
    | Some sigma -> sigma
    | None -> CErrors.user_err (Pp.str "The term coerces to no argument of the lemma.")
  in
  let is_fixed term = not (List.exists (fun id -> Termops.local_occur_var (sigma scope) id term) scope.variables) in
  let sources = List.filter is_fixed (Coerced.sources (sigma scope) near) in
  let parameters source =
    Array.to_list (snd (Compat.decompose_app (sigma scope) (Retyping.get_type_of env (sigma scope) source)))
  in
  List.find_map (fun source -> fit (last_fitting source)) (sources @ List.concat_map parameters sources)

let prove_after scope lemma ~from statement =
  let head = Symbol.of_term (sigma scope) in
  let until typ = head typ <> None && head typ = head statement in
  fit ~until scope lemma ~from ~matching:(fun sigma conclusion ->
      Snapshots.unify scope.snapshots scope.setting.env sigma conclusion statement)

let prove scope lemma ~from statement =
  let env = scope.setting.env in
  let unify = Snapshots.unify scope.snapshots env in
  (* In a particular category, the statement's relation may only convert to the lemma's once its instances are known. *)
  let sides_first sigma conclusion =
    match (Shape.equation scope.setting sigma conclusion, Shape.equation scope.setting sigma statement) with
    | Some theirs, Some ours when not (Evar.Set.is_empty (Evd.get_typeclass_evars sigma)) ->
        let sigma = unify (unify sigma theirs.left ours.left) theirs.right ours.right in
        unify (Snapshots.find_instances scope.snapshots env sigma) conclusion statement
    | _ -> CErrors.user_err (Pp.str "The lemma has no instances to find.")
  in
  match prove_after scope lemma ~from statement unprepared with
  | None -> fit scope lemma ~from ~matching:sides_first unprepared
  | proof -> proof

let prove_through_coercions ?near scope lemma ~from statement =
  through_coercions scope (Option.default statement near) (prove_after scope lemma ~from statement)

let equation_by ?(coerced = false) ?(core = fun _ side -> side) scope lemma ~from side =
  let env = scope.setting.env in
  let sides sigma typ =
    match List.rev (Array.to_list (snd (Compat.decompose_app sigma (Shape.reduce scope.setting sigma typ)))) with
    | right :: left :: _ -> (left, right)
    | _ -> CErrors.user_err (Pp.str "The lemma is no equation.")
  in
  let matching sigma conclusion =
    let left, right = sides sigma conclusion in
    Option.cata
      (fun (which, term) ->
        Snapshots.unify scope.snapshots env sigma term (core sigma (if which = `Left then left else right)))
      sigma side
  in
  let fit = fit scope lemma ~from ~matching in
  let stated proof =
    let left, right = sides (sigma scope) (Retyping.get_type_of env (sigma scope) proof) in
    (proof, left, right)
  in
  Option.map stated
    (match side with Some (_, term) when coerced -> through_coercions scope term fit | _ -> fit unprepared)

let compositions scope law map =
  let setting = scope.setting in
  let read () =
    let sigma, _, _, conclusion = with_evars scope law in
    let composition term =
      match Shape.morphism setting sigma term with Composite { operation; _ } -> [ operation ] | _ -> []
    in
    let from_image (image, other) =
      match Shape.morphism setting sigma image with
      | Image { operation; argument; _ } ->
          let sigma =
            Snapshots.unify scope.snapshots setting.env sigma (Shape.subject sigma operation) (Shape.subject sigma map)
          in
          let found = List.map (Evarutil.nf_evar sigma) (composition argument @ composition other) in
          Some (List.filter (fun term -> Evar.Set.is_empty (Snapshots.new_evars scope.snapshots sigma term)) found)
      | _ -> None
    in
    Option.bind (Shape.equation setting sigma conclusion) (fun { left; right; _ } ->
        List.find_map from_image [ (left, right); (right, left) ])
  in
  Option.default [] (Option.flatten (Fuel.attempt 20_000 read))

let abstract scope term = Compat.abstract (sigma scope) scope.variables term

let generalised scope names body =
  let bind body id name =
    let typ = Context.Named.Declaration.get_type (lookup_named id scope.setting.env) in
    Compat.lambda (Name (Id.of_string name), typ, Compat.abstract (sigma scope) [ id ] body)
  in
  applist (List.fold_left2 bind body scope.variables (List.rev names), List.rev_map mkVar scope.variables)

let close scope term = { body = abstract scope term; displays = Option.cata Lifting.displays [] scope.setting.lifting }

let use { body; displays } values =
  let values = List.rev values in
  (* The variables of a total category are pairs, of which the body takes projections. *)
  let rec substitute depth term =
    match Constr.kind term with
    | Rel n when n > depth -> Unsafe.to_constr (Vars.lift depth (List.nth values (n - depth - 1)))
    | _ -> Unsafe.to_constr (Total.project displays (of_constr (Constr.map_with_binders succ substitute depth term)))
  in
  if CList.is_empty displays then Vars.substl values body else of_constr (substitute 0 (Unsafe.to_constr body))
