open Names
open EConstr

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  reader : Strict_reader.t;
  rules : Rules.t;
  search : Search.t;
  mutable heads : Symbol.Set.t;  (** Of the boxes unpacked so far. *)
  mutable opened : constr list;  (** The records whose equations have been sent. *)
}

type statement = Fact of Json.t | Rule of Json.t

let make search terms reader =
  let rules = Search.rules search in
  { store = Rules.store rules; terms; reader; rules; search; heads = Symbol.Set.empty; opened = [] }

(** One lemma that Coq chokes on must not end the search. *)
let guarded default f = try f () with e when Compat.is_failure e && not (Json.is_malformed e) -> default

let sides t = Strict_reader.ground t.reader

let fact t sigma proof (equation : Shape.equation) premises =
  Snapshots.absorb t.store.snapshots sigma;
  let between_sides = Strict_reader.converted t.reader in
  let abstract (evar, premise) body =
    let id = Id.of_string "_premise" in
    let value = between_sides Fibrewise.lower premise (mkVar id) in
    let rec replace term =
      match kind sigma term with Evar (other, _) when Evar.equal evar other -> value | _ -> map sigma replace term
    in
    let typ = Strict_reader.statement t.reader premise (Evarutil.nf_evar sigma (Compat.evar_type sigma evar)) in
    Compat.lambda (Anonymous, typ, Compat.abstract sigma [ id ] (replace body))
  in
  let conclusion = sides t equation in
  let proof =
    Strict_terms.add t.terms (fun _ -> List.fold_right abstract premises (between_sides Fibrewise.raise equation proof))
  in
  Json.obj
    (("proof", `Int proof)
    :: ("premises", Json.list (fun (_, premise) -> Json.obj (sides t premise)) premises)
    :: conclusion)

let patterns t ({ id; sigma; equation; _ } : Rules.rule) =
  Snapshots.absorb t.store.snapshots sigma;
  let slots = List.map (Strict_terms.known t.terms) [ equation.left; equation.right ] in
  Json.obj (("id", `Int id) :: ("slots", Json.ints slots) :: Strict_reader.pattern t.reader sigma equation)

let statements t ?(ground_only = false) =
  List.filter_map @@ fun ({ sigma; proof; equation; _ } as rule : Rules.rule) ->
  guarded None @@ fun () ->
  if Option.is_empty equation.within then None
  else if Rules.is_ground rule then Some (Fact (fact t sigma proof equation (Rules.premises rule)))
  else if ground_only then None
  else Some (Rule (patterns t rule))

let facts = List.filter_map (function Fact fact -> Some fact | Rule _ -> None)

let encode all =
  Json.obj
    [
      ("facts", `List (facts all));
      ("rules", `List (List.filter_map (function Rule rule -> Some rule | Fact _ -> None) all));
    ]

let named t rules = encode (statements t rules)

let hypotheses ?(except = []) t =
  let setting = t.store.setting in
  let of_hypothesis declaration =
    guarded [] @@ fun () ->
    let sigma = Store.sigma t.store and id = Context.Named.Declaration.get_id declaration in
    (* A property of an arrow, such as that it is invertible, is looked into as a structure is not. *)
    let typ = Context.Named.Declaration.get_type declaration in
    let is_property =
      isApp sigma typ
      && Option.has_some (Shape.hom_of setting sigma (CArray.last (snd (Compat.decompose_app sigma typ))))
    in
    let deep =
      if is_property then statements t ~ground_only:true (Rules.of_hypothesis t.rules ~deeply:true id) else []
    in
    if CList.is_empty deep then statements t (Rules.of_hypothesis t.rules ~deeply:false id) else deep
  in
  let is_wanted declaration = not (List.mem (Id.to_string (Context.Named.Declaration.get_id declaration)) except) in
  encode (List.concat_map of_hypothesis (List.filter is_wanted (List.rev (Hypotheses.usable setting.env))))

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
      facts (statements t ~ground_only:true (Rules.open_ t.rules ~name:"a law of its record" ~deeply:true sigma record)))
  in
  `List (List.concat_map packed (Strict_reader.records t.reader id))

let instances t value ({ rule; bindings } : Protocol_strict.match_) =
  let rule = Rules.get t.rules rule in
  let pairs = List.map (fun (slot, node) -> (Strict_terms.get t.terms slot, value node)) bindings in
  let instance (sigma, premises) =
    match Search.statement t.search rule sigma with
    | Some ({ within = Some _; _ } as equation) ->
        Some (fact t sigma (Evarutil.nf_evar sigma rule.proof) equation premises)
    | _ -> None
  in
  List.filter_map instance
    (Search.instances t.search
       ~finish:(fun sigma -> Completion.named_by_premises t.store sigma rule.proof)
       rule [ pairs ])

let unsent t open_ ~limit entries =
  let of_lemma lemma = guarded [] (fun () -> statements t (Search.give t.search open_ lemma)) in
  encode (List.concat_map of_lemma (fst (Search.unsent t.search ~limit entries)))

let explore t ({ expressions; unfold; unpack = boxes; matches; lemmas; allowance } : Protocol_strict.questions) =
  let setting = t.store.setting and known = t.heads in
  Search.round t.search ~allowance @@ fun round ->
  let each default f = Json.list (fun question -> round.guarded default (fun () -> f question)) in
  let unfolded = each `Null (fun id -> Json.option Fun.id (Strict_reader.unfold t.reader id)) unfold in
  let packed = each (`List []) (fun id -> unpack t id) boxes in
  let value = Strict_terms.values t.terms setting (Store.sigma t.store) expressions in
  let instances = each (`List []) (fun question -> `List (instances t value question)) matches in
  let hints =
    unsent t Rules.of_lemma ~limit:max_int
      (if Symbol.Set.equal known t.heads then [] else Index.hints ~general:false ~touching:true setting t.heads)
  in
  let lemmas =
    unsent t Rules.of_library ~limit:lemmas
      (if lemmas = 0 then [] else Index.matching ~coercions:Symbol.Set.empty setting t.heads)
  in
  [
    ("updates", Strict_reader.updates t.reader);
    ("unfolded", unfolded);
    ("packed", packed);
    ("instances", instances);
    ("hints", hints);
    ("lemmas", lemmas);
  ]
