open Names
open EConstr

type t = {
  setting : Shape.setting;
  signatures : Strict_signature.t list;
  operations : (Strict_signature.t * string * Operation.t) list GlobRef.Map.t;
  symmetries : Fields.t list;
  folding : Strict_folding.t;
  abbreviations : (Constant.t * int, bool) Hashtbl.t;
  mutable abstract : constr list;  (** The operations that are known not to compute. *)
}

type use = {
  signature : Strict_signature.t;
  field : string;
  operation : constr Lazy.t;
  objects : constr list;
  operands : constr array;
  factors : int;
}

let make setting signatures folding =
  let add signature table (field, (operation : Operation.t)) =
    GlobRef.Map.update operation.reference
      (fun known -> Some (Option.default [] known @ [ (signature, field, operation) ]))
      table
  in
  let operations =
    List.fold_left
      (fun table (signature : Strict_signature.t) -> List.fold_left (add signature) table signature.operations)
      GlobRef.Map.empty signatures
  in
  {
    setting;
    signatures;
    operations;
    folding;
    symmetries = Strict_signature.symmetries ();
    abbreviations = Hashtbl.create 16;
    abstract = [];
  }

let factors = function
  | "unit" -> 0
  | "tensor" | "left_whisker" | "right_whisker" | "bimap" -> 2
  | field -> if CString.is_prefix "associator" field then 3 else 1

(** The types of UniMath's displayed whiskerings spell the tensor as the projection that it is defined by. *)
let refolded t sigma term =
  let head, operands = Compat.decompose_app sigma term in
  let fold record (signature : Strict_signature.t) =
    match (signature.pairs, signature.fields "tensor") with
    | Some _, Some tensor ->
        let parameters = snd (Compat.decompose_app sigma (Retyping.get_type_of t.setting.env sigma record)) in
        let folded = mkApp (mkRef (tensor, EInstance.empty), Array.concat [ parameters; [| record |]; operands ]) in
        let is_whole =
          Array.length parameters + 1 + Array.length operands = (List.assoc "tensor" signature.operations).arity
        in
        if is_whole && Option.equal (eq_constr sigma) (Reduce.step t.setting.env sigma folded) (Some term) then
          Some folded
        else None
    | _ -> None
  in
  Option.bind (Compat.projection sigma head) (fun (_, record) -> List.find_map (fold record) t.signatures)

(** A tensor with an identity is a whiskering. *)
let as_whiskering t sigma use =
  let is_identity f = match Shape.morphism t.setting sigma f with Identity _ -> true | _ -> false in
  match (use.field, use.operands) with
  | "bimap", [| a; _; x; y; f; g |] when is_identity f ->
      { use with field = "left_whisker"; operands = [| a; x; y; g |] }
  | "bimap", [| a; b; x; _; f; g |] when is_identity g ->
      { use with field = "right_whisker"; operands = [| a; b; x; f |] }
  | _ -> use

let uses t sigma written =
  let term = Pair.upstairs sigma (Option.default written (Strict_folding.folded t.folding sigma written)) in
  let term = Option.default term (refolded t sigma term) in
  let use ((signature : Strict_signature.t), field, (declared : Operation.t)) =
    let paired ({ pairs; _ } : Display.t) =
      let hidden = declared.arity - Array.length (snd (Compat.decompose_app sigma term)) in
      let place i = declared.places.(i) - hidden in
      let places = List.init (Array.length declared.places / 2) (fun i -> (place (2 * i), place ((2 * i) + 1))) in
      Array.of_list (Pair.of_arguments t.setting.env sigma pairs term places)
    in
    Option.map
      (fun (operation, all) ->
        let objects = if signature.kind = Bicategory then factors field + 1 else 0 in
        let objects, operands = CArray.chop objects (Option.cata paired all signature.pairs) in
        as_whiskering t sigma
          { signature; field; operation; objects = Array.to_list objects; operands; factors = factors field })
      (Operation.split t.setting.env sigma declared term)
  in
  let declared =
    Option.bind (Operation.reference_at_head sigma term) (fun head -> GlobRef.Map.find_opt head t.operations)
  in
  List.filter_map use (Option.default [] declared)

let braiding t sigma term =
  let head, args = Compat.decompose_app sigma term in
  let count = Array.length args
  and is_head = Option.equal GlobRef.CanOrd.equal (Operation.reference_at_head sigma term) in
  Option.map
    (fun fields -> (fields, mkApp (head, Array.sub args 0 (count - 2)), args.(count - 2), args.(count - 1)))
    (List.find_opt (fun fields -> count >= 2 && is_head (fields "braiding")) t.symmetries)

let is_operation t sigma term =
  Shape.operation_at_head t.setting sigma term
  || Option.has_some (Shape.transported t.setting sigma term)
  || (not (CList.is_empty (uses t sigma term)))
  || Option.has_some (braiding t sigma term)

let opened t sigma term =
  let head, args = Compat.decompose_app sigma term in
  match kind sigma head with
  | Const constant ->
      Option.map
        (fun body -> Reductionops.beta_applist sigma (body, Array.to_list args))
        (Compat.definition t.setting.env sigma constant)
  | _ -> None

let rec is_abbreviation t sigma term =
  let head, args = Compat.decompose_app sigma term in
  let rec is_structural term =
    match (Shape.morphism t.setting sigma term, uses t sigma term) with
    | _, { field = "left_whisker" | "right_whisker"; operands; _ } :: _ -> is_operand (CArray.last operands)
    | _, { field = "bimap"; operands; _ } :: _ -> is_operand operands.(4) && is_operand operands.(5)
    | Composite { first; second; _ }, _ -> is_operand first && is_operand second
    | Image _, _ -> false
    | _ ->
        is_operation t sigma term
        || (is_abbreviation t sigma term && Option.cata is_structural false (opened t sigma term))
  and is_operand term = isRel sigma term || is_structural term in
  match kind sigma head with
  | Const (constant, _) ->
      let key = (constant, Array.length args) in
      if not (Hashtbl.mem t.abbreviations key) then
        Hashtbl.add t.abbreviations key
          (Option.cata is_structural false (opened t sigma (mkApp (head, Array.mapi (fun i _ -> mkRel (i + 1)) args))));
      Hashtbl.find t.abbreviations key
  | _ -> false

(** What kind of operation it is, with its parameters. Only one of the same kind can be its disguise. *)
let sort t sigma term =
  match (uses t sigma term, Shape.morphism t.setting sigma term) with
  | { field = "left_whisker" | "right_whisker" | "bimap"; operation; _ } :: _, _ -> Some (`Whisker, Lazy.force operation)
  | { field = "tensor" | "unit"; operation; _ } :: _, _ -> Some (`Category, Lazy.force operation)
  | { operation; _ } :: _, _ -> Some (`Structural, Lazy.force operation)
  | [], (Composite { operation; _ } | Identity { operation }) -> Some (`Category, operation)
  | _ -> None

let rec exposed t sigma term =
  let env = t.setting.env in
  let term = if Option.has_some t.setting.lifting then Shape.head_normal t.setting sigma term else term in
  let next =
    match sort t sigma term with
    | Some (_, operation) when List.exists (eq_constr sigma operation) t.abstract -> None
    | Some (ours, operation) -> (
        match List.rev (Reduce.until (is_operation t sigma) env sigma term) with
        | last :: _ when Option.map fst (sort t sigma last) = Some ours -> Some last
        | _ ->
            if not (Termops.occur_existential sigma operation) then t.abstract <- operation :: t.abstract;
            None)
    | None when Option.is_empty (braiding t sigma term) && is_abbreviation t sigma term -> Reduce.step env sigma term
    | None -> ( match Shape.head_normal t.setting sigma term with next when next == term -> None | next -> Some next)
  in
  Option.cata (exposed t sigma) term next
