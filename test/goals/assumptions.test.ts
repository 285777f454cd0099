/** A proof rests on no section variable that `Proof using` has left out, and on no axiom that it can do without. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { accepts, PRELUDE, SHOW_FAILURES } from "../support/coq";

const SECTION = `${PRELUDE}Section S. Context (C : category) (a : C) (f g : a --> a).
Context (Swap : f · g = g · f) (Equal : f = g) (Each : ∏ h k : a --> a, h · k = k · h).
Lemma from_equal : f · g · g = g · g · f. Proof using Equal. rewrite Equal. apply idpath. Qed.
#[local] Diagram Hint from_equal.
`;

it("keeps to the declared section variables, in the tactic and in a script", () =>
  accepts(`${SECTION}
    Lemma one : f · g · g = g · g · f. Proof using Swap. diagram solve. Qed.
    Lemma two : f · g · g = g · g · f. Proof using Each. diagram solve. Qed.
    Lemma three : (f · g · g = g · g · f) × (g · f = f · g). Proof using Swap. diagram exec "solve Goal-0\nsolve Goal-1\nsucceed". Qed.
    Set Default Proof Using "Type".
    Lemma four : f · g · g = g · g · f. Proof. Fail diagram solve. Abort.
    End S.`));

it("names the variable if a script or a named term needs one that is not declared", async () => {
  const { stdout } = await accepts(
    `${SECTION} Lemma one : f · g = g · f. Proof using Each.
      Fail diagram exec "rewrite f:g to g:f by Swap\nsucceed". Abort. End S.`,
    SHOW_FAILURES,
  );
  assert.match(stdout.replace(/\s+/g, " "), /uses the section variable Swap, so Qed would refuse it/);
});

it("uses function extensionality only where it has found no proof without", async () => {
  const goals = {
    same: "(λ h : a --> a, f · h) = (λ h, f · h)",
    inside: "f = g → (λ h : a --> a, h · (identity a · f)) = (λ h, h · g)",
    twice: "f = g → (λ h : a --> a, f · h · f) = (λ h, g · h · g)",
    unfolded: "f = g → (λ h : a --> a, pr1 (make_dirprod f h) · h) = (λ h, g · h)",
    needed: "(λ h : a --> a, identity a · h) = (λ h, h)",
  };
  const lemmas = Object.entries(goals).map(
    ([name, goal]) => `Lemma ${name} (C : category) (a : C) (f g : a --> a) : ${goal}.
      Proof. diagram solve. Qed. Goal unit. idtac "LEMMA ${name}". Abort. Print Assumptions ${name}.`,
  );
  const { stdout } = await accepts(PRELUDE + lemmas.join("\n"));
  const withAxiom = stdout.split("LEMMA ").filter((said) => /funext/.test(said));
  assert.deepEqual(
    withAxiom.map((said) => said.split("\n")[0]),
    ["needed"],
  );
});
