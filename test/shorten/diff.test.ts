import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "node:test";
import { unifiedDiff } from "../../engine/cli/diff";
import { run } from "../../engine/install/programs";
import { temporaryDirectory } from "../support/coq";
import { read } from "./library";

describe("a diff", () => {
  const names = [
    "My Project/A.v",
    ' a "quote" /A.v',
    "back\\slash/A.v",
    "tab\tand\nline/A.v",
    "Möbius 𝒰/A.v",
    "2020-01-01 10:00/A.v",
  ];
  for (const [program, ...args] of [
    ["patch", "-p1", "--batch"],
    ["git", "apply"],
  ])
    it(`is taken by ${program}, whatever the file's name and line ends`, async () => {
      const [before, after] = ["\uFEFFone\r\ntwo\r\nthree", "\uFEFFone\r\n2\r\nthree"];
      const cwd = temporaryDirectory(Object.fromEntries(names.map((name) => [name, before])));
      const diffs = names.map((name) => unifiedDiff(cwd, join(cwd, name), Buffer.from(before), Buffer.from(after)));
      const { ok, output } = await run(program, args, { cwd, input: diffs.join("") });
      assert(ok, output);
      for (const name of names) assert.equal(read(cwd, name), after);
    });
});
