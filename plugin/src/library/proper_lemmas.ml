open Names
open EConstr

let rec is_about head sigma typ =
  match kind sigma typ with
  | Prod (_, _, rest) -> is_about head sigma rest
  | App (_, args) -> Head.is head sigma (CArray.last args)
  | _ -> false

let instances head =
  let about (instance : Typeclasses.instance) =
    match instance.is_impl with
    | ConstRef constant when is_about head Evd.empty (of_constr (Compat.constant_type (Global.env ()) constant)) ->
        Some instance.is_impl
    | _ -> None
  in
  List.filter_map about (Typeclasses.all_instances ())

let hypotheses env sigma head =
  let about declaration =
    let open Context.Named.Declaration in
    if is_about head sigma (get_type declaration) then Some (GlobRef.VarRef (get_id declaration)) else None
  in
  List.filter_map about (Hypotheses.usable env)

let about env sigma head = hypotheses env sigma head @ instances head
let is_mentioned env sigma head = not (CList.is_empty (about env sigma head))
