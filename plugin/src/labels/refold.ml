open Names
open EConstr

type found = { accessor : GlobRef.t; label : Labels.t; parameters : constr list; further : constr list }

(** A primitive projection, its record, and what its value is applied to. *)
let projection sigma term =
  let head, args = Compat.decompose_app sigma term in
  match (Compat.projection sigma head, kind sigma head) with
  | Some (p, record), _ -> Some (Compat.projection_constant p, record, Array.to_list args)
  | None, Const (constant, _) -> (
      Option.bind (Structures.PrimitiveProjections.find_opt constant) @@ fun p ->
      match List.filteri (fun i _ -> i >= Projection.Repr.npars p) (Array.to_list args) with
      | record :: further -> Some (constant, record, further)
      | [] -> None)
  | None, _ -> None

type pattern = {
  reference : GlobRef.t;
  declared : Labels.t;
  arity : int;
  fields : (Constant.t * constr list) list;
  root : int;
  root_type : types;
}
(** What an accessor unfolds to, under its [arity] arguments: the projections from the outermost in, each with what it is
    applied to, down to an argument of this type. *)

let pattern_of env sigma (reference, declared) =
  let arity = Labels.arity env reference declared in
  let sigma, constant = Evd.fresh_global env sigma reference in
  let rec under env term typ count =
    if count = 0 then Some (env, term)
    else
      match kind sigma (Reductionops.whd_all env sigma typ) with
      | Prod (name, domain, rest) ->
          under (push_rel (LocalAssum (name, domain)) env) (mkApp (Vars.lift 1 term, [| mkRel 1 |])) rest (count - 1)
      | _ -> None
  in
  let rec read env fields term =
    let term = Reductionops.whd_all env sigma term in
    let head, args = Compat.decompose_app sigma term in
    match (projection sigma term, kind sigma head) with
    | Some (field, record, further), _ -> read env ((field, further) :: fields) record
    | None, Rel root when CArray.is_empty args && not (CList.is_empty fields) ->
        Some
          {
            reference;
            declared;
            arity;
            fields = List.rev fields;
            root;
            root_type = Retyping.get_type_of env sigma head;
          }
    (* An arrow that is paired with a proof about it stands for the pair. *)
    | None, Construct _ when CList.is_empty fields && Array.length args > 2 -> read env [] args.(Array.length args - 2)
    | _ -> None
  in
  if Option.has_some (projection sigma (mkApp (constant, Array.make arity mkProp))) then None
  else
    Option.bind
      (under env constant (Retyping.get_type_of env sigma constant) arity)
      (fun (env, term) -> read env [] term)

let matched env sigma term pattern =
  let bound = Array.make (pattern.arity + 1) None in
  let bind theirs ours =
    match kind sigma theirs with Rel i when i <= pattern.arity -> bound.(i) <- Some ours | _ -> ()
  in
  let is_root record =
    let typ = Reductionops.whd_beta env sigma (Retyping.get_type_of env sigma record) in
    let ours, our_args = Compat.decompose_app sigma typ
    and theirs, their_args = Compat.decompose_app sigma pattern.root_type in
    let same_head =
      match (kind sigma ours, kind sigma theirs) with
      | Const (a, _), Const (b, _) -> Constant.CanOrd.equal a b
      | _ -> false
    in
    same_head
    && Array.length our_args = Array.length their_args
    &&
    (Array.iter2 bind their_args our_args;
     bound.(pattern.root) <- Some record;
     true)
  in
  (* Gives what the outermost field is applied to beyond the pattern. A coercion hides a projection on the way in. *)
  let rec descend term = function
    | [] -> if is_root term then Some [] else None
    | (field, theirs) :: inner -> (
        let exposed =
          match projection sigma term with
          | None -> projection sigma (Reductionops.whd_all env sigma term)
          | some -> some
        in
        match exposed with
        | Some (own, record, ours) when Constant.CanOrd.equal own field && List.length ours >= List.length theirs ->
            let ours, further = CList.chop (List.length theirs) ours in
            List.iter2 bind theirs ours;
            Option.map (fun _ -> further) (descend record inner)
        | _ -> None)
  in
  Option.bind (descend term pattern.fields) @@ fun further ->
  let count = List.length pattern.declared.parameters in
  let named =
    List.concat
      (List.mapi (fun i name -> if name = Anonymous then [] else [ bound.(count - i) ]) pattern.declared.parameters)
  in
  if List.exists Option.is_empty named then None
  else Some { accessor = pattern.reference; label = pattern.declared; parameters = List.map Option.get named; further }

let finder env sigma labels =
  let longest_first a b = List.length b.fields - List.length a.fields in
  let is_closed (reference, _) =
    CList.is_empty (Labels.section_variables env reference) && Globnames.isConstRef reference
  in
  let patterns =
    lazy
      (List.stable_sort longest_first
         (List.filter_map (pattern_of env sigma) (List.filter is_closed (GlobRef.Map.bindings labels))))
  in
  fun term ->
    Option.bind (projection sigma term) (fun _ -> List.find_map (matched env sigma term) (Lazy.force patterns))
