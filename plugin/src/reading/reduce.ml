open Names
open EConstr

let fuel = 2000
let most_steps = 24

(** Only this field is written out. The record's parameters and its proofs can be thousands of times as large. *)
let field env sigma p record =
  let head, stack = Compat.machine env sigma (CClosure.inject (Unsafe.to_constr record)) in
  let applied = List.filter_map (function CClosure.Zapp args -> Some args | _ -> None) stack in
  let pick held = (Array.concat (held :: applied)).(Projection.npars p + Projection.arg p) in
  Option.map
    (fun held -> of_constr (CClosure.term_of_fconstr (pick held)))
    (Compat.constructed (CClosure.fterm_of head))

let step_at_head env sigma term =
  let head, args = Compat.decompose_app sigma term in
  let reapply head = Reductionops.whd_betaiotazeta env sigma (mkApp (head, args)) in
  Option.flatten @@ Fuel.attempt fuel
  @@ fun () ->
  match (kind sigma head, Compat.projection sigma head) with
  | Const constant, _ -> Option.map reapply (Compat.definition env sigma constant)
  | Var id, _ -> Option.map reapply (Context.Named.Declaration.get_value (lookup_named id env))
  | _, Some (p, record) -> Option.map reapply (field env sigma p record)
  | Case _, _ ->
      let reduce_scrutinee inner = if isLambda sigma inner then inner else Compat.reduce_except [] env sigma inner in
      let reduced =
        reapply (map sigma (fun inner -> if Vars.closed0 sigma inner then reduce_scrutinee inner else inner) head)
      in
      if isCase sigma (fst (Compat.decompose_app sigma reduced)) then None else Some reduced
  | (LetIn _ | Cast _), _ -> Some (reapply head)
  | Lambda _, _ when Array.length args > 0 -> Some (reapply head)
  | _ -> None

let step env sigma term = Option.map (Pair.with_upstairs sigma term) (step_at_head env sigma (Pair.upstairs sigma term))

let until reached env sigma term =
  let rec from count term =
    match if count = 0 then None else step env sigma term with
    | None -> []
    | Some next -> next :: (if reached next then [] else from (count - 1) next)
  in
  from most_steps term

(* The normal form can be far larger than the term, so it stays inside the machine and is never written out. *)
let fingerprint ?(depth = 2) env sigma term =
  let mix a b = (a * 65599) + b and normal = Compat.machine env sigma in
  let rec of_closure depth closure =
    let head, stack = normal closure in
    (* The last arguments tell terms apart. The first are mostly the same category over again. *)
    let applied hash args =
      let last = if depth = 0 then [] else List.filteri (fun i _ -> i < 3) args in
      List.fold_left (fun hash arg -> mix hash (of_closure (depth - 1) arg)) (mix hash (List.length args)) last
    in
    let frame (hash, args) = function
      | CClosure.Zapp more -> (hash, List.rev_append (Array.to_list more) args)
      | Zshift _ | Zupdate _ -> (hash, args)
      | other -> (mix (applied hash args) (2 + Option.default (-1) (Compat.projected other)), [])
    in
    let rigid start = (fun (hash, args) -> applied hash args) (List.fold_left frame (start, []) stack) in
    match CClosure.fterm_of head with
    | FFlex (VarKey id) -> rigid (Id.hash id)
    | FFlex (ConstKey (constant, _)) -> rigid (Constant.CanOrd.hash constant)
    (* By eta, a function or a record may convert to anything. *)
    | FLambda _ | FConstruct _ -> 0
    | _ -> 1
  in
  Option.default 0
    (Fuel.attempt fuel (fun () -> of_closure depth (CClosure.inject (Unsafe.to_constr (Pair.upstairs sigma term)))))

let label constant = Label.to_string (Constant.label constant)

let rec uncoerced sigma term =
  let term = Pair.upstairs sigma term in
  let head, args = Compat.decompose_app sigma term in
  let from at inner = uncoerced sigma (mkApp (inner, Array.sub args at (Array.length args - at))) in
  match (kind sigma head, Compat.projection sigma head) with
  | _, Some (p, record) when Coercionops.coercion_exists (ConstRef (Compat.projection_constant p)) -> from 0 record
  | Const (constant, _), _ when Coercionops.coercion_exists (ConstRef constant) ->
      let at = (Coercionops.coercion_info (ConstRef constant)).coe_param in
      if at < Array.length args then from (at + 1) args.(at) else term
  | _ -> term

let name sigma term =
  match kind sigma (uncoerced sigma term) with
  | Var id -> Some (Id.to_string id)
  | Const (constant, _) -> Some (label constant)
  | Evar (evar, _) -> Option.map Id.to_string (Compat.evar_name sigma evar)
  | _ -> None

let size ~most term =
  let rec count nodes term = if nodes >= most then nodes else Constr.fold count (nodes + 1) term in
  count 0 (Unsafe.to_constr term)
