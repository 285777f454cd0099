open Names
open EConstr

type binder = { id : Id.t; name : Name.t; domain : types }

type t = { setting : Shape.setting; binders : binder list; body : types; form : form }
and form = Equation | Arrow of { arrow : constr; around : constr -> types }

let bind (setting : Shape.setting) (name : Name.t) domain =
  let taken = Environ.ids_of_named_context_val (Environ.named_context_val setting.env) in
  let id = Namegen.next_name_away name taken in
  ({ setting with env = Compat.assume id domain setting.env }, { id; name; domain })

let closed make sigma binders term =
  List.fold_left (fun term { id; name; domain } -> make (name, domain, Compat.abstract sigma [ id ] term)) term binders

let quantify = closed Compat.product
let abstract = closed Compat.lambda

let independent (setting : Shape.setting) sigma head args =
  let rec from at typ =
    match if at < Array.length args then Some (kind sigma (Shape.reduce setting sigma typ)) else None with
    | Some (Prod (_, _, rest)) ->
        (if Vars.noccurn sigma 1 rest then [ at ] else []) @ from (at + 1) (Vars.subst1 args.(at) rest)
    | _ -> []
  in
  from 0 (Retyping.get_type_of setting.env sigma head)

type subterm = { within : Shape.setting; local : Id.t list; term : constr; around : constr -> types }

let children sigma ({ within; local; term; around } as parent) =
  let child term rebuild = { parent with term; around = (fun other -> around (rebuild other)) } in
  let under name domain body close =
    let within, binder = bind within name domain in
    { (child (Vars.subst1 (mkVar binder.id) body) (close sigma [ binder ])) with within; local = binder.id :: local }
  in
  match (kind sigma term, Compat.projection sigma term) with
  | App (head, args), _ ->
      let argument at =
        child args.(at) (fun other -> mkApp (head, Array.mapi (fun i arg -> if i = at then other else arg) args))
      in
      let applied = if isRef sigma head then [] else [ child head (fun other -> mkApp (other, args)) ] in
      applied @ List.map argument (independent within sigma head args)
  | _, Some (_, record) -> [ child record (fun other -> map sigma (fun _ -> other) term) ]
  | Lambda (name, domain, body), _ -> [ under name.binder_name domain body abstract ]
  | Prod (name, domain, body), _ ->
      (if Vars.noccurn sigma 1 body then [ child domain (fun other -> mkProd (name, other, body)) ] else [])
      @ [ under name.binder_name domain body quantify ]
  | _ -> []

(** How the engine comes to a subterm from the place above it, if it does. *)
type reach = Unreached | Factor | Argument

let rec arrows sigma reach ({ within; local; term; around } as subterm) () =
  let is_bound = List.exists (fun id -> Termops.local_occur_var sigma id term) local in
  let hom = if is_bound then None else Shape.hom_of within sigma term in
  let is_reached (hom : Shape.hom) =
    reach = Factor || (reach = Argument && Option.is_empty hom.lifted && hom.structure.law "congruence" <> [])
  in
  let below =
    if Option.is_empty hom then Unreached
    else if Option.has_some (Shape.factors within sigma term) then Factor
    else Argument
  in
  let inner () = Seq.flat_map (arrows sigma below) (List.to_seq (children sigma subterm)) () in
  match hom with
  | Some hom when not (is_reached hom) -> Seq.Cons (Arrow { arrow = term; around }, inner)
  | _ -> inner ()

let with_side sigma equation (side : Protocol_rewrite.side) term =
  let relation, args = Compat.decompose_app sigma equation in
  let at = Array.length args - if side = `Left then 2 else 1 in
  mkApp (relation, Array.mapi (fun i arg -> if i = at then term else arg) args)

let all ~unfolding setting sigma statement =
  let rec from (setting : Shape.setting) binders written () =
    let written = Reductionops.whd_beta setting.env sigma written in
    let reduced = Shape.reduce setting sigma written in
    let body = if unfolding then reduced else written in
    let site form = { setting; binders; body; form } in
    let inside reach term around =
      Seq.map site (fun () -> arrows sigma reach { within = Shape.total setting; local = []; term; around } ())
    in
    match (kind sigma body, Shape.equation setting sigma reduced) with
    | Prod (name, domain, rest), _ ->
        let within, binder = bind setting name.binder_name domain in
        let premise =
          if Vars.noccurn sigma 1 rest then inside Unreached domain (fun other -> mkProd (name, other, rest))
          else Seq.empty
        in
        Seq.append premise (from within (binder :: binders) (Vars.subst1 (mkVar binder.id) rest)) ()
    | _, Some { left; right; _ } when eq_constr sigma body reduced && Goal.is_commutation setting sigma body ->
        let side which term = inside Factor term (with_side sigma body which) in
        Seq.Cons (site Equation, Seq.append (side `Left left) (side `Right right))
    | _ -> inside Unreached body Fun.id ()
  in
  from setting [] statement

let trivial_equation (setting : Shape.setting) sigma arrow =
  let setting = if Option.has_some (Shape.hom_of setting sigma arrow) then setting else Shape.total setting in
  let store = Store.make setting (Snapshots.start setting.env sigma) in
  let term = Option.get (Reader.as_arrow store arrow) in
  let equation, _ = Store.statement term term in
  (Store.sigma store, equation)

let rec is_folded (setting : Shape.setting) sigma written =
  let written = Reductionops.whd_beta setting.env sigma written in
  match kind sigma written with
  | Prod (name, domain, rest) ->
      let within, binder = bind setting name.binder_name domain in
      is_folded within sigma (Vars.subst1 (mkVar binder.id) rest)
  | _ -> not (eq_constr sigma written (Shape.reduce setting sigma written))
