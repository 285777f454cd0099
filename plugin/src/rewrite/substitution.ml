open Names
open EConstr

type equality = { old : Store.term; result : Store.term; proof : constr }
type t = { statement : types; carry : constr -> constr; base : (Id.t * constr) option }

let fail message = CErrors.user_err (Pp.hov 0 message)
let laws (arrow : Store.term) = arrow.source.category.laws

let fresh env name =
  Namegen.next_ident_away (Id.of_string name) (Environ.ids_of_named_context_val (Environ.named_context_val env))

(** The term of type [forall x y, x = y -> conclusion x y] that the tactic builds, at the sides of this equation. *)
let by_elimination (store : Store.t) env ~tactic ~typ equation conclusion =
  let sigma = Store.sigma store in
  let x = fresh env "_diagram_x" and y = fresh env "_diagram_y" in
  let general = Site.with_side sigma (Site.with_side sigma equation `Left (mkVar x)) `Right (mkVar y) in
  let over id body = Compat.product (Anonymous, typ, Compat.abstract sigma [ id ] body) in
  let statement = over x (over y (Compat.product (Anonymous, general, conclusion (mkVar x) (mkVar y)))) in
  let sigma, _ = Typing.type_of env sigma statement in
  let text = "intros _diagram_x _diagram_y _diagram_e; " ^ tactic in
  let sigma, term, _ =
    Compat.run_tactic env sigma statement (Ltac_plugin.Tacinterp.interp (Compat.parse_tactic text))
  in
  Snapshots.absorb store.snapshots sigma;
  let args = snd (Compat.decompose_app sigma equation) in
  fun proof -> mkApp (Evarutil.nf_evar sigma term, Array.append (Array.sub args (Array.length args - 2) 2) [| proof |])

(** By Leibniz's law or, for a setoid, by the user's own instances of [Proper]. *)
let in_context (store : Store.t) env ~towards ~is_leibniz ~typ equation around proof =
  let tactic =
    if is_leibniz then "case _diagram_e; exact (fun h => h)"
    else
      Printf.sprintf "intro _diagram_h; setoid_rewrite %s _diagram_e; exact _diagram_h"
        (if towards = `Old then "" else "<-")
  in
  let conclusion x y =
    let from, into = if towards = `Old then (y, x) else (x, y) in
    Compat.product (Anonymous, around from, around into)
  in
  match by_elimination store env ~tactic ~typ equation conclusion with
  | law -> fun given -> mkApp (law proof, [| given |])
  | exception error when CErrors.noncritical error ->
      let reason =
        if is_leibniz then "the rest of the statement depends on the arrow that is rewritten"
        else "the statement is not known to respect the equality of arrows"
      in
      fail Pp.(strbrk ("The equation matches, but " ^ reason ^ ". " ^ Describe.error error))

let by_transitivity (store : Store.t) (site : Site.t) side ~towards { old; result; proof } given =
  let { Shape.left; right; _ } = Option.get (Shape.equation site.setting (Store.sigma store) site.body) in
  let law which args = Laws.law (laws old) which (old.source.value :: old.target.value :: args) in
  let from, into = if towards = `Old then (result.term, old.term) else (old.term, result.term) in
  let proof_from start = if start == old.term then proof else law Symmetry [ old.term; result.term; proof ] in
  match (side : Protocol_rewrite.side) with
  | `Left -> law Transitivity [ into; from; right; proof_from into; given ]
  | `Right -> law Transitivity [ left; from; into; given; proof_from from ]

let parts fibres (arrow : Store.term) =
  Total.arrow_parts (Fibrewise.total fibres) arrow.source.value arrow.target.value arrow.term

let base_equation fibres (arrow : Store.term) left right =
  let total = Fibrewise.total fibres in
  let base, _ = Total.sigma_of total arrow.source.value arrow.target.value in
  mkApp (mkRef (total.display.base.equality, EInstance.empty), [| base; left; right |])

let eta_reduced sigma family =
  match kind sigma family with
  | Lambda (_, _, body) when isApp sigma body ->
      let head, args = destApp sigma body in
      let rest = mkApp (head, Array.sub args 0 (Array.length args - 1)) in
      if isRelN sigma 1 (CArray.last args) && Vars.noccurn sigma 1 rest then Vars.lift (-1) rest else family
  | _ -> family

let transported (store : Store.t) (arrow : Store.term) ~onto prove =
  let fibres = Option.get (Laws.fibres (laws arrow)) in
  let total = Fibrewise.total fibres and from, above = parts fibres arrow and into, _ = parts fibres onto in
  let path = prove (base_equation fibres arrow from into) in
  let family = eta_reduced (Store.sigma store) (snd (Total.sigma_of total arrow.source.value arrow.target.value)) in
  let scope = Template.scope store.setting store.snapshots in
  match Template.application scope total.display.transport [ family; from; into; path; above ] with
  | Some term -> term
  | None -> fail (Pp.strbrk "The declared transport does not apply to this displayed arrow.")

(** The two arrows in the fibre of the old one, and the equation of the base that this takes, as an evar and its proof. *)
let in_fibre (store : Store.t) fibres ({ old; result; proof } as equality) =
  let context = { Derivation.store; spelling = Spelling.make None } and env = store.setting.env in
  let lowered { old; result; proof } = { old; result; proof = Derivation.lower context (old, result) proof } in
  if snd (Store.statement old result) then (lowered equality, None)
  else
    let below pair = fst (parts fibres { old with term = pair }) in
    let base =
      by_elimination store env ~tactic:"case _diagram_e; constructor" ~typ:(Store.hom old) (Store.equation old result)
        (fun x y -> base_equation fibres old (below y) (below x))
        proof
    and unknown = ref mkProp in
    let term =
      transported store result ~onto:old @@ fun statement ->
      let sigma, evar = Evarutil.new_evar ~typeclass_candidate:false env (Store.sigma store) statement in
      ignore (Snapshots.save store.snapshots sigma);
      unknown := evar;
      evar
    in
    let moved = Reader.read store (old.source, old.target) term in
    let step = Derivation.symmetry context (Derivation.spread context moved) in
    let whole = Derivation.transitivity context (Derivation.proved old result proof) step in
    (lowered { old; result = moved; proof = whole.proof }, Some (!unknown, base))

let make (store : Store.t) (site : Site.t) side ~towards ({ old; result; proof } as equality) =
  let env = store.setting.env in
  let around =
    match site.form with Arrow { around; _ } -> around | Equation -> Site.with_side (Store.sigma store) site.body side
  in
  let is_in_fibre =
    let written =
      match site.form with
      | Arrow { arrow; _ } -> Shape.hom_of store.setting (Store.sigma store) arrow
      | Equation ->
          Option.bind (Shape.equation store.setting (Store.sigma store) site.body) (fun equation -> equation.within)
    in
    Option.cata Shape.is_fibre false written
  in
  match (Laws.fibres (laws old), site.form) with
  | Some fibres, _ when is_in_fibre -> (
      let { result; proof; _ }, path = in_fibre store fibres equality in
      let equation = Fibrewise.equation fibres ~a:old.source.value ~b:old.target.value old.term result.term in
      let typ = Retyping.get_type_of env (Store.sigma store) (snd (parts fibres old)) in
      let carry = in_context store env ~towards ~is_leibniz:true ~typ equation around proof
      and statement = around (snd (parts fibres result)) in
      match path with
      | None -> { statement; carry; base = None }
      | Some (unknown, path) ->
          (* The proof of the base's equation is long, and any other would do. Under a quantifier it cannot be named. *)
          let sigma = Store.sigma store and id = fresh env "Hbase" and is_named = CList.is_empty site.binders in
          let evar = fst (destEvar sigma unknown) in
          let fill = Derivation.replace sigma evar (if is_named then mkVar id else path) in
          ignore (Snapshots.save store.snapshots (Evd.remove (Evd.remove_future_goal sigma evar) evar));
          let typed = mkCast (path, DEFAULTcast, Compat.evar_type sigma evar) in
          {
            statement = fill statement;
            carry = (fun given -> fill (carry given));
            base = (if is_named then Some (id, typed) else None);
          })
  | None, Equation ->
      { statement = around result.term; carry = by_transitivity store site side ~towards equality; base = None }
  | _ ->
      let is_leibniz = Laws.can_rewrite_arguments (laws old) in
      let carry =
        in_context store env ~towards ~is_leibniz ~typ:(Store.hom old) (Store.equation old result) around proof
      in
      { statement = around result.term; carry; base = None }
