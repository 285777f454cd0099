/** What a goal is known by once its text has moved: its lemma's statement, and the sentences that lead to it. */
import { isTactic, type Sentence, splitSentences } from "../../engine/project/sentences";
import { findTactics } from "../../engine/project/tactics";
import { statementIndex, type Target, targetAt } from "./target";

/** Sentences are spelled by their tokens, so blanks and comments may change. */
export interface Landmark {
  /** From the statement to the last sentence before the goal. */
  readonly route: readonly string[];
  /** The tactic that stands there, if one does: its sentence, and which of that sentence's tactics it is. */
  readonly tactic?: { readonly sentence: string; readonly index: number };
  /** No other place in the file had this route. */
  readonly isUnique?: boolean;
}

const spelled = ({ tokens }: Sentence): string => tokens.map(({ text }) => text).join(" ");

function describe({ before, tactic }: Target): Landmark {
  const route = before.slice(statementIndex(before)).map(spelled);
  if (tactic === undefined) return { route };
  const index = findTactics([tactic.sentence]).findIndex(({ start }) => start === tactic.start);
  return { route, tactic: { sentence: spelled(tactic.sentence), index } };
}

export function landmarkOf(target: Target): Landmark {
  const landmark = describe(target);
  return { ...landmark, isUnique: placesOf(target.text, landmark).length === 1 };
}

/** Whether the same sentences of its proof come before the target as came before the landmark. */
export function hasSameRoute(target: Target, { route }: Landmark): boolean {
  return describe(target).route.join("\n") === route.join("\n");
}

function placesOf(text: string, { route, tactic }: Landmark): Target[] {
  const sentences = splitSentences(text);
  const spellings = sentences.map(spelled);
  return sentences.flatMap((last, at): Target[] => {
    const first = at + 1 - route.length;
    if (first < 0 || route.some((sentence, i) => sentence !== spellings[first + i])) return [];
    const [before, next] = [sentences.slice(0, at + 1), sentences[at + 1]];
    if (tactic === undefined) return [{ text, cursor: last.end, before }];
    const found = next && isTactic(next) && spelled(next) === tactic.sentence && findTactics([next])[tactic.index];
    return found ? [{ text, cursor: found.start, before, tactic: found }] : [];
  });
}

/**
 * Finds the goal in a text that has changed. `offset` is where the edits have carried it, unless one of them has
 * replaced it. There is no answer once the statement or the place is gone.
 */
export function relocate(text: string, landmark: Landmark, offset?: number): Target | undefined {
  const carried = offset === undefined ? undefined : targetAt(text, offset);
  const now = carried && describe(carried);
  const ends = ({ route, tactic }: Landmark): string => JSON.stringify([route[0], tactic ?? route.at(-1)]);
  const kept = now && ends(now) === ends(landmark) ? carried : undefined;
  if (kept && hasSameRoute(kept, landmark)) return kept;
  const [place, other] = landmark.isUnique ? placesOf(text, landmark) : [];
  return place && !other ? place : kept;
}
