(** In a strict 2-category, each equality of 1-cells gives a 2-cell, and two such that are parallel are equal. So is
    anything composed and whiskered from them, which the structural cells are. *)

open EConstr

val equal : Shape.setting -> Snapshots.t -> Fields.t -> constr list -> Evd.evar_map -> types -> Evd.evar_map * constr
(** Takes the fields of [Diagram Strict Bicategory] and the structure's parameters, and proves an equation between two
    such cells from the declared laws. Fails on any other equation. *)
