open EConstr

type property = { property : Property.t; hom : Shape.hom option Lazy.t; takes_arrows : bool Lazy.t }

type step = {
  name : string;
  result : Property.result;
  term : constr;
  premises : (Evar.t * types) list;
  fields : (Evar.t * constr) list;
  cover : constr option;  (** The proof that its new object covers the old one. *)
}

type t = {
  session : Session.t;
  unknowns : Unknowns.t;
  sources : Property.sources Lazy.t;
  wanted : Wanted.t option Lazy.t;
  points : Pointwise.t option Lazy.t;
  stated : Property.t list Lazy.t;
  families : (Protocol_chase.family, property list) Hashtbl.t;
  instances : Instance.t Numbered.t;
  steps : step Numbered.t;
  mutable variables : (Evar.t * constr) list;  (** What the latest moves have called the evars of their steps. *)
}

let make goal named (session : Session.t) =
  let wanted = lazy (Wanted.read goal) in
  let also = lazy (Option.cata (Wanted.unfolded_ends goal) [] (Lazy.force wanted)) in
  let sources = lazy (Property.sources ~also goal named) and unknowns = Unknowns.make session.store session.facts in
  {
    session;
    unknowns;
    points = lazy (Pointwise.read session unknowns);
    sources;
    wanted;
    stated = lazy (Property.stated (Lazy.force sources));
    families = Hashtbl.create 4;
    instances = Numbered.make "instance";
    steps = Numbered.make "step";
    variables = [];
  }

let snapshot { session = { store; elements; _ }; _ } = Elements.snapshot elements (Store.sigma store)

let family ({ session = { store; _ }; _ } as t) (name : Protocol_chase.family) =
  let of_cover ?role steps =
    let compose (sigma, inner) outer =
      match Property.composite store.setting sigma outer inner with
      | Some found -> found
      | None -> CErrors.user_err (Pp.strbrk "No lemma of the role composite applies to two covers.")
    in
    match List.filter_map (fun step -> (Numbered.get t.steps step).cover) steps with
    | [] -> []
    | first :: later ->
        let sigma, proof = List.fold_left compose (Store.sigma store, first) later in
        Property.of_proof store.setting ?role sigma proof
  in
  let found () =
    match name with
    | Arrows -> (`Result, Lazy.force t.stated @ Property.declared (Lazy.force t.sources) Construction)
    | Cones -> (`Input, Lazy.force t.stated @ Property.declared (Lazy.force t.sources) Construction)
    | Operation role -> (`Result, Property.declared (Lazy.force t.sources) role)
    | Elements -> (`Input, Property.of_elements (Lazy.force t.sources))
    | Cancellation steps -> (`Input, of_cover steps)
    | Descent steps -> (`Input, of_cover ~role:Descent steps)
  in
  (if not (Hashtbl.mem t.families name) then
     let by, properties = found () in
     let described property =
       {
         property;
         hom = lazy (Instance.ends store property by);
         takes_arrows = lazy (Instance.takes_arrows store property);
       }
     in
     Hashtbl.add t.families name (List.map described properties));
  Hashtbl.find t.families name

(** The hom of the first arrow that is wanted, or else of the goal's equation. *)
let subject ({ session = { store; conclusion; _ }; _ } as t) =
  let sigma = Store.sigma store in
  match (Shape.equation store.setting sigma conclusion, t.wanted) with
  | Some { within; _ }, _ -> within
  | None, (lazy (Some { arrows = (_, typ) :: _; _ })) -> Shape.hom store.setting sigma typ
  | None, _ -> None

let may_apply (goal : Goal.t) named (method_ : Protocol_chase.method_) =
  let { Goal.setting; sigma; statement; _ } = goal in
  let is_equation = Option.has_some (Shape.equation setting sigma statement) in
  let has_subject () = is_equation || Option.has_some (Wanted.read goal) in
  let builds ({ sigma; term; result; _ } : Property.t) =
    result = Arrow || not (Goal.is_law setting sigma (Retyping.get_type_of setting.env sigma term))
  in
  match method_ with
  | `Points -> is_equation
  | `Elements -> (not (CList.is_empty (Roles.lemmas setting.env sigma Sum))) && has_subject ()
  | `Arrows ->
      if is_equation then List.exists builds (Property.stated (Property.sources goal named)) else has_subject ()

let prospects ({ session = { store; conclusion; _ } as session; _ } as t) (method_ : Protocol_chase.method_) =
  let is_equation = Option.has_some (Shape.equation store.setting (Store.sigma store) conclusion) in
  let builds ({ sigma; term; result; _ } as property : Property.t) =
    let typ = Retyping.get_type_of store.setting.env sigma term in
    if result = Arrow then Instance.takes_arrows store property else not (Goal.is_law store.setting sigma typ)
  in
  let has_sums hom { property; hom = (lazy own); _ } =
    let source, target = Store.ends store hom in
    Option.has_some (Instance.at store property own ~source:(Some source) ~target:(Some target))
  in
  let source_if test =
    Option.bind (subject t) (fun hom -> if test hom then Some (fst (Store.ends store hom)) else None)
  in
  let found =
    match method_ with
    | `Points -> Option.map Pointwise.subject (Lazy.force t.points)
    | `Arrows -> source_if (fun _ -> (not is_equation) || List.exists builds (Lazy.force t.stated))
    | `Elements -> source_if (fun hom -> List.exists (has_sums hom) (family t (Operation Sum)))
  in
  let restate a = Session.restate session (Store.identity store a, Store.identity store a) in
  if method_ = `Points || not is_equation then Option.iter restate found;
  `Bool (Option.has_some found)

let points t () =
  let fields = Option.cata Pointwise.describe [] (Lazy.force t.points) in
  Json.obj (snapshot t :: fields)

let start ({ session = { store; _ }; unknowns; _ } as t) () =
  let wanted ({ sigma; arrows; equations } : Wanted.t) =
    Snapshots.absorb store.snapshots sigma;
    let names =
      List.map (fun ((field : Generic.field), _) -> Some (Option.default (Names.Id.of_string "u") field.name)) arrows
    in
    let arrows = List.map (fun ((field : Generic.field), typ) -> (field.evar, typ)) arrows in
    let query = Unknowns.query unknowns ~names arrows equations in
    let category = Store.category store (Option.get (subject t)) in
    let fresh_object () = Store.obj store category (snd (Unknowns.fresh unknowns (Laws.object_type category.laws))) in
    let a = fresh_object () in
    let b = fresh_object () in
    let fresh_arrow () =
      Reader.read store (a, b) (snd (Unknowns.fresh unknowns (Laws.hom category.laws a.value b.value)))
    in
    let left = fresh_arrow () in
    Json.obj (("unprovable", Json.obj [ ("left", `Int left.id); ("right", `Int (fresh_arrow ()).id) ]) :: query)
  in
  let wanted = Json.option wanted (Lazy.force t.wanted) in
  Json.obj [ ("wanted", wanted); snapshot t ]

let numbered t number (instance : Instance.t) =
  let id, _ = Numbered.add t.instances (fun _ -> instance) in
  Json.obj
    ([ ("id", `Int id); ("property", `Int number) ]
    @ Unknowns.query t.unknowns instance.inputs (List.map snd instance.premises))

let written t text =
  let instance = numbered t 0 (Instance.written t.session.store text) in
  Json.obj [ ("instance", instance); snapshot t ]

let instantiate ({ session = { store; _ }; _ } as t) sites =
  let at ({ family = name; source; target; property = only } : Protocol_chase.site) =
    let source, target =
      (Option.map (Numbered.get store.objects) source, Option.map (Numbered.get store.objects) target)
    in
    let instance number { property; hom = (lazy hom); takes_arrows } =
      let is_due =
        match (name, hom) with
        | Arrows, None -> Option.is_empty source && Option.is_empty target
        | Arrows, Some hom ->
            let needs_both =
              Lazy.force takes_arrows || (isEvar property.sigma hom.source && isEvar property.sigma hom.target)
            in
            needs_both = (Option.has_some source && Option.has_some target)
        | _ -> Option.cata (( = ) number) true only
      in
      let is_new instance = name <> Arrows || Option.is_empty (Numbered.find t.instances (Instance.equal instance)) in
      match if is_due then Instance.at store property hom ~source ~target else None with
      | Some instance when is_new instance -> Some (numbered t number instance)
      | _ -> None
    in
    `List (List.filter_map Fun.id (CList.map_i instance 0 (family t name)))
  in
  let instances = `List (CList.map_left at sites) in
  Json.obj [ ("instances", instances); snapshot t ]

let apply ({ session = { store; elements; _ }; unknowns; _ } as t) applications =
  let setting = store.setting in
  let one ({ instance; arrows } : Protocol_chase.application) =
    let { Instance.property = { name; result; _ }; term; inputs; premises } = Numbered.get t.instances instance in
    if not (CList.same_length inputs arrows) then
      raise (Json.Malformed "a property is given the wrong number of arrows");
    let values = List.map2 (fun (evar, _) path -> (evar, (Store.path store path).term)) inputs arrows in
    let proof (evar, typ) =
      let typ = Generic.replace values typ in
      let own, proof = Unknowns.fresh unknowns typ in
      ((evar, proof), (own, typ))
    in
    let proofs, premises = List.split (CList.map_left proof premises) in
    let term = Generic.replace (values @ proofs) term in
    let fields =
      if result = Arrow then []
      else
        let sigma = Store.sigma store in
        let typ = Reductionops.nf_beta setting.env sigma (Retyping.get_type_of setting.env sigma term) in
        let generic =
          Generic.make ~laws:`Split setting sigma (Option.default typ (Truncation.contents setting sigma typ))
        in
        let add found (field : Generic.field) =
          let earlier = List.map (fun (evar, (_, term)) -> (evar, term)) found in
          ( field.evar,
            Unknowns.fresh unknowns (Generic.replace earlier (Generic.type_of setting.env generic.sigma field)) )
          :: found
        in
        List.rev_map snd (List.fold_left add [] (Generic.fields generic))
    in
    let sigma = Store.sigma store and parts = if result = Arrow then [ term ] else List.map snd fields in
    let arrows, others =
      List.partition_map
        (fun part -> match Reader.as_arrow store part with Some f -> Left f.id | None -> Right part)
        parts
    in
    let is_cover part =
      let typ = Retyping.get_type_of setting.env sigma part in
      Goal.is_law setting sigma typ && not (Goal.is_commutation setting sigma typ)
    in
    let is_of_arrows (rule : Rules.rule) = Option.has_some rule.equation.within in
    let laws part = List.filter is_of_arrows (Rules.open_ elements.rules ~name ~deeply:true (Store.sigma store) part) in
    let statements = Path_rules.statements elements.paths (List.concat_map laws others) in
    let id, _ =
      Numbered.add t.steps (fun _ -> { name; result; term; premises; fields; cover = List.find_opt is_cover others })
    in
    let changes_goal = result = Record || not (CList.is_empty premises) in
    Json.obj
      ([ ("id", `Int id); ("arrows", Json.ints arrows); ("changesGoal", `Bool changes_goal) ]
      @ Path_rules.fields statements)
  in
  let steps = `List (CList.map_left one applications) in
  Json.obj [ ("steps", steps); snapshot t ]

let service t : Layer.service =
  let substitute all = Json.ints (CList.map_left (fun one -> (Unknowns.substitute t.unknowns one).id) all) in
  let requests =
    [
      Layer.request "coq/chase/prospects" Protocol_chase.method_ (prospects t);
      Layer.request "coq/chase/points" ignore (points t);
      Layer.request "coq/chase/start" ignore (start t);
      Layer.request "coq/chase/instantiate" Protocol_chase.sites (instantiate t);
      Layer.request "coq/chase/written" Protocol_coq.text (written t);
      Layer.request "coq/chase/apply" Protocol_chase.applications (apply t);
      Layer.request "coq/chase/substitute" Protocol_chase.substitutions substitute;
    ]
  in
  { requests; updates = Layer.no_updates }

(** The laws of sums are stated on the structure that has them, and the coercions to that may not be imported.
    So an equation is stated in that structure's spelling of the category. *)
let with_sums ({ session = { store; _ }; _ } as t) statement =
  let sigma = Store.sigma store in
  let rec respell ours theirs =
    match (kind sigma ours, kind sigma theirs) with
    | App (f, [| ours |]), App (g, [| theirs |]) when eq_constr sigma f g -> respell ours theirs
    | _ ->
        let with_args f term =
          match kind sigma term with App (head, args) -> mkApp (head, Array.mapi f args) | _ -> term
        in
        let rec category term =
          if eq_constr sigma term ours then theirs
          else with_args (fun at arg -> if at = 0 then category arg else arg) term
        in
        let rec path term =
          match Shape.morphism store.setting sigma term with
          | Composite _ -> with_args (fun _ -> path) (category term)
          | _ -> term
        in
        with_args (fun _ -> path) (category statement)
  in
  let of_sum hom { property; hom = (lazy own); _ } =
    match own with
    | Some own when Store.category store own == Store.category store hom ->
        Some (respell hom.Shape.family (Evarutil.nf_evar property.sigma own.family))
    | _ -> None
  in
  match (Hashtbl.find_opt t.families (Operation Sum), Shape.equation store.setting sigma statement) with
  | Some sums, Some { within = Some hom; _ } -> Option.default statement (List.find_map (of_sum hom) sums)
  | _ -> statement

(** The names that a script gives to the fields of a step. *)
let identifiers (goal : Goal.t) fields names =
  let refuse message = CErrors.user_err (Pp.strbrk message) in
  let add earlier name =
    if not (Names.Id.is_valid name) then refuse (name ^ " cannot be the name of a Coq variable.");
    let id = Names.Id.of_string name in
    if List.mem id earlier || Termops.mem_named_context_val id (Environ.named_context_val goal.setting.env) then
      refuse ("The name " ^ name ^ " is already used.");
    id :: earlier
  in
  if List.compare_lengths names fields > 0 then
    refuse (Printf.sprintf "There are more names than things to name, of which it gives %d." (List.length fields));
  List.rev (List.fold_left add [] names)

let step ({ session = { store; _ }; _ } as t) (goal : Goal.t) (move : Protocol_chase.move) =
  let goal = { goal with sigma = Snapshots.with_universes store.snapshots goal.sigma } in
  let exception Unnamed in
  let named ?(but = []) term =
    let term = Generic.replace t.variables term in
    let is_known evar = Evd.mem goal.sigma evar || List.mem_assoc evar but in
    if Evar.Set.for_all is_known (Evarutil.undefined_evars_of_term (Store.sigma store) term) then term
    else raise Unnamed
  in
  let arrow path = named (Store.path store path).term in
  try
    match move with
    | Give arrows -> Wanted.give goal (List.map arrow arrows)
    | Through path ->
        Option.bind (Lazy.force t.points) (fun points -> Pointwise.through points goal (Store.path store path))
    | Assert ((left, right), names) ->
        Some
          (Extension.assert_ goal
             ?name:(List.nth_opt (identifiers goal [ () ] names) 0)
             (named (with_sums t (Store.equation (Store.path store left) (Store.path store right)))))
    | Obtain { step; names; _ } ->
        let { result; term; premises; fields; _ } = Numbered.get t.steps step in
        let names = identifiers goal fields names in
        let is_own (evar, _) = List.mem_assoc evar premises || List.mem_assoc evar fields in
        t.variables <- List.filter (fun variable -> not (is_own variable)) t.variables;
        let stated = List.map (fun (evar, typ) -> (evar, named (with_sums t typ))) premises in
        let remember (obtained : Extension.obtained) =
          let evars = List.map fst premises @ List.map fst fields in
          t.variables <- List.combine evars (obtained.premises @ obtained.fields) @ t.variables;
          obtained.step
        in
        Option.map remember (Extension.obtain goal ~names ~premises:stated result (named ~but:premises term))
  with Unnamed -> None

let built ({ session = { store; _ }; _ } as t) (goal : Goal.t) (move : Protocol_chase.move) =
  let print term =
    Describe.one_line (Printer.pr_leconstr_env goal.setting.env goal.sigma (Generic.replace t.variables term))
  in
  match move with
  | Give paths ->
      let given ((field : Generic.field), _) path =
        Printf.sprintf "%s := %s"
          (Option.cata Names.Id.to_string "the arrow" field.name)
          (print (Store.path store path).term)
      in
      List.map2 given (Option.get (Lazy.force t.wanted)).arrows paths
  | Obtain { step; _ } ->
      let { term; fields; _ } = Numbered.get t.steps step in
      let is_arrow (_, field) = Option.has_some (Shape.hom_of store.setting (Store.sigma store) field) in
      List.map (fun (_, field) -> Printf.sprintf "%s, from %s" (print field) (print term)) (List.filter is_arrow fields)
  | Assert _ | Through _ -> []

let line ({ session = { store; _ }; _ } as t) (goal : Goal.t) (move : Protocol_chase.move) =
  let named term = Generic.replace t.variables term in
  let of_path path = `String (Line.exact goal (named (Store.path store path).term)) in
  match move with
  | Through _ -> `Null
  | Give arrows -> Json.tagged "give" [ ("arrows", Json.list of_path arrows) ]
  | Assert ((left, right), _) -> Json.tagged "assert" [ ("left", of_path left); ("right", of_path right) ]
  | Obtain { step; lift; _ } ->
      let { name; result; term; premises; fields; _ } = Numbered.get t.steps step in
      let fields = List.map (fun (_, field) -> named field) fields in
      let of_lift (arrow, along) = Json.obj [ ("arrow", of_path arrow); ("along", of_path along) ] in
      Json.tagged "obtain"
        ([
           ("property", `String name);
           ("term", `String (Line.exact goal (named (Line.without (List.map fst premises) term))));
           ("lift", Json.option of_lift lift);
           ("names", Json.list (fun field -> `String (Line.exact goal field)) fields);
         ]
        @ Line.results goal (if result = Arrow then [ named term ] else fields))
