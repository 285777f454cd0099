open EConstr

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
  Option.map (Template.close scope) (List.find_map prove (Proper_lemmas.about env (Template.sigma scope) head))
