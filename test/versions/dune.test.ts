import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { PRELUDE, UNIMATH_FLAGS, coqEnvironment, temporaryDirectory, toolchain, writeFiles } from "../support/coq";
import { BROKEN_SCRIPT, PROOF, SCRIPT } from "../support/pasting";
import { shell, succeeds } from "../support/user";

const BUILD = "dune build --root . theories/Pasting.vo";

it("builds in a dune project, and again when a script changes", async () => {
  const [language, stanza] = (await toolchain()).isRocq
    ? ["(lang dune 3.21)\n(using rocq 0.11)", "rocq.theory (theories UniMath CommutativeDiagrams)"]
    : ["(lang dune 2.9)\n(using coq 0.3)", "coq.theory"];
  const project = temporaryDirectory({
    "dune-project": language,
    "theories/dune": `(${stanza} (name Demo) (flags ${UNIMATH_FLAGS.join(" ")}))
      (rule (deps (glob_files *.diag)) (action (write-file Scripts.v "")))`,
    "theories/Pasting.v": `${PRELUDE}From Demo Extra Dependency "pasting.diag".\n${PROOF}`,
    "theories/pasting.diag": SCRIPT,
  });
  const env = await coqEnvironment();
  await succeeds(BUILD, project, env);
  assert(existsSync(join(project, "_build/default/theories/Pasting.vo")));

  writeFiles(project, { "theories/pasting.diag": BROKEN_SCRIPT });
  const { ok, stderr } = await shell(BUILD, project, env);
  assert(!ok);
  assert.match(stderr, /pasting\.diag:3:/);
});
