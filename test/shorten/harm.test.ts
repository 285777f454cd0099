/** `comdiag shorten` and `comdiag extract --write` on projects that a careless change would harm. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { coqc, coqEnvironment, temporaryDirectory, toolchain } from "../support/coq";
import { CLI, comdiag } from "../versions/projects";
import { BY_HAND, filesIn, lemma, LIBRARY, PROJECT, read, shorten } from "./library";

const HEADER = "Require Import P.Lib.\n";

async function build(cwd, ...files) {
  for (const file of files) {
    const { ok, output } = await coqc(cwd, file, { flags: ["-Q", ".", "P"] });
    assert(ok, output);
  }
}

/** Its proof by hand makes the first universe smaller than the second, and no other proof does. */
const CONSTRAINING = `Universes small large.\n${lemma("bound", `pose (lift := Type@{small} : Type@{large}).\n  ${BY_HAND}`)}`;
const RELYING = "Require Import P.A.\nFail Constraint large <= small.\n";

describe("comdiag shorten", () => {
  for (const mode of [[], ["--plain"]])
    it(`keeps a proof that would gain an axiom, and shortens the others ${mode.join()}`, async () => {
      const hinted = `Context (C : Cat) (a : C) (e : arr a a).
Axiom idempotent : e ** e = e.
#[local] Diagram Hint idempotent.
Lemma careful (H : True -> False) : e ** e ** e = e.
Proof.
  rewrite <- assoc.
  exfalso.
  apply H.
  exact I.
Qed.
`;
      const text = `${HEADER}Section S.\n${hinted}End S.\n${lemma("easy")}`;
      const cwd = temporaryDirectory({ ...PROJECT, "A.v": text });
      const { proofs, kept } = await shorten(cwd, ...mode, "A.v");
      assert.deepEqual([proofs, kept], [1, ["A.v:7: this proof is kept: P.A.careful would assume P.A.idempotent."]]);
      assert(read(cwd, "A.v").includes(hinted));
    });

  it("keeps the one proof that another file needs, and compiles nothing in the project for that", async () => {
    const files = { "A.v": HEADER + lemma("first") + CONSTRAINING + lemma("last"), "sub/B.v": RELYING };
    const cwd = temporaryDirectory({ ...PROJECT, ...files, "Broken.v": "Require P.A.\nCheck unheard_of." });
    await build(cwd, "Lib.v", "A.v", "sub/B.v");
    const compiled = () => ["A.vo", "sub/B.vo"].map((name) => statSync(join(cwd, name)).mtimeMs);
    const before = [filesIn(cwd), compiled()];
    const { proofs, kept, stderr } = await shorten(cwd, "A.v");
    assert.deepEqual([proofs, kept.length], [2, 1]);
    assert.match(kept[0], /^A\.v:10: this proof is kept: sub\/B\.v would no longer compile, at line 2 /);
    assert.match(stderr, /^Broken\.v:2:1: this file does not compile even without the change/);
    assert.deepEqual([filesIn(cwd), compiled()], before);
    await build(cwd, "A.v", "sub/B.v");
  });

  it("prints no diff that breaks a file through another, in a project that dune builds", async () => {
    const { isRocq } = await toolchain();
    const [language, stanza] = isRocq ? ["3.21)\n(using rocq 0.11", "rocq"] : ["2.9)\n(using coq 0.3", "coq"];
    const cwd = temporaryDirectory({
      "dune-project": `(lang dune ${language})\n`,
      "theories/dune": `(${stanza}.theory (name P)${isRocq ? " (theories CommutativeDiagrams)" : ""})\n`,
      "theories/Lib.v": LIBRARY,
      "theories/A.v": HEADER + CONSTRAINING,
      "theories/Between.v": "Require Export P.A.",
      "theories/B.v": RELYING.replace("P.A", "P.Between"),
    });
    const { ok, stdout, stderr } = await comdiag(cwd, "shorten", "--slack", "100", "theories/A.v");
    assert.deepEqual([ok, stdout], [true, ""], stderr);
    assert.match(stderr, /theories\/B\.v would no longer compile/);
  });

  it("has changed nothing when it is interrupted among the files that depend on one", async () => {
    const TMPDIR = temporaryDirectory();
    const started = join(temporaryDirectory(), "started");
    const endless = `Require P.A.\nRedirect "${started}" Check 0.\nGoal True. do 1000000 do 1000000 idtac.`;
    const cwd = temporaryDirectory({ ...PROJECT, "A.v": HEADER + lemma("l"), "B.v": endless });
    await build(cwd, "Lib.v");
    const before = [filesIn(cwd), read(cwd, "A.v"), []];
    const args = [CLI, "shorten", "--write", "--slack", "100", "A.v"];
    const child = spawn(process.execPath, args, {
      cwd,
      env: await coqEnvironment({ TMPDIR, XDG_CACHE_HOME: temporaryDirectory() }),
    });
    const closed = once(child, "close");
    while (!existsSync(`${started}.out`) && child.exitCode === null) await delay(50);
    child.kill("SIGINT");
    assert.deepEqual(await closed, [null, "SIGINT"]);
    assert.deepEqual([filesIn(cwd), read(cwd, "A.v"), readdirSync(TMPDIR)], before);
  });
});

describe("comdiag extract --write", () => {
  async function refuses(files, message) {
    const cwd = temporaryDirectory({ ...PROJECT, ...files });
    const { status, stderr } = await comdiag(cwd, "extract", "--write", "A.v");
    assert.deepEqual([status, read(cwd, "A.v")], [1, files["A.v"]]);
    assert.match(stderr, message);
  }

  it("keeps the value of a transparent proof", () =>
    refuses(
      {
        "A.v":
          HEADER + lemma("l", "diagram solve.", "Defined").replace("one a = f", "(f ** one a ** f) = f ** (f ** f)"),
      },
      /^A\.v:2:1: the file is left as it is: P\.A\.l is transparent/,
    ));

  it("keeps an export that another file needs", () =>
    refuses(
      { "A.v": "From CommutativeDiagrams Require Export Core.\n", "B.v": "Require Import P.A.\nPrint Diagram Hints." },
      /B\.v would no longer compile, at line 2/,
    ));

  it("replaces a tactic under abstract in a transparent proof", async () => {
    // The first rewrite in a library constrains its universes, which no change may do.
    const text = HEADER + lemma("k") + lemma("l", "abstract diagram solve.", "Defined");
    const cwd = temporaryDirectory({ ...PROJECT, "A.v": text });
    const { ok, output } = await comdiag(cwd, "extract", "--write", "A.v");
    assert(ok, output);
    assert.doesNotMatch(read(cwd, "A.v"), /diagram/);
  });
});
