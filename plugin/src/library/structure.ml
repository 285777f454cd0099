open Names

type laws = string -> GlobRef.t list

type category = {
  hom : Homs.t;
  equality : GlobRef.t;
  identity : Operation.t;
  compose : Operation.t;
  foldings : (Evd.evar_map -> EConstr.t -> EConstr.t option) list;
  law : laws;
}

type functor_ = { map : Operation.t; functor_law : laws }
type t = { categories : category list; functors : functor_ list; folded : Constant.t list }

let category_fields =
  Fields.
    {
      required =
        [
          "identity";
          "compose";
          "equality";
          "reflexivity";
          "symmetry";
          "transitivity";
          "associativity";
          "left_identity";
          "right_identity";
        ];
      optional = [ "hom"; "congruence"; "precomposition"; "postcomposition" ];
    }

let functor_fields = Fields.{ required = [ "map"; "identity"; "composition" ]; optional = [ "congruence" ] }
let homs = List.map (fun category -> category.hom)
let laws (fields : Fields.t) field = Option.List.cons (fields field) []

(** [arrange] is given the position and the ends of each morphism, and proposes lists of operands. *)
let operation field homs reference expected arrange =
  let signature = Operation.signature ~homs reference in
  let morphism at (binder : Operation.binder) = Option.map (fun ends -> (at, ends)) binder.ends in
  let morphisms = List.filter_map Fun.id (List.mapi morphism signature.binders) in
  match
    List.find_map (Operation.make reference signature) (Option.cata (arrange morphisms) [] signature.result.ends)
  with
  | Some operation -> operation
  | None -> Fields.wrong field reference (Pp.str ("a function that takes " ^ expected))

(** Homs and equations are types, each with two last arguments. *)
let check_binary field reference expected =
  let env, sigma, typ = Fields.typed reference in
  let rec arity env typ =
    match EConstr.kind sigma (Reductionops.whd_all env sigma typ) with
    | Prod (name, domain, rest) -> Option.map succ (arity (EConstr.push_rel (LocalAssum (name, domain)) env) rest)
    | Sort _ -> Some 0
    | _ -> None
  in
  if Option.default 0 (arity env typ) < 2 then Fields.wrong field reference (Pp.str expected)

let composition morphisms (a, c) =
  match morphisms with
  | [ (f, (a', b)); (g, (b', c')) ] when (a, b, c) = (a', b', c') -> [ [ a; b; c; f; g ] ]
  | [ (g, (b', c')); (f, (a', b)) ] when (a, b, c) = (a', b', c') -> [ [ a; b; c; f; g ] ]
  | _ -> []

let composes = "objects a, b, c and morphisms in hom a b and hom b c, with a result in hom a c"
let compose hom reference = operation "compose" [ hom ] reference composes composition

let hom ?name composition =
  match Homs.of_composition ?name composition with
  | Some hom -> hom
  | None -> Fields.wrong "compose" composition (Pp.str ("a function that takes " ^ composes))

let category fields =
  let field name = Option.get (fields name) in
  let hom = hom ?name:(fields "hom") (field "compose") in
  if Homs.is_applied hom then
    check_binary "hom"
      (Option.get (Homs.name hom))
      "a type, or a structure with a carrier, whose last arguments are two objects";
  check_binary "equality" (field "equality") "a relation whose last arguments are two morphisms";
  let compose = compose hom (field "compose") in
  let identity =
    operation "identity" [ hom ] (field "identity") "an object a, with a result in hom a a" (fun _ (a, b) ->
        if a = b then [ [ a ] ] else [])
  in
  let foldings = if Homs.is_functions hom then List.filter_map Operation.folding [ compose; identity ] else [] in
  { hom; equality = field "equality"; identity; compose; foldings; law = laws fields }

let folded =
  List.concat_map (fun { hom; equality; _ } ->
      Homs.constants hom @ match equality with ConstRef constant -> [ constant ] | _ -> [])

let functor_ categories fields =
  let arrange morphisms _ = List.rev_map (fun (f, (a, b)) -> [ a; b; f ]) morphisms in
  let expected = "objects a, b and a morphism in hom a b of a declared category, with a morphism as its result" in
  { map = operation "map" (homs categories) (Option.get (fields "map")) expected arrange; functor_law = laws fields }

(** Makes one of each group of declarations that have the same operations. *)
let rec merged operations join = function
  | [] -> []
  | first :: rest ->
      let is_alike other = CList.equal GlobRef.CanOrd.equal (operations first) (operations other) in
      let alike, others = List.partition is_alike rest in
      List.fold_left join first alike :: merged operations join others

let both first second field = first field @ second field

let merged_functors =
  merged (fun f -> [ f.map.reference ]) (fun f g -> { f with functor_law = both f.functor_law g.functor_law })

let current =
  Declared.of_structures @@ fun () ->
  let categories =
    Fields.each "Category" category_fields category
    |> merged
         (fun c -> Option.List.cons (Homs.name c.hom) [ c.equality; c.identity.reference; c.compose.reference ])
         (fun c d -> { c with law = both c.law d.law })
  in
  let functors = merged_functors (Fields.each "Functor" functor_fields (functor_ categories)) in
  { categories; functors; folded = folded categories }
