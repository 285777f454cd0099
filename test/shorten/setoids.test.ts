/** `comdiag shorten` where the equality is a setoid's, so that `rewrite` builds its proofs from instances of `Proper`. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { PACKED } from "../adapters/spellings";
import { proofOf } from "../plain/extract";
import { temporaryDirectory } from "../support/coq";
import { read, shorten } from "./library";

const SOURCE = `${PACKED}Diagram Infer Category after.
Section S.
Context (C : Enriched) (a : C) (f g h k u v : a ~> a).
Hypothesis laws : (g >> h == u) + (g >> h == u).
Lemma square : g >> h == u. Proof. destruct laws; assumption. Qed.
Axiom slide : forall x : a ~> a, x >> k == k >> x.

Lemma unsolved (L : (k >> f >> u == v) + False) : f >> g >> (h >> k) == v.
Proof.
  rewrite <- after_after.
  rewrite (after_after _ _ _ _ _ h).
  rewrite square.
  rewrite slide.
  rewrite <- after_after.
  destruct L as [L | []]; exact L.
Qed.
End S.
`;

it("follows a setoid's rewrites where the solver fails", async () => {
  const cwd = temporaryDirectory({ _CoqProject: "-Q . P\n", "A.v": SOURCE });
  await shorten(cwd, "A.v");
  assert.match(
    proofOf(read(cwd, "A.v"), "unsolved"),
    /^Proof\.\n {2}diagram rewrite square, \(?slide[^\n]*\.\n {2}destruct L/,
  );
});
