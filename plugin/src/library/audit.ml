open EConstr

(** Assumes a variable for each argument of the reference, up to [most] of them. Returns it applied to those. *)
let assumed ?(most = max_int) (setting : Shape.setting) reference =
  let sigma, head = Evd.fresh_global setting.env (Evd.from_env setting.env) reference in
  let rec assume most (setting : Shape.setting) term typ =
    match kind sigma (Shape.reduce setting sigma typ) with
    | Prod (name, domain, rest) when most > 0 ->
        let taken = Environ.ids_of_named_context_val (Environ.named_context_val setting.env) in
        let id = Namegen.next_name_away name.binder_name taken in
        let setting = { setting with env = Compat.assume id domain setting.env } in
        assume (most - 1) setting (mkApp (term, [| mkVar id |])) (Vars.subst1 (mkVar id) rest)
    | _ ->
        (* Where each law is a class of its own, the arguments of one law do not give the others. *)
        let assumes_instances = List.exists Homs.is_parameter (Structure.homs setting.declared.categories) in
        (setting, Snapshots.start ~assumes_instances setting.env sigma, term, typ)
  in
  assume most setting head (Retyping.get_type_of setting.env sigma head)

(** The equation that a lemma states about variables. *)
let stated setting lemma =
  let setting, snapshots, _, typ = assumed setting lemma in
  match Shape.equation setting (Snapshots.sigma snapshots) typ with
  | Some { within = Some hom; left; right } -> Some (setting, snapshots, hom, [ left; right ])
  | _ -> None

let generic setting field lemma expected =
  match stated setting lemma with Some found -> found | None -> Fields.wrong field lemma (Pp.str expected)

(** The same for an operation on variables, which stands for the sides. *)
let applied setting (operation : Operation.t) =
  let setting, snapshots, term, typ = assumed ~most:operation.arity setting operation.reference in
  Option.map (fun hom -> (setting, snapshots, hom, [ term ])) (Shape.hom setting (Snapshots.sigma snapshots) typ)

let generic_categories (structure : Structure.category) lemmas =
  let declared = { (Structure.current ()) with categories = [ structure ]; folded = Structure.folded [ structure ] } in
  let setting () = Shape.setting (Global.env ()) declared in
  (* The laws of functions may hold by computation, and then no lemma mentions the category. *)
  let of_functions = if Homs.is_functions structure.hom then applied (setting ()) structure.compose else None in
  List.map
    (fun (setting, snapshots, hom, _) () -> Laws.category setting snapshots hom)
    (List.filter_map (stated (setting ())) lemmas @ Option.List.cons of_functions [])

(** Runs the checks until one passes, and else fails as the first one did. *)
let rec one_of first others =
  try first ()
  with CErrors.UserError _ as failure -> (
    match others with
    | next :: others -> ( try one_of next others with CErrors.UserError _ -> raise failure)
    | [] -> raise failure)

let category (structure : Structure.category) =
  Fuel.metered @@ fun () ->
  (* The identity laws may be stated on a richer structure than associativity is. *)
  let lemmas = List.concat_map structure.law [ "associativity"; "left_identity"; "right_identity" ] in
  match List.map (fun generic () -> Laws.check (generic ())) (generic_categories structure lemmas) with
  | first :: others -> one_of first others
  | [] ->
      Fields.wrong "associativity"
        (List.hd (structure.law "associativity"))
        (Pp.str (Laws.describe Associativity ^ ", in the declared equality and homs"))

let functor_in setting (structure : Structure.functor_) =
  let lemma = List.hd (structure.functor_law "composition") and expected = "a proof that map (f · g) = map f · map g" in
  let check (setting, snapshots, hom, sides) =
    let store = Store.make setting snapshots in
    let functor_of side =
      match (Reader.read store (Store.ends store hom) side).node with
      | Image { functor_; _ } -> Some functor_
      | _ -> None
    in
    match List.find_map functor_of sides with
    | Some functor_ -> Functor_laws.check functor_.map
    | None -> Fields.wrong "composition" lemma (Pp.str expected)
  in
  (* The laws of a map that is a section variable may be stated for any map. *)
  let of_variable = match structure.map.reference with VarRef _ -> applied setting structure.map | _ -> None in
  Fuel.metered @@ fun () ->
  check (match of_variable with Some found -> found | None -> generic setting "composition" lemma expected)

let functor_ structure =
  functor_in (Shape.setting (Global.env ()) { (Structure.current ()) with functors = [ structure ] }) structure
