open Protocol_certificate

type proof = { sigma : Evd.evar_map; term : EConstr.t; goals : Evar.t list }
type goal = { sides : Store.term * Store.term; in_fibre : bool }

type builder = {
  context : Derivation.context;
  facts : Facts.t;
  schemas : Schema.t;
  own : Applications.value Numbered.t;
  derived : Derivation.t Numbered.t;
  mutable opened : (int * Evar.t) list;  (** The goals with their ranks, newest first. *)
}

(** In a proof of no more steps than this, an object or arrow is not repeated enough to be worth a name. *)
let few_steps = 4

let own b id = Numbered.get b.own (-1 - id)
let as_arrow = function Applications.Arrow f -> f | Object _ -> Derivation.refuse "an object stands for an arrow"
let as_object = function Applications.Object a -> a | Arrow _ -> Derivation.refuse "an arrow stands for an object"
let term b id = if id >= 0 then Numbered.get b.context.store.terms id else as_arrow (own b id)
let obj b id = if id >= 0 then Numbered.get b.context.store.objects id else as_object (own b id)

let open_goal b ~rank (left : Store.term) (right : Store.term) =
  let store = b.context.store in
  Derivation.check_parallel b.context "a goal's sides are not parallel" left right;
  let statement, in_fibre = Store.statement left right in
  let sigma, proof = Evarutil.new_evar ~typeclass_candidate:false store.setting.env (Store.sigma store) statement in
  ignore (Snapshots.save store.snapshots sigma);
  b.opened <- (rank, fst (EConstr.destEvar sigma proof)) :: b.opened;
  if not in_fibre then Derivation.proved left right proof
  else
    let proof = Derivation.raise b.context (left, right) proof in
    { (Derivation.proved left right proof) with reprove = Some (fun _ -> proof) }

let under_operation b id objects before inner after =
  let applications = Schema.applications b.schemas in
  let operation = Applications.get applications id in
  let build f =
    as_arrow
      (Applications.apply applications operation
         (List.map (fun a -> Applications.Object a) objects
         @ List.map (fun f -> Applications.Arrow f) (before @ (f :: after))))
  and apply (writer : Spelling.writer) arrows =
    Operation.apply operation.declared operation.instance (List.map writer.of_object objects @ arrows)
  in
  Derivation.operand b.context ~build ~before ~after ~apply inner

let derive b step =
  let c = b.context and earlier = Numbered.get b.derived and term = term b in
  match step with
  | Fact { fact; premises } -> Derivation.fact c (Facts.get b.facts fact) (List.map earlier premises)
  | Goal { left; right; rank } -> open_goal b ~rank (term left) (term right)
  | Conversion { left; right } -> Derivation.conversion c (term left) (term right)
  | Symmetry step -> Derivation.symmetry c (earlier step)
  | Transitivity (first, second) -> Derivation.transitivity c (earlier first) (earlier second)
  | Law { law; objects; args } -> Schema.instance b.schemas c law (List.map (obj b) objects) (List.map term args)
  | Operand { operation = Compose; before = [ f ]; step; after = []; _ } -> Derivation.prefix c (term f) (earlier step)
  | Operand { operation = Compose; before = []; step; after = [ g ]; _ } -> Derivation.suffix c (earlier step) (term g)
  | Operand { operation = Compose; _ } -> Derivation.refuse "a composite has two operands"
  | Operand { operation = Declared id; objects; before; step; after } ->
      under_operation b id (List.map (obj b) objects) (List.map term before) (earlier step) (List.map term after)
  | Spread image -> Derivation.spread c (term image)
  | Congruence { from; into; args } ->
      let view = Numbered.get c.store.views in
      Derivation.congruence c (view from) (view into) (List.map (Option.map earlier) args)

(** A premise that is filled in place is so where no local definition is in scope. *)
let can_share store facts steps =
  let fills_in_place = function
    | Fact { fact; _ } -> List.exists (Derivation.is_filled_in_place store) (Facts.get facts fact).premises
    | _ -> false
  in
  not (List.exists fills_in_place steps)

let assemble store facts schemas ~share ~goal:{ sides; in_fibre } { terms; steps; root } =
  let share = share && can_share store facts steps and sharing = Sharing.make () and uses = Hashtbl.create 64 in
  let count id = Option.default 0 (Hashtbl.find_opt uses id) in
  List.iter (fun step -> List.iter (fun id -> Hashtbl.replace uses id (count id + 1)) (premises step)) steps;
  let spelling =
    Spelling.make ~applications:(Schema.applications schemas) ~store
      (if share && List.length steps > few_steps then Some sharing else None)
  in
  let context = { Derivation.store; spelling } in
  let b =
    {
      context;
      facts;
      schemas;
      own = Numbered.make "term of the certificate";
      derived = Numbered.make "step";
      opened = [];
    }
  in
  List.iter (fun own -> Numbered.push b.own (Schema.evaluate schemas ~objects:(obj b) ~arrows:(term b) own)) terms;
  let add id step =
    let e = derive b step in
    let named () =
      Sharing.share_proof sharing store.setting.env (Store.sigma store) ~like:(Store.equation e.left e.left) e.proof
        (Derivation.statement context e)
    in
    Numbered.push b.derived (if share && count id > 1 then { e with proof = named () } else e)
  in
  List.iteri add steps;
  let proof =
    Derivation.proof_of context "it ends in another equation than the goal" (Numbered.get b.derived root) sides
  in
  let proof = if in_fibre then Derivation.lower context sides proof else proof in
  let goals = List.map snd (List.stable_sort compare (List.rev b.opened)) in
  let statement =
    lazy
      (let left, right = sides in
       if in_fibre then fst (Store.statement left right) else Store.equation left right)
  and sigma = Store.sigma store in
  ({ sigma; term = Sharing.ascribed store.setting.env sigma statement (Sharing.close sharing proof); goals }, b.derived)

let build store facts schemas ~goal certificate = fst (assemble store facts schemas ~share:true ~goal certificate)

let steps store facts schemas ~goal certificate =
  let proof, derived = assemble store facts schemas ~share:false ~goal certificate in
  (proof, Numbered.all derived)
