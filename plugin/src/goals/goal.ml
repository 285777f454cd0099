open Names
open EConstr
open Proofview.Notations

type t = { evar : Evar.t; setting : Shape.setting; sigma : Evd.evar_map; statement : types }

let read (within : Shape.setting) sigma evar =
  if not (Evd.is_undefined sigma evar) then None
  else
    let env = Evarutil.nf_env_evar sigma (Evd.evar_filtered_env within.env (Evd.find_undefined sigma evar)) in
    Some
      {
        evar;
        setting = Shape.setting env within.declared;
        sigma;
        statement = Evarutil.nf_evar sigma (Compat.evar_type sigma evar);
      }

let enter f =
  Proofview.Goal.enter @@ fun goal ->
  let sigma = Proofview.Goal.sigma goal in
  let setting = Shape.setting (Evarutil.nf_env_evar sigma (Proofview.Goal.env goal)) (Structure.current ()) in
  f { evar = Proofview.Goal.goal goal; setting; sigma; statement = Evarutil.nf_evar sigma (Proofview.Goal.concl goal) }

let focused = Proofview.Unsafe.tclGETGOALS >>= fun goals -> Proofview.tclUNIT (List.map Proofview.drop_state goals)

type form = Product | Equation of Shape.equation | Record of constructor | Other

let form (setting : Shape.setting) sigma written =
  let typ = Shape.reduce setting sigma written in
  match (kind sigma (fst (Compat.decompose_app sigma typ)), Shape.equation setting sigma written) with
  | _, Some equation -> Equation equation
  | Prod _, _ -> if Option.has_some (Truncation.contents setting sigma written) then Other else Product
  | Ind (ind, _), _ ->
      let _, body = Inductive.lookup_mind_specif setting.env ind in
      if Array.length body.mind_consnames = 1 && body.mind_nrealargs = 0 then Record (ind, 1) else Other
  | _ -> Other

let is_commutation setting sigma typ =
  match form setting sigma typ with
  | Equation { within = Some _; _ } -> true
  | Equation _ -> (
      match Shape.equation (Shape.total setting) sigma typ with Some { within = Some _; _ } -> true | _ -> false)
  | _ -> false

let assume (setting : Shape.setting) typ =
  let taken = Environ.ids_of_named_context_val (Environ.named_context_val setting.env) in
  let id = Namegen.next_ident_away (Id.of_string "x") taken in
  ({ setting with env = Compat.assume id typ setting.env }, mkVar id)

let deepest_conjunction = 32

let is_law setting sigma typ =
  let rec law depth (setting : Shape.setting) written =
    let typ = Shape.reduce setting sigma written in
    match form setting sigma written with
    | Equation _ -> true
    | Product ->
        let _, domain, rest = destProd sigma typ in
        let setting, variable = assume setting domain in
        law depth setting (Vars.subst1 variable rest)
    | Record constructor when depth < deepest_conjunction ->
        let head, parameters = Compat.decompose_app sigma typ in
        let applied = mkApp (mkConstructU (constructor, snd (destInd sigma head)), parameters) in
        fields (depth + 1) setting (Retyping.get_type_of setting.env sigma applied)
    | _ -> false
  and fields depth (setting : Shape.setting) typ =
    match kind sigma typ with
    | Prod (_, field, rest) ->
        let rest = Reductionops.nf_beta setting.env sigma rest in
        Vars.noccurn sigma 1 rest && law depth setting field && fields depth setting (Vars.subst1 mkProp rest)
    | _ -> true
  in
  match form setting sigma typ with Other -> false | _ -> law 0 setting typ

let head sigma typ =
  let head = fst (Compat.decompose_app sigma typ) in
  match (kind sigma head, Compat.projection sigma head) with
  | _, Some (p, _) -> Some (GlobRef.ConstRef (Compat.projection_constant p))
  | (Const _ | Ind _ | Var _), _ -> Some (fst (destRef sigma head))
  | _ -> None

let unfoldings (setting : Shape.setting) sigma typ =
  let is_folded typ =
    match head sigma typ with
    | Some (ConstRef constant) -> List.exists (Constant.CanOrd.equal constant) setting.declared.folded
    | _ -> false
  in
  List.filter_map
    (fun typ -> Option.map (fun head -> (head, typ)) (head sigma typ))
    (typ :: (if is_folded typ then [] else Reduce.until is_folded setting.env sigma typ))

(** An evar that has been filled since is not its value. *)
let same x y = Constr.eq_constr_nounivs (Unsafe.to_constr x) (Unsafe.to_constr y)

let equal a b =
  let context goal = named_context goal.setting.env in
  let open Context.Named.Declaration in
  same a.statement b.statement
  && CList.equal (fun x y -> Id.equal (get_id x) (get_id y) && same (get_type x) (get_type y)) (context a) (context b)

let repeats goal earlier =
  let is_known declaration =
    let open Context.Named.Declaration in
    Termops.mem_named_context_val (get_id declaration) (Environ.named_context_val earlier.setting.env)
    || not (is_law goal.setting goal.sigma (get_type declaration))
  in
  same goal.statement earlier.statement && List.for_all is_known (named_context goal.setting.env)
