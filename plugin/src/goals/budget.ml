open Proofview.Notations

type t = { scale : int; mutable effort : int; mutable started : int }

let most_effort = 1200
let most_fuel = 500_000
let start ~scale = { scale; effort = 0; started = Fuel.spent () }
let charge t ~effort = t.effort <- t.effort + effort
let fuel t = Fuel.spent () - t.started

(** In percent. *)
let used t = max (100 * t.effort / most_effort) (10_000 * fuel t / (most_fuel * max 1 t.scale))

let is_low t = used t > 70
let is_spent t = used t > 100

let refunding t tactic =
  Proofview.tclUNIT () >>= fun () ->
  let effort = t.effort and before = fuel t in
  tactic >>= fun result ->
  t.effort <- effort;
  t.started <- Fuel.spent () - before;
  Proofview.tclUNIT result

let explain t =
  Pp.strbrk
    (Printf.sprintf "No proof was found within the bound on the search. \"Set Diagram Effort %d\" raises it fourfold."
       (4 * t.scale))
