import assert from "node:assert/strict";
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { accepts, coqEnvironment, temporaryDirectory, UNIMATH_FLAGS } from "../support/coq";
import { SQUARE } from "./impostor";

const GOAL = `${SQUARE}Lemma turned : f · q = p · h → p · h = f · q. Proof. intro H.`;
const UNUSED = "Ltac unused := diagram solve.";

/** What each engine that was started left in its log, and what Coq printed. */
async function compiled(text, flags = UNIMATH_FLAGS) {
  const directory = temporaryDirectory({ engine: `#!/bin/sh\necho started >> log\nexec "$REAL"\n` });
  chmodSync(join(directory, "engine"), 0o755);
  const env = { COMDIAG_ENGINE: join(directory, "engine"), REAL: (await coqEnvironment()).COMDIAG_ENGINE };
  // The engine shares Coq's stderr, so this waits for its end too.
  const result = await accepts(text, { env, flags });
  const starts = existsSync(join(result.directory, "log")) ? result.read("log").match(/started/g).length : 0;
  return { starts, output: result.output };
}

describe("the compiler", () => {
  it("starts the engine before any tactic runs, and it leaves in silence if none does", async () =>
    assert.deepEqual(await compiled(SQUARE + UNUSED), { starts: 1, output: "" }));

  it("gives that engine to the tactics", async () =>
    assert.equal((await compiled(`${GOAL} diagram solve. Qed.`)).starts, 1));

  it("starts none for a file that has no tactic of ours", async () =>
    assert.equal((await compiled(`${GOAL} exact (!H). Qed.`)).starts, 0));

  it("starts none when it skips the proofs", async () =>
    assert.equal((await compiled(`${GOAL} diagram solve. Qed.`, [...UNIMATH_FLAGS, "-vos"])).starts, 0));

  it("starts one later for a tactic that it did not foresee", async () =>
    assert.equal((await compiled(`${GOAL} diagram (* by H *) solve. Qed.`)).starts, 1));

  it("does not mind a missing engine until a tactic needs it", () =>
    accepts(SQUARE + UNUSED, { env: { COMDIAG_ENGINE: "/nowhere/engine" } }));
});
