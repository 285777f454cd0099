import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { findModule } from "../../engine/install/toolchain";
import { extracted, proofOf } from "../plain/extract";
import { goals, requires } from "../solver/goals";
import { PRELUDE, toolchain } from "../support/coq";

const TWO_CATEGORY = `${requires("Core.TwoCategories")}
Local Notation "f '==>' g" := (two_cat_cells _ f g) (at level 60).
Local Notation "x • y" := (vcomp2 x y) (at level 60).
Local Notation "f ◃ x" := (lwhisker f x) (at level 60).
Local Notation "y ▹ g" := (rwhisker g y) (at level 60).
Section Cells.
Context (K : two_cat) (a b c : K) (f f' : a --> b) (g g' : b --> c) (p q : f = f') (s t : g ==> g').`;

const SLIDES =
  "∏ r, (idto2mor p ▹ g) • (f' ◃ s) = idto2mor r • (f ◃ (identity b ◃ s)) • (idto2mor q ▹ _) • (f' ◃ two_cat_lunitor g')";

describe("UniMath's strict 2-categories", async () => {
  if (!findModule(await toolchain(), "UniMath.CategoryTheory.TwoSidedDisplayedCats.Examples.SquaresTwoCat")) {
    return describe("are tried by test:versions", { skip: "this UniMath has no laws for idto2mor" }, () => {});
  }
  goals("with cells that come from equalities", TWO_CATEGORY, ({ proves, leaves }) => {
    proves("the unitors agree on an identity", "two_cat_lunitor (identity a) = two_cat_runitor (identity a)");
    proves("any proof of associativity is the associator", "∏ (h : c --> a) r, idto2mor r = two_cat_lassociator f g h");
    proves("two proofs of one equality give one cell", "∏ (r : f · g = f' · g), idto2mor p ▹ g = idto2mor r");
    proves("a loop is the identity", "∏ (r : f' = f), idto2mor p • idto2mor r = id2 f");
    proves("they slide past other cells", SLIDES);
    proves("a hypothesis applies among them", "s = t → (idto2mor p ▹ g) • (f' ◃ s) = (f ◃ t) • (idto2mor q ▹ g')");
    leaves("other parallel cells differ", "(idto2mor p ▹ g) • (f' ◃ s) = (f ◃ t) • (idto2mor q ▹ g')");
  });
  it("writes a plain proof from the laws of idto2mor", async () => {
    const text = await extracted(
      `${PRELUDE}${TWO_CATEGORY}\nLemma slides : ${SLIDES}.\nProof. intros r. diagram solve only. Qed.\nEnd Cells.\n`,
    );
    assert.match(proofOf(text, "slides"), /idto2mor_comp/);
  });
});
