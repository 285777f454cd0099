open Names

type operation = { reference : GlobRef.t; parameters : int; places : int array }

type category = {
  hom : GlobRef.t;
  equality : GlobRef.t;
  identity : operation;
  compose : operation;
  law : string -> GlobRef.t option;
}

type functor_ = { map : operation; functor_law : string -> GlobRef.t option }
type t = { categories : category list; functors : functor_ list; folded : Constant.t list }

let category_fields =
  ( [
      "hom";
      "identity";
      "compose";
      "equality";
      "reflexivity";
      "symmetry";
      "transitivity";
      "associativity";
      "left_identity";
      "right_identity";
    ],
    [ "congruence"; "precomposition"; "postcomposition" ] )

let functor_fields = ([ "map"; "identity"; "composition" ], [ "congruence" ])
let constants = List.filter_map (function GlobRef.ConstRef c -> Some c | _ -> None)

let typed reference =
  let env = Global.env () in
  let sigma, term = Evd.fresh_global env (Evd.from_env env) reference in
  (env, sigma, Retyping.get_type_of env sigma term)

let wrong_field field reference expected =
  let env, sigma, typ = typed reference in
  CErrors.user_err
    Pp.(
      hov 2
        (str "The field " ++ str field ++ str " is " ++ Printer.pr_global reference ++ str ", which has type" ++ spc ()
       ++ Printer.pr_leconstr_env env sigma typ)
      ++ fnl ()
      ++ hov 2 (str "It should be" ++ spc () ++ expected ++ str "."))

(** For each binder and then for the result: if it is a hom, the positions of those ends that are binders. *)
let signature homs reference =
  let env, sigma, typ = typed reference in
  let reduce = Compat.reduce_except (constants homs) in
  let ends env depth typ =
    let head, args = Compat.decompose_app sigma (reduce env sigma typ) in
    let head =
      match Compat.projection sigma head with
      | Some (p, _) -> EConstr.mkRef (ConstRef (Projection.constant p), EConstr.EInstance.empty)
      | None -> head
    in
    let position back = match EConstr.kind sigma args.(Array.length args - back) with Rel n -> depth - n | _ -> -1 in
    match EConstr.destRef sigma head with
    | found, _ when Array.length args >= 2 && List.exists (GlobRef.CanOrd.equal found) homs ->
        Some (position 2, position 1)
    | _ | (exception Constr.DestKO) -> None
  in
  let rec walk env depth typ =
    match EConstr.kind sigma (reduce env sigma typ) with
    | Prod (name, domain, rest) ->
        let binders, result = walk (EConstr.push_rel (LocalAssum (name, domain)) env) (depth + 1) rest in
        ((depth, ends env depth domain) :: binders, result)
    | _ -> ([], ends env depth typ)
  in
  let binders, result = walk env 0 typ in
  (List.length binders, List.filter_map (fun (at, ends) -> Option.map (fun ends -> (at, ends)) ends) binders, result)

let operation field homs reference expected arrange =
  let arity, morphisms, result = signature homs reference in
  let places = match result with Some result -> arrange morphisms result | None -> [] in
  let parameters = arity - List.length places in
  if places = [] || List.sort compare places <> List.init (List.length places) (( + ) parameters) then
    wrong_field field reference (Pp.str ("a function whose last arguments are " ^ expected));
  { reference; parameters; places = Array.of_list places }

(** Homs and equations are types, each with two last arguments. *)
let check_binary field reference expected =
  let env, sigma, typ = typed reference in
  let rec arity env typ =
    match EConstr.kind sigma (Reductionops.whd_all env sigma typ) with
    | Prod (name, domain, rest) -> Option.map succ (arity (EConstr.push_rel (LocalAssum (name, domain)) env) rest)
    | Sort _ -> Some 0
    | _ -> None
  in
  if Option.default 0 (arity env typ) < 2 then wrong_field field reference (Pp.str expected)

let composition morphisms (a, c) =
  match morphisms with
  | [ (f, (a', b)); (g, (b', c')) ] when (a, b, c) = (a', b', c') -> [ a; b; c; f; g ]
  | [ (g, (b', c')); (f, (a', b)) ] when (a, b, c) = (a', b', c') -> [ a; b; c; f; g ]
  | _ -> []

let resolved given =
  let found = List.filter_map (fun (field, name) -> Option.map (fun r -> (field, r)) (Declared.resolve name)) given in
  fun field -> List.assoc_opt field found

let complete (required, _) field = List.for_all (fun name -> field name <> None) required

let category given =
  let law = resolved given in
  if not (complete category_fields law) then None
  else
    let field name = Option.get (law name) in
    check_binary "hom" (field "hom") "a type whose last arguments are two objects";
    check_binary "equality" (field "equality") "a relation whose last arguments are two morphisms";
    let operation name = operation name [ field "hom" ] (field name) in
    Some
      {
        hom = field "hom";
        equality = field "equality";
        identity =
          operation "identity" "an object a, with a result in hom a a" (fun _ (a, b) -> if a = b then [ a ] else []);
        compose =
          operation "compose" "objects a, b, c and morphisms in hom a b and hom b c, with a result in hom a c"
            composition;
        law;
      }

let functor_ categories given =
  let functor_law = resolved given in
  if CList.is_empty categories || not (complete functor_fields functor_law) then None
  else
    let homs = List.map (fun category -> category.hom) categories in
    let arrange morphisms _ = match morphisms with [ (f, (a, b)) ] -> [ a; b; f ] | _ -> [] in
    let expected = "objects a, b and a morphism in hom a b of a declared category, with a morphism as its result" in
    Some { map = operation "map" homs (Option.get (functor_law "map")) expected arrange; functor_law }

let current () =
  (* A name that was resolved late may turn out to belong to some other library. *)
  let each read = List.filter_map (fun d -> try read d with CErrors.UserError _ -> None) (Declared.all ()) in
  let categories = each (function Declared.Category given -> category given | _ -> None) in
  let functors = each (function Declared.Functor given -> functor_ categories given | _ -> None) in
  { categories; functors; folded = constants (List.concat_map (fun c -> [ c.hom; c.equality ]) categories) }

let apply { parameters; places; _ } partial values =
  let args = Array.make (Array.length places) partial in
  List.iteri (fun i value -> args.(places.(i) - parameters) <- value) values;
  EConstr.mkApp (partial, args)
