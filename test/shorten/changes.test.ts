/** What `comdiag shorten` writes, and what it leaves alone as not worth a review. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { run } from "../../engine/install/programs";
import { isWorthWriting, tooSlow } from "../../engine/shorten/worth";
import { coqEnvironment, temporaryDirectory } from "../support/coq";
import { CLI } from "../versions/projects";
import { lemma, PROJECT, read, shorten } from "./library";

const SOURCE = `Require Import P.Lib.
Section S.
Context (C : Cat) (a : C) (f g h k u v : arr a a).
Hypothesis laws : (g ** h = u) + (g ** h = u).
Lemma square : g ** h = u. Proof. destruct laws; assumption. Qed.
Axiom slide : forall x : arr a a, x ** k = k ** x.

Definition witness : { w | f ** g ** h = w ** u }.
Proof.
  exists f.
  abstract (rewrite <- assoc;
            (* the square *)
            rewrite square;
            reflexivity).
Defined.

Lemma unsolved (L : (k ** f ** u = v) + False) : f ** g ** (h ** k) = v.
Proof.
  etransitivity.
  { rewrite <- assoc.
    apply f_equal.
    rewrite assoc.
    rewrite square.
    apply slide. }
  rewrite assoc.
  rewrite (slide f).
  destruct L as [L | []]; exact L.
Qed.

Axiom vanishes : f ** v = one a.

Lemma grown (L : (k ** h ** f ** v ** g = u) + False) : k ** h ** g = u.
Proof.
  rewrite <- (one_left _ _ _ g).
  rewrite <- vanishes.
  rewrite assoc.
  rewrite assoc.
  destruct L as [L | []]; exact L.
Qed.

Lemma applied : f ** one a = f /\\ True.
Proof.
  split.
  apply one_right.
  exact I.
Qed.

Lemma twice : f ** g ** h ** k = k ** (f ** u).
Proof.
  rewrite <- (assoc _ _ _ _ _ f).
  rewrite square.
  rewrite (slide (f ** u)).
  rewrite ?square, ?one_left.
  reflexivity.
Qed.
End S.
`;

describe("comdiag shorten", () => {
  let text = "";
  const proofOf = (name: string): string =>
    new RegExp(`${name} [^]*?Proof\\.\\n([^]*?)\\n(?:Qed|Defined)`).exec(text)?.[1] ?? "";
  before(async () => {
    const cwd = temporaryDirectory({ ...PROJECT, "A.v": SOURCE });
    await shorten(cwd, "A.v");
    text = read(cwd, "A.v");
  });

  it("replaces a block under abstract in a transparent proof", () =>
    assert.equal(
      proofOf("witness"),
      "  exists f.\n  abstract ((* the square *)\n            diagram solve only square).",
    ));

  it("follows the authors' steps where the solver fails", () =>
    assert.equal(proofOf("unsolved"), "  diagram rewrite square, slide, slide.\n  destruct L as [L | []]; exact L."));

  it("states the goal after a run that it cannot follow", () =>
    assert.equal(
      proofOf("grown"),
      "  enough (k ** h ** f ** v ** g = u) by (diagram solve only vanishes).\n  destruct L as [L | []]; exact L.",
    ));

  it("leaves a few lines of apply", () => assert.equal(proofOf("applied"), "  split.\n  apply one_right.\n  exact I."));

  it("names each lemma once", () => assert.equal(proofOf("twice"), "  diagram solve only square, slide."));

  it("adds no import that a required file has", () => assert.doesNotMatch(text, /CommutativeDiagrams/));

  it("goes on where it was interrupted", async () => {
    const [cache, marks] = [temporaryDirectory(), temporaryDirectory()];
    const [reached, open] = [join(marks, "reached"), join(marks, "Gate.v")];
    writeFileSync(open, "Goal True. do 1000000 do 1000000 idtac.\n");
    const gate = `Redirect "${reached}" Check 0.\nLoad "${open}".\n`;
    const cwd = temporaryDirectory({ ...PROJECT, "A.v": `Require Import P.Lib.\n${lemma("l")}${gate}${lemma("m")}` });
    const args = [CLI, "shorten", "--write", "--slack", "100", "A.v"];
    const env = await coqEnvironment({ XDG_CACHE_HOME: cache });
    const child = spawn(process.execPath, args, { cwd, env });
    const closed = once(child, "close");
    while (!existsSync(`${reached}.out`) && child.exitCode === null) await delay(50);
    child.kill("SIGINT");
    await closed;

    // The second run can have this comment from the first run's notes alone.
    const notes = join(cache, "commutative-diagrams", "shorten");
    const [journal = ""] = readdirSync(notes).map((name) => join(notes, name));
    writeFileSync(journal, readFileSync(journal, "utf8").replace("diagram solve", "(* noted *) diagram solve"));
    writeFileSync(open, "");
    const { ok, output } = await run(process.execPath, args, { cwd, env });
    assert(ok, output);
    assert.match(read(cwd, "A.v"), /Lemma l [^]*\(\* noted \*\) diagram solve[^]*Lemma m [^*]*\*\*[^]*diagram solve/);
    assert.deepEqual(readdirSync(notes), []);
  });
});

describe("a change of a file", () => {
  const text = "a\nb\nc\nd\ne\n";
  const removing = (lines: number) => [{ start: 0, end: 2 * lines, text: "" }];
  const importing = [{ start: text.length, end: text.length, text: "import\n" }];

  it("gains no import to save one line", () =>
    assert.deepEqual(
      [2, 3].map((lines) => isWorthWriting(text, importing, removing(lines))),
      [false, true],
    ));

  it("gives up the proofs that cost most for each line, until the file is within its bound", () => {
    const [cheap, dear, fast] = [0.09, 0.08, -0.01].map((excess, i) => ({ excess, edits: removing(i === 0 ? 4 : 1) }));
    assert.deepEqual(tooSlow(text, [cheap, dear, fast], 0, 0.1), [dear]);
    assert.deepEqual(tooSlow(text, [cheap, dear, fast], 1, 0.1), []);
  });
});
