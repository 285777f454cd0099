let directory variable = Option.filter Sys.file_exists (Sys.getenv_opt variable)
let plain () = directory "COMDIAG_PLAIN"

let to_json () =
  Json.obj
    [ ("plain", Json.option Json.text (plain ())); ("pictures", Json.option Json.text (directory "COMDIAG_RECORD")) ]
