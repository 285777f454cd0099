type t = { sigma : Evd.evar_map; arrows : (Generic.field * EConstr.types) list; equations : EConstr.types list }

let generic ({ setting; sigma; statement; _ } : Goal.t) laws =
  let introductions = List.filter (Hypotheses.allows setting.env) (Roles.references Introduction) in
  Generic.make ~introductions ~laws setting sigma statement

let read ({ setting; sigma = before; statement; _ } as goal : Goal.t) =
  let is_bare = Option.has_some (Shape.hom setting before statement) in
  if is_bare || Generic.first_field setting before statement <> `Arrow then None
  else
    let ({ sigma; _ } as generic : Generic.t) = generic goal `Split in
    let type_of = Generic.type_of setting.env sigma and arrows = List.map fst (Generic.arrows setting generic) in
    let depends_only_on fields typ =
      List.for_all
        (fun (evar, _) -> List.exists (fun (field : Generic.field) -> Evar.equal field.evar evar) fields)
        (Property.quantified setting ~before sigma typ)
    in
    let is_equation typ =
      Option.cata
        (fun ({ within; _ } : Shape.equation) -> Option.has_some within)
        false (Shape.equation setting sigma typ)
      && depends_only_on arrows typ
    in
    if CList.is_empty arrows || not (List.for_all (fun arrow -> depends_only_on [] (type_of arrow)) arrows) then None
    else
      Some
        {
          sigma;
          arrows = List.map (fun arrow -> (arrow, type_of arrow)) arrows;
          equations = List.filter is_equation (List.map type_of (Generic.fields generic));
        }

let give (goal : Goal.t) values =
  let generic = generic goal `Whole in
  let arrows = Generic.arrows goal.setting generic in
  if not (CList.same_length arrows values) then None
  else
    let define sigma ((field : Generic.field), _) value = Evd.define field.evar value sigma in
    let exists value = Seq.map (Printf.sprintf "exists (%s)") (Step.printed goal.setting.env goal.sigma value) in
    let wordings = match values with [ value ] -> exists value | _ -> Seq.empty in
    Some (Backward.step goal (List.fold_left2 define generic.sigma arrows values) generic.term wordings)

let unfolded_ends ({ setting; _ } : Goal.t) { sigma; arrows; _ } =
  let ends (_, typ) =
    Option.cata (fun (hom : Shape.hom) -> [ hom.source; hom.target ]) [] (Shape.hom setting sigma typ)
  in
  let is_known term = not (Termops.occur_existential sigma term) in
  List.concat_map (Reduce.until (fun _ -> false) setting.env sigma) (List.filter is_known (List.concat_map ends arrows))
