/** One small proof, for tests whose subject is how Coq is installed or started. */
import { PRELUDE } from "./coq";

export const STATEMENT = `Lemma pasting (C : category) (a b c x y z : C)
  (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z) (p : a --> x) (q : b --> y) (r : c --> z)
  (Left : f · q = p · h) (Right : g · r = q · k) : f · g · r = p · h · k.`;

export const SCRIPT = `version 1
rewrite "g · r" to "q · k" by "Right"
rewrite "f · q" to "p · h" by "Left"
succeed
`;

/** The same, with a name that does not exist on its third line. */
export const BROKEN_SCRIPT = SCRIPT.replace('"Left"', '"Lift"');

export const PROOF = `${STATEMENT}
Proof. diagram run "pasting.diag". Qed.
`;

/** The files of a development that consists of that proof. */
export const PASTING = { "Pasting.v": PRELUDE + PROOF, "pasting.diag": SCRIPT };
