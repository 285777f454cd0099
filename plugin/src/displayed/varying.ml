open Names
open EConstr

type t = { bases : int list; arrows : (int * int list) list }
type argument = { fibres : Fibrewise.t; ends : constr * constr; before : constr; after : constr; proof : constr option }

let of_signature displays (signature : Operation.signature) =
  let binders = List.mapi (fun at binder -> (at, binder)) signature.binders in
  let dependents on = List.filter (fun (_, (binder : Operation.binder)) -> List.mem on binder.mentions) binders in
  let arrow (at, binder) =
    if dependents at <> [] || List.mem at signature.result.mentions then None
    else List.find_map (fun display -> Option.map (fun bases -> (at, bases)) (Display.base_of display binder)) displays
  in
  let arrows = List.filter_map arrow binders in
  let bases = List.sort_uniq compare (List.concat_map snd arrows) in
  let is_free base =
    base >= 0
    && List.for_all (fun (at, _) -> Option.cata (List.mem base) false (List.assoc_opt at arrows)) (dependents base)
  in
  if arrows <> [] && List.for_all is_free bases then Some { bases; arrows } else None

let variable prefix at = Id.of_string (Printf.sprintf "_%s_%d" prefix at)
let positions t = List.sort compare (t.bases @ List.map fst t.arrows)

(** A variable with its type for each of the positions, and the application to those variables. *)
let generic (setting : Shape.setting) sigma t term =
  let head, args = Compat.decompose_app sigma (Pair.upstairs sigma term) in
  let next (setting, typ, variables, values) (at, arg) =
    let _, domain, rest = destProd sigma (Shape.reduce setting sigma typ) in
    if not (List.mem at (positions t)) then (setting, Vars.subst1 arg rest, variables, arg :: values)
    else
      let id = variable "argument" at in
      ( { setting with env = Compat.assume id domain setting.env },
        Vars.subst1 (mkVar id) rest,
        (id, domain) :: variables,
        mkVar id :: values )
  in
  let setting, typ, variables, values =
    List.fold_left next
      (setting, Retyping.get_type_of setting.env sigma head, [], [])
      (List.mapi (fun at arg -> (at, arg)) (Array.to_list args))
  in
  (setting, List.rev variables, applist (head, List.rev values), typ)

let find (setting : Shape.setting) sigma term =
  let has_fixed_ends t =
    let setting, variables, _, typ = generic setting sigma t term in
    let is_fixed end_ = not (List.exists (fun (id, _) -> Termops.local_occur_var sigma id end_) variables) in
    match Shape.hom setting sigma typ with
    | Some hom -> Shape.is_fibre hom && is_fixed hom.source && is_fixed hom.target
    | None -> false
  in
  Option.bind (Pair.parts sigma term) @@ fun (_, above) ->
  let head, args = Compat.decompose_app sigma above in
  match (kind sigma head, setting.lifting) with
  | Const (constant, _), Some lifting ->
      let displays = Lifting.displays lifting in
      let homs = List.map (fun (display : Display.t) -> Homs.named display.hom.reference) displays in
      let signature = Operation.signature ~homs (ConstRef constant) in
      if List.length signature.binders <> Array.length args then None
      else Option.filter has_fixed_ends (of_signature displays signature)
  | _ -> None

let bind sigma make variables body =
  List.fold_right (fun (id, typ) body -> make (Name id, typ, Compat.abstract sigma [ id ] body)) variables body

let operator setting sigma t term =
  let _, variables, applied, _ = generic setting sigma t term in
  bind sigma Compat.lambda variables applied

(* The proof is by induction on the equation between each base arrow and the one that replaces it. With all of them the
   same, the arguments are equal in their fibres. *)
let congruence setting sigma t term arguments =
  let module Equality = Fibrewise.Equality in
  let setting, variables, applied, typ = generic setting sigma t term in
  let result = Shape.head_normal setting sigma applied and lambda = bind sigma Compat.lambda in
  let { Lifting.total; source; target; _ } = Option.get (Option.get (Shape.hom setting sigma typ)).lifted in
  let hom = Total.hom total source target and any = (List.hd arguments).fibres in
  let arguments = List.combine t.arrows arguments and old = variable "argument" and new_ = variable "other" in
  (* With the arguments at these positions replaced. *)
  let replaced values term =
    Vars.substl (List.map snd values) (Compat.abstract sigma (List.map (fun (at, _) -> old at) values) term)
  in
  let renamed places = List.map (fun at -> (at, mkVar (new_ at))) places in
  let pair ((at, bases), { fibres; ends = a, b; _ }) =
    Total.arrow (Fibrewise.total fibres) a b (List.map (fun base -> mkVar (old base)) bases, mkVar (old at))
  in
  let hom_of (_, { fibres; ends = a, b; _ }) = Total.hom (Fibrewise.total fibres) a b in
  let type_of at = List.assoc (old at) variables and arrows = List.map fst t.arrows in
  (* The other arguments, over the base arrows of which these have been replaced, and that they equal the first ones. *)
  let premises moved =
    let equation (((at, _), _) as argument) =
      ( variable "equal" at,
        Equality.statement any (hom_of argument) (pair argument) (replaced (renamed (at :: moved)) (pair argument)) )
    in
    List.map (fun at -> (new_ at, replaced (renamed moved) (type_of at))) arrows @ List.map equation arguments
  in
  let statement moved =
    bind sigma Compat.product (premises moved)
      (Equality.statement any hom result (replaced (renamed (moved @ arrows)) result))
  in
  let rewrite (done_, proof) (((at, _), { fibres; ends = a, b; _ }) as argument) =
    let around x =
      replaced ((at, mkVar (variable "hole" 0)) :: renamed done_) result |> fun body ->
      Vars.subst1 x (Compat.abstract sigma [ variable "hole" 0 ] body)
    in
    let step =
      Fibrewise.congruence fibres ~a ~b ~into:hom around (pair argument)
        (replaced (renamed [ at ]) (pair argument))
        (mkVar (variable "equal" at))
    in
    let after earlier =
      Equality.transitivity any hom result (around (mkVar (old at))) (around (mkVar (new_ at))) earlier step
    in
    (at :: done_, Some (Option.cata after step proof))
  in
  let in_fibres = lambda (premises []) (Option.get (snd (List.fold_left rewrite ([], None) arguments))) in
  (* An argument over this base arrow, and the projection from that argument to it. *)
  let owner base =
    let (((_, bases), { fibres; ends = a, b; _ }) as argument) =
      List.find (fun ((_, bases), _) -> List.mem base bases) arguments
    in
    let project f =
      List.nth (fst (Total.arrow_operands (Fibrewise.total fibres) a b f)) (CList.index0 ( = ) base bases)
    in
    (argument, project)
  in
  let value pick at =
    match List.find_opt (fun ((place, _), _) -> place = at) arguments with
    | Some (_, ({ fibres; ends = a, b; _ } as argument)) ->
        snd (Total.arrow_parts (Fibrewise.total fibres) a b (pick argument))
    | None ->
        let (_, argument), project = owner at in
        project (pick argument)
  in
  let before argument = argument.before and after argument = argument.after in
  let moving = List.filter (fun base -> not (eq_constr sigma (value before base) (value after base))) t.bases in
  let move (moved, proof) base =
    let (((at, _), _) as argument), project = owner base and u = variable "arrow" 0 in
    let path =
      Equality.congruence any ~domain:(hom_of argument) ~range:(type_of base)
        (lambda [ (u, hom_of argument) ] (project (mkVar u)))
        (pair argument)
        (replaced (renamed (at :: moving)) (pair argument))
        (mkVar (variable "equal" at))
    in
    let family = lambda [ (new_ base, type_of base) ] (statement (base :: moved)) in
    (base :: moved, Equality.transport any (type_of base) family (mkVar (old base)) (mkVar (new_ base)) path proof)
  in
  let given = premises moving in
  let body = applist (snd (List.fold_left move ([], in_fibres) moving), List.map (fun (id, _) -> mkVar id) given) in
  let proof ((_, { before; proof; _ }) as argument) =
    match proof with Some proof -> proof | None -> Equality.reflexivity any (hom_of argument) before
  in
  applist
    ( lambda (variables @ List.map (fun base -> (new_ base, type_of base)) moving @ given) body,
      List.map (value before) (positions t) @ List.map (value after) (moving @ arrows) @ List.map proof arguments )
