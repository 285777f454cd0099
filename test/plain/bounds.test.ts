import assert from "node:assert/strict";
import { it } from "node:test";
import { coqRelease } from "../library/goals";
import { PRELUDE } from "../support/coq";
import { extracted, proofOf } from "./extract";

// The proof has 59 moves. Its arrows are large, so that writing it is more work than a longer proof is allowed.
it("a plain proof of some sixty moves on large arrows is still written with rewrite", async (t) => {
  if ((await coqRelease()) !== "9.2")
    return t.skip("the goal is sized for the work of Rocq 9.2, where test:versions tries it");
  const steps = [...Array(21).keys()];
  const under = (functor: string, term: string): string => `${functor} (`.repeat(7) + term + ")".repeat(7);
  const loop = under("# F", "t");
  const text = await extracted(`${PRELUDE}
Lemma fan (C : category) (F : C ⟶ C) (a b : C) (t : a --> a)
  (f0 ${steps.map((i) => `f${i + 1}`).join(" ")} : b --> ${under("F", "a")})
  ${steps.map((i) => `(H${i} : f${i} · ${loop} = f${i + 1})`).join("\n  ")}
  : f0${` · ${loop}`.repeat(steps.length)} = f${steps.length}.
Proof.
  diagram solve.
Qed.
`);
  assert.match(proofOf(text, "fan"), /^Proof\.\n( {2}(now )?(rewrite|apply|exact) [^\n]*\.\n){2,8}Qed\.$/);
});
