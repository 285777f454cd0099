open Names
open Proofview.Notations

type request = {
  effort : int;  (** In percent of the user's. *)
  partial : bool;
  quiet : bool;  (** Neither the missing face nor the reason for a failure is for the user. *)
  thorough : bool;  (** As in [Rules.scope]. *)
  library : bool;
  strict : bool;  (** It is also tried modulo the structure of a monoidal category or a bicategory. *)
}

type means = {
  engine : request -> unit Proofview.tactic;
  named : Backward.lemma list;
  only : bool;  (** The library is not searched. *)
  scale : int;  (** The user's [Diagram Effort]. *)
}

exception Unproved of { goal : Goal.t; place : int list; reason : Pp.t option }
(** A part that is not proved, with its place: the number of each conjunct or premise on the way to it. *)

exception Inapplicable
(** The way that was tried does not apply to the goal. *)

type search = {
  means : means;
  declared : Structure.t;
  extensionality : Backward.lemma list Lazy.t;
  witnesses : Backward.lemma list Lazy.t;
  equations : Backward.lemma list Lazy.t;  (** The witnesses that are equations. *)
  budget : Budget.t;
  mutable steps : int;
  mutable has_subject : bool;  (** An equation has been met, or a lemma applied. *)
  mutable failures : (Goal.t * request * exn) list;
  mutable left : Evar.t list;  (** The goals that [norm] leaves, last first. *)
}

type position = {
  place : int list;  (** Innermost first. *)
  lemmas : string list;  (** Those applied on the way here. *)
  ancestors : Goal.t list;
  role : [ `Part | `Side_condition | `Optional ];  (** An optional part may be left as a goal. *)
  most_effort : int;
  is_root : bool;
}

(* Efforts are in percent of one search. *)
let glance = 12
let short = 40
let most_steps = 800
let deepest = 24
let return = Proofview.tclUNIT
let inapplicable () = Proofview.tclZERO Inapplicable

(** Other errors, such as a fault of the engine, end the whole search. *)
let or_else way handler =
  Proofview.tclORELSE
    (Proofview.tclONCE (return () >>= way))
    (function
      | ((Unproved _ | Inapplicable) as failure), _ -> handler failure | error, info -> Proofview.tclZERO ~info error)

(** The first way that works. If none does, it fails as the first that applied. *)
let rec first ways () =
  match ways with
  | [] -> inapplicable ()
  | way :: others -> (
      or_else way @@ function
      | Inapplicable -> first others ()
      | failure -> or_else (first others) (fun _ -> Proofview.tclZERO failure))

(** The first way that applies, whether or not it works. *)
let rec committed ways () =
  match ways with
  | [] -> inapplicable ()
  | way :: others -> or_else way (function Inapplicable -> committed others () | failure -> Proofview.tclZERO failure)

let silently way () = or_else way (fun _ -> inapplicable ())
let lazily ways () = first (ways ()) ()
let is_law (goal : Goal.t) = Goal.is_law goal.world goal.sigma goal.statement
let is_commutation (goal : Goal.t) = Goal.is_commutation goal.world goal.sigma goal.statement
let focus (goal : Goal.t) = Proofview.Unsafe.tclSETGOALS [ Proofview.with_empty_state goal.evar ]

(** Sets aside the goals in focus. *)
let leave search proof =
  Goal.focused >>= fun goals ->
  search.left <- List.rev_append goals search.left;
  return proof

let untouched search goal () = focus goal <*> leave search Transcript.left_open

let trace (goal : Goal.t) action =
  Trace.say (fun () ->
      Pp.(
        str (Printf.sprintf "[%d] %s: " (Fuel.spent ()) action)
        ++ Printer.pr_leconstr_env goal.world.env goal.sigma goal.statement))

let engine search at (goal : Goal.t) kind () =
  search.has_subject <- true;
  let effort =
    if kind = `Glance || kind = `Face || (Budget.is_low search.budget && kind <> `Partial) then glance
    else if kind = `Short then min short at.most_effort
    else at.most_effort
  in
  let request =
    {
      effort;
      partial = kind = `Partial || kind = `Face;
      quiet = not (kind = `Ordinary || kind = `Partial);
      thorough = kind = `Thorough || kind = `Hints;
      strict = (match kind with `Hints | `Thorough | `Face | `Short -> false | _ -> true);
      library = kind <> `Hints && not search.means.only;
    }
  in
  let failed_before (other, earlier, _) =
    earlier.effort >= effort && (request.quiet || not earlier.quiet)
    && { earlier with effort; quiet = request.quiet } = request
    && Goal.equal goal other
  in
  let fail reason =
    let failure = Unproved { goal; place = List.rev at.place; reason = Some reason } in
    search.failures <- (goal, request, failure) :: search.failures;
    if is_commutation goal then Budget.charge search.budget ~effort;
    Proofview.tclZERO failure
  in
  match List.find_opt failed_before search.failures with
  | Some (_, _, failure) -> Proofview.tclZERO failure
  | None when Budget.is_spent search.budget && kind <> `Partial -> inapplicable ()
  | None when request.thorough && Budget.is_low search.budget -> inapplicable ()
  | None ->
      trace goal (Printf.sprintf "search at effort %d%s" effort (if request.thorough then ", thorough" else ""));
      let call = Transcript.of_call (search.means.engine request) in
      focus goal
      <*> Proofview.tclORELSE
            (if request.partial then call else Budget.refunding search.budget call)
            (function CErrors.UserError reason, _ -> fail reason | error, info -> Proofview.tclZERO ~info error)

(** A law, by the name of its field, of the equality that the goal is stated with. *)
let equality_law search field (goal : Goal.t) =
  let heads = List.map fst (Goal.unfoldings goal.world goal.sigma goal.statement) in
  let law (category : Structure.category) =
    if List.exists (GlobRef.CanOrd.equal category.equality) heads then category.law field else []
  in
  List.map Backward.global (CList.uniquize (List.concat_map law search.declared.categories))

(** The position of each goal that a step leaves. The premises of a lemma that are no laws are its side conditions. *)
let positions at ~lemma parent goals =
  let at = { at with lemmas = Option.List.cons lemma at.lemmas; ancestors = parent :: at.ancestors; is_root = false } in
  let is_condition = List.map (Option.cata (fun goal -> Option.has_some lemma && not (is_law goal)) false) goals in
  let is_numbered = CList.count not is_condition > 1 in
  let position number = function
    | true -> (number, { at with role = `Side_condition })
    | false -> (number + 1, if is_numbered then { at with place = number :: at.place } else at)
  in
  snd (CList.fold_left_map position 1 is_condition)

(** Runs the step and goes on with each goal that it leaves. It does not apply unless its side conditions hold. *)
let by_step search at ?lemma ~next goal step () =
  match
    if search.steps > most_steps || (Option.has_some lemma && Budget.is_spent search.budget) then None else step ()
  with
  | None -> inapplicable ()
  | Some step ->
      trace goal (Option.default "open" lemma);
      search.steps <- search.steps + 1;
      if Option.has_some lemma then search.has_subject <- true;
      Step.run goal step >>= fun (wording, evars) ->
      Proofview.Monad.List.map (Goal.read search.declared) evars >>= fun goals ->
      let parts = List.mapi (fun i part -> (i, part)) (List.combine evars (positions at ~lemma goal goals)) in
      let conditions, others = List.partition (fun (_, (_, at)) -> at.role = `Side_condition) parts in
      let each parts () =
        let one (i, (evar, at)) =
          Goal.read search.declared evar >>= Option.cata (fun goal -> next at goal ()) (return Transcript.left_open)
          >>= fun proof -> return (i, proof)
        in
        Proofview.Monad.List.map one parts
      in
      silently (each conditions) () >>= fun conditions ->
      each others () >>= fun others ->
      return (Transcript.step wording (List.map snd (List.merge (fun (i, _) (j, _) -> compare i j) conditions others)))

let rec part search at goal () =
  let way = if at.role = `Optional then as_far_as_possible search at goal else prove search at goal in
  (* A part that no lemma led to must be proved in any case, so it takes nothing from the next. *)
  or_else (if CList.is_empty at.lemmas then fun () -> Budget.refunding search.budget (return () >>= way) else way)
  @@ function
  | Inapplicable ->
      let reason = if Budget.is_spent search.budget then Some (Budget.explain search.budget) else None in
      Proofview.tclZERO (Unproved { goal; place = List.rev at.place; reason })
  | failure -> Proofview.tclZERO failure

and step search at ?lemma goal make = by_step search at ?lemma ~next:(part search) goal make

and by_lemma search at goal ?(times = 2) ?(next = part search) (lemma : Backward.lemma) =
  let may_apply = List.length at.lemmas < deepest && CList.count (( = ) lemma.name) at.lemmas < times in
  (* Nothing else is likely to prove the whole goal, if it is no equation between morphisms. *)
  let patient () = at.is_root && List.memq lemma search.means.named && not (is_commutation goal) in
  by_step search at ~lemma:lemma.name ~next goal (fun () ->
      if may_apply then Backward.apply goal ~witnesses:(Lazy.force search.witnesses) ~patient:(patient ()) lemma
      else None)

and by_lemmas search at goal ?times lemmas () = first (List.map (by_lemma search at goal ?times) lemmas) ()

and either_way search at goal lemmas =
  let turned symmetry =
    by_lemma search at goal ~times:deepest symmetry ~next:(fun at goal -> by_lemmas search at goal lemmas)
  in
  if CList.is_empty lemmas then inapplicable
  else first (by_lemmas search at goal lemmas :: List.map turned (equality_law search "symmetry" goal))

and by_extensionality search at goal () =
  committed (List.map (by_lemma search at goal ~times:6) (Lazy.force search.extensionality)) ()

(** Introduces or splits. For the first field of a pair, if it is an arrow, it tries one path after another. *)
and by_opening search at (goal : Goal.t) () =
  match Goal.form goal.world goal.sigma goal.statement with
  | Product -> step search at goal (fun () -> Some (Step.introduce goal)) ()
  | Record constructor when at.role <> `Side_condition || is_law goal -> (
      match Paths.witnesses goal constructor with
      | Some steps -> by_paths search at goal steps ()
      | None -> step search at goal (fun () -> Backward.split goal constructor) ())
  | _ -> inapplicable ()

and by_paths search at goal steps =
  let at = { at with most_effort = glance; role = `Part } in
  silently (first (List.map (step search at ~lemma:"path" goal) steps))

and prove search at (goal : Goal.t) =
  let by = by_lemmas search at goal and named = search.means.named and opening = by_opening search at goal in
  (* A hypothesis may prove something of a morphism, but is not to be picked as an object or other data. *)
  let is_property =
    let is_morphism term = Option.has_some (Shape.hom_of goal.world goal.sigma term) in
    at.role = `Side_condition || Array.exists is_morphism (snd (Compat.decompose_app goal.sigma goal.statement))
  in
  let known = by ((if is_property then Backward.hypotheses goal else []) @ named) in
  match Goal.form goal.world goal.sigma goal.statement with
  | _ when List.exists (Goal.repeats goal) at.ancestors -> inapplicable
  | Equation _ when at.role = `Side_condition ->
      first [ by (equality_law search "reflexivity" goal); known; engine search at goal `Glance ]
  | Equation _ ->
      let rigidly = equation search at goal in
      if List.mem "path" at.lemmas then rigidly
      else first [ rigidly; lazily (fun () -> [ by_paths search at goal (Paths.fillings goal) ]) ]
  | Product when EConstr.isProd goal.sigma goal.statement -> opening
  | _ when at.role = `Side_condition -> first [ known; by ~times:deepest (Lazy.force search.witnesses); opening ]
  (* A lemma that is named and concludes this very law says how it is best opened. *)
  | _ when is_law goal -> first [ known; opening ]
  | _ ->
      first
        [ known; silently (by (Lazy.force search.witnesses)); committed [ by_extensionality search at goal; opening ] ]

(** The engine unfolds a large term one step a round, and may have spent its effort before it sees the diagram. *)
and once_simplified search at goal =
  let next at goal = engine search at goal `Short in
  if List.mem "cbn" at.lemmas then inapplicable
  else silently (by_step search at ~lemma:"cbn" ~next goal (fun () -> Step.simplify goal))

and equation search at goal =
  let engine = engine search at goal and extensionality = by_extensionality search at goal in
  let either_way select () = either_way search at goal (select (search.means.named @ Backward.hypotheses goal)) () in
  let changed name make =
    if List.mem name at.lemmas then inapplicable else step search at ~lemma:name goal (fun () -> make goal)
  in
  let simplified = changed "cbn" Step.simplify in
  let congruence () =
    let lemma = if Budget.is_spent search.budget then None else Difference.congruence goal in
    by_lemmas search { at with most_effort = glance } goal ~times:deepest (Option.List.cons lemma []) ()
  in
  if is_commutation goal then
    let with_premises kind = List.filter (fun lemma -> Backward.premises goal lemma = kind) in
    let opened =
      first
        [
          either_way (with_premises `Compound);
          step search at ~lemma:"change" goal (fun () -> Step.underlying goal);
          extensionality;
          silently congruence;
        ]
    in
    (* The engine applies these too, but here each premise gets a search of its own, and is opened in turn. *)
    let named () = by_lemmas search at goal ~times:1 (with_premises `Simple search.means.named) () in
    let last =
      [ named; simplified; (if List.mem "face" at.lemmas then inapplicable else by_missing_face search at goal) ]
    in
    (* With no lemma named the library comes in early, and may crowd out what the hints alone would prove. *)
    let is_bare = CList.is_empty search.means.named in
    let second = engine (if is_bare then `Hints else `Thorough) in
    let shortcut = once_simplified search at goal in
    if at.is_root then first ([ engine `Ordinary; opened; shortcut; second ] @ last)
    else if List.nth_opt at.lemmas 0 = Some "face" then first [ engine `Glance; opened ]
    else first ([ silently (engine `Glance); silently opened; shortcut; engine `Ordinary; second ] @ last)
  else
    (* The engine reads some equations that are not between morphisms, and refuses the others at once. *)
    first
      [
        silently (engine (if at.is_root then `Ordinary else `Glance));
        by_lemmas search at goal (if at.is_root then [] else equality_law search "reflexivity" goal);
        either_way Fun.id;
        (if at.is_root then inapplicable else silently (either_way (fun _ -> Lazy.force search.equations)));
        extensionality;
        silently congruence;
        engine `Ordinary;
        simplified;
      ]

(** The part in which the sides differ may be all that a lemma concludes, and a search that starts there is narrower. *)
and by_missing_face search at (goal : Goal.t) () =
  engine search at goal `Face () >>= fun outer ->
  Goal.focused >>= function
  | [] -> return outer
  | face :: _ -> (
      Goal.read search.declared face >>= function
      | Some face when not (Goal.equal face goal) ->
          equation search { at with lemmas = "face" :: at.lemmas; is_root = false } face () >>= fun inner ->
          return (Transcript.graft outer inner)
      | _ -> inapplicable ())

and as_far_as_possible search at (goal : Goal.t) () =
  let nearer () = engine search at goal `Partial () >>= leave search in
  let untouched = if at.is_root then inapplicable else untouched search goal in
  let proved = silently (prove search { at with role = `Part } goal) in
  match Goal.form goal.world goal.sigma goal.statement with
  | Equation _ when is_commutation goal -> first [ (if at.is_root then inapplicable else proved); nearer; untouched ] ()
  | Equation _ -> first [ proved; nearer; by_extensionality search at goal; untouched ] ()
  | _ when is_law goal || EConstr.isProd goal.sigma goal.statement -> by_opening search at goal ()
  | _ -> first [ proved; by_extensionality search at goal; untouched ] ()

let explain ~(whole : Goal.t) (goal : Goal.t) place reason =
  let open Pp in
  let statement = Printer.pr_leconstr_env goal.world.env goal.sigma goal.statement in
  let subject =
    match place with
    | [] -> "The goal comes down to this, which is not proved:"
    | _ -> Printf.sprintf "Part %s of the goal is not proved:" (String.concat "." (List.map string_of_int place))
  in
  match reason with
  | Some reason when Evar.equal goal.evar whole.evar -> reason
  | None when Evar.equal goal.evar whole.evar ->
      hov 0
        (strbrk "The goal is not an equation between morphisms:"
        ++ spc () ++ statement ++ str "." ++ spc ()
        ++ strbrk "Nothing opens it into such equations.")
  | _ ->
      v 0
        (hov 2 (str subject ++ spc () ++ statement)
        ++ cut ()
        ++ Option.default (strbrk "It is not an equation between morphisms, and no lemma proves it.") reason)

(** Runs a search on the one goal in focus, and leaves the goals that it has set aside. *)
let run role means way =
  Proofview.Goal.enter_one @@ fun goal ->
  Simplify.afresh ();
  let declared = Structure.current () and globals find = lazy (List.map Backward.global (find ())) in
  let extensionality = globals Extensionality.lemmas and witnesses = globals Declared.witnesses in
  let equations = globals (fun () -> Witnesses.equations (Shape.world (Proofview.Goal.env goal) declared)) in
  let search =
    {
      means;
      declared;
      extensionality;
      witnesses;
      equations;
      budget = Budget.start ~scale:means.scale;
      steps = 0;
      has_subject = false;
      failures = [];
      left = [];
    }
  in
  Goal.read declared (Proofview.Goal.goal goal) >>= fun whole ->
  let whole = Option.get whole
  and at = { place = []; lemmas = []; ancestors = []; role; most_effort = 100; is_root = true } in
  or_else (way search at whole) (function
    | Unproved { goal; place; reason } -> Proofview.tclZERO (CErrors.UserError (explain ~whole goal place reason))
    | other -> Proofview.tclZERO other)
  >>= fun transcript ->
  Proofview.Unsafe.tclSETGOALS (List.rev_map Proofview.with_empty_state search.left) <*> return transcript

(** With no kind of category declared, the engine's call says what to load. *)
let whole search at goal () =
  if CList.is_empty search.declared.categories then engine search at goal `Ordinary ()
  else
    part search at goal () >>= fun transcript ->
    (* [try diagram solve] leaves alone a goal such as [unit], which splitting alone would prove. *)
    if search.has_subject then return transcript else Proofview.tclZERO (Unproved { goal; place = []; reason = None })

let solve means = run `Part means whole
let norm means = run `Optional means whole

let on_first_part means tactic =
  let is_found = ref false in
  let call search goal () =
    is_found := true;
    focus goal <*> Transcript.of_call tactic >>= leave search
  in
  let rec descend search at (goal : Goal.t) =
    let next at goal = if at.role = `Side_condition then part search at goal else descend search at goal in
    let opened () =
      match Goal.form goal.world goal.sigma goal.statement with
      | Product when is_law goal || EConstr.isProd goal.sigma goal.statement ->
          by_step search at ~next goal (fun () -> Some (Step.introduce goal)) ()
      | Record constructor when is_law goal ->
          by_step search at ~next goal (fun () -> Backward.split goal constructor) ()
      | _ -> committed (List.map (by_lemma search at goal ~times:6 ~next) (Lazy.force search.extensionality)) ()
    in
    if is_commutation goal then if !is_found then untouched search goal else call search goal
    else committed [ opened; untouched search goal ]
  in
  (* If there is no such part, the tactic says what is wrong with the goal. *)
  let found search at goal () =
    descend search at goal () >>= fun transcript -> if !is_found then return transcript else inapplicable ()
  in
  run `Part means (fun search at goal ->
      committed
        [
          found search at goal;
          (fun () ->
            search.left <- [];
            call search goal ());
        ])
