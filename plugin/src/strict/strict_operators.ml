open EConstr

let type_of ({ family; source; target; _ } : Shape.hom) = mkApp (family, [| source; target |])

(** A function with a binder for each type. A type, and the body, are given the variables so far, oldest first. *)
let lambdas types body =
  let variables depth = Array.init depth (fun i -> mkRel (depth - i)) in
  let rec from depth = function
    | [] -> body (Array.to_list (variables depth))
    | typ :: rest -> Compat.lambda (Anonymous, typ (variables depth), from (depth + 1) rest)
  in
  from 0 types

let constant homs = List.map (fun hom _ -> type_of hom) homs

let abstraction sigma term args =
  let head, values = Compat.decompose_app sigma term in
  lambdas (constant (List.map snd args)) @@ fun variables ->
  let given = List.combine (List.map fst args) variables in
  mkApp (head, Array.mapi (fun at value -> Option.default value (List.assoc_opt at given)) values)

let congruences store terms operator (result : Shape.hom) args =
  let laws hom = (Store.category store hom).laws and count = List.length args in
  let congruence at (hom : Shape.hom) _ =
    let equation v = Laws.equation (laws hom) [ hom.source; hom.target; v.(at); v.(count) ] in
    lambdas (constant (args @ [ hom ]) @ [ equation ]) @@ fun variables ->
    let values, rest = CList.chop count variables in
    let with_argument x =
      applist (operator, List.mapi (fun i value -> if i = at then x else Vars.lift 1 value) values)
    in
    let function_ = Laws.abstraction (type_of hom) with_argument in
    Laws.congruence (laws hom) (laws result)
      ([ hom.source; hom.target; result.source; result.target; function_; List.nth values at ] @ rest)
  in
  [ ("congruences", Json.ints (List.mapi (fun at hom -> Strict_terms.add terms (congruence at hom)) args)) ]

let functor_ terms ({ domain = { laws; _ }; map; _ } : Store.functor_) =
  let object_ _ = Laws.object_type laws and arrow i j v = Laws.hom laws v.(i) v.(j) in
  let equation v = Laws.equation laws (Array.to_list v) in
  let law (name, types, body) = (name, `Int (Strict_terms.add terms (fun _ -> lambdas types body))) in
  let all =
    [
      ("map", [ object_; object_; arrow 0 1 ], Functor_laws.image map);
      ("identity", [ object_ ], fun ends -> Functor_laws.preserves_identity map (List.hd ends));
      ("composition", [ object_; object_; object_; arrow 0 1; arrow 1 2 ], Functor_laws.preserves_composition map);
      ("congruence", [ object_; object_; arrow 0 1; arrow 0 1; equation ], Functor_laws.preserves_equation map);
    ]
  in
  [ ("laws", Json.obj (List.map law all)) ]
