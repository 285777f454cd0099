open Names
open EConstr

type scope = { mutable world : Shape.world; snapshots : Snapshots.t; mutable variables : Id.t list }
type t = constr

let scope world snapshots = { world; snapshots; variables = [] }
let world scope = scope.world
let sigma scope = Snapshots.sigma scope.snapshots

let variable scope typ =
  let id = Id.of_string (Printf.sprintf "_diagram_%d" (List.length scope.variables)) in
  scope.world <- { scope.world with env = Compat.assume id typ scope.world.env };
  scope.variables <- id :: scope.variables;
  mkVar id

(** The reference with an evar for each argument, the evars, and the type that remains. *)
let with_evars scope reference =
  let env = scope.world.env in
  let rec go sigma evars typ =
    match kind sigma (Shape.reduce scope.world sigma typ) with
    | Prod (_, domain, rest) ->
        let sigma, evar = Compat.new_evar env sigma domain in
        go sigma ((evar, domain) :: evars) (Vars.subst1 evar rest)
    | _ -> (sigma, List.rev evars, typ)
  in
  let sigma, head = Evd.fresh_global env (Snapshots.sigma scope.snapshots) reference in
  let sigma, evars, typ = go sigma [] (Retyping.get_type_of env sigma head) in
  (sigma, head, evars, typ)

let finish scope fit =
  let env = scope.world.env in
  let fitted () =
    let sigma, term = fit () in
    let sigma = Snapshots.find_instances scope.snapshots env (Snapshots.solve_constraints scope.snapshots env sigma) in
    (sigma, Evarutil.nf_evar sigma term)
  in
  match Fuel.attempt 20_000 fitted with
  | Some (sigma, term) when Evar.Set.is_empty (Snapshots.new_evars scope.snapshots sigma term) ->
      Snapshots.absorb scope.snapshots sigma;
      Some term
  | _ -> None

(** The reference, fitted to a result and to the arguments at some places. *)
let applied scope reference ?result arguments =
  let unify = Snapshots.unify scope.snapshots scope.world.env in
  let sigma, head, evars, typ = with_evars scope reference in
  let evars = Array.of_list (List.map fst evars) in
  let sigma = Option.cata (unify sigma typ) sigma result in
  let fill sigma (place, value) = unify sigma value evars.(place) in
  (List.fold_left fill sigma (arguments (Array.length evars)), mkApp (head, evars))

let complete scope reference last =
  finish scope @@ fun () ->
  applied scope reference (fun arity -> List.mapi (fun i value -> (arity - List.length last + i, value)) last)

let instance scope (operation : Operation.t) ~result operands =
  let arguments _ =
    List.sort (fun (a, _) (b, _) -> compare a b) (List.combine (Array.to_list operation.places) operands)
  in
  Option.bind (finish scope (fun () -> applied scope operation.reference ~result arguments)) @@ fun term ->
  Option.map (fun (instance, _) -> Lazy.force instance) (Operation.split scope.world.env (sigma scope) operation term)

(** Fits the lemma, once [prepare] has filled what it can of its arguments. *)
let prove_after scope lemma ~from statement prepare =
  finish scope @@ fun () ->
  let env = scope.world.env in
  let unify = Snapshots.unify scope.snapshots env in
  let sigma, head, evars, conclusion = with_evars scope lemma in
  let sigma = Snapshots.solve_constraints scope.snapshots env (unify (prepare sigma evars) conclusion statement) in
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

let prove scope lemma ~from statement = prove_after scope lemma ~from statement (fun sigma _ -> sigma)

let prove_through_coercions scope lemma ~from statement =
  let env = scope.world.env in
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
        false (Shape.hom scope.world sigma typ)
    in
    let is_structure (evar, typ) =
      Option.is_empty (Shape.hom scope.world sigma typ) && not (List.exists (is_end evar) evars)
    in
    match List.find_map fill (List.rev (List.filter is_structure evars)) with
    | Some sigma -> sigma
    | None -> CErrors.user_err (Pp.str "The term coerces to no argument of the lemma.")
  in
  let is_fixed term = not (List.exists (fun id -> Termops.local_occur_var (sigma scope) id term) scope.variables) in
  List.find_map
    (fun source -> prove_after scope lemma ~from statement (last_fitting source))
    (List.filter is_fixed (Coerced.sources (sigma scope) statement))

let compositions scope law map =
  let world = scope.world in
  let read () =
    let sigma, _, _, conclusion = with_evars scope law in
    let composition term =
      match Shape.morphism world sigma term with Composite { operation; _ } -> [ operation ] | _ -> []
    in
    let from_image (image, other) =
      match Shape.morphism world sigma image with
      | Image { operation; argument; _ } ->
          let sigma =
            Snapshots.unify scope.snapshots world.env sigma (Shape.subject sigma operation) (Shape.subject sigma map)
          in
          let found = List.map (Evarutil.nf_evar sigma) (composition argument @ composition other) in
          Some (List.filter (fun term -> Evar.Set.is_empty (Snapshots.new_evars scope.snapshots sigma term)) found)
      | _ -> None
    in
    Option.bind (Shape.equation world sigma conclusion) (fun { left; right; _ } ->
        List.find_map from_image [ (left, right); (right, left) ])
  in
  Option.default [] (Option.flatten (Fuel.attempt 20_000 read))

let close scope term = Compat.abstract (Snapshots.sigma scope.snapshots) scope.variables term
let use template values = Vars.substl (List.rev values) template
