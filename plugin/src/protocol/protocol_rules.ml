type target = View of int | Term of int | Path of Protocol_terms.path
type binding = { slot : int; target : target }
type match_ = { rule : int; bindings : binding list }
type image = { functor_ : int; sides : Protocol_terms.path * Protocol_terms.path }
type lemmas = { heads : Symbol.t list; limit : int }
type search = { id : int; extended : bool; rigid : bool; is_cbn_slow : bool; public : bool }

type questions = {
  unfold : int list;
  matches : match_ list;
  images : image list;
  fuse : Protocol_terms.path list;
  compare : (target * target) list;
  search : search option;
  hints : Symbol.t list option;
  general : bool;
  touching : bool;
  lemmas : lemmas option;
  allowance : int;
}

let binding json =
  let target =
    match (Json.field "view" json, Json.field "term" json) with
    | `Null, `Null -> Path (Protocol_terms.path (Json.field "path" json))
    | `Null, term -> Term (Json.to_int term)
    | view, _ -> View (Json.to_int view)
  in
  { slot = Json.int "slot" json; target }

let match_ json = { rule = Json.int "rule" json; bindings = Json.each "bindings" binding json }
let image json = { functor_ = Json.int "functor" json; sides = Protocol_terms.equation json }
let heads = Json.to_list (fun head -> Symbol.of_wire (Json.to_string head))
let lemmas json = { heads = heads (Json.field "heads" json); limit = Json.int "limit" json }

let search json =
  {
    id = Json.int "id" json;
    extended = Json.flag "extended" json;
    rigid = Json.flag "rigid" json;
    is_cbn_slow = Json.flag "isCbnSlow" json;
    public = Json.flag "public" json;
  }

let sides json =
  let side name = match Json.field name json with `Int id -> Term id | path -> Path (Protocol_terms.path path) in
  (side "left", side "right")

let questions json =
  {
    unfold = Json.each "unfold" Json.to_int json;
    matches = Json.each "matches" match_ json;
    images = Json.each "images" image json;
    fuse = Json.each "fuse" Protocol_terms.path json;
    compare = Json.each "compare" sides json;
    search = Json.optional "search" search json;
    hints = Json.optional "hints" heads json;
    general = Json.flag "general" json;
    touching = Json.flag "touching" json;
    lemmas = Json.optional "lemmas" lemmas json;
    allowance = Json.int "allowance" json;
  }
