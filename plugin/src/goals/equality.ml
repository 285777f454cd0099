open EConstr

type t = {
  env : Environ.env;
  relation : constr;
  reflexive : Template.t;
  symmetric : Template.t;
  transitive : Template.t;
  congruent : Template.t;
}

type path = { left : constr; right : constr; proof : constr option }

let of_goal ({ setting; sigma; statement; _ } : Goal.t) =
  match Compat.decompose_app sigma (Shape.reduce setting sigma statement) with
  | relation, [| carrier; _; _ |] -> (
      let snapshots = Snapshots.start setting.env sigma and sort = Retyping.get_type_of setting.env sigma carrier in
      let equal typ x y = mkApp (relation, [| typ; x; y |]) in
      let fitted field make =
        let scope = Template.scope setting snapshots in
        let variable = Template.variable scope in
        let typ = variable sort in
        let x = variable typ in
        let from, wanted = make variable typ x in
        let laws (category : Structure.category) =
          if isRef sigma relation && Names.GlobRef.CanOrd.equal (fst (destRef sigma relation)) category.equality then
            category.law field
          else []
        in
        List.find_map
          (fun law -> Option.map (Template.close scope) (Template.prove scope law ~from wanted))
          (List.concat_map laws setting.declared.categories)
      and onwards variable typ x =
        let y = variable typ in
        (y, variable (equal typ x y))
      in
      let symmetric variable typ x =
        let y, p = onwards variable typ x in
        ([ p ], equal typ y x)
      and transitive variable typ x =
        let y, p = onwards variable typ x in
        let z, q = onwards variable typ y in
        ([ p; q ], equal typ x z)
      and congruent variable typ x =
        let y, p = onwards variable typ x in
        let range = variable sort in
        let f = variable (Compat.product (Anonymous, typ, range)) in
        ([ f; p ], equal range (mkApp (f, [| x |])) (mkApp (f, [| y |])))
      in
      match
        ( fitted "reflexivity" (fun _ typ x -> ([], equal typ x x)),
          fitted "symmetry" symmetric,
          fitted "transitivity" transitive,
          fitted "congruence" congruent )
      with
      | Some reflexive, Some symmetric, Some transitive, Some congruent ->
          Some (Snapshots.sigma snapshots, { env = setting.env; relation; reflexive; symmetric; transitive; congruent })
      | _ -> None)
  | _ -> None

let same term = { left = term; right = term; proof = None }
let type_of t sigma term = Retyping.get_type_of t.env sigma term
let statement t sigma left right = mkApp (t.relation, [| type_of t sigma left; left; right |])

let proof t sigma { left; proof; _ } =
  match proof with Some proof -> proof | None -> Template.use t.reflexive [ type_of t sigma left; left ]

let symmetry t sigma { left; right; proof } =
  let turned p = Template.use t.symmetric [ type_of t sigma left; left; right; p ] in
  { left = right; right = left; proof = Option.map turned proof }

let transitivity t sigma first second =
  let left = first.left and right = second.right in
  match (first.proof, second.proof) with
  | None, proof | proof, None -> { left; right; proof }
  | Some p, Some q ->
      { left; right; proof = Some (Template.use t.transitive [ type_of t sigma left; left; first.right; p; right; q ]) }

let in_argument t sigma term at path =
  let head, args = Compat.decompose_app sigma term in
  let put value = mkApp (head, Array.mapi (fun i arg -> if i = at then value else arg) args) in
  let under p =
    let domain = type_of t sigma path.left in
    let context = Compat.lambda (Anonymous, domain, put (mkRel 1)) in
    Template.use t.congruent [ domain; path.left; path.right; p; type_of t sigma term; context ]
  in
  { left = term; right = put path.right; proof = Option.map under path.proof }
