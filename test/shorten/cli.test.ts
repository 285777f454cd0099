import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { applyPatch } from "diff";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { comdiag } from "../export/proofs";
import { WITHOUT_PLUGIN } from "../plain/extract";
import { accepts, coqEnvironment, temporaryDirectory } from "../support/coq";

const HEADER = "Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Categories.\n";
const IMPORT = "From CommutativeDiagrams Require Import Loader.\n";
const CONTEXT = `Local Open Scope cat.
Section Squares.
Context (C : category) (a b c : C) (f p : a --> b) (g q : b --> b) (h : b --> c).
`;

/** So that no test depends on a time. */
const AMPLE_SLACK = ["--slack", "100"];

const STATEMENT = "(H : f · g = p · q) : f · (g · (identity b · h)) = p · (q · h)";
const BY_HAND = ["rewrite id_left.", "rewrite assoc.", "rewrite H.", "apply pathsinv0.", "apply assoc."].join("\n  ");
const lemma = (name, proof, end = "Qed", statement = STATEMENT) =>
  `Lemma ${name} ${statement}.\nProof.\n  ${proof}\n${end}.\n`;
const file = (body, imports = "") => `${HEADER}${imports}${CONTEXT}${body}End Squares.\n`;

/** Either is right, and the faster is chosen. */
const bare = (text) => text.replaceAll("solve only.", "solve.");

describe("comdiag shorten", () => {
  it("prints a diff that replaces proofs and branches, and keeps all other bytes", async () => {
    const named = `Context (P : (g · g = g) ⨿ (g · g = g)).
Lemma idempotent : g · g = g.
Proof. induction P; assumption. Qed.
Lemma needless : p · identity b = p.
Proof. apply id_right. Qed.
`;
    const text = (whole, branch, cited, imports?) =>
      file(
        lemma("whole", whole) +
          lemma("transparent", BY_HAND, "Defined") +
          lemma("branch", `split.\n  - ${branch}\n  - exact 0.`, "Qed", `${STATEMENT} × nat`) +
          named +
          lemma("cited", cited, "Qed", ": f · g · g = f · g"),
        imports,
      );
    const saved = (text) =>
      Buffer.concat([
        Buffer.from("(* M\xf6bius *)\r\n", "latin1"),
        Buffer.from(text.replaceAll("\n", "\r\n").trimEnd()),
      ]);
    const before = text(
      BY_HAND.replace("rewrite H.", "rewrite H. (* the square *)"),
      `cbn.\n    ${BY_HAND.replaceAll("\n", "\n  ")}`,
      "rewrite <- assoc.\n  rewrite ?needless, idempotent.\n  apply idpath.",
    );
    const after = text(
      "(* the square *)\n  diagram solve.",
      "diagram solve.",
      "diagram solve only idempotent.",
      IMPORT,
    );
    const cwd = temporaryDirectory({ "A.v": saved(before) });
    const command = `node "$0" shorten ${AMPLE_SLACK.join(" ")} A.v > diff`;
    const env = await coqEnvironment();
    const { ok, stderr } = await run("sh", ["-c", command, join(packageRoot, "dist", "cli.js")], { cwd, env });
    assert(ok, stderr);
    assert.deepEqual(readFileSync(join(cwd, "A.v")), saved(before));
    const [old, diff] = ["A.v", "diff"].map((name) => readFileSync(join(cwd, name), "latin1"));
    assert(diff.startsWith("--- a/A.v\n+++ b/A.v\n@@"));
    assert.equal(bare(applyPatch(old, diff, { autoConvertLineEndings: false })), saved(after).toString("latin1"));
    assert.match(
      stderr,
      /3 proofs shortened in 1 file\.\nBefore: 44 lines, [\d.]+ seconds\. After: 35 lines, [\d.]+ seconds/,
    );
  });

  it("writes the files that Coq accepts, and says why it keeps a proof or a file", async () => {
    const otherVariables = `Context (E : f · g = p · q) (E' : f · g = p · q).\n${lemma("l", `pose (unused := E').\n  ${BY_HAND.replace("H", "E")}`, "Qed", STATEMENT.replace(/^.*?\) /, ""))}`;
    const files = {
      "Broken.v": file(`${lemma("l", BY_HAND)}Check unheard_of.\n`),
      "Good.v": file(lemma("l", BY_HAND)),
      "Variables.v": file(otherVariables),
    };
    const cwd = temporaryDirectory(files);
    const { status, stdout } = await comdiag(cwd, "shorten", "--write", "--json", ...AMPLE_SLACK, ".");
    const report = JSON.parse(stdout);
    assert.deepEqual([status, report.files, report.proofs, report.linesBefore - report.linesAfter], [1, 1, 1, 3]);
    assert.deepEqual(
      report.errors.map(({ file, line, column }) => [file, line, column]),
      [["Broken.v", 13, 7]],
    );
    assert.match(`${report.kept[0].file} ${report.kept[0].message}`, /^Variables\.v .*section variables/);
    const now = Object.fromEntries(readdirSync(cwd).map((name) => [name, bare(readFileSync(join(cwd, name), "utf8"))]));
    assert.deepEqual(now, { ...files, "Good.v": file(lemma("l", "diagram solve."), IMPORT) });
  });

  it("writes plain proofs, which need no plugin", async () => {
    const cwd = temporaryDirectory({ "A.v": file(lemma("l", BY_HAND)) });
    const { ok, output } = await comdiag(cwd, "shorten", "--write", "--plain", ...AMPLE_SLACK, "A.v");
    assert(ok, output);
    assert.match(output, /^1 proof shortened/);
    await accepts(readFileSync(join(cwd, "A.v"), "utf8"), { env: WITHOUT_PLUGIN });
  });

  it("leaves its files whole, and nothing behind, when it is interrupted", async () => {
    const endless = file(lemma("l", `do 1000000000 idtac.\n  ${BY_HAND}`));
    const cwd = temporaryDirectory({ "A.v": file("Check unheard_of.\n" + lemma("l", BY_HAND)), "B.v": endless });
    const scratch = temporaryDirectory();
    const args = [join(packageRoot, "dist", "cli.js"), "shorten", "--write", "--jobs", "2", "."];
    const child = spawn(process.execPath, args, {
      cwd,
      env: await coqEnvironment({ TMPDIR: scratch, XDG_CACHE_HOME: temporaryDirectory() }),
    });
    await once(child.stderr, "data");
    child.kill("SIGINT");
    assert.deepEqual(await once(child, "close"), [null, "SIGINT"]);
    assert.deepEqual([readFileSync(join(cwd, "B.v"), "utf8"), readdirSync(scratch)], [endless, []]);
  });

  it("exits with 2 when it is called wrongly", async () => {
    const cwd = temporaryDirectory({ "A.v": "" });
    assert.equal((await comdiag(cwd, "shorten", "Missing.v")).status, 2);
    assert.match((await comdiag(cwd, "shorten", "--jobs", "0", "A.v")).stderr, /--jobs.*whole number/);
  });
});
