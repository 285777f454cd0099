/** The goal that most of these tests open, since they are about the window and not the mathematics. */
import type { Panel } from "./panel";

export const UNIMATH = `Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
`;
export const IMPORT = "From CommutativeDiagrams Require Import Loader.\n";

export const CONTEXT = `Local Open Scope cat.
Context (C : category) (a b c x y z : C).
Context (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z).
Context (p : a --> x) (q : b --> y) (r : c --> z).
`;

export const lemma = (name: string, proof: string): string => `Lemma ${name}
  (Left : f · q = p · h) (Right : g · r = q · k) :
  f · g · r = p · h · k.
Proof.
${proof}
Qed.
`;

/** A file with one lemma, `pasting`. */
export const squares = (proof: string): string => UNIMATH + IMPORT + CONTEXT + lemma("pasting", proof);

export const RIGHT = 'rewrite "g · r" to "q · k" by "Right"';
export const LEFT = 'rewrite "f · q" to "p · h" by "Left"';

export const SCRIPT = `version 1\n# two squares\n${RIGHT}\n${LEFT}\nsucceed\n`;

export async function pasteSquares(panel: Panel): Promise<void> {
  await panel.rewrite(["g", "r"], "Right");
  await panel.rewrite(["f", "q"], "Left");
}
