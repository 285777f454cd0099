open Names
open Univ

type bound = { lower : string; upper : string; strict : bool }

(** The universes directly above each one, and whether strictly so. *)
let edges graph =
  let add lower edge = Level.Map.update lower (fun above -> Some (edge :: Option.default [] above)) in
  let add_node level (node : UGraph.node) all =
    match node with
    | Alias other -> add level (other, false) (add other (level, false) all)
    | Node above -> List.fold_right (add level) (Level.Map.bindings above) all
  in
  Level.Map.fold add_node (UGraph.repr graph) Level.Map.empty

(** Those that paths from [start] reach, if they go on only from the universes that are [passable]. *)
let above edges ~passable start =
  let rec leave level was_strict reached =
    let enter reached (next, is_strict) =
      let strict = was_strict || is_strict in
      match Level.Map.find_opt next reached with
      | Some known when known || not strict -> reached
      | _ -> (if passable next then leave next strict else Fun.id) (Level.Map.add next strict reached)
    in
    List.fold_left enter reached (Option.default [] (Level.Map.find_opt level edges))
  in
  Level.Map.bindings (Level.Map.remove start (leave start false Level.Map.empty))

let bounds edges ~passable ~keep ~name starts =
  let from lower =
    above edges ~passable lower
    |> List.filter (fun (upper, _) -> keep lower upper)
    |> List.map (fun (upper, strict) -> { lower = name lower; upper = name upper; strict })
  in
  List.concat_map from starts

let of_polymorphic global =
  let env = Global.env () in
  if not (Global.is_polymorphic global) then (0, [])
  else
    let sigma, term = Evd.fresh_global env (Evd.from_env env) global in
    let own = Fingerprint.instance (EConstr.Unsafe.to_constr term) and edges = edges (Evd.universes sigma) in
    let is_own level = List.exists (Level.equal level) own in
    let name level =
      if is_own level then "@" ^ string_of_int (CList.index0 Level.equal level own) else Level.to_string level
    in
    let touches level above = is_own level || List.exists (fun (upper, _) -> is_own upper) above in
    let starts = List.map fst (Level.Map.bindings (Level.Map.filter touches edges)) in
    (List.length own, bounds edges ~passable:is_own ~keep:(fun a b -> is_own a || is_own b) ~name starts)

let of_statement =
  Globals.memoize @@ fun of_statement global ->
  let typ = Globals.type_of global in
  let definition =
    match global with
    | IndRef (block, _) -> List.map Globals.type_of (Globals.constructors block)
    | _ -> if Term.isArity typ then Option.List.cons (Globals.transparent_body global) [] else []
  in
  let is_earlier (other : GlobRef.t) =
    match (global, other) with IndRef (a, _), IndRef (b, _) -> not (MutInd.UserOrd.equal a b) | _ -> true
  in
  let terms = typ :: definition in
  List.fold_left Level.Set.union Level.Set.empty
    (List.map (fun term -> Vars.universes_of_constr term) terms
    @ List.map of_statement (List.filter is_earlier (Globals.mentioned terms)))

let among levels =
  let edges = edges (Global.universes ()) and levels = Level.Set.add Level.set levels in
  let keep _ upper = Level.Set.mem upper levels in
  bounds edges ~passable:(fun _ -> true) ~keep ~name:Level.to_string (Level.Set.elements levels)
