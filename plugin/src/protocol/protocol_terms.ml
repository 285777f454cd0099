type path = { source : int; arrows : int list }

let path json = { source = Json.int "source" json; arrows = Json.each "arrows" Json.to_int json }
let equation json = (path (Json.field "left" json), path (Json.field "right" json))
