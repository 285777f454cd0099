/** The shortest call of the solver that closes a goal. */
import type { Sentence } from "../project/sentences";
import { quote } from "../project/tokens";
import { guessLemmas } from "./guesses";
import type { Measured, Session } from "./session";

export interface Call {
  /** With no full stop. */
  readonly text: string;
  readonly cost: number;
}

/** A call is worth its shorter text if it costs at most this much more. */
const TOLERANCE = { factor: 1.25, cost: 0.01 };

/** The effort that is enough to learn that a goal is easy without some lemma. */
const BRIEF = 5;

const only = (lemmas: readonly string[]): string =>
  `diagram solve only ${lemmas.map((lemma) => (lemma.includes(" ") ? `(${lemma})` : lemma)).join(", ")}`.trim();

const headOf = (lemma: string): string => lemma.replace(/ .*/, "").replace(/.*\./, "");

/** Where a call is tried, from the state in which Coq stands. */
export interface Trial {
  /** The sentence that has the call in its place. */
  readonly sentence: (call: string) => string;
  /** That of `Set Diagram Effort`. */
  readonly effort: number;
  /** A search that costs more than this is of no use. */
  readonly cost: number;
}

async function within(
  session: Session,
  { sentence, effort, cost }: Trial,
  call: string,
): Promise<Measured | undefined> {
  const measured = await session.attempt(`Set Diagram Effort ${effort}.`, session.limited(sentence(call), cost));
  return measured && measured.cost <= cost ? measured : undefined;
}

/** The lemmas with which the solver has closed a goal, and those of them that its proof uses. */
export interface Guessed {
  readonly usable: readonly string[];
  readonly cited: readonly string[];
  /** The old tactics cite a law of a category or a functor. */
  readonly citesLaw: boolean;
  readonly cost: number;
}

/** `steps` are those that close the goal now. */
export async function guess(session: Session, steps: readonly Sentence[], trial: Trial): Promise<Guessed | undefined> {
  const guesses = guessLemmas(steps);
  const guessed = await within(session, trial, `diagram guess ${guesses.map(quote).join(" ")}`);
  if (!guessed) return undefined;
  // Under a tactical, it reports on each of several goals.
  const listed = (label: string): string[] => {
    const places = guessed.output
      .match(new RegExp(`^${label}.*`, "gm"))
      ?.join(" ")
      .match(/\d+/g)
      ?.map(Number);
    return guesses.filter((_, place) => places?.includes(place));
  };
  const citesLaw = listed("laws").length > 0;
  return { usable: listed("usable"), cited: listed("cited"), citesLaw, cost: guessed.cost };
}

export async function shortestCall(session: Session, guessed: Guessed, trial: Trial): Promise<Call> {
  const { usable, cited } = guessed;
  const measured = async (text: string, effort = trial.effort): Promise<Call | undefined> => {
    const outcome = await within(session, { ...trial, effort }, text);
    return outcome && { text, cost: outcome.cost };
  };
  const isFast = (call: Call | undefined, { cost }: Pick<Call, "cost">): call is Call =>
    call !== undefined && call.cost <= TOLERANCE.factor * cost + TOLERANCE.cost;

  const names = cited.filter((lemma) => lemma === cited.find((other) => headOf(other) === headOf(lemma)));
  let best = { lemmas: usable, text: only(usable), cost: guessed.cost };
  for (const lemmas of new Map([[], names, cited].map((some) => [only(some), some])).values()) {
    const call = await measured(only(lemmas), lemmas.length === 0 && names.length > 0 ? BRIEF : trial.effort);
    if (!call || (lemmas !== cited && !isFast(call, guessed))) continue;
    best = { ...call, lemmas };
    break;
  }
  // The longer way to name a lemma goes first. The last lemma cannot go, since the call with none has been tried.
  for (const lemma of best.lemmas.toReversed()) {
    const others = best.lemmas.filter((other) => other !== lemma);
    const isRepeated = others.some((other) => headOf(other) === headOf(lemma));
    const effort = isRepeated || !cited.includes(lemma) ? trial.effort : BRIEF;
    const call = others.length > 0 ? await measured(only(others), effort) : undefined;
    if (isFast(call, best)) best = { ...call, lemmas: others };
  }
  // A call that needs the library is never bare: it would change with what is loaded, and pay for indexing it.
  const bare = best.lemmas.length === 0 ? await measured("diagram solve") : undefined;
  const { text } = isFast(bare, best) ? bare : best;
  // In the file it runs under the file's own effort, and a larger bound can lead a search another way.
  const written = await session.attempt(session.limited(trial.sentence(text), trial.cost));
  return { text, cost: written?.cost ?? Infinity };
}
