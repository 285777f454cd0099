/** The shortest call of the solver that closes the goal at which Coq stands. */
import type { Sentence } from "../project/sentences";
import { quote } from "../project/tokens";
import { guessLemmas } from "./guesses";
import type { Session } from "./session";

export interface Call {
  /** With its full stop. */
  readonly text: string;
  readonly seconds: number;
}

/** Only a guard, by the clock. The effort is what bounds a search. */
export const withTimeout = (sentence: string, seconds = 0): string =>
  `Timeout ${Math.ceil(30 + 10 * seconds)} ${sentence}`;

/** A call is worth its shorter text if it takes at most this much longer. */
const TOLERANCE = { factor: 1.25, seconds: 0.01 };

/** Enough to learn that the goal is easy with no lemma named. */
const GLANCE = 5;

const only = (lemmas: readonly string[]): string =>
  `diagram solve only ${lemmas.map((lemma) => (lemma.includes(" ") ? `(${lemma})` : lemma)).join(", ")}`.trim() + ".";

/** `steps` are those that close the goal now. A search that needs more than `effort` would not be fast enough. */
export async function findCall(session: Session, steps: readonly Sentence[], effort: number): Promise<Call | undefined> {
  const within = (effort: number, sentence: string) =>
    session.attempt(`Set Diagram Effort ${effort}.`, withTimeout(sentence));
  const timed = async (text: string): Promise<Call | undefined> => {
    const outcome = await session.attempt(withTimeout(text));
    return outcome && { text, seconds: outcome.seconds };
  };
  const guesses = guessLemmas(steps);
  const guessed = await within(effort, `diagram guess ${guesses.map(quote).join(" ")}.`);
  if (!guessed) return undefined;
  const listed = (label: string): string[] => {
    const places = new RegExp(`^${label}(.*)`, "m").exec(guessed.output)?.[1]?.match(/\d+/g) ?? [];
    return places.flatMap((place) => guesses[Number(place)] ?? []);
  };
  const [usable, cited] = [listed("usable"), listed("cited")];
  const suffice = cited.length < usable.length && (await within(effort, only(cited)));
  const pinned = await timed(only(suffice ? cited : usable));
  if (!pinned) return undefined;
  // A bare call that leans on the library would change with what is loaded, and pay for indexing it.
  const isEasy = (suffice ? cited : usable).length === 0 || (await within(GLANCE, only([])));
  const bare = isEasy ? await timed("diagram solve.") : undefined;
  return bare && bare.seconds <= TOLERANCE.factor * pinned.seconds + TOLERANCE.seconds ? bare : pinned;
}
