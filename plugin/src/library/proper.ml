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

let lemmas env sigma head = hypotheses env sigma head @ instances head
let is_mentioned env sigma head = not (CList.is_empty (lemmas env sigma head))

type hom = { laws : Laws.category; source : constr; target : constr }

let congruence ~result homs ~at apply =
  let scope = Laws.scope result.laws in
  let env = (Template.setting scope).env and changed = List.nth homs at in
  let arrow hom = Template.variable scope (Laws.hom hom.laws hom.source hom.target) in
  let equal hom f g = Laws.equation hom.laws [ hom.source; hom.target; f; g ] in
  let arrows = CList.map_left arrow homs in
  let other = arrow changed in
  let e = Template.variable scope (equal changed (List.nth arrows at) other) in
  let premise i (hom, f) = if i = at then e else Laws.law hom.laws Reflexivity [ hom.source; hom.target; f ] in
  let prove lemma =
    let statement = equal result (apply arrows) (apply (List.mapi (fun i f -> if i = at then other else f) arrows)) in
    Template.prove scope lemma ~from:(List.mapi premise (List.combine homs arrows)) statement
  in
  Option.bind (Head.reference (Template.sigma scope) (apply arrows)) @@ fun head ->
  Option.map (Template.close scope) (List.find_map prove (lemmas env (Template.sigma scope) head))
