open EConstr

type laws = { count : int; mutable unsent : Rules.rule list }
type t = { store : Store.t; rules : Rules.t; is_pointwise : bool; mutable records : (constr * laws) list }

let components rules ({ name; sigma; proof; _ } : Rules.rule) =
  List.concat_map
    (fun (sigma, proof) -> Rules.open_ rules ~name ~deeply:false sigma proof)
    (Congruence.components (Rules.store rules) sigma proof)

let make ?(pointwise = false) rules = { store = Rules.store rules; rules; is_pointwise = pointwise; records = [] }

let records (setting : Shape.setting) sigma term =
  let record = Telescope.record_of sigma in
  let reveal term =
    List.find_map record (term :: Reduce.until (fun next -> Option.has_some (record next)) setting.env sigma term)
  in
  let rec enclosing count term =
    match if count = 0 then None else reveal term with Some found -> found :: enclosing (count - 1) found | None -> []
  in
  enclosing Limits.enclosing_records term

let laws_of t record =
  let sigma = Store.sigma t.store in
  match List.find_opt (fun (known, _) -> eq_constr sigma known record) t.records with
  | Some (_, laws) -> laws
  | None ->
      let name = "a law of its record" in
      let conclusions = Rules.open_ t.rules ~name ~deeply:true sigma record in
      let law (rule : Rules.rule) =
        let is_stated = Option.has_some rule.equation.within in
        let is_few = List.compare_length_with conclusions Limits.packed_laws <= 0 in
        (if is_stated then [ rule ] else [])
        @ if is_few && (t.is_pointwise || not is_stated) then components t.rules rule else []
      in
      let laws = List.concat_map law conclusions in
      let packed = { count = List.length laws; unsent = laws } in
      t.records <- (record, packed) :: t.records;
      packed

let laws t arrow =
  let sigma = Store.sigma t.store in
  let heads = Symbol.Set.of_list (Option.List.cons (Symbol.key sigma arrow) []) in
  let mentions_arrow ({ sigma; equation; _ } : Rules.rule) =
    let is_arrow side = Option.cata (fun head -> Symbol.Set.mem head heads) false (Symbol.key sigma side) in
    List.exists
      (fun side -> is_arrow side || not (CList.is_empty (Symbol.subterms sigma heads side)))
      [ equation.left; equation.right ]
  in
  let take laws wanted =
    let now, later = List.partition wanted laws.unsent in
    laws.unsent <- later;
    now
  in
  (* An enclosing record has the laws of those within it. Of a large one, only those about this arrow are wanted. *)
  let rec outermost = function
    | [] -> []
    | record :: inner ->
        let laws = laws_of t record in
        if laws.count > 0 && laws.count <= Limits.packed_laws then take laws (fun _ -> true)
        else
          let within = outermost inner in
          take laws mentions_arrow @ within
  in
  outermost (List.rev (records t.store.setting sigma (Pair.upstairs sigma arrow)))
