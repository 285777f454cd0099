import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { hasMonoidalCategories } from "../editor/goals";
import { extracted, proofOf } from "../plain/extract";
import { accepts, PRELUDE, refuses, SHOW_FAILURES } from "../support/coq";

const source = (name: string) => readFileSync(join(__dirname, name), "utf8");

const PULLBACKS = `${PRELUDE}Require Import UniMath.CategoryTheory.limits.pullbacks.
Section Square.
Context {C : category} {a b c p : C} (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b) (H : s · f = t · g).
`;
const SECTION = "(P : isPullback H) (r : c --> b) (R : r · g = identity c) : ∑ u : a --> p, u · s = identity a.";

it("builds arrows by universal properties", () => accepts(source("Arrows.v")));
it("works at elements of sets", () => accepts(source("Points.v")));
it("grows string diagrams, and inverts 2-cells", () => accepts(source("Cells.v")));
it("chases in an abelian category", () => accepts(source("Abelian.v")));

it("proves the argument of Eckmann and Hilton, Frobenius laws, and bent wires", async (t) => {
  if (!(await hasMonoidalCategories())) return t.skip("test:versions has the UniMath with these monoidal categories");
  await accepts(source("Growing.v"));
});

it("replays the steps of a chase, and writes each as ordinary tactics", async () => {
  const text = await extracted(source("Scripts.v"));
  assert.doesNotMatch(text, /diagram exec/);
  assert.match(proofOf(text, "mirrored"), /pose proof \(P e k h \S+\) as \[\[u \[Left Right\]\] Unique\]/);
});

it("says why a step of a chase cannot be made", async () => {
  const mistakes: [string, RegExp][] = [
    ["give f", /"f" goes from "a" to "c", and not from "a" to "p"/],
    ["give r, r", /the goal asks for one arrow, and not 2/],
    ["give u", /cannot be given in terms of itself/],
    ['obtain ""P a""', /cannot obtain "P a": It takes a further argument, of type C ⟦ a, a ⟧/],
    ['obtain ""P a _ (f · r)""', /Nothing determines its argument of type C ⟦ a, a ⟧/],
    ['obtain ""P p s t"" as r', /The name r is already used/],
    ['obtain ""P p s t"" as v, V1, V2, V3, V4', /more names than things to name/],
    ['obtain ""P a (identity a) (f · r)"" by H', /does not follow from "H"/],
    ["lift f along g", /no hypothesis makes "g" an epi of an abelian category/],
    ["lift f along t", /"f" ends at "c", and "t" at "b"/],
    ['rewrite ""identity a"" to ""identity a""', /the goal asks for an arrow, which must come first/],
  ];
  const attempts = mistakes.map(([line], i) => `idtac "CASE ${i}". Fail diagram exec "${line}\nsucceed".`);
  const { stdout } = await accepts(
    `${PULLBACKS}Lemma section ${SECTION} Proof. ${attempts.join(" ")} Abort. End Square.`,
    SHOW_FAILURES,
  );
  const messages = stdout
    .replace(/\s+/g, " ")
    .split(/CASE \d+/)
    .slice(1);
  mistakes.forEach(([, message], i) => assert.match(messages[i], message));
});

it("draws the connecting map as a snake through the grid", async () => {
  const example = source("../../examples/Snake.v");
  const statement = example.slice(0, example.indexOf("Proof.", example.indexOf("Lemma connecting_map")));
  const { read } = await accepts(`${statement} diagram export "snake.tex". Abort. End Snake.`);
  assert.match(read("snake.tex"), /\\arrow\[to path=.*dashed\]\{llddd\}/);
  assert.equal(read("snake.tex").match(/\{r\}/g)?.length, 8);
});

it("names the modules that a chase of elements lacks", () =>
  refuses(
    `${PRELUDE}Require Import UniMath.CategoryTheory.Abelian UniMath.CategoryTheory.Monics UniMath.CategoryTheory.Epis.
    Goal ∏ (A : AbelianPreCat) (a b c : A) (e : a --> b) (f : b --> c), isEpi e → isMonic (e · f) → isMonic f.
    diagram solve.`,
    /To load them: Require UniMath.CategoryTheory.AbelianPushoutPullback UniMath.CategoryTheory.ShortExactSequences\./,
  ));

it("keeps the proofs of a definition opaque, and says what it built", async () => {
  const { stdout } = await accepts(`${PULLBACKS}
    Definition section ${SECTION} Proof. diagram solve. Defined. Print section.
    Lemma again ${SECTION} Proof. diagram suggest. Qed. End Square.`);
  assert.match(stdout, /section_subproof/);
  assert.match(stdout, /The proof builds:\s+v, from P a \(identity a\) \(f · r\) \S+\s+u := v/);
});

it("writes a chase as ordinary tactics", async () => {
  const text = await extracted(`${PULLBACKS}Lemma section ${SECTION}\nProof. diagram solve. Qed.\nEnd Square.\n`);
  assert.match(proofOf(text, "section"), /assert [^]*pose proof \(P a \(identity a\)/);
});

it("says which arrow it has not found", async () => {
  const { output } = await accepts(
    `${PULLBACKS}Goal isPullback H → ∑ u : a --> p, u · s = identity a. intro. Fail diagram solve. Abort. End Square.`,
    SHOW_FAILURES,
  );
  assert.match(output.replace(/\s+/g, " "), /No arrow was found: \?u from a to p, such that \?u · s = identity a/);
});

it("lists the roles when given an unknown one", () =>
  refuses(
    `${PRELUDE}Diagram Chase mediator := identity.`,
    /no role mediator in a chase\. The roles are construction,/,
  ));
