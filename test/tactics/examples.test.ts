import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { noAxioms } from "../commands/cases";
import { accepts } from "../support/coq";

const examples = join(packageRoot, "examples");
const read = (name: string) => readFileSync(join(examples, name), "utf8");
// examples/monoidal and examples/double need a newer UniMath than Coq 8.16 has. test/strict and test/adapters compile them.
const named = (suffix: string) =>
  readdirSync(examples, { recursive: true }).filter(
    (name) => name.endsWith(suffix) && !/^(monoidal|double)\//.test(name),
  );
const files = Object.fromEntries(named(".diag").map((name) => [name, read(name)]));

it("lists every example in _CoqProject", () => {
  assert.deepEqual(
    read("_CoqProject")
      .match(/^\S+\.v$/gm)
      .sort(),
    named(".v").sort(),
  );
});

for (const name of named(".v"))
  it(`${name} replays, from no axiom of ours`, async () => {
    const text = read(name);
    const [, lemma] = [...text.matchAll(/Lemma ([^\s:]+)/g)].at(-1);
    noAxioms((await accepts(`${text}\nPrint Assumptions ${lemma}.\n`, { name, files })).stdout);
  });
