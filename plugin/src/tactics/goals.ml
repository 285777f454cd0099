open EConstr

type entry = {
  goal : Goal.t;
  named : Using.t list;
  ancestors : Goal.t list;
  is_commutation : bool;
  structure : string;
  candidates : Protocol_goals.change -> Changes.candidate list;
  mutable chase : Chase.t option;
  mutable readings : (int * Service.t) list;
}

type t = {
  loc : Loc.t option;
  on_lemma : (Names.GlobRef.t -> unit) option;
  opaque : Opaque.t option;
  is_scripted : bool;
  states : Evd.evar_map Numbered.t;
  entries : entry Numbered.t;
  layers : t -> Layer.t list;
}

let make ?on_lemma ?opaque ?(is_scripted = false) ?(layers = Fun.const []) loc =
  { loc; on_lemma; opaque; is_scripted; layers; states = Numbered.make "state"; entries = Numbered.make "goal" }

let goal t id = (Numbered.get t.entries id).goal
let state t = Numbered.get t.states
let keep t sigma = fst (Numbered.add t.states (fun _ -> sigma))
let evar_json evar = `Int (Evar.repr evar)
let print (goal : Goal.t) = Printer.pr_leconstr_env goal.setting.env goal.sigma goal.statement

let trace (goal : Goal.t) action =
  Trace.say (fun () -> Pp.(str (Printf.sprintf "[%d] %s: " (Fuel.metered_so_far ()) action) ++ print goal))

let chase t goal ~session ~opaque move =
  let hide = match t.opaque with Some proofs when opaque -> Opaque.defer proofs goal | _ -> Fun.id in
  Option.map hide (Option.bind (Numbered.get t.entries session).chase (fun chase -> Chase.step chase goal move))

let number t ~state ~named ~ancestors ({ setting; sigma; statement; _ } as goal : Goal.t) =
  let form = Goal.form setting sigma statement and is_product = isProd sigma statement in
  let is_commutation = Goal.is_commutation setting sigma statement in
  let structure = if is_commutation then Strict_mentions.structure setting sigma statement else "none" in
  let like = Numbered.find t.entries (fun entry -> Goal.equal entry.goal goal) in
  let candidates = Changes.of_goal ?on_lemma:t.on_lemma goal ~named ~chase:(chase t goal) in
  let id, _ =
    Numbered.add t.entries (fun _ ->
        { goal; named; ancestors; is_commutation; structure; candidates; chase = None; readings = [] })
  in
  let is_morphism term = Option.has_some (Shape.hom_of setting sigma term) in
  let is_functional =
    match form with
    | Equation { left; _ } when not is_commutation ->
        isProd sigma (Shape.reduce setting sigma (Retyping.get_type_of setting.env sigma left))
    | _ -> false
  in
  let is_between_proofs =
    match form with
    | Equation { left; within = None; _ } ->
        let is_law () = Goal.is_law setting sigma (Retyping.get_type_of setting.env sigma left) in
        is_commutation && Fuel.attempt Limits.unification_fuel is_law = Some true
    | _ -> false
  in
  let name, is_property =
    match form with
    | Equation _ -> ((if is_commutation then "commutation" else "equation"), false)
    | Product | Record _ | Other ->
        ( (match form with Product -> "product" | Record _ -> "record" | _ -> "other"),
          Array.exists is_morphism (snd (Compat.decompose_app sigma statement)) )
  in
  ( id,
    Json.obj
      [
        ("id", `Int id);
        ("state", `Int state);
        ("evar", evar_json goal.evar);
        ("like", `Int (Option.default id like));
        ("form", `String name);
        ("isProduct", `Bool is_product);
        ("isLaw", `Bool ((not is_product) && Goal.is_law setting sigma statement));
        ("isProperty", `Bool is_property);
        ( "isDisplayed",
          `Bool (match form with Equation { within; _ } -> is_commutation && Option.is_empty within | _ -> false) );
        ("isBetweenProofs", `Bool is_between_proofs);
        ( "wantsArrow",
          `Bool ((name = "record" || name = "other") && Generic.first_field setting sigma statement = `Arrow) );
        ("isFunctional", `Bool is_functional);
        ("hasEvars", `Bool (Termops.occur_existential sigma statement));
        ("repeats", `Bool (List.exists (Goal.repeats goal) ancestors));
        ("structure", `String structure);
      ] )

let add t ~named (goal : Goal.t) = number t ~state:(keep t goal.sigma) ~named ~ancestors:[] goal

let read t ({ state = id; evar; parent } : Protocol_goals.read) =
  let { goal = above; named; ancestors; _ } = Numbered.get t.entries parent in
  let ancestors = if Evar.equal above.evar evar then ancestors else above :: ancestors in
  Json.option (fun goal -> snd (number t ~state:id ~named ~ancestors goal)) (Goal.read above.setting (state t id) evar)

let change t ({ goal = id; change; from; except; allowance; at_length; is_worded } : Protocol_goals.attempt) =
  let { goal; candidates; _ } = Numbered.get t.entries id and started = Fuel.spent () in
  let candidates = candidates change in
  let built (step : Step.t) =
    match change with
    | Chase { session; move; _ } -> Chase.built (Option.get (Numbered.get t.entries session).chase) goal move
    | Choose -> ( match step.wordings () with Seq.Cons (wording, _) -> [ wording ] | Seq.Nil -> [])
    | _ -> []
  in
  let line sigma evars =
    match change with
    | Chase { session; move; _ } when t.is_scripted ->
        let last = match move with Obtain _ -> Goal.read goal.setting sigma (CList.last evars) | _ -> None in
        Chase.line (Option.get (Numbered.get t.entries session).chase) (Option.default goal last) move
    | _ -> `Null
  in
  let changed candidate name step =
    trace goal (Option.default "open" name);
    let sigma, tactic, evars = Step.run ~is_worded goal step in
    let left evar =
      (* Only the premises of a choice can be side conditions. *)
      let is_law (goal : Goal.t) =
        change = Introduce || change = Split || Goal.is_law goal.setting sigma goal.statement
      in
      Json.obj
        [ ("evar", evar_json evar); ("isLaw", `Bool (Option.cata is_law true (Goal.read goal.setting sigma evar))) ]
    in
    Json.obj
      [
        ("candidate", `Int candidate);
        ("state", `Int (keep t sigma));
        ("name", Json.option Json.text name);
        ("built", if Option.has_some t.on_lemma then Json.list Json.text (built step) else `Null);
        ("line", Fuel.uncounted (fun () -> line sigma evars));
        ("tactic", Json.option Json.text tactic);
        ("goals", Json.list left evars);
      ]
  in
  let attempt at ({ name; step } : Changes.candidate) =
    if at < from || Option.cata (fun name -> List.mem name except) false name || Fuel.spent () - started > allowance
    then None
    else Option.map (changed at name) (step ~at_length)
  in
  let outcome =
    try
      ( "changed",
        Option.default `Null
          (List.find_map (fun (at, one) -> attempt at one) (List.mapi (fun at one -> (at, one)) candidates)) )
    with Changes.Out_of_fuel -> ("isCut", `Bool true)
  in
  Json.obj [ outcome; ("candidates", `Int (List.length candidates)) ]

let take t id step =
  let sigma, _, evars = Step.run (goal t id) { step with Step.wordings = Seq.empty } in
  Json.obj [ ("state", `Int (keep t sigma)); ("goals", Json.list evar_json evars) ]

let may_chase t (id, method_) =
  let { goal; named; _ } = Numbered.get t.entries id in
  `Bool (Chase.may_apply goal named method_)

let requests t =
  [
    Layer.request "coq/goal/mayChase" (fun json -> (Json.int "id" json, Protocol_chase.method_ json)) (may_chase t);
    Layer.request "coq/goal/read" Protocol_goals.read (read t);
    Layer.request "coq/goal/change" Protocol_goals.attempt (change t);
    Layer.request "coq/goal/show" (Json.int "id") (fun id -> `String (Describe.one_line (print (goal t id))));
  ]

let paths t service (session : Session.t) =
  let { Elements.rules; paths; _ } = session.elements in
  Service.call service t.loc ~equations_only:true @@ fun () ->
  [ ("using", Json.obj (Path_rules.fields (Path_rules.statements paths (Rules.of_named rules)))) ]

let reading t (id, number) =
  let entry = Numbered.get t.entries id in
  if not (List.mem_assoc number entry.readings) then (
    let receipt session =
      let sigma, goals = Session.settled session [ session.Session.evar ] in
      Json.obj [ ("state", `Int (keep t sigma)); ("goals", Json.list evar_json goals) ]
    in
    let first, others = Session.readings entry.goal in
    let setting =
      match if number = 0 then Seq.Cons (first, others) else others () with
      | Seq.Cons (setting, _) -> setting
      | Seq.Nil -> CErrors.user_err (Pp.str "The goal is no equation between displayed arrows.")
    in
    trace entry.goal "search";
    let session = Session.start ~named:entry.named ?on_lemma:t.on_lemma ~receipt entry.goal setting in
    let chase = Chase.make entry.goal entry.named session in
    if number = 0 then entry.chase <- Some chase;
    let rec service =
      lazy (Service.start ~first:([ layer; (fun _ -> Chase.service chase); Double_layer.layer ] @ t.layers t) session)
    and layer _ : Layer.service =
      {
        requests = [ Layer.request "coq/paths" ignore (fun () -> paths t (Lazy.force service) session) ];
        updates = Layer.no_updates;
      }
    in
    entry.readings <- (number, Lazy.force service) :: entry.readings);
  List.assoc number entry.readings

let serve t ~otherwise name params =
  match Protocol_goals.reading params with
  | None -> otherwise name params
  | Some address -> (
      match reading t address with
      | service -> Service.serve service name params
      | exception (CErrors.UserError _ as refusal) -> Service.reply (fun () -> raise refusal))

let paths_ahead t id =
  let { is_commutation; structure; _ } = Numbered.get t.entries id in
  if structure = "written" || not is_commutation then None
  else
    match Json.field "value" (Service.serve (reading t (id, 0)) "coq/paths" (Json.obj [ ("snapshot", `Int 0) ])) with
    | `Null -> None
    | call -> Some call
