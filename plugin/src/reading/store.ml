open EConstr

type category = { category_id : int; laws : Laws.category }
type obj = { object_id : int; category : category; value : constr }
type functor_ = { functor_id : int; domain : category; codomain : category; operation : constr; map : Functor_laws.t }

type term = { id : int; source : obj; target : obj; node : node; term : constr; has_evars : bool }

and node =
  | Identity
  | Composite of term * term
  | Image of { functor_ : functor_; argument : term; spread : term option }
  | Transport of term
  | Atom

type view = { arrow : term; spelling : constr; heads : Symbol.t list; operator : int option; args : (int * term) list }

type t = {
  setting : Shape.setting;
  snapshots : Snapshots.t;
  categories : category Numbered.t;
  objects : obj Numbered.t;
  functors : functor_ Numbered.t;
  terms : term Numbered.t;
  views : view Numbered.t;
  tables : tables;
}

and tables = {
  families : category Interner.t;
  values : obj Interner.t;
  maps : functor_ option ref Interner.t;
  atoms : term Interner.t;
  operators : int Interner.t;
  mutable operator_count : int;
  built : ([ `Identity | `Composite | `Image ] * int * int, term) Hashtbl.t;
  object_images : (int * int, obj) Hashtbl.t;
  known_views : (int * Symbol.t list * int option * int list, unit) Hashtbl.t;
  mutable lawless : constr list;
  respectful : (int * Symbol.t option * int, bool) Hashtbl.t;
  mutable congruences : ((int * constr) * Template.t option) list;
}

let make (setting : Shape.setting) snapshots =
  let interner () = Interner.make setting.env snapshots and table () = Hashtbl.create 16 in
  {
    setting;
    snapshots;
    categories = Numbered.make "category";
    objects = Numbered.make "object";
    functors = Numbered.make "functor";
    terms = Numbered.make "term";
    views = Numbered.make "view";
    tables =
      {
        families = interner ();
        values = interner ();
        maps = interner ();
        atoms = interner ();
        operators = interner ();
        operator_count = 0;
        built = table ();
        object_images = table ();
        known_views = table ();
        lawless = [];
        respectful = table ();
        congruences = [];
      };
  }

let sigma t = Snapshots.sigma t.snapshots
let number = Numbered.number

let category t (hom : Shape.hom) =
  let kind = if Option.has_some hom.lifted then 0 else CList.index ( == ) hom.structure t.setting.declared.categories in
  Interner.find t.tables.families ~within:[ kind ] hom.family @@ fun () ->
  number t.categories (fun category_id -> { category_id; laws = Laws.category t.setting t.snapshots hom })

let categories t =
  let exists category =
    Evar.Set.for_all (Evd.mem (sigma t)) (Evd.evars_of_term Evd.empty (Laws.family category.laws))
  in
  List.filter exists (Numbered.all t.categories)

let obj t category value =
  Interner.find t.tables.values ~within:[ category.category_id ] value @@ fun () ->
  number t.objects (fun object_id -> { object_id; category; value })

let ends t (hom : Shape.hom) =
  let category = category t hom in
  let source = obj t category hom.source in
  (source, obj t category hom.target)

let evars_in t terms = List.exists (Termops.occur_existential (sigma t)) terms
let evars_at t (source, target) = evars_in t [ source.value; target.value; Laws.family source.category.laws ]

let add t (source, target) node term has_evars =
  number t.terms (fun id -> { id; source; target; node; term; has_evars })

let built t key make =
  match Hashtbl.find_opt t.tables.built key with
  | Some term -> term
  | None ->
      let term = make () in
      Hashtbl.replace t.tables.built key term;
      term

let spelled spelling default = match spelling with Some term -> term | None -> default ()

let identity t ?spelling a =
  built t (`Identity, a.object_id, 0) @@ fun () ->
  add t (a, a) Identity (spelled spelling (fun () -> Laws.identity a.category.laws a.value)) (evars_at t (a, a))

let composite t ?spelling f g =
  built t (`Composite, f.id, g.id) @@ fun () ->
  if f.target != g.source && not (f.has_evars || g.has_evars) then
    CErrors.user_err (Pp.str "These arrows do not compose.");
  let compose () =
    Laws.compose f.source.category.laws [ f.source.value; f.target.value; g.target.value; f.term; g.term ]
  in
  add t (f.source, g.target) (Composite (f, g)) (spelled spelling compose) (f.has_evars || g.has_evars)

let oriented functor_ (a, b) = if Functor_laws.contravariant functor_.map then (b, a) else (a, b)

let remember_image t functor_ a b =
  if not (Hashtbl.mem t.tables.object_images (functor_.functor_id, a.object_id)) then
    Hashtbl.add t.tables.object_images (functor_.functor_id, a.object_id) (b ())

let preimage t b =
  let args = snd (Compat.decompose_app (sigma t) (Pair.upstairs (sigma t) b.value)) in
  let is_written a = Array.exists (eq_constr (sigma t) (Pair.upstairs (sigma t) a.value)) args in
  (* Evars may be those of a state that the search has left. *)
  let is_ground term = Evar.Set.is_empty (Evd.evars_of_term Evd.empty term) in
  let find (functor_id, object_id) image found =
    if image != b then found
    else
      let functor_ = Numbered.get t.functors functor_id and a = Numbered.get t.objects object_id in
      if is_ground functor_.operation && is_ground a.value && is_written a then Some (functor_, a) else found
  in
  Hashtbl.fold find t.tables.object_images None

let rec image t ?spelling ?between functor_ argument =
  let first, last = oriented functor_ (argument.source, argument.target) in
  Option.iter
    (fun (source, target) ->
      remember_image t functor_ first (fun () -> source);
      remember_image t functor_ last (fun () -> target))
    between;
  built t (`Image, functor_.functor_id, argument.id) @@ fun () ->
  if argument.source.category != functor_.domain then
    CErrors.user_err (Pp.str "The functor does not apply to this arrow.");
  let term =
    spelled spelling (fun () ->
        Functor_laws.image functor_.map [ argument.source.value; argument.target.value; argument.term ])
  in
  let typed = lazy (Option.get (Shape.hom_of t.setting (sigma t) term)) in
  let object_image a pick =
    remember_image t functor_ a (fun () -> obj t functor_.codomain (pick (Lazy.force typed)));
    Hashtbl.find t.tables.object_images (functor_.functor_id, a.object_id)
  in
  let source = object_image first (fun hom -> hom.Shape.source) in
  let target = object_image last (fun hom -> hom.Shape.target) in
  let spread =
    match argument.node with
    | Identity -> Some (identity t source)
    | Composite (f, g) ->
        let f, g = oriented functor_ (f, g) in
        let f = image t functor_ f in
        Some (composite t f (image t functor_ g))
    | Image { spread = Some inner; _ } | Transport inner -> Some (image t functor_ inner)
    | Image _ | Atom -> None
  in
  add t (source, target)
    (Image { functor_; argument; spread })
    term
    (argument.has_evars || evars_in t [ functor_.operation ])

let atom t ((source, target) as between) term =
  Interner.intern t.tables.atoms
    ~may_convert:(Summands.may_convert t.setting (sigma t) term)
    ~within:[ source.object_id; target.object_id ] term
  @@ fun () -> add t between Atom term (evars_in t [ term ] || evars_at t between)

let transport t inner term =
  let between = (inner.source, inner.target) in
  Interner.find t.tables.atoms ~within:[ inner.id ] term @@ fun () ->
  add t between (Transport inner) term (inner.has_evars || evars_in t [ term ])

let hom term = Laws.hom term.source.category.laws term.source.value term.target.value
let equation f g = Laws.equation f.source.category.laws [ f.source.value; f.target.value; f.term; g.term ]

let statement f g =
  match Laws.stated f.source.category.laws [ f.source.value; f.target.value; f.term; g.term ] with
  | Some statement -> (statement, true)
  | None -> (equation f g, false)

let congruence t ~result arguments ~at apply =
  let shape = apply (List.mapi (fun i _ -> mkRel (i + 1)) arguments) in
  let is_known ((place, known), _) = place = at && Constr.equal (Unsafe.to_constr known) (Unsafe.to_constr shape) in
  let hom { source; target; _ } =
    { Proper.laws = source.category.laws; source = source.value; target = target.value }
  in
  (if not (List.exists is_known t.tables.congruences) then
     let fitted = Proper.congruence ~result:(hom result) (List.map hom arguments) ~at apply in
     t.tables.congruences <- ((at, shape), fitted) :: t.tables.congruences);
  snd (List.find is_known t.tables.congruences)

let path t ({ source; arrows } : Protocol_terms.path) =
  match CList.map_left (Numbered.get t.terms) arrows with
  | [] -> identity t (Numbered.get t.objects source)
  | first :: rest -> List.fold_left (fun f g -> composite t f g) first rest

let arrows term =
  let rec onto found = function
    | [] -> found
    | { node = Identity; _ } :: earlier -> onto found earlier
    | { node = Composite (f, g); _ } :: earlier -> onto found (g :: f :: earlier)
    | { node = Image { spread = Some spread; _ } | Transport spread; _ } :: earlier -> onto found (spread :: earlier)
    | arrow :: earlier -> onto (arrow :: found) earlier
  in
  onto [] [ term ]

let fold_composite ~enter ~leaf ~join term =
  let rec down stack term =
    match term.node with
    | Composite (f, g) when enter term -> down (`First (term, g) :: stack) f
    | _ -> up stack (leaf term)
  and up stack value =
    match stack with
    | [] -> value
    | `First (whole, g) :: stack -> down (`Second (whole, value) :: stack) g
    | `Second (whole, first) :: stack -> up stack (join whole first value)
  in
  down [] term
