open EConstr

type category = { category_id : int; laws : Laws.category }
type obj = { object_id : int; category : category; value : constr }
type functor_ = { functor_id : int; domain : category; codomain : category; operation : constr; map : Laws.functor_ }

type term = { id : int; source : obj; target : obj; node : node; term : constr; has_holes : bool }

and node =
  | Identity
  | Composite of term * term
  | Image of { functor_ : functor_; argument : term; spread : term option }
  | Atom

type view = { arrow : term; spelling : constr; head : string; operator : int option; args : (int * term) list }

type t = {
  world : Shape.world;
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
  known_views : (int * string * int option * int list, unit) Hashtbl.t;
  mutable lawless : constr list;
}

let make (world : Shape.world) snapshots =
  let interner () = Interner.make world.env snapshots and table () = Hashtbl.create 16 in
  {
    world;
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
      };
  }

let sigma t = Snapshots.sigma t.snapshots
let number table make = snd (Numbered.add table make)

let category t (hom : Shape.hom) =
  let kind = CList.index ( == ) hom.structure t.world.declared.categories in
  Interner.find t.tables.families ~within:[ kind ] hom.family @@ fun () ->
  number t.categories (fun category_id -> { category_id; laws = Laws.category t.world t.snapshots hom })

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

let holes_in t terms = List.exists (Termops.occur_existential (sigma t)) terms
let holes_at t (source, target) = holes_in t [ source.value; target.value; Laws.family source.category.laws ]

let add t (source, target) node term has_holes =
  number t.terms (fun id -> { id; source; target; node; term; has_holes })

let built t key make =
  match Hashtbl.find_opt t.tables.built key with
  | Some term -> term
  | None ->
      let term = make () in
      Hashtbl.replace t.tables.built key term;
      term

let spelled spelling default = match spelling with Some term -> term | None -> default ()

let make_identity t ?spelling a =
  built t (`Identity, a.object_id, 0) @@ fun () ->
  add t (a, a) Identity (spelled spelling (fun () -> Laws.identity a.category.laws a.value)) (holes_at t (a, a))

let make_composite t ?spelling f g =
  built t (`Composite, f.id, g.id) @@ fun () ->
  if f.target != g.source && not (f.has_holes || g.has_holes) then
    CErrors.user_err (Pp.str "These arrows do not compose.");
  let compose () =
    Laws.compose f.source.category.laws [ f.source.value; f.target.value; g.target.value; f.term; g.term ]
  in
  add t (f.source, g.target) (Composite (f, g)) (spelled spelling compose) (f.has_holes || g.has_holes)

let identity t a = make_identity t a
let composite t f g = make_composite t f g
let oriented functor_ (a, b) = if Laws.contravariant functor_.map then (b, a) else (a, b)

let rec make_image t ?spelling functor_ argument =
  built t (`Image, functor_.functor_id, argument.id) @@ fun () ->
  if argument.source.category != functor_.domain then
    CErrors.user_err (Pp.str "The functor does not apply to this arrow.");
  let term =
    spelled spelling (fun () -> Laws.image functor_.map [ argument.source.value; argument.target.value; argument.term ])
  in
  let typed = lazy (Option.get (Shape.hom_of t.world (sigma t) term)) in
  let object_image a pick =
    let key = (functor_.functor_id, a.object_id) in
    if not (Hashtbl.mem t.tables.object_images key) then
      Hashtbl.add t.tables.object_images key (obj t functor_.codomain (pick (Lazy.force typed)));
    Hashtbl.find t.tables.object_images key
  in
  let first, last = oriented functor_ (argument.source, argument.target) in
  let source = object_image first (fun hom -> hom.Shape.source) in
  let target = object_image last (fun hom -> hom.Shape.target) in
  let spread =
    match argument.node with
    | Identity -> Some (identity t source)
    | Composite (f, g) ->
        let f, g = oriented functor_ (f, g) in
        let f = make_image t functor_ f in
        Some (composite t f (make_image t functor_ g))
    | Image { spread = Some inner; _ } -> Some (make_image t functor_ inner)
    | Image _ | Atom -> None
  in
  add t (source, target)
    (Image { functor_; argument; spread })
    term
    (argument.has_holes || holes_in t [ functor_.operation ])

let image t functor_ argument = make_image t functor_ argument
let is_lawful t operation = not (List.exists (eq_constr (sigma t) operation) t.tables.lawless)

(** Remembers the operations that fail the test, which is costly. *)
let lawful t operation test =
  is_lawful t operation
  && (test ()
     ||
     (t.tables.lawless <- operation :: t.tables.lawless;
      false))

(** The functor, with the hom of its argument. *)
let functor_with_hom t term =
  match Shape.morphism t.world (sigma t) term with
  | Image { structure; operation; _ } -> (
      match (List.rev (Shape.arguments t.world (sigma t) term), Shape.hom_of t.world (sigma t) term) with
      | (_, inner) :: _, Some outer ->
          let domain = category t inner and codomain = category t outer in
          let within =
            [ domain.category_id; codomain.category_id; Bool.to_int inner.flipped; Bool.to_int outer.flipped ]
          in
          let found = Interner.find t.tables.maps ~within operation (fun () -> ref None) in
          (* Bare data may convert to a functor that we know, or to one that we meet later. *)
          let fit () =
            let make map = number t.functors (fun functor_id -> { functor_id; domain; codomain; operation; map }) in
            found :=
              Option.map make
                (Laws.functor_ structure operation ~source:(domain.laws, inner.flipped)
                   ~target:(codomain.laws, outer.flipped));
            Option.has_some !found
          in
          if Option.has_some !found || lawful t operation fit then Option.map (fun f -> (f, inner)) !found else None
      | _ -> None)
  | _ -> None

let functor_at t term = Option.map fst (functor_with_hom t term)

let rec read t ((source, target) as between) written =
  let term = Shape.plain t.world (sigma t) written in
  match read_operation t between term with
  | Some found -> found
  | None -> (
      let make () = add t between Atom term (holes_in t [ term ] || holes_at t between) in
      match Interner.intern t.tables.atoms ~within:[ source.object_id; target.object_id ] term make with
      | Seen arrow -> arrow
      | Respelled arrow | Made arrow ->
          add_view t arrow term;
          arrow)

and read_operation t (source, target) term =
  let laws = source.category.laws in
  match Shape.morphism t.world (sigma t) term with
  | Identity { operation } when source == target && lawful t operation (fun () -> Laws.has_identity laws operation) ->
      Some (make_identity t ~spelling:term source)
  | Composite { operation; middle; first; second } when lawful t operation (fun () -> Laws.composes_by laws operation)
    ->
      let middle = obj t source.category middle in
      let first = read t (source, middle) first in
      Some (make_composite t ~spelling:term first (read t (middle, target) second))
  | Image { argument; _ } -> (
      match functor_with_hom t term with
      | Some (functor_, inner) when functor_.codomain == source.category ->
          let argument = read t (ends t inner) argument in
          let remember a b =
            if not (Hashtbl.mem t.tables.object_images (functor_.functor_id, a.object_id)) then
              Hashtbl.add t.tables.object_images (functor_.functor_id, a.object_id) b
          in
          let first, last = oriented functor_ (argument.source, argument.target) in
          remember first source;
          remember last target;
          let found = make_image t ~spelling:term functor_ argument in
          if found.source == source && found.target == target then Some found else None
      | _ -> None)
  | _ -> None

and add_view ?(aliases = []) t arrow spelling =
  let sigma = sigma t in
  let rewritable =
    if Laws.can_rewrite_arguments arrow.source.category.laws then Shape.arguments t.world sigma spelling else []
  in
  let args =
    CList.map_left
      (fun (at, hom) -> (at, read t (ends t hom) (snd (Compat.decompose_app sigma spelling)).(at)))
      rewritable
  in
  let head =
    String.concat " "
      (CList.uniquize
         (List.filter_map Fun.id [ Reduce.symbol sigma spelling; Reduce.essence sigma spelling ] @ aliases))
  in
  let operator = if CList.is_empty args then None else Some (operator t arrow spelling args) in
  let key = (arrow.id, head, operator, List.map (fun (_, arg) -> arg.id) args) in
  if not (Hashtbl.mem t.tables.known_views key) then (
    Hashtbl.add t.tables.known_views key ();
    ignore (number t.views (fun _ -> { arrow; spelling; head; operator; args })))

and operator t arrow spelling args =
  let head, values = Compat.decompose_app (sigma t) spelling in
  let values = Array.copy values and count = List.length args in
  List.iteri (fun i (at, _) -> values.(at) <- mkRel (count - i)) args;
  let bind (_, arg) body =
    Compat.lambda
      (Anonymous, mkApp (Laws.family arg.source.category.laws, [| arg.source.value; arg.target.value |]), body)
  in
  let within =
    List.concat_map (fun term -> [ term.source.object_id; term.target.object_id ]) (arrow :: List.map snd args)
  in
  Interner.find t.tables.operators ~within (List.fold_right bind args (mkApp (head, values))) @@ fun () ->
  t.tables.operator_count <- t.tables.operator_count + 1;
  t.tables.operator_count

let path t json =
  match Json.to_list (fun id -> Numbered.get t.terms (Json.to_int id)) (Json.field "arrows" json) with
  | [] -> identity t (Numbered.get t.objects (Json.to_int (Json.field "source" json)))
  | first :: rest -> List.fold_left (composite t) first rest

let arrows term =
  let rec onto rest term =
    match term.node with
    | Identity -> rest
    | Composite (f, g) -> onto (onto rest g) f
    | Image { spread = Some spread; _ } -> onto rest spread
    | Image _ | Atom -> term :: rest
  in
  onto [] term

let unfold t arrow =
  let between = (arrow.source, arrow.target) in
  let named term =
    match kind (sigma t) (fst (Compat.decompose_app (sigma t) term)) with Const _ | Var _ -> true | _ -> false
  in
  let rec follow count term =
    (match (arrow.node, Reduce.aliases t.world.env (sigma t) term) with
    | Atom, (_ :: _ as aliases) -> add_view ~aliases t arrow term
    | _ -> ());
    match if count = 0 then None else Reduce.step t.world.env (sigma t) term with
    | None -> None
    | Some next -> (
        let next = Shape.plain t.world (sigma t) next in
        match (read_operation t between next, arrow.node) with
        | Some found, _ when found != arrow -> Some found
        | None, Image _ when named next && not (Shape.operation_at_head t.world (sigma t) next) ->
            Some (read t between next)
        | _, Image _ -> follow (count - 1) next
        | _ -> (
            let known = Interner.find t.tables.atoms ~within:[ arrow.source.object_id; arrow.target.object_id ] in
            match if named next then known next (fun () -> arrow) else arrow with
            | other when other != arrow -> Some other
            | _ ->
                (* Nearly everything ends in a projection, which would then seem to match everything. *)
                if named next || isApp (sigma t) next then add_view t arrow next;
                follow (count - 1) next))
  in
  (* Its category's laws may have come to light since it was read. *)
  let retried =
    match (arrow.node, Shape.morphism t.world (sigma t) arrow.term) with
    | Atom, (Identity { operation } | Composite { operation; _ } | Image { operation; _ }) ->
        t.tables.lawless <- List.filter (fun other -> not (eq_constr (sigma t) operation other)) t.tables.lawless;
        read_operation t between arrow.term
    | _ -> None
  in
  if Option.has_some retried then retried else follow 16 arrow.term

let fuse t term =
  let is_named next =
    Option.has_some (Reduce.essence (sigma t) next)
    && Option.is_empty (Compat.projection (sigma t) (fst (Compat.decompose_app (sigma t) next)))
  in
  match List.rev (Reduce.until is_named t.world.env (sigma t) term.term) with
  | last :: _ when is_named last -> Some (read t (term.source, term.target) last)
  | _ -> None

let refresh_object t a =
  let current = Evarutil.nf_evar (sigma t) in
  match Shape.hom t.world (sigma t) (current (mkApp (Laws.family a.category.laws, [| a.value; a.value |]))) with
  | Some hom -> obj t (category t hom) hom.source
  | None -> a

let rec refresh t term =
  if not term.has_holes then term
  else
    match term.node with
    | Identity -> identity t (refresh_object t term.source)
    | Composite (f, g) ->
        let f = refresh t f in
        composite t f (refresh t g)
    | Image _ | Atom ->
        let source = refresh_object t term.source in
        read t (source, refresh_object t term.target) (Evarutil.nf_evar (sigma t) term.term)
