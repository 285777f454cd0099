import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { run, shellWord } from "../../engine/install/programs";
import { comdiag, pasting, SCRIPT } from "../export/proofs";
import { coqc, coqEnvironment, PRELUDE, temporaryDirectory, UNIMATH_FLAGS } from "../support/coq";
import { WITHOUT_PLUGIN } from "./extract";

/** Asserts that `--write` fails with this message, and changes nothing. */
async function leavesAlone(text, message, others = {}) {
  const files = { "Proofs.v": text, ...others };
  const cwd = temporaryDirectory(files);
  const { status, stdout, stderr } = await comdiag(cwd, "extract", "--write", "Proofs.v");
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, message);
  assert.equal(readFileSync(join(cwd, "Proofs.v"), "utf8"), text);
  assert.deepEqual(readdirSync(cwd).sort(), Object.keys(files).sort());
}

describe("comdiag extract", () => {
  it("writes in place, with the project's flags and the file's own line ends", async () => {
    const header = PRELUDE.replace(/From .*/, "Require Import Mine.Base CommutativeDiagrams.Loader.");
    const body = `Set Diagram Effort 50.\n#[local] Diagram Hint assoc.\n${pasting("drawn", 'diagram edit "p.diag".')}`;
    const cwd = temporaryDirectory({
      _CoqProject: `-Q theories Mine\n-arg "${UNIMATH_FLAGS.join(" ")}"\n`,
      "theories/Base.v": "",
      "theories/Proofs.v": `${header}(* 𝒰 diagram solve. *)\n${body}`.replaceAll("\n", "\r\n"),
      "theories/p.diag": SCRIPT,
    });
    const { ok, output } = await comdiag(cwd, "extract", "--write", "theories/Proofs.v");
    assert.deepEqual([ok, output], [true, ""]);
    const text = readFileSync(join(cwd, "theories/Proofs.v"), "utf8");
    assert.match(text, /Require Import Mine\.Base\.\r\nLocal Open Scope cat\.\r\n\(\* 𝒰 diagram solve\. \*\)\r\nLemma/);
    assert.match(text, /Proof\.\r\n {2}rewrite <- Left, <- assoc, Right\.\r\n {2}apply assoc\.\r\nQed\.\r\n$/);
    assert.doesNotMatch(text, /[^\r]\n/);
    const flags = [...UNIMATH_FLAGS, "-Q", "theories", "Mine"];
    const compiled = await coqc(cwd, "theories/Proofs.v", { flags, env: WITHOUT_PLUGIN });
    assert(compiled.ok, compiled.output);
  });

  it("names the tactic that fails, and the line of its script", () =>
    leavesAlone(
      PRELUDE + pasting("good", "diagram solve.") + pasting("bad", 'diagram run "p.diag".'),
      /^Proofs\.v:10:8: `diagram run "p\.diag"` failed\.\np\.diag:2:\d+: /,
      { "p.diag": SCRIPT.replace("Right", "Wrong") },
    ));

  it("names a search that fails", () =>
    leavesAlone(
      PRELUDE + pasting("bad", "clear Left. diagram solve."),
      /^Proofs\.v:7:20: `diagram solve` failed\. \S/,
    ));

  it("says on a terminal which tactic it is on", async () => {
    const cwd = temporaryDirectory({
      "Proofs.v": PRELUDE + pasting("first", "diagram solve.") + pasting("second", "diagram norm."),
    });
    const command = [process.execPath, join(packageRoot, "dist", "cli.js"), "extract", "Proofs.v"].map(shellWord);
    const atTerminal = ["--quiet", "--return", "--command", command.join(" "), "/dev/null"];
    const { ok, output } = await run("script", atTerminal, { cwd, env: await coqEnvironment() });
    assert(ok, output);
    assert.match(output, /Proofs\.v:7:8: `diagram solve` is being written[^]*Proofs\.v:10:8: `diagram norm` is being/);
  });

  it("refuses a tactic in a definition", () =>
    leavesAlone(`${PRELUDE}Ltac mine := diagram solve.\n`, /^Proofs\.v:5:14: `diagram solve` is inside a command/));

  it("refuses a result that Coq does not accept to its end", () =>
    leavesAlone(
      `${PRELUDE}${pasting("good", "diagram solve.")}Check unheard_of.\n`,
      /^Proofs\.v:8:7: with plain proofs and no plugin, Coq stops here\. .*unheard_of/,
    ));

  it("does not replace a read-only file", async () => {
    const cwd = temporaryDirectory({ "Proofs.v": PRELUDE });
    chmodSync(join(cwd, "Proofs.v"), 0o444);
    const { status, stderr } = await comdiag(cwd, "extract", "-w", "Proofs.v");
    assert.deepEqual([status, readFileSync(join(cwd, "Proofs.v"), "utf8")], [1, PRELUDE]);
    assert.match(stderr, /read-only/);
  });

  it("prints a file with nothing of ours as it is", async () => {
    const { status, stdout } = await comdiag(temporaryDirectory({ "A.v": "Check diagram." }), "extract", "A.v");
    assert.deepEqual([status, stdout], [0, "Check diagram."]);
  });

  it("has help, and exits with 2 when it is called wrongly", async () => {
    const cwd = temporaryDirectory();
    assert.match((await comdiag(cwd, "extract", "--help")).stdout, /--write/);
    assert.equal((await comdiag(cwd, "extract")).status, 2);
    assert.equal((await comdiag(cwd, "extract", "Missing.v")).status, 2);
  });
});
