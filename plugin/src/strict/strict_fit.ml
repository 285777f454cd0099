open Names
open EConstr

type t = {
  setting : Shape.setting;
  snapshots : Snapshots.t;
  subject : constr option;
  constants : string -> GlobRef.t list;
  derive : (Shape.setting -> Evd.evar_map -> types -> Evd.evar_map * constr) option;
  mutable typing : Environ.env;  (** Knows the types of the definitions. *)
  mutable sigma : Evd.evar_map;
  mutable defined : (Id.t * constr * constr) list;  (** Newest first, each as written and inlined. *)
  mutable operations : (string * Operation.t) list;
}

type scope = { inner : Shape.setting; variables : constr list }
(** The variables of the field's type that have been introduced, oldest first. *)

let fuel = 20_000

let start (setting : Shape.setting) snapshots ?subject ?derive constants =
  {
    setting;
    snapshots;
    subject;
    constants;
    derive;
    typing = setting.env;
    sigma = Snapshots.sigma snapshots;
    defined = [];
    operations = [];
  }

let inlined t term =
  let rec replace term =
    match kind t.sigma term with
    | Var id -> (
        match List.find_opt (fun (other, _, _) -> Id.equal id other) t.defined with
        | Some (_, _, value) -> value
        | None -> term)
    | _ -> map t.sigma replace term
  in
  replace term

let define t value =
  let id = Id.of_string (Printf.sprintf "_structure_%d" (List.length t.defined)) in
  t.sigma <- Snapshots.with_universes t.snapshots t.sigma;
  t.typing <- Compat.assume id (Retyping.get_type_of t.typing t.sigma value) t.typing;
  t.defined <- (id, value, inlined t value) :: t.defined;
  mkVar id

let definitions t = List.rev_map (fun (id, value, _) -> (id, Evarutil.nf_evar t.sigma value)) t.defined
let operations t = t.operations
let evaluated t scope typ = Coherence.evaluate scope.inner t.sigma (inlined t typ)
let unify t scope = Snapshots.unify t.snapshots scope.inner.env
let type_of scope sigma term = Retyping.get_type_of scope.inner.env sigma term

(** Gives each evar that is still open the first variable of its type that no argument has taken. *)
let supply t scope sigma evars =
  let fill sigma evar =
    let is_taken variable = List.exists (fun other -> eq_constr sigma other variable) evars in
    let fits variable =
      try
        Some
          (unify t scope (unify t scope sigma (type_of scope sigma variable) (type_of scope sigma evar)) variable evar)
      with e when CErrors.noncritical e -> None
    in
    if not (isEvar sigma evar) then sigma
    else
      Option.default sigma (List.find_map fits (List.filter (fun variable -> not (is_taken variable)) scope.variables))
  in
  List.fold_left fill sigma evars

(** The term with an evar for each argument, made in the environment that [env] gives for its position. *)
let saturated t scope ~env sigma term =
  let rec go sigma evars typ =
    match kind sigma (Shape.reduce scope.inner sigma typ) with
    | Prod (_, domain, rest) ->
        let sigma, evar = Compat.new_evar (env (List.length evars)) sigma domain in
        go sigma (evar :: evars) (Vars.subst1 evar rest)
    | _ -> (sigma, List.rev evars, typ)
  in
  go sigma [] (type_of scope sigma term)

let with_subject t scope sigma evars =
  let head term = Operation.reference_at_head sigma (type_of scope sigma term) in
  let give subject =
    let is_alike evar = Option.equal GlobRef.CanOrd.equal (head evar) (head subject) in
    Option.cata (unify t scope sigma subject) sigma (List.find_opt is_alike evars)
  in
  Option.cata give sigma t.subject

(** The laws of a displayed tensor need not mention the structure that it belongs to, so they cannot settle its parameter. *)
let with_coerced_subject t scope sigma evars =
  match (t.subject, List.rev evars) with
  | Some subject, last :: _ when Option.has_some t.setting.lifting && isEvar sigma last ->
      Coerced.to_type t.setting.env t.snapshots sigma subject (type_of scope sigma last)
      |> Option.cata (fun (sigma, value) -> unify t scope sigma value last) sigma
  | _ -> sigma

(** An operation's parameters may stay open until a law settles them, so they live outside the field's variables. *)
let operation t scope name typ reference =
  let signature = Operation.signature ~homs:(Structure.homs t.setting.declared.categories) reference in
  let parameters = List.length signature.binders - List.length scope.variables in
  let fitted () =
    let sigma, head = Evd.fresh_global t.setting.env t.sigma reference in
    let env at = if at < parameters then t.setting.env else scope.inner.env in
    let sigma, evars, result = saturated t scope ~env sigma head in
    let sigma = with_subject t scope sigma (CList.firstn parameters evars) in
    let sigma = with_coerced_subject t scope sigma (CList.firstn parameters evars) in
    let sigma, typ, completed =
      match Pair.of_type sigma typ with
      | None -> (sigma, typ, Fun.id)
      | Some (pairs, base, family) ->
          let sigma, below = Compat.new_evar scope.inner.env sigma base in
          (sigma, Reductionops.beta_applist sigma (family, [ below ]), Pair.make pairs (base, family) below)
    in
    let sigma = supply t scope (unify t scope sigma result typ) (CList.skipn parameters evars) in
    let place variable = CList.index0 (eq_constr sigma) variable evars in
    Option.map
      (fun found -> (sigma, completed (applist (head, evars)), found))
      (Operation.make reference signature (List.map place scope.variables))
  in
  Option.map
    (fun (sigma, value, found) ->
      t.operations <- (name, found) :: t.operations;
      (sigma, value))
    (Option.flatten (Fuel.attempt fuel fitted))

(** The equations that a proof ends in, through its quantifiers and conjunctions, each with its evars. *)
let rec conclusions t scope sigma evars proof =
  let sigma, more, typ = saturated t scope ~env:(fun _ -> scope.inner.env) sigma proof in
  let proof = applist (proof, more) and typ = Shape.reduce scope.inner sigma typ in
  match (Shape.equation scope.inner sigma typ, kind sigma (fst (Compat.decompose_app sigma typ))) with
  | Some equation, _ -> [ (sigma, evars @ more, proof, typ, equation) ]
  | None, Ind (record, _) ->
      List.concat_map
        (conclusions t scope sigma (evars @ more))
        (Option.default [] (Compat.fields scope.inner.env record proof))
  | None, _ -> []

(** The heads of the factors, bracketed. Unification is slow to fail, so statements that look alike are tried first. *)
let rec outline (setting : Shape.setting) sigma term =
  let term = if Option.has_some setting.lifting then Fibrewise.bare setting sigma term else term in
  match Shape.morphism setting sigma term with
  | Composite { first; second; _ } -> "(" ^ outline setting sigma first ^ " " ^ outline setting sigma second ^ ")"
  | _ -> (
      match Reduce.step setting.env sigma term with
      | Some next when Shape.operation_at_head setting sigma next -> outline setting sigma next
      | _ -> Option.cata Symbol.to_wire "" (Symbol.of_term sigma term))

(** The ways to state an equation, each with what turns a proof of it into one of the equation as it is wanted. *)
let restatements t scope ({ left; right; within } : Shape.equation) =
  let hom = Option.get within in
  let laws = lazy (Laws.category scope.inner t.snapshots hom) in
  let law which values = Laws.law (Lazy.force laws) which values and ends = [ hom.source; hom.target ] in
  let symmetry f g proof = law Symmetry (ends @ [ f; g; proof ]) in
  (* A side, with a proof that it equals the wanted one unless it is that. *)
  let bracketings side =
    match Shape.morphism scope.inner t.sigma side with
    | Composite { operation; first; middle = c; second = h } -> (
        match Shape.morphism scope.inner t.sigma first with
        | Composite { middle = b; first = f; second = g; _ } ->
            let compose values =
              if Option.has_some hom.lifted then Laws.compose (Lazy.force laws) values
              else Operation.apply hom.structure.compose operation values
            in
            let other = compose [ hom.source; b; hom.target; f; compose [ b; c; hom.target; g; h ] ] in
            [ (side, None); (other, Some (lazy (law Associativity [ hom.source; b; c; hom.target; f; g; h ]))) ]
        | _ -> [ (side, None) ])
    | _ -> [ (side, None) ]
  in
  let restated (f, to_left) (g, to_right) =
    let join x y z p q = law Transitivity (ends @ [ x; y; z; p; q ]) in
    let forwards proof =
      let proof = Option.cata (fun (lazy p) -> join left f g (symmetry f left p) proof) proof to_left in
      Option.cata (fun (lazy p) -> join left g right proof p) proof to_right
    in
    [ (f, g, forwards); (g, f, fun proof -> forwards (symmetry g f proof)) ]
  in
  List.concat_map (fun ours -> List.concat_map (restated ours) (bracketings right)) (bracketings left)

let law t scope ~is_alike statement equation lemma =
  let sigma, head = Evd.fresh_global scope.inner.env t.sigma lemma in
  let relation, args = Compat.decompose_app sigma statement in
  let stating f g = mkApp (relation, Array.append (Array.sub args 0 (Array.length args - 2)) [| f; g |]) in
  let attempt (sigma, evars, proof, typ, (theirs : Shape.equation)) (f, g, restate) =
    let outline = outline scope.inner sigma in
    if is_alike <> (outline f = outline theirs.left && outline g = outline theirs.right) then None
    else
      Option.flatten @@ Fuel.attempt fuel
      @@ fun () ->
      let sigma = with_subject t scope sigma evars and is_in_fibre = Option.cata Shape.is_fibre false theirs.within in
      let meet sigma side ours =
        unify t scope sigma (Pair.upstairs sigma (Fibrewise.bare scope.inner sigma side)) (Pair.upstairs sigma ours)
      in
      let sigma =
        if is_in_fibre then meet (meet sigma theirs.left f) theirs.right g else unify t scope sigma typ (stating f g)
      in
      let sigma = Snapshots.solve_constraints t.snapshots scope.inner.env (supply t scope sigma evars) in
      let sigma = Snapshots.find_instances t.snapshots scope.inner.env sigma in
      let current = Evarutil.nf_evar sigma in
      let raised proof =
        let ({ Shape.source = a; target = b; _ } as hom) = Option.get equation.Shape.within in
        let fibres = Option.get (Laws.fibres (Laws.category scope.inner t.snapshots hom)) in
        Util.pi3
          (Fibrewise.without_transports fibres scope.inner ~a ~b (current theirs.left) (current theirs.right) proof)
      in
      if List.exists (isEvar sigma) evars then None
      else Some (sigma, restate ((if is_in_fibre then raised else Fun.id) (current proof)))
  in
  let ways = restatements t scope equation in
  List.find_map (fun conclusion -> List.find_map (attempt conclusion) ways) (conclusions t scope sigma [] head)

let cite setting snapshots lemmas statement =
  let t = start setting snapshots (fun _ -> []) in
  let found equation =
    List.find_map (law t { inner = setting; variables = [] } ~is_alike:true statement equation) lemmas
  in
  Option.map
    (fun (sigma, proof) ->
      Snapshots.absorb snapshots sigma;
      proof)
    (Option.bind (Shape.equation setting t.sigma statement) found)

exception Unfit of string * Environ.env * types

(** [is_alike] takes only the lemmas whose outline is the statement's, or else only the others. *)
let rec field t scope ~is_alike name typ =
  match (kind t.sigma typ, Coherence.constructor t.typing t.sigma typ) with
  | Prod (binder, domain, rest), _ ->
      let assume scope typ =
        let id = Id.of_string (Printf.sprintf "x%d_" (List.length scope.variables)) in
        let inner = { scope.inner with env = Compat.assume id typ scope.inner.env } in
        ({ inner; variables = scope.variables @ [ mkVar id ] }, id)
      and domain = evaluated t scope domain in
      (* A variable of a total category is a pair of variables, since the library's constants take them apart. *)
      let scope, value, ids, parts =
        match Pair.of_type t.sigma domain with
        | None ->
            let scope, id = assume scope domain in
            (scope, mkVar id, [ id ], [ mkRel 1 ])
        | Some (pairs, base, family) ->
            let scope, below = assume scope base in
            let scope, above = assume scope (Reductionops.beta_applist t.sigma (family, [ mkVar below ])) in
            ( scope,
              Pair.make pairs (base, family) (mkVar below) (mkVar above),
              [ below; above ],
              Option.get (Compat.fields scope.inner.env pairs (mkRel 1)) )
      in
      let body = field t scope ~is_alike name (Vars.subst1 value rest) in
      mkLambda (binder, domain, Vars.substl parts (Compat.abstract t.sigma ids (Evarutil.nf_evar t.sigma body)))
  | _, Some (make, typ) -> fields t scope ~share:Fun.id make typ
  | _ -> (
      let statement = evaluated t scope typ in
      let found = function
        | Some (sigma, value) ->
            t.sigma <- Snapshots.with_universes t.snapshots sigma;
            value
        | None -> raise (Unfit (name, scope.inner.env, statement))
      in
      match (Coherence.alternatives t.sigma statement, Shape.equation scope.inner t.sigma statement) with
      | Some (first, second), _ -> (
          let by side statement = Coherence.apply side [ first; second; field t scope ~is_alike name statement ] in
          try by "First" first with Unfit _ as unfit -> ( try by "Second" second with Unfit _ -> raise unfit))
      | _, Some _ when CList.is_empty (t.constants name) && Option.has_some t.derive ->
          found
            (Option.flatten
               (Fuel.attempt (10 * fuel) (fun () ->
                    Option.map (fun derive -> derive scope.inner t.sigma statement) t.derive)))
      | _, Some equation -> found (List.find_map (law t scope ~is_alike statement equation) (t.constants name))
      | _ -> found (List.find_map (operation t scope name statement) (t.constants name)))

and fields t scope ~share make typ =
  match kind t.sigma typ with
  | LetIn (_, value, _, rest) -> fields t scope ~share make (Vars.subst1 value rest)
  | Prod ({ binder_name; _ }, domain, rest) ->
      let name = Coherence.field_name (Nameops.Name.get_id binder_name) in
      let fitted ~is_alike = field t scope ~is_alike name domain in
      let value =
        share (try fitted ~is_alike:true with Unfit (unfit, _, _) when unfit = name -> fitted ~is_alike:false)
      in
      fields t scope ~share (mkApp (make, [| value |])) (Vars.subst1 value rest)
  | _ -> make

let record t typ =
  let make, typ = Option.get (Coherence.constructor t.typing t.sigma typ) in
  match fields t { inner = t.setting; variables = [] } ~share:(define t) make typ with
  | value ->
      t.sigma <- Snapshots.find_instances t.snapshots t.setting.env t.sigma;
      Snapshots.absorb t.snapshots t.sigma;
      define t value
  | exception Unfit (name, env, statement) -> (
      let wanted = Pp.(strbrk "a term whose type ends in" ++ spc () ++ Printer.pr_leconstr_env env t.sigma statement) in
      match t.constants name with
      | constant :: _ -> Fields.wrong name constant wanted
      | [] ->
          CErrors.user_err
            Pp.(hov 0 (strbrk ("The field " ^ name ^ " is missing. It should be") ++ spc () ++ wanted ++ str ".")))
