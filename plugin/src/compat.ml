open Names
include Version

(* These use internals that are the same in all supported versions. *)

let definition env sigma (constant, instance) =
  Option.map EConstr.of_constr (Environ.constant_opt_value_in env (constant, EConstr.EInstance.kind sigma instance))

let same_levels a b = fst (Evd.universe_context_set a) == fst (Evd.universe_context_set b)
let loaded_libraries = Library.loaded_libraries

let local_constants () =
  match Global.current_modpath () with
  | MPfile _ as path -> constants_of path (Safe_typing.structure_body_of_safe_env (Global.safe_env ()))
  | path ->
      (* Coq does not list what the enclosing modules have declared. *)
      let here constant = DirPath.equal (ModPath.dp (Constant.modpath constant)) (ModPath.dp path) in
      Environ.fold_constants (fun c _ found -> if here c then c :: found else found) (Global.env ()) []

let constant_type env constant = (Environ.lookup_constant constant env).const_type

let directories logical =
  List.filter_map
    (fun path -> if DirPath.equal (Loadpath.logical path) logical then Some (Loadpath.physical path) else None)
    (Loadpath.get_load_paths ())

let file_of_location (loc : Loc.t) = match loc.fname with InFile { file; _ } -> Some file | ToplevelInput -> None

let current_proof () =
  try Some (Vernacstate.Declare.get_current_proof_name () [@ocaml.warning "-3"])
  with e when CErrors.noncritical e -> None

let declared_variables () =
  try Option.bind (Vernacstate.Declare.get_pstate () [@ocaml.warning "-3"]) Declare.Proof.get_used_variables
  with e when CErrors.noncritical e -> None

let is_instance reference =
  List.exists
    (fun (i : Typeclasses.instance) -> GlobRef.CanOrd.equal i.is_impl reference)
    (Typeclasses.all_instances ())

let recorded name ~apply ~subst =
  let open Libobject in
  let make =
    declare_object
      {
        (default_object name) with
        cache_function = (fun (_, value) -> apply value);
        load_function = (fun _ (locality, value) -> if locality = Hints.SuperGlobal then apply value);
        open_function = on_import (fun (locality, value) -> if locality = Hints.Export then apply value);
        classify_function = (fun (locality, _) -> if locality = Hints.Local then Dispose else Substitute);
        subst_function = (fun (substitution, (locality, value)) -> (locality, subst substitution value));
        discharge_function = (fun ((locality, _) as kept) -> if locality = Hints.Local then None else Some kept);
      }
  in
  fun locality value -> Lib.add_leaf (make (locality, value))

type machine = CClosure.fconstr -> CClosure.fconstr * CClosure.stack

let machine env sigma =
  let infos = Evarutil.create_clos_infos env sigma all_reductions and table = CClosure.create_tab () in
  fun closure -> CClosure.whd_stack infos table closure []
