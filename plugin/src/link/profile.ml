let phase name f =
  match Sys.getenv_opt "COMDIAG_PROFILE" with
  | None | Some "" -> f ()
  | Some file ->
      let started = Sys.time () in
      let result = f () in
      let line = `Assoc [ ("phase", `String name); ("seconds", `Float (Sys.time () -. started)) ] in
      let channel = open_out_gen [ Open_append; Open_creat ] 0o600 file in
      output_string channel (Yojson.Basic.to_string line ^ "\n");
      close_out channel;
      result
