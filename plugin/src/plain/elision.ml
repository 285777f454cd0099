open EConstr
open Protocol_plain

(** Coq prints a variable by its name, whatever the type of the term around it. *)
let blank = mkVar (Names.Id.of_string "_")

(** In bytes as printed: a lemma's argument, and a neighbour of the rewritten part. *)
let longest_argument = 8

let longest_neighbour = 32

(** A term with more nodes than this is long, and we need not print it to know. *)
let most_nodes = 600

let rec exists sigma test term = test term || fold sigma (fun found part -> found || exists sigma test part) false term

(** Coq hides a term's outermost coercion only where it takes the term's type to be known. *)
let print (store : Store.t) ~inctx term =
  let sigma = Store.sigma store in
  (* Coq does not read the name that it makes up for an evar. *)
  let rec readable term =
    match kind sigma term with
    | Evar (evar, _) -> if Option.has_some (Compat.evar_name sigma evar) then term else blank
    | _ -> map sigma readable term
  in
  let term = if Termops.occur_existential sigma term then readable term else term in
  Describe.one_line (Printer.pr_leconstr_env ~inctx store.setting.env sigma term)

let statement store detail term =
  let print () = print store ~inctx:true term in
  match detail with
  | Implicit -> Compat.printing `Implicit print
  | Raw | All -> Compat.printing `All print
  | _ -> print ()

(** A term may print as text that Coq cannot read, when it hides a coercion that does not come back. *)
let is_within store limit term =
  let rec count nodes term = if nodes > most_nodes then nodes else fold (Store.sigma store) count (nodes + 1) term in
  let is_readable text =
    Option.has_some (Fuel.attempt 2000 (fun () -> Written.interpret store.setting.env (Store.sigma store) text))
  in
  let is_short text = String.length text <= limit && ((not (String.contains text ' ')) || is_readable text) in
  count 0 term <= most_nodes && is_short (statement store Explicit term)

(** For each argument, whether the rest of the head's type mentions it. *)
let mentioned (store : Store.t) head args =
  let env = store.setting.env and sigma = Store.sigma store in
  let next typ arg =
    let _, _, rest = destProd sigma (if isProd sigma typ then typ else Reductionops.whd_all env sigma typ) in
    (Vars.subst1 arg rest, not (Vars.noccurn sigma 1 rest))
  in
  try snd (CArray.fold_left_map next (Retyping.get_type_of env sigma head) args)
  with e when Compat.is_failure e -> Array.map (fun _ -> false) args

(** [shown] is given each argument that stays. *)
let elide (store : Store.t) detail ~goal ~shown term =
  let sigma = Store.sigma store and categories = store.setting.declared.categories in
  let among references head =
    match kind sigma head with
    | Const (constant, _) -> List.exists (Names.GlobRef.CanOrd.equal (ConstRef constant)) references
    | _ -> false
  in
  let declared fields = List.concat_map (fun (c : Structure.category) -> List.concat_map c.law fields) categories in
  let is_law = among (declared (Structure.category_fields.required @ Structure.category_fields.optional))
  and is_congruence = among (declared [ "congruence" ])
  and is_composition = among (List.map (fun (c : Structure.category) -> c.compose.reference) categories) in
  let is_closed = Vars.noccurn sigma 1 in
  let is_lifted = Option.has_some store.setting.lifting in
  let is_composition head =
    is_composition head
    || is_lifted
       && among (List.map (fun (d : Display.t) -> d.compose.reference) (Lazy.force store.setting.displays)) head
  in
  let rec context body =
    match Compat.decompose_app sigma body with
    | head, [| _; _; _; above |] when Option.has_some (Pair.parts sigma body) ->
        mkApp (head, [| blank; blank; blank; context above |])
    | _ when is_closed body ->
        if Bare < detail && detail < Implicit && is_within store longest_neighbour body then body else blank
    | head, args ->
        let is_kept arg = is_closed arg && detail <> Bare && not (is_composition head) in
        mkApp (head, Array.map (fun arg -> if is_kept arg then arg else context arg) args)
  in
  (* Half of a conjunction is another proof altogether if the coercion that gave the conjunction is left out. *)
  let rec projected term =
    if Option.is_empty (Compat.projection sigma term) then term else map sigma (fun pair -> shown (projected pair)) term
  in
  (* A lemma that is proved on the spot is about variables only, and its statement determines them. *)
  let rec skeleton term =
    match (kind sigma term, Compat.decompose_app sigma term) with
    | Lambda (name, domain, body), _ -> mkLambda (name, domain, skeleton body)
    | App _, (head, args) when isConst sigma head ->
        let is_mentioned = mentioned store head args in
        let argument at arg = if is_mentioned.(at) && at < Array.length args - 1 then blank else skeleton arg in
        mkApp (head, Array.mapi argument args)
    | _ -> term
  in
  let homsets =
    if is_lifted then List.filter_map (fun (d : Display.t) -> d.field "homsets") (Lazy.force store.setting.displays)
    else []
  in
  let written_head head =
    if is_lifted && isLambda sigma head then skeleton head
    else if among homsets head then
      (* Coq would print no name for a coercion. *)
      mkVar (Names.Id.of_string_soft (Describe.one_line (Printer.pr_global (fst (destRef sigma head)))))
    else projected head
  in
  let rec proof term =
    let head, args = Compat.decompose_app sigma term in
    let is_evident arg =
      detail <= Short || is_law head || exists sigma (eq_constr_nounivs sigma (Reduce.uncoerced sigma arg)) goal
    in
    let argument arg is_mentioned =
      match kind sigma arg with
      | _ when exists sigma (isMeta sigma) arg -> proof arg
      | _ when not is_mentioned -> shown (proof arg)
      | Lambda (name, domain, body) when is_congruence head ->
          (* A pair's projections cannot be typed until its own type is known. *)
          Compat.lambda
            ( Context.binder_name name,
              (if is_lifted then domain else blank),
              if detail = Framed || detail = Explicit then body else context body )
      | App (pair, [| base; family; _ |]) when is_lifted && is_congruence head && isConstruct sigma pair ->
          mkApp (pair, if detail <= Short then [| blank; blank; blank |] else [| base; family; blank |])
      | _ ->
          if detail = Explicit || (not (is_evident arg)) || (detail < Implicit && is_within store longest_argument arg)
          then shown arg
          else blank
    in
    mkApp
      (written_head head, if Array.length args = 0 then args else Array.map2 argument args (mentioned store head args))
  in
  if detail = All then term else proof term

let proof store ~uncoerced detail ~goal term =
  let sigma = Store.sigma store and pieces = ref [] in
  let rec blanked term = if isMeta sigma term then blank else map sigma blanked term in
  (* No flag shows only these coercions, so the argument is printed apart and a variable keeps its place. *)
  let shown arg =
    if uncoerced || detail < Coerced || detail > Explicit || eq_constr_nounivs sigma (Reduce.uncoerced sigma arg) arg
    then arg
    else
      let place = Printf.sprintf "_piece_%d_" (List.length !pieces) in
      pieces := (place, "(" ^ print store ~inctx:false arg ^ ")") :: !pieces;
      mkVar (Names.Id.of_string place)
  in
  let text = statement store detail (blanked (elide store detail ~goal ~shown term)) in
  List.fold_left
    (fun text (place, piece) -> Str.global_substitute (Str.regexp_string place) (fun _ -> piece) text)
    text !pieces
