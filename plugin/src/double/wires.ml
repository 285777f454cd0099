open EConstr

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  double : Double.t;
  bicategory : int list;
  points : int Interner.t;
  atoms : int Interner.t;
  squares : int Interner.t;
  homs : (int * int) Numbered.t;
  trees : Json.t Numbered.t;
  boxes : Json.t Numbered.t;
}

type line = { a : constr; b : constr; line : constr }

let make (store : Store.t) terms double ~bicategory =
  let interner () = Interner.make store.setting.env store.snapshots in
  {
    store;
    terms;
    double;
    bicategory;
    points = interner ();
    atoms = interner ();
    squares = interner ();
    homs = Numbered.make "hom";
    trees = Numbered.make "tree";
    boxes = Numbered.make "box";
  }

let number table value =
  match Numbered.find table (( = ) value) with Some id -> id | None -> fst (Numbered.add table (fun _ -> value))

let known t = Strict_terms.known t.terms

let of_pair t pair =
  match Total.object_operands (Double.total t.double) pair with [ a; b; line ] -> { a; b; line } | _ -> assert false

let edge t (edge : Store.obj) = of_pair t edge.value

(** The ends of a horizontal arrow are the last arguments of its type. *)
let typed t line =
  let { Store.setting; snapshots; _ } = t.store and sigma = Store.sigma t.store in
  let convertible a b = Snapshots.convertible snapshots a b
  and type_of term = Retyping.get_type_of setting.env sigma term in
  match Total.as_object (Double.total t.double) sigma ~convertible ~type_of line with
  | Some pair -> of_pair t pair
  | None -> CErrors.user_err (Pp.strbrk "The type of a horizontal arrow does not show its ends.")

let hom t a b =
  let point value = Interner.find t.points ~within:[] value (fun () -> known t value) in
  let from = point a in
  number t.homs (from, point b)

let atom t { a; b; line } =
  let hom = hom t a b in
  Interner.find t.atoms ~within:[ hom ] line @@ fun () ->
  number t.trees (Json.tagged "atom" [ ("hom", `Int hom); ("term", `Int (known t line)) ])

let unit t a = number t.trees (Json.tagged "unit" [ ("hom", `Int (hom t a a)) ])
let tensor t left right = number t.trees (Json.tagged "tensor" [ ("left", `Int left); ("right", `Int right) ])

let rec tree t ({ a; line; _ } as whole) =
  match Double.operands t.double "tensor" line with
  | Some [ x; y ] ->
      let left = tree t (typed t x) in
      tensor t left (tree t (typed t y))
  | _ -> if Option.has_some (Double.operands t.double "unit" line) then unit t a else atom t whole

let on_trees kind trees = Json.tagged kind [ ("objects", Json.ints trees) ]
let identity tree = on_trees "Identity" [ tree ]
let composite first second = Json.tagged "composite" [ ("first", first); ("second", second) ]
let left_whisker by cell = Json.tagged "leftWhisker" [ ("by", `Int by); ("of", cell) ]
let right_whisker cell by = Json.tagged "rightWhisker" [ ("by", `Int by); ("of", cell) ]

let structural t (f : Store.term) =
  let { a; b; _ } = edge t f.source in
  let read (field, kind, with_unit) =
    let either_way (suffix, inverse) =
      Option.map
        (fun lines -> on_trees (kind ^ inverse) (with_unit (CList.map_left (fun line -> tree t (typed t line)) lines)))
        (Double.operands t.double (field ^ suffix) f.term)
    in
    List.find_map either_way [ ("", ""); ("_inverse", "Inverse") ]
  in
  List.find_map read
    [
      ("associator", "Associator", Fun.id);
      ("left_unitor", "LeftUnitor", fun trees -> unit t a :: trees);
      ("right_unitor", "RightUnitor", fun trees -> trees @ [ unit t b ]);
    ]

let box t term ~source ~target =
  let make () =
    let fields = [ ("term", `Int (known t term)); ("source", `Int source); ("target", `Int target) ] in
    number t.boxes (Json.obj (fields @ [ ("heads", `List []); ("args", `List []) ]))
  in
  Json.tagged "box" [ ("box", `Int (Interner.find t.squares ~within:[ source; target ] term make)) ]

let updates t =
  let each table encode = match Numbered.updates table encode with `Null -> `List [] | updates -> updates in
  let hom ((from, into) as ends) =
    Json.obj
      [
        ("id", `Int (number t.homs ends)); ("bicategory", Json.ints t.bicategory); ("from", `Int from); ("to", `Int into);
      ]
  in
  Json.obj
    [
      ("homs", each t.homs hom);
      ("trees", each t.trees Fun.id);
      ("operators", `List []);
      ("boxes", each t.boxes Fun.id);
      ("heads", `List []);
    ]
