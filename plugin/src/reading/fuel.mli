(** Bounds on Coq's own work. A conversion or unification that fails can run for minutes, and Coq has
    no way to stop one but the clock. We count allocation instead, which is the same on every run. *)

val spent : unit -> int
(** Thousands of words allocated so far. Coq goes through some 100,000 of these in a second. *)

val metered : (unit -> 'a) -> 'a
(** Bounds hold inside this only. *)

val metered_so_far : unit -> int
(** What has been spent since the outermost [metered] began. *)

val within : int -> (unit -> 'a) -> 'a option
(** [None] if the function would spend more than this. It may be stopped anywhere, so it must change no state.
    It is then counted as having spent exactly this. *)

val attempt : int -> (unit -> 'a) -> 'a option
(** The same, and [None] too if it raises a Coq error. *)

val until : (unit -> bool) -> int -> (unit -> 'a) -> 'a option
(** As [within], and [None] too once the condition holds. The condition is tested many times a second. *)

val is_deep : unit -> bool
(** Whether the end of the stack is near. Under OCaml 4, an overflow in C code would kill Coq. *)

val guess : int -> (unit -> 'a) -> 'a option
(** As [attempt], and [None] too if it comes near the end of the stack. *)

val uncounted : (unit -> 'a) -> 'a
(** Runs it with no limit, and leaves its work out of [spent]. *)

val briskly : int -> (unit -> 'a) -> 'a option
(** [attempt] for a large allowance, which a computation that allocates slowly would take minutes to use up. The compiler stops
    it once it has allocated at a tenth of the usual rate for a second. *)
