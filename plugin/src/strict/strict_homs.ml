open EConstr

type structure = {
  signature : Strict_signature.t;
  parameters : constr list;
  family : constr;
  parts : int array;  (** The terms of [Strict_signature.definitions]. *)
  bicategory : int list;
  acting : structure option;
  paths : int option;  (** The procedure of a strict 2-category. *)
}

type hom = { id : int; category : Store.category; mutable placing : placing }

and placing = {
  structure : structure option;
  terms : int list;
  ends : int * int;
  braiding : (constr * int list) option;  (** With the terms that the laws of a symmetry take. *)
}

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  signatures : Strict_signature.t list;
  sides : int * int;  (** [Acting] and [Acted]. *)
  homs : (int, hom) Hashtbl.t;
  mutable structures : structure list;
  mutable operations : (Strict_signature.t * constr * structure option) list;
  mutable families : (constr * hom) list;
  mutable shallow : constr list;
  mutable asymmetric : constr list;
  mutable changed : hom list;
}

let make store terms signatures =
  let side name = Strict_terms.known terms (Coherence.constant name) in
  let sides = (side "Acting", side "Acted") in
  {
    store;
    terms;
    signatures;
    sides;
    homs = Hashtbl.create 8;
    structures = [];
    operations = [];
    families = [];
    shallow = [];
    asymmetric = [];
    changed = [];
  }

let sigma t = Store.sigma t.store
let has_structure t = not (CList.is_empty t.structures)
let call t name ids = Strict_terms.add t.terms (fun get -> Coherence.apply name (List.map get ids))

let rec deepest t sigma (hom : Shape.hom) =
  let setting = t.store.setting in
  let is_hom = Homs.any (Structure.homs setting.declared.categories) sigma in
  if Option.has_some hom.lifted || List.exists (eq_constr sigma hom.family) t.shallow then hom
  else
    match List.rev (Reduce.until is_hom setting.env sigma (Homs.apply sigma hom.family hom.source hom.target)) with
    (* A type of functions is read as the very hom that unfolds to it. *)
    | last :: _ when is_hom last && not (EConstr.isProd sigma last) ->
        Option.cata (deepest t sigma) hom (Shape.hom setting sigma last)
    | _ ->
        if not (Termops.occur_existential sigma hom.family) then t.shallow <- hom.family :: t.shallow;
        hom

let place t hom placing =
  hom.placing <- placing;
  if not (List.memq hom t.changed) then t.changed <- hom :: t.changed

let of_category t (category : Store.category) =
  match Hashtbl.find_opt t.homs category.category_id with
  | Some hom -> hom
  | None ->
      let record = Strict_terms.add t.terms (fun _ -> Coherence.category t.store.setting.env (sigma t) category.laws) in
      let nothing_acts = Strict_terms.known t.terms (Coherence.apply "discrete" [ Coherence.constant "point" ]) in
      let terms =
        [ call t "side" []; call t "acting_homs" [ nothing_acts; record ]; call t "of_category" [ record ] ]
      in
      let hom =
        { id = category.category_id; category; placing = { structure = None; terms; ends = t.sides; braiding = None } }
      in
      Hashtbl.add t.homs hom.id hom;
      place t hom hom.placing;
      hom

let remembered t family find =
  match List.find_opt (fun (known, _) -> eq_constr (sigma t) known family) t.families with
  | Some (_, hom) -> hom
  | None ->
      let hom = of_category t (Store.category t.store (find ())) in
      t.families <- (family, hom) :: t.families;
      hom

let of_family t family =
  remembered t family @@ fun () ->
  let written = Option.get (Shape.of_family t.store.setting (sigma t) family) in
  match deepest t (sigma t) written with
  | inner when isSort (sigma t) inner.source && isSort (sigma t) inner.target -> inner
  | _ -> written

let rec structure t (signature : Strict_signature.t) parameters =
  let { Store.setting; snapshots; _ } = t.store in
  let is_same known =
    known.signature == signature
    && Snapshots.convertible snapshots (CList.last known.parameters) (CList.last parameters)
  in
  match List.find_opt is_same t.structures with
  | Some known -> known
  | None ->
      let parameters = List.map (Coerced.respelled setting.env snapshots) parameters in
      let acting =
        if signature.kind <> Actegory then None
        else
          Option.map
            (fun (monoidal, theirs) -> structure t monoidal theirs)
            (Strict_signature.acting setting snapshots parameters)
      in
      let outer = Option.cata (fun { parts; _ } -> [ CArray.last parts; parts.(0) ]) [] acting in
      let add earlier part = Strict_terms.add t.terms (fun get -> Vars.substl (List.map get earlier) part) :: earlier in
      let all = List.fold_left add outer (Strict_signature.definitions setting snapshots signature parameters) in
      let parts = Array.of_list (CList.skipn (List.length outer) (List.rev all)) in
      let family = Strict_signature.family setting (sigma t) signature parameters
      and homs = parts.(0)
      and record = CArray.last parts in
      let bicategory =
        match signature.kind with
        | Monoidal ->
            let side = Coherence.constant "side" in
            let constant get = Compat.lambda (Anonymous, side, Compat.lambda (Anonymous, side, get homs)) in
            [ call t "side" []; Strict_terms.add t.terms constant; call t "of_monoidal" [ homs; record ] ]
        | Actegory ->
            [
              call t "side" [];
              call t "acting_homs" [ List.nth outer 1; homs ];
              call t "of_actegory" (List.rev outer @ [ homs; record ]);
            ]
        | Bicategory ->
            let _, objects, _ =
              destProd (sigma t) (Shape.reduce setting (sigma t) (Retyping.get_type_of setting.env (sigma t) family))
            in
            [ Strict_terms.known t.terms objects; homs; record ]
      in
      let by_paths statement =
        let after, proof = Path_cells.equal setting snapshots signature.fields parameters (sigma t) statement in
        Snapshots.absorb snapshots after;
        proof
      in
      let paths = Option.map (fun _ -> Strict_terms.procedure t.terms by_paths) (signature.fields "path_cell") in
      let made = { signature; parameters; family; parts; bicategory; acting; paths } in
      t.structures <- made :: t.structures;
      made

(** The parameters of the first subject that stands under the coercions and projections of the term's arguments. *)
let subjects t signature term =
  let rec under term =
    let head, args = Compat.decompose_app (sigma t) term in
    match Compat.projection (sigma t) head with
    | Some (_, record) -> term :: under record
    | None -> term :: (if Array.length args = 0 || isConstruct (sigma t) head then [] else under (CArray.last args))
  in
  let head, args = Compat.decompose_app (sigma t) term in
  List.find_map
    (Strict_signature.parameters_of t.store.setting t.store.snapshots signature)
    (List.concat_map under (List.rev (head :: Array.to_list args)))

(** The category of a structure, if it has no other. *)
let placed t structure objects =
  let hom = of_family t (Strict_signature.between (sigma t) structure.signature structure.family objects) in
  let ends () =
    match (structure.signature.kind, objects) with
    | Bicategory, [ a; b ] -> (Strict_terms.known t.terms a, Strict_terms.known t.terms b)
    | Actegory, _ -> t.sides
    | _ -> (fst t.sides, fst t.sides)
  in
  if Option.is_empty hom.placing.structure then
    place t hom { structure = Some structure; terms = structure.bicategory; ends = ends (); braiding = None };
  if Option.cata (( == ) structure) false hom.placing.structure then Some hom else None

let of_type t (written : Shape.hom) =
  match List.find_opt (fun (known, _) -> eq_constr (sigma t) known written.family) t.families with
  | Some (_, hom) -> hom
  | None ->
      let hom = remembered t written.family (fun () -> written) in
      (* The cells of a bicategory show it in their type. *)
      let head, args = Compat.decompose_app (sigma t) written.family in
      let as_cells (signature : Strict_signature.t) =
        if signature.kind = Bicategory && Array.length args > 2 && Option.is_empty hom.placing.structure then
          let homs, objects = CArray.chop (Array.length args - 2) args in
          let found = Option.map (structure t signature) (subjects t signature (mkApp (head, homs))) in
          Option.iter
            (fun found ->
              if Symbol.of_term (sigma t) found.family = Symbol.of_term (sigma t) head then
                ignore (placed t found (Array.to_list objects)))
            found
      in
      List.iter as_cells t.signatures;
      hom

let structure_of t signature operation =
  match
    List.find_opt (fun (other, known, _) -> other == signature && eq_constr (sigma t) known operation) t.operations
  with
  | Some (_, _, found) -> found
  | None ->
      let found = Option.map (structure t signature) (subjects t signature operation) in
      t.operations <- (signature, operation, found) :: t.operations;
      found

let of_operation t signature operation ~objects ~factors =
  Option.bind (structure_of t signature operation) @@ fun structure ->
  let between i j =
    match structure.acting with
    | Some acting when j < factors || i = j -> placed t acting []
    | _ -> placed t structure (if CList.is_empty objects then [] else [ List.nth objects i; List.nth objects j ])
  in
  let spans = (0, factors) :: List.init factors (fun i -> (i, i + 1)) in
  if List.for_all (fun (i, j) -> Option.has_some (between i j)) spans then Some (fun i j -> Option.get (between i j))
  else None

let is_symmetry t hom (fields : Fields.t) braiding =
  let { Store.setting; snapshots; _ } = t.store in
  let fit { parts; _ } =
    let category, record = (parts.(0), CArray.last parts) in
    let fitting = Strict_fit.start setting snapshots (fun name -> Option.List.cons (fields name) []) in
    let outer = List.map (fun id -> Strict_fit.define fitting (Strict_terms.get t.terms id)) [ category; record ] in
    ignore (Strict_fit.record fitting (Coherence.apply "symmetric" (outer @ [ braiding ])));
    let add (ids, terms) (id, value) =
      ( id :: ids,
        Strict_terms.add t.terms (fun get -> Vars.substl (List.map get terms) (Compat.abstract (sigma t) ids value))
        :: terms )
    in
    let _, terms =
      List.fold_left add
        (List.rev_map (destVar (sigma t)) outer, [ record; category ])
        (CList.skipn 2 (Strict_fit.definitions fitting))
    in
    place t hom
      {
        hom.placing with
        braiding = Some (braiding, [ category; record; Strict_terms.known t.terms braiding; List.hd terms ]);
      }
  in
  (match hom.placing with
  | { structure = Some ({ signature = { kind = Monoidal; _ }; _ } as structure); braiding = None; _ }
    when not (List.exists (eq_constr (sigma t) braiding) t.asymmetric) -> (
      try fit structure with CErrors.UserError _ -> t.asymmetric <- braiding :: t.asymmetric)
  | _ -> ());
  Option.cata
    (fun (known, _) -> eq_constr (sigma t) known braiding || Snapshots.convertible snapshots known braiding)
    false hom.placing.braiding

let monoidal t =
  let is_monoidal hom =
    Option.cata
      (fun { signature; _ } -> signature.kind = Monoidal && Option.is_empty signature.pairs)
      false hom.placing.structure
  in
  List.sort (fun a b -> Int.compare a.id b.id) (List.filter is_monoidal (List.of_seq (Hashtbl.to_seq_values t.homs)))

let monoidal_parameters hom = Option.cata (fun structure -> structure.parameters) [] hom.placing.structure

let bimap_whiskers t hom operands =
  let { parts; _ } = Option.get hom.placing.structure in
  let proof _ =
    let structure = List.map (Strict_terms.get t.terms) [ parts.(0); parts.(1) ] in
    Coherence.evaluate t.store.setting (sigma t) (Coherence.apply "bimap_whiskers" (structure @ operands))
  in
  Strict_terms.add t.terms proof

let is_path_cell hom heads =
  let declared = Option.bind hom.placing.structure (fun { signature; _ } -> signature.fields "path_cell") in
  Option.cata (fun constant -> List.mem (Symbol.of_reference constant) heads) false declared

let updates t =
  let encode { id; placing = { terms; ends = from, into; braiding; structure }; _ } =
    Json.obj
      [
        ("id", `Int id);
        ("bicategory", Json.ints terms);
        ("from", `Int from);
        ("to", `Int into);
        ("symmetry", Json.option (fun (_, terms) -> Json.ints terms) braiding);
        ("paths", Json.option (fun id -> `Int id) (Option.bind structure (fun { paths; _ } -> paths)));
      ]
  in
  let changed = List.rev t.changed in
  t.changed <- [];
  Json.list encode changed
