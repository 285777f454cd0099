(** The laws by which equations of pairings, abstractions, copying and deleting are decided. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Operation pairing :=
  limits.binproducts.BinProductArrow limits.binproducts.BinProductOfArrows
  Limits.BinProducts.BinProductArrow Limits.BinProducts.BinProductOfArrows.
#[global] Diagram Law projection :=
  limits.binproducts.BinProductPr1Commutes limits.binproducts.BinProductPr2Commutes
  Limits.BinProducts.BinProductPr1Commutes Limits.BinProducts.BinProductPr2Commutes.
#[global] Diagram Law product_uniqueness := limits.binproducts.BinProductArrowsEq Limits.BinProducts.BinProductArrowsEq.
#[global] Diagram Law terminal_uniqueness := limits.terminal.TerminalArrowEq Limits.Terminal.TerminalArrowEq.

#[global] Diagram Operation abstraction := Exponentials.exp_lam Exponentials.exp_lam_alt.
#[global] Diagram Law evaluation := Exponentials.exp_beta Exponentials.exp_beta_alt.
#[global] Diagram Law expansion := Exponentials.exp_eta Exponentials.exp_eta_alt.

(** Copying and deleting, in a Markov category and by a comonoid. *)
#[global] Diagram Operation copy :=
  MarkovCategory.copy MarkovCategory.del MarkovCategory.pairing MarkovCategory.proj1 MarkovCategory.proj2
  Comonoids.Category.comonoid_comult.
#[global] Diagram Law copying :=
  MarkovCategory.copy_assoc' MarkovCategory.copy_comm MarkovCategory.copy_del_l MarkovCategory.copy_del_r
  MarkovCategory.copy_tensor MarkovCategory.copy_I_mon_linvunitor MarkovCategory.del_natural
  Comonoids.Category.comonoid_to_law_assoc Comonoids.Category.commutative_comonoid_is_commutative
  Comonoids.Category.comonoid_to_law_unit_left Comonoids.Category.comonoid_to_law_unit_right.
