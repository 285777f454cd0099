type path = Protocol_terms.path
type family = Arrows | Cones | Elements | Operation of Roles.t | Cancellation of int list | Descent of int list
type method_ = [ `Arrows | `Elements | `Points ]
type site = { family : family; source : int option; target : int option; property : int option }
type application = { instance : int; arrows : path list }
type substitution = { arrow : int; values : (int * path) list }
type obtain = { step : int; names : string list; lift : (path * path) option }
type move = Obtain of obtain | Assert of (path * path) * string list | Give of path list | Through of path

let method_ json =
  Json.to_choice [ ("arrows", `Arrows); ("elements", `Elements); ("points", `Points) ] (Json.field "method" json)

let site json =
  let covers = Json.each "covers" Json.to_int json and optional name = Json.optional name Json.to_int json in
  let families =
    [
      ("arrows", Arrows);
      ("cones", Cones);
      ("elements", Elements);
      ("sum", Operation Sum);
      ("negative", Operation Negative);
      ("zero", Operation Zero);
      ("cancellation", Cancellation covers);
      ("descent", Descent covers);
    ]
  in
  {
    family = Json.to_choice families (Json.field "family" json);
    source = optional "source";
    target = optional "target";
    property = optional "property";
  }

let sites = Json.each "sites" site

let applications =
  Json.each "applications" (fun json ->
      { instance = Json.int "instance" json; arrows = Json.each "arrows" Protocol_terms.path json })

let substitutions =
  let value json = (Json.int "unknown" json, Protocol_terms.path (Json.field "path" json)) in
  Json.each "substitutions" (fun json -> { arrow = Json.int "arrow" json; values = Json.each "values" value json })

let obtain json =
  let path name json = Protocol_terms.path (Json.field name json) in
  {
    step = Json.int "step" json;
    names = Json.each "names" Json.to_string json;
    lift = Json.optional "lift" (fun lift -> (path "arrow" lift, path "along" lift)) json;
  }

let move json =
  let decoders =
    [
      ("obtain", fun () -> Obtain (obtain json));
      ("assert", fun () -> Assert (Protocol_terms.equation json, Json.each "names" Json.to_string json));
      ("through", fun () -> Through (Protocol_terms.path (Json.field "path" json)));
      ("give", fun () -> Give (Json.each "arrows" Protocol_terms.path json));
    ]
  in
  Json.to_choice decoders (Json.field "kind" json) ()
