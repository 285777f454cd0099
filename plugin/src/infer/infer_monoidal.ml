open Names
open EConstr

(** Each operation, with its letter in the laws and its type. The variables of a type are named as they first occur. *)
let operations =
  [
    ("left_whisker", "L", "b → c gives (a ⊗ b) → (a ⊗ c)");
    ("right_whisker", "R", "a → c gives (a ⊗ b) → (c ⊗ b)");
    ("associator", "α", "((a ⊗ b) ⊗ c) → (a ⊗ (b ⊗ c))");
    ("associator_inverse", "α'", "(a ⊗ (b ⊗ c)) → ((a ⊗ b) ⊗ c)");
    ("left_unitor", "λ", "(I ⊗ a) → a");
    ("left_unitor_inverse", "λ'", "a → (I ⊗ a)");
    ("right_unitor", "ρ", "(a ⊗ I) → a");
    ("right_unitor_inverse", "ρ'", "a → (a ⊗ I)");
  ]

(** Each law, with the forms in which it may be stated. *)
let laws =
  let whisker field w =
    [ (field ^ "_identity", [ (w ^ "(1)", "1") ]); (field ^ "_composition", [ (w ^ "(f f)", w ^ "(f) " ^ w ^ "(f)") ]) ]
  and invertible field c =
    [ (field ^ "_section", [ (c ^ " " ^ c ^ "'", "1") ]); (field ^ "_retraction", [ (c ^ "' " ^ c, "1") ]) ]
  and natural field before after =
    ("associator_naturality_" ^ field, [ (before ^ " α", "α " ^ after); (after ^ " α'", "α' " ^ before) ])
  in
  whisker "left_whisker" "L" @ whisker "right_whisker" "R" @ invertible "associator" "α" @ invertible "left_unitor" "λ"
  @ invertible "right_unitor" "ρ"
  @ [
      ("interchange", [ ("R(f) L(f)", "L(f) R(f)") ]);
      natural "first" "R(R(f))" "R(f)";
      natural "second" "R(L(f))" "L(R(f))";
      natural "third" "L(f)" "L(L(f))";
      ("left_unitor_naturality", [ ("L(f) λ", "λ f") ]);
      ("right_unitor_naturality", [ ("R(f) ρ", "ρ f") ]);
      ("triangle", [ ("α L(λ)", "R(ρ)"); ("α' R(ρ)", "L(λ)") ]);
      ("pentagon", [ ("R(α) α L(α)", "α α"); ("L(α') α' R(α')", "α' α'") ]);
    ]

let congruences =
  [ ("left_whisker_congruence", [ ("L(f)", "L(f)") ]); ("right_whisker_congruence", [ ("R(f)", "R(f)") ]) ]

(** The type of a constant that gives a morphism, as in [operations], with the constant that stands for [I] in it. *)
let type_of_operation (setting : Shape.setting) tensor reference =
  let sigma, head = Evd.fresh_global setting.env (Evd.from_env setting.env) reference in
  let { Telescope.sigma; binders; _ } = Telescope.open_ setting sigma ~deeply:false head in
  let variables = ref [] and unit = ref None in
  let rec word term =
    match List.rev (Array.to_list (snd (Compat.decompose_app sigma term))) with
    | right :: left :: _ when Head.is tensor sigma term ->
        let left = word left in
        "(" ^ left ^ " ⊗ " ^ word right ^ ")"
    | _ when isEvar sigma term ->
        if not (List.exists (eq_constr sigma term) !variables) then variables := !variables @ [ term ];
        String.make 1 (Char.chr (Char.code 'a' + CList.index0 (eq_constr sigma) term !variables))
    | _ ->
        unit := Head.reference sigma term;
        "I"
  in
  let arrow (hom : Shape.hom) =
    let source = word hom.source in
    source ^ " → " ^ word hom.target
  in
  let describe result =
    let result = arrow result
    and arguments = List.filter_map (fun (_, evar) -> Shape.hom_of setting sigma evar) binders in
    let typ = String.concat " gives " (List.map arrow arguments @ [ result ]) in
    (typ, (reference, !unit))
  in
  Option.map describe (Shape.hom_of setting sigma (applist (head, List.map snd binders)))

let fields tensor =
  let setting = Shape.setting (Global.env ()) (Structure.current ()) in
  Session.require_categories setting;
  let candidates = List.map fst (Candidates.about tensor) in
  let typed =
    List.filter_map
      (fun name -> Option.flatten (Fuel.attempt 5000 (fun () -> type_of_operation setting tensor name)))
      candidates
  in
  let operation (field, letter, typ) =
    match List.assoc_opt typ typed with
    | Some (reference, unit) -> ((field, reference), (letter, reference), unit)
    | None -> Candidates.missing field tensor ("a constant for which " ^ typ)
  in
  let found, letters, units = CList.split3 (CList.map_left operation operations) in
  let unit =
    match List.find_map Fun.id units with Some unit -> unit | None -> Candidates.missing "unit" tensor "a constant"
  in
  let stated = Outline.laws setting ~letters candidates in
  let law (field, forms) =
    Option.map (fun lemma -> (field, lemma)) (List.nth_opt (List.concat_map (Outline.stating stated) forms) 0)
  in
  let required ((field, forms) as wanted) =
    match law wanted with
    | Some found -> found
    | None ->
        let left, right = List.hd forms in
        let legend (letter, reference) = letter ^ " is " ^ Id.to_string (Nametab.basename_of_global reference) in
        let is_used (letter, _) = CString.string_contains ~where:(left ^ right) ~what:letter in
        Candidates.missing field tensor
          (Printf.sprintf "a law of the form %s = %s in diagram order, where %s" left right
             (String.concat ", " (List.map legend (List.filter is_used letters))))
  in
  let required = CList.map_left required laws in
  (("tensor", tensor) :: ("unit", unit) :: found) @ required @ List.filter_map law congruences
