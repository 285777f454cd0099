import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { run, shellWord } from "../../engine/install/programs";
import { freshEnvironment, onlyPrograms } from "../support/user";

/** Runs `npm start` for a user who is not root, on a machine with no Coq, whose `sudo` only takes notes. */
async function start(answer) {
  const PATH = onlyPrograms("script");
  const log = join(PATH, "log");
  for (const program of ["sudo", "apt-get"]) {
    writeFileSync(join(PATH, program), `#!/bin/sh\necho ${program} "$@" >> ${shellWord(log)}\n`, { mode: 0o755 });
  }
  const notRoot = "data:text/javascript,process.getuid=()=>1000";
  const command = [process.execPath, "--import", "tsx", "--import", notRoot, "scripts/start.ts"];
  const atTerminal = ["script", "--quiet", "--return", "--command", command.map(shellWord).join(" "), "/dev/null"];
  const [program, ...args] = answer === undefined ? command : atTerminal;
  const env = { ...freshEnvironment(), PATH, CI: undefined, SHELL: "/bin/sh" };
  const result = await run(program, args, { cwd: packageRoot, env, input: answer, timeout: 120_000 });
  return { ...result, calls: existsSync(log) ? readFileSync(log, "utf8") : "" };
}

const COMMANDS = /sudo apt-get install coq .*libcoq-unimath\s+with opam: .*opam install coq .*coq-unimath/;

describe("npm start, where Coq is missing", () => {
  it("prints the commands for apt and opam when there is nobody to ask", async () => {
    const { status, output, calls } = await start();
    assert.deepEqual([status, calls], [1, ""]);
    assert.match(output, COMMANDS);
  });

  it("leaves sudo alone when the answer is no", async () => {
    const { output, calls } = await start("n\n");
    assert.match(output, /Use sudo to install coq /);
    assert.match(output, COMMANDS);
    assert.equal(calls, "");
  });

  it("installs through sudo when the answer is yes", async () => {
    assert.match(
      (await start("y\n")).calls,
      /^sudo .*apt-get .*update\nsudo .*apt-get .*install .* coq .*libcoq-unimath\n$/,
    );
  });
});
