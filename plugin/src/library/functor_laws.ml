open Laws
open Laws.Fitting

type t = {
  source : category;
  contravariant : bool;
  image : EConstr.t list -> EConstr.t;
  on_objects : (EConstr.t -> EConstr.t) option;
  identity_law : EConstr.t list -> EConstr.t;
  composition_law : EConstr.t list -> EConstr.t;
  equation_law : EConstr.t list -> EConstr.t;
}

let fit (declared : Structure.functor_) operation ~source:(source, flips_source) ~target:(target, flips_target) =
  let lifted_image =
    lazy
      (let scope = scope source in
       let _, arrows = path source scope 2 and setting = Template.setting in
       let hom = Option.get (Shape.hom_of (setting scope) (Template.sigma scope) arrows.(0)) in
       Template.close scope
         (Shape.apply_map (setting scope) (Template.sigma scope) declared operation { hom with flipped = flips_source }
            arrows.(0)))
  in
  let image = function
    | values when Option.has_some (fibres target) -> Template.use (Lazy.force lifted_image) values
    | [ a; b; f ] -> Operation.apply declared.map operation (if flips_source then [ b; a; f ] else [ a; b; f ])
    | _ -> invalid_arg "image"
  in
  let contravariant = flips_source <> flips_target in
  let ends scope term =
    match Shape.hom_of (Template.setting scope) (Template.sigma scope) term with
    | Some hom -> (hom.source, hom.target)
    | None -> raise (Unfit ("map", [ declared.map.reference ]))
  in
  let by_field scope field left right =
    let a, b = ends scope left in
    either_way target scope field (declared.functor_law field) a b left right
  in
  let template count statement =
    let scope = scope source in
    let objects, arrows = path source scope count in
    let proof = statement scope objects arrows in
    Template.close scope proof
  in
  let of_identity scope o _ =
    let left = image [ o.(0); o.(0); identity source o.(0) ] in
    by_field scope "identity" left (identity target (fst (ends scope left)))
  and of_composite scope o m =
    let f, g = (image [ o.(0); o.(1); m.(0) ], image [ o.(1); o.(2); m.(1) ]) in
    let f, g = if contravariant then (g, f) else (f, g) in
    let whole = image [ o.(0); o.(2); compose source [ o.(0); o.(1); o.(2); m.(0); m.(1) ] ] in
    let a, b = ends scope f in
    by_field scope "composition" whole (compose target [ a; b; snd (ends scope g); f; g ])
  and of_equation scope o m =
    let domain = hom source o.(0) o.(1) and map f = image [ o.(0); o.(1); f ] in
    let g = Template.variable scope domain in
    let e = Template.variable scope (equation source [ o.(0); o.(1); m.(0); g ]) and a, b = ends scope (map g) in
    match declared.functor_law "congruence" with
    | [] -> congruence source target [ o.(0); o.(1); a; b; abstraction domain map; m.(0); g; e ]
    | lemmas -> by scope "congruence" lemmas ~from:[ e ] (equation target [ a; b; map m.(0); map g ])
  in
  let after_respelling () =
    let laws = declared.functor_law "composition" in
    let spellings law =
      match Template.compositions (scope source) law operation with
      | [ inner; outer ] -> Some (inner, outer)
      | _ -> None
    in
    match List.find_map spellings laws with
    | Some (inner, outer) ->
        if not flips_source then suggest_composition source inner;
        if not flips_target then suggest_composition target outer;
        template 3 of_composite
    | None -> raise (Unfit ("composition", laws))
  in
  let on_demand count statement =
    let law = lazy (template count statement) in
    fun values -> Template.use (Lazy.force law) values
  in
  let on_objects =
    let source = on_demand 2 (fun scope o m -> fst (ends scope (image [ o.(0); o.(1); m.(0) ]))) in
    Some (fun a -> source [ a; a; EConstr.mkProp ])
  in
  match try template 3 of_composite with Unfit _ -> after_respelling () with
  | composition_law ->
      Some
        {
          source;
          contravariant;
          image;
          on_objects;
          composition_law = Template.use composition_law;
          identity_law = on_demand 1 of_identity;
          equation_law = on_demand 2 of_equation;
        }
  | exception Unfit _ -> None

let given source sigma ~image ~identity ~composition ~congruence =
  let use term values = Reductionops.beta_applist sigma (term, values) in
  {
    source;
    contravariant = false;
    image = use image;
    on_objects = None;
    identity_law = use identity;
    composition_law = use composition;
    equation_law = use congruence;
  }

let contravariant f = f.contravariant
let image f = f.image
let on_objects f = f.on_objects
let preserves_identity f a = explained f.source (fun () -> f.identity_law [ a ])
let preserves_composition f = f.composition_law
let preserves_equation f values = explained f.source (fun () -> f.equation_law values)

let check f =
  ignore (preserves_identity f EConstr.mkProp);
  ignore (preserves_equation f (List.init 5 (fun _ -> EConstr.mkProp)))
