let table : Declared.name list list ref = Summary.ref ~name:"commutative-diagrams-extensionality" []

let record =
  Compat.recorded "COMMUTATIVE-DIAGRAMS-EXTENSIONALITY"
    ~apply:(fun names -> if not (List.memq names !table) then table := names :: !table)
    ~subst:(fun _ names -> names)

let declare locality qualids = record locality (List.map Declared.name qualids)
let lemmas () = List.filter_map Declared.resolve (List.concat !table)
