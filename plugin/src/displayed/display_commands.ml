let setting display =
  Shape.total { (Shape.setting (Global.env ()) (Structure.current ())) with displays = lazy [ display ] }

let check (display : Display.t) =
  let lemma = List.hd (display.total.law "associativity")
  and expected = Laws.describe Associativity ^ ", up to transport" in
  let setting, snapshots, hom, _ = Audit.generic (setting display) "associativity" lemma expected in
  let laws = Laws.category setting snapshots hom in
  match Laws.fibres laws with
  | Some fibres ->
      Fibrewise.check fibres;
      Laws.check laws
  | None -> Fields.wrong "associativity" lemma (Pp.str expected)

let pairs_kind = "Displayed Pairs"
let pairs locality fields = Declared.record locality (Structure (pairs_kind, Fields.read Display.pairs_fields fields))

let category locality fields =
  let of_pairs = function Declared.Structure (kind, given) when kind = pairs_kind -> Some given | _ -> None in
  let has_own = List.exists (fun (field, _) -> Names.Id.to_string field = "pairs") fields in
  let defaults = if has_own then None else List.find_map of_pairs (Declared.all ()) in
  let given = Fields.read ?defaults Display.category_fields fields and categories = (Structure.current ()).categories in
  Option.iter
    (fun fields -> check { (Display.category categories fields) with abbreviations = Display.abbreviations () })
    (Fields.resolve Display.category_fields given);
  Declared.record locality (Structure ("Displayed Category", given))

let functor_ locality fields =
  let given = Fields.read Display.functor_fields fields in
  (match (Display.current (Structure.current ()), Fields.resolve Display.functor_fields given) with
  | (_ :: _ as displays), Some fields ->
      let display, structure = Display.functor_ displays fields in
      Audit.functor_in (setting { display with functors = [ structure ] }) structure
  | _ -> ());
  Declared.record locality (Structure ("Displayed Functor", given))

let abbreviations locality qualids =
  let check = function
    | Names.GlobRef.ConstRef constant when Environ.evaluable_constant constant (Global.env ()) -> ()
    | reference -> CErrors.user_err Pp.(Printer.pr_global reference ++ strbrk " is not a transparent definition.")
  in
  let names = List.map Declared.name qualids in
  List.iter check (List.filter_map Declared.resolve names);
  List.iter (fun name -> Declared.record locality (Structure ("Displayed Abbreviation", [ ("name", name) ]))) names
