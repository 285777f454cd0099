open Names
open EConstr

type functions = { pattern : types; family : constr; source : int; target : int }
(** The terms have the same free indices, among which are the two objects. *)

type form =
  | Applied
  | Packed of GlobRef.t list  (** The projections that lead to the carrier, the outermost first. *)
  | Functions of functions
  | Parameter of { composition : GlobRef.t; position : int; leading : int }
      (** The composition has so many [leading] arguments before its first object. *)

type t = { name : GlobRef.t option; form : form }

let named name = { name = Some name; form = Applied }
let name t = t.name
let is_applied t = match t.form with Applied -> true | _ -> false
let is_functions t = match t.form with Functions _ -> true | _ -> false
let is_parameter t = match t.form with Parameter _ -> true | _ -> false

let equal a b =
  match (a.form, b.form) with
  | Parameter a, Parameter b -> GlobRef.CanOrd.equal a.composition b.composition
  | Functions a, Functions b -> eq_constr Evd.empty a.pattern b.pattern
  | Applied, Applied | Packed _, Packed _ -> Option.equal GlobRef.CanOrd.equal a.name b.name
  | _ -> false

let constants { name; form } =
  List.filter_map
    (function GlobRef.ConstRef constant -> Some constant | _ -> None)
    (Option.List.cons name (match form with Packed carriers -> carriers | _ -> []))

let apply sigma family a b =
  if isLambda sigma family then Reductionops.beta_applist sigma (family, [ a; b ]) else mkApp (family, [| a; b |])

(** {2 Reading a type} *)

let last_two sigma typ =
  let head, args = Compat.decompose_app sigma typ in
  let rest = Array.length args - 2 in
  if rest < 0 then None else Some (mkApp (head, Array.sub args 0 rest), args.(rest), args.(rest + 1))

(** The record that a projection is applied to, and the same projection of another. *)
let projected sigma term =
  let head, args = Compat.decompose_app sigma term in
  match (Compat.projection sigma head, List.rev (Array.to_list args)) with
  | Some (_, record), [] -> Some (record, fun other -> map sigma (fun _ -> other) head)
  | None, record :: parameters -> Some (record, fun other -> applist (head, List.rev (other :: parameters)))
  | _ -> None

let rec unpack sigma carriers typ =
  match carriers with
  | [] -> Some (typ, Fun.id)
  | carrier :: inner when Head.is carrier sigma typ ->
      Option.bind (projected sigma typ) @@ fun (record, project) ->
      Option.map (fun (core, pack) -> (core, fun other -> project (pack other))) (unpack sigma inner record)
  | _ -> None

let applied t sigma typ =
  if Option.cata (fun name -> Head.is name sigma typ) false t.name then last_two sigma typ else None

let function_type sigma { pattern; family; source; target } typ =
  Option.bind (Matching.extend sigma Matching.empty ~pattern typ) @@ fun found ->
  match (Matching.value found source, Matching.value found target) with
  | Some a, Some b -> Some (Matching.instantiate found family, a, b)
  | _ -> None

let ends t sigma typ =
  let is_variable head = isRel sigma head || isVar sigma head || isEvar sigma head in
  Option.map
    (fun (_, a, b) -> (a, b))
    (match t.form with
    | Packed carriers -> Option.bind (unpack sigma carriers typ) (fun (core, _) -> applied t sigma core)
    | Functions functions when isProd sigma typ -> function_type sigma functions typ
    | Parameter _ when is_variable (fst (Compat.decompose_app sigma typ)) -> last_two sigma typ
    | _ -> applied t sigma typ)

let any all sigma typ = List.exists (fun t -> Option.has_some (ends t sigma typ)) all

let domain env sigma typ =
  let _, domain, _ = destProd sigma (Reductionops.whd_all env sigma typ) in
  domain

let of_objects objects body =
  let bind name typ body = Compat.lambda (Name (Id.of_string name), typ, body) in
  bind "a" objects (bind "b" (Vars.lift 1 objects) body)

let read t env sigma ~has_composition typ =
  let is_data () = not (eq_constr sigma (Retyping.get_type_of env sigma typ) mkProp) in
  match t.form with
  | Packed carriers ->
      Option.bind (unpack sigma carriers typ) @@ fun (core, pack) ->
      Option.map
        (fun (family, a, b) ->
          let objects = domain env sigma (Retyping.get_type_of env sigma family) in
          (of_objects objects (pack (mkApp (family, [| mkRel 2; mkRel 1 |]))), a, b))
        (applied t sigma core)
  | Functions functions when isProd sigma typ -> Option.filter (fun _ -> is_data ()) (function_type sigma functions typ)
  | Parameter _ -> Option.filter (fun (family, _, _) -> is_data () && has_composition family) (last_two sigma typ)
  | Applied | Functions _ -> applied t sigma typ

let has_composition t env sigma family =
  match t.form with
  | Parameter { composition; position; leading } ->
      let is_new evar = not (Evd.mem sigma evar) in
      let find () =
        let next (sigma, typ) _ =
          let _, domain, rest = destProd sigma (Reductionops.whd_all env sigma typ) in
          let sigma, evar = Compat.new_evar env sigma domain in
          ((sigma, Vars.subst1 evar rest), evar)
        in
        let sigma, head = Evd.fresh_global env sigma composition in
        let (sigma, _), evars =
          CList.fold_left_map next (sigma, Retyping.get_type_of env sigma head) (List.init leading Fun.id)
        in
        let type_of = Retyping.get_type_of env sigma and parameter = List.nth evars position in
        let sigma = Evarconv.unify_leq_delay env sigma (type_of family) (type_of parameter) in
        if not (Termops.occur_existential sigma family) then
          ignore
            (Typeclasses.resolve_typeclasses
               ~filter:(fun evar _ -> is_new evar)
               ~fail:true env
               (Evarconv.unify_delay env sigma parameter family))
      in
      Option.has_some (Fuel.attempt 5000 find)
  | _ -> false

let unpacked t sigma family =
  match t.form with
  | Packed carriers ->
      let core =
        Option.bind (unpack sigma carriers (apply sigma family mkProp mkProp)) (fun (core, _) -> applied t sigma core)
      in
      Option.cata (fun (family, _, _) -> family) family core
  | _ -> family

(** {2 Reading a composition} *)

(** The one pair of indices in which two terms differ, at one place or at several. *)
let difference sigma first second =
  let pairs = ref [] in
  let rec alike depth x y =
    match (kind sigma x, kind sigma y) with
    | Rel i, Rel j when i <> j ->
        pairs := (i - depth, j - depth) :: !pairs;
        true
    | Prod (_, a, b), Prod (_, c, d) | Lambda (_, a, b), Lambda (_, c, d) -> alike depth a c && alike (depth + 1) b d
    | Sort _, Sort _ -> true
    | _ -> eq_constr_nounivs sigma x y || compare_constr sigma (alike depth) x y
  in
  match if alike 0 first second then CList.uniquize !pairs else [] with [ pair ] -> Some pair | _ -> None

(** The result of a composition, in the context of its arguments, with the indices of its two ends in any order. Two
    arguments have that type but for one end each, in whose place stands the middle object. *)
let rec composite env sigma typ =
  let argument at = Vars.lift (at + 1) (Context.Rel.Declaration.get_type (lookup_rel (at + 1) env)) in
  let differences =
    List.filter_map (fun at -> difference sigma (argument at) typ) (List.init (Environ.nb_rel env) Fun.id)
  in
  match (differences, kind sigma typ) with
  | [ (middle, a); (other, c) ], _ when middle = other && a <> c -> Some (env, typ, [ a; c ])
  | _, Prod (name, domain, rest) -> composite (push_rel (LocalAssum (name, domain)) env) sigma rest
  | _ -> Option.bind (Reduce.step env sigma typ) (composite env sigma)

let rec leftmost sigma indices typ =
  match kind sigma typ with
  | Prod (_, domain, rest) -> (
      match List.find_opt (fun index -> not (Vars.noccurn sigma index domain)) indices with
      | None -> Option.map pred (leftmost sigma (List.map succ indices) rest)
      | found -> found)
  | _ -> None

let functions sigma ~pattern ~family source target =
  if isProd sigma pattern && Int.Set.subset (Termops.free_rels sigma family) (Termops.free_rels sigma pattern) then
    Some (Functions { pattern; family; source; target })
  else None

let of_result composition sigma (env, typ, ends) =
  let rec named carriers typ =
    let is_end term = isRel sigma term && List.mem (destRel sigma term) ends in
    match (Head.reference sigma typ, last_two sigma typ) with
    | Some name, Some (_, a, b) when is_end a && is_end b ->
        Some { name = Some name; form = (if CList.is_empty carriers then Applied else Packed (List.rev carriers)) }
    | Some carrier, _ -> Option.bind (projected sigma typ) (fun (record, _) -> named (carrier :: carriers) record)
    | None, _ -> None
  in
  let unnamed form = { name = None; form } and count = Environ.nb_rel env in
  match (kind sigma (fst (Compat.decompose_app sigma typ)), leftmost sigma ends typ) with
  | Rel index, _ when index > List.fold_left max 0 ends ->
      let leading = count - List.fold_left max 0 ends in
      Some (unnamed (Parameter { composition; position = count - index; leading }))
  | Prod _, Some source when not (Global.is_polymorphic composition) ->
      let target = List.find (( <> ) source) ends in
      let rename index = mkRel (if index = source then 2 else if index = target then 1 else index + 2) in
      let body = Vars.substl (List.init count (fun at -> rename (at + 1))) typ in
      let family = of_objects (Retyping.get_type_of env sigma (mkRel source)) body in
      Option.map unnamed (functions sigma ~pattern:typ ~family source target)
  | _ -> named [] typ

(** A constant that is defined as a type of functions. *)
let of_definition env name =
  match name with
  | GlobRef.ConstRef constant when not (Global.is_polymorphic name) ->
      let sigma = Evd.from_env env in
      let rec under count body =
        match kind sigma body with
        | Lambda (_, _, inner) -> under (count + 1) inner
        | _ when count < 2 -> None
        | _ ->
            let family =
              mkApp (mkConstU (constant, EInstance.empty), Array.init (count - 2) (fun at -> mkRel (count - at)))
            in
            functions sigma ~pattern:body ~family 2 1
      in
      Option.bind (Compat.definition env sigma (constant, EInstance.empty)) (under 0)
  | _ -> None

let of_composition ?name composition =
  let env, sigma, typ = Fields.typed composition in
  let found () = Option.bind (composite env sigma typ) (of_result composition sigma) in
  match name with
  | None -> found ()
  | Some given -> (
      match (of_definition env given, found ()) with
      | Some form, _ -> Some { name; form }
      | None, Some ({ form = Parameter _; _ } as homs) -> Some { homs with name }
      | None, Some homs when Option.equal GlobRef.CanOrd.equal homs.name name -> Some homs
      | None, _ -> Some (named given))
