open EConstr

type cell = { json : Json.t; value : constr  (** Its sides are identities, as they are written. *) }

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  double : Double.t;
  record : int list;  (** The category of squares, and the record [double]. *)
  wires : Wires.t;
  read : (int, cell) Hashtbl.t;  (** By the id of an arrow of the store. *)
}

type equation = {
  sides : (string * Json.t) list;
  statement : types Lazy.t;
  of_squares : constr -> constr;
  of_cells : constr -> constr;
}

exception Not_globular

let make (store : Store.t) terms double =
  let category = Strict_terms.known terms (Double.category double) in
  let record = [ category; Strict_terms.add terms (fun get -> Double.record double ~category:(get category)) ] in
  let of_record name = Strict_terms.add terms (fun get -> Coherence.apply name (List.map get record)) in
  let points = Strict_terms.known terms (Double.apply double "points" []) in
  let bicategory = points :: List.map of_record [ "globular_category"; "of_double" ] in
  { store; terms; double; record; wires = Wires.make store terms double ~bicategory; read = Hashtbl.create 16 }

let updates t = Wires.updates t.wires
let line t edge = (Wires.edge t.wires edge).line
let tree t edge = Wires.tree t.wires (Wires.edge t.wires edge)

let rec path t (f : Store.term) =
  let { Wires.a; b; line = x } = Wires.edge t.wires f.source in
  let append so_far (g : Store.term) =
    let next = arrow t g in
    {
      json = Wires.composite so_far.json next.json;
      value = Double.apply t.double "vertical" [ a; b; x; line t g.source; line t g.target; so_far.value; next.value ];
    }
  in
  match Store.arrows f with
  | [] -> { json = Wires.identity (tree t f.source); value = Double.apply t.double "identity" [ a; b; x ] }
  | first :: rest -> List.fold_left append (arrow t first) rest

and arrow t f =
  let whole () =
    match (Double.as_globular t.store f, Wires.structural t.wires f) with
    | None, _ -> raise Not_globular
    | Some value, Some json -> { json; value }
    | Some value, None -> { json = Wires.box t.wires value ~source:(tree t f.source) ~target:(tree t f.target); value }
  in
  if not (Hashtbl.mem t.read f.id) then
    Hashtbl.add t.read f.id
      (match Double.columns t.double f with
      | Some (left, right) -> ( try beside t left right with Not_globular -> whole ())
      | None -> whole ());
  Hashtbl.find t.read f.id

and beside t (f : Store.term) (g : Store.term) =
  let s = path t f and u = path t g and left = Wires.edge t.wires f.source and right = Wires.edge t.wires g.source in
  let operands =
    [ left.a; left.b; right.b; left.line; line t f.target; right.line; line t g.target; s.value; u.value ]
  in
  let value = Double.apply t.double "horizontal" operands in
  let first = Wires.right_whisker s.json (tree t g.source) and second = Wires.left_whisker (tree t f.target) u.json in
  let json =
    match (Store.arrows f, Store.arrows g) with
    | [], _ -> second
    | _, [] -> first
    | _ ->
        let proof =
          Strict_terms.add t.terms (fun get -> Coherence.apply "by_whiskers" (List.map get t.record @ operands))
        in
        Json.tagged "transport"
          [
            ("term", `Int (Strict_terms.known t.terms value));
            ("of", Wires.composite first second);
            ("proof", `Int proof);
          ]
  in
  { json; value }

let read t (equation : Shape.equation) =
  let store = t.store and hom = Option.get equation.within in
  let between = Store.ends store hom in
  let side written =
    let f = Reader.read store between (Shape.as_member store.setting (Store.sigma store) hom written) in
    let { json; value } = path t f and { Wires.a; b; line = x } = Wires.edge t.wires f.source in
    ( f,
      json,
      lazy
        (Reader.read store between
           (Double.apply t.double "square" [ a; b; x; (Wires.edge t.wires f.target).line; value ])) )
  in
  (* From a proof of the first equation, one of the second, whose sides evidently equal those of the first. *)
  let restated ~raises ~lowers (f, g) (f', g') proof =
    let sharing = Sharing.make () in
    let c = { Derivation.store; spelling = Spelling.make ~store (Some sharing) } in
    let evident f g =
      match Evident.equal c f g with Some e -> e | None -> CErrors.user_err (Pp.str "A square is not read as a cell.")
    in
    let given = Names.Id.of_string "_given" in
    let middle = Derivation.proved f g (if raises then Derivation.raise c (f, g) (mkVar given) else mkVar given) in
    let whole = Derivation.transitivity c (evident f' f) (Derivation.transitivity c middle (evident g g')) in
    let body = Sharing.close sharing (if lowers then Derivation.lower c (f', g') whole.proof else whole.proof) in
    let statement = if raises then fst (Store.statement f g) else Store.equation f g in
    mkApp (Compat.lambda (Anonymous, statement, Compat.abstract (Store.sigma store) [ given ] body), [| proof |])
  in
  match List.map side [ equation.left; equation.right ] with
  | [ (f, left, f'); (g, right, g') ] ->
      let cells () = (Lazy.force f', Lazy.force g') and in_fibre = Shape.is_fibre hom in
      Some
        {
          sides = [ ("left", left); ("right", right) ];
          statement = lazy (Store.equation (Lazy.force f') (Lazy.force g'));
          of_squares = (fun proof -> restated ~raises:in_fibre ~lowers:false (f, g) (cells ()) proof);
          of_cells = (fun proof -> restated ~raises:false ~lowers:in_fibre (cells ()) (f, g) proof);
        }
  | _ -> None
  | exception Not_globular -> None
