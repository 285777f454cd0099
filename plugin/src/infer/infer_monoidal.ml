open Names
open EConstr

type fields = (string * GlobRef.t) list

type operation = { field : string; letter : string; typ : string }
(** The letter stands for it in the laws. The variables of its type are named as they first occur in the result. *)

type law = string * (string * string) list
(** A field, with the outlines in which it may be stated. *)

type action = {
  operations : operation list;
  left : string -> string;  (** The outline of a left whiskering. *)
  right : string -> string;
  laws : law list;
  congruences : law list;
}
(** One of the two ways in which a tensor acts on arrows. *)

let operation field letter typ = { field; letter; typ }
let associator = operation "associator" "α" "((a ⊗ b) ⊗ c) → (a ⊗ (b ⊗ c))"
let left_unitor = operation "left_unitor" "λ" "(I ⊗ a) → a"
let braiding = operation "braiding" "σ" "(a ⊗ b) → (b ⊗ a)"

let structural =
  [
    associator;
    operation "associator_inverse" "α'" "(a ⊗ (b ⊗ c)) → ((a ⊗ b) ⊗ c)";
    left_unitor;
    operation "left_unitor_inverse" "λ'" "a → (I ⊗ a)";
    operation "right_unitor" "ρ" "(a ⊗ I) → a";
    operation "right_unitor_inverse" "ρ'" "a → (a ⊗ I)";
  ]

let natural field before after =
  ("associator_naturality" ^ field, [ (before ^ " α", "α " ^ after); (after ^ " α'", "α' " ^ before) ])

let whiskerings =
  let functorial field w =
    [ (field ^ "_identity", [ (w ^ "(1)", "1") ]); (field ^ "_composition", [ (w ^ "(f f)", w ^ "(f) " ^ w ^ "(f)") ]) ]
  in
  {
    operations =
      [
        operation "left_whisker" "L" "b → c gives (a ⊗ b) → (a ⊗ c)";
        operation "right_whisker" "R" "a → c gives (a ⊗ b) → (c ⊗ b)";
      ];
    left = Printf.sprintf "L(%s)";
    right = Printf.sprintf "R(%s)";
    laws =
      functorial "left_whisker" "L" @ functorial "right_whisker" "R"
      @ [
          ("interchange", [ ("R(f) L(f)", "L(f) R(f)") ]);
          natural "_first" "R(R(f))" "R(f)";
          natural "_second" "R(L(f))" "L(R(f))";
          natural "_third" "L(f)" "L(L(f))";
        ];
    congruences =
      [ ("left_whisker_congruence", [ ("L(f)", "L(f)") ]); ("right_whisker_congruence", [ ("R(f)", "R(f)") ]) ];
  }

let bimap =
  {
    operations = [ operation "bimap" "B" "a → c gives b → d gives (a ⊗ b) → (c ⊗ d)" ];
    left = Printf.sprintf "B(1)(%s)";
    right = Printf.sprintf "B(%s)(1)";
    laws =
      [
        ("bimap_identity", [ ("B(1)(1)", "1") ]);
        ("bimap_composition", [ ("B(f f)(f f)", "B(f)(f) B(f)(f)") ]);
        natural "" "B(B(f)(f))(f)" "B(f)(B(f)(f))";
      ];
    congruences = [ ("bimap_congruence", [ ("B(f)(f)", "B(f)(f)") ]) ];
  }

let path = String.concat " "

let structural_laws { left; right; _ } =
  let invertible field c =
    [ (field ^ "_section", [ (c ^ " " ^ c ^ "'", "1") ]); (field ^ "_retraction", [ (c ^ "' " ^ c, "1") ]) ]
  in
  invertible "associator" "α" @ invertible "left_unitor" "λ" @ invertible "right_unitor" "ρ"
  @ [
      ("left_unitor_naturality", [ (path [ left "f"; "λ" ], "λ f") ]);
      ("right_unitor_naturality", [ (path [ right "f"; "ρ" ], "ρ f") ]);
      ("triangle", [ (path [ "α"; left "λ" ], right "ρ"); (path [ "α'"; right "ρ" ], left "λ") ]);
      ("pentagon", [ (path [ right "α"; "α"; left "α" ], "α α"); (path [ left "α'"; "α'"; right "α'" ], "α' α'") ]);
    ]

let symmetry_laws { left; right; _ } =
  [
    ("involution", [ ("σ σ", "1") ]);
    ("naturality", [ (path [ left "f"; "σ" ], path [ "σ"; right "f" ]); ("B(f)(f) σ", "σ B(f)(f)") ]);
    ("hexagon", [ ("α σ α", path [ right "σ"; "α"; left "σ" ]) ]);
  ]

(** The type of a constant that gives a morphism, as in an [operation], with the constant that stands for [I] in it. *)
let type_of_operation (setting : Shape.setting) tensor reference =
  let sigma, head = Evd.fresh_global setting.env (Evd.from_env setting.env) reference in
  let rec saturated sigma evars typ =
    match kind sigma (Shape.reduce setting sigma typ) with
    | Prod (_, domain, rest) ->
        let sigma, evar = Compat.new_evar setting.env sigma domain in
        saturated sigma (evar :: evars) (Vars.subst1 evar rest)
    | _ -> (sigma, List.rev evars, typ)
  in
  let sigma, evars, typ = saturated sigma [] (Retyping.get_type_of setting.env sigma head) in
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
    let result = arrow result and arguments = List.filter_map (Shape.hom_of setting sigma) evars in
    let typ = String.concat " gives " (List.map arrow arguments @ [ result ]) in
    (typ, (reference, !unit))
  in
  Option.map describe (Shape.hom setting sigma typ)

let types setting tensor =
  List.filter_map (fun name -> Option.flatten (Fuel.attempt 5000 (fun () -> type_of_operation setting tensor name)))

let is_likely setting tensor =
  let _, sigma, typ = Fields.typed tensor in
  let rec is_binary typ =
    match kind sigma typ with
    | Prod (_, _, rest) when is_binary rest -> true
    | Prod (_, left, rest) -> eq_constr sigma rest (Vars.lift 1 (mkArrowR left (Vars.lift 1 left)))
    | _ -> false
  in
  is_binary typ
  &&
  let typed = types setting tensor (Candidates.beside tensor) in
  List.for_all (fun { typ; _ } -> List.mem_assoc typ typed) [ associator; left_unitor ]

let fields tensor =
  let setting = Shape.setting (Global.env ()) (Structure.current ()) in
  Session.require_categories setting;
  let candidates = List.map fst (Candidates.about tensor) in
  let typed = types setting tensor candidates in
  let exists { typ; _ } = List.mem_assoc typ typed in
  let constant { field; typ; _ } =
    match List.assoc_opt typ typed with
    | Some (reference, _) -> reference
    | None -> Candidates.missing field tensor ("a constant for which " ^ typ)
  in
  let named = CList.map_left (fun operation -> (operation.field, constant operation)) in
  let by action =
    let operations = action.operations @ structural in
    let found = named operations in
    let unit =
      match snd (List.assoc left_unitor.typ typed) with
      | Some unit -> unit
      | None -> Candidates.missing "unit" tensor "a constant"
    in
    let letters = List.map (fun one -> (one.letter, constant one)) (List.filter exists (braiding :: operations)) in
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
    let laws = CList.map_left required (action.laws @ structural_laws action) in
    let symmetry = List.map law (symmetry_laws action) in
    ( (("tensor", tensor) :: ("unit", unit) :: found) @ laws @ List.filter_map law action.congruences,
      if List.for_all Option.has_some symmetry then Some (named [ braiding ] @ List.map Option.get symmetry) else None
    )
  in
  match List.filter (fun action -> List.exists exists action.operations) [ whiskerings; bimap ] with
  | [] ->
      Candidates.missing "bimap" tensor
        ("a constant for which " ^ (List.hd bimap.operations).typ ^ ", unless there are two whiskerings")
  | [ action ] -> by action
  | _ -> ( try by whiskerings with CErrors.UserError _ -> by bimap)
