/** An adjunction in a bicategory, and its monad. */
import { PRELUDE } from "../support/coq";

export const ADJUNCTION = `Require Import UniMath.Bicategories.Core.Bicat UniMath.Bicategories.Core.Invertible_2cells.
Import Bicat.Notations.
Section Adjunction.
Context (B : bicat) (a b : B) (l : a --> b) (r : b --> a) (η : id₁ a ==> l · r) (ε : r · l ==> id₁ b).
Context (zig : (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = lunitor l).
Context (zag : (r ◃ η) • lassociator r l r • (ε ▹ r) • lunitor r = runitor r).
Let m := l · r.
Definition μ : m · m ==> m := lassociator m l r • ((rassociator l r l • (l ◃ ε) • runitor l) ▹ r).
`;

export const LEFT_UNIT = "(η ▹ m) • μ = lunitor m";
export const RIGHT_UNIT = "(m ◃ η) • μ = runitor m";
export const ASSOCIATIVITY = "(m ◃ μ) • μ = lassociator m m m • (μ ▹ m) • μ";

/** The tactic that runs these lines to the end. */
export const exec = (...lines: string[]) => `diagram exec "${[...lines, "succeed"].join("\n").replaceAll('"', '""')}"`;

/** A file whose one proof is by this tactic. */
export const provingInAdjunction = (statement: string, tactic = 'diagram edit "proof.diag"', end = "Qed") =>
  `${PRELUDE}${ADJUNCTION}Lemma law : ${statement}.\nProof.\n  ${tactic}.\n${end}.\nEnd Adjunction.\n`;
