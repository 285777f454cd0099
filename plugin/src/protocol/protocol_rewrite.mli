(** protocol/rewrite.ts *)

type side = [ `Left | `Right ]
type nearest = { text : string; edits : float }

type rewritten =
  | Rewritten of { side : side; result : int; certificate : Protocol_certificate.t }
  | Closed of Protocol_certificate.t
  | Absent of { count : int; nearest : nearest option }

type construction =
  | Composite of Protocol_terms.path
  | Image of { functor_ : int; argument : int }
  | View of { view : int; args : int list }
  | Like of { view : int; args : int list }
  | Operation of { operation : int; objects : int list; args : int list }

val rewritten : Json.t -> (rewritten, Protocol_coq.outcome) result
val composed : Json.t -> (Protocol_terms.path, Protocol_coq.outcome) result
val construction : Json.t -> construction
