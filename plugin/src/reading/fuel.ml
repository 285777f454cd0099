let spent () = int_of_float (Gc.minor_words ()) / 1000
let limit = ref max_int
let exhausted = ref false

let check _ =
  if spent () > !limit then (
    limit := max_int;
    exhausted := true;
    (* Coq's own handlers let an interrupt through, and would swallow an exception of ours. *)
    raise Sys.Break);
  None

let metered f =
  match Gc.Memprof.start ~sampling_rate:2e-5 ~callstack_size:0 { Gc.Memprof.null_tracker with alloc_minor = check } with
  | exception Failure _ -> f ()
  | _ -> Fun.protect ~finally:Gc.Memprof.stop f

let within allowance f =
  let outer = !limit in
  match
    limit := spent () + allowance;
    let result = f () in
    limit := outer;
    result
  with
  | result -> Some result
  | exception failure -> (
      limit := outer;
      let ours = !exhausted in
      exhausted := false;
      match failure with
      | (Sys.Break | Fun.Finally_raised Sys.Break) when ours -> None
      | _ -> Exninfo.iraise (Exninfo.capture failure))

let attempt allowance f = try within allowance f with failure when CErrors.noncritical failure -> None
