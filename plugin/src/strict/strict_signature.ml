module Constr_vars = Vars
open Names
open EConstr

type kind = Monoidal | Actegory | Bicategory

type t = {
  kind : kind;
  pairs : Display.t option;
  fields : Fields.t;
  parameters : int;
  operations : (string * Operation.t) list;
  generic : constr list option;
}

let name_of = function Monoidal -> "Monoidal" | Actegory -> "Actegory" | Bicategory -> "Bicategory"

let names kind : Fields.names =
  let invertible cell = List.map (( ^ ) cell) [ ""; "_inverse"; "_section"; "_retraction" ] in
  let whisker side = List.map (( ^ ) (side ^ "_whisker")) [ ""; "_identity"; "_composition" ] in
  let unitor side = invertible (side ^ "_unitor") @ [ side ^ "_unitor_naturality" ] in
  {
    required =
      (("tensor" :: whisker "left") @ whisker "right")
      @ ("interchange" :: invertible "associator")
      @ List.map (( ^ ) "associator_naturality_") [ "first"; "second"; "third" ]
      @ unitor "left"
      @ (if kind = Actegory then [] else "unit" :: unitor "right")
      @ [ "triangle"; "pentagon" ];
    optional = ([ "left_whisker_congruence"; "right_whisker_congruence" ] @ if kind = Monoidal then [ "class" ] else []);
  }

(** The laws among structural cells alone follow from those of path cells. *)
let strict_names : Fields.names =
  let follows field =
    List.mem (CList.last (String.split_on_char '_' field)) [ "section"; "retraction"; "triangle"; "pentagon" ]
  in
  let paths = List.map (( ^ ) "path_") [ "cell"; "identity"; "composition"; "left_whisker"; "right_whisker" ] in
  { required = List.filter (fun field -> not (follows field)) (names Bicategory).required @ paths; optional = [] }

(** A monoidal category may have the tensor of two arrows in place of its whiskerings. *)
let bimap_names : Fields.names =
  let is_of_whiskers field =
    field = "interchange"
    || List.exists
         (fun start -> CString.is_prefix start field)
         [ "left_whisker"; "right_whisker"; "associator_naturality" ]
  in
  {
    required =
      [ "bimap"; "bimap_identity"; "bimap_composition"; "associator_naturality" ]
      @ List.filter (fun field -> not (is_of_whiskers field)) (names Monoidal).required;
    optional = [ "bimap_congruence"; "class" ];
  }

let has_bimap (fields : Fields.t) = Option.has_some (fields "bimap")
let names_of kind fields = if has_bimap fields then bimap_names else names kind

(** The law from whose first arguments the parameters are read. *)
let anchor (fields : Fields.t) =
  let field = if Option.has_some (fields "pentagon") then "pentagon" else "associator_naturality_third" in
  (field, Option.get (fields field))

let symmetry_names : Fields.names = { required = [ "braiding"; "involution"; "naturality"; "hexagon" ]; optional = [] }
let symmetries = Declared.of_structures (fun () -> Fields.declared "Symmetry" symmetry_names)

(** How many objects and cells the anchor is about. *)
let anchor_operands kind = if kind = Bicategory then 9 else 4

(** Assumes a variable for each argument of the type, up to [most] of them. *)
let rec assume (setting : Shape.setting) sigma ?(most = max_int) prefix typ =
  match kind sigma (Shape.reduce setting sigma typ) with
  | Prod (_, domain, rest) when most > 0 ->
      let id =
        Namegen.next_ident_away (Id.of_string prefix)
          (Environ.ids_of_named_context_val (Environ.named_context_val setting.env))
      in
      let setting = { setting with env = Compat.assume id domain setting.env } in
      let setting, variables, typ = assume setting sigma ~most:(most - 1) prefix (Vars.subst1 (mkVar id) rest) in
      (setting, mkVar id :: variables, typ)
  | _ -> (setting, [], typ)

let instantiated (setting : Shape.setting) sigma typ values =
  List.fold_left
    (fun typ value -> (fun (_, _, rest) -> Vars.subst1 value rest) (destProd sigma (Shape.reduce setting sigma typ)))
    typ values

let anchor_hom (setting : Shape.setting) sigma (field, anchor) parameters =
  let sigma, lemma = Evd.fresh_global setting.env sigma anchor in
  let setting, variables, typ =
    assume setting sigma "o" (instantiated setting sigma (Retyping.get_type_of setting.env sigma lemma) parameters)
  in
  match Shape.equation setting sigma typ with
  | Some { within = Some hom; _ } -> (setting, variables, hom)
  | _ -> Fields.wrong field anchor (Pp.strbrk "an equation between the morphisms of a declared category")

let without_objects sigma family count =
  let head, args = Compat.decompose_app sigma family in
  mkApp (head, Array.sub args 0 (Array.length args - count))

(** The hom of the anchor, and its [family]. *)
let anchor_family setting sigma kind anchor parameters =
  let inner, variables, hom = anchor_hom setting sigma anchor parameters in
  match (kind, hom.lifted) with
  | Bicategory, Some { total; _ } -> (
      match Total.indexed inner.env sigma total variables with
      | Some family -> (hom, family)
      | None ->
          Fields.wrong (fst anchor) (snd anchor) (Pp.strbrk "an equation between the 2-cells of a displayed bicategory")
      )
  | _ -> (hom, without_objects sigma hom.family (if kind = Bicategory then 2 else 0))

let family setting sigma t parameters = snd (anchor_family setting sigma t.kind (anchor t.fields) parameters)

let at_objects sigma pairs family objects =
  match pairs with
  | Some display -> Total.projected [ display ] (Reductionops.beta_applist sigma (family, objects))
  | None -> applist (family, objects)

let between sigma t = at_objects sigma t.pairs

(** An evar for each of the first arguments of this type. *)
let with_evars (setting : Shape.setting) sigma count typ =
  let next (sigma, typ) _ =
    let _, domain, rest = destProd sigma (Shape.reduce setting sigma typ) in
    let sigma, evar = Compat.new_evar setting.env sigma domain in
    ((sigma, Vars.subst1 evar rest), evar)
  in
  let (sigma, _), evars = CList.fold_left_map next (sigma, typ) (List.init count Fun.id) in
  (sigma, evars)

(** The parameters, if all their evars have been filled. *)
let closed snapshots = function
  | Some (sigma, parameters)
    when List.for_all (fun term -> Evar.Set.is_empty (Snapshots.new_evars snapshots sigma term)) parameters ->
      Snapshots.absorb snapshots sigma;
      Some (List.map (Evarutil.nf_evar sigma) parameters)
  | _ -> None

let parameters_of (setting : Shape.setting) snapshots t subject =
  let env = setting.env in
  let sigma, lemma = Evd.fresh_global env (Snapshots.sigma snapshots) (snd (anchor t.fields)) in
  let rec last_domain count typ =
    let _, domain, rest = destProd sigma (if isProd sigma typ then typ else Reductionops.whd_all env sigma typ) in
    if count = 1 then domain else last_domain (count - 1) rest
  in
  let typ = Retyping.get_type_of env sigma lemma
  and theirs = Reductionops.whd_beta env sigma (Retyping.get_type_of env sigma subject) in
  let unified () =
    let sigma, evars = with_evars setting sigma t.parameters typ in
    let last, others = CList.sep_last evars in
    let sigma = Snapshots.unify snapshots env sigma theirs (Retyping.get_type_of env sigma last) in
    (Snapshots.find_instances snapshots env sigma, others @ [ subject ])
  in
  if Symbol.of_term sigma theirs <> Symbol.of_term sigma (last_domain t.parameters typ) then None
  else closed snapshots (Fuel.attempt 5000 unified)

let instance (setting : Shape.setting) snapshots t (hom : Shape.hom) =
  let resolved () =
    let sigma, lemma = Evd.fresh_global setting.env (Snapshots.sigma snapshots) (snd (anchor t.fields)) in
    let sigma, parameters = with_evars setting sigma t.parameters (Retyping.get_type_of setting.env sigma lemma) in
    let sigma = Snapshots.unify snapshots setting.env sigma hom.family (family setting sigma t parameters) in
    (Snapshots.find_instances snapshots setting.env sigma, parameters)
  in
  if Option.is_empty (t.fields "class") then None else closed snapshots (Fuel.attempt 5000 resolved)

let acting_among declared setting snapshots parameters =
  let is_subject t =
    List.find_map (fun term -> Option.map (fun found -> (t, found)) (parameters_of setting snapshots t term)) parameters
  in
  List.find_map is_subject (List.filter (fun t -> t.kind = Monoidal) declared)

let fitted : (Obj.t list * t option) list ref = ref []

(** Opens the definitions that stand for a class's operations and laws, so that no goal or plain proof has them. *)
let unwrapped (fields : Fields.t) env sigma term =
  let constant field = match fields field with Some (GlobRef.ConstRef constant) -> Some constant | _ -> None in
  match (fields "class", constant "tensor") with
  | Some _, Some tensor ->
      let is_beside other = ModPath.equal (Constant.modpath other) (Constant.modpath tensor) in
      Compat.normalise_only
        (List.filter is_beside (List.filter_map constant (names_of Monoidal fields).required))
        [] env sigma term
  | _ -> term

let pairs_of (hom : Shape.hom) = Option.map (fun (lifted : Lifting.hom) -> lifted.total.display) hom.lifted

let check_total (setting : Shape.setting) sigma (field, law) parameters =
  match pairs_of (Util.pi3 (anchor_hom setting sigma (field, law) parameters)) with
  | Some { sides = 1; pairs; _ } ->
      (* The laws are stated for any pair, and proved for its two components. *)
      if Option.is_empty (Compat.fields setting.env pairs mkProp) then
        Fields.wrong "pairs" (IndRef pairs) (Pp.strbrk "a record with primitive projections")
  | _ -> Fields.wrong field law (Pp.strbrk "an equation in a declared displayed category with one base")

(** Fills the record. [earlier] are the declarations among which an actegory finds its monoidal category. *)
let rec fit earlier (setting : Shape.setting) snapshots kind (fields : Fields.t) parameters =
  let sigma = Snapshots.sigma snapshots and field, law = anchor fields in
  let hom, homs = anchor_family setting sigma kind (field, law) parameters in
  let pairs = pairs_of hom in
  let constants name =
    match fields name with
    | Some constant -> [ constant ]
    | None -> if List.mem name (names_of kind fields).optional then hom.structure.law "congruence" else []
  in
  let derive =
    Option.map (fun _ setting -> Path_cells.equal setting snapshots fields parameters) (fields "path_cell")
  in
  let fitting = Strict_fit.start setting snapshots ~subject:(CList.last parameters) ?derive constants in
  let define = Strict_fit.define fitting in
  let category (setting : Shape.setting) family =
    let hom =
      if Option.is_empty pairs then { hom with family } else Option.get (Shape.of_family setting sigma family)
    in
    Coherence.category setting.env sigma (Laws.category setting snapshots hom)
  in
  let typ =
    match kind with
    | Monoidal ->
        Coherence.apply
          (if has_bimap fields then "bimap_monoidal" else "monoidal")
          [ define (category setting hom.family) ]
    | Bicategory ->
        let inner, ends, _ = assume setting sigma ~most:2 "a" (Retyping.get_type_of setting.env sigma homs) in
        let objects = Retyping.get_type_of inner.env sigma (List.hd ends) in
        let body =
          Compat.abstract sigma (List.rev_map (destVar sigma) ends) (category inner (at_objects sigma pairs homs ends))
        in
        Coherence.apply "bicategory"
          [ objects; define (Compat.lambda (Anonymous, objects, Compat.lambda (Anonymous, objects, body))) ]
    | Actegory -> (
        match acting_among earlier setting snapshots parameters with
        | None -> Fields.wrong field law (Pp.strbrk "a law that takes a declared monoidal category")
        | Some (monoidal, theirs) ->
            let parts =
              List.fold_left
                (fun parts part -> Vars.substl parts part :: parts)
                []
                (definitions setting snapshots monoidal theirs)
            in
            let acting = define (CList.last parts) in
            let structure = define (List.hd parts) in
            Coherence.apply "actegory" [ acting; structure; define (category setting hom.family) ])
  in
  let record = Strict_fit.record fitting typ in
  if has_bimap fields then
    ignore (define (Coherence.apply "of_bimaps" [ CArray.last (snd (Compat.decompose_app sigma typ)); record ]));
  let close (ids, parts) (id, value) =
    (id :: ids, Compat.abstract sigma ids (unwrapped fields setting.env (Snapshots.sigma snapshots) value) :: parts)
  in
  let parts = List.rev (snd (List.fold_left close ([], []) (Strict_fit.definitions fitting))) in
  (pairs, Strict_fit.operations fitting, if kind = Actegory then CList.skipn 2 parts else parts)

and definitions setting snapshots t parameters =
  let earlier = if t.kind = Actegory then 2 else 0 in
  match t.generic with
  | Some parts -> List.mapi (fun i part -> Vars.substnl (List.rev parameters) (earlier + i) part) parts
  | None -> Util.pi3 (fit (current ()) setting snapshots t.kind t.fields parameters)

and read ?(is_total = false) earlier kind (fields : Fields.t) =
  let field, law = anchor fields in
  let env, sigma, typ = Fields.typed law in
  let setting = (if is_total then Shape.total else Fun.id) (Shape.setting env (Structure.current ())) in
  let _, binders, _ = assume setting sigma "p" typ in
  let count = List.length binders - (anchor_operands kind * if is_total then 2 else 1) in
  if count < 1 then Fields.wrong field law (Pp.strbrk "a law that takes the structure, and then its objects and cells");
  let setting, parameters, _ = assume setting sigma ~most:count "p" typ in
  let subject = Operation.reference_at_head sigma (Retyping.get_type_of setting.env sigma (CList.last parameters)) in
  Option.iter
    (fun given ->
      if not (Option.equal GlobRef.CanOrd.equal (Some given) subject) then
        Fields.wrong "class" given (Pp.strbrk "the type of the structure that the pentagon takes"))
    (fields "class");
  if is_total then check_total setting sigma (field, law) parameters;
  let pairs, operations, parts = fit earlier setting (Snapshots.start setting.env sigma) kind fields parameters in
  let depth i = i + if kind = Actegory then 2 else 0 in
  let abstract i part =
    of_constr (Constr_vars.substn_vars (depth i + 1) (List.rev_map (destVar sigma) parameters) (Unsafe.to_constr part))
  in
  let is_polymorphic name = Option.cata Global.is_polymorphic false (fields name) in
  let generic =
    if List.exists is_polymorphic (names_of kind fields).required then None else Some (List.mapi abstract parts)
  in
  { kind; pairs; fields; parameters = count; operations; generic }

and current () =
  let each earlier kind = List.filter_map (remembered earlier kind) (Fields.declared (name_of kind) (names kind)) in
  let by_bimap = List.filter_map (remembered [] Monoidal) (Fields.declared "Bimap Monoidal" bimap_names) in
  let monoidal = by_bimap @ each [] Monoidal in
  let strict = List.filter_map (remembered [] Bicategory) (Fields.declared "Strict Bicategory" strict_names) in
  monoidal @ each monoidal Actegory @ each [] Bicategory @ strict

and remembered ?is_total earlier kind fields =
  (* After Coq steps back, a name may come to mean another constant. Its type is then another value in memory. *)
  let identity name =
    match fields name with
    | Some (GlobRef.ConstRef constant) -> Obj.repr (Compat.constant_type (Global.env ()) constant)
    | Some (VarRef id) -> Obj.repr (Global.lookup_named id)
    | other -> Obj.repr other
  in
  let key = List.map identity (names_of kind fields).required in
  match List.find_opt (fun (other, _) -> CList.for_all2eq ( == ) key other) !fitted with
  | Some (_, found) -> found
  | None ->
      (* A name that was resolved late may turn out to belong to some other library. *)
      let found = try Some (read ?is_total earlier kind fields) with CErrors.UserError _ -> None in
      fitted := (key, found) :: !fitted;
      found

let current = Declared.of_structures current
let total_name kind = "Displayed " ^ name_of kind

let declared_total =
  Declared.of_structures @@ fun () ->
  let each kind = List.map (fun fields -> (kind, fields)) (Fields.declared (total_name kind) (names kind)) in
  each Monoidal @ each Bicategory

let current_total =
  Declared.of_structures @@ fun () ->
  List.filter_map (fun (kind, fields) -> remembered ~is_total:true [] kind fields) (declared_total ())

let for_setting (setting : Shape.setting) = if Option.has_some setting.lifting then current_total () else current ()

let total_operations () =
  let cells =
    List.concat_map (fun cell -> [ cell; cell ^ "_inverse" ]) [ "associator"; "left_unitor"; "right_unitor" ]
  in
  List.concat_map
    (fun (_, fields) -> List.filter_map fields ("left_whisker" :: "right_whisker" :: cells))
    (declared_total ())

let is_any_loaded =
  Declared.of_structures @@ fun () ->
  let kinds = List.map (fun kind -> (name_of kind, names kind)) [ Monoidal; Bicategory ] in
  (not (CList.is_empty (declared_total ())))
  || List.exists
       (fun (name, names) -> not (CList.is_empty (Fields.declared name names)))
       (("Strict Bicategory", strict_names) :: ("Bimap Monoidal", bimap_names) :: kinds)

let acting setting = acting_among (current ()) setting

let declare_as ?is_total name names locality kind written =
  let given = Fields.read names written in
  Option.iter (fun fields -> ignore (read ?is_total (current ()) kind fields)) (Fields.resolve names given);
  Declared.record locality (Structure (name, given))

let declare locality kind written =
  if kind = Monoidal && List.mem_assoc (Id.of_string "bimap") written then
    declare_as "Bimap Monoidal" bimap_names locality kind written
  else declare_as (name_of kind) (names kind) locality kind written

let declare_total locality kind = declare_as ~is_total:true (total_name kind) (names kind) locality kind
let declare_strict locality = declare_as "Strict Bicategory" strict_names locality Bicategory

let declare_symmetry locality written =
  Declared.record locality (Structure ("Symmetry", Fields.read symmetry_names written))
