type t = {
  env : Environ.env;
  saved : Evd.evar_map Numbered.t;
  mutable sigma : Evd.evar_map;
  mutable current : int;
  mutable reserve : int;
  mutable normalises : bool;
  mutable long_fuel : int;
  has_canonicals : bool;
  assumes_instances : bool;
}

(* Most conversions take little work, but a few of those that succeed take ten times as much. Each may borrow half of a
   reserve, which only the fruitless ones use up, so that a goal on which Coq diverges still fails soon. *)
let conversion_fuel = 1000
let quick_fuel = 300
let first_reserve = 32_000
let sigma t = t.sigma
let refill t = t.reserve <- first_reserve
let normalise t = t.normalises <- true
let insist t = t.long_fuel <- 2_000_000

let save t sigma =
  let unchanged =
    Evar.Map.equal (fun _ _ -> true) (Evd.undefined_map t.sigma) (Evd.undefined_map sigma)
    && Evd.eval_side_effects sigma == Evd.eval_side_effects t.sigma
  in
  t.sigma <- sigma;
  if not unchanged then t.current <- fst (Numbered.add t.saved (fun _ -> sigma));
  t.current

let start ?(assumes_instances = false) env sigma =
  let saved = Numbered.make "snapshot" in
  let has_canonicals = not (CList.is_empty (Structures.CSTable.entries ())) in
  {
    env;
    saved;
    sigma;
    current = fst (Numbered.add saved (fun _ -> sigma));
    reserve = first_reserve;
    normalises = false;
    long_fuel = 200_000;
    has_canonicals;
    assumes_instances;
  }

let assumes_instances t = t.assumes_instances

let merge t ~into from =
  if Compat.universes into == Compat.universes from || (Environ.type_in_type t.env && Compat.same_levels into from) then
    into
  else Evd.merge_universe_context into (Compat.universes from)

let with_universes t sigma = merge t ~into:sigma t.sigma

let catch_up t sigma =
  let add evar info sigma =
    if Evd.mem sigma evar then sigma else Evd.add sigma evar (Evarutil.nf_evar_info t.sigma info)
  in
  Evar.Map.fold add (Evd.undefined_map t.sigma) (with_universes t sigma)

let absorb t sigma = t.sigma <- merge t ~into:t.sigma sigma

let enter t id =
  if id <> t.current then t.sigma <- with_universes t (Numbered.get t.saved id);
  t.current <- id

let with_only_new t sigma evar f =
  let current = t.sigma in
  t.sigma <- Evd.remove sigma evar;
  Fun.protect f ~finally:(fun () -> t.sigma <- with_universes t current)

let filled ~before sigma =
  let value evar info found =
    if Evd.is_undefined sigma evar then found else EConstr.mkEvar (evar, Evd.evar_identity_subst info) :: found
  in
  Evar.Map.fold value (Evd.undefined_map before) []

let is_new t evar = not (Evd.mem t.sigma evar)
let new_evars t sigma term = Evar.Set.filter (is_new t) (Evarutil.undefined_evars_of_term sigma term)

(** To look for a canonical structure, Rocq 9 types and reduces the record of each projection, even if none is declared.
    That is slow, allocates little, and swallows a timeout. *)
let flags t =
  {
    (Evarconv.default_flags_of TransparentState.full) with
    allowed_evars = Evarsolve.AllowedEvars.from_pred (is_new t);
    with_cs = t.has_canonicals;
  }

let unify t env sigma a b = Evarconv.unify_leq_delay ~flags:(flags t) env sigma a b

let solve_constraints t env sigma =
  if CList.is_empty (snd (Evd.extract_all_conv_pbs sigma)) then sigma
  else Evarconv.solve_unif_constraints_with_heuristics env ~flags:(flags t) sigma

let find_instances t env sigma =
  if Evar.Set.is_empty (Evd.get_typeclass_evars sigma) then sigma
  else Typeclasses.resolve_typeclasses ~filter:(fun evar _ -> is_new t evar) ~fail:false env sigma

(** Where two terms begin with the same constant, Coq compares their arguments before it unfolds that constant. To tell two
    structures apart can take it very long, though the terms are fields of them that have small normal forms. *)
let convertible ?(at_length = false) ?env t a b =
  let env = Option.default t.env env in
  let converted a b () = Reductionops.infer_conv ~pb:CONV env t.sigma a b in
  let normal = Reductionops.nf_all env t.sigma in
  let borrowing () =
    let started = Fuel.spent () and fuel = if at_length then t.long_fuel else conversion_fuel + (t.reserve / 2) in
    let found = Option.flatten (Fuel.attempt fuel (converted a b)) in
    if Option.is_empty found then t.reserve <- max 0 (t.reserve - max 0 (Fuel.spent () - started - conversion_fuel));
    found
  in
  let quickly attempt = Fuel.attempt quick_fuel attempt in
  let found =
    let attempts = if t.normalises then [ converted a b; (fun () -> converted (normal a) (normal b) ()) ] else [] in
    match List.find_map quickly attempts with Some found -> found | None -> borrowing ()
  in
  Option.iter (fun sigma -> t.sigma <- sigma) found;
  Option.has_some found
