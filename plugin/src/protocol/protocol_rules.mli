(** The questions of protocol/rules.ts. *)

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

val match_ : Json.t -> match_
val search : Json.t -> search
val questions : Json.t -> questions
