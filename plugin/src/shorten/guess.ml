open Names
open EConstr
open Proofview.Notations

type lemma = { place : int; text : string; head : GlobRef.t option }

(** For typing one term, which the old proof had an expected type for. *)
let typing_fuel = 5_000

let laws () =
  let names = function
    | Declared.Structure (_, fields) -> List.map snd fields
    | Declared.Law (_, name) -> [ name ]
    | _ -> []
  in
  List.filter_map Declared.resolve (List.concat_map names (Declared.all ()))

let is_among references { head; _ } = Option.cata (fun r -> List.exists (GlobRef.CanOrd.equal r) references) false head

(** Not one about equality at any type, such as a congruence, which would match everything. *)
let ends_in_equation (setting : Shape.setting) sigma proof =
  let { Telescope.sigma; conclusions; _ } = Telescope.open_ setting sigma ~deeply:true proof in
  let is_specific (_, ({ left; _ } : Shape.equation)) =
    not (isEvar sigma (fst (Compat.decompose_app sigma (Retyping.get_type_of setting.env sigma left))))
  in
  List.exists is_specific conclusions

(** The solver has the hypotheses already. *)
let read (setting : Shape.setting) sigma place text =
  Option.flatten @@ Fuel.attempt typing_fuel
  @@ fun () ->
  let sigma, term = Constrintern.interp_open_constr setting.env sigma (Compat.parse_term text) in
  let head = fst (Compat.decompose_app sigma term) in
  if isVar sigma head || not (ends_in_equation setting sigma term) then None
  else Some { place; text; head = (if isConst sigma head then Some (fst (destRef sigma head)) else None) }

(** An equation whose sides are one path, as another form of associativity is. *)
let is_law (setting : Shape.setting) sigma { text; _ } =
  let trivial () =
    let sigma, term = Constrintern.interp_open_constr setting.env sigma (Compat.parse_term text) in
    let { Telescope.sigma; conclusions; _ } = Telescope.open_ setting sigma ~deeply:false term in
    let rec factors term =
      match Shape.morphism setting sigma (Shape.head_normal setting sigma term) with
      | Composite { first; second; _ } -> factors first @ factors second
      | Identity _ -> []
      | Image _ | Other -> [ term ]
    in
    match conclusions with
    | [ (_, { left; right; _ }) ] -> CList.equal (eq_constr sigma) (factors left) (factors right)
    | _ -> false
  in
  Fuel.attempt typing_fuel trivial = Some true

(** The laws, which no call needs, and the other lemmas. *)
let sorted setting sigma texts =
  Fuel.metered @@ fun () ->
  let declared = laws () and lemmas = List.filter_map Fun.id (List.mapi (read setting sigma) texts) in
  List.partition (fun lemma -> is_among declared lemma || is_law setting sigma lemma) lemmas

let report label lemmas =
  Feedback.msg_notice (Pp.str (String.concat " " (label :: List.map (fun { place; _ } -> string_of_int place) lemmas)))

let solve texts =
  Proofview.Goal.enter @@ fun goal ->
  let sigma = Proofview.Goal.sigma goal in
  if Evarutil.has_undefined_evars sigma (Proofview.Goal.concl goal) then
    CErrors.user_err (Pp.str "The goal has existential variables.");
  let setting = Shape.setting (Proofview.Goal.env goal) (Structure.current ()) in
  let laws, lemmas = sorted setting sigma texts in
  let terms = String.concat ", " (List.map (fun { text; _ } -> "(" ^ text ^ ")") lemmas) in
  let sigma, proof = Evarutil.new_evar setting.env sigma (Proofview.Goal.concl goal) in
  Proofview.Unsafe.tclEVARS (Evd.define (Proofview.Goal.goal goal) proof sigma)
  <*> Proofview.Unsafe.tclSETGOALS [ Proofview.with_empty_state (fst (destEvar sigma proof)) ]
  <*> Ltac_plugin.Tacinterp.interp (Compat.parse_tactic ("diagram solve only " ^ terms))
  <*> Proofview.tclEVARMAP
  >>= fun sigma ->
  let heads = List.fold_right GlobRef.Set.add (List.filter_map (fun lemma -> lemma.head) lemmas) GlobRef.Set.empty in
  let cited = List.filter_map (fun (term : Using.t) -> term.head) (Using.cited setting sigma proof heads) in
  let known = Declared.hints () @ Declared.witnesses () @ Extensionality.lemmas () in
  report "laws" laws;
  report "usable" lemmas;
  report "cited" (List.filter (fun l -> (Option.is_empty l.head || is_among cited l) && not (is_among known l)) lemmas);
  Proofview.tclUNIT ()
