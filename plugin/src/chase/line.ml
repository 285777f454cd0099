open EConstr

let without evars term =
  let is_hole term =
    match Constr.kind (Unsafe.to_constr term) with Evar (evar, _) -> List.mem evar evars | _ -> false
  in
  let head, args = Compat.decompose_app Evd.empty term in
  let kept =
    Array.fold_right (fun arg later -> if CList.is_empty later && is_hole arg then [] else arg :: later) args []
  in
  Generic.replace (List.map (fun evar -> (evar, mkVar (Names.Id.of_string_soft "_"))) evars) (applist (head, kept))

let exact ({ setting; sigma = before; _ } : Goal.t) term =
  let is_readable text =
    match Written.interpret setting.env before text with
    | sigma, read ->
        List.for_all
          (fun (_, typ) -> Goal.is_commutation setting sigma typ)
          (Property.quantified setting ~before sigma read)
    | exception error when Compat.is_failure error -> false
  in
  let rec first last texts =
    match texts () with
    | Seq.Nil -> last
    | Seq.Cons (text, others) -> if is_readable text then text else first text others
  in
  first "" (Step.printed setting.env before term)

let results ({ setting; sigma; _ } as goal : Goal.t) terms =
  let print term = `String (Describe.one_line (Printer.pr_leconstr_env ~inctx:true setting.env sigma term)) in
  let type_of term = Retyping.get_type_of setting.env sigma term in
  let arrow term =
    let described ({ source; target; _ } : Shape.hom) =
      Json.obj [ ("text", `String (exact goal term)); ("source", print source); ("target", print target) ]
    in
    Option.map described (Shape.hom setting sigma (type_of term))
  and equation term = if Goal.is_commutation setting sigma (type_of term) then Some (print (type_of term)) else None in
  [ ("arrows", `List (List.filter_map arrow terms)); ("equations", `List (List.filter_map equation terms)) ]
