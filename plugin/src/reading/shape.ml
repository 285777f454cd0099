open Names
open EConstr

type setting = {
  env : Environ.env;
  declared : Structure.t;
  opposites : (Constr.t * bool) list ref;
  composable : (Structure.category * Constr.t * bool) list ref;
  displays : Display.t list Lazy.t;
  lifting : Lifting.t option;
}

type hom = {
  structure : Structure.category;
  family : constr;
  source : constr;
  target : constr;
  flipped : bool;
  lifted : Lifting.hom option;
}

type morphism =
  | Identity of { operation : constr }
  | Composite of { operation : constr; middle : constr; first : constr; second : constr }
  | Image of { structure : Structure.functor_; operation : constr; argument : constr }
  | Other

type equation = { left : constr; right : constr; within : hom option }

let setting env declared =
  { env; declared; opposites = ref []; composable = ref []; displays = lazy (Display.current declared); lifting = None }

let total setting =
  let displays = Lazy.force setting.displays in
  let homs =
    List.map (fun (display : Display.t) -> display.hom.reference) displays @ Declared.sorts () @ Declared.unsupported ()
  in
  let folded = List.filter_map (function GlobRef.ConstRef constant -> Some constant | _ -> None) homs in
  let declared = { setting.declared with folded = folded @ setting.declared.folded } in
  { setting with declared; lifting = Some (Lifting.make declared displays) }

let is_fibre hom = match hom.lifted with Some { over = Some _; _ } -> true | _ -> false

let reduce setting sigma typ =
  match (kind sigma (fst (Compat.decompose_app sigma typ)), Operation.reference_at_head sigma typ) with
  | (Prod _ | Ind _ | Sort _), _ -> typ
  | _, Some (ConstRef constant) when List.exists (Constant.CanOrd.equal constant) setting.declared.folded -> typ
  | _ ->
      Option.default typ
        (Fuel.attempt 5000 (fun () -> Compat.reduce_except setting.declared.folded setting.env sigma typ))

(** The first candidate whose reference is at the head of the term. *)
let headed sigma term reference_of candidates =
  Option.bind (Operation.reference_at_head sigma term) @@ fun head ->
  List.find_opt (fun candidate -> GlobRef.CanOrd.equal head (reference_of candidate)) candidates

(** The term without its last arguments, and those arguments. *)
let last sigma count term =
  let head, args = Compat.decompose_app sigma term in
  let rest = Array.length args - count in
  if rest < 0 then None else Some (mkApp (head, Array.sub args 0 rest), Array.sub args rest count)

let has_composition setting sigma (structure : Structure.category) family =
  let key = Unsafe.to_constr family in
  match List.find_opt (fun (other, known, _) -> other == structure && Constr.equal known key) !(setting.composable) with
  | Some (_, _, answer) -> answer
  | None ->
      let answer = Homs.has_composition structure.hom setting.env sigma family in
      if not (Termops.occur_existential sigma family) then
        setting.composable := (structure, key, answer) :: !(setting.composable);
      answer

let written_among categories setting sigma typ =
  let read (structure : Structure.category) =
    Option.map
      (fun (family, source, target) -> { structure; family; source; target; flipped = false; lifted = None })
      (Homs.read structure.hom setting.env sigma ~has_composition:(has_composition setting sigma structure) typ)
  in
  List.find_map read categories

let written_hom setting = written_among setting.declared.categories setting

(** A family that stands for a parameter may be any definition, and [reduce] would unfold it. *)
let unreduced_hom setting sigma typ =
  match List.filter (fun (c : Structure.category) -> Homs.is_parameter c.hom) setting.declared.categories with
  | [] -> None
  | categories -> (
      let read = written_among categories setting sigma in
      match read typ with
      | None -> List.find_map read (Reduce.until (fun typ -> Option.has_some (read typ)) setting.env sigma typ)
      | found -> found)

let underlying setting sigma typ =
  let is_hom typ = Option.has_some (written_hom setting sigma typ) in
  match List.rev (Reduce.until is_hom setting.env sigma typ) with
  | last :: _ -> written_hom setting sigma last
  | [] -> None

let is_opposite setting sigma family =
  let key = Unsafe.to_constr family in
  match List.find_opt (fun (known, _) -> Constr.equal known key) !(setting.opposites) with
  | Some (_, answer) -> answer
  | None ->
      (* Reduction ignores types, so any two distinct variables will do for the objects. *)
      let a, b = (Id.of_string "_source", Id.of_string "_target") in
      let setting' = { setting with env = Compat.assume a mkProp (Compat.assume b mkProp setting.env) } in
      let answer =
        match underlying setting' sigma (Homs.apply sigma family (mkVar a) (mkVar b)) with
        | Some { source; target; _ } -> isVarId sigma b source && isVarId sigma a target
        | None -> false
      in
      if Vars.closed0 sigma family && not (Termops.occur_existential sigma family) then
        setting.opposites := (key, answer) :: !(setting.opposites);
      answer

let rec upright setting sigma hom =
  if not (is_opposite setting sigma hom.family) then hom
  else
    match underlying setting sigma (Homs.apply sigma hom.family hom.source hom.target) with
    | Some inner -> upright setting sigma { inner with flipped = not hom.flipped }
    | None -> hom

let hom setting sigma written =
  let typ = reduce setting sigma written in
  match Option.bind setting.lifting (fun lifting -> Lifting.hom lifting setting.env sigma typ) with
  | Some ({ total; source; target; _ } as lifted) ->
      Some
        {
          structure = total.display.total;
          family = Total.family total;
          source;
          target;
          flipped = false;
          lifted = Some lifted;
        }
  | None ->
      Option.map (upright setting sigma)
        (match unreduced_hom setting sigma written with None -> written_hom setting sigma typ | found -> found)

(* Reduction ignores types, so any objects will do. *)
let of_family setting sigma family = hom setting sigma (mkApp (family, [| mkProp; mkSet |]))
let type_of setting sigma term = Retyping.get_type_of setting.env sigma term
let hom_of setting sigma term = hom setting sigma (type_of setting sigma term)

(** The declared operation at the head, with its instance and its operands. *)
let operation setting sigma term =
  let { Structure.categories; functors; _ } = setting.declared in
  let folded (c : Structure.category) = List.find_map (fun fold -> fold sigma term) c.foldings in
  let term = Option.default term (List.find_map folded categories) in
  let find tag (operation : _ -> Operation.t) candidates () =
    Option.bind (headed sigma term (fun c -> (operation c).reference) candidates) @@ fun found ->
    Option.map (fun split -> (tag found, split)) (Operation.split setting.env sigma (operation found) term)
  in
  List.find_map
    (fun way -> way ())
    [
      find (fun _ -> `Composite) (fun (c : Structure.category) -> c.compose) categories;
      find (fun _ -> `Identity) (fun (c : Structure.category) -> c.identity) categories;
      find (fun f -> `Image f) (fun (f : Structure.functor_) -> f.map) functors;
    ]

(** What a function of [Lifting] says of the arrow in a pair. *)
let upstairs setting sigma term read =
  match (setting.lifting, Pair.parts sigma term) with
  | Some lifting, Some (_, above) -> read lifting setting.env sigma above
  | _ -> None

let transported setting sigma term =
  Option.map (fun (transport : Lifting.transport) -> transport.element) (upstairs setting sigma term Lifting.transport)

let displayed_morphism setting sigma term =
  match upstairs setting sigma term Lifting.operation with
  | Some (Identity operation) -> Identity { operation }
  | Some (Composite { instance; middle; first; second }) -> Composite { operation = instance; middle; first; second }
  | Some (Image { structure; instance; argument }) -> Image { structure; operation = instance; argument }
  | None -> Other

let morphism setting sigma term =
  match operation setting sigma term with
  | Some (`Composite, ((lazy operation), v)) -> Composite { operation; middle = v.(1); first = v.(3); second = v.(4) }
  | Some (`Identity, ((lazy operation), _)) -> Identity { operation }
  | Some (`Image structure, ((lazy operation), v)) -> Image { structure; operation; argument = v.(2) }
  | None -> displayed_morphism setting sigma term

let factors setting sigma term =
  match operation setting sigma term with
  | Some (`Composite, (_, v)) -> Some [ v.(3); v.(4) ]
  | Some (`Identity, _) -> Some []
  | Some (`Image _, (_, v)) -> Some [ v.(2) ]
  | None -> Lifting.factors setting.declared (Lazy.force setting.displays) setting.env sigma term

let operation_at_head setting sigma term =
  Option.has_some (operation setting sigma term) || Option.has_some (upstairs setting sigma term Lifting.operation)

let rec without_opposites setting sigma term =
  let opened reached =
    match List.rev (Reduce.until reached setting.env sigma term) with t :: _ when reached t -> Some t | _ -> None
  in
  let is_operation = operation_at_head setting sigma in
  let next =
    match (morphism setting sigma term, kind sigma (fst (Compat.decompose_app sigma term))) with
    | Other, (LetIn _ | Cast _ | Lambda _) -> Reduce.step setting.env sigma term
    | Other, _ -> None
    | (Identity _ | Composite _), _ -> (
        match written_hom setting sigma (type_of setting sigma term) with
        | Some { family; _ } when is_opposite setting sigma family -> opened is_operation
        | _ -> None)
    | Image { argument; _ }, _ -> (
        let rec wraps t =
          eq_constr sigma t argument || match morphism setting sigma t with Image i -> wraps i.argument | _ -> false
        in
        match opened (fun t -> eq_constr sigma t argument || is_operation t) with
        | Some t when wraps t -> Some t
        | _ -> None)
  in
  match next with Some next -> without_opposites setting sigma next | None -> term

let head_normal setting sigma term =
  let lift lifting = Lifting.lift lifting setting.env sigma ~reduce:(reduce setting sigma) term in
  let term = Option.cata lift term setting.lifting in
  if Option.has_some (Pair.parts sigma term) then term else without_opposites setting sigma term

let as_member setting sigma hom written =
  let term = head_normal setting sigma written in
  match hom.lifted with
  | Some { total; source; target; over = Some base } when Option.is_empty (Pair.parts sigma term) ->
      head_normal setting sigma (Total.arrow total source target (base, written))
  | Some _ -> term
  | None -> written

let apply_map setting sigma ({ map; _ } : Structure.functor_) instance hom arrow =
  let ends = if hom.flipped then [ hom.target; hom.source ] else [ hom.source; hom.target ] in
  match hom.lifted with
  | Some { total; _ } when Array.length map.places > 3 ->
      head_normal setting sigma (Operation.apply map instance (Total.operands total ends [ arrow ]))
  | _ when Option.has_some setting.lifting ->
      head_normal setting sigma (Operation.apply map instance (ends @ [ arrow ]))
  | _ -> Operation.apply map instance (ends @ [ arrow ])

let aligned setting sigma (pattern, term) =
  let whole term =
    match hom_of setting sigma term with Some { lifted = Some ({ over = None; _ } as hom); _ } -> Some hom | _ -> None
  in
  match (Pair.parts sigma pattern, Pair.parts sigma term) with
  | None, None -> (pattern, term)
  | Some (_, pattern), Some (_, term) -> (pattern, term)
  | None, Some (_, above) -> (pattern, if Option.has_some (whole pattern) then term else above)
  | Some (_, pattern), None ->
      let above ({ total; source; target; _ } : Lifting.hom) = snd (Total.arrow_parts total source target term) in
      (pattern, Option.cata above term (whole term))

let arguments setting sigma term =
  let head, args = Compat.decompose_app sigma (Pair.upstairs sigma term) in
  let independent rest =
    Vars.noccurn sigma 1 rest
    || (isConstruct sigma head && Vars.noccurn sigma 1 (Reductionops.nf_betaiota setting.env sigma rest))
  in
  let rec from at typ =
    if at = Array.length args then []
    else
      match kind sigma (reduce setting sigma typ) with
      | Prod (_, domain, rest) -> (
          let others = from (at + 1) (Vars.subst1 args.(at) rest) in
          match if independent rest then hom setting sigma domain else None with
          | Some hom -> (at, hom) :: others
          | None -> others)
      | _ -> []
  in
  if Array.length args = 0 || isEvar sigma head then [] else from 0 (type_of setting sigma head)

let argument_hom setting sigma ({ map; _ } : Structure.functor_) term =
  match upstairs setting sigma term Lifting.operation with
  | Some (Image { argument; _ }) -> hom_of setting sigma argument
  | _ ->
      let hidden = map.arity - Array.length (snd (Compat.decompose_app sigma term)) in
      List.assoc_opt (map.places.(2) - hidden) (arguments setting sigma term)

let equation setting sigma typ =
  let typ = reduce setting sigma typ in
  Option.bind (headed sigma typ (fun (c : Structure.category) -> c.equality) setting.declared.categories)
  @@ fun stated ->
  Option.bind (last sigma 2 typ) @@ fun (relation, sides) ->
  let carrier () =
    match snd (Compat.decompose_app sigma relation) with
    | _ when not (Homs.is_applied stated.hom) ->
        let _, domain, _ = destProd sigma (reduce setting sigma (type_of setting sigma relation)) in
        hom setting sigma domain
    | [||] -> None
    | args -> hom setting sigma args.(0)
  in
  let ways = [ carrier; (fun () -> hom_of setting sigma sides.(0)); (fun () -> hom_of setting sigma sides.(1)) ] in
  (* Two declarations may share their homs and differ in their equality. *)
  let with_equality hom =
    if Option.has_some hom.lifted then headed sigma typ (fun hom -> hom.structure.equality) [ hom ]
    else
      let alike =
        List.filter
          (fun (c : Structure.category) ->
            Homs.equal c.hom hom.structure.hom || (Homs.is_parameter c.hom && Homs.is_parameter hom.structure.hom))
          setting.declared.categories
      in
      Option.map
        (fun structure -> { hom with structure })
        (headed sigma typ (fun (c : Structure.category) -> c.equality) alike)
  in
  Some
    { left = sides.(0); right = sides.(1); within = Option.bind (List.find_map (fun way -> way ()) ways) with_equality }

let subject sigma operation =
  let rec body term = match kind sigma term with Lambda (_, _, inner) -> body inner | _ -> term in
  let head, args = Compat.decompose_app sigma (body operation) in
  let is_instance arg =
    match destRef sigma (fst (Compat.decompose_app sigma arg)) with
    | r, _ -> Compat.is_instance r
    | exception Constr.DestKO -> false
  in
  match
    ( List.find_opt (fun arg -> Vars.closed0 sigma arg && not (is_instance arg)) (List.rev (Array.to_list args)),
      Compat.projection sigma head )
  with
  | Some arg, _ | None, Some (_, arg) -> arg
  | None, None -> operation

let can_read setting lemma =
  let rec carrier typ =
    match Constr.kind typ with Prod (_, _, rest) -> carrier rest | App (_, args) -> of_constr args.(0) | _ -> mkProp
  in
  match lemma with
  | GlobRef.ConstRef constant when Option.is_empty setting.lifting ->
      let carrier = carrier (Compat.constant_type setting.env constant) in
      Option.is_empty (headed Evd.empty carrier (fun (d : Display.t) -> d.hom.reference) (Lazy.force setting.displays))
  | _ -> true
