open Names
open EConstr

type rule = {
  id : int;
  name : string;
  sigma : Evd.evar_map;
  proof : constr;
  equation : Shape.equation;
  statement : EConstr.types Lazy.t;
  open_parts : ((Evar.t * Shape.equation) list * Evar.Set.t) Lazy.t;
}

type t = {
  store : Store.t;
  rules : rule Numbered.t;
  named : Using.t list option;
  on_lemma : GlobRef.t -> unit;
  opened : ([ `Hypothesis of Id.t * bool | `Lemma of string | `Named ], rule list) Hashtbl.t;
  mutable witnesses : GlobRef.t list;
}

let make ?named ?(on_lemma = ignore) (store : Store.t) =
  let heads = List.rev (List.filter_map (fun (term : Using.t) -> term.head) (Option.default [] named)) in
  let witnesses = heads @ List.filter (Hypotheses.allows store.setting.env) (Declared.witnesses ()) in
  { store; rules = Numbered.make "rule"; named; on_lemma; opened = Hashtbl.create 16; witnesses }

let store t = t.store
let get t = Numbered.get t.rules
let premises rule = fst (Lazy.force rule.open_parts)
let is_ground rule = Evar.Set.is_empty (snd (Lazy.force rule.open_parts))
let named t = Option.default [] t.named
let witnesses t = t.witnesses
let add_witness t reference = t.witnesses <- reference :: t.witnesses

let add t ~name sigma (proof, equation) =
  let proof = Evarutil.nf_evar sigma proof in
  let open_parts = lazy (Completion.open_parts t.store sigma proof) in
  let statement = lazy (Retyping.get_type_of t.store.setting.env sigma proof) in
  Numbered.number t.rules (fun id -> { id; name; sigma; proof; equation; statement; open_parts })

let open_ t ~name ~deeply sigma term =
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ t.store.setting sigma ~deeply term in
  let of_uniqueness (sigma, proof) =
    CList.map_left (add t ~name sigma) (Telescope.open_ t.store.setting sigma ~deeply:false proof).conclusions
  in
  let stated = CList.map_left (add t ~name sigma) conclusions in
  stated @ List.concat_map of_uniqueness (List.concat_map (Uniqueness.of_conclusion t.store sigma) conclusions)

let specialised t rule sigma equation = add t ~name:rule.name sigma (rule.proof, equation)

let once t source open_ =
  match Hashtbl.find_opt t.opened source with
  | Some rules -> rules
  | None ->
      let rules = open_ (Store.sigma t.store) in
      if Option.has_some t.named then Hashtbl.replace t.opened source rules;
      rules

let of_hypothesis t ~deeply id =
  once t (`Hypothesis (id, deeply)) (fun sigma -> open_ t ~name:(Id.to_string id) ~deeply sigma (mkVar id))

let of_lemma t reference =
  let env = t.store.setting.env in
  let name = Hypotheses.lemma_name env reference in
  once t (`Lemma name) @@ fun sigma ->
  let sigma, lemma = Evd.fresh_global env sigma reference in
  open_ t ~name ~deeply:true sigma lemma

let of_library t reference =
  t.on_lemma reference;
  of_lemma t reference

let of_named t =
  let of_term (term : Using.t) =
    let sigma, proof = term.interpret t.store.setting.env (Store.sigma t.store) in
    open_ t ~name:term.name ~deeply:true sigma proof
  in
  once t `Named (fun _ -> List.concat_map of_term (named t))
