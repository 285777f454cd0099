/** A symmetry that the goal does not show is the commonest thing for suggestions to learn before the script has. */
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DECLARED } from "../strict/own";
import { accepts } from "../support/coq";
import { COMMUTATIVE, COPYING, hasMonoidalCategories, MONOIDAL, proving } from "./goals";
import { edit, finish } from "./window";

const withSymmetry = (binder: string, symmetry: string) => `${MONOIDAL}Lemma swapped (V : monoidal_cat) ${binder}
  (w : V) (s t : w --> w) (add : w ⊗ w --> w) (Comm : monoidal_braiding_data ${symmetry} w w · add = add)
  (Known : s #⊗ t · (monoidal_braiding_data ${symmetry} w w · add) = t #⊗ s · add) : s #⊗ t · add = t #⊗ s · add.`;

const CROSS = "replace [add] with [w × w; add] as Crossed";
const SCRIPT = `${CROSS}\nsolve Crossed\nsolve Goal-0\nsucceed\n`;

it("a script crosses wires by the symmetry of a library that the user has declared", () =>
  accepts(
    `${DECLARED}Lemma swapped (C : Cat) (M : Mon C) (S : Sym C M) (w : C) (add : hom (ten C M w w) w)
      (Comm : forall v (k : hom (ten C M v v) v), k o swap C M S v v == k) : add o id _ == add.
    Proof. diagram run "proof.diag". Qed.`,
    { flags: [], files: { "proof.diag": SCRIPT } },
  ));

describe("a crossing that the goal does not have", async () => {
  if (!(await hasMonoidalCategories()))
    return describe("is tried by test:versions", { skip: "this UniMath has no Markov categories" }, () => {});

  for (const [source, statement] of [
    ["the category", COMMUTATIVE],
    ["the context", withSymmetry("(S : symmetric V)", "S")],
  ])
    it(`may be in a script's first line, if ${source} gives the symmetry`, () =>
      accepts(proving(statement), { files: { "proof.diag": SCRIPT } }));

  it("replays, when it comes from a lemma of the library", async (t) => {
    const editing = await edit(t, proving(COPYING));
    const { window } = editing;
    const offers = await window.offers(window.boxes("copy w"));
    const crossing = offers.find(({ title, detail }) => title === "copy_comm" && detail.includes("×"));
    await window.make({ kind: "offer", offer: crossing.id });
    assert.match(window.steps[0], /^replace .*w × w.* by copy_comm$/);
    await window.make({ kind: "solve", face: window.view.open[0].id });
    await finish(editing);
  });

  it("is refused as a build refuses it, and suggested as a term, if only a hypothesis shows the symmetry", async (t) => {
    const editing = await edit(t, proving(withSymmetry("(S : unit → symmetric V)", "(S tt)")));
    const { window } = editing;
    await window.offers(window.boxes("add"));
    const typed = await window.attempt({
      kind: "gesture",
      gesture: { kind: "replace", boxes: window.boxes("add"), diagram: "w × w; add" },
    });
    assert.equal(typed, undefined);
    assert.match(window.steps[0], /braiding/);
    await window.send({ kind: "edit", text: `${CROSS}\n` });
    assert.match(window.view.failure.message, /nor the context gives a symmetry/);

    await window.send({ kind: "edit", text: "" });
    await window.take(/^Comm/, window.boxes("add"));
    await window.make({ kind: "solve", face: window.view.open[0].id });
    await finish(editing);
  });
});
