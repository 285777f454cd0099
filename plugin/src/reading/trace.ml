let flag, debug = CDebug.create_full ~name:"diagram" ()
let say message = if CDebug.get_flag flag then Fuel.uncounted (fun () -> debug message)
