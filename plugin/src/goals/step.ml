open Names
open EConstr
open Proofview.Notations

type t = { sigma : Evd.evar_map; term : constr; goals : Evar.t list; wordings : string Seq.t }

let new_goal env sigma statement =
  let sigma, evar = Evarutil.new_evar ~typeclass_candidate:false env sigma statement in
  (sigma, evar, fst (destEvar sigma evar))

let printed env sigma term =
  let print () = Describe.one_line (Printer.pr_leconstr_env env sigma term) in
  Seq.map (fun f -> f print) (List.to_seq [ (fun f -> f ()); Compat.printing `Implicit; Compat.printing `All ])

let introduce (goal : Goal.t) =
  let sigma = goal.sigma in
  let rec under (setting : Shape.setting) ids written =
    match Goal.form setting sigma written with
    | Product when CList.is_empty ids || isProd sigma written || not (Witnesses.conclude sigma setting written) ->
        let binder, domain, rest = destProd sigma (Shape.reduce setting sigma written) in
        let domain = Reductionops.nf_beta setting.env sigma domain in
        let preferred =
          match binder.binder_name with
          | Name id -> id
          | Anonymous -> Id.of_string (if Goal.is_law setting sigma domain then "H" else "x")
        in
        let id =
          Namegen.next_ident_away preferred (Environ.ids_of_named_context_val (Environ.named_context_val setting.env))
        in
        let env = Compat.assume id domain setting.env in
        let step = under { setting with env } (id :: ids) (Vars.subst1 (mkVar id) rest) in
        let body = Compat.abstract step.sigma [ id ] step.term in
        { step with term = mkLambda (Context.map_annot (fun _ -> Name id) binder, domain, body) }
    | _ ->
        let sigma, term, evar = new_goal setting.env sigma (Reductionops.nf_beta setting.env sigma written) in
        let names = String.concat " " (List.rev_map Id.to_string ids) in
        let wordings = [ "intros " ^ names; "refine (fun " ^ names ^ " => _)" ] in
        { sigma; term; goals = [ evar ]; wordings = List.to_seq wordings }
  in
  under goal.setting [] goal.statement

let change (goal : Goal.t) statement wordings =
  let sigma, term, evar = new_goal goal.setting.env goal.sigma statement in
  { sigma; term; goals = [ evar ]; wordings }

let underlying ({ setting; sigma; statement; _ } as goal : Goal.t) =
  let setting = Shape.total setting in
  match Compat.decompose_app sigma (Shape.reduce setting sigma statement) with
  | equality, [| carrier; left; right |] -> (
      let is_written typ = Shape.reduce setting sigma typ == typ && Option.has_some (Shape.hom setting sigma typ) in
      let is_upright typ = Option.cata (fun (hom : Shape.hom) -> not hom.flipped) false (Shape.hom setting sigma typ) in
      let outer = Shape.reduce setting sigma carrier in
      match List.rev (Reduce.until is_written setting.env sigma outer) with
      | inner :: _ when is_upright outer && is_written inner ->
          let written term = Seq.map (Printf.sprintf "(%s)") (printed setting.env sigma term) in
          let name = Describe.one_line (Printer.pr_global (fst (destRef sigma equality))) in
          let wording inner = Printf.sprintf "refine (_ : @%s %s _ _)" name inner in
          Some (change goal (mkApp (equality, [| inner; left; right |])) (Seq.map wording (written inner)))
      | _ -> None)
  | _ -> None

let ltac text = Ltac_plugin.Tacinterp.interp (Compat.parse_tactic text)

let refine (goal : Goal.t) { sigma; term; goals; _ } =
  let sigma = List.fold_left Evd.remove_future_goal (Evd.define goal.evar term sigma) goals in
  (Proofview.Unsafe.mark_as_goals sigma goals, None, goals)

let of_tactic (goal : Goal.t) text =
  let left = ref [] and shelved = ref [] in
  let tactic =
    Proofview.with_shelf (Proofview.Goal.enter (fun _ -> ltac text)) >>= fun (shelf, ()) ->
    shelved := shelf;
    Proofview.Monad.map (( := ) left) Goal.focused
  in
  let sigma, term, count = Compat.run_tactic goal.setting.env goal.sigma goal.statement tactic in
  if List.exists (Evd.is_undefined sigma) !shelved || count > List.length !left then
    CErrors.user_err (Pp.str "It shelves a goal, or gives one up.");
  { sigma; term; goals = List.filter (Evd.is_undefined sigma) !left; wordings = Seq.return text }

let by_tactic goal text = try Some (of_tactic goal text) with error when Compat.is_failure error -> None

let tactic ?(times = 1) goal text =
  Option.flatten (Fuel.attempt (times * Limits.typing_fuel) (fun () -> by_tactic goal text))

let inductions ({ setting; sigma; statement; _ } as goal : Goal.t) =
  let is_path declaration =
    let open Context.Named.Declaration in
    let typ = Shape.reduce setting sigma (get_type declaration) in
    is_local_assum declaration
    && Termops.occur_var setting.env sigma (get_id declaration) statement
    && isInd sigma (fst (Compat.decompose_app sigma typ))
    && Option.cata (fun ({ right; _ } : Shape.equation) -> isVar sigma right) false (Shape.equation setting sigma typ)
  in
  let induction declaration () =
    tactic goal ("induction " ^ Id.to_string (Context.Named.Declaration.get_id declaration))
  in
  List.map induction (List.filter is_path (Hypotheses.usable setting.env))

(** Runs the tactic, and gives nothing unless it leaves the step's goals. *)
let reword (goal : Goal.t) step wording =
  let agrees sigma evar ours =
    let expected = Evarutil.nf_evar step.sigma (Compat.evar_type step.sigma ours) in
    let { Goal.setting; statement; _ } = Option.get (Goal.read goal.setting sigma evar) in
    (not (Evar.Set.for_all (Evd.mem goal.sigma) (Evarutil.undefined_evars_of_term step.sigma expected)))
    || Option.has_some (Reductionops.infer_conv setting.env sigma statement expected)
  in
  match by_tactic goal wording with
  | Some { sigma; term; goals; _ } when CList.for_all2eq (agrees sigma) goals step.goals ->
      Some (Evd.define goal.evar term sigma, Some wording, goals)
  | _ -> None

let run ?(is_worded = false) goal step =
  let rec first wordings =
    match wordings () with
    | Seq.Nil -> refine goal step
    | Seq.Cons (wording, others) -> ( match reword goal step wording with Some done_ -> done_ | None -> first others)
  in
  first (if is_worded || Option.has_some (Recording.plain ()) then step.wordings else Seq.empty)
