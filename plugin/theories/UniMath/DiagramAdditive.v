(** UniMath's preadditive and additive categories. *)

From CommutativeDiagrams Require Import DiagramPlugin.

(** The notations of [abgrcat] are the operations of the hom groups, which convert to these. *)
#[global] Diagram Operation sum := CategoriesWithBinOps.to_binop BinaryOperations.op.
#[global] Diagram Operation negative := PrecategoriesWithAbgrops.to_inv Groups.grinv Groups2.grinv.
#[global] Diagram Operation zero :=
  PrecategoriesWithAbgrops.to_unel Monoids.unel Monoids2.unel limits.zero.ZeroArrow Limits.Zero.ZeroArrow.

#[global] Diagram Law sum_associativity := PrecategoriesWithAbgrops.to_assoc.
#[global] Diagram Law sum_commutativity := PrecategoriesWithAbgrops.to_commax'.
#[global] Diagram Law left_zero := PrecategoriesWithAbgrops.to_lunax'.
#[global] Diagram Law right_zero := PrecategoriesWithAbgrops.to_runax'.
#[global] Diagram Law left_negative := PrecategoriesWithAbgrops.linvax.
#[global] Diagram Law right_negative := PrecategoriesWithAbgrops.rinvax.
#[global] Diagram Law negative_sum := PrecategoriesWithAbgrops.to_binop_inv_inv.
#[global] Diagram Law negative_negative := PrecategoriesWithAbgrops.inv_inv_eq.
#[global] Diagram Law negative_zero := PrecategoriesWithAbgrops.to_inv_unel.
#[global] Diagram Law precompose_sum := PreAdditive.to_premor_linear'.
#[global] Diagram Law postcompose_sum := PreAdditive.to_postmor_linear'.
#[global] Diagram Law precompose_negative := PreAdditive.PreAdditive_invrcomp.
#[global] Diagram Law postcompose_negative := PreAdditive.PreAdditive_invlcomp.
#[global] Diagram Law precompose_zero := PreAdditive.to_premor_unel'.
#[global] Diagram Law postcompose_zero := PreAdditive.to_postmor_unel'.
#[global] Diagram Law zero_arrow := PreAdditive.PreAdditive_unel_zero.

(** Direct sums. *)
#[global] Diagram Operation biproduct :=
  BinDirectSums.to_In1 BinDirectSums.to_In2 BinDirectSums.to_Pr1 BinDirectSums.to_Pr2.
#[global] Diagram Law is_direct_sum := BinDirectSums.BinDirectSum_isBinDirectSum.
#[global] Diagram Law direct_sum :=
  BinDirectSums.to_IdIn1 BinDirectSums.to_IdIn2 BinDirectSums.to_Unel1 BinDirectSums.to_Unel2 BinDirectSums.to_BinOpId.
#[global] Diagram Hint
  BinDirectSums.BinDirectSumIn1Commutes BinDirectSums.BinDirectSumIn2Commutes
  BinDirectSums.BinDirectSumPr1Commutes BinDirectSums.BinDirectSumPr2Commutes
  BinDirectSums.ToBinDirectSumsEq BinDirectSums.FromBinDirectSumsEq.

(** Kernels and cokernels. *)
#[global] Diagram Hint
  limits.kernels.KernelCompZero limits.kernels.KernelCommutes limits.kernels.KernelInsEq
  Limits.Kernels.KernelCompZero Limits.Kernels.KernelCommutes Limits.Kernels.KernelInsEq.
#[global] Diagram Hint
  limits.cokernels.CokernelCompZero limits.cokernels.CokernelCommutes limits.cokernels.CokernelOutsEq
  Limits.Cokernels.CokernelCompZero Limits.Cokernels.CokernelCommutes Limits.Cokernels.CokernelOutsEq.

(** Additive functors. *)
#[global] Diagram Hint
  AdditiveFunctors.AdditiveFunctorLinear AdditiveFunctors.AdditiveFunctorInv
  AdditiveFunctors.AdditiveFunctorUnel AdditiveFunctors.AdditiveFunctorZeroArrow.
