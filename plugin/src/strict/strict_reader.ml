open EConstr

type box = {
  json : Json.t;
  term : constr;
  typ : Shape.hom;
  operator : int option;
  chain : constr list;
  heads : Symbol.t list;
}

type t = {
  store : Store.t;
  terms : Strict_terms.t;
  shape : Strict_shape.t;
  homs : Strict_homs.t;
  trees : Json.t Numbered.t;
  operators : Json.t Numbered.t;
  boxes : box Numbered.t;
  built : (Json.t, int) Hashtbl.t;
  objects : int Interner.t;
  atoms : int Interner.t;
  functions : int Interner.t;
  functors : (int, int) Hashtbl.t;
  symbols : (Symbol.t, int) Hashtbl.t;
  read_trees : (int, int Spellings.t) Hashtbl.t;
  read_cells : Json.t Spellings.t;
  mutable lawful : (constr * bool) list;
  mutable respelled : (int * Symbol.t list) list;
  mutable has_pattern_structure : bool;
}

type scope = {
  t : t;
  rule : Evd.evar_map option;
  known_trees : (int, int Spellings.t) Hashtbl.t;
  known_cells : Json.t Spellings.t;
  depth : int;
  expected : Shape.hom option Lazy.t;
}
(** What is being read. A rule has its own state and tables, and no category is looked up for it. *)

let make (store : Store.t) terms signatures hom =
  let interner () = Interner.make store.setting.env store.snapshots and table () = Hashtbl.create 16 in
  {
    store;
    terms;
    shape =
      Strict_shape.make store.setting signatures (Strict_folding.make store.setting store.snapshots signatures hom);
    homs = Strict_homs.make store terms signatures;
    trees = Numbered.make "tree";
    operators = Numbered.make "operator";
    boxes = Numbered.make "box";
    built = table ();
    objects = interner ();
    atoms = interner ();
    functions = interner ();
    functors = table ();
    symbols = table ();
    read_trees = table ();
    read_cells = Spellings.create 64;
    lawful = [];
    respelled = [];
    has_pattern_structure = false;
  }

let sigma s = Option.default (Store.sigma s.t.store) s.rule
let setting s = s.t.store.setting
let number table value = fst (Numbered.add table (fun _ -> value))
let homs t = t.homs
let has_structure t = t.has_pattern_structure || Strict_homs.has_structure t.homs

let remembered table term make =
  let key = Unsafe.to_constr term in
  match Spellings.find_opt table key with
  | Some value -> value
  | None ->
      let value = make () in
      Spellings.replace table key value;
      value

let find_or_add table key make =
  if not (Hashtbl.mem table key) then Hashtbl.add table key (make ());
  Hashtbl.find table key

let head_ids t heads =
  Json.list (fun head -> `Int (find_or_add t.symbols head (fun () -> Hashtbl.length t.symbols))) heads

(** The fields of a part that the engine may bind. *)
let slot s term =
  let quantified sigma =
    let evars = Evar.Set.elements (Telescope.evars s.t.store.snapshots sigma [ term ]) in
    Json.obj
      [
        ("evars", Json.ints (List.map Evar.repr evars));
        ("variable", `Bool (isEvar sigma (Pair.upstairs sigma term) && not (CList.is_empty evars)));
      ]
  in
  [ ("term", `Int (Strict_terms.known s.t.terms term)); ("open", Json.option quantified s.rule) ]

let hom_id = Option.cata (fun (hom : Strict_homs.hom) -> hom.id) (-1)
let hom_field hom = ("hom", Json.option (fun (hom : Strict_homs.hom) -> `Int hom.id) hom)
let built s json = find_or_add s.t.built json (fun () -> number s.t.trees json)
let unit s hom = built s (Json.tagged "unit" [ hom_field hom ])

(** The first use whose structure has laws, with the category between any two of its places. *)
let recognised s term =
  let lawful (use : Strict_shape.use) =
    match s.rule with
    | Some _ ->
        s.t.has_pattern_structure <- true;
        Some (use, fun _ _ -> None)
    | None ->
        Strict_homs.of_operation s.t.homs use.signature (Lazy.force use.operation) ~objects:use.objects
          ~factors:use.factors
        |> Option.map (fun between -> (use, fun i j -> Some (between i j)))
  in
  List.find_map lawful (Strict_shape.uses s.t.shape (sigma s) term)

let rec tree s hom written =
  remembered (find_or_add s.known_trees (hom_id hom) (fun () -> Spellings.create 16)) written @@ fun () ->
  let is_use term = not (CList.is_empty (Strict_shape.uses s.t.shape (sigma s) term)) in
  let revealed =
    if is_use written then Some written
    else List.find_opt is_use (Reduce.until is_use (setting s).env (sigma s) written)
  in
  match Option.bind revealed (fun term -> recognised s (Strict_shape.exposed s.t.shape (sigma s) term)) with
  | Some ({ field = "unit"; _ }, between) when hom_id (between 0 0) = hom_id hom -> unit s hom
  | Some ({ field = "tensor"; operands; _ }, between) when hom_id (between 0 2) = hom_id hom ->
      let left = tree s (between 0 1) operands.(0) in
      built s (Json.tagged "tensor" [ ("left", `Int left); ("right", `Int (tree s (between 1 2) operands.(1))) ])
  | _ ->
      let make () = number s.t.trees (Json.tagged "atom" (hom_field hom :: slot s written)) in
      if Option.has_some s.rule then make () else Interner.find s.t.objects ~within:[ hom_id hom ] written make

(** The category of a type, and its ends as trees. *)
let ends s (written : Shape.hom) =
  let typ = Strict_homs.deepest s.t.homs (sigma s) written in
  let hom = if Option.has_some s.rule then None else Some (Strict_homs.of_type s.t.homs typ) in
  let source = tree s hom typ.source in
  (hom, [ source; tree s hom typ.target ])

(** Simplification may have left a term's own type in a form that is no hom. Its place then tells the type. *)
let type_of s term =
  match Shape.hom_of (setting s) (sigma s) term with
  | Some hom -> hom
  | None -> (
      match Lazy.force s.expected with
      | Some hom -> hom
      | None -> CErrors.user_err (Pp.str "A part of this equation is not a morphism."))

let expecting typ s = { s with expected = Lazy.from_val (Some typ) }

(** For reading an argument of the term. *)
let under s term argument =
  let is_argument (at, _) = (snd (Compat.decompose_app (sigma s) (Pair.upstairs (sigma s) term))).(at) == argument in
  { s with expected = lazy (Option.map snd (List.find_opt is_argument (Shape.arguments (setting s) (sigma s) term))) }

(** Whether the identity or composition is that of the category in which the term lies. *)
let is_lawful s adopt operation term =
  let test () =
    let hom = Strict_homs.of_type s.t.homs (Strict_homs.deepest s.t.homs (sigma s) (type_of s term)) in
    adopt hom.category.laws operation
  in
  Option.has_some s.rule
  ||
  match List.find_opt (fun (known, _) -> eq_constr (sigma s) known operation) s.t.lawful with
  | Some (_, answer) -> answer
  | None ->
      let answer = test () in
      s.t.lawful <- (operation, answer) :: s.t.lawful;
      answer

let rewritable s term =
  let is_rewritable (_, (hom : Shape.hom)) = not (CList.is_empty (hom.structure.law "congruence")) in
  (* A function on one fibre is none on the total category. *)
  let is_total (_, (hom : Shape.hom)) = Option.is_empty hom.lifted in
  if Option.has_some (Pair.parts (sigma s) term) then []
  else List.filter is_total (List.filter is_rewritable (Shape.arguments (setting s) (sigma s) term))

(** The terms that its definitions lead to, up to an operation. *)
let unfoldings s term =
  let is_operation term =
    Strict_shape.is_operation s.t.shape (sigma s) (Strict_shape.exposed s.t.shape (sigma s) term)
  in
  Reduce.until is_operation (setting s).env (sigma s) term

let is_named sigma term =
  match kind sigma (fst (Compat.decompose_app sigma (Pair.upstairs sigma term))) with
  | Const _ | Var _ -> true
  | _ -> false

let heads s term chain =
  let sigma = sigma s in
  let of_step step =
    if step != term && Strict_shape.is_operation s.t.shape sigma step then []
    else
      List.filter_map Fun.id
        (Symbol.key sigma step :: (if Option.has_some s.rule then [] else [ Symbol.of_term sigma step ]))
  in
  (* Past an operator on other arrows, the heads are those of another box. *)
  let arguments step = List.map (fun (at, _) -> (snd (Compat.decompose_app sigma step)).(at)) (rewritable s step) in
  let own = lazy (arguments term) in
  let rec alike = function
    | step :: rest when not (is_named sigma step) -> step :: alike rest
    | step :: rest -> (
        match arguments step with
        | args when CList.is_empty args || CList.equal (eq_constr sigma) args (Lazy.force own) -> step :: alike rest
        | _ -> [])
    | [] -> []
  in
  CList.uniquize (of_step term @ Symbol.aliases (setting s).env sigma term @ List.concat_map of_step (alike chain))

(** If the term is a field of a record that is written out: the heads that it has once the field is taken. *)
let computed_heads s term chain =
  let is_field step = Option.has_some (Compat.projection (sigma s) (fst (Compat.decompose_app (sigma s) step))) in
  let rec after found = function
    | step :: (_ :: _ as rest) -> after (if is_field step then Some rest else found) rest
    | _ -> found
  in
  let is_box step = not (Strict_shape.is_operation s.t.shape (sigma s) step) in
  Option.map (fun rest -> List.filter_map (Symbol.key (sigma s)) (List.filter is_box rest)) (after None (term :: chain))

let structural kind objects = Json.tagged kind [ ("objects", Json.ints objects) ]
let camel_case field = String.concat "" (List.map String.capitalize_ascii (String.split_on_char '_' field))

let rec cell s written =
  remembered s.known_cells written @@ fun () ->
  let term = Strict_shape.exposed s.t.shape (sigma s) written in
  match (Shape.morphism (setting s) (sigma s) term, Strict_shape.braiding s.t.shape (sigma s) term) with
  | Identity { operation }, _ when is_lawful s Laws.adopt_identity operation term ->
      structural "Identity" [ List.hd (snd (ends s (type_of s term))) ]
  | Composite { operation; first; second; _ }, _ when is_lawful s Laws.adopt_composition operation term ->
      let first = cell (under s term first) first in
      Json.tagged "composite" [ ("first", first); ("second", cell (under s term second) second) ]
  | (Identity _ | Composite _), _ -> box s term
  | _, Some (fields, braiding, x, y) ->
      let hom, _ = ends s (type_of s term) in
      if Option.cata (fun hom -> Strict_homs.is_symmetry s.t.homs hom fields braiding) true hom then
        structural "braiding" (List.map (tree s hom) [ x; y ])
      else box s term
  | _ -> (
      match recognised s term with
      | Some ({ field = "bimap"; operands; _ }, between) -> bimap s term operands between
      | Some (use, between) -> operation (under s term (CArray.last use.operands)) use between
      | None -> (
          match Shape.transported (setting s) (sigma s) term with
          | Some element -> transported s term element
          | None -> box s term))

(** A transport is a box that equals what it transports. A rule needs no proof of that. *)
and transported s term element =
  let inner = cell s element in
  if Option.has_some s.rule then inner
  else
    let typ = type_of s term in
    let prove _ = Laws.untransported (Store.category s.t.store typ).laws typ.source typ.target term in
    let known = Strict_terms.known s.t.terms term and proof = Strict_terms.add s.t.terms prove in
    Json.tagged "transport" [ ("term", `Int known); ("of", inner); ("proof", `Int proof) ]

(** The tensor of two arrows is a box that equals two whiskerings in a row. As for a transport, a rule needs no proof. *)
and bimap s term operands between =
  let whisker kind at by arrow =
    let by = tree s (between at (at + 1)) by in
    Json.tagged kind [ ("by", `Int by); ("of", cell (under s term arrow) arrow) ]
  in
  let first = whisker "rightWhisker" 1 operands.(2) operands.(4) in
  let inner =
    Json.tagged "composite" [ ("first", first); ("second", whisker "leftWhisker" 0 operands.(1) operands.(5)) ]
  in
  match between 0 2 with
  | None -> inner
  | Some hom ->
      let proof = Strict_homs.bimap_whiskers s.t.homs hom (Array.to_list operands) in
      Json.tagged "bimap" [ ("term", `Int (Strict_terms.known s.t.terms term)); ("of", inner); ("proof", `Int proof) ]

and operation s { field; operands; _ } between =
  let factor i = tree s (between i (i + 1))
  and whisker kind by = Json.tagged kind [ ("by", `Int by); ("of", cell s operands.(3)) ] in
  match field with
  | "left_whisker" -> whisker "leftWhisker" (factor 0 operands.(0))
  | "right_whisker" -> whisker "rightWhisker" (factor 1 operands.(2))
  | "associator" | "associator_inverse" -> structural (camel_case field) (List.mapi factor (Array.to_list operands))
  | "left_unitor" | "left_unitor_inverse" ->
      structural (camel_case field) [ unit s (between 0 0); factor 0 operands.(0) ]
  | _ -> structural (camel_case field) [ factor 0 operands.(0); unit s (between 1 1) ]

and box s term = Json.tagged "box" [ ("box", `Int (box_id s term)) ]

and box_id s term =
  let typ = type_of s term in
  let hom, between = ends s typ and chain = lazy (unfoldings s term) in
  let heads = lazy (heads s term (Lazy.force chain)) in
  let is_path_cell hom = Strict_homs.is_path_cell hom (Lazy.force heads) in
  let make (operator, args) =
    let args = Json.list (fun arg -> cell (under s term arg) arg) args in
    let unfolded =
      if Option.has_some s.rule && s.depth < 2 then
        unfolding (expecting typ { s with depth = s.depth + 1 }) operator (Lazy.force chain)
      else None
    in
    let json =
      Json.obj
        (slot s term
        @ List.combine [ "source"; "target" ] (List.map (fun id -> `Int id) between)
        @ [
            ("heads", head_ids s.t (Lazy.force heads));
            ("computed", Json.option (head_ids s.t) (computed_heads s term (Lazy.force chain)));
            ("operator", Json.option (fun id -> `Int id) operator);
            ("args", args);
            ("unfolded", Json.option Fun.id unfolded);
            ("isPath", if Option.cata is_path_cell false hom then `Bool true else `Null);
          ])
    in
    number s.t.boxes { json; term; typ; operator; chain = Lazy.force chain; heads = Lazy.force heads }
  in
  match application s typ between term with
  | Some (operator, args) -> make (Some operator, args)
  | None when Option.has_some s.rule -> make (None, [])
  | None -> (
      match Interner.intern s.t.atoms ~within:between term (fun () -> make (None, [])) with
      | Respelled id ->
          s.t.respelled <- (id, Lazy.force heads) :: s.t.respelled;
          id
      | Seen id | Made id -> id)

(** The operator at the head, and its arguments. *)
and application s typ between term =
  let add kind term fields = number s.t.operators (Json.tagged kind (slot s term @ fields)) in
  let lawful () =
    Option.filter
      (fun (f : Store.functor_) -> not (Functor_laws.contravariant f.map))
      (Reader.functor_at s.t.store term)
  in
  let image =
    match (Shape.morphism (setting s) (sigma s) term, s.rule) with
    | Image { operation; argument; _ }, Some _ -> Some (add "functor" operation [], [ argument ])
    | Image { argument; _ }, None ->
        let operator (f : Store.functor_) =
          find_or_add s.t.functors f.functor_id (fun () ->
              add "functor" f.operation (Strict_operators.functor_ s.t.terms f))
        in
        Option.map (fun f -> (operator f, [ argument ])) (lawful ())
    | _ -> None
  in
  match if Option.has_some image then [] else rewritable s term with
  | [] -> image
  | args ->
      let operator = Strict_operators.abstraction (sigma s) term args
      and values = snd (Compat.decompose_app (sigma s) term) in
      let make () =
        add "function" operator
          (if Option.has_some s.rule then []
           else Strict_operators.congruences s.t.store s.t.terms operator typ (List.map snd args))
      in
      let within () = between @ List.concat_map (fun (_, hom) -> snd (ends s hom)) args in
      let id =
        if Option.has_some s.rule then make () else Interner.find s.t.functions ~within:(within ()) operator make
      in
      Some (id, List.map (fun (at, _) -> values.(at)) args)

(** The first of these terms that is an operation, or another operator on arrows, or none where there was one. *)
and unfolding s operator chain =
  let sigma = sigma s in
  let rec first = function
    | [] -> None
    | next :: rest -> (
        let has_arguments = lazy (not (CList.is_empty (rewritable s next))) in
        let is_telling =
          Strict_shape.is_operation s.t.shape sigma (Strict_shape.exposed s.t.shape sigma next)
          || (is_named sigma next && Lazy.force has_arguments)
          || (CList.is_empty rest && Option.has_some operator && not (Lazy.force has_arguments))
        in
        let is_same read =
          Option.has_some operator
          && Json.field "kind" read = `String "box"
          && (Numbered.get s.t.boxes (Json.int "box" read)).operator = operator
        in
        match if is_telling then Some (cell s next) else None with
        | Some read when not (is_same read) -> Some read
        | _ -> first rest)
  in
  first chain

let ground_scope t typ =
  {
    t;
    rule = None;
    known_trees = t.read_trees;
    known_cells = t.read_cells;
    depth = 0;
    expected = Lazy.from_val (Some typ);
  }

let sides s ({ left; right; within } : Shape.equation) =
  let read side = cell s (Shape.as_member (setting s) (sigma s) (Option.get within) side) in
  let left = read left in
  [ ("left", left); ("right", read right) ]

let ground t (equation : Shape.equation) = sides (ground_scope t (Option.get equation.within)) equation

let pattern t sigma (equation : Shape.equation) =
  sides
    {
      (ground_scope t (Option.get equation.within)) with
      rule = Some sigma;
      known_trees = Hashtbl.create 1;
      known_cells = Spellings.create 16;
    }
    equation

let in_fibre t ({ left; right; within } : Shape.equation) =
  Option.bind (Option.filter Shape.is_fibre within) @@ fun hom ->
  let pair = Shape.as_member t.store.setting (Store.sigma t.store) hom in
  Some ((Store.category t.store hom).laws, hom, pair left, pair right)

let converted t convert equation proof =
  match in_fibre t equation with
  | Some (laws, hom, f, g) -> convert laws [ hom.source; hom.target; f; g ] proof
  | None -> proof

let statement t equation written =
  match in_fibre t equation with
  | Some (laws, hom, f, g) -> Laws.equation laws [ hom.source; hom.target; f; g ]
  | None -> written

let unfold t id =
  let { typ; operator; chain; _ } = Numbered.get t.boxes id in
  unfolding (ground_scope t typ) operator chain

let is_operation t = Strict_shape.is_operation t.shape
let term t id = (Numbered.get t.boxes id).term
let heads t id = (Numbered.get t.boxes id).heads

let records t id =
  let { term; chain; _ } = Numbered.get t.boxes id and sigma = Store.sigma t.store in
  let rec around term =
    let inner = Option.cata snd (Reduce.uncoerced sigma term) (Compat.projection sigma term) in
    if inner == term then [] else inner :: around inner
  in
  List.concat_map around
    (List.filter
       (fun step -> Option.has_some (Compat.projection sigma step))
       (List.map (Pair.upstairs sigma) (term :: chain)))

let updates t =
  let each table encode = match Numbered.updates table encode with `Null -> `List [] | updates -> updates in
  let respelled = Json.list (fun (id, heads) -> `List [ `Int id; head_ids t heads ]) (List.rev t.respelled) in
  t.respelled <- [];
  Json.obj
    [
      ("homs", Strict_homs.updates t.homs);
      ("trees", each t.trees Fun.id);
      ("operators", each t.operators Fun.id);
      ("boxes", each t.boxes (fun box -> box.json));
      ("heads", respelled);
    ]

let hides_structure t =
  let is_ground (box : box) = Json.field "open" box.json = `Null in
  List.iter
    (fun (box : box) -> if is_ground box then ignore (unfolding (ground_scope t box.typ) box.operator box.chain))
    (Numbered.all t.boxes);
  has_structure t
