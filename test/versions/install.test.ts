import assert from "node:assert/strict";
import { it } from "node:test";
import { shellWord } from "../../engine/install/programs";
import { temporaryDirectory } from "../support/coq";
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
