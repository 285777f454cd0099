(** The plugin's lines of the profile that protocol/profile.ts describes. *)

val phase : string -> (unit -> 'a) -> 'a
(** Runs the function, and records its processor time under this name if a profile is asked for. *)
