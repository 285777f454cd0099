import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { home, placeFor, variables } from "../../engine/install/place";
import { shellWord } from "../../engine/install/programs";
import { findModule } from "../../engine/install/toolchain";
import { temporaryDirectory, toolchain } from "../support/coq";
import { coqIn, freshEnvironment, homeWithOurBuild, succeeds } from "../support/user";
import { CATEGORY, CLI, proofBy } from "./projects";

it("has variables that work beside an installed copy, although Rocq refuses a library that it finds twice", async () => {
  const COMDIAG_HOME = await homeWithOurBuild();
  const env = { ...freshEnvironment(), ...(await coqIn(temporaryDirectory(), temporaryDirectory())), COMDIAG_HOME };
  const comdiag = [process.execPath, CLI].map(shellWord).join(" ");
  const { stdout } = await succeeds(
    `eval "$(${comdiag} env)"; ${comdiag} install; eval "$(${comdiag} env)"; coqc Proof.v; echo compiled`,
    temporaryDirectory({ "Proof.v": CATEGORY + proofBy("diagram solve") }),
    env,
  );
  assert.match(stdout, /compiled\n$/);
});

it("finds libraries in both variables that Rocq reads, and puts ours in the one that dune reads", async () => {
  const [COQPATH, ROCQPATH] = [temporaryDirectory({ "Old/A.vo": "" }), temporaryDirectory({ "New/B.vo": "" })];
  const rocq = { ...(await toolchain()), isRocq: true, env: { COQPATH, ROCQPATH } };
  assert.equal(findModule(rocq, "Old.A"), join(COQPATH, "Old/A.vo"));
  assert.equal(findModule(rocq, "New.B"), join(ROCQPATH, "New/B.vo"));
  const { libraries } = placeFor(rocq);
  const set = variables({ ...rocq, env: { COQPATH: `${libraries}:${COQPATH}`, COMDIAG_HOME: home(rocq.env) } });
  assert.deepEqual([set.COQPATH, set.ROCQPATH], [COQPATH, libraries]);
});
