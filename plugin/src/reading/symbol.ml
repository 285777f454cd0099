open Names
open EConstr

(* The short name, a sign that sorts before any letter, and the module. Coq's own names have mutable hashes. *)
type t = string

module Set = Set.Make (String)

let modules = ref MPmap.empty

let qualified short path =
  if not (MPmap.mem path !modules) then modules := MPmap.add path ("#" ^ ModPath.to_string path) !modules;
  short ^ MPmap.find path !modules

let of_constant ?(suffix = "") constant =
  let name = Constant.canonical constant in
  qualified (Label.to_string (KerName.label name) ^ suffix) (KerName.modpath name)

let of_reference (reference : GlobRef.t) =
  match reference with
  | ConstRef constant -> of_constant constant
  | VarRef id -> Id.to_string id
  | IndRef (block, _) | ConstructRef ((block, _), _) ->
      qualified (Id.to_string (Nametab.basename_of_global reference)) (KerName.modpath (MutInd.canonical block))

let of_term sigma term =
  let head, args = Compat.decompose_app sigma (Pair.upstairs sigma term) in
  match (kind sigma head, Compat.projection sigma head) with
  | _, Some (p, _) ->
      Some (of_constant ~suffix:("/" ^ string_of_int (Array.length args)) (Compat.projection_constant p))
  | (Const _ | Var _ | Construct _), _ -> Some (of_reference (fst (destRef sigma head)))
  | Lambda _, _ -> Some "fun"
  | Case _, _ -> Some "match"
  | _ -> None

let projected sigma term = Compat.projection sigma (fst (Compat.decompose_app sigma term))

let rec under_coercions sigma term =
  let uncoerced = Reduce.uncoerced sigma term in
  match projected sigma uncoerced with
  | Some (_, record) -> under_coercions sigma record
  | None -> of_term sigma uncoerced

let key sigma term = match under_coercions sigma term with None -> of_term sigma term | found -> found

let aliases env sigma term =
  let term = Pair.upstairs sigma term in
  let rec from count term =
    match if count = 0 || Option.has_some (projected sigma term) then None else Reduce.step env sigma term with
    | None -> []
    | Some next -> Option.List.cons (under_coercions sigma next) (from (count - 1) (Reduce.uncoerced sigma next))
  in
  let inner = Reduce.uncoerced sigma term in
  if inner == term then [] else from 4 inner

let is_projection symbol = String.contains symbol '/'
let to_wire symbol = symbol
let of_wire symbol = symbol

let subterms sigma heads term =
  let rec visit found term =
    let has_head = Option.cata (fun head -> Set.mem head heads) false (of_term sigma term) in
    let is_new () = Vars.closed0 sigma term && not (List.exists (eq_constr sigma term) found) in
    if has_head && not (is_new ()) then found else within (if has_head then term :: found else found) term
  and within found term =
    match kind sigma term with
    | App (head, args) -> Array.fold_left visit (within found head) args
    | Lambda _ | Prod _ -> found
    | _ -> fold sigma visit found term
  in
  List.rev (within [] term)
