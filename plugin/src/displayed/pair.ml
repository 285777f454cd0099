open EConstr

let marker = Names.Name (Names.Id.of_string "_base")
let family base fibre = Compat.lambda (marker, base, fibre)

let split sigma term =
  match kind sigma term with
  | App (head, ([| _; family; _; _ |] as args)) when isConstruct sigma head -> (
      match kind sigma family with
      | Lambda (name, _, _) when Names.Name.equal name.binder_name marker -> Some (head, args)
      | _ -> None)
  | _ -> None

let parts sigma term = Option.map (fun (_, args) -> (args.(2), args.(3))) (split sigma term)
let upstairs sigma term = Option.cata snd term (parts sigma term)

let with_upstairs sigma term above =
  Option.cata (fun (head, args) -> mkApp (head, [| args.(0); args.(1); args.(2); above |])) above (split sigma term)

let map f term typ =
  match (split Evd.empty term, Constr.kind (Unsafe.to_constr typ)) with
  | Some (head, args), App (_, [| base; family |]) ->
      let base, family = (of_constr base, of_constr family) in
      let below = f args.(2) base in
      mkApp (head, [| base; family; below; f args.(3) (Reductionops.beta_applist Evd.empty (family, [ below ])) |])
  | _ -> f term typ
