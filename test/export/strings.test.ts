import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { DECLARED } from "../strict/own";
import { accepts, type Compilation, PRELUDE, SHOW_FAILURES, temporaryDirectory } from "../support/coq";
import { boxesIn, comdiag, labelsIn } from "./proofs";

const drawing = (name: string, goal: string) =>
  `Lemma ${name} : ${goal}.\nProof. diagram export strings "${name}.svg". Abort.\n`;

const ADJUNCTION = `${PRELUDE}Require Import UniMath.Bicategories.Core.Bicat UniMath.Bicategories.Morphisms.Adjunctions.
Import Bicat.Notations.
Section Adjunction.
Context {B : bicat} {a b : B} (l : a --> b) (A : left_adjoint_data l).
Let r := left_adjoint_right_adjoint A. Let η := left_adjoint_unit A. Let ε := left_adjoint_counit A.
`;
const SNAKE = "linvunitor l • (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = id2 l";

let coq: Compilation;

before(async () => {
  const text = [
    ADJUNCTION,
    "Require Import UniMath.CategoryTheory.Monads.Monads UniMath.CategoryTheory.whiskering UniMath.Bicategories.PseudoFunctors.Display.PseudoFunctorBicat.",
    "Require Import UniMath.Bicategories.PseudoFunctors.PseudoFunctor. Import PseudoFunctor.Notations.",
    `Lemma snake (H : ${SNAKE}) : ${SNAKE}.
     Proof. diagram export strings "snake.svg". diagram export strings "new/snake.tex".
       Fail diagram export strings "snake.quiver". exact H. Qed.`,
    drawing("image", "∏ (F : psfunctor B B) (x : id₁ a ==> l · r), ##F (x • (l ◃ id2 r)) = ##F η"),
    drawing(
      "monad",
      "∏ (C : category) (T : Monad C) (x y : C) (f : C⟦x, T y⟧), Monads.η T x · # (T : C ⟶ C) f · μ T y = f",
    ),
    drawing(
      "whole",
      "∏ (C : category) (T : Monad C), nat_trans_comp _ _ _ (post_whisker (μ T) T) (μ T) = nat_trans_comp _ _ _ (pre_whisker T (μ T)) (μ T)",
    ),
    drawing("family", "∏ (C : category) (F : C ⟶ C) (t : ∏ x, C⟦F x, x⟧) (x : C), t (F x) · t x = # F (t x) · t x"),
    drawing("operator", "∏ (K : l · r ==> l · r → l ==> l) (x : l ==> l) (y : l · r ==> l · r), K ((x ▹ r) • y) = K y"),
    `Goal 0 = 1. Fail diagram export strings "numbers.svg". Abort.`,
    "End Adjunction.",
  ];
  coq = await accepts(text.join("\n"), SHOW_FAILURES);
});

it("draws an adjunction's unit and counit as a cap and a cup, with no structural cell, and leaves the goal alone", () => {
  assert.deepEqual(boxesIn(coq.read("snake.svg")), ["cap η", "cup ε"]);
  assert.deepEqual(labelsIn(coq.read("snake.svg"), "region"), ["a", "b"]);
  assert.match(coq.read("new/snake.tex"), /^\\begin\{tikzpicture\}[^]*\{\$\\varepsilon\$\}/);
});

it("draws a pseudofunctor as a frame around what it is applied to", () =>
  assert.deepEqual(
    boxesIn(coq.read("image.svg")).map((box) => box.replace(/^frame.*/, "frame")),
    ["frame", "box x", "frame", "cap η"],
  ));

it("opens an operator's argument, unless that is one box", () =>
  assert.deepEqual(boxesIn(coq.read("operator.svg")), ["frame K ((x ▹ r) • y)", "box x", "box y", "box K y"]));

it("draws functors as wires, and natural transformations apart from their objects", () =>
  assert.deepEqual(boxesIn(coq.read("monad.svg")), ["box f", "dot Monads.η T", "dot μ T", "box f"]));

it("opens composites and whiskerings of natural transformations", () =>
  assert.deepEqual(boxesIn(coq.read("whole.svg")), Array(4).fill("dot μ T")));

it("keeps a family that need not be natural on its object's wires", () =>
  assert.deepEqual(boxesIn(coq.read("family.svg")), ["box t (F x)", "box t x", "box t x", "box t x"]));

it("says which goals and formats it knows", () => {
  const said = (coq.stdout + coq.stderr).replace(/\s+/g, " ");
  assert.match(said, /"snake\.quiver"\. End its name in \.svg or \.tex/);
  assert.match(said, /not an equation between morphisms/);
});

it("draws a symmetry, a declared braiding and a dot in a user's own category", async () => {
  const own = await accepts(
    `${DECLARED}Section Own.
Context C (M : Mon C) (S : Sym C M) (x : C) (m : hom (ten C M x x) x).
Context (braid : forall a b, hom (ten C M a b) (ten C M b a)).
Local Diagram Mark over := braid. Local Diagram Mark dot := m.
${drawing("crossed", "m o braid x x o swap C M S x x == m")}
End Own.`,
    { flags: [] },
  );
  assert.deepEqual(boxesIn(own.read("crossed.svg")), ["crossing symmetry", "crossing braid x x", "dot m", "dot m"]);
});

it("is drawn by comdiag render, with the solver's proof as a chain of equalities", async () => {
  const cwd = temporaryDirectory({
    "Snake.v": `${ADJUNCTION}${drawing("snake", SNAKE)}
Lemma slide (zig : ${SNAKE}) (x y : l ==> l) (H : x = y) :
  linvunitor l • (η ▹ l) • ((x ▹ r) ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = y.
Proof. diagram solve. Qed.
End Adjunction.\n`,
  });
  const result = await comdiag(cwd, "render", "Snake.v", "-o", "out");
  const files = ["snake", "slide", "slide-chain"].flatMap((name) => [`out/${name}.svg`, `out/${name}.tex`]);
  assert.deepEqual(result.stdout.trim().split("\n"), [...files, "out/index.html"], result.output);
  const read = (name: string) => readFileSync(join(cwd, "out", name), "utf8");
  assert.deepEqual(boxesIn(read("slide.svg")), ["cap η", "box x", "cup ε", "box y"]);
  const chain = read("slide-chain.svg");
  const diagrams = chain.split('<g class="diagram">').slice(1);
  assert.deepEqual([diagrams.length, boxesIn(diagrams[0]!).length, boxesIn(diagrams[2]!)], [3, 3, ["box y"]]);
  assert(diagrams.every((diagram, i) => i === 2 || diagram.includes('class="mark"')));
  assert.deepEqual(labelsIn(chain, "caption"), ["=", "=", "H", "zig"]);
  assert.equal(read("index.html").split("<figure").length - 1, 1 + 3);
});
