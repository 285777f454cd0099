(** In words, by which the heap may grow: two gigabytes. *)
let largest_growth = 256 * 1024 * 1024

(** OCaml 5 lets its stack grow to a gigabyte, and each collection reads all of it. *)
let most_frames = 200_000

(** Counting frames reads the whole stack too, so only one test in this many does it. *)
let tests_a_count = 200

let has_most_frames () = Printexc.raw_backtrace_length (Printexc.get_callstack most_frames) >= most_frames

let run ?(fuel = max_int / 2) ~what work =
  let heap () = (Gc.quick_stat ()).heap_words and too_deep = "recurses too deeply" in
  let largest_heap = heap () + largest_growth and reason = ref None and tests = ref 0 in
  let must_stop () =
    incr tests;
    if Option.is_empty !reason then
      reason :=
        if Fuel.uncounted Engine.is_cancelled then Some "was stopped"
        else if Fuel.is_deep () || (!tests mod tests_a_count = 0 && has_most_frames ()) then Some too_deep
        else if heap () > largest_heap then Some "takes too much memory"
        else None;
    Option.has_some !reason
  in
  let fail reason = CErrors.user_err (Pp.str (Printf.sprintf "%s %s." what reason)) in
  match Fuel.until must_stop fuel work with
  | Some result -> result
  | None -> fail (Option.default "does not finish" !reason)
  | exception Stack_overflow -> fail too_deep
