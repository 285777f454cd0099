open EConstr

type t = {
  setting : Shape.setting;
  snapshots : Snapshots.t;
  fields : Fields.t;
  parameters : constr list;
  mutable sigma : Evd.evar_map;
  mutable categories : (constr * Laws.category) list;
}

type equality = { left : constr; right : constr; proof : constr option  (** [None] if the sides are one term. *) }

let same term = { left = term; right = term; proof = None }
let current t term = Evarutil.nf_evar t.sigma term
let unify t a b = t.sigma <- Snapshots.unify t.snapshots t.setting.env t.sigma a b
let fail () = CErrors.user_err (Pp.strbrk "This cell is not made of equalities of 1-cells.")
let hom_of t term = match Shape.hom_of t.setting t.sigma term with Some hom -> hom | None -> fail ()

let laws t (hom : Shape.hom) =
  match List.find_opt (fun (family, _) -> eq_constr t.sigma family hom.family) t.categories with
  | Some (_, laws) -> laws
  | None ->
      let laws = Laws.category t.setting t.snapshots hom in
      t.categories <- (hom.family, laws) :: t.categories;
      laws

(** A law of the category of this cell, at its two ends. *)
let law t which cell values =
  let hom = hom_of t cell in
  Laws.law (laws t hom) which (hom.source :: hom.target :: values)

let reverse t e =
  { left = e.right; right = e.left; proof = Option.map (fun p -> law t Symmetry e.left [ e.left; e.right; p ]) e.proof }

let join t first second =
  let proof =
    match (first.proof, second.proof) with
    | Some p, Some q -> Some (law t Transitivity first.left [ first.left; first.right; second.right; p; q ])
    | None, proof | proof, None -> proof
  in
  { left = first.left; right = second.right; proof }

(** Rewrites the argument at this position of the term. *)
let under t term at e =
  let head, args = Compat.decompose_app t.sigma term in
  let around x = mkApp (head, Array.mapi (fun i arg -> if i = at then x else arg) args) in
  let congruence p =
    let inner = hom_of t e.left and outer = hom_of t term in
    let context = Laws.abstraction (mkApp (inner.family, [| inner.source; inner.target |])) around in
    Laws.congruence (laws t inner) (laws t outer)
      [ inner.source; inner.target; outer.source; outer.target; context; e.left; e.right; p ]
  in
  { left = around e.left; right = around e.right; proof = Option.map congruence e.proof }

(** The constant at these arguments and then at new evars, which are also returned, last first. *)
let saturated t reference given =
  let sigma, head = Evd.fresh_global t.setting.env t.sigma reference in
  let rec go sigma term evars =
    let typ = Retyping.get_type_of t.setting.env sigma term in
    match kind sigma (Shape.reduce t.setting sigma typ) with
    | Prod (_, domain, _) ->
        let sigma, evar = Compat.new_evar t.setting.env sigma domain in
        go sigma (mkApp (term, [| evar |])) (evar :: evars)
    | _ ->
        t.sigma <- sigma;
        (term, typ, evars)
  in
  go sigma (applist (head, given)) []

let instance t field =
  let proof, typ, evars = saturated t (Option.get (t.fields field)) t.parameters in
  match Shape.equation t.setting t.sigma typ with
  | Some { left; right; _ } -> ({ left; right; proof = Some proof }, evars)
  | None -> fail ()

let settled t e = { left = current t e.left; right = current t e.right; proof = Option.map (current t) e.proof }

let rewrite t field term =
  let e, _ = instance t field in
  unify t term e.left;
  settled t { e with left = term }

(** Fills an evar for an equality of 1-cells with the category's own law of that name. *)
let fill t cell name evar premise =
  let path, typ, evars = saturated t (List.hd ((hom_of t cell).structure.law name)) [] in
  let assign evar value =
    unify t (Retyping.get_type_of t.setting.env t.sigma value) (Retyping.get_type_of t.setting.env t.sigma evar);
    unify t value evar
  in
  Option.iter (fun premise -> assign (List.hd evars) premise) premise;
  unify t typ (Retyping.get_type_of t.setting.env t.sigma evar);
  unify t (current t path) evar

let positions t term = List.map fst (Shape.arguments t.setting t.sigma term)
let argument t term at = (snd (Compat.decompose_app t.sigma term)).(at)

(** To the cell of one equality. *)
let rec collapsed t term =
  let is field = Option.equal Names.GlobRef.CanOrd.equal (Operation.reference_at_head t.sigma term) (t.fields field) in
  let by field =
    let inside e at = join t e (under t e.right at (collapsed t (argument t term at))) in
    let e = List.fold_left inside (same term) (positions t term) in
    join t e (rewrite t field e.right)
  in
  match Shape.morphism t.setting t.sigma term with
  | Composite _ -> by "path_composition"
  | Identity _ ->
      let e, evars = instance t "path_identity" in
      unify t term e.right;
      fill t term "reflexivity" (List.hd evars) None;
      reverse t (settled t { e with right = term })
  | _ when is "left_whisker" -> by "path_left_whisker"
  | _ when is "right_whisker" -> by "path_right_whisker"
  | _ -> same term

(** The cell of the opposite equality. *)
let inverse t cell =
  let e, paths = instance t "path_composition" in
  match (Shape.morphism t.setting t.sigma e.left, paths) with
  | Composite { first; second; _ }, back :: there :: _ ->
      unify t cell first;
      fill t cell "symmetry" back (Some (current t there));
      current t second
  | _ -> fail ()

(** [p = p · (q⁻¹ · q) = (p · q⁻¹) · q = q], since each of the two loops is the identity. *)
let parallel t p q =
  let hom = hom_of t p and back = inverse t q in
  let a, b, category = (hom.source, hom.target, laws t hom) in
  let compose ends f g = Laws.compose category (ends @ [ f; g ]) in
  let loop ends f g =
    let e = rewrite t "path_composition" (compose ends f g) in
    join t e (rewrite t "path_identity" e.right)
  in
  let by which values left right = { left; right; proof = Some (Laws.law category which values) } in
  let after = loop [ b; a; b ] back q and before = loop [ a; b; a ] p back in
  let first = compose [ a; b; b ] p and last f = compose [ a; a; b ] f q in
  List.fold_left (join t)
    (reverse t (by Right_identity [ a; b; p ] (first after.right) p))
    [
      reverse t
        (by Prefix
           [ a; b; b; p; after.left; after.right; Option.get after.proof ]
           (first after.left) (first after.right));
      by Associativity [ a; b; a; b; p; back; q ] (first after.left) (last before.left);
      by Suffix
        [ a; a; b; before.left; before.right; q; Option.get before.proof ]
        (last before.left) (last before.right);
      by Left_identity [ a; b; q ] (last before.right) q;
    ]

let equal setting snapshots fields parameters sigma statement =
  let t = { setting; snapshots; fields; parameters; sigma; categories = [] } in
  let { Shape.left; right; _ } = match Shape.equation setting sigma statement with Some e -> e | None -> fail () in
  let is_identity term = match Shape.morphism setting sigma term with Identity _ -> true | _ -> false in
  let to_identity cell =
    let e = collapsed t cell in
    join t e (rewrite t "path_identity" e.right)
  in
  let e =
    if is_identity left && is_identity right then same left
    else if is_identity right then to_identity left
    else if is_identity left then reverse t (to_identity right)
    else
      let ours = collapsed t left and theirs = collapsed t right in
      join t (join t ours (parallel t ours.right theirs.right)) (reverse t theirs)
  in
  let proof = match e.proof with Some proof -> proof | None -> law t Reflexivity left [ left ] in
  (t.sigma, current t proof)
