/** The solver's result depends on the goal and the environment alone. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { accepts, PRELUDE, SHOW_FAILURES } from "../support/coq";

const CONTEXT = `${PRELUDE}Require Import UniMath.CategoryTheory.DisplayedCats.Core.
Section S. Context (C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b : C) (f g : a --> a) (i : z_iso a b).
`;

/** A goal that takes hints, one that takes the library, and one that is false. */
const GOALS = [
  "#F (f · i) · α b · #G (inv_from_z_iso i) = α a · #G f",
  "∏ (p : a = b) (h : a --> a), transportf (λ x, a --> x) p h = h · idtoiso p",
  "#F (f · g) · α a = α a · #G (g · f)",
];

/** The proof or the error, after a mark. */
const attempt = (goal: string): string =>
  `Goal ${goal}. idtac "<<<". Fail (diagram solve; gfail 0 "closed"). try diagram norm. Show. Show Proof. Abort. Check ended.\n`;

async function results(text: string): Promise<string[]> {
  const { stdout } = await accepts(`${CONTEXT}Definition ended := tt.\n${text}End S.`, SHOW_FAILURES);
  return [...stdout.matchAll(/<<<([^]*?)^ended/gm)].map(([, said]) => said.replace(/\(ID \d+\)|^File .*/gm, ""));
}

it("gives a goal the same proof or error whether it comes first, last, or after an undone lemma", async () => {
  const forwards = await results(GOALS.map(attempt).join(""));
  assert.deepEqual(
    forwards.map((said) => said.includes("closed")),
    [true, true, false],
  );
  const undone = `Lemma extra (h : a --> a) : identity a · h = h. Proof. diagram solve. Qed.
    Goal f · g = g · f. Fail diagram solve. Abort. Reset extra.\n`;
  const backwards = await results(undone + GOALS.toReversed().map(attempt).join(""));
  assert.deepEqual(backwards.toReversed(), forwards);
});

it("proves the parts of a conjunction in every order, and any number of them", () => {
  const parts = [GOALS[0], GOALS[1], "∏ h : a --> a, f · (identity a · h) = f · h"].map((part) => `(${part})`);
  const orders = parts.flatMap((_, i) => {
    const rotated = [...parts.slice(i), ...parts.slice(0, i)];
    return [rotated, rotated.toReversed()];
  });
  const goals = [...orders, Array(60).fill(parts[2])].map((all) => `Goal ${all.join(" × ")}. diagram solve. Qed.`);
  return accepts(`${CONTEXT}${goals.join("\n")} End S.`);
});

it("applies a lemma in the same way whatever it is called", () => {
  const goals = ["lemma", "face", "path", "cbn", "change"].map(
    (
      name,
    ) => `Goal ∏ (P : a --> a → UU) (${name} : ∏ h, pr1 (make_dirprod (identity a · h ,, tt : _ × unit) tt) = (h ,, tt) → P h), P f.
      intros. diagram solve using ${name}. Qed.`,
  );
  return accepts(`${CONTEXT}${goals.join("\n")} End S.`);
});
