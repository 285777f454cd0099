open EConstr

type t = {
  store : Store.t;
  rules : Rules.t;
  reader : Strict_reader.t;
  packed : Packed.t;
  properties : (Evd.evar_map * constr * constr) list Lazy.t;  (** Each with its proof and its subject. *)
  mutable opened : constr list;
  mutable has_components : bool;
}

(** What the hypotheses say of a family of arrows, other than equations. *)
let properties ({ setting; _ } as store : Store.t) =
  let of_part (sigma, proof, typ) =
    match List.rev (Array.to_list (snd (Compat.decompose_app sigma typ))) with
    | subject :: _
      when (not (isVar sigma proof))
           && Option.has_some (Shape.hom_of setting sigma subject)
           && Option.is_empty (Shape.equation setting sigma typ)
           && Option.is_empty (Shape.hom setting sigma typ) ->
        Some (sigma, proof, subject)
    | _ -> None
  in
  let of_hypothesis declaration =
    let sigma = Store.sigma store and variable = mkVar (Context.Named.Declaration.get_id declaration) in
    if not (isProd sigma (Shape.reduce setting sigma (Context.Named.Declaration.get_type declaration))) then []
    else List.filter_map of_part (Telescope.parts setting sigma variable)
  in
  List.concat_map of_hypothesis (Hypotheses.usable setting.env)

let make rules reader =
  let store = Rules.store rules and packed = Packed.make ~pointwise:true rules in
  { store; rules; reader; packed; properties = lazy (properties store); opened = []; has_components = false }

(** A record that is larger than this is some construction written out, whose equations are slow to read. *)
let largest_record = 400

let own t id =
  let of_record record =
    let sigma = Store.sigma t.store in
    if Reduce.size ~most:(largest_record + 1) record > largest_record || List.exists (eq_constr sigma record) t.opened
    then []
    else (
      t.opened <- record :: t.opened;
      Rules.open_ t.rules ~name:"a law of its record" ~deeply:true sigma record)
  in
  List.concat_map of_record (Strict_reader.records t.reader id)

let enclosing t id = Packed.laws t.packed (Strict_reader.term t.reader id)

let of_properties t id =
  let { Store.setting; snapshots; _ } = t.store and box = Strict_reader.term t.reader id in
  let of_property (sigma, proof, subject) =
    let unified () = Snapshots.unify snapshots setting.env (Snapshots.catch_up snapshots sigma) box subject in
    match
      if Symbol.key sigma subject = Symbol.key sigma box then Fuel.attempt Limits.unification_fuel unified else None
    with
    | Some sigma -> Rules.open_ t.rules ~name:"a property" ~deeply:true sigma (Evarutil.nf_evar sigma proof)
    | None -> []
  in
  List.concat_map of_property (Lazy.force t.properties)

let components t =
  let hypotheses = if t.has_components then [] else Hypotheses.usable t.store.setting.env in
  let stated declaration = Rules.of_hypothesis t.rules ~deeply:false (Context.Named.Declaration.get_id declaration) in
  let rules = (if t.has_components then [] else Rules.of_named t.rules) @ List.concat_map stated hypotheses in
  t.has_components <- true;
  List.concat_map (Packed.components t.rules) rules
