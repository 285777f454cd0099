open EConstr

type t = { session : Session.t; terms : Strict_terms.t; reader : Strict_reader.t; theories : Strict_rules.t Numbered.t }

let fail message = CErrors.user_err (Pp.str message)
let with_updates t fields = Json.obj (("updates", Strict_reader.updates t.reader) :: fields)

let cell t term typ =
  let store = t.session.store in
  match Shape.hom store.setting (Store.sigma store) typ with
  | Some hom ->
      ("cell", List.assoc "left" (Strict_reader.ground t.reader { left = term; right = term; within = Some hom }))
  | _ -> fail "This arrow is not read as a string diagram."

let goal t equation =
  Snapshots.refill t.session.store.snapshots;
  let goal = Json.obj (Strict_reader.ground t.reader equation) in
  with_updates t [ ("goal", goal); ("structured", `Bool (Strict_reader.has_structure t.reader)) ]

let read t (path, as_wire) =
  let store = t.session.store in
  let arrow = Store.path store path in
  let wire = if as_wire then Reader.as_object store arrow.term else None in
  let arrow = Option.cata (Store.identity store) arrow wire in
  let cell = cell t arrow.term (Store.hom arrow) in
  with_updates t [ cell; ("term", `Int arrow.id) ]

let parse t (text, as_written) =
  let store = t.session.store in
  let sigma, term = Written.interpret store.setting.env (Store.sigma store) text in
  if not (Evar.Set.is_empty (Snapshots.new_evars store.snapshots sigma term)) then fail "This term has new evars.";
  Snapshots.absorb store.snapshots sigma;
  let cell =
    match Reader.as_object store term with
    | Some { category = { laws; _ }; value; _ } when as_written ->
        let wire = Pair.with_upstairs sigma value term in
        cell t (Laws.identity laws wire) (Laws.hom laws wire wire)
    | Some wire ->
        let wire = Store.identity store wire in
        cell t wire.term (Store.hom wire)
    | None -> cell t term (Retyping.get_type_of store.setting.env sigma term)
  in
  with_updates t [ cell ]

let seek_symmetry t id =
  let homs = Strict_reader.homs t.reader in
  let seek (hom : Strict_homs.hom) = hom.id = id && Strict_symmetry.seek t.session.store homs hom in
  let found = List.exists seek (Strict_homs.monoidal homs) in
  with_updates t [ ("found", `Bool found) ]

let open_theory t ({ texts; without_named; except; if_structured; directed; law } : Protocol_strict.theory) =
  let store = t.session.store in
  let store_rules = t.session.elements.rules in
  let interpret text = (text, Written.interpret store.setting.env ~instances:false (Store.sigma store) text) in
  let terms = CList.map_left interpret texts in
  let witnesses =
    List.rev (List.filter_map (fun (_, (sigma, proof)) -> Operation.reference_at_head sigma proof) terms)
  in
  let search = Search.make ~rigid:directed ~witnesses store_rules in
  let theory, rules = Numbered.add t.theories (fun _ -> Strict_rules.make search t.terms t.reader) in
  let open_ (name, (sigma, proof)) = Rules.open_ store_rules ~name ~deeply:true sigma proof in
  let named = if without_named then [] else Rules.of_named store_rules in
  let using = Strict_rules.named rules (named @ List.concat_map open_ terms) in
  let is_structured () = Strict_reader.has_structure t.reader || Strict_reader.hides_structure t.reader in
  let is_wanted = (not if_structured) || is_structured () in
  let context =
    match except with
    | Some except when is_wanted -> Strict_rules.hypotheses ~except rules
    | _ -> Strict_rules.named rules []
  in
  let structured = `Bool (is_wanted && is_structured ()) in
  let declared name = Strict_rules.named rules (List.concat_map (Rules.of_lemma store_rules) (Declared.laws name)) in
  let laws = Json.option declared law in
  with_updates t
    [ ("theory", `Int theory); ("using", using); ("context", context); ("laws", laws); ("structured", structured) ]

let values t (expressions, roots) =
  let store = t.session.store in
  List.map (Strict_terms.values t.terms store.setting (Store.sigma store) expressions) roots

let spell t (((expressions : Protocol_strict.expression array), roots) as nodes) =
  let store = t.session.store in
  let text root value =
    let term = match expressions.(root) with Term id -> Strict_terms.written t.terms id | _ -> value in
    `String (Describe.exact store (Pair.upstairs (Store.sigma store) term))
  in
  `List (List.map2 text roots (values t nodes))

let arrows t (nodes, like) =
  let store = t.session.store and values = values t nodes in
  let typed value =
    Snapshots.absorb store.snapshots (fst (Typing.type_of store.setting.env (Store.sigma store) value))
  in
  let like =
    match like with
    | Some id -> Some (Numbered.get store.terms id)
    | None ->
        List.iter typed values;
        Reader.as_arrow store (List.hd values)
  in
  match like with
  | Some { source; target; _ } -> Json.list (fun value -> `Int (Reader.read store (source, target) value).id) values
  | None -> fail "This string diagram is not read as an arrow."

let add_fact t ((expressions, roots), sides, premises) =
  let { Session.store; facts; _ } = t.session in
  let both (left, right) = (Numbered.get store.terms left, Numbered.get store.terms right) in
  let proof, _ = Strict_terms.proof t.terms store.setting (Store.sigma store) expressions (List.hd roots) in
  if not (CList.same_length proof.goals premises) then raise (Json.Malformed "each goal must be one premise");
  Snapshots.absorb store.snapshots proof.sigma;
  Session.distrust t.session;
  let premise evar sides : Facts.premise =
    { evar = Some evar; sides = both sides; premise_name = None; in_fibre = false }
  in
  `Int (Facts.proved facts ~premises:(List.map2 premise proof.goals premises) (both sides) proof.term).fact_id

(** The first [trusted] definitions are the plugin's own, and are not checked again. *)
let rec check env trusted term typ =
  match Constr.kind term with
  | LetIn (name, value, its_type, body) ->
      if trusted <= 0 then ignore (Typeops.infer env (Constr.mkCast (value, DEFAULTcast, its_type)));
      check (Environ.push_rel (LocalDef (name, value, its_type)) env) (trusted - 1) body typ
  | _ -> ignore (Typeops.infer env (Constr.mkCast (term, DEFAULTcast, typ)))

(** The engine's proof is a term, so Coq's type checker is what refuses a wrong one. A proof by the structure alone rests on
    no conversion that the engine has only guessed, so that one is left to [Qed]. *)
let conclude (session : Session.t) terms ~statement ~finish ((expressions, roots), (checking : Protocol_strict.checking))
    =
  let { Session.store; conclusion; before; evar; _ } = session in
  let env = store.setting.env in
  let proof, trusted = Strict_terms.proof terms store.setting (Store.sigma store) expressions (List.hd roots) in
  let rec finished term =
    match kind proof.sigma term with
    | LetIn (name, value, typ, body) -> mkLetIn (name, value, typ, finished body)
    | _ -> finish term
  in
  let between_cells = proof.term
  and proof = { proof with term = Sharing.ascribed env proof.sigma (lazy conclusion) (finished proof.term) } in
  let sigma = Snapshots.with_universes store.snapshots proof.sigma in
  let checked () =
    (* The kernel's checker is much the faster, but it infers no universe constraint and knows no evar. *)
    if Environ.type_in_type env && not (List.exists (Termops.occur_existential sigma) [ proof.term; conclusion ]) then (
      if checking <> Trusted then
        check
          (Environ.set_universes (Evd.universes sigma) env)
          trusted (to_constr sigma between_cells) (to_constr sigma statement);
      sigma)
    else Typing.check env sigma proof.term conclusion
  in
  let sigma =
    match checking with
    | Checked (Some fuel) -> (
        match Fuel.within fuel checked with Some sigma -> sigma | None -> fail "It takes too long to check.")
    | Checked None | Trusted -> checked ()
  in
  Guard.check env ~before ~after:(Evd.define evar proof.term sigma) proof.term;
  Session.conclude_checked session { proof with sigma }

let layer (session : Session.t) =
  let { Session.store; conclusion; _ } = session and terms = Strict_terms.make () in
  let equation = lazy (Shape.equation store.setting session.before conclusion) in
  let state =
    lazy
      (let hom = Option.bind (Lazy.force equation) (fun equation -> equation.within) in
       let reader = Strict_reader.make store terms (Strict_signature.for_setting store.setting) hom in
       { session; terms; reader; theories = Numbered.make "theory" })
  in
  let double = lazy (Option.bind (Lazy.force equation) (fun { within; _ } -> Option.bind within (Double.find store))) in
  let squares paths =
    let is_square (arrow : Store.term) = arrow.source.category == (fst (Session.goal session).sides).source.category in
    Option.bind (Lazy.force double) @@ fun double ->
    let arrows = CList.map_left (Store.path store) paths in
    if List.for_all is_square arrows then Some (Square_picture.cells store terms double arrows) else None
  in
  let print t nodes =
    let text = Printer.pr_leconstr_env ~inctx:true store.setting.env (Store.sigma store) in
    Json.list (fun value -> `String (Describe.one_line (text value))) (values t nodes)
  in
  let request name decode answer = Layer.request ("coq/strict/" ^ name) decode (fun x -> answer (Lazy.force state) x) in
  let sides json = (Json.int "left" json, Json.int "right" json) and nodes = Protocol_strict.nodes in
  let requests =
    [
      request "goal" (Json.flag "directed") (fun t is_directed ->
          if is_directed then Snapshots.normalise store.snapshots;
          match Lazy.force equation with
          | Some ({ within = Some _; _ } as equation) -> goal t equation
          | _ -> fail "This goal is not read as string diagrams.");
      request "conclude" Protocol_strict.conclusion (fun t ->
          let equation = Option.get (Lazy.force equation) in
          conclude session terms
            ~statement:(Strict_reader.statement t.reader equation conclusion)
            ~finish:(Strict_reader.converted t.reader Laws.to_stated equation));
      request "describe" nodes print;
      request "read" (fun json -> (Protocol_terms.path (Json.field "path" json), Json.flag "asWire" json)) read;
      Layer.request "coq/strict/squares" (Json.each "paths" Protocol_terms.path) (fun paths ->
          Json.option
            (fun (updates, cells) -> Json.obj [ ("updates", updates); ("cells", `List cells) ])
            (squares paths));
      request "parse" (fun json -> (Protocol_coq.text json, Json.flag "asWritten" json)) parse;
      request "symmetry" (Json.int "hom") seek_symmetry;
      request "open" Protocol_strict.theory open_theory;
      request "explore"
        (fun json -> (Json.int "theory" json, Protocol_strict.questions json))
        (fun t (theory, questions) -> Strict_rules.explore (Numbered.get t.theories theory) questions);
      request "spell" nodes spell;
      request "depict" Fun.id (fun t -> Strings.depict session.store t.terms);
      request "cite" Fun.id (fun t -> Strings.cite session.store t.terms);
      request "arrows" (fun json -> (nodes json, Json.optional "like" Json.to_int json)) arrows;
      request "fact" (fun json -> (nodes json, sides json, Json.each "premises" sides json)) add_fact;
    ]
    @ (Strict_paths.layer terms session).requests
  in
  let updates = if Strict_signature.is_any_loaded () then [ ("tensors", `Bool true) ] else [] in
  { Layer.requests; updates = Fun.const updates }
