open Store

let obj t a =
  let typ = Laws.hom a.category.laws a.value a.value in
  match Shape.hom t.setting (sigma t) (Evarutil.nf_evar (sigma t) typ) with
  | Some hom -> obj t (category t hom) hom.source
  | None -> a

let term t =
  let leaf term =
    match term.node with
    | _ when not term.has_evars -> term
    | Identity -> identity t (obj t term.source)
    | _ ->
        let source = obj t term.source in
        Reader.read t (source, obj t term.target) (Evarutil.nf_evar (sigma t) term.term)
  in
  fold_composite ~enter:(fun term -> term.has_evars) ~leaf ~join:(fun _ f g -> composite t f g)
