open EConstr

(** The reference applied to a new evar for each argument, and those evars, last first. *)
let saturated env sigma reference =
  let rec apply sigma term evars =
    match kind sigma (Retyping.get_type_of env sigma term) with
    | Prod (_, domain, _) ->
        let sigma, evar = Compat.new_evar env sigma domain in
        apply sigma (mkApp (term, [| evar |])) (evar :: evars)
    | _ -> (sigma, term, evars)
  in
  let sigma, head = Evd.fresh_global env sigma reference in
  apply sigma head []

let statements ({ store; elements; _ } : Session.t) =
  let env = store.setting.env and unify = Snapshots.unify store.snapshots store.setting.env in
  let specialise lemma witness =
    let sigma, proof, _ = saturated env (Store.sigma store) witness in
    match saturated env sigma lemma with
    | sigma, term, last :: _ ->
        let sigma = unify sigma (Retyping.get_type_of env sigma proof) (Retyping.get_type_of env sigma last) in
        let sigma = unify sigma proof last in
        let name = Hypotheses.lemma_name store.setting.env lemma in
        Path_rules.of_term elements.paths ~name sigma (Evarutil.nf_evar sigma term)
    | _ -> Path_rules.nothing
  in
  let witnesses = Declared.laws "is_direct_sum" in
  Path_rules.union (List.concat_map (fun lemma -> List.map (specialise lemma) witnesses) (Declared.laws "direct_sum"))
