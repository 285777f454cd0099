open EConstr

let fail message = CErrors.user_err (Pp.str message)

let with_arguments (store : Store.t) (view : Store.view) (args : Store.term list) =
  let sigma = Store.sigma store in
  let head, written = Compat.decompose_app sigma (Pair.upstairs sigma view.spelling) in
  let values = Array.copy written in
  let put (at, (old : Store.term)) (arg : Store.term) =
    if arg != old then (
      if arg.source != old.source || arg.target != old.target then fail "The new argument has other ends.";
      if Option.has_some (Laws.fibres arg.source.category.laws) then fail "The new argument may lie over another arrow.";
      values.(at) <- arg.term)
  in
  if not (CList.same_length view.args args) then raise (Json.Malformed "an operator has the wrong number of arguments");
  List.iter2 put view.args args;
  let spelling = Pair.with_upstairs sigma view.spelling (mkApp (head, values)) in
  Reader.read store (view.arrow.source, view.arrow.target) spelling

(** The arguments before the first object are the operator's parameters, and Coq infers the others again. *)
let at_other_objects (store : Store.t) (view : Store.view) (args : Store.term list) =
  let env = store.setting.env and sigma = Store.sigma store in
  let head, written = Compat.decompose_app sigma view.spelling in
  let is_object arg = Option.has_some (Reader.as_object store arg) in
  let count = Option.default 0 (CArray.findi (fun _ -> is_object) written) in
  let apply (sigma, term) at =
    let _, domain, _ = destProd sigma (Shape.reduce store.setting sigma (Retyping.get_type_of env sigma term)) in
    match List.assoc_opt at (List.combine (List.map fst view.args) args) with
    | Some arg -> (Snapshots.unify store.snapshots env sigma (Store.hom arg) domain, mkApp (term, [| arg.term |]))
    | None ->
        let sigma, evar = Evarutil.new_evar env sigma domain in
        (sigma, mkApp (term, [| evar |]))
  in
  let start = (sigma, mkApp (head, Array.sub written 0 count)) in
  let infer () =
    let sigma, term = List.fold_left apply start (List.init (Array.length written - count) (( + ) count)) in
    let term = Evarutil.nf_evar sigma term in
    if Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma term) then Some (sigma, term) else None
  in
  match Option.flatten (Fuel.attempt Written.instance_fuel infer) with
  | Some (sigma, term) ->
      Snapshots.absorb store.snapshots sigma;
      Reader.as_arrow store term
  | None -> None

let layer ({ store; schemas; _ } : Session.t) : Layer.service =
  let term = Numbered.get store.terms in
  let construct : Protocol_rewrite.construction -> Store.term = function
    | Composite path -> Store.path store path
    | Image { functor_; argument } -> Store.image store (Numbered.get store.functors functor_) (term argument)
    | View { view; args } -> with_arguments store (Numbered.get store.views view) (List.map term args)
    | Like { view; args } -> (
        match at_other_objects store (Numbered.get store.views view) (List.map term args) with
        | Some arrow -> arrow
        | None -> fail "The operator does not take these arguments.")
    | Operation { operation; objects; args } -> (
        let applications = Schema.applications schemas in
        let operands =
          List.map (fun id -> Applications.Object (Numbered.get store.objects id)) objects
          @ List.map (fun id -> Applications.Arrow (term id)) args
        in
        match Applications.apply applications (Applications.get applications operation) operands with
        | Arrow arrow -> arrow
        | Object _ -> fail "This operation gives an object.")
  in
  {
    requests = [ Layer.request "coq/construct" Protocol_rewrite.construction (fun asked -> `Int (construct asked).id) ];
    updates = Layer.no_updates;
  }
