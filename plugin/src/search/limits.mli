(** The plugin's limits on the search. The engine's are in engine/solver/policy.ts. Fuel is in thousands of allocated
    words. *)

val completions : int
(** Instances of one match, which differ in the hypotheses that prove its side conditions. *)

val side_conditions : int
(** Of one instance, with those of its witnesses. A witness may ask for its own kind. *)

val unification_fuel : int
(** To unify one match. A failure can take minutes otherwise. *)

val rigid_fuel : int
(** For a unification whose terms do not match as they are written. *)

val side_condition_fuel : extended:bool -> int
(** To try one proof of a side condition, of which there may be many. *)

(** {2 In an extended search} *)

val reserve : int
(** The fuel that unifications may borrow, a quarter of it at a time. Only those that fail use it up. *)

val side_reserve : int
(** The same, half at a time, for a named lemma against a whole side of the goal. *)

val chain : int
(** Such rewrites of a whole side, one after another. *)

val inner_rewrites : int
(** Rewrites inside atoms. Each gives a new atom, which may be rewritten in turn. *)

val enclosing_records : int
(** How far out from an arrow its laws are looked for. *)

val packed_laws : int
(** The laws of one record. Of one with more, only those that mention the arrow are used. *)

val typing_fuel : int
(** To type a function that a congruence applies. *)

(** {2 Simplification} *)

val simplification_fuel : is_slow:bool -> int
(** For one [cbn], whose result can be thousands of times as large as the term. Once one has run out, so do most of the
    others on that goal, and each is slow for the little that it allocates. *)

val nodes_per_fuel : int
(** A match as written gets one more unit of fuel for so many nodes of its terms, up to [largest_match] nodes. *)

val largest_match : int
