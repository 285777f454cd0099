open EConstr

type t = {
  builders : ((int -> constr) -> constr) Numbered.t;
  get : int -> constr;
  procedures : (types -> constr) Numbered.t;
  written : (int, constr) Hashtbl.t;
}

let memoised build =
  let table = Hashtbl.create 64 in
  let rec get key =
    if not (Hashtbl.mem table key) then Hashtbl.add table key (build get key);
    Hashtbl.find table key
  in
  get

let terms builders ~share = memoised (fun get id -> share (Numbered.get builders id get))

let make () =
  let builders = Numbered.make "term" in
  { builders; get = terms builders ~share:Fun.id; procedures = Numbered.make "procedure"; written = Hashtbl.create 1 }

let add ?written t build =
  let id, _ = Numbered.add t.builders (fun _ -> build) in
  Option.iter (Hashtbl.add t.written id) written;
  id

let known t term = add t (fun _ -> term)
let procedure t prove = fst (Numbered.add t.procedures (fun _ -> prove))
let get t = t.get
let written t id = match Hashtbl.find_opt t.written id with Some term -> term | None -> get t id

(** The nodes are built in order, so nothing recurses on the depth of an expression. *)
let nodes expressions ~is_needed build =
  let built = Array.make (Array.length expressions) mkProp in
  Array.iteri
    (fun at expression -> if is_needed at then built.(at) <- build (Array.get built) at expression)
    expressions;
  Array.get built

let applied term node : Protocol_strict.expression -> constr = function
  | Constant name -> Coherence.constant name
  | Term id -> term id
  | Application (head, args) -> applist (node head, List.map node args)
  | Goal _ | Procedure _ -> raise (Json.Malformed "a proof is part of an arrow")

(** How often each node is used on the way to the root. *)
let uses expressions root =
  let count = Array.make (Array.length expressions) 0 in
  let use at = count.(at) <- count.(at) + 1 in
  use root;
  for at = root downto 0 do
    match expressions.(at) with
    | Protocol_strict.Application (head, args) when count.(at) > 0 -> List.iter use (head :: args)
    | _ -> ()
  done;
  count

let inlined t expressions root =
  let uses = uses expressions root and term = get t in
  nodes expressions ~is_needed:(fun at -> uses.(at) > 0) (fun node _ -> applied term node) root

let values t setting sigma expressions =
  memoised @@ fun value root ->
  match expressions.(root) with
  | Protocol_strict.Term id -> get t id
  | Procedure (id, statement) -> Numbered.get t.procedures id (value statement)
  | _ -> Coherence.evaluate setting sigma (inlined t expressions root)

let proof t ({ Shape.env; _ } as setting) sigma expressions root : Certificate.proof * int =
  let sharing = Sharing.make () and typing = ref env and sigma = ref sigma and goals = ref [] and shared = ref 0 in
  let sorts = ref [] and checks_universes = not (Environ.type_in_type env) in
  let share value =
    match kind !sigma value with
    | App _ | Lambda _ | Proj _ | LetIn _ ->
        let typ = Retyping.get_type_of !typing !sigma value in
        if checks_universes then sorts := Coherence.sorts !typing !sigma value @ !sorts;
        let name = Sharing.share sharing value typ in
        typing := Compat.assume (destVar !sigma name) typ !typing;
        incr shared;
        name
    | _ -> value
  in
  let uses = uses expressions root and term = terms t.builders ~share in
  Array.iteri
    (fun at -> function Protocol_strict.Term id when uses.(at) > 0 -> ignore (term id) | _ -> ())
    expressions;
  let own = !shared in
  let build node at : Protocol_strict.expression -> constr = function
    | Goal statement ->
        let with_goal, goal =
          Evarutil.new_evar ~typeclass_candidate:false env !sigma (values t setting !sigma expressions statement)
        in
        sigma := with_goal;
        goals := fst (destEvar with_goal goal) :: !goals;
        goal
    | Procedure _ -> share (values t setting !sigma expressions at)
    | expression -> (if uses.(at) > 1 then share else Fun.id) (applied term node expression)
  in
  let body = nodes expressions ~is_needed:(fun at -> uses.(at) > 0) build root in
  let term = Sharing.close sharing body in
  let sigma, term = if checks_universes then Coherence.at_universes env !sigma !sorts term else (!sigma, term) in
  ({ sigma; term; goals = List.rev !goals }, own)
