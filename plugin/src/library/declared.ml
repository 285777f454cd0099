open Names

type name = Known of GlobRef.t | Later of Libnames.qualid

type t =
  | Structure of string * (string * name) list
  | Operation of string * name
  | Law of string * name
  | Hint of name
  | Witness of name
  | Mark of string * name
  | Unsupported of name * string

let name qualid =
  try Known (Smartlocate.global_with_alias qualid)
  with Nametab.GlobalizationError _ when not (Libnames.qualid_is_ident qualid) -> Later qualid

let resolve = function
  | Known reference -> Some reference
  | Later qualid -> ( try Some (Nametab.locate qualid) with Not_found -> None)

let print_name = function Known reference -> Printer.pr_global reference | Later qualid -> Libnames.pr_qualid qualid

let map f =
  let fields = List.map (fun (field, name) -> (field, f name)) in
  function
  | Structure (kind, given) -> Structure (kind, fields given)
  | Operation (role, name) -> Operation (role, f name)
  | Law (law, name) -> Law (law, f name)
  | Hint name -> Hint (f name)
  | Witness name -> Witness (f name)
  | Mark (mark, name) -> Mark (mark, f name)
  | Unsupported (name, what) -> Unsupported (f name, what)

let table : t list ref = Summary.ref ~name:"commutative-diagrams" []
let all () = !table

let add =
  let substitute substitution = function
    | Known reference -> Known (fst (Globnames.subst_global substitution reference))
    | later -> later
  in
  Compat.recorded "COMMUTATIVE-DIAGRAMS"
    ~apply:(fun declaration -> if not (List.memq declaration !table) then table := declaration :: !table)
    ~subst:(fun substitution -> map (substitute substitution))

let record locality declaration =
  let outlives_section = function
    | Known (GlobRef.VarRef id) when locality <> Hints.Local ->
        CErrors.user_err Pp.(Id.print id ++ str " is a section variable, so this declaration must be Local.")
    | name -> name
  in
  add locality (map outlives_section declaration)

let same = CList.for_all2eq ( == )

(** The function, which runs again only once one of its [inputs] is another value in memory. *)
let until_changed inputs compute =
  let last = ref None in
  fun () ->
    (* Whether it is known already must not change what a search can do. *)
    Fuel.uncounted @@ fun () ->
    match (!last, inputs ()) with
    | Some (earlier, value), now when same earlier now -> value
    | _, now ->
        let value = compute () in
        last := Some (now, value);
        value

(* No name changes its meaning unless Coq records something in the library that it is building. *)
let resolving compute = until_changed (fun () -> [ Obj.repr !table; Obj.repr (Lib.contents ()) ]) compute

(* When Coq steps back and a name is defined anew, its reference is another value in memory. *)
let fields =
  let meaning (_, name) = Option.cata Obj.repr (Obj.repr ()) (resolve name) in
  resolving @@ fun () ->
  Obj.repr !table :: List.concat_map (function Structure (_, fields) -> List.map meaning fields | _ -> []) !table

let of_structures compute = until_changed fields compute
let hints = resolving (fun () -> List.rev (List.filter_map (function Hint name -> resolve name | _ -> None) !table))

let witnesses =
  resolving (fun () -> List.rev (List.filter_map (function Witness name -> resolve name | _ -> None) !table))

let operations =
  resolving @@ fun () ->
  List.filter_map
    (function Operation (role, name) -> Option.map (fun r -> (role, r)) (resolve name) | _ -> None)
    !table

let laws wanted =
  let named = function
    | Law (law, name) when law = wanted -> resolve name
    | Structure (_, fields) -> Option.bind (List.assoc_opt wanted fields) resolve
    | _ -> None
  in
  List.filter_map named !table

let sorts () = List.filter_map (function "sort", sort -> Some sort | _ -> None) (operations ())

let unsupported =
  resolving (fun () -> List.filter_map (function Unsupported (name, _) -> resolve name | _ -> None) !table)
