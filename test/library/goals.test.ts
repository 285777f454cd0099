/** Whole lemmas of the installed UniMath, of every family, which `diagram solve` must close within a given effort. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { coqRelease, type Goal, MODES, prove } from "./goals";
import { installedUniMath, lemmasOf } from "./lemmas";
import { eachFile } from "./reader";

const REGENERATE = "docs/internals/contributing.md says how to make a list for this UniMath.";

async function closesAll(file: string, goals: readonly Goal[]): Promise<void> {
  const all = lemmasOf(file, readFileSync(join(await installedUniMath(), file), "utf8"));
  const lemmas = goals.map(
    ({ name }) => all.find((lemma) => lemma.name === name) ?? assert.fail(`${file} has no ${name}. ${REGENERATE}`),
  );
  const lost: string[] = [];
  await eachFile(lemmas, async (reader, inOrder) => {
    for (const lemma of inOrder) {
      const goal = goals.find(({ name }) => name === lemma.name);
      for (const mode of MODES.filter((mode) => goal[mode] !== undefined)) {
        const tactic = mode === "named" ? await reader.solveWithNames(lemma) : "diagram solve";
        const { reply } = await prove(reader, lemma, tactic, goal[mode]);
        if (reply.kind !== "accepted")
          lost.push(
            `${file}:${lemma.line}, ${lemma.name}, effort ${goal[mode]}: ${tactic}.\n${reply.message ?? reply.kind}`,
          );
      }
    }
  });
  assert(lost.length === 0, lost.join("\n\n"));
}

it("the solver closes UniMath's lemmas", async (t) => {
  const release = await coqRelease();
  const lists = readdirSync(__dirname).filter((name) => name.endsWith(`-${release}.jsonl`));
  assert(lists.includes(`goals-${release}.jsonl`), `There is no list for Coq ${release}. ${REGENERATE}`);
  const goals: Goal[] = lists
    .flatMap((list) => readFileSync(join(__dirname, list), "utf8").trim().split("\n"))
    .map((line) => JSON.parse(line));
  for (const file of new Set(goals.map(({ file }) => file)))
    await t.test(file, () =>
      closesAll(
        file,
        goals.filter((goal) => goal.file === file),
      ),
    );
});
