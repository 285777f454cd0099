open EConstr

let marker = Names.Name (Names.Id.of_string "_base")
let family base fibre = Compat.lambda (marker, base, fibre)
let side = Names.Name (Names.Id.of_string "_side")
let second_side first second = Compat.lambda (side, first, Vars.lift 1 second)

let marked marker sigma term =
  match kind sigma term with
  | App (head, ([| _; family; _; _ |] as args)) when isConstruct sigma head -> (
      match kind sigma family with
      | Lambda (name, _, _) when Names.Name.equal name.binder_name marker -> Some (head, args)
      | _ -> None)
  | _ -> None

let split = marked marker
let components (_, args) = (args.(2), args.(3))
let parts sigma term = Option.map components (split sigma term)
let sides sigma term = Option.map components (marked side sigma term)

let of_type sigma typ =
  match kind sigma typ with
  | App (head, [| base; family |]) when isInd sigma head -> (
      match kind sigma family with
      | Lambda (name, _, _) when Names.Name.equal name.binder_name marker ->
          Some (fst (destInd sigma head), base, family)
      | _ -> None)
  | _ -> None

let make pairs (base, family) below above =
  mkApp (mkConstructU ((pairs, 1), EInstance.empty), [| base; family; below; above |])

let of_arguments env sigma pairs term places =
  let head, args = Compat.decompose_app sigma term in
  let hole = Names.Id.of_string "_below" in
  (* Reduction ignores types. *)
  let env = Compat.assume hole mkProp env in
  let rec domain values at upto typ =
    let _, first, rest = destProd sigma (if isProd sigma typ then typ else Reductionops.whd_all env sigma typ) in
    if at = upto then first else domain values (at + 1) upto (Vars.subst1 (values at) rest)
  in
  let typ = Retyping.get_type_of env sigma head in
  let pair (below, above) =
    let base = domain (Array.get args) 0 below typ
    and fibre = domain (fun at -> if at = below then mkVar hole else args.(at)) 0 above typ in
    make pairs (base, family base (Compat.abstract sigma [ hole ] fibre)) args.(below) args.(above)
  in
  List.map pair places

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
