import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELDS as MONOIDAL, LIBRARY } from "../strict/own";
import { accepts } from "../support/coq";
import { CORE, FIELDS, RECORD } from "./own";
import { CLASSES } from "./spellings";

/** Coq prints the error that each `Fail` caught. */
const flags = ["-test-mode"];

/** The fields of each declaration that Coq has printed. */
function declarations(output: string): Record<string, string>[] {
  return output
    .split(/^Diagram \w+/m)
    .slice(1)
    .map((text) => Object.fromEntries([...text.matchAll(/\((\w+) := ([\w.]+)\)/g)].map(([, ...field]) => field)));
}

const said = async (text: string): Promise<string> => (await accepts(text, { flags })).output.replace(/\s+/g, " ");

describe("Diagram Infer", () => {
  it("prints the declaration that a user would write", async () => {
    const { stdout } = await accepts(`${CORE}${RECORD}Diagram Infer Category comp.`, { flags });
    assert.deepEqual(declarations(stdout), [FIELDS]);
  });

  it("prints a declaration that can stand in its place", async () => {
    const { stdout } = await accepts(`${CLASSES}Diagram Infer Category join.`, { flags });
    const goal = "Goal forall A B (f : Partial A B), one A >> f >> one B == f. diagram solve. Qed.";
    await accepts(CLASSES + stdout + goal, { flags });
  });

  it("finds the fields of a monoidal structure", async () => {
    const text = `${LIBRARY}
      Diagram Infer Monoidal ten.
      Goal forall C (M : Mon C), lu C M (one C M) == ru C M (one C M). diagram solve. Qed.`;
    const { stdout } = await accepts(text, { flags });
    const symmetry = { braiding: "swap", involution: "swap_swap", naturality: "swap_natural", hexagon: "hexagon" };
    assert.deepEqual(declarations(stdout), [MONOIDAL, symmetry]);
  });

  it("finds the laws of math-classes, where a map respects equality as a Setoid_Morphism", async () => {
    const { stdout } = await accepts(
      `From MathClasses Require Import abstract_algebra interfaces.functors.
      ${CORE}Diagram Infer Category comp. Diagram Infer Functor fmap.`,
      { flags: ["-w", "none"] },
    );
    assert.deepEqual(declarations(stdout)[1], {
      map: "fmap",
      identity: "preserves_id",
      composition: "preserves_comp",
      congruence: "sm_proper",
    });
  });

  it("names what is missing", async () => {
    const output = await said(`${CORE}${RECORD.replace(/;\s*id_right.*}/, " }")}
      Fail Diagram Infer Category comp.
      Fail Diagram Infer Category Nat.add.
      Axiom id_right : forall C a b (f : arr C a b), comp C _ _ _ f (id C b) = f.
      Diagram Infer Category comp.
      Axiom twice : forall C a b, arr C a b -> arr C a b.
      Fail Diagram Infer Functor twice.
      Axiom pair : forall C : Cat, C -> C -> C.
      Axiom pair_cancels : forall C a b c, pair C a b = pair C a c <-> b = c.
      Fail Diagram Infer Monoidal pair.`);
    assert.match(output, /Nothing that is loaded gives the field right_identity for comp\./);
    assert.match(output, /The field compose is Nat\.add, .* It should be a function that takes objects a, b, c/);
    assert.match(output, /the field identity for twice\. It should be a proof that map identity = identity/);
    assert.match(output, /the field bimap for pair\. It should be a constant for which a → c gives b → d gives/);
  });

  it("is offered on a goal of a category that is not declared, and on no other", async () => {
    const attempts = (goal: string): string =>
      `Goal ${goal}. Fail diagram solve. Fail diagram exec "". Fail diagram export "goal.svg". Abort.\n`;
    const partial = attempts("forall A B (f g : Partial A B), f >> one B == g -> f == g");
    const output = await said(`${CLASSES}${RECORD}${partial}Diagram Infer Category comp.\n${partial}
      ${attempts("forall n, n + 0 = 1")}${attempts("Brackets Partial")}
      Goal forall C a (f : arr C a a), comp C _ _ _ f f = f. Fail diagram solve. Abort.`);
    assert.deepEqual(
      output.match(/(?<=put ").*?(?=" before this proof)/g),
      Array(6).fill("Diagram Infer Category join."),
    );
  });

  it("is offered for a tensor or a functor that is not declared, and for no other operation", async () => {
    const attempt = (goal: string): string => `Goal ${goal}. intros. Fail diagram solve only. Abort.\n`;
    const tensor = attempt("forall C (M : Mon C) a (f : hom a a), lw C M a f == rw C M f a");
    const image = (map: string): string => attempt(`forall C a (f : hom a a), ${map} C a a f == f`);
    const output = await said(`${LIBRARY}
      Axioms twice map : forall (C : Cat) (a b : C), hom a b -> hom a b.
      Axiom map_id : forall C a, map C a a (id a) == id a.
      Axiom map_after : forall C a b c f g, map C a c (g o f) == map C b c g o map C a b f.
      Axiom map_same : forall C a b f g, f == g -> map C a b f == map C a b g.
      ${tensor}${image("twice")}${image("map")}
      Diagram Infer Monoidal ten. Diagram Infer Functor map.
      ${tensor}${image("map")}`);
    assert.deepEqual(output.match(/(?<=put ").*?(?=" before this proof)/g), [
      "Diagram Infer Monoidal ten.",
      "Diagram Infer Functor map.",
    ]);
  });
});
