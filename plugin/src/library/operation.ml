open Names
open EConstr

type t = { reference : Names.GlobRef.t; arity : int; places : int array }

type binder = {
  former : Names.GlobRef.t option;
  arguments : int list;
  ends : (int * int) option;
  head : Symbol.t option;
  mentions : int list;
}

type signature = { binders : binder list; result : binder; objects : Symbol.t option }

let reference_at_head = Head.reference

let read_signature ~homs reference =
  let env, sigma, typ = Fields.typed reference in
  let reduce = Compat.reduce_except (List.concat_map Homs.constants homs) in
  let ends env typ =
    let typ = reduce env sigma typ in
    List.find_map (fun homs -> Homs.ends homs sigma typ) homs
  in
  (* Where homs are types of functions, the type of an operation may look like one from an earlier argument on. *)
  let is_result env typ =
    let is_object term = not (isProd sigma term || Homs.any homs sigma term) in
    Option.cata (fun (a, b) -> is_object a && is_object b) false (ends env typ)
  in
  let head env typ = Symbol.of_term sigma (reduce env sigma typ) in
  let binder env depth typ =
    let position term = match kind sigma term with Rel n -> depth - n | _ -> -1 in
    let reduced = reduce env sigma typ in
    {
      former = reference_at_head sigma reduced;
      arguments = List.map position (Array.to_list (snd (Compat.decompose_app sigma reduced)));
      ends = Option.map (fun (a, b) -> (position a, position b)) (ends env typ);
      head = head env typ;
      mentions = List.map (fun n -> depth - n) (Int.Set.elements (Termops.free_rels sigma typ));
    }
  in
  let rec walk env depth binders typ =
    match kind sigma (reduce env sigma typ) with
    | Prod (name, domain, rest) when not (is_result env typ) ->
        walk (push_rel (LocalAssum (name, domain)) env) (depth + 1) (binder env depth domain :: binders) rest
    | _ ->
        let objects = Option.cata (fun (a, _) -> Retyping.get_type_of env sigma a) typ (ends env typ) in
        { binders = List.rev binders; result = binder env depth typ; objects = head env objects }
  in
  walk env 0 [] typ

(** Every tactic needs those of all the declared operations. An entry holds as long as Coq has the very declaration that
    it was read from, which a step back takes away. *)
let signatures = ref Cmap_env.empty

let signature ~homs reference =
  match reference with
  | GlobRef.ConstRef constant -> (
      let body = Environ.lookup_constant constant (Global.env ()) in
      match Cmap_env.find_opt constant !signatures with
      | Some (known, for_homs, signature) when known == body && CList.equal Homs.equal for_homs homs -> signature
      | _ ->
          let signature = Fuel.uncounted (fun () -> read_signature ~homs reference) in
          signatures := Cmap_env.add constant (body, homs, signature) !signatures;
          signature)
  | _ -> read_signature ~homs reference

let parameters { arity; places; _ } = List.filter (fun at -> not (Array.mem at places)) (List.init arity Fun.id)

let make reference { binders; _ } places =
  let operation = { reference; arity = List.length binders; places = Array.of_list places } in
  let is_free at = not (List.exists (fun place -> List.mem place places) (List.nth binders at).mentions) in
  if List.for_all (( <= ) 0) places && CList.distinct places && List.for_all is_free (parameters operation) then
    Some operation
  else None

let infer ~homs reference =
  let ({ binders; result; objects } as signature) = signature ~homs reference in
  let positions test = List.concat (List.mapi (fun at binder -> if test at binder then [ at ] else []) binders) in
  let is_mentioned at = List.exists (fun binder -> List.mem at binder.mentions) (result :: binders) in
  let arrows = positions (fun at binder -> binder.ends <> None && not (is_mentioned at)) in
  (* A type of objects that is a variable has no head to tell it by. *)
  let is_end at =
    List.exists (fun binder -> Option.cata (fun (a, b) -> at = a || at = b) false binder.ends) (result :: binders)
  in
  let is_object at binder = if objects = None then is_end at else binder.head = objects in
  let objects = positions (fun at binder -> is_object at binder && not (List.mem at arrows)) in
  Option.map (fun operation -> (operation, List.length objects)) (make reference signature (objects @ arrows))

let first_place { arity; places; _ } = Array.fold_left min arity places

(** Its instances are partial applications. Those of any other operation are functions of the operands. *)
let ends_in_operands operation = first_place operation = operation.arity - Array.length operation.places

let abstract env sigma partial args ~is_operand =
  let rec bind env body typ depth at =
    if at = Array.length args then body
    else
      let name, domain, rest = destProd sigma (if isProd sigma typ then typ else Reductionops.whd_all env sigma typ) in
      if is_operand at then
        let env = push_rel (LocalAssum (name, domain)) env in
        mkLambda (name, domain, bind env (mkApp (Vars.lift 1 body, [| mkRel 1 |])) rest (depth + 1) (at + 1))
      else
        let value = Vars.lift depth args.(at) in
        bind env (mkApp (body, [| value |])) (Vars.subst1 value rest) depth (at + 1)
  in
  bind env partial (Retyping.get_type_of env sigma partial) 0 0

let split env sigma operation term =
  let head, args = Compat.decompose_app sigma term in
  (* A primitive projection keeps the record, and the record's parameters, out of its arguments. *)
  let hidden = Option.cata (fun (p, _) -> Projection.npars p + 1) 0 (Compat.projection sigma head) in
  let first = first_place operation in
  if first < hidden || hidden + Array.length args <> operation.arity then None
  else if not (Head.is operation.reference sigma term) then None
  else
    let instance () =
      let leading, rest = CArray.chop (first - hidden) args in
      if ends_in_operands operation then mkApp (head, leading)
      else
        abstract env sigma (mkApp (head, leading)) rest ~is_operand:(fun at -> Array.mem (first + at) operation.places)
    in
    Some (Lazy.from_fun instance, Array.map (fun place -> args.(place - hidden)) operation.places)

let apply operation instance operands =
  let by_position (a, _) (b, _) = compare a b in
  let values = List.map snd (List.sort by_position (List.combine (Array.to_list operation.places) operands)) in
  if ends_in_operands operation && not (Constr.isLambda (Unsafe.to_constr instance)) then applist (instance, values)
  else of_constr (Term.lambda_applist (Unsafe.to_constr instance) (List.map Unsafe.to_constr values))

let folding operation =
  let env = Global.env () in
  let rec under count body =
    match Constr.kind body with
    | _ when count = 0 -> Some (of_constr body)
    | Lambda (_, _, inner) -> under (count - 1) inner
    | _ -> None
  in
  match operation.reference with
  | ConstRef constant when not (Global.is_polymorphic operation.reference) ->
      let instance = (constant, EInstance.empty) in
      let fold pattern sigma term =
        Option.bind (Matching.extend sigma Matching.empty ~pattern term) @@ fun found ->
        Option.map (fun args -> applist (mkConstU instance, args)) (Matching.values found operation.arity)
      in
      Option.bind (Compat.definition env Evd.empty instance) @@ fun body ->
      Option.map fold (under operation.arity (Unsafe.to_constr body))
  | _ -> None

let blank env sigma operation =
  let next (sigma, term) _ =
    let _, domain, _ = destProd sigma (Reductionops.whd_all env sigma (Retyping.get_type_of env sigma term)) in
    let sigma, evar = Compat.new_evar env sigma domain in
    (sigma, mkApp (term, [| evar |]))
  in
  List.fold_left next (Evd.fresh_global env sigma operation.reference) (List.init operation.arity Fun.id)
