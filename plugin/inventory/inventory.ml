open Names
open Univ

let strings list = `List (List.map (fun text -> `String text) list)

let bounds list =
  let bound { Universes.lower; upper; strict } = `List [ `String lower; `Bool strict; `String upper ] in
  `List (List.map bound list)

let fingerprint ({ digest; levels } : Fingerprint.t) =
  `Assoc [ ("digest", `String digest); ("levels", strings (List.map Level.to_string levels)) ]

let section_variables : GlobRef.t -> string list = function
  | ConstRef constant ->
      let name variable = Id.to_string (Context.Named.Declaration.get_id variable) in
      List.rev_map name (Global.lookup_constant constant).const_hyps
  | _ -> []

(** With the universes whose constraints concern its users. *)
let describe =
  Globals.memoize @@ fun _ global ->
  let typ = Fingerprint.of_term (Globals.type_of global) in
  let body = Option.map Fingerprint.of_term (Globals.transparent_body global) in
  let count, constraints = Universes.of_polymorphic global in
  let local = typ.levels @ Option.cata (fun (body : Fingerprint.t) -> body.levels) [] body in
  let foreign = Level.Set.filter (Fun.negate Fingerprint.is_local) (Universes.of_statement global) in
  ( `Assoc
      [
        ("name", `String (Globals.name global));
        ("type", fingerprint typ);
        ("body", Option.cata fingerprint `Null body);
        ("variables", strings (section_variables global));
        ("universes", `Int count);
        ("constraints", bounds constraints);
        ("axioms", strings (CString.Set.elements (Axioms.of_global global)));
      ],
    List.fold_right Level.Set.add local foreign )

let current () =
  let declarations, levels =
    List.split (List.map describe (List.filter (Fun.negate Globals.is_subproof) (Globals.of_this_file ())))
  in
  let constraints =
    if Environ.type_in_type (Global.env ()) then []
    else Universes.among (List.fold_left Level.Set.union Level.Set.empty levels)
  in
  `Assoc [ ("declarations", `List declarations); ("constraints", bounds constraints) ]
