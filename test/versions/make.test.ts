import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { PRELUDE, UNIMATH_FLAGS, coqEnvironment, temporaryDirectory, writeFiles } from "../support/coq";
import { BROKEN_SCRIPT, PROOF, SCRIPT } from "../support/pasting";
import { shell, succeeds } from "../support/user";

const compiled = ({ stdout }) =>
  [...stdout.matchAll(/^(?:COQC|ROCQ compile) theories\/(.*)$/gm)].map(([, file]) => file).sort();

describe("a coq_makefile project", () => {
  const project = temporaryDirectory({
    _CoqProject: `-Q theories Demo\n-arg "${UNIMATH_FLAGS.join(" ")}"\ntheories/One.v\ntheories/deep/Two.v\ntheories/Both.v\n`,
    "Makefile.local": ".diagrams.d: $(VFILES)\n\tcomdiag deps $^ > $@\ninclude .diagrams.d\n",
    "theories/One.v": PRELUDE + PROOF.replace("pasting.diag", "one.diag"),
    "theories/one.diag": SCRIPT,
    "theories/deep/Two.v": PRELUDE + PROOF.replace("pasting.diag", "the 50% #2.diag"),
    "theories/deep/the 50% #2.diag": SCRIPT,
    "theories/Both.v": "Require Demo.One Demo.deep.Two.\n",
  });
  let env;
  const make = () => succeeds("make -j4", project, env);

  before(async () => {
    env = await coqEnvironment({ MAKEFLAGS: undefined });
    await succeeds("coq_makefile -f _CoqProject -o Makefile", project, env);
  });

  it("builds with make -j", async () => assert.deepEqual(compiled(await make()), ["Both.v", "One.v", "deep/Two.v"]));

  it("builds nothing when nothing has changed", async () => assert.deepEqual(compiled(await make()), []));

  it("rebuilds what depends on a changed script, and no more", async () => {
    writeFiles(project, { "theories/deep/the 50% #2.diag": `${SCRIPT}# checked\n` });
    assert.deepEqual(compiled(await make()), ["Both.v", "deep/Two.v"]);
  });

  it("fails once a script is broken, and says where", async () => {
    writeFiles(project, { "theories/one.diag": BROKEN_SCRIPT });
    const { ok, stderr } = await shell("make -j4", project, env);
    assert(!ok);
    assert.match(stderr, /one\.diag:3:/);
  });
});
