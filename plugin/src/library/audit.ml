open Names
open EConstr

let generic (setting : Shape.setting) field lemma expected =
  let env = setting.env in
  let sigma, head = Evd.fresh_global env (Evd.from_env env) lemma in
  let rec assume (setting : Shape.setting) typ =
    match kind sigma (Shape.reduce setting sigma typ) with
    | Prod (name, domain, rest) ->
        let taken = Environ.ids_of_named_context_val (Environ.named_context_val setting.env) in
        let id = Namegen.next_name_away name.binder_name taken in
        assume { setting with env = Compat.assume id domain setting.env } (Vars.subst1 (mkVar id) rest)
    | _ -> (setting, Shape.equation setting sigma typ)
  in
  match assume setting (Retyping.get_type_of env sigma head) with
  | setting, Some { within = Some hom; left; right } ->
      (setting, Snapshots.start setting.env sigma, hom, [ left; right ])
  | _ -> Fields.wrong field lemma (Pp.str expected)

let category (structure : Structure.category) =
  let current = Structure.current () in
  let folded =
    List.filter_map (function GlobRef.ConstRef c -> Some c | _ -> None) [ structure.hom; structure.equality ]
  in
  let declared = { current with categories = [ structure ]; folded } in
  let lemma = List.hd (structure.law "associativity") in
  let setting, snapshots, hom, _ =
    generic
      (Shape.setting (Global.env ()) declared)
      "associativity" lemma
      (Laws.describe Associativity ^ ", in the declared equality and homs")
  in
  Laws.check (Laws.category setting snapshots hom)

let functor_in setting (structure : Structure.functor_) =
  let lemma = List.hd (structure.functor_law "composition") and expected = "a proof that map (f · g) = map f · map g" in
  let setting, snapshots, hom, sides = generic setting "composition" lemma expected in
  let store = Store.make setting snapshots in
  let is_image (term : Store.term) =
    match term.node with Image { functor_; spread = Some _; _ } -> Some functor_ | _ -> None
  in
  match List.find_map (fun side -> is_image (Reader.read store (Store.ends store hom) side)) sides with
  | Some functor_ -> Functor_laws.check functor_.map
  | None -> Fields.wrong "composition" lemma (Pp.str expected)

let functor_ structure =
  functor_in (Shape.setting (Global.env ()) { (Structure.current ()) with functors = [ structure ] }) structure
