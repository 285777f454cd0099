open Protocol_certificate

type t = { store : Store.t; applications : Applications.t; fitted : (law * int list, Template.t) Hashtbl.t }

let make store applications = { store; applications; fitted = Hashtbl.create 8 }
let applications t = t.applications
let ill_sorted () = Derivation.refuse "an object stands for an arrow, or an arrow for an object"
let arrow = function Applications.Arrow f -> f | Object _ -> ill_sorted ()
let obj = function Applications.Object a -> a | Arrow _ -> ill_sorted ()

let evaluate t ~objects ~arrows =
  let rec value : expression -> Applications.value = function
    | Object i -> Object (objects i)
    | Arrow i -> Arrow (arrows i)
    | Identity a -> Arrow (Store.identity t.store (obj (value a)))
    | Composite (f, g) ->
        let f = arrow (value f) in
        Arrow (Store.composite t.store f (arrow (value g)))
    | Apply { operation; operands } ->
        Applications.apply t.applications (Applications.get t.applications operation) (CList.map_left value operands)
  in
  value

let nth values i =
  match if i < 0 then None else List.nth_opt values i with
  | Some value -> value
  | None -> Derivation.refuse "a law has too few arguments"

(** Proves the law about variables in these categories. *)
let fit t law (categories : Laws.category list) =
  let scope = Template.scope t.store.setting t.store.snapshots in
  let objects = CList.map_left (fun c -> (c, Template.variable scope (Laws.object_type c))) categories in
  let ends term =
    match Shape.hom_of (Template.setting scope) (Template.sigma scope) term with
    | Some hom -> (hom.source, hom.target)
    | None -> ill_sorted ()
  in
  let rec term arrows = function
    | Object i -> nth objects i
    | Arrow i -> nth arrows i
    | Identity a ->
        let c, a = term arrows a in
        (c, Laws.identity c a)
    | Composite (f, g) ->
        let (c, f), (_, g) = (term arrows f, term arrows g) in
        let a, b = ends f in
        (c, Laws.compose c [ a; b; snd (ends g); f; g ])
    | Apply { operation; operands } ->
        let { Applications.declared; instance; codomain; _ } = Applications.get t.applications operation in
        (codomain.laws, Operation.apply declared instance (List.map (fun e -> snd (term arrows e)) operands))
  in
  let variable (a, b) =
    let c, a = term [] a in
    (c, Template.variable scope (Laws.hom c a (snd (term [] b))))
  in
  let arrows = CList.map_left variable law.arrows in
  let (c, left), (_, right) = (term arrows law.left, term arrows law.right) in
  let a, b = ends left and name = String.concat " or " law.names in
  match Laws.either_way c scope name (List.concat_map Declared.laws law.names) a b left right with
  | proof -> Template.close scope proof
  | exception Laws.Unfit _ ->
      let statement = Laws.equation c [ a; b; left; right ] in
      CErrors.user_err
        Pp.(
          strbrk ("This step needs the law " ^ name ^ ", and no lemma that is declared for it proves")
          ++ spc ()
          ++ Printer.pr_leconstr_env (Template.setting scope).env (Template.sigma scope) statement
          ++ str ".")

(** The category has fitted these already, since reading its terms depends on them. *)
let of_category =
  Laws.[ (associativity, Associativity); (left_identity, Left_identity); (right_identity, Right_identity) ]

let ends_of law (args : Store.term list) =
  let ends =
    List.concat (List.map2 (fun (a, b) (f : Store.term) -> [ (a, f.source); (b, f.target) ]) law.arrows args)
  in
  let rec from i = match List.assoc_opt (Object i) ends with Some a -> a :: from (i + 1) | None -> [] in
  from 0

let instance t (c : Derivation.context) law objects args =
  if not (CList.same_length law.arrows args) then Derivation.refuse "a law has the wrong number of arguments";
  let objects = if CList.is_empty objects then ends_of law args else objects in
  let value = evaluate t ~objects:(nth objects) ~arrows:(nth args) in
  let check_ends (a, b) (f : Store.term) =
    let same a b = a == b || Refresh.obj t.store a == Refresh.obj t.store b in
    if not (same (obj (value a)) f.source && same (obj (value b)) f.target) then
      Derivation.refuse "the arguments of a law do not compose"
  in
  List.iter2 check_ends law.arrows args;
  let left = arrow (value law.left) in
  let right = arrow (value law.right) in
  let values = List.map (Spelling.vertex c.spelling) objects @ List.map (Spelling.arrow c.spelling) args in
  Derivation.proved left right
    (match List.assoc_opt law of_category with
    | Some own when List.length objects = List.length args + 1 -> Laws.law left.source.category.laws own values
    | _ ->
        let key = (law, List.map (fun (a : Store.obj) -> a.category.category_id) objects) in
        if not (Hashtbl.mem t.fitted key) then
          Hashtbl.add t.fitted key (fit t law (List.map (fun (a : Store.obj) -> a.category.laws) objects));
        Template.use (Hashtbl.find t.fitted key) values)
