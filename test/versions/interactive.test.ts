import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { run } from "../../engine/install/programs";
import { PRELUDE, UNIMATH_FLAGS, coqEnvironment, temporaryDirectory, writeFiles } from "../support/coq";
import { BROKEN_SCRIPT, PASTING, PROOF, SCRIPT, STATEMENT } from "../support/pasting";
import { startIde } from "./ide";

it("replays a script under coqtop, also after an error and after Undo", async () => {
  const input = `${PRELUDE}${STATEMENT}
    diagram run "missing.diag".
    diagram run "pasting.diag".
    Undo.
    diagram run "pasting.diag".
    Qed.
    Print Assumptions pasting.\n`;
  const options = { cwd: temporaryDirectory(PASTING), env: await coqEnvironment(), input };
  const { stdout, stderr } = await run("coqtop", ["-q", ...UNIMATH_FLAGS], options);
  assert.equal(stderr.match(/^Error:/gm).length, 1, stderr);
  assert.match(stderr, /missing\.diag/);
  assert.match(stdout, /Closed under the global context|Theory:/);
});

describe("under coqidetop", () => {
  const directory = temporaryDirectory({ "theories/Pasting.v": PRELUDE + PROOF, "theories/pasting.diag": SCRIPT });
  const header = PRELUDE.trim().split("\n");
  const replay = 'diagram run "pasting.diag".';
  let ide, start, stated;

  before(async () => {
    ide = await startIde(directory, "theories/Pasting.v");
    start = await ide.forward();
    stated = await ide.forward(...header, STATEMENT, "Proof.");
  });
  after(() => ide.stop());

  it("finds a script beside the file, and closes the goal", async () => {
    assert.equal(await ide.goals(), 1);
    await ide.forward(replay);
    assert.equal(await ide.goals(), 0);
    await ide.forward("Qed.");
  });

  it("reads the script anew after a step back", async () => {
    await ide.back(stated);
    assert.equal(await ide.goals(), 1);
    writeFiles(directory, { "theories/pasting.diag": BROKEN_SCRIPT });
    await assert.rejects(ide.forward(replay), /pasting\.diag:3:/);
    await ide.back(stated);
    writeFiles(directory, { "theories/pasting.diag": SCRIPT });
    await ide.forward(replay, "Qed.");
  });

  it("forgets a lemma when Coq steps back over it", async () => {
    const declared = await ide.forward("Parameters (C : category) (a : C) (loop : a --> a).");
    const goal = ["Goal loop · loop · loop = loop.", "diagram solve.", "Qed."];
    await ide.forward("Axiom idempotent : loop · loop = loop.", ...goal);
    await ide.back(declared);
    await assert.rejects(ide.forward(...goal), /loop · loop/);
  });

  it("follows a hint as it is declared, taken back, and declared again under the same name", async () => {
    await ide.back(start);
    const declared = await ide.forward(...header, "Parameters (C : category) (a : C) (loop : a --> a).");
    const hint = (statement) => [`Axiom law : ${statement}.`, "#[local] Diagram Hint law."];
    const goal = (statement) => [`Goal ${statement}.`, "diagram solve only.", "Qed."];
    await ide.forward(...hint("loop · loop = loop"), ...goal("loop · loop · loop = loop"));
    await ide.back(declared);
    await assert.rejects(ide.forward(...goal("loop · loop · loop = loop")), /loop · loop/);
    await ide.back(declared);
    await ide.forward(...hint("loop = identity a"), ...goal("loop · loop = identity a"));
  });

  it("goes back before the import, and forward again", async () => {
    await ide.back(start);
    await ide.forward(...header, STATEMENT, "Proof.", replay, "Qed.");
  });

  it("has written nothing into the protocol's stream", () => assert.equal(ide.stray(), ""));
});
