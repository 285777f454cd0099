open Names
open EConstr

(** Assumes a variable for each argument of the lemma, and returns the equation that it then states. *)
let generic (world : Shape.world) field lemma expected =
  let env = world.env in
  let sigma, head = Evd.fresh_global env (Evd.from_env env) lemma in
  let rec assume (world : Shape.world) typ =
    match kind sigma (Shape.reduce world sigma typ) with
    | Prod (name, domain, rest) ->
        let taken = Environ.ids_of_named_context_val (Environ.named_context_val world.env) in
        let id = Namegen.next_name_away name.binder_name taken in
        assume { world with env = Compat.assume id domain world.env } (Vars.subst1 (mkVar id) rest)
    | _ -> (world, Shape.equation world sigma typ)
  in
  match assume world (Retyping.get_type_of env sigma head) with
  | world, Some { within = Some hom; left; right } -> (world, Snapshots.start world.env sigma, hom, [ left; right ])
  | _ -> Fields.wrong field lemma (Pp.str expected)

let category (structure : Structure.category) =
  let current = Structure.current () in
  let folded =
    List.filter_map (function GlobRef.ConstRef c -> Some c | _ -> None) [ structure.hom; structure.equality ]
  in
  let declared = { current with categories = [ structure ]; folded } in
  let lemma = List.hd (structure.law "associativity") in
  let world, snapshots, hom, _ =
    generic
      (Shape.world (Global.env ()) declared)
      "associativity" lemma
      (Laws.describe Associativity ^ ", in the declared equality and homs")
  in
  Laws.check (Laws.category world snapshots hom)

let check_functor world (structure : Structure.functor_) =
  let lemma = List.hd (structure.functor_law "composition") and expected = "a proof that map (f · g) = map f · map g" in
  let world, snapshots, hom, sides = generic world "composition" lemma expected in
  let store = Store.make world snapshots in
  let is_image (term : Store.term) =
    match term.node with Image { functor_; spread = Some _; _ } -> Some functor_ | _ -> None
  in
  match List.find_map (fun side -> is_image (Reader.read store (Store.ends store hom) side)) sides with
  | Some functor_ -> Functor_laws.check functor_.map
  | None -> Fields.wrong "composition" lemma (Pp.str expected)

let functor_ structure =
  check_functor (Shape.world (Global.env ()) { (Structure.current ()) with functors = [ structure ] }) structure

let displaying display =
  Shape.displayed { (Shape.world (Global.env ()) (Structure.current ())) with displays = lazy [ display ] }

let displayed (display : Display.t) =
  let lemma = List.hd (display.total.law "associativity")
  and expected = Laws.describe Associativity ^ ", up to transport" in
  let world, snapshots, hom, _ = generic (displaying display) "associativity" lemma expected in
  let laws = Laws.category world snapshots hom in
  match Laws.fibres laws with
  | Some fibres ->
      Fibrewise.check fibres;
      Laws.check laws
  | None -> Fields.wrong "associativity" lemma (Pp.str expected)

let displayed_functor ((display : Display.t), structure) =
  check_functor (displaying { display with functors = [ structure ] }) structure
