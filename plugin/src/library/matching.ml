open EConstr

type t = constr Int.Map.t

let empty = Int.Map.empty
let value t index = Int.Map.find_opt index t
let assign t index term = Int.Map.add index term t

let extend sigma t ~pattern term =
  let found = ref t in
  let bind depth index term =
    Vars.noccur_between sigma 1 depth term
    &&
    let term = Vars.lift (-depth) term in
    match value !found index with
    | Some known -> known == term || eq_constr sigma known term
    | None ->
        found := assign !found index term;
        true
  in
  let rec matches depth pattern term =
    match (kind sigma pattern, kind sigma term) with
    | Rel index, _ when index > depth -> bind depth (index - depth) term
    | Prod (_, a, b), Prod (_, c, d) | Lambda (_, a, b), Lambda (_, c, d) ->
        matches depth a c && matches (depth + 1) b d
    | App (head, args), App (other, all) when Array.length args < Array.length all ->
        let first, last = CArray.chop (Array.length all - Array.length args) all in
        matches depth head (mkApp (other, first)) && Array.for_all2 (matches depth) args last
    | (LetIn _ | Case _ | Fix _ | CoFix _), _ -> Vars.closed0 sigma pattern && eq_constr sigma pattern term
    | _ -> compare_constr sigma (matches depth) pattern term
  in
  if matches 0 pattern term then Some !found else None

let values t count = Option.List.map (value t) (List.init count (fun at -> count - at))

let instantiate t pattern =
  let count = Int.Map.fold (fun index _ -> max index) t 0 in
  Vars.substl (List.init count (fun at -> Option.default mkProp (value t (at + 1)))) pattern
