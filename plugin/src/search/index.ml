open Names
open EConstr

type entry = { reference : GlobRef.t; keys : Symbol.t list list; arrow_fields : Symbol.t list }

let sigma = Evd.empty

let is_one_of references term =
  let head = fst (Compat.decompose_app sigma term) in
  let among reference = List.exists (GlobRef.CanOrd.equal reference) references in
  match (kind sigma head, Compat.projection sigma head) with
  | _, Some (p, _) -> among (ConstRef (Compat.projection_constant p))
  | (Const _ | Ind _), _ -> among (fst (destRef sigma head))
  | _ -> false

let last_two term =
  let args = snd (Compat.decompose_app sigma term) in
  let count = Array.length args in
  if count < 2 then None else Some (args.(count - 2), args.(count - 1))

(** The key of a lemma that may apply to any goal. *)
let any = Symbol.of_wire "_"

(** Reads the type as it is written, for there are tens of thousands of them. *)
let keys_of ~hint (setting : Shape.setting) =
  let equalities = List.map (fun (c : Structure.category) -> c.equality) setting.declared.categories in
  let is_hom = Homs.any (Structure.homs setting.declared.categories) sigma in
  (* Most lemmas that take a function are not about a category of functions. *)
  let is_named_hom typ = (not (isProd sigma typ)) && is_hom typ in
  let is_operation term = Option.has_some (Shape.factors setting sigma term) in
  let rec atoms term = Option.cata (List.concat_map atoms) [ term ] (Shape.factors setting sigma term) in
  let rec ends_in_hom typ = match kind sigma typ with Prod (_, _, rest) -> ends_in_hom rest | _ -> is_hom typ in
  let arrow_fields = ref [] in
  let key atom =
    (match (Compat.projection sigma (fst (Compat.decompose_app sigma atom)), Symbol.of_term sigma atom) with
    | Some (p, _), Some symbol
      when ends_in_hom (of_constr (Compat.constant_type setting.env (Compat.projection_constant p))) ->
        arrow_fields := symbol :: !arrow_fields
    | _ -> ());
    Symbol.key sigma atom
  in
  let symbols term = List.filter_map key (atoms term) in
  (* Simplification turns a coercion into the projection that it stands for. *)
  let unfolded atom =
    let head, args = Compat.decompose_app sigma atom in
    match (kind sigma head, Symbol.under_coercions sigma atom) with
    | Const constant, None ->
        let apply value = Symbol.of_term sigma (Reductionops.beta_applist sigma (value, Array.to_list args)) in
        Option.bind (Compat.definition setting.env sigma constant) apply
    | _ -> Symbol.key sigma atom
  in
  let rec body term =
    match kind sigma term with
    | Lambda (_, _, inner) | Prod (_, _, inner) | LetIn (_, _, _, inner) -> body inner
    | _ -> term
  in
  let states_equation = Hashtbl.create 64 in
  let definition_of_equation ((constant, _) as instance) =
    let key = Constant.user constant |> KerName.to_string in
    if not (Hashtbl.mem states_equation key) then
      Hashtbl.add states_equation key
        (Option.filter (fun value -> is_one_of equalities (body value)) (Compat.definition setting.env sigma instance));
    Hashtbl.find states_equation key
  in
  (* Such as [is_iso f]. The binders are listed from the innermost. *)
  let rec properties = function
    | [] -> []
    | typ :: outer ->
        let of_morphism arg =
          isRel sigma arg && Option.cata is_hom false (List.nth_opt outer (destRel sigma arg - 1))
        in
        let stated =
          Array.exists of_morphism (snd (Compat.decompose_app sigma typ)) && not (is_one_of equalities typ)
        in
        Option.List.cons (if stated then Symbol.of_term sigma typ else None) (properties outer)
  in
  let rec walk binders typ =
    let head, args = Compat.decompose_app sigma typ in
    match (kind sigma head, last_two typ) with
    | Prod (_, domain, rest), _ -> walk (domain :: binders) rest
    | LetIn (_, value, _, rest), _ -> walk binders (Vars.subst1 value rest)
    | _, Some (left, right) when is_one_of equalities typ ->
        if not (is_hom args.(0) || is_operation left || is_operation right || List.exists is_named_hom binders) then
          None
        else
          let premise typ =
            match last_two typ with Some (l, r) when is_one_of equalities typ -> symbols l @ symbols r | _ -> []
          in
          let ends =
            match
              List.find_map (fun homs -> Homs.ends homs sigma args.(0)) (Structure.homs setting.declared.categories)
            with
            | Some (a, b) -> List.filter_map (Symbol.of_term sigma) [ a; b ]
            | _ -> []
          in
          let sides = List.filter (( <> ) []) [ symbols left; symbols right ] in
          let bare = isRel sigma left || isRel sigma right in
          let others =
            List.filter (( <> ) [])
              [ (if bare then ends else []); (if sides = [] then List.concat_map premise binders else []) ]
          in
          let simplified =
            if hint then
              List.filter (( <> ) []) (List.map (fun side -> List.filter_map unfolded (atoms side)) [ left; right ])
            else []
          in
          let keys = CList.uniquize (List.map CList.uniquize (sides @ others @ simplified)) in
          (* A cancellation lemma is all variables, and only a hypothesis about one of them makes it relevant. *)
          let by_properties = List.map (fun symbol -> [ symbol ]) (properties binders) in
          (* With no property and no premise either, it speaks of all morphisms, as commutativity does. *)
          let is_universal () =
            (not (List.exists (is_one_of equalities) binders))
            && not (CList.equal (eq_constr sigma) (atoms left) (atoms right))
          in
          Some
            (if keys <> [] || hint then keys
             else if by_properties = [] && is_universal () then [ [ any ] ]
             else by_properties)
    | Const constant, _ ->
        Option.bind (definition_of_equation constant) (fun value ->
            walk binders (Reductionops.beta_applist sigma (value, Array.to_list args)))
    | _ -> None
  in
  fun constant typ ->
    arrow_fields := [];
    Option.map
      (fun keys -> { reference = ConstRef constant; keys; arrow_fields = !arrow_fields })
      (walk [] (of_constr typ))

type library = { identity : Obj.t; entries : entry list; by_symbol : (Symbol.t, entry) Hashtbl.t }

(* What is known holds for one set of declared categories. *)
let declared : GlobRef.t list ref = ref []
let libraries : (string, library) Hashtbl.t = Hashtbl.create 64
let local_keys : (Constr.types * entry option) Cmap_env.t ref = ref Cmap_env.empty
let hint_keys = ref Cmap_env.empty

let reader ~hint (setting : Shape.setting) =
  let now =
    List.concat_map
      (fun (c : Structure.category) -> Option.List.cons (Homs.name c.hom) [ c.equality; c.compose.reference ])
      setting.declared.categories
  in
  let maps = List.map (fun (f : Structure.functor_) -> f.map.reference) in
  let now = now @ maps setting.declared.functors @ List.concat_map Display.operations (Lazy.force setting.displays) in
  if not (CList.equal GlobRef.CanOrd.equal now !declared) then (
    declared := now;
    Hashtbl.reset libraries;
    List.iter (fun table -> table := Cmap_env.empty) [ local_keys; hint_keys ]);
  keys_of ~hint setting

let remembered constants (setting : Shape.setting) read constant =
  let typ = Compat.constant_type setting.env constant in
  match Cmap_env.find_opt constant !constants with
  | Some (known, keys) when known == typ -> keys
  | _ ->
      let keys = read constant typ in
      constants := Cmap_env.add constant (typ, keys) !constants;
      keys

let is_made_up name = CString.string_contains ~where:name ~what:"_subproof"

let is_public reference =
  let name = Nametab.shortest_qualid_of_global Id.Set.empty reference in
  Libnames.qualid_is_ident name && not (is_made_up (Libnames.string_of_qualid name))

let library (setting : Shape.setting) read name =
  let identity, contents = Compat.library_constants name in
  match Hashtbl.find_opt libraries (DirPath.to_string name) with
  | Some library when library.identity == identity -> library
  | _ ->
      let is_stable c = not (is_made_up (Label.to_string (Constant.label c))) in
      let entries =
        List.filter_map (fun c -> read c (Compat.constant_type setting.env c)) (List.filter is_stable (contents ()))
      in
      let by_symbol = Hashtbl.create 16 in
      List.iter
        (fun entry ->
          List.iter (fun symbol -> Hashtbl.add by_symbol symbol entry) (CList.uniquize (List.concat entry.keys)))
        entries;
      let library = { identity; entries; by_symbol } in
      Hashtbl.replace libraries (DirPath.to_string name) library;
      library

(* The libraries are indexed once for all tactics, so that must not count against the first to need them. *)
let sources setting =
  Fuel.uncounted @@ fun () ->
  let read = reader ~hint:false setting in
  ( List.filter_map (remembered local_keys setting read) (Compat.local_constants ()),
    List.rev_map (library setting read) (Compat.loaded_libraries ()) )

let lemmas setting =
  let local, libraries = sources setting in
  local @ List.concat_map (fun library -> library.entries) libraries

let specificity ?(weight = fun _ -> 1) ?(partial = fun _ -> 0) met entry =
  let score key =
    if List.for_all met key then List.fold_left (fun sum symbol -> sum + weight symbol) 0 key else partial key
  in
  List.fold_left (fun best key -> max best (score key)) 0 entry.keys

let matching ~coercions setting symbols =
  let symbols = Symbol.Set.add any symbols in
  let met symbol = Symbol.Set.mem symbol symbols in
  let local, libraries = sources setting in
  let keyed library = List.concat_map (Hashtbl.find_all library.by_symbol) (Symbol.Set.elements symbols) in
  let candidates = CList.uniquize_key (fun entry -> entry.reference) (List.concat_map keyed libraries) in
  let telling symbol = not (Symbol.is_projection symbol || Symbol.Set.mem symbol coercions) in
  let weight entry symbol =
    if symbol = any then 1 else if telling symbol || List.mem symbol entry.arrow_fields then 10 else 1
  in
  (* Of two arrows, the second may be there under another name. Such a lemma comes last. *)
  let partial = function
    | [ a; b ] when List.exists (fun symbol -> met symbol && telling symbol) [ a; b ] -> 4
    | _ -> 0
  in
  let scored ~bonus ~least =
    List.filter_map (fun entry ->
        match specificity ~weight:(weight entry) ~partial met entry with
        | n when n >= least -> Some (n + bonus, entry)
        | _ -> None)
  in
  (* Only the current file's lemmas are worth a try when all that they share with the goal is a coercion. *)
  List.map snd
    (List.stable_sort
       (fun (a, _) (b, _) -> compare b a)
       (scored ~bonus:5 ~least:1 local @ scored ~bonus:0 ~least:4 candidates))
  @ List.filter (fun entry -> entry.keys = [ [ any ] ]) candidates

(** The declared hints as they were last read, with the entries of those that an ordinary and a displayed setting can use. *)
let last_hints : (GlobRef.t list * bool * entry list) list ref = ref []

let hint_entries (setting : Shape.setting) =
  let declared = Declared.hints () and is_base = Option.is_empty setting.lifting in
  last_hints := List.filter (fun (hints, _, _) -> hints == declared) !last_hints;
  match List.find_opt (fun (_, base, _) -> base = is_base) !last_hints with
  | Some (_, _, entries) -> entries
  | None ->
      let read = reader ~hint:true setting in
      let entry reference =
        Option.default
          { reference; keys = []; arrow_fields = [] }
          (match reference with GlobRef.ConstRef constant -> remembered hint_keys setting read constant | _ -> None)
      in
      let entries = List.map entry (List.filter (Shape.can_read setting) declared) in
      last_hints := (declared, is_base, entries) :: !last_hints;
      entries

let hints ~general ~touching setting symbols =
  let met symbol = Symbol.Set.mem symbol symbols in
  let wanted entry =
    if entry.keys = [] then general
    else specificity met entry > 0 || (touching && List.exists (List.exists met) entry.keys)
  in
  List.filter wanted (Fuel.uncounted (fun () -> hint_entries setting))
