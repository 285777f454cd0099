/** A category of our own with no axiom and no library, so that each file compiles in a moment on every Coq. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { comdiag } from "../versions/projects";

export const LIBRARY = `From CommutativeDiagrams Require Export Core.
Record Cat := { ob :> Type; arr : ob -> ob -> Type; one a : arr a a;
  comp {a b c} : arr a b -> arr b c -> arr a c;
  assoc a b c d (f : arr a b) (g : arr b c) (h : arr c d) : comp f (comp g h) = comp (comp f g) h;
  one_left a b (f : arr a b) : comp (one a) f = f; one_right a b (f : arr a b) : comp f (one b) = f }.
Arguments arr {_}. Arguments one {_}. Arguments comp {_ _ _ _}.
Infix "**" := comp (at level 40, left associativity).
Diagram Category (hom := arr) (identity := one) (compose := comp) (equality := eq)
  (reflexivity := eq_refl) (symmetry := eq_sym) (transitivity := eq_trans) (congruence := f_equal)
  (associativity := assoc) (left_identity := one_left) (right_identity := one_right).
`;

export const PROJECT = { _CoqProject: "-Q . P\n", "Lib.v": LIBRARY };

export const BY_HAND = "rewrite one_left.\n  rewrite one_right.\n  reflexivity.";

export const lemma = (name, proof = BY_HAND, end = "Qed") =>
  `Lemma ${name} (C : Cat) (a : C) (f : arr a a) : one a ** f ** one a = f.\nProof.\n  ${proof}\n${end}.\n`;

export const read = (directory, name) => readFileSync(join(directory, name), "utf8");

export const filesIn = (directory) => readdirSync(directory, { recursive: true }).sort();

/** The slack is such that no test depends on a time. */
export async function shorten(cwd, ...args) {
  const { ok, stdout, stderr, output } = await comdiag(cwd, "shorten", "--write", "--json", "--slack", "100", ...args);
  assert(ok, output);
  const { proofs, kept } = JSON.parse(stdout);
  return { proofs, kept: kept.map(({ file, line, message }) => `${file}:${line}: ${message}`), stderr };
}
