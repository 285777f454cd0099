(** Serves protocol/linear.ts: recognises sums, negatives and zero arrows. The engine does all the arithmetic, and its
    certificate uses the declared laws like any others. *)

val layer : Layer.t
