let law = "extensionality"

let declare locality qualids =
  let env = Global.env () and names = List.map Declared.name qualids in
  let check reference =
    let sigma, lemma = Evd.fresh_global env (Evd.from_env env) reference in
    if not (EConstr.isProd sigma (Reductionops.whd_all env sigma (Retyping.get_type_of env sigma lemma))) then
      CErrors.user_err Pp.(Printer.pr_global reference ++ strbrk " has no premise, so it cannot open a goal.")
  in
  List.iter check (List.filter_map Declared.resolve names);
  List.iter (fun name -> Declared.record locality (Law (law, name))) (List.rev names)

let lemmas () = Declared.laws law
