open EConstr

type rule = { lemma : Backward.lemma; backwards : bool; head : Symbol.t; below : (int * Symbol.t) list }

type t = {
  goal : Goal.t;
  given : rule list;
  simplifications : rule list;
  commutations : rule list;
  associations : rule list;
  units : rule list;
  operands : (Symbol.t * int list) list;
}

let is_sort setting sigma typ =
  match Declared.sorts () with
  | [] -> false
  | sorts ->
      let head = Symbol.of_term sigma (Shape.reduce (Shape.total setting) sigma typ) in
      List.exists (fun sort -> head = Some (Symbol.of_reference sort)) sorts

let has_sort ({ setting; _ } : Goal.t) sigma term = is_sort setting sigma (Retyping.get_type_of setting.env sigma term)

let independent_places (goal : Goal.t) sigma head =
  let rec from at typ =
    match kind sigma typ with
    | Prod (_, _, rest) -> (if Vars.noccurn sigma 1 rest then [ at ] else []) @ from (at + 1) rest
    | _ -> []
  in
  from 0 (Retyping.get_type_of goal.setting.env sigma head)

let parts_in goal sigma term =
  let head, args = Compat.decompose_app sigma term in
  let part at = if at < Array.length args && has_sort goal sigma args.(at) then Some (at, args.(at)) else None in
  if isEvar sigma head then [] else List.filter_map part (independent_places goal sigma head)

let sides (goal : Goal.t) (lemma : Backward.lemma) =
  let sigma, proof = lemma.term goal in
  match Telescope.open_ (Shape.total goal.setting) sigma ~deeply:false proof with
  | { sigma; conclusions = [ (_, { left; right; _ }) ]; _ } when has_sort goal sigma left -> Some (sigma, left, right)
  | _ -> None

let rule goal ~backwards (lemma, (sigma, left, right)) =
  let pattern = if backwards then right else left in
  let headed (at, part) = Option.map (fun head -> (at, head)) (Symbol.of_term sigma part) in
  let with_head head = { lemma; backwards; head; below = List.filter_map headed (parts_in goal sigma pattern) } in
  Option.map with_head (Symbol.of_term sigma pattern)

let read (goal : Goal.t) named =
  let opened = List.filter_map (fun lemma -> Option.map (fun sides -> (lemma, sides)) (sides goal lemma)) in
  let declared role =
    opened (List.map Backward.global (List.filter (Hypotheses.allows goal.setting.env) (Declared.laws role)))
  in
  let simplifications = declared "simplification" and expansions = declared "expansion" in
  let commutations = declared "commutation" and units = declared "action_unit" in
  let rec operations sigma term =
    let places symbol = (symbol, independent_places goal sigma (fst (Compat.decompose_app sigma term))) in
    Option.List.cons
      (Option.map places (Symbol.of_term sigma term))
      (List.concat_map (fun (_, part) -> operations sigma part) (parts_in goal sigma term))
  in
  let operands =
    List.concat_map
      (fun (_, (sigma, left, right)) -> operations sigma left @ operations sigma right)
      (simplifications @ expansions @ commutations @ units)
  in
  let is_particular (_, (sigma, left, _)) =
    List.exists (fun (symbol, _) -> not (List.mem_assoc symbol operands)) (operations sigma left)
  in
  let forwards = List.filter_map (rule goal ~backwards:false)
  and backwards = List.filter_map (rule goal ~backwards:true) in
  {
    goal;
    given = forwards (List.filter is_particular (opened (List.map Backward.named named @ Backward.hypotheses goal)));
    simplifications = forwards simplifications @ backwards expansions;
    commutations = forwards commutations @ backwards commutations;
    associations = forwards (declared "association");
    units = List.map (fun unit -> { unit with backwards = true }) (forwards units);
    operands = CList.uniquize operands;
  }

let of_goal (goal : Goal.t) named =
  match if CList.is_empty (Declared.sorts ()) then None else Shape.equation goal.setting goal.sigma goal.statement with
  | Some { left; _ } when has_sort goal goal.sigma left -> Some (read goal named)
  | _ -> None

let operation t term = Option.filter (fun head -> List.mem_assoc head t.operands) (Symbol.of_term t.goal.sigma term)

let operands t term =
  let args = snd (Compat.decompose_app t.goal.sigma term) in
  Option.cata (fun head -> List.map (fun at -> (at, args.(at))) (List.assoc head t.operands)) [] (operation t term)

let parts t term = List.filter (fun (_, operand) -> has_sort t.goal t.goal.sigma operand) (operands t term)
