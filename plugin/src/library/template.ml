open Names
open EConstr

type scope = { mutable world : Shape.world; snapshots : Snapshots.t; mutable variables : Id.t list }
type t = constr

let scope world snapshots = { world; snapshots; variables = [] }
let world scope = scope.world

let variable scope typ =
  let id = Id.of_string (Printf.sprintf "_diagram_%d" (List.length scope.variables)) in
  scope.world <- { scope.world with env = Compat.assume id typ scope.world.env };
  scope.variables <- id :: scope.variables;
  mkVar id

(** The reference with a hole for each argument, the holes, and the type that remains. *)
let with_holes scope reference =
  let env = scope.world.env in
  let rec go sigma holes typ =
    match kind sigma (Shape.reduce scope.world sigma typ) with
    | Prod (_, domain, rest) ->
        let sigma, hole = Compat.hole env sigma domain in
        go sigma ((hole, domain) :: holes) (Vars.subst1 hole rest)
    | _ -> (sigma, List.rev holes, typ)
  in
  let sigma, head = Evd.fresh_global env (Snapshots.sigma scope.snapshots) reference in
  let sigma, holes, typ = go sigma [] (Retyping.get_type_of env sigma head) in
  (sigma, head, holes, typ)

let finish scope fit =
  let env = scope.world.env in
  let fitted () =
    let sigma, term = fit () in
    let sigma = Snapshots.find_instances scope.snapshots env (Snapshots.settle scope.snapshots env sigma) in
    (sigma, Evarutil.nf_evar sigma term)
  in
  match Fuel.attempt 20_000 fitted with
  | Some (sigma, term) when Evar.Set.is_empty (Snapshots.new_evars scope.snapshots sigma term) ->
      Snapshots.absorb scope.snapshots sigma;
      Some term
  | _ -> None

let complete scope reference ?result last =
  finish scope @@ fun () ->
  let env = scope.world.env in
  let unify = Snapshots.unify scope.snapshots env in
  let sigma, head, holes, typ = with_holes scope reference in
  let first, others = CList.chop (List.length holes - List.length last) holes in
  let sigma = Option.cata (unify sigma typ) sigma result in
  let sigma = List.fold_left2 (fun sigma (hole, _) value -> unify sigma value hole) sigma others last in
  (sigma, applist (head, List.map fst first))

let prove scope lemma ~from statement =
  finish scope @@ fun () ->
  let env = scope.world.env in
  let unify = Snapshots.unify scope.snapshots env in
  let sigma, head, holes, conclusion = with_holes scope lemma in
  let sigma = Snapshots.settle scope.snapshots env (unify sigma conclusion statement) in
  let supply (sigma, unused) (hole, typ) =
    let fits premise =
      try
        Some
          ( unify (unify sigma (Retyping.get_type_of env sigma premise) typ) premise hole,
            List.filter (( != ) premise) unused )
      with e when CErrors.noncritical e -> None
    in
    Option.default (sigma, unused) (if isEvar sigma hole then List.find_map fits unused else None)
  in
  (fst (List.fold_left supply (sigma, from) holes), applist (head, List.map fst holes))

let compositions scope law map =
  let world = scope.world in
  let read () =
    let sigma, _, _, conclusion = with_holes scope law in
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
