/**
 * Random displayed terms over loops of one object. Words in the letters, displayed over any monoid, are a model in
 * which the two sides are equal exactly when they spell one word: so that decides what the tactic must do.
 */
import { it } from "node:test";
import fc from "fast-check";
import { accepts } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { inSection } from "./displayed";

const words = fc.array(fc.constantFrom("u", "v", "w"), { minLength: 1, maxLength: 3 });

/** The word with brackets, identities and transports where the choices put them. */
function spell(word: readonly string[], choices: number[]): string {
  const choice = choices.pop() ?? 0;
  const cut = 1 + (choice % Math.max(word.length - 1, 1));
  const plain =
    word.length === 1 ? word[0] : `(${spell(word.slice(0, cut), choices)} ;; ${spell(word.slice(cut), choices)})`;
  return [
    plain,
    `(id_disp aa ;; ${plain})`,
    `(transportf _ (id_right _) (${plain} ;; id_disp aa))`,
    `(transportb _ (id_left _) ${plain})`,
  ][choice % 4];
}

it("closes a displayed equation exactly when it holds in the free model", () => {
  const choices = fc.array(fc.nat(11), { minLength: 5, maxLength: 5 });
  const goal = fc.tuple(words, fc.option(words, { freq: 2 }), choices, choices).map(([left, other, one, two]) => {
    const right = other ?? left;
    const proof = left.join() === right.join() ? "diagram solve. Qed." : "Fail diagram solve only. Abort.";
    return `Goal ∏ (k l : a --> a) (u v : aa -->[k] aa) (w : aa -->[l] aa) e,
      transportf (mor_disp aa aa) e ${spell(left, [...one])} = ${spell(right, [...two])}. Proof. intros. ${proof}`;
  });
  const property = fc.asyncProperty(fc.array(goal, { minLength: 10, maxLength: 10 }), async (goals) => {
    await accepts(inSection("Set Diagram Effort 2.", ...goals));
  });
  return fc.assert(property, { ...slowFuzzing(1), endOnFailure: true });
});
