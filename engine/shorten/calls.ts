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

/** A call is worth its shorter text if it takes at most this much longer. */
const TOLERANCE = { factor: 1.25, seconds: 0.01 };

/** Enough to learn that the goal is easy with no lemma named. */
const GLANCE = 5;

const only = (lemmas: readonly string[]): string =>
  `diagram solve only ${lemmas.map((lemma) => (lemma.includes(" ") ? `(${lemma})` : lemma)).join(", ")}`.trim() + ".";

export interface Bounds {
  /** That of `Set Diagram Effort`. */
  readonly effort: number;
  /** A search that takes longer than this is of no use. */
  readonly seconds: number;
}

const within = (session: Session, { effort, seconds }: Bounds, sentence: string): Promise<Timed | undefined> =>
  session.attempt(`Set Diagram Effort ${effort}.`, session.limited(sentence, seconds));

/** The lemmas with which the solver has closed a goal, and those of them that its proof uses. */
export interface Guessed {
  readonly usable: readonly string[];
  readonly cited: readonly string[];
  readonly seconds: number;
}

/** `steps` are those that close the goal now. */
export async function guess(
  session: Session,
  steps: readonly Sentence[],
  bounds: Bounds,
): Promise<Guessed | undefined> {
  const guesses = guessLemmas(steps);
  const guessed = await within(session, bounds, `diagram guess ${guesses.map(quote).join(" ")}.`);
  if (!guessed) return undefined;
  const listed = (label: string): string[] => {
    const places = new RegExp(`^${label}(.*)`, "m").exec(guessed.output)?.[1]?.match(/\d+/g) ?? [];
    return places.flatMap((place) => guesses[Number(place)] ?? []);
  };
  return { usable: listed("usable"), cited: listed("cited"), seconds: guessed.seconds };
}

export async function shortestCall(session: Session, guessed: Guessed, bounds: Bounds): Promise<Call> {
  const { usable, cited } = guessed;
  const names = cited.filter((lemma) => !cited.some((name) => lemma.startsWith(`${name} `)));
  const timed = async (text: string, effort = bounds.effort): Promise<Call | undefined> => {
    const outcome = await within(session, { ...bounds, effort }, text);
    return outcome && { text, seconds: outcome.seconds };
  };
  const isFast = (call: Call, { seconds }: Pick<Call, "seconds">): boolean =>
    call.seconds <= TOLERANCE.factor * seconds + TOLERANCE.seconds;
  for (const text of new Set([[], names, cited].map(only))) {
    const isBare = text === only([]);
    const pinned = await timed(text, isBare && names.length > 0 ? GLANCE : bounds.effort);
    if (!pinned || (text !== only(cited) && !isFast(pinned, guessed))) continue;
    // A call that needs the library is never bare: it would change with what is loaded, and pay for indexing it.
    const bare = isBare ? await timed("diagram solve.") : undefined;
    return bare && isFast(bare, pinned) ? bare : pinned;
  }
  return { text: only(usable), seconds: guessed.seconds };
}
