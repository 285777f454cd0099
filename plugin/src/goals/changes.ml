open Names

type candidate = { name : string option; step : at_length:bool -> Step.t option }

exception Out_of_fuel

let unnamed step = { name = None; step = (fun ~at_length:_ -> step ()) }

(** A law, by the name of its field, of the equality that the goal is stated with. *)
let equality_law (goal : Goal.t) field =
  let heads = List.map fst (Goal.unfoldings goal.setting goal.sigma goal.statement) in
  let law (category : Structure.category) =
    if List.exists (GlobRef.CanOrd.equal category.equality) heads then category.law field else []
  in
  CList.uniquize (List.concat_map law goal.setting.declared.categories)

let simplify (goal : Goal.t) ~at_length =
  let fuel = Limits.simplification_fuel ~is_slow:(not at_length) in
  match Simplify.cbn ~fuel goal.setting.env goal.sigma goal.statement with
  | Simplified statement -> Some (Step.change goal statement (Seq.return "cbn"))
  | Unchanged -> None
  | Out_of_fuel -> raise Out_of_fuel

let of_goal ?(on_lemma = ignore) (goal : Goal.t) ~named ~chase =
  let globals references = List.map Backward.global (List.filter (Hypotheses.allows goal.setting.env) references) in
  let witnesses = lazy (globals (Declared.witnesses ())) in
  let structures = lazy (Witnesses.mentioned goal.setting goal.sigma goal.statement) in
  let lemmas : Protocol_goals.source -> _ = function
    | Named -> List.map Backward.named named
    | Hypotheses -> Backward.hypotheses goal
    | Parts -> Backward.parts goal
    | Library ->
        let found = Conclusions.matching ~general:(CList.is_empty named) goal.setting goal.sigma goal.statement in
        List.iter on_lemma found;
        List.map Backward.global found
    | Extensionality -> globals (Extensionality.lemmas ())
    | Pairs -> globals (Declared.laws "pair_equality")
    | Witnesses -> Lazy.force witnesses
    | Equations -> globals (Witnesses.equations goal.setting)
    | Reflexivity -> globals (equality_law goal "reflexivity")
    | Criterion ->
        let lemma ({ name; sigma; term } : Roles.lemma) = { Backward.name; term = (fun _ -> (sigma, term)) } in
        List.map lemma (Roles.lemmas goal.setting.env goal.sigma Criterion)
    | Symmetry -> globals (equality_law goal "symmetry")
  in
  let applying ~is_named (lemma : Backward.lemma) =
    let step ~at_length =
      Backward.apply goal ~witnesses:(Lazy.force witnesses) ~structures ~at_length:(at_length && is_named) lemma
    in
    { name = Some lemma.name; step }
  in
  let form = lazy (Goal.form goal.setting goal.sigma goal.statement) in
  let arrows = lazy (match Lazy.force form with Record constructor -> Paths.witnesses goal constructor | _ -> None) in
  let find : Protocol_goals.change -> candidate list = function
    | Apply (sources, premises) ->
        let has_premises lemma = Option.cata (fun kind -> Backward.has_premises goal kind lemma) true premises in
        let of_source source =
          List.map (applying ~is_named:(source = Protocol_goals.Named)) (List.filter has_premises (lemmas source))
        in
        List.concat_map of_source sources
    | Introduce -> [ unnamed (fun () -> Some (Step.introduce goal)) ]
    | Split -> (
        match (Lazy.force form, Lazy.force arrows) with
        | Record constructor, None -> [ unnamed (fun () -> Backward.split goal constructor) ]
        | _ -> [])
    | Choose ->
        List.map unnamed
          (match Lazy.force form with Equation _ -> Paths.fillings goal | _ -> Option.default [] (Lazy.force arrows))
    | Inject ->
        let retractions = List.filter (Injection.is_retraction goal.setting) in
        let heads = List.filter_map (fun (term : Using.t) -> term.head) named in
        let declared = retractions (heads @ Declared.hints () @ Declared.witnesses ()) in
        let injecting (lemma : Backward.lemma) =
          {
            name = Some lemma.name;
            step = (fun ~at_length:_ -> Injection.step goal ~witnesses:(Lazy.force witnesses) lemma);
          }
        in
        List.map injecting (globals (CList.uniquize_key Symbol.of_reference declared))
    | Induct -> List.map unnamed (Step.inductions goal)
    | Restate -> [ unnamed (fun () -> Step.underlying goal) ]
    | Congruence -> List.map (applying ~is_named:false) (Option.List.cons (Difference.congruence goal) [])
    | Unapply -> List.map unnamed (Pointwise.unapply goal)
    | Chase { session; move; opaque } -> [ unnamed (fun () -> chase ~session ~opaque move) ]
    | Simplify -> [ { name = None; step = simplify goal } ]
    | Compute ->
        let computed named = unnamed (fun () -> Normalisation.computed goal named) in
        List.map computed (if CList.is_empty named then [ [] ] else [ named; [] ])
    | Rewrite -> [ unnamed (fun () -> Normalisation.rewritten goal named) ]
    | Normalise -> [ unnamed (fun () -> Normal_form.compared goal named) ]
  in
  let found = ref [] in
  fun change ->
    if not (List.mem_assoc change !found) then found := (change, find change) :: !found;
    List.assoc change !found
