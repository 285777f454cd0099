open EConstr

let with_subproofs sigma env = Safe_typing.push_private_constants env (Compat.private_constants sigma)

let check env sigma term typ =
  let env = with_subproofs sigma env in
  let has_evars = Termops.occur_existential sigma in
  let is_open =
    has_evars term || has_evars typ || List.exists (Context.Named.Declaration.exists has_evars) (named_context env)
  in
  (* The kernel checks universe constraints, and infers none. *)
  let sigma = if is_open || not (Environ.type_in_type env) then Typing.check env sigma term typ else sigma in
  (if not is_open then
     let final = Evd.minimize_universes sigma in
     let env = Environ.set_universes (Evd.universes final) (Evarutil.nf_env_evar final env) in
     ignore (Typeops.infer env (to_constr final (mkCast (term, DEFAULTcast, typ)))));
  sigma
