/** Small projects about a category of their own, which need no library and so compile in a moment on every Coq. */
import { join } from "node:path";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { coqEnvironment } from "../support/coq";

export const CATEGORY = `From CommutativeDiagrams Require Export Core.
Parameters (ob : Type) (arr : ob -> ob -> Type) (one : forall a, arr a a).
Parameter comp : forall {a b c}, arr a b -> arr b c -> arr a c.
Infix "**" := comp (at level 40, left associativity).
Axiom assoc : forall a b c d (f : arr a b) (g : arr b c) (h : arr c d), f ** (g ** h) = f ** g ** h.
Axiom one_left : forall a b (f : arr a b), one a ** f = f.
Axiom one_right : forall a b (f : arr a b), f ** one b = f.
Diagram Category (hom := arr) (identity := one) (compose := comp) (equality := eq)
  (reflexivity := eq_refl) (symmetry := eq_sym) (transitivity := eq_trans) (congruence := f_equal)
  (associativity := assoc) (left_identity := one_left) (right_identity := one_right).
`;

export const STATEMENT = "absorbs a (f g : arr a a) (H : f ** g = g) : f ** g = g";
export const SCRIPT = 'version 1\nrewrite "f ** g" to "g" by "H"\nsucceed\n';

/** With a name that does not exist on its second line. */
export const BROKEN_SCRIPT = SCRIPT.replace('"H"', '"Nowhere"');

export const proofBy = (tactic) => `Lemma ${STATEMENT}.\nProof. ${tactic}. Qed.\n`;

export const CLI = join(packageRoot, "dist", "cli.js");

export async function comdiag(cwd, ...args) {
  return run(process.execPath, [CLI, ...args], { cwd, env: await coqEnvironment() });
}
