open EConstr

type t = {
  name : string;
  text : string Lazy.t;  (** As it can be written after [using]. *)
  head : Names.GlobRef.t option;
  interpret : Environ.env -> Evd.evar_map -> Evd.evar_map * EConstr.t;
}

(** It ends in an equation, or in a property of something, which a side condition may ask for. *)
let is_proof (world : Shape.world) sigma term =
  let rec conclusion typ =
    match kind sigma typ with Prod (_, _, rest) | LetIn (_, _, _, rest) -> conclusion rest | _ -> typ
  in
  let typ = Retyping.get_type_of world.env sigma term in
  (isApp sigma (conclusion typ) && Option.is_empty (Shape.hom world sigma typ))
  || Option.has_some (Compat.projection sigma (conclusion typ))
  || not (CList.is_empty (Telescope.open_ world sigma ~thorough:true term).conclusions)

let make (world : Shape.world) sigma ist written =
  let interpret env sigma =
    let flags = { (Pretyping.default_inference_flags false) with use_typeclasses = NoUseTC } in
    let sigma, term = Ltac_plugin.Tacinterp.type_uconstr ~flags ist written env sigma in
    (sigma, Evarutil.nf_evar sigma term)
  in
  let sigma, term = interpret world.env sigma in
  let print = Printer.pr_leconstr_env world.env sigma in
  if not (is_proof world sigma term) then
    CErrors.user_err
      Pp.(
        str "\"" ++ print term ++ str "\" has type "
        ++ print (Retyping.get_type_of world.env sigma term)
        ++ str ", which does not end in an equation.");
  let text = lazy (Describe.one_line (Printer.pr_closed_glob_env world.env sigma written)) in
  let head =
    match destRef sigma (fst (Compat.decompose_app sigma term)) with r, _ -> Some r | exception Constr.DestKO -> None
  in
  { name = Option.cata (Explore.lemma_name world) "the given term" head; text; head; interpret }

let cited (world : Shape.world) sigma proof references =
  let rec visit found term =
    match kind sigma term with
    | Const (constant, _) -> Names.GlobRef.Set.add (ConstRef constant) found
    | _ -> fold sigma visit found term
  in
  let global reference =
    let name = Explore.lemma_name world reference in
    {
      name;
      text = lazy ("@" ^ name);
      head = Some reference;
      interpret = (fun env sigma -> Evd.fresh_global env sigma reference);
    }
  in
  List.map global
    (Names.GlobRef.Set.elements (Names.GlobRef.Set.inter (visit Names.GlobRef.Set.empty proof) references))

let lemma { name; interpret; _ } = { Backward.name; term = (fun goal -> interpret goal.world.env goal.sigma) }
