open Names
open EConstr

let kind_name = "Double Category"

let cells =
  List.concat_map
    (fun (cell, operands) -> [ (cell, operands); (cell ^ "_inverse", operands) ])
    [ ("associator", 3); ("left_unitor", 1); ("right_unitor", 1) ]

(** Each takes its operands last, and these determine its other arguments. *)
let declared_operations = [ ("unit", 1); ("tensor", 2); ("horizontal", 2) ] @ cells

let names : Fields.names =
  let laws cell = List.map (( ^ ) cell) [ "_section"; "_retraction"; "_naturality" ] in
  {
    required =
      List.map fst declared_operations
      @ [ "horizontal_identity"; "interchange" ]
      @ List.concat_map laws [ "associator"; "left_unitor"; "right_unitor" ]
      @ [ "triangle"; "pentagon" ];
    optional = [];
  }

let declared = Declared.of_structures (fun () -> Fields.declared kind_name names)

let operations () =
  List.concat_map (fun fields -> List.filter_map fields ("horizontal" :: List.map fst cells)) (declared ())

type t = {
  store : Store.t;
  fields : Fields.t;
  total : Total.t;
  laws : Laws.category;
  category : constr;
  mutable values : (string * constr) list;  (** Of the fields so far, newest first. *)
  mutable rest : types;  (** The type of the constructor from there on, in which the indices stand for those. *)
}

let total t = t.total
let category t = t.category
let sigma t = Store.sigma t.store
let constant t field = Option.get (t.fields field)
let edge t a b line = Total.obj t.total ([ a; b ], line)

(** The vertical identities at the two ends, and the identity square. *)
let identity t a b line =
  let edge = edge t a b line in
  Total.arrow_operands t.total edge edge (Laws.identity t.laws edge)

let square t a b x y above = Total.arrow t.total (edge t a b x) (edge t a b y) (fst (identity t a b x), above)

let globular_in (store : Store.t) laws source target pair =
  let total = Fibrewise.total (Option.get (Laws.fibres laws)) in
  let wanted = fst (Total.arrow_operands total source source (Laws.identity laws source)) in
  let moved = Meeting.moved store { total; source; target; over = None } (List.map Option.make wanted) pair in
  let sides, above = Total.arrow_operands total source target moved in
  if List.for_all2 (fun side other -> Snapshots.convertible store.snapshots side other) sides wanted then Some above
  else None

let as_globular store (f : Store.term) =
  let bases (edge : Store.obj) = fst (Option.get (Pair.parts (Store.sigma store) edge.value)) in
  if not (Snapshots.convertible store.snapshots (bases f.source) (bases f.target)) then None
  else globular_in store f.source.category.laws f.source.value f.target.value f.term

(** {2 Filling the record} Each field is made in a store of its own, where its variables are in scope. *)

let fibres t (store : Store.t) = Fibrewise.make store.setting store.snapshots t.total

(** A proof that two arrows of the total category are evidently equal. *)
let evident (store : Store.t) f g =
  match (Reader.as_arrow store f, Reader.as_arrow store g) with
  | Some f, Some g ->
      Option.map (fun (e : Derivation.t) -> e.proof) (Evident.equal { store; spelling = Spelling.make None } f g)
  | _ -> None

(** The lemma has the left side of the statement, and its other side evidently equals the right one. *)
let by_lemma t ({ setting; snapshots; _ } as store : Store.t) lemma ({ left; right; within } : Shape.equation) =
  let { Shape.source = a; target = b; _ } = Option.get within in
  let sigma, head = Evd.fresh_global setting.env (Store.sigma store) lemma in
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ setting sigma ~deeply:true head in
  let attempt (proof, (theirs : Shape.equation)) is_forwards =
    let side = Fibrewise.bare setting sigma (if is_forwards then theirs.left else theirs.right) in
    let unified () =
      Snapshots.unify snapshots setting.env sigma (Pair.upstairs sigma side) (Pair.upstairs sigma left)
    in
    let is_whole sigma = Evar.Set.is_empty (Snapshots.new_evars snapshots sigma proof) in
    Option.bind (Option.filter is_whole (Fuel.attempt Limits.unification_fuel unified)) @@ fun sigma ->
    Snapshots.absorb snapshots sigma;
    let current = Evarutil.nf_evar sigma and fibres = fibres t store and hom = Total.hom t.total a b in
    let f, g, e =
      Fibrewise.without_transports fibres setting ~a ~b (current theirs.left) (current theirs.right) (current proof)
    in
    let other, e = if is_forwards then (g, e) else (f, Fibrewise.Equality.symmetry fibres hom f g e) in
    if Snapshots.convertible snapshots other right then Some e
    else Option.map (Fibrewise.Equality.transitivity fibres hom left other right e) (evident store other right)
  in
  List.find_map (fun conclusion -> List.find_map (attempt conclusion) [ true; false ]) conclusions

let congruence t (store : Store.t) ({ left; _ } : Shape.equation) = function
  | [ a; b; c; x; x'; y; y'; s; s'; u; u'; p; q ] ->
      let argument a b x y before after proof : Varying.argument =
        let ends = (edge t a b x, edge t a b y) and square = square t a b x y in
        { fibres = fibres t store; ends; before = square before; after = square after; proof = Some proof }
      and sigma = Store.sigma store in
      let arguments = [ argument a b x x' s s' p; argument b c y y' u u' q ] in
      Option.map
        (fun varying -> Varying.congruence store.setting sigma varying left arguments)
        (Varying.find store.setting sigma left)
  | _ -> None

let value t (store : Store.t) field variables typ =
  let equation () = Option.get (Shape.equation store.setting (Store.sigma store) typ) in
  let print () = Printer.pr_leconstr_env store.setting.env (Store.sigma store) typ in
  let required field = function
    | Some value -> value
    | None -> Fields.wrong field (constant t field) Pp.(strbrk "a term whose type ends in" ++ spc () ++ print ())
  in
  match (field, variables, List.assoc_opt field declared_operations) with
  | "points", _, _ -> List.hd (Total.object_types t.total)
  | "lines", ends, _ -> Total.objects_above t.total ends
  | "edge", [ a; b; line ], _ -> edge t a b line
  | "globular", [ a; b; x; y ], _ -> Total.fibre t.total (edge t a b x) (edge t a b y) (fst (identity t a b x))
  | "square", [ a; b; x; y; above ], _ -> square t a b x y above
  | "identity", [ a; b; line ], _ -> snd (identity t a b line)
  | "vertical", [ a; b; x; y; z; s; u ], _ ->
      let composite =
        Laws.compose t.laws (List.map (edge t a b) [ x; y; z ] @ [ square t a b x y s; square t a b y z u ])
      in
      required "horizontal" (globular_in store t.laws (edge t a b x) (edge t a b z) composite)
  | ("identity_square" | "vertical_square"), _, _ ->
      required "horizontal" (evident store (equation ()).left (equation ()).right)
  | "horizontal_congruence", _, _ -> required "horizontal" (congruence t store (equation ()) variables)
  | _, _, Some count ->
      let scope = Template.scope store.setting store.snapshots in
      let fits term =
        Snapshots.convertible store.snapshots (Retyping.get_type_of store.setting.env (Store.sigma store) term) typ
      in
      required field (Option.filter fits (Template.complete scope (constant t field) (CList.lastn count variables)))
  | _ -> required field (by_lemma t store (constant t field) (equation ()))

let rec under_variables t (setting : Shape.setting) field variables typ =
  match kind (sigma t) typ with
  | Prod (binder, domain, rest) ->
      let id = Id.of_string (Printf.sprintf "x%d_" (List.length variables))
      and domain = Coherence.evaluate setting (sigma t) domain in
      let setting = { setting with env = Compat.assume id domain setting.env } in
      let body = under_variables t setting field (variables @ [ mkVar id ]) (Vars.subst1 (mkVar id) rest) in
      mkLambda (binder, domain, Compat.abstract (sigma t) [ id ] body)
  | _ ->
      let store = Store.make setting (Snapshots.start setting.env (sigma t)) in
      let body = value t store field variables (Coherence.evaluate setting (sigma t) typ) in
      Snapshots.absorb t.store.snapshots (Store.sigma store);
      body

(** Fills the fields in order, as far as this one. The laws come last, and only a proof needs them. *)
let rec field t name =
  match List.assoc_opt name t.values with
  | Some value -> value
  | None ->
      let binder, typ, rest = destProd (sigma t) t.rest in
      let next = Coherence.field_name (Nameops.Name.get_id binder.binder_name) in
      let value = under_variables t t.store.setting next [] (Vars.substl (List.map snd t.values) typ) in
      t.values <- (next, value) :: t.values;
      t.rest <- rest;
      field t name

let apply t name args = Reductionops.beta_applist (sigma t) (field t name, args)

let record t ~category =
  ignore (field t "pentagon");
  Coherence.apply "Build_double" (category :: List.rev_map snd t.values)

(** Its objects, homs, equality, identities and composition. *)
let category_operations = 5

let start (store : Store.t) (hom : Shape.hom) fields =
  match hom.lifted with
  | Some { total; _ } when total.display.sides = 2 ->
      let laws = (Store.category store hom).laws and env = store.setting.env in
      let category = Coherence.category env (Store.sigma store) laws in
      (* The types of the fields mention the category hundreds of times, and need none of its laws. *)
      let make, parts = Compat.decompose_app (Store.sigma store) category in
      let lawless = mkApp (make, Array.mapi (fun at part -> if at < category_operations then part else mkProp) parts) in
      let typ = Coherence.apply "double" [ lawless ] in
      let rest = snd (Option.get (Coherence.constructor env (Store.sigma store) typ)) in
      Some { store; fields; total; laws; category; values = []; rest }
  | _ -> None

let find store hom =
  let with_operations t =
    match field t "right_unitor_inverse" with _ -> Some t | exception CErrors.UserError _ -> None
  in
  List.find_map (fun fields -> Option.bind (start store hom fields) with_operations) (declared ())

let operands t name term =
  let sigma = sigma t and env = t.store.setting.env and count = List.assoc name declared_operations in
  let head = Symbol.of_term sigma and declared = field t name in
  let rec body term = match kind sigma term with Lambda (_, _, inner) -> body inner | _ -> term in
  (* The type of another operation may spell an operation on horizontal arrows by its definition. *)
  let spellings =
    body declared
    :: (if List.mem name [ "unit"; "tensor" ] then Option.List.cons (Reduce.step env sigma (body declared)) [] else [])
  in
  let is_operation term = List.exists (fun spelling -> head spelling = head term) spellings in
  let found =
    if is_operation term then Some term else List.find_opt is_operation (Reduce.until is_operation env sigma term)
  in
  Option.bind found @@ fun term ->
  let args = Array.to_list (snd (Compat.decompose_app sigma (Pair.upstairs sigma term))) in
  if List.length args < count then None else Some (CList.lastn count args)

let columns t (f : Store.term) =
  Option.bind (operands t "horizontal" f.term) @@ fun _ ->
  (* A square that is only defined as a horizontal composite gets that view once it is unfolded. *)
  ignore (Unfolding.unfold t.store f);
  let horizontal = Symbol.of_reference (constant t "horizontal") in
  let of_view : Store.view -> _ = function
    | { arrow; heads = head :: _; args = [ (_, left); (_, right) ]; _ } when arrow == f && head = horizontal ->
        Some (left, right)
    | _ -> None
  in
  List.find_map of_view (Numbered.all t.store.views)

let declare locality written =
  let given = Fields.read names written in
  let check fields =
    let pentagon = Option.get (fields "pentagon")
    and expected = "an equation in a declared two-sided displayed category" in
    let setting = Shape.total (Shape.setting (Global.env ()) (Structure.current ())) in
    let setting, snapshots, hom, _ = Audit.generic setting "pentagon" pentagon expected in
    match start (Store.make setting snapshots) hom fields with
    | Some t -> ignore (field t "pentagon")
    | None -> Fields.wrong "pentagon" pentagon (Pp.str expected)
  in
  Option.iter check (Fields.resolve names given);
  Declared.record locality (Structure (kind_name, given))
