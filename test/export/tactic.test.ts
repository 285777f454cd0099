import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { accepts, type Compilation, PRELUDE, refuses } from "../support/coq";
import { labelsIn, pasting, TWO_SQUARES } from "./proofs";

const exporting = (name: string, binders: string, goal: string) =>
  `Lemma ${name} ${binders} : ${goal}.\nProof. diagram export "${name}.svg". diagram export "${name}.tex".\n` +
  `diagram export glued "${name}-glued.svg". Abort.\n`;

let coq: Compilation;

before(async () => {
  const text = [
    PRELUDE,
    "Require Import UniMath.CategoryTheory.Monics UniMath.CategoryTheory.Epis UniMath.CategoryTheory.limits.pullbacks.",
    pasting(
      "formats",
      `diagram export "new/dir/p.svg". diagram export "p.tex". diagram export "p.quiver".
       diagram export polygon "outline.svg". diagram export solved "tiled.svg" using Left, Right.
       try diagram export "p.png". try diagram export "p.tex/p.svg".
       rewrite assoc', Right, assoc, Left. apply idpath.`,
    ),
    exporting("bearing", `${TWO_SQUARES} (u : C) (e e' : u --> u) (Other : e = e')`, "f · g · r = p · h · k"),
    exporting(
      "natural",
      "(C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b : C) (f : a --> b)",
      "# F f · α b = α a · # G f",
    ),
    exporting(
      "image",
      "(C D : category) (F : C ⟶ D) (a b c : C) (f : a --> b) (g : b --> c) (h : a --> c) (H : f · g = h)",
      "# F f · # F g = # F h",
    ),
    exporting("section", "(C : category) (a b : C) (s : a --> b) (r : b --> a)", "s · r = identity a"),
    exporting(
      "marks",
      "(C : category) (a b c d : C) (m : Monic C a b) (e : Epi C b c) (i : z_iso c d) (f : a --> d)",
      "m · e · i = f",
    ),
    exporting(
      "corner",
      "(C : category) (a b c : C) (f : a --> c) (g : b --> c) (P : Pullback f g)",
      "PullbackPr1 P · f = PullbackPr2 P · g",
    ),
    exporting(
      "cone",
      `(C : category) (a b c e : C) (f : a --> c) (g : b --> c) (P : Pullback f g) (h : e --> a) (k : e --> b) H`,
      "PullbackArrow P e h k H · PullbackPr1 P = h",
    ),
    `Require Import UniMath.CategoryTheory.DisplayedCats.Core UniMath.CategoryTheory.DisplayedCats.Fibrations.
    Local Open Scope mor_disp_scope.
    Goal ∏ (C : category) (D : disp_cat C) (x y : C) (f : x --> y) (a b : D x) (c : D y) (u : b -->[f] c)
      (H : is_cartesian u) (v : a -->[f] c) p,
      transportf _ p (cartesian_factorisation H (identity x) (transportb _ p v) ;; u) = v.
    Proof. intros. diagram export "above.svg". diagram export base "base.svg". diagram export base "base.tex". Abort.`,
  ];
  coq = await accepts(text.join("\n"), { name: "theories/Test.v" });
});

const read = (name: string) => coq.read(`theories/${name}`);

it("writes each format beside the .v file, and leaves the goal alone", () => {
  assert.deepEqual(labelsIn(read("new/dir/p.svg"), "node"), [..."abcxyz"]);
  assert.match(read("p.tex"), /\{a\} \\arrow\{r\}\{f\} \\arrow\{d\}\[swap\]\{p\}/);
  assert.match(read("p.quiver"), /^https:\/\/q\.uiver\.app\/#q=\S+\n$/);
  assert(!existsSync(join(coq.directory, "theories/p.png")));
});

it("draws the hypotheses that bear on the goal, and no others", () =>
  assert.deepEqual(labelsIn(read("bearing.svg"), "arrow"), [..."fghkpqr"]));

it("writes components as subscripts", () => assert.match(read("natural.tex"), /\\alpha_\{a\}/));

it("draws a hypothesis under a functor in its own category", () =>
  assert.deepEqual(labelsIn(read("image.svg"), "region"), ["C", "D"]));

it("draws an identity as a doubled line between two occurrences, or as a loop when they are glued", () => {
  assert.deepEqual(labelsIn(read("section.svg"), "node"), [..."aab"]);
  assert.match(read("section.tex"), /\\arrow\[equal\]\{rd\}/);
  assert.deepEqual(labelsIn(read("section-glued.svg"), "arrow"), ["id", "r", "s"]);
});

it("draws the goal alone, or tiled by its proof", () => {
  assert.deepEqual(labelsIn(read("outline.svg"), "arrow"), [..."fghkpr"]);
  assert.deepEqual(labelsIn(read("tiled.svg"), "arrow"), [..."fghkpqr"]);
});

it("says why there is no tiling", () =>
  refuses(
    `${PRELUDE}Goal ∏ (C : category) (a : C) (f g : a --> a), f = g. Proof. intros. diagram export solved "p.svg".`,
    /cannot solve/,
  ));

it("marks monos, epis, isos and pullbacks", () => {
  for (const mark of [/\[tail\]\S*\{m\}/, /\[two heads\]\S*\{e\}/, /\{i\}\[sloped.*\{\\sim\}/])
    assert.match(read("marks.tex"), mark);
  assert.match(read("corner.tex"), /\\lrcorner/);
});

it("completes the square of a pullback, and the cone over it", () => {
  assert.deepEqual(labelsIn(read("cone.svg"), "node"), [..."Pabce"]);
  assert.deepEqual(labelsIn(read("cone.svg"), "arrow"), [..."fghk", "π1", "π2", "⟨h, k⟩"]);
});

it("draws displayed arrows without their transports", () =>
  assert.deepEqual(labelsIn(read("above.svg"), "arrow"), ["u", "v", "⟨1x, v⟩"]));

it("draws the base below, with an identity as a doubled line", () => {
  assert.deepEqual(labelsIn(read("base.svg"), "region"), ["C", "D"]);
  assert.deepEqual(labelsIn(read("base.svg"), "node"), [..."abcxxy"]);
  assert.match(read("base.tex"), /\{c\}[^]*\{x\} \\arrow\[equal\]\{r\} \\arrow\{rd+\}\[swap\]\{f\}/);
});

it("refuses to draw the base of a goal that has none", () =>
  refuses(PRELUDE + pasting("bad", 'diagram export base "p.svg".'), /has\s+no\s+base/));

it("names the formats that it knows", () =>
  refuses(PRELUDE + pasting("bad", 'diagram export "p.png".'), /"p\.png".*\.svg, \.tex or \.quiver/));

it("says why it cannot write", () =>
  refuses(
    PRELUDE + pasting("bad", 'diagram export "Test.v/p.svg".'),
    /cannot write .*p\.svg: a part of its path is not a directory/,
  ));
