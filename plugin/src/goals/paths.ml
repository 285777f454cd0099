open EConstr

let longest = 5
let most_paths = 40
let few values = List.filteri (fun i _ -> i < most_paths) values

(** [about] are further proofs, or evars for proofs, whose statements mention arrows. *)
let between (goal : Goal.t) sigma ~about (wanted : Shape.hom) =
  let setting = goal.setting in
  let store = Store.make setting (Snapshots.start setting.env sigma) in
  let read hom term = Store.arrows (Reader.read store (Store.ends store hom) term) in
  let mentioned proof =
    let { Telescope.sigma = opened; conclusions; _ } = Telescope.open_ setting sigma ~deeply:true proof in
    let is_ground term = Evar.Set.for_all (Evd.mem sigma) (Evarutil.undefined_evars_of_term opened term) in
    let sides (_, ({ left; right; within } : Shape.equation)) =
      match within with Some hom when is_ground left && is_ground right -> read hom left @ read hom right | _ -> []
    in
    Option.cata (fun hom -> read hom proof) [] (Shape.hom_of setting sigma proof) @ List.concat_map sides conclusions
  in
  let variables = List.rev_map (fun d -> mkVar (Context.Named.Declaration.get_id d)) (Hypotheses.usable setting.env) in
  let arrows =
    List.concat_map (fun proof -> try mentioned proof with e when Compat.is_failure e -> []) (about @ variables)
    |> List.filter (fun (arrow : Store.term) -> not (Termops.occur_existential sigma arrow.term))
    |> CList.uniquize_key (fun (arrow : Store.term) -> arrow.id)
  in
  let source, target = Store.ends store wanted in
  let from (a : Store.obj) = List.filter (fun (arrow : Store.term) -> arrow.source == a) arrows in
  let rec extend length (paths : Store.term list) =
    let longer (path : Store.term) = List.map (Store.composite store path) (from path.target) in
    List.filter (fun (path : Store.term) -> path.target == target) paths
    @
    if length = longest then []
    else extend (length + 1) (List.filteri (fun i _ -> i < 400) (List.concat_map longer paths))
  in
  let paths = (if source == target then [ Store.identity store source ] else []) @ extend 1 (from source) in
  List.map (fun (path : Store.term) -> path.term) (few paths)

let witnesses (goal : Goal.t) constructor =
  Option.bind (Backward.split goal constructor) @@ fun { sigma; term; goals; _ } ->
  let fields =
    snd
      (CList.chop
         (Array.length (snd (Compat.decompose_app sigma term)) - List.length goals)
         (Array.to_list (snd (Compat.decompose_app sigma term))))
  in
  match fields with
  | arrow :: about ->
      Option.map
        (fun hom -> List.map (fun first () -> Backward.split ~first goal constructor) (between goal sigma ~about hom))
        (Shape.hom_of goal.setting sigma arrow)
  | [] -> None

let fillings (goal : Goal.t) =
  let env = goal.setting.env in
  let rec unknown sigma term =
    if isEvar sigma term then
      Option.map
        (fun hom -> (term, hom))
        (if Vars.closed0 sigma term then Shape.hom_of goal.setting sigma term else None)
    else fold sigma (fun found inner -> if Option.has_some found then found else unknown sigma inner) None term
  in
  let rec fill sigma =
    let statement = Evarutil.nf_evar sigma goal.statement in
    match unknown sigma statement with
    | None -> [ sigma ]
    | Some (evar, hom) ->
        let with_proof, proof = Evarutil.new_evar env sigma statement in
        let by path = try fill (Evarconv.unify_delay env sigma evar path) with e when Compat.is_failure e -> [] in
        few (List.concat_map by (between goal with_proof ~about:[ proof ] hom))
  in
  let step sigma () =
    let statement = Evarutil.nf_evar sigma goal.statement in
    let wordings = Seq.map (Printf.sprintf "refine (_ : %s)") (Step.printed env sigma statement) in
    Some (Step.change { goal with sigma } statement wordings)
  in
  if Termops.occur_existential goal.sigma goal.statement && Option.has_some (unknown goal.sigma goal.statement) then
    List.map step (fill goal.sigma)
  else []
