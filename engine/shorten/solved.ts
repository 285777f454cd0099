/** Gets from the goal before a run of hand-written tactics to the goal after it by one call of the solver. */
import { splitSentences } from "../project/sentences";
import type { Range } from "./branches";
import { guess, shortestCall, type Trial } from "./calls";
import type { Original } from "./original";
import type { Rest } from "./waypoints";

/** A goal that takes more characters to state is harder to read than the old tactics. */
const LONGEST_GOAL = 240;

/** The sentence to put for the run. It states the later goal, so there is none if Coq cannot read back what it prints. */
export async function solvedStep(old: Original, run: Range, rest: Rest, bounds: Trial): Promise<string[] | undefined> {
  const { session } = old;
  if (rest.sentences.length === 0) return undefined;
  await old.reach(run.to);
  // `idtac` puts a compound term in parentheses.
  const goal = (await session.ask("match goal with |- ?goal => idtac goal end."))?.trim().replace(/\s+/g, " ");
  if (!goal || goal.length > LONGEST_GOAL) return undefined;
  await old.reach(run.from);
  const trial = { ...bounds, sentence: (call: string): string => `enough ${goal} by (${call}).` };
  const guessed = await guess(session, old.steps(run), trial);
  if (!guessed) return undefined;
  const sentence = trial.sentence((await shortestCall(session, guessed, trial)).text);
  const reached = await session.tryToReach([...old.upTo(run.from), ...splitSentences(sentence), ...rest.sentences]);
  return typeof reached !== "string" && reached.cost <= rest.cost ? [sentence] : undefined;
}
