include Hashtbl.Make (struct
  type t = Constr.t

  let equal = Constr.equal
  let hash = Compat.hash_term
end)
