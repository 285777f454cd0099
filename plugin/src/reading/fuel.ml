(** What stopped computations spent beyond their allowance. It depends on when the stop came, so it is not counted. *)
let overshoot = ref 0

let spent () = (int_of_float (Gc.minor_words ()) / 1000) - !overshoot
let limit = ref max_int
let exhausted = ref false
let metering = ref false

(** An allowance is exceeded only by more than this, which is twice the mean distance between two samples. *)
let tolerance = 100

let must_stop = ref (fun () -> false)

(** In words: three quarters of the usual stack. OCaml 5 grows its own, and reports no size. *)
let deepest_stack = 768 * 1024

let is_deep () = (Gc.quick_stat ()).stack_size > deepest_stack

let check () =
  if spent () > !limit || !must_stop () then (
    (* Should the interrupt get lost on its way out, another follows. *)
    limit := spent () + (10 * tolerance);
    exhausted := true;
    (* Coq's own handlers let an interrupt through, and would swallow an exception of ours. *)
    raise Sys.Break)

module Memprof = struct
  (** OCaml 5.5 has its own, which then hides this one. Before that, [start] fails if a sampler is running. *)
  let[@warning "-32"] is_sampling () = false

  include Gc.Memprof
end

(** Calls [check] at sampled allocations, until the function that it returns is called. *)
let start_sampler () =
  let alloc_minor _ =
    check ();
    None
  in
  ignore (Gc.Memprof.start ~sampling_rate:2e-5 ~callstack_size:0 { Gc.Memprof.null_tracker with alloc_minor });
  Gc.Memprof.stop

(** The same, after each collection of a minor heap that is made small meanwhile. A timer would not do: its signal can
    reach another thread, and ends VsRocq if that one is in [select]. *)
let start_collections () =
  let owner = Thread.id (Thread.self ()) and running = ref true and size = (Gc.get ()).minor_heap_size in
  let resize words = Gc.set { (Gc.get ()) with minor_heap_size = words } in
  let rec watch () = Gc.finalise_last collected (Sys.opaque_identity (ref ()))
  and collected () =
    if !running then (
      watch ();
      if Thread.id (Thread.self ()) = owner then check ())
  in
  resize (256 * 1024);
  watch ();
  fun () ->
    running := false;
    resize size

(** What a second of work counts for, and how little must be allocated in a quarter of it for a computation to be idle. *)
let second = 200_000

let idle = ref 200

(** What is still to be charged for a computation that the watchdog has stopped. *)
let stalled = ref 0

(** Coq can walk a term with much sharing for hours, and allocate nothing. This stops such a walk after a second of
    processor time. It needs a timer, so it is only for the compiler, which has one thread. *)
let start_watchdog () =
  let last = ref (spent ()) and ticks = ref 0 in
  let tick _ =
    ticks := if !limit < max_int && spent () - !last < !idle then !ticks + 1 else 0;
    last := spent ();
    if !ticks >= 4 then (
      ticks := 0;
      stalled := !stalled + second;
      exhausted := true;
      raise Sys.Break)
  in
  let every seconds = ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = seconds; it_value = seconds }) in
  let handler = Sys.signal Sys.sigvtalrm (Signal_handle tick) in
  every 0.25;
  fun () ->
    every 0.;
    Sys.set_signal Sys.sigvtalrm handler

let started = ref 0
let metered_so_far () = spent () - !started

let metered f =
  if !metering then f ()
  else
    (* OCaml 5.0 to 5.2 has no sampler, and a language server may be using the only one, which ours would replace. *)
    let stop =
      if Memprof.is_sampling () then start_collections ()
      else try start_sampler () with Failure _ -> start_collections ()
    in
    let stop_watchdog = if Place.batch then start_watchdog () else ignore in
    metering := true;
    started := spent ();
    Fun.protect f ~finally:(fun () ->
        metering := false;
        stop_watchdog ();
        stop ())

let within allowance f =
  let outer = !limit and started = spent () in
  let own = started + allowance + tolerance in
  (* Whether a computation is over its allowance must not depend on whether a check happened to fall in time. *)
  let is_over () = !metering && spent () > own in
  let give_up () =
    exhausted := false;
    overshoot := !overshoot + max 0 (spent () - started - allowance) - !stalled;
    stalled := 0;
    limit := outer;
    None
  in
  match
    limit := own;
    let result = f () in
    limit := max_int;
    result
  with
  | _ when is_over () -> give_up ()
  | result ->
      limit := outer;
      Some result
  | exception failure -> (
      limit := max_int;
      let failure = Exninfo.capture failure and ours = !exhausted in
      exhausted := false;
      match fst failure with
      | (Sys.Break | Fun.Finally_raised Sys.Break) when ours -> give_up ()
      | error when CErrors.noncritical error && is_over () -> give_up ()
      | _ ->
          limit := outer;
          Exninfo.iraise failure)

let attempt allowance f = try within allowance f with failure when CErrors.noncritical failure -> None

let until condition allowance f =
  let outer = !must_stop in
  within allowance @@ fun () ->
  must_stop := condition;
  match f () with
  | result ->
      must_stop := outer;
      result
  | exception failure ->
      must_stop := outer;
      Exninfo.iraise (Exninfo.capture failure)

let guess allowance f = try until is_deep allowance f with failure when CErrors.noncritical failure -> None

let briskly allowance f =
  let usual = !idle in
  idle := second / 40;
  Fun.protect (fun () -> attempt allowance f) ~finally:(fun () -> idle := usual)

let uncounted f =
  let outer = !limit and started = spent () in
  limit := max_int;
  Fun.protect f ~finally:(fun () ->
      overshoot := !overshoot + spent () - started;
      limit := outer)
