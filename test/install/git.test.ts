import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { pathToFileURL } from "node:url";
import { shellWord } from "../../engine/install/programs";
import { UNIMATH_FLAGS, temporaryDirectory } from "../support/coq";
import { PASTING } from "../support/pasting";
import { bareCopy, freshEnvironment, succeeds, withOnPath } from "../support/user";

it("installs from a git URL, and replays a proof", async () => {
  const repository = bareCopy();
  const commit = "git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm sources";
  await succeeds(`git init -q; git add -A; ${commit}`, repository, freshEnvironment());

  const prefix = temporaryDirectory();
  const url = shellWord(`git+${pathToFileURL(repository)}`);
  await succeeds(`npm install --global --prefix . --prefer-offline ${url}`, prefix, freshEnvironment());

  const project = temporaryDirectory(PASTING);
  const env = { ...withOnPath(join(prefix, "bin"), freshEnvironment()), COMDIAG_HOME: temporaryDirectory() };
  await succeeds(`comdiag setup; eval "$(comdiag env)"; coqc ${UNIMATH_FLAGS.join(" ")} Pasting.v`, project, env);
  assert(existsSync(join(project, "Pasting.vo")));
});
