open EConstr

type t = {
  name : string;
  text : string Lazy.t;  (** As it can be written after [using]. *)
  head : Names.GlobRef.t option;
  interpret : Environ.env -> Evd.evar_map -> Evd.evar_map * EConstr.t;
}

(** It ends in an equation, or in a property of something, which a side condition may ask for. *)
let is_proof (setting : Shape.setting) sigma term =
  let rec conclusion typ =
    match kind sigma typ with Prod (_, _, rest) | LetIn (_, _, _, rest) -> conclusion rest | _ -> typ
  in
  let typ = Retyping.get_type_of setting.env sigma term in
  (isApp sigma (conclusion typ) && Option.is_empty (Shape.hom setting sigma typ))
  || Option.has_some (Compat.projection sigma (conclusion typ))
  || not (CList.is_empty (Telescope.open_ setting sigma ~deeply:true term).conclusions)

let head_of sigma term =
  match destRef sigma (fst (Compat.decompose_app sigma term)) with r, _ -> Some r | exception Constr.DestKO -> None

let make (setting : Shape.setting) before ist written =
  let interpret env sigma =
    let flags = { (Pretyping.default_inference_flags false) with use_typeclasses = NoUseTC } in
    let sigma, term = Ltac_plugin.Tacinterp.type_uconstr ~flags ist written env sigma in
    (sigma, Evarutil.nf_evar sigma term)
  in
  let sigma, term = interpret setting.env before in
  let print = Printer.pr_leconstr_env setting.env sigma in
  if not (is_proof setting sigma term) then
    CErrors.user_err
      Pp.(
        str "\"" ++ print term ++ str "\" has type "
        ++ print (Retyping.get_type_of setting.env sigma term)
        ++ str ", which does not end in an equation.");
  let text = lazy (Describe.one_line (Printer.pr_closed_glob_env setting.env sigma written)) in
  let head = head_of sigma term in
  (* A term with no evar and no universe of its own is the same in every part of the goal. *)
  let is_fixed = Compat.universes sigma == Compat.universes before && not (Termops.occur_existential sigma term) in
  let interpret = if is_fixed then fun _ sigma -> (sigma, term) else interpret in
  { name = Option.cata (Hypotheses.lemma_name setting.env) "the given term" head; text; head; interpret }

let of_text env sigma text =
  let interpret env sigma = Written.interpret env ~instances:false sigma text in
  match interpret env sigma with
  | sigma, term -> Some { name = text; text = lazy text; head = head_of sigma term; interpret }
  | exception error when CErrors.noncritical error -> None

let cited (setting : Shape.setting) sigma proof references =
  let rec visit found term =
    match kind sigma term with
    | Const (constant, _) -> Names.GlobRef.Set.add (ConstRef constant) found
    | _ -> fold sigma visit found term
  in
  let global reference =
    let name = Hypotheses.lemma_name setting.env reference in
    {
      name;
      text = lazy ("@" ^ name);
      head = Some reference;
      interpret = (fun env sigma -> Evd.fresh_global env sigma reference);
    }
  in
  List.map global
    (Names.GlobRef.Set.elements (Names.GlobRef.Set.inter (visit Names.GlobRef.Set.empty proof) references))
