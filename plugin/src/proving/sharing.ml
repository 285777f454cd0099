open Names
open EConstr

type definition = { value : constr; typ : types; bind : constr * types * constr -> constr }
type t = { mutable definitions : definition list; mutable levels : int Id.Map.t; mutable count : int }

let make () = { definitions = []; levels = Id.Map.empty; count = 0 }
let name = Name (Id.of_string "p")

let add t definition =
  let id = Id.of_string ("_shared_" ^ string_of_int t.count) in
  t.levels <- Id.Map.add id t.count t.levels;
  t.definitions <- definition :: t.definitions;
  t.count <- t.count + 1;
  mkVar id

let share t value typ = add t { value; typ; bind = (fun (value, typ, body) -> Compat.let_in (name, value, typ, body)) }

let share_proof t env sigma ~like value typ =
  let binder = Context.make_annot name (Retyping.relevance_of_type env sigma like) in
  add t { value; typ; bind = (fun (value, typ, body) -> mkLetIn (binder, value, typ, body)) }

let close t body =
  let rec bind depth term =
    match Constr.kind term with
    | Var id -> ( match Id.Map.find_opt id t.levels with Some level -> Constr.mkRel (depth - level) | None -> term)
    | Evar _ -> term
    | _ -> Constr.map_with_binders succ bind depth term
  in
  let bind depth term = of_constr (bind depth (Unsafe.to_constr term)) in
  let wrap (depth, body) definition =
    (depth - 1, definition.bind (bind (depth - 1) definition.value, bind (depth - 1) definition.typ, body))
  in
  if t.count = 0 then body else snd (List.fold_left wrap (t.count, bind t.count body) t.definitions)

(** With fewer definitions, to check the statement once more costs more than it saves. *)
let many = 200

let ascribed env sigma statement proof =
  let rec count term = match kind sigma term with LetIn (_, _, _, body) -> 1 + count body | _ -> 0 in
  let rec cast depth term =
    match kind sigma term with
    | LetIn (name, value, typ, body) -> mkLetIn (name, value, typ, cast (depth + 1) body)
    | _ -> mkCast (term, DEFAULTcast, mkRel depth)
  in
  if count proof < many then proof
  else
    let statement = Lazy.force statement in
    Compat.let_in (Name (Id.of_string "statement"), statement, Retyping.get_type_of env sigma statement, cast 1 proof)
