open Names
open EConstr

type rule = { sigma : Evd.evar_map; proof : constr; statement : types }

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  reader : Strict_reader.t;
  rules : rule Numbered.t;
  on_lemma : GlobRef.t -> unit;
  mutable witnesses : GlobRef.t list;
  mutable heads : Symbol.Set.t;  (** Of the boxes unpacked so far. *)
  mutable sent : GlobRef.Set.t;
  mutable opened : constr list;  (** The records whose equations have been sent. *)
}

type statement = Fact of Json.t | Rule of Json.t

let make ~on_lemma store terms reader =
  {
    store;
    terms;
    reader;
    rules = Numbered.make "rule";
    on_lemma;
    witnesses = Declared.witnesses ();
    heads = Symbol.Set.empty;
    sent = GlobRef.Set.empty;
    opened = [];
  }

(** One lemma that Coq chokes on must not end the search. *)
let guarded default f = try f () with e when Compat.is_failure e && not (Json.is_malformed e) -> default

let sides t = Strict_reader.ground t.reader

let fact t sigma proof (equation : Shape.equation) premises =
  Snapshots.absorb t.store.snapshots sigma;
  let abstract (evar, _) body =
    let id = Id.of_string "_premise" in
    let rec replace term =
      match kind sigma term with Evar (other, _) when Evar.equal evar other -> mkVar id | _ -> map sigma replace term
    in
    Compat.lambda
      (Anonymous, Evarutil.nf_evar sigma (Compat.evar_type sigma evar), Compat.abstract sigma [ id ] (replace body))
  in
  let proof = Strict_terms.known t.terms (List.fold_right abstract premises proof) in
  let conclusion = sides t equation in
  Json.obj
    (("proof", `Int proof)
    :: ("premises", Json.list (fun (_, premise) -> Json.obj (sides t premise)) premises)
    :: conclusion)

let rule t sigma proof (equation : Shape.equation) =
  Snapshots.absorb t.store.snapshots sigma;
  let id, _ =
    Numbered.add t.rules (fun _ -> { sigma; proof; statement = Retyping.get_type_of t.store.world.env sigma proof })
  in
  let slots = List.map (Strict_terms.known t.terms) [ equation.left; equation.right ] in
  Json.obj (("id", `Int id) :: ("slots", Json.ints slots) :: Strict_reader.pattern t.reader sigma equation)

let statements t ?(ground_only = false) ~thorough sigma term =
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ t.store.world sigma ~thorough term in
  let statement (proof, (equation : Shape.equation)) =
    guarded None @@ fun () ->
    let proof = Evarutil.nf_evar sigma proof in
    match Completion.open_parts t.store sigma proof with
    | _ when Option.is_empty equation.within -> None
    | premises, evars when Evar.Set.is_empty evars -> Some (Fact (fact t sigma proof equation premises))
    | _ -> if ground_only then None else Some (Rule (rule t sigma proof equation))
  in
  List.filter_map statement conclusions

let facts = List.filter_map (function Fact fact -> Some fact | Rule _ -> None)

let encode all =
  Json.obj
    [
      ("facts", `List (facts all));
      ("rules", `List (List.filter_map (function Rule rule -> Some rule | Fact _ -> None) all));
    ]

let named t using =
  let of_term (term : Using.t) =
    let sigma, proof = term.interpret t.store.world.env (Store.sigma t.store) in
    t.witnesses <- Option.List.cons term.head t.witnesses;
    statements t ~thorough:true sigma proof
  in
  encode (List.concat_map of_term using)

let hypotheses ?(except = []) t =
  let world = t.store.world in
  let of_hypothesis declaration =
    guarded [] @@ fun () ->
    let sigma = Store.sigma t.store and proof = mkVar (Context.Named.Declaration.get_id declaration) in
    (* A property of an arrow, such as that it is invertible, is looked into as a structure is not. *)
    let typ = Context.Named.Declaration.get_type declaration in
    let is_property =
      isApp sigma typ && Option.has_some (Shape.hom_of world sigma (CArray.last (snd (Compat.decompose_app sigma typ))))
    in
    let deep = if is_property then statements t ~ground_only:true ~thorough:true sigma proof else [] in
    if CList.is_empty deep then statements t ~thorough:false sigma proof else deep
  in
  let is_wanted declaration = not (List.mem (Id.to_string (Context.Named.Declaration.get_id declaration)) except) in
  encode (List.concat_map of_hypothesis (List.filter is_wanted (List.rev (named_context world.env))))

(** A record that is larger than this is some construction written out, whose equations are slow to read. *)
let largest_record = 400

let unpack t id =
  let heads = List.filter (fun head -> not (Symbol.is_projection head)) (Strict_reader.heads t.reader id) in
  t.heads <- Symbol.Set.union t.heads (Symbol.Set.of_list heads);
  let rec count nodes term = if nodes > largest_record then nodes else Constr.fold count (nodes + 1) term in
  let packed record =
    let sigma = Store.sigma t.store in
    if count 0 (Unsafe.to_constr record) > largest_record || List.exists (eq_constr sigma record) t.opened then []
    else (
      t.opened <- record :: t.opened;
      facts (statements t ~ground_only:true ~thorough:true sigma record))
  in
  `List (List.concat_map packed (Strict_reader.records t.reader id))

(** A uniqueness lemma may name in its premises an arrow that the goal does not have, as [f · p = h] and [g · p = h] do.
    The first premise with that arrow alone on one side then says what it is. *)
let rec named_by_premises t sigma proof =
  let { Store.world; snapshots; _ } = t.store in
  let premises = Telescope.premises world sigma (Evar.Set.elements (Telescope.evars snapshots sigma [ proof ])) in
  let is_closed term = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term) in
  let defines (variable, value) = isEvar sigma variable && (not (is_closed variable)) && is_closed value in
  match
    List.find_opt defines
      (List.concat_map (fun (_, ({ left; right; _ } : Shape.equation)) -> [ (right, left); (left, right) ]) premises)
  with
  | Some (variable, value) -> named_by_premises t (Snapshots.unify snapshots world.env sigma value variable) proof
  | None -> sigma

let instances t value ({ rule; bindings } : Protocol_strict.match_) =
  let { Store.world; snapshots; _ } = t.store and rule = Numbered.get t.rules rule in
  let pairs = List.map (fun (slot, node) -> (value node, Strict_terms.get t.terms slot)) bindings in
  let unified () =
    let unify sigma (term, pattern) = Snapshots.unify snapshots world.env sigma term pattern in
    let sigma = List.fold_left unify (Snapshots.catch_up snapshots rule.sigma) pairs in
    named_by_premises t
      (Snapshots.find_instances snapshots world.env (Snapshots.solve_constraints snapshots world.env sigma))
      rule.proof
  in
  let instance (sigma, premises) =
    let current = Evarutil.nf_evar sigma in
    match Shape.equation world sigma (Reductionops.nf_beta world.env sigma (current rule.statement)) with
    | Some ({ within = Some _; _ } as equation) -> Some (fact t sigma (current rule.proof) equation premises)
    | _ -> None
  in
  let completed sigma = Completion.complete t.store ~witnesses:t.witnesses sigma rule.proof in
  List.filter_map instance (Option.cata completed [] (Fuel.attempt 2000 unified))

let unsent t ?(tell = ignore) limit (entries : Index.entry list) =
  let of_entry ({ reference; _ } : Index.entry) =
    tell reference;
    t.sent <- GlobRef.Set.add reference t.sent;
    let sigma, lemma = Evd.fresh_global t.store.world.env (Store.sigma t.store) reference in
    guarded [] (fun () -> statements t ~thorough:true sigma lemma)
  in
  let fresh = List.filter (fun (entry : Index.entry) -> not (GlobRef.Set.mem entry.reference t.sent)) entries in
  encode (List.concat_map of_entry (List.filteri (fun i _ -> i < limit) fresh))

let explore t ({ expressions; unfold; unpack = boxes; matches; lemmas; allowance } : Protocol_strict.questions) =
  let world = t.store.world and started = Fuel.spent () and known = t.heads in
  let each default f =
    Json.list (fun question ->
        if Fuel.spent () - started > allowance then default else guarded default (fun () -> f question))
  in
  let unfolded = each `Null (fun id -> Json.option Fun.id (Strict_reader.unfold t.reader id)) unfold in
  let packed = each (`List []) (fun id -> unpack t id) boxes in
  let value = Strict_terms.values t.terms world.env (Store.sigma t.store) expressions in
  let instances = each (`List []) (fun question -> `List (instances t value question)) matches in
  let hints =
    unsent t max_int
      (if Symbol.Set.equal known t.heads then [] else Index.hints ~general:false ~touching:true world t.heads)
  in
  let lemmas =
    unsent t ~tell:t.on_lemma lemmas (if lemmas = 0 then [] else Index.matching ~plain:Symbol.Set.empty world t.heads)
  in
  let news = Strict_reader.news t.reader in
  Json.obj
    [
      ("news", news);
      ("unfolded", unfolded);
      ("packed", packed);
      ("instances", instances);
      ("hints", hints);
      ("lemmas", lemmas);
      ("work", `Int (Fuel.spent () - started));
    ]
