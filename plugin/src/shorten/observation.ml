open Names
open EConstr
open Proofview.Notations

exception Other

type use = { proof : constr; equation : Shape.equation; times : int }

(** A lemma about equality at any type, or the elimination of an equality. *)
let is_general env sigma head =
  let rec conclusion typ = match kind sigma typ with Prod (_, _, rest) -> conclusion rest | _ -> typ in
  let is_variable term = isRel sigma (fst (Compat.decompose_app sigma term)) in
  let stated = conclusion (Retyping.get_type_of env sigma head) in
  match snd (Compat.decompose_app sigma stated) with
  | [| carrier; _; _ |] when is_variable carrier -> true
  | _ -> is_variable stated

(** How often the body of a motive mentions its variable. *)
let holes sigma term =
  match kind sigma term with
  | Lambda (_, _, body) ->
      let count = ref 0 in
      let rec visit depth term =
        if isRelN sigma depth term then incr count else iter_with_binders sigma succ visit depth term
      in
      visit 1 body;
      !count
  | _ -> 0

(** From the outside in, which is the order in which [rewrite] takes them. Raises [Other] at any other kind of step. *)
let uses (setting : Shape.setting) sigma proof =
  let env = setting.env and laws = Guess.laws () in
  let is_law head = isRef sigma head && List.exists (GlobRef.CanOrd.equal (fst (destRef sigma head))) laws in
  let rec level found = function
    | [] -> found
    | terms ->
        let own, below = List.split (List.map read terms) in
        level (found @ List.concat own) (List.concat below)
  and read (times, term) =
    let head, args = Compat.decompose_app sigma term in
    match kind sigma head with
    | Evar _ -> ([], [])
    | Cast (inner, _, _) -> read (times, mkApp (inner, args))
    (* A setoid's [rewrite] proves the new goal from its lemma by instances of [Proper], which say nothing more. *)
    | Lambda ({ binder_name = Name id; _ }, _, _) when Id.to_string id = "lemma" && Array.length args = 2 ->
        ([], [ (max 1 (holes sigma head), args.(0)); (1, args.(1)) ])
    | Lambda _ when Array.length args > 0 -> read (times, Reductionops.whd_beta env sigma term)
    | (Const _ | Construct _) when is_law head || is_general env sigma head ->
        let is_premise at = not (Head.is_class sigma (Retyping.get_type_of env sigma args.(at))) in
        let premises = List.filter is_premise (Site.independent setting sigma head args) in
        (* The last premise is the equation that a motive is rewritten by. *)
        let inherited = if List.length premises = 1 then times else 1 in
        let times = Array.fold_left (fun most arg -> max most (holes sigma arg)) inherited args in
        ([], List.map (fun at -> ((if at = CList.last premises then times else 1), args.(at))) premises)
    | _ -> (
        match Shape.equation setting sigma (Retyping.get_type_of env sigma term) with
        | Some ({ within = Some _; _ } as equation) when not (Termops.occur_existential sigma term) ->
            ([ { proof = term; equation; times } ], [])
        (* An equation of the base, about which a transport does not care. *)
        | Some { within = None; _ } when Option.has_some setting.lifting -> ([], [])
        | _ -> raise Other)
  in
  level [] [ (1, proof) ]

let rec is_within part whole =
  CList.prefix_of ( == ) part whole || match whole with _ :: rest -> is_within part rest | [] -> false

let instances (goal : Goal.t) (setting : Shape.setting) sigma uses =
  let store = Store.make setting (Snapshots.start setting.env sigma) in
  let facts = Facts.make store in
  let sides equation = match Facts.sides facts equation with Some sides -> sides | None -> raise Other in
  (* The goal's evars are not filled, so that it shows what it had before the tactic. *)
  let before = Store.make setting (Snapshots.start setting.env goal.sigma) in
  let shown =
    ignore (Option.bind (Shape.equation setting goal.sigma goal.statement) (Facts.sides (Facts.make before)));
    Numbered.all before.terms
  in
  let occurs (side : Store.term) =
    match
      Option.map Store.arrows (Fuel.attempt Guess.typing_fuel (fun () -> Option.get (Reader.as_arrow before side.term)))
    with
    | Some (_ :: _ as arrows) -> List.exists (fun term -> is_within arrows (Store.arrows term)) shown
    | _ -> false
  in
  let instance { proof; equation; times } =
    let left, right = sides equation and statement = Retyping.get_type_of setting.env sigma proof in
    let head = fst (Compat.decompose_app sigma proof) in
    if CList.equal ( == ) (Store.arrows left) (Store.arrows right) then None
    else
      Some
        (Json.obj
           [
             ("text", `String (Describe.exact store proof));
             ( "name",
               if isRef sigma head then `String (Hypotheses.lemma_name setting.env (fst (destRef sigma head)))
               else `Null );
             ("occurs", Json.list (fun side -> `Bool (occurs side)) [ left; right ]);
             ("times", `Int times);
             ("isStructural", `Bool (Rewriting.is_structural { goal with sigma; statement }));
           ])
  in
  List.filter_map instance uses

let observation (goal : Goal.t) sigma proof =
  let has_evars = ("hasEvars", `Bool (Termops.occur_existential goal.sigma goal.statement)) in
  let rec uncast term = match kind sigma term with Cast (inner, _, _) -> uncast inner | _ -> term in
  let setting = fst (Session.readings goal) in
  if not (Goal.is_commutation goal.setting goal.sigma goal.statement) then raise Other
  else if isEvar sigma (uncast proof) then Json.tagged "conversion" [ has_evars ]
  else
    Json.tagged "rewriting"
      [ ("instances", `List (instances goal setting sigma (uses setting sigma proof))); has_evars ]

(** An automatic tactic may leave a proof that takes minutes to print, and is of no use. *)
let allowance = 50_000

let observe text =
  Goal.enter @@ fun goal ->
  let sigma, proof = Evarutil.new_evar goal.setting.env goal.sigma goal.statement in
  Proofview.Unsafe.tclEVARS (Evd.define goal.evar proof sigma)
  <*> Proofview.Unsafe.tclSETGOALS [ Proofview.with_empty_state (fst (destEvar sigma proof)) ]
  <*> Ltac_plugin.Tacinterp.interp (Compat.parse_tactic text)
  <*> Proofview.tclEVARMAP
  >>= fun sigma ->
  let read () = try Some (observation goal sigma (Evarutil.nf_evar sigma proof)) with Other -> None in
  let observed () = Option.default (Json.tagged "other" []) (Option.flatten (Fuel.within allowance read)) in
  Proofview.tclUNIT (Feedback.msg_notice (Pp.str (Yojson.Basic.to_string (Fuel.metered observed))))
