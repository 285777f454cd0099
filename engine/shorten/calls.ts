/** The shortest call of the solver that closes the goal at which Coq stands. */
import type { Sentence } from "../project/sentences";
import { quote } from "../project/tokens";
import { guessLemmas } from "./guesses";
import type { Session, Timed } from "./session";

export interface Call {
  /** With its full stop. */
  readonly text: string;
  readonly seconds: number;
}

/** Only a guard, by the clock. The effort is what bounds a search. */
export const withTimeout = (sentence: string, seconds = 0): string =>
  `Timeout ${Math.ceil(120 + 10 * seconds)} ${sentence}`;

/** A call is worth its shorter text if it takes at most this much longer. */
const TOLERANCE = { factor: 1.25, seconds: 0.01 };

/** Enough to learn that the goal is easy with no lemma named. */
const GLANCE = 5;

const only = (lemmas: readonly string[]): string =>
  `diagram solve only ${lemmas.map((lemma) => (lemma.includes(" ") ? `(${lemma})` : lemma)).join(", ")}`.trim() + ".";

const within = (session: Session, effort: number, sentence: string): Promise<Timed | undefined> =>
  session.attempt(`Set Diagram Effort ${effort}.`, withTimeout(sentence));

/** The lemmas with which the solver has closed a goal, and those of them that its proof uses. */
export interface Guessed {
  readonly usable: readonly string[];
  readonly cited: readonly string[];
  readonly seconds: number;
}

/** `steps` are those that close the goal now. A search that needs more than `effort` would not be fast enough. */
export async function guess(
  session: Session,
  steps: readonly Sentence[],
  effort: number,
): Promise<Guessed | undefined> {
  const guesses = guessLemmas(steps);
  const guessed = await within(session, effort, `diagram guess ${guesses.map(quote).join(" ")}.`);
  if (!guessed) return undefined;
  const listed = (label: string): string[] => {
    const places = new RegExp(`^${label}(.*)`, "m").exec(guessed.output)?.[1]?.match(/\d+/g) ?? [];
    return places.flatMap((place) => guesses[Number(place)] ?? []);
  };
  return { usable: listed("usable"), cited: listed("cited"), seconds: guessed.seconds };
}

export async function shortestCall(session: Session, guessed: Guessed, effort: number): Promise<Call> {
  const { usable, cited } = guessed;
  const names = cited.filter((lemma) => !cited.some((name) => lemma.startsWith(`${name} `)));
  const timed = async (text: string, effort: number): Promise<Call | undefined> => {
    const outcome = await within(session, effort, text);
    return outcome && { text, seconds: outcome.seconds };
  };
  const isFast = (call: Call, { seconds }: Pick<Call, "seconds">): boolean =>
    call.seconds <= TOLERANCE.factor * seconds + TOLERANCE.seconds;
  for (const text of new Set([[], names, cited].map(only))) {
    const isBare = text === only([]);
    const pinned = await timed(text, isBare && names.length > 0 ? GLANCE : effort);
    if (!pinned || (text !== only(cited) && !isFast(pinned, guessed))) continue;
    // A call that needs the library is never bare: it would change with what is loaded, and pay for indexing it.
    const bare = isBare ? await timed("diagram solve.", effort) : undefined;
    return bare && isFast(bare, pinned) ? bare : pinned;
  }
  return { text: only(usable), seconds: guessed.seconds };
}
