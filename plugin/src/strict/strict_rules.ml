open Names
open EConstr

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  reader : Strict_reader.t;
  rules : Rules.t;
  search : Search.t;
  mutable heads : Symbol.Set.t;  (** Of the boxes unpacked so far. *)
  laws : Box_laws.t;
}

type statement = Fact of Json.t | Rule of Json.t

let make search terms reader =
  let rules = Search.rules search in
  {
    store = Rules.store rules;
    terms;
    reader;
    rules;
    search;
    heads = Symbol.Set.empty;
    laws = Box_laws.make rules reader;
  }

(** One lemma that Coq chokes on must not end the search. *)
let guarded default f = try f () with e when Compat.is_failure e && not (Json.is_malformed e) -> default

let sides t = Strict_reader.ground t.reader

let fact t sigma proof (equation : Shape.equation) premises =
  Snapshots.absorb t.store.snapshots sigma;
  let between_sides = Strict_reader.converted t.reader in
  let abstract (evar, premise) body =
    let id = Id.of_string "_premise" in
    let value = between_sides Laws.to_stated premise (mkVar id) in
    let rec replace term =
      match kind sigma term with Evar (other, _) when Evar.equal evar other -> value | _ -> map sigma replace term
    in
    let typ = Strict_reader.statement t.reader premise (Evarutil.nf_evar sigma (Compat.evar_type sigma evar)) in
    Compat.lambda (Anonymous, typ, Compat.abstract sigma [ id ] (replace body))
  in
  let conclusion = sides t equation in
  let written =
    if CList.is_empty premises || Option.cata Shape.is_fibre false equation.within then Some proof else None
  in
  let proof =
    Strict_terms.add ?written t.terms (fun _ ->
        List.fold_right abstract premises (between_sides Laws.of_stated equation proof))
  in
  Json.obj
    (("proof", `Int proof)
    :: ("premises", Json.list (fun (_, premise) -> Json.obj (sides t premise)) premises)
    :: conclusion)

let computed t = Strict_images.computed t.store.snapshots t.store.setting t.reader

let patterns t ({ id; sigma; equation; _ } : Rules.rule) =
  Snapshots.absorb t.store.snapshots sigma;
  let equation = if Search.is_rigid t.search then computed t sigma equation else equation in
  let slots = List.map (Strict_terms.known t.terms) [ equation.left; equation.right ] in
  Json.obj (("id", `Int id) :: ("slots", Json.ints slots) :: Strict_reader.pattern t.reader sigma equation)

let statements t ?(ground_only = false) =
  List.filter_map @@ fun ({ sigma; proof; equation; _ } as rule : Rules.rule) ->
  guarded None @@ fun () ->
  if Option.is_empty equation.within then None
  else if Rules.is_ground rule then Some (Fact (fact t sigma proof equation (Rules.premises rule)))
  else if ground_only then None
  else Some (Rule (patterns t rule))

let encode all =
  let facts, rules = List.partition_map (function Fact fact -> Left fact | Rule rule -> Right rule) all in
  Protocol_strict.statements ~facts ~rules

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

let look_up t id =
  let heads = List.filter (fun head -> not (Symbol.is_projection head)) (Strict_reader.heads t.reader id) in
  t.heads <- Symbol.Set.union t.heads (Symbol.Set.of_list heads)

let instances t value ({ rule; bindings; has_identities } : Protocol_strict.match_) =
  let rule = Rules.get t.rules rule in
  let pairs = List.map (fun (slot, node) -> (Strict_terms.get t.terms slot, value node)) bindings in
  let instance (sigma, premises) =
    match Search.statement t.search rule sigma with
    | Some ({ within = Some _; _ } as equation) ->
        Some (fact t sigma (Evarutil.nf_evar sigma rule.proof) equation premises)
    | _ -> None
  in
  let finish sigma =
    Completion.named_by_premises t.store
      (if has_identities then Completion.with_identities t.store rule.proof sigma else sigma)
      rule.proof
  in
  List.filter_map instance (Search.instances t.search ~finish rule [ pairs ])

(** The rule for the functors that these bindings fill in, if they compute. *)
let specialised t value ({ rule; bindings; _ } : Protocol_strict.match_) =
  let rule = Rules.get t.rules rule in
  let pairs = List.map (fun (slot, node) -> (Strict_terms.get t.terms slot, value node)) bindings in
  let restated sigma =
    Option.bind (Search.statement t.search rule sigma) @@ fun equation ->
    let simpler = computed t sigma equation in
    if eq_constr sigma simpler.left equation.left && eq_constr sigma simpler.right equation.right then None
    else Some (Rules.specialised t.rules rule sigma simpler)
  in
  statements t (Option.List.cons (Option.bind (Search.partly t.search rule pairs) restated) [])

let unsent t open_ ~limit entries =
  let of_lemma lemma = guarded [] (fun () -> statements t (Search.give t.search open_ lemma)) in
  encode (List.concat_map of_lemma (fst (Search.unsent t.search ~limit entries)))

let explore t
    ({ expressions; unfold; unpack = boxes; look_up = met; deeply; specialise; matches; lemmas; allowance } :
      Protocol_strict.questions) =
  let setting = t.store.setting and known = t.heads in
  Search.round t.search ~allowance @@ fun round ->
  let each default f = Json.list (fun question -> round.guarded default (fun () -> f question)) in
  let unfolded = each `Null (fun id -> Json.option Fun.id (Strict_reader.unfold t.reader id)) unfold in
  let all f = List.concat_map (fun question -> round.guarded [] (fun () -> f question)) in
  List.iter (look_up t) (met @ boxes);
  let of_box id =
    let stated = if Search.is_rigid t.search then Box_laws.of_properties t.laws id else [] in
    let own = statements t ~ground_only:true (Box_laws.own t.laws id @ stated) in
    if deeply then own @ statements t (Box_laws.enclosing t.laws id) else own
  in
  let pointwise = if deeply then round.guarded [] (fun () -> statements t (Box_laws.components t.laws)) else [] in
  let packed = pointwise @ all of_box boxes in
  let value = Strict_terms.values t.terms setting (Store.sigma t.store) expressions in
  let instances = each (`List []) (fun question -> `List (instances t value question)) matches in
  let specialised = all (specialised t value) specialise in
  let hints =
    unsent t Rules.of_lemma ~limit:max_int
      (if Symbol.Set.equal known t.heads then [] else Index.hints ~general:false ~touching:true setting t.heads)
  in
  let lemmas =
    unsent t Rules.of_library ~limit:lemmas
      (if lemmas = 0 then [] else Index.matching ~coercions:Symbol.Set.empty setting t.heads)
  in
  ("updates", Strict_reader.updates t.reader)
  :: Protocol_strict.answers ~unfolded ~packed:(encode (packed @ specialised)) ~instances ~hints ~lemmas
