(** What the current file has declared so far, as far as anything outside a proof can depend on it. Two versions of a
    file are compared by their inventories. *)

val current : unit -> Yojson.Basic.t
(** An [Inventory] of protocol/inventory.ts. *)
