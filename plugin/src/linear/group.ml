open EConstr

type t = { sum : Applications.operation; negative : Applications.operation; zero : Applications.operation }

(** For one attempt to unify a structure with the category. One that fails may otherwise take minutes. *)
let fuel = 2000

(** The operation with a new evar for each parameter, and those evars with their types. *)
let open_parameters env sigma (declared : Operation.t) =
  let rec take sigma applied evars count =
    if count = 0 then (sigma, applied, evars)
    else
      let _, domain, _ = destProd sigma (Reductionops.whd_all env sigma (Retyping.get_type_of env sigma applied)) in
      let sigma, evar = Compat.new_evar env sigma domain in
      take sigma (mkApp (applied, [| evar |])) ((evar, domain) :: evars) (count - 1)
  in
  let sigma, head = Evd.fresh_global env sigma declared.reference in
  take sigma head [] (List.length (Operation.parameters declared))

(** The instance on the homs of [a]'s category. Its structure is the [source] under coercions, or else is inferred. *)
let instance (store : Store.t) (a : Store.obj) (declared : Operation.t) source =
  let env = store.setting.env and snapshots = store.snapshots and loop = Store.identity store a in
  let found () =
    let sigma, partial, parameters = open_parameters env (Store.sigma store) declared in
    let fill source (evar, typ) =
      Option.map
        (fun (sigma, value) -> Snapshots.unify snapshots env sigma value evar)
        (Coerced.to_type env snapshots sigma source typ)
    in
    Option.bind (Option.cata (fun source -> List.find_map (fill source) parameters) (Some sigma) source) @@ fun sigma ->
    let operands = a.value :: a.value :: List.init (Array.length declared.places - 2) (fun _ -> loop.term) in
    let typ = Retyping.get_type_of env sigma (applist (partial, operands)) in
    let sigma = Snapshots.unify snapshots env sigma typ (Store.hom loop) in
    let sigma = Snapshots.find_instances snapshots env (Snapshots.solve_constraints snapshots env sigma) in
    let partial = Evarutil.nf_evar sigma partial in
    if Evar.Set.is_empty (Snapshots.new_evars snapshots sigma partial) then Some (sigma, partial) else None
  in
  Option.map
    (fun (sigma, partial) ->
      Snapshots.absorb snapshots sigma;
      partial)
    (Option.flatten (Fuel.attempt fuel found))

(** In a setoid, an operation may be defined as another constant of its role, about which the instances of [Proper] speak.
    This is the instance with that definition opened. *)
let opened (store : Store.t) (a : Store.obj) role instance =
  let sigma = Store.sigma store in
  let rec has_role term =
    match kind sigma term with
    | Lambda (_, _, body) -> has_role body
    | _ -> List.exists (fun (other, name) -> other = role && Head.is name sigma term) (Declared.operations ())
  in
  if Laws.can_rewrite_arguments a.category.laws then instance
  else Option.default instance (Option.filter has_role (Reduce.step store.setting.env sigma instance))

let is_bilinear ({ store; schemas; _ } : Session.t) a (sum : Applications.operation) =
  let open Protocol_certificate in
  let plus x y f g = Apply { operation = sum.operation_id; operands = [ Object x; Object y; f; g ] } in
  let f, g, h = (Arrow 0, Arrow 1, Arrow 2) and ab, bc = ((Object 0, Object 1), (Object 1, Object 2)) in
  let holds name arrows left right =
    let context = { Derivation.store; spelling = Spelling.make None } and loop = Store.identity store a in
    match
      Schema.instance schemas context { names = [ name ]; arrows; left; right } [ a; a; a ] [ loop; loop; loop ]
    with
    | _ -> true
    | exception e when CErrors.noncritical e -> false
  in
  holds "precompose_sum" [ ab; bc; bc ] (Composite (f, plus 1 2 g h)) (plus 0 2 (Composite (f, g)) (Composite (f, h)))
  && holds "postcompose_sum" [ ab; ab; bc ]
       (Composite (plus 0 1 f g, h))
       (plus 0 2 (Composite (f, h)) (Composite (g, h)))

let find ({ store; schemas; _ } as session : Session.t) (a : Store.obj) written =
  let applications = Schema.applications schemas and sigma = Store.sigma store in
  let operation source role arrows =
    let fit (declared : Operation.t) =
      if Array.length declared.places <> 2 + arrows then None
      else
        Option.map
          (fun instance -> Applications.on_homs applications declared a.category (opened store a role instance))
          (instance store a declared source)
    in
    List.find_map fit (Applications.declared applications role)
  in
  let group source =
    Option.bind (operation source "negative" 1) @@ fun negative ->
    Option.bind (operation source "zero" 0) @@ fun zero ->
    Option.bind (operation source "sum" 2) @@ fun sum ->
    if is_bilinear session a sum then Some { sum; negative; zero } else None
  in
  (* The innermost structure is the richest, and so the one on which the laws are stated. *)
  let sources term = List.rev_map Option.make (Coerced.sources sigma term) in
  List.find_map group (sources written @ sources (Laws.family a.category.laws) @ [ None ])
