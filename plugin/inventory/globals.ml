open Names
module Table = Hashtbl.Make (GlobRef.UserOrd)

let name : GlobRef.t -> string = function
  | VarRef id -> Id.to_string id
  | ConstRef constant -> Constant.to_string constant
  | IndRef (block, 0) -> MutInd.to_string block
  | IndRef (block, i) -> Printf.sprintf "%s (type %d)" (MutInd.to_string block) (i + 1)
  | ConstructRef ((block, i), j) ->
      let id = (Global.lookup_mind block).mind_packets.(i).mind_consnames.(j - 1) in
      ModPath.to_string (MutInd.modpath block) ^ "." ^ Id.to_string id

let types block = List.init (Array.length (Global.lookup_mind block).mind_packets) (fun i -> (block, i))

let constructors block =
  let count (_, i) = Array.length (Global.lookup_mind block).mind_packets.(i).mind_consnames in
  List.concat_map (fun ind -> List.init (count ind) (fun j -> GlobRef.ConstructRef (ind, j + 1))) (types block)

let of_this_file () =
  let env = Global.env () and file = Lib.library_dp () in
  let is_here path = DirPath.equal (ModPath.dp path) file in
  let add_constant c _ found = if is_here (Constant.modpath c) then GlobRef.ConstRef c :: found else found in
  let add_block block _ found =
    if is_here (MutInd.modpath block) then
      List.map (fun ind -> GlobRef.IndRef ind) (types block) @ constructors block @ found
    else found
  in
  let variables = List.map (fun v -> GlobRef.VarRef (Context.Named.Declaration.get_id v)) (Environ.named_context env) in
  Environ.fold_constants add_constant env (Environ.fold_inductives add_block env variables)

let type_of global = fst (Typeops.type_of_global_in_context (Global.env ()) global)

let transparent_body : GlobRef.t -> Constr.t option = function
  | VarRef id -> Context.Named.Declaration.get_value (Global.lookup_named id)
  | ConstRef constant -> ( match (Global.lookup_constant constant).const_body with Def body -> Some body | _ -> None)
  | IndRef _ | ConstructRef _ -> None

let subproof_name = Str.regexp ".*_subproof[0-9]*$"

let is_subproof : GlobRef.t -> bool = function
  | ConstRef constant ->
      Declareops.is_opaque (Global.lookup_constant constant)
      && Str.string_match subproof_name (Constant.to_string constant) 0
  | _ -> false

let mentioned terms =
  let found = Table.create 64 in
  let rec visit term =
    if Constr.isRef term then Table.replace found (fst (Constr.destRef term)) () else Constr.iter visit term
  in
  List.iter visit terms;
  List.of_seq (Table.to_seq_keys found)

let declaration : GlobRef.t -> Obj.t = function
  | VarRef id -> Obj.repr (Global.lookup_named id)
  | ConstRef constant -> Obj.repr (Global.lookup_constant constant)
  | IndRef (block, _) | ConstructRef ((block, _), _) -> Obj.repr (Global.lookup_mind block)

let memoize compute =
  let table = Table.create 1024 in
  let rec get global =
    let declared = declaration global in
    match Table.find_opt table global with
    | Some (earlier, value) when earlier == declared -> value
    | _ ->
        let value = compute get global in
        Table.replace table global (declared, value);
        value
  in
  get
