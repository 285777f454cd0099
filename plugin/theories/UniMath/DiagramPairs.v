(** UniMath's dependent pairs and transports, of which every total category is made. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Displayed Pairs
  (transport := PartA.transportf)
  (inverse_transport := PartA.transportb)
  (pairs := Preamble.total2)
  (first := Preamble.pr1)
  (second := Preamble.pr2)
  (pair_path := PartA.total2_paths2_f)
  (fibre_path := PartA.fiber_paths)
  (transport_loop := PartA.transportf_set)
  (is_set := PartB.isaset)
  (product_is_set := PartB.isaset_dirprod).
