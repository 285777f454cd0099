open Names
open EConstr

type t = { mutable definitions : (constr * types) list; mutable levels : int Id.Map.t; mutable count : int }

let make () = { definitions = []; levels = Id.Map.empty; count = 0 }

let share t value typ =
  let id = Id.of_string ("_shared_" ^ string_of_int t.count) in
  t.levels <- Id.Map.add id t.count t.levels;
  t.definitions <- (value, typ) :: t.definitions;
  t.count <- t.count + 1;
  mkVar id

let close t body =
  let rec bind depth term =
    match Constr.kind term with
    | Var id -> ( match Id.Map.find_opt id t.levels with Some level -> Constr.mkRel (depth - level) | None -> term)
    | Evar _ -> term
    | _ -> Constr.map_with_binders succ bind depth term
  in
  let bind depth term = of_constr (bind depth (Unsafe.to_constr term)) in
  let name = Name (Id.of_string "p") in
  let wrap (depth, body) (value, typ) =
    (depth - 1, Compat.let_in (name, bind (depth - 1) value, bind (depth - 1) typ, body))
  in
  if t.count = 0 then body else snd (List.fold_left wrap (t.count, bind t.count body) t.definitions)
