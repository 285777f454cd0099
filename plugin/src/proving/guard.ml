open EConstr

(** It uses a quantified hypothesis that is no section variable. Other proofs spare us a look at the whole term. *)
let may_recurse env sigma term =
  let in_section = Environ.ids_of_named_context_val (Environ.named_context_val (Global.env ())) in
  let is_suspect declaration =
    let id = Context.Named.Declaration.get_id declaration in
    isProd sigma (Context.Named.Declaration.get_type declaration)
    && (not (Names.Id.Set.mem id in_section))
    && Termops.local_occur_var sigma id term
  in
  List.exists is_suspect (named_context env)

let check_section env sigma term =
  let undeclared = Hypotheses.undeclared () in
  if not (Names.Id.Set.is_empty undeclared) then
    match Names.Id.Set.elements (Names.Id.Set.inter undeclared (Termops.global_vars_set env sigma term)) with
    | [] -> ()
    | id :: _ ->
        CErrors.user_err
          (Pp.strbrk
             (Printf.sprintf
                "The proof uses the section variable %s, so Qed would refuse it. Add it after \"Proof using\"."
                (Names.Id.to_string id)))

let check env ~before ~after term =
  check_section env after term;
  let is_guarded sigma =
    match Compat.check_guard sigma with () -> true | exception e when Compat.is_failure e -> false
  in
  if may_recurse env after term && (not (is_guarded after)) && is_guarded before then
    CErrors.user_err
      (Pp.strbrk
         "The proof that was found makes a recursive call on an argument that is not smaller, so Qed would refuse it. \
          Pose the induction hypothesis that it may use, and clear the fixpoint.")
