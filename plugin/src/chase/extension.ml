open Names
open EConstr

type obtained = { step : Step.t; premises : constr list; fields : constr list }

let assumption_fuel = 100
let print (setting : Shape.setting) sigma term = List.of_seq (Step.printed setting.env sigma term)

let assume ?(avoid = []) (setting : Shape.setting) preferred typ =
  let is_taken id =
    List.mem id avoid
    || Termops.mem_named_context_val id (Environ.named_context_val setting.env)
    || Nametab.exists_cci (Lib.make_path id)
  in
  let id = Namegen.next_ident_away_from preferred is_taken in
  ({ setting with env = Compat.assume id typ setting.env }, id)

let defining id value typ (step : Step.t) =
  { step with term = Compat.let_in (Name id, value, typ, Compat.abstract step.sigma [ id ] step.term) }

(** Its one wording, in each degree of detail, is empty. *)
let rest (goal : Goal.t) setting sigma =
  Step.change { goal with setting; sigma } goal.statement
    (Seq.map (fun _ -> "") (Step.printed setting.env sigma mkProp))

let worded f texts (step : Step.t) =
  { step with wordings = (fun () -> List.to_seq (List.map2 f (texts ()) (List.of_seq step.wordings)) ()) }

(** [next] takes the setting with the new hypothesis. *)
let asserting ?avoid ?(name = Id.of_string "H") (setting : Shape.setting) sigma statement next =
  let sigma, proof = Evarutil.new_evar ~typeclass_candidate:false setting.env sigma statement in
  let extended, id = assume ?avoid setting name statement in
  let step = defining id proof statement (next extended sigma (mkVar id)) in
  let wording text next =
    Printf.sprintf "assert (%s : %s)%s" (Id.to_string id) text (if next = "" then "" else "; [| " ^ next ^ " ]")
  in
  worded wording
    (fun () -> print setting sigma statement)
    { step with goals = fst (destEvar sigma proof) :: step.goals }

let assert_ (goal : Goal.t) ?name statement =
  asserting ?name goal.setting goal.sigma statement (fun setting sigma _ -> rest goal setting sigma)

(** An arrow keeps the name that its statement binds only if that is one letter, as in books. *)
let preferred (setting : Shape.setting) sigma (field : Generic.field) typ =
  let is_free id = not (Termops.mem_named_context_val id (Environ.named_context_val setting.env)) in
  match field.name with
  | _ when Goal.is_law setting sigma typ -> Id.of_string "H"
  | name when Option.is_empty (Shape.hom setting sigma typ) -> Option.default (Id.of_string "x") name
  | Some id when Unicode.utf8_length (Id.to_string id) = 1 -> id
  | _ -> Option.default (Id.of_string "v") (List.find_opt is_free (List.map Id.of_string [ "v"; "w"; "u" ]))

(** Defines a variable for each field of the record. Also gives the variables, and their pattern for [intros]. *)
let unpack (goal : Goal.t) ~names (outer : Shape.setting) sigma record typ =
  let generic = Generic.make ~laws:`Split outer sigma typ in
  let rec bind (setting, bound) (tree : Generic.tree) value =
    match tree with
    | Field field ->
        let variables = List.map (fun (evar, id, _, _) -> (evar, mkVar id)) bound in
        let typ = Generic.replace variables (Generic.type_of outer.env generic.sigma field) in
        let setting, id =
          match List.nth_opt names (List.length bound) with
          | Some id -> assume setting id typ
          | None -> assume setting (preferred setting sigma field typ) typ
        in
        ((setting, (field.evar, id, value, typ) :: bound), Id.to_string id)
    | Record trees ->
        let typ = Shape.reduce outer sigma (Retyping.get_type_of outer.env sigma value) in
        let state, patterns =
          CList.fold_left2_map bind (setting, bound) trees (Telescope.components outer sigma value typ)
        in
        (state, "[" ^ String.concat " " patterns ^ "]")
  in
  let whole, name = assume ~avoid:names outer (Id.of_string "whole") typ in
  let is_named = match generic.tree with Record _ -> not (isVar sigma record) | Field _ -> false in
  let (setting, bound), pattern = bind ((if is_named then whole else outer), []) generic.tree record in
  let shared value = if is_named then Termops.replace_term sigma record (mkVar name) value else value in
  let define step (_, id, value, typ) = defining id (shared value) typ step in
  let inner = { setting with env = List.fold_right (fun (_, id, _, typ) -> Compat.assume id typ) bound outer.env } in
  let step = List.fold_left define (rest goal inner sigma) bound in
  ( (if is_named then defining name record typ step else step),
    List.rev_map (fun (_, id, _, _) -> mkVar id) bound,
    pattern )

let eliminate (goal : Goal.t) ~names (setting : Shape.setting) sigma proof contents lemma =
  let env = setting.env and snapshots = Snapshots.start setting.env sigma in
  let { Roles.sigma; term; name } = Roles.of_reference env sigma lemma in
  let sigma, term, conclusion, evars = Generic.saturate env sigma term in
  match CList.lastn 3 evars with
  | [ truncated; is_proposition; body ] ->
      let unify = Snapshots.unify snapshots env and key evar = fst (destEvar sigma evar) in
      let sigma =
        unify (unify sigma conclusion goal.statement)
          (Retyping.get_type_of env sigma truncated)
          (Retyping.get_type_of env sigma proof)
      in
      let extended, id = assume setting (Id.of_string "exists_") contents in
      let step, fields, pattern = unpack goal ~names extended sigma (mkVar id) contents in
      let inside = Compat.lambda (Name id, contents, Compat.abstract step.sigma [ id ] step.term) in
      let sigma = Evd.define (key body) inside (Evd.define (key truncated) proof step.sigma) in
      let wording text _ = Printf.sprintf "apply (%s (%s)); [| intros %s ]" name text pattern in
      let step = { step with sigma; term; goals = key is_proposition :: step.goals } in
      (worded wording (fun () -> print setting sigma proof) step, fields)
  | _ -> CErrors.user_err (Pp.strbrk (name ^ " does not eliminate a truncation."))

(** The hypothesis that states this equation. *)
let assumption (setting : Shape.setting) sigma statement =
  let states declaration =
    let typ = Context.Named.Declaration.get_type declaration in
    let head typ = Symbol.of_term sigma typ in
    if
      head typ = head statement
      && Fuel.attempt assumption_fuel (fun () -> Reductionops.is_conv setting.env sigma typ statement) = Some true
    then Some (mkVar (Context.Named.Declaration.get_id declaration))
    else None
  in
  List.find_map states (Hypotheses.usable setting.env)

let obtain (goal : Goal.t) ~names ~premises (result : Property.result) term =
  let variables = ref [] and fields = ref [] in
  let named (setting : Shape.setting) sigma term =
    let typ = Reductionops.nf_beta setting.env sigma (Retyping.get_type_of setting.env sigma term) in
    let step, found =
      match (Truncation.contents setting sigma typ, Roles.references Elimination) with
      | Some contents, lemma :: _ -> eliminate goal ~names setting sigma term contents lemma
      | _ ->
          let step, found, pattern = unpack goal ~names setting sigma term typ in
          let wording text _ = Printf.sprintf "pose proof (%s) as %s" text pattern in
          (worded wording (fun () -> print setting sigma term) step, found)
    in
    fields := found;
    step
  in
  let rec from setting sigma = function
    | (evar, statement) :: others -> (
        let next setting sigma variable =
          variables := !variables @ [ (evar, variable) ];
          from setting sigma others
        in
        match assumption setting sigma statement with
        | Some hypothesis -> next setting sigma hypothesis
        | None -> asserting ~avoid:names setting sigma statement next)
    | [] -> if result = Arrow then rest goal setting sigma else named setting sigma (Generic.replace !variables term)
  in
  match from goal.setting goal.sigma premises with
  | step ->
      let env = goal.setting.env in
      let sigma =
        if Environ.type_in_type env then step.sigma else Typing.check env step.sigma step.term goal.statement
      in
      let wordings = Seq.map (function "" -> "idtac" | wording -> wording) step.wordings in
      Some { step = { step with sigma; wordings }; premises = List.map snd !variables; fields = !fields }
  | exception error when Compat.is_failure error -> None
