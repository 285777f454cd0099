open Names

type t = {
  rules : Rules.t;
  witnesses : GlobRef.t list;
  is_rigid : bool;
  parts : Completion.parts option;
  mutable reserve : int;  (** The fuel that unifications may still borrow, a quarter of it at a time. *)
  mutable sent : GlobRef.Set.t;
}

type instance = Evd.evar_map * (Evar.t * Shape.equation) list
type round = { guarded : 'a. 'a -> (unit -> 'a) -> 'a }

let make ?(extended = false) ?(rigid = false) ?(witnesses = []) rules =
  let witnesses = witnesses @ Rules.witnesses rules in
  let parts = if extended then Some (Completion.parts (Rules.store rules) witnesses) else None in
  {
    rules;
    witnesses;
    is_rigid = rigid;
    parts;
    reserve = (if extended then Limits.reserve else 0);
    sent = GlobRef.Set.empty;
  }

let rules t = t.rules
let is_rigid t = t.is_rigid
let is_extended t = Option.has_some t.parts

(** Coq walks a term several times to put it in a variable's place. *)
let fuel_for t groups =
  let for_size = if t.is_rigid then Rigid.fuel (List.concat_map (List.map snd) groups) else 0 in
  Limits.unification_fuel + (t.reserve / 4) + for_size

let instances t ?fuel ?(refute = ignore) ?(finish = Fun.id) (rule : Rules.rule) groups =
  let fuel = match fuel with Some fuel -> fuel | None -> fuel_for t groups in
  let ({ Store.setting; snapshots; _ } as store) = Rules.store t.rules and begun = ref 0 in
  let unified () =
    let unify sigma (pattern, term) =
      let pattern, term = Shape.aligned setting sigma (pattern, Meeting.fitted store sigma ~pattern term) in
      (* Coq unfolds the two sides differently, and one order may take a thousand times the work of the other. An
         extended search takes that of [refine], which the library's own proofs are known to get through. *)
      let first, second = if is_extended t then (pattern, term) else (term, pattern) in
      if t.is_rigid then Rigid.matches snapshots setting.env sigma pattern term
      else Snapshots.unify snapshots setting.env sigma first second
    in
    let group sigma pairs =
      incr begun;
      List.fold_left unify sigma pairs
    in
    let sigma = List.fold_left group (Snapshots.catch_up snapshots rule.sigma) groups in
    begun := 0;
    finish (Snapshots.find_instances snapshots setting.env (Snapshots.solve_constraints snapshots setting.env sigma))
  in
  let started = Fuel.spent () in
  let fails why =
    Trace.say (fun () ->
        let target (_, term) = Printer.pr_leconstr_env setting.env (Store.sigma store) term in
        Pp.(
          str (Printf.sprintf "  %s %s, after %d: " rule.name why (Fuel.spent () - started))
          ++ prlist_with_sep pr_comma target (List.concat groups)));
    []
  in
  match Fuel.attempt fuel unified with
  | Some sigma -> (
      match Completion.complete store ?parts:t.parts ~witnesses:t.witnesses sigma rule.proof with
      | [] -> fails "has an open argument"
      | found -> found)
  | None ->
      t.reserve <- max 0 (t.reserve - max 0 (Fuel.spent () - started - Limits.unification_fuel));
      if !begun > 0 then refute !begun;
      fails "does not unify"

let partly t (rule : Rules.rule) pairs =
  let { Store.setting; snapshots; _ } = Rules.store t.rules in
  Fuel.attempt (fuel_for t [ pairs ]) @@ fun () ->
  let unify sigma (pattern, term) = Rigid.matches snapshots setting.env sigma pattern term in
  Snapshots.solve_constraints snapshots setting.env
    (List.fold_left unify (Snapshots.catch_up snapshots rule.sigma) pairs)

let statement t (rule : Rules.rule) sigma =
  let setting = (Rules.store t.rules).setting in
  let typ = Evarutil.nf_evar sigma (Lazy.force rule.statement) in
  let equation = Shape.equation setting sigma (Reductionops.nf_beta setting.env sigma typ) in
  let trace ({ left; right; _ } : Shape.equation) () =
    let print = Printer.pr_leconstr_env setting.env sigma in
    Pp.(str ("  " ^ rule.name ^ ": ") ++ print left ++ str " = " ++ print right)
  in
  Option.iter (fun equation -> Trace.say (trace equation)) equation;
  equation

let unsent t ~limit entries =
  let allows = Hypotheses.allows (Rules.store t.rules).setting.env in
  let is_due ({ reference; _ } : Index.entry) =
    if GlobRef.Set.mem reference t.sent || not (allows reference) then None else Some reference
  in
  let due = List.filter_map is_due entries in
  let first = List.filteri (fun i _ -> i < limit) due in
  (first, List.compare_lengths due first > 0)

let give t open_ reference =
  t.sent <- GlobRef.Set.add reference t.sent;
  open_ t.rules reference

let round t ~allowance answer =
  (* What is borrowed has a bound of its own. Otherwise four unifications that fail would end an extended search. *)
  let spent () = Fuel.spent () + t.reserve in
  let started = spent () and is_cut = ref false in
  let guarded default f =
    if spent () - started > allowance then (
      is_cut := true;
      default)
    else (* One lemma that Coq chokes on must not end the search. *)
      try f () with e when Compat.is_failure e && not (Json.is_malformed e) -> default
  in
  let fields = answer { guarded } in
  Json.obj (fields @ [ ("isCut", `Bool !is_cut); ("work", `Int (spent () - started)) ])
