type t = Yojson.Basic.t

exception Malformed of string

let is_malformed = function Malformed _ -> true | _ -> false
let obj fields : t = `Assoc (List.filter (fun (_, value) -> value != `Null) fields)
let tagged kind fields = obj (("kind", `String kind) :: fields)
let list f values : t = `List (CList.map_left f values)
let ints = list (fun n -> `Int n)
let option f : _ -> t = function None -> `Null | Some value -> f value
let text s : t = `String s
let expected what = raise (Malformed ("expected " ^ what))

let field name : t -> t = function
  | `Assoc fields -> Option.default `Null (List.assoc_opt name fields)
  | _ -> expected ("an object with the field " ^ name)

let to_int : t -> int = function `Int n -> n | _ -> expected "an integer"
let to_string : t -> string = function `String s -> s | _ -> expected "a string"
let to_option f : t -> _ = function `Null -> None | value -> Some (f value)
let to_list f : t -> _ = function `List values -> CList.map_left f values | `Null -> [] | _ -> expected "a list"
let to_pair f json = match to_list f json with [ a; b ] -> (a, b) | _ -> expected "a pair"

let to_choice choices json =
  match List.assoc_opt (to_string json) choices with
  | Some choice -> choice
  | None -> expected ("one of " ^ String.concat ", " (List.map fst choices))

let int name json = to_int (field name json)
let string name json = to_string (field name json)
let flag name json = field name json = `Bool true
let each name decode json = to_list decode (field name json)
let optional name decode json = to_option decode (field name json)
