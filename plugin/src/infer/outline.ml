open Names
open EConstr

type laws = (GlobRef.t * (string * string)) list

let rec path (setting : Shape.setting) sigma ~letters term =
  let path = path setting sigma ~letters and term = Termops.strip_outer_cast sigma term in
  match
    (List.find_opt (fun (_, operation) -> Head.is operation sigma term) letters, Shape.morphism setting sigma term)
  with
  | Some (letter, _), _ ->
      let args = snd (Compat.decompose_app sigma term) in
      let argument (at, _) = "(" ^ path args.(at) ^ ")" in
      String.concat "" (letter :: List.map argument (Shape.arguments setting sigma term))
  | None, Identity _ -> "1"
  | None, Composite { first; second; _ } -> path first ^ " " ^ path second
  | None, _ -> if isEvar sigma term then "f" else "?"

let laws (setting : Shape.setting) ~letters lemmas =
  let read lemma () =
    let sigma, proof = Evd.fresh_global setting.env (Evd.from_env setting.env) lemma in
    let { Telescope.sigma; conclusions; _ } = Telescope.open_ setting sigma ~deeply:false proof in
    let outline (_, ({ left; right; within } : Shape.equation)) =
      Option.map (fun _ -> (lemma, (path setting sigma ~letters left, path setting sigma ~letters right))) within
    in
    List.filter_map outline conclusions
  in
  List.concat_map (fun lemma -> Option.default [] (Fuel.attempt 5000 (read lemma))) lemmas

let stating laws (left, right) =
  List.filter_map
    (fun (lemma, sides) -> if sides = (left, right) || sides = (right, left) then Some lemma else None)
    laws
