open Protocol_certificate

let step json =
  let int name = Json.int name json in
  let law law args = Some (Law { law; objects = []; args = List.map int args }) in
  let whisker before after = Some (Operand { operation = Compose; objects = []; before; step = int "of"; after }) in
  match Json.string "kind" json with
  | "associativity" -> law associativity [ "f"; "g"; "h" ]
  | "leftIdentity" -> law left_identity [ "of" ]
  | "rightIdentity" -> law right_identity [ "of" ]
  | "prefix" -> whisker [ int "before" ] []
  | "suffix" -> whisker [] [ int "after" ]
  | _ -> None

let certificate = decode ~otherwise:step
let head heads = ("head", `String (String.concat " " heads))
