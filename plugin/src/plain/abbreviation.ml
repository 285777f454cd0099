open Names

module Terms = Hashtbl.Make (struct
  type t = Constr.t

  let equal = Constr.equal
  let hash = Compat.hash_term
end)

type node = {
  shape : Constr.t;  (** Each of its closed parts is the variable of another node. *)
  height : int;
  mutable uses : int;
}

type graph = { variables : Constr.t Terms.t; nodes : (Id.t, node) Hashtbl.t }

let node graph term = match Constr.kind term with Var id -> Hashtbl.find_opt graph.nodes id | _ -> None

let rec height graph term =
  match node graph term with
  | Some node -> node.height
  | None -> Constr.fold (fun highest part -> max highest (height graph part)) 0 term

let intern graph shape =
  if not (Terms.mem graph.variables shape) then (
    let id = Id.of_string (Printf.sprintf "_node_%07d_" (Hashtbl.length graph.nodes)) in
    Hashtbl.add graph.nodes id { shape; height = 1 + height graph shape; uses = 0 };
    Terms.add graph.variables shape (Constr.mkVar id));
  Terms.find graph.variables shape

(** [defined] holds what the definitions at the head of the term have become, the innermost first. *)
let rec share graph defined depth term =
  match Constr.kind term with
  | Rel index -> if index > depth then Range.get defined (index - depth - 1) else term
  | Var _ | Const _ | Ind _ | Construct _ | Sort _ -> term
  | _ ->
      let shape = Constr.map_with_binders succ (share graph defined) depth term in
      if Vars.closed0 shape then intern graph shape else shape

let rec share_all graph defined term =
  match Constr.kind term with
  | LetIn (_, value, _, body) -> share_all graph (Range.cons (share graph defined 0 value) defined) body
  | _ -> share graph defined 0 term

let rec count graph term =
  match node graph term with
  | None -> Constr.iter (count graph) term
  | Some node ->
      node.uses <- node.uses + 1;
      if node.uses = 1 then count graph node.shape

(** The nodes that get a name, the lowest first. A primitive projection is printed with blanks for its parameters, and
    a blank costs Coq more for each definition before it. *)
let definitions graph =
  let is_named node = node.uses > 1 || (node.uses = 1 && Constr.isProj node.shape) in
  let named = Hashtbl.fold (fun id node all -> if is_named node then (id, node) :: all else all) graph.nodes [] in
  List.sort (fun (a, first) (b, second) -> compare (first.height, Id.to_string a) (second.height, Id.to_string b)) named

let rec fresh taken number =
  let id = Id.of_string (Printf.sprintf "t%d" number) in
  let is_global () =
    match Nametab.locate (Libnames.qualid_of_ident id) with _ -> true | exception Not_found -> false
  in
  if Id.Set.mem id taken || is_global () then fresh taken (number + 1) else (number + 1, id)

let print store ~taken term =
  let graph = { variables = Terms.create 1024; nodes = Hashtbl.create 1024 } in
  let root = share_all graph Range.empty (EConstr.Unsafe.to_constr term) in
  count graph root;
  let defined = definitions graph in
  let _, chosen = CList.fold_left_map (fun number _ -> fresh taken number) 1 defined in
  let names = List.fold_left2 (fun names (id, _) name -> Id.Map.add id name names) Id.Map.empty defined chosen in
  let rec written term =
    match (Constr.kind term, node graph term) with
    | Var id, Some _ when Id.Map.mem id names -> Constr.mkVar (Id.Map.find id names)
    | _, Some node -> written node.shape
    | _ -> Constr.map written term
  in
  let text term = Elision.statement store Explicit (EConstr.of_constr (written term)) in
  let definition name (_, node) = Printf.sprintf "let %s := %s in " (Id.to_string name) (text node.shape) in
  Compat.printing `All (fun () -> String.concat "" (List.map2 definition chosen defined) ^ text root)
