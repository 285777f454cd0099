open Names
open EConstr

let reference sigma term =
  let head = fst (Compat.decompose_app sigma term) in
  match (kind sigma head, Compat.projection sigma head) with
  | _, Some (p, _) -> Some (GlobRef.ConstRef (Compat.projection_constant p))
  | (Const _ | Ind _ | Construct _ | Var _), _ -> Some (fst (destRef sigma head))
  | _ -> None

let is wanted sigma term = Option.cata (GlobRef.CanOrd.equal wanted) false (reference sigma term)

let rec is_class sigma typ =
  match kind sigma typ with
  | Prod (_, _, rest) -> is_class sigma rest
  | _ -> List.exists (fun (c : Typeclasses.typeclass) -> is c.cl_impl sigma typ) (Typeclasses.typeclasses ())
