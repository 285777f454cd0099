/** Prints a new list of goals for the installed UniMath. docs/internals/contributing.md has the commands. */
import { main, report } from "../../scripts/lib/script";
import { FAMILIES } from "./families";
import { type Goal, prove } from "./goals";
import { allLemmas, byFile, type Lemma } from "./lemmas";
import { eachFile, type Reader } from "./reader";

/** For each of the three UniMaths, which takes about a minute to test. */
const GOALS = 50;
/** A family is given up once this many of its files in a row have given no goal. */
const BARREN_FILES = 4;

/** Coq must run a file up to its last goal, so only its top is used. The seconds are of processor time. */
const QUICK = { lastLine: 400, linesOfProof: 20, secondsOfFile: 3, secondsOfGoal: 0.5 };

/** The seconds on the clock after which a search is interrupted. */
const LIMIT = 20;

/** How many characters Coq runs at a time, so that a slow file is given up early. */
const STRIDE = 500;

/** A goal may take twice the lesser of these that closes it. */
const [LITTLE, MORE] = [10, 25];

async function allowance(reader: Reader, lemma: Lemma, tactic: string): Promise<number | undefined> {
  const closesQuickly = async (effort: number): Promise<boolean> => {
    const { reply, seconds } = await prove(reader, lemma, tactic, effort, LIMIT);
    return reply.kind === "accepted" && seconds <= QUICK.secondsOfGoal;
  };
  if (!(await closesQuickly(MORE))) return undefined;
  const allowed = 2 * ((await closesQuickly(LITTLE)) ? LITTLE : MORE);
  return (await closesQuickly(allowed)) ? allowed : undefined;
}

async function quickGoals(reader: Reader, lemmas: readonly Lemma[]): Promise<Goal[]> {
  const goals: Goal[] = [];
  let [seconds, offset] = [0, 0];
  for (const lemma of lemmas) {
    while (offset < lemma.start && seconds <= QUICK.secondsOfFile)
      seconds += await reader.reach((offset = Math.min(offset + STRIDE, lemma.start)));
    if (seconds > QUICK.secondsOfFile) break;
    const goal: Goal = { file: lemma.file, name: lemma.name, family: lemma.family };
    const tactic = await reader.solveWithNames(lemma);
    // Where the authors named nothing, the two modes are one.
    if (tactic !== "diagram solve") {
      goal.named = await allowance(reader, lemma, tactic);
      if (goal.named === undefined) continue;
    }
    goal.unnamed = await allowance(reader, lemma, "diagram solve");
    if (goal.named ?? goal.unnamed) goals.push(goal);
  }
  return goals;
}

main(async () => {
  const early = (await allLemmas()).filter(({ line, lines }) => line <= QUICK.lastLine && lines <= QUICK.linesOfProof);
  const queues = FAMILIES.map((family) => ({
    family,
    files: byFile(early.filter((lemma) => lemma.family === family)).sort((a, b) => b.length - a.length),
    goals: [] as Goal[],
    barren: 0,
  }));
  const all = (): Goal[] => queues.flatMap(({ goals }) => goals);
  while (all().length < GOALS) {
    // The family with the fewest goals gets the next turn.
    const [queue] = queues
      .filter(({ files, barren }) => files.length > 0 && barren < BARREN_FILES)
      .sort((a, b) => a.goals.length - b.goals.length);
    if (!queue) break;
    const lemmas = queue.files.shift() ?? [];
    const found = (await eachFile(lemmas, quickGoals)).flat();
    queue.goals.push(...found);
    for (const goal of found) console.log(JSON.stringify(goal));
    queue.barren = found.length > 0 ? 0 : queue.barren + 1;
    report(`${found.length} of ${lemmas.length} in ${lemmas[0]?.file} (${queue.family}), ${all().length} in all`);
  }
});
