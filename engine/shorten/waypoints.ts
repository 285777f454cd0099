/**
 * Follows a run of hand-written tactics with `diagram rewrite`. The old goals show which instance of which lemma each
 * tactic uses. All else that the run does, such as moving brackets or going under `maponpaths`, is left out.
 */
import type { Instance, Observation } from "../../protocol/shorten";
import { curtailed } from "../plain/citations";
import { goalsIn } from "../plain/extract";
import { type Sentence, splitSentences } from "../project/sentences";
import { quote } from "../project/tokens";
import { guessLemmas } from "./guesses";
import type { Measured, Session } from "./session";

/** How many occurrences of an instance, and of its lemma, are tried. */
const OCCURRENCES = { instance: 2, lemma: 4 };

/** The rewrites that may be tried for one run: so many for each instance, and so many more. */
const TRIES = { each: 2, more: 8 };

/** How often the rest of the branch is run after one run. */
const ENDINGS = 3;

/** An instance that takes more characters to name is harder to read than the old tactics. */
const LONGEST_TERM = 160;

const SHOW_GOALS = "all: match goal with |- ?goal => idtac goal end.";
/** A sentence that shows the direction of each lemma in it. */
const PLAIN_REWRITE = /^rewrite\b[^(]*$/;
const COMPUTES = /^(?:cbn|simpl|cbv|unfold|red|hnf)\b/;

/** What the sentence does where Coq stands. */
export async function observe(session: Session, { text }: Sentence): Promise<Observation> {
  const [, selector = "", tactic] = /^(\d+\s*:\s*)?([^]*[^.])\.$/.exec(text) ?? [];
  const output = tactic && (await session.ask(`${selector}diagram observe ${quote(tactic)}.`));
  const line = output && output.split("\n").findLast((one) => one.startsWith('{"kind"'));
  const observation: Observation = line ? (JSON.parse(line) as Observation) : { kind: "other" };
  // A proof by cases is no instance of a lemma, and its term is not for reading.
  const isByCases = "instances" in observation && observation.instances.some((one) => /\bmatch\b/.test(one.text));
  return isByCases ? { kind: "other" } : observation;
}

export interface Observed {
  readonly sentence: Sentence;
  readonly observation: Observation;
}

interface Use extends Instance {
  readonly sentence: Sentence;
  /** The likelier first. */
  readonly directions: readonly ("" | "<- ")[];
}

/** A sentence that computes is kept only if what comes next needs it. */
type Step = Use | { readonly computation: string };

/** One term of `diagram rewrite`. */
interface Item {
  readonly use: Use;
  readonly term: string;
  readonly direction: string;
  readonly at: number;
}

type Move = Item | string;

const isUse = (step: Step): step is Use => "directions" in step;

const parenthesised = (term: string): string => (/^[^\s(]+$/.test(term) ? term : `(${term})`);

function directionsOf({ occurs: [left, right], name }: Instance, { text }: Sentence): Use["directions"] {
  if (left !== right) return [left ? "" : "<- "];
  const mention = name === undefined ? -1 : text.indexOf(name.replace(/.*\./, ""));
  const lead = text.slice(0, Math.max(0, mention));
  if (mention >= 0 && PLAIN_REWRITE.test(text)) return [/-[\s!?\d@]*$/.test(lead) ? "<- " : ""];
  return /(?:-|!|pathsinv0,)[\s!?\d(@]*$/.test(lead) ? ["<- ", ""] : ["", "<- "];
}

function stepsOf({ sentence, observation }: Observed): Step[] {
  if (observation.kind === "other" || /^clear\b/.test(sentence.text)) return [];
  if (observation.kind === "conversion") return [{ computation: sentence.text.replace(/^\d+\s*:\s*/, "") }];
  const parts = sentence.text.slice(0, -1).split(/\s*;\s*/);
  const computations = parts.filter((part) => COMPUTES.test(part)).map((part) => ({ computation: `${part}.` }));
  const uses = observation.instances.flatMap((instance) =>
    Array<Use>(instance.times).fill({ ...instance, sentence, directions: directionsOf(instance, sentence) }),
  );
  // `refine (_ @ a @ b)` takes `b` off the right side first.
  return [...computations, ...(/\(\s*_\s*@/.test(sentence.text) ? uses.reverse() : uses)];
}

function sentenceOf(items: readonly Item[]): string {
  const at = items[0] && items[0].at > 1 ? ` at ${items[0].at}` : "";
  return `diagram rewrite ${items.map(({ direction, term }) => direction + parenthesised(term)).join(", ")}${at}.`;
}

const textOf = (move: Move): string => (typeof move === "string" ? move : sentenceOf([move]));

/** Neighbours that take the same occurrence share a sentence. */
function merged(moves: readonly Move[]): string[] {
  const groups: (string | Item[])[] = [];
  for (const move of moves) {
    const last = groups.at(-1);
    if (typeof move === "string") groups.push(move);
    else if (Array.isArray(last) && last[0]?.at === move.at) last.push(move);
    else groups.push([move]);
  }
  return groups.map((group) => (typeof group === "string" ? group : sentenceOf(group)));
}

/** What follows a run in its branch. It must go through after the new run. If it is empty, the new run closes the goal. */
export interface Rest {
  readonly sentences: readonly Sentence[];
  /** The most that it may cost. */
  readonly cost: number;
}

/** Sentences to put for the run, which starts after the sentences `before`. */
export async function follow(
  session: Session,
  before: readonly Sentence[],
  run: readonly Observed[],
  rest: Rest,
): Promise<string[] | undefined> {
  const all = run.flatMap(stepsOf);
  const essential = all.filter((step) => !isUse(step) || !step.isStructural);
  await session.reach(before);
  const goals = await session.goalCount();
  for (const steps of essential.length < all.length ? [essential, all] : [all]) {
    const follower = new Follower(session, before, rest, goals, steps);
    const found = steps.some(isUse) ? await follower.from(0, [], []) : undefined;
    const cited = found && (await follower.cited(found));
    if (cited) return merged(cited);
  }
  return undefined;
}

class Follower {
  private tries: number;
  private endings = ENDINGS;

  constructor(
    private readonly session: Session,
    private readonly before: readonly Sentence[],
    private readonly rest: Rest,
    /** How many are in focus at the start. */
    private readonly goals: number | undefined,
    private readonly steps: readonly Step[],
  ) {
    this.tries = TRIES.each * steps.length + TRIES.more;
  }

  /** Depth first, with each instance written in full. `computations` are those that have been put off. */
  async from(at: number, made: readonly Move[], computations: readonly string[]): Promise<readonly Move[] | undefined> {
    const step = this.steps[at];
    if (step && !isUse(step)) return this.from(at + 1, made, [...new Set([...computations, step.computation])]);
    for (const direction of step?.directions ?? ([""] as const)) {
      for (const computes of computations.length > 0 ? [false, true] : [false]) {
        if (this.endings <= 0) return undefined;
        const start = computes ? await this.later(made, computations) : made;
        if (computes && start === made) continue;
        const pending = computes ? [] : computations;
        const found = await (step ? this.using(step, direction, at, start, pending) : this.ending(start));
        if (found) return found;
      }
    }
    return undefined;
  }

  /** The same moves, with each instance named as briefly as leaves the same goal. */
  async cited(moves: readonly Move[]): Promise<Move[] | undefined> {
    const cited: Move[] = [];
    for (const move of moves) {
      const brief = (await this.reaches(cited)) && (typeof move === "string" ? move : await this.briefly(move));
      if (!brief) return undefined;
      cited.push(brief);
    }
    return cited;
  }

  private async using(
    use: Use,
    direction: string,
    index: number,
    made: readonly Move[],
    computations: readonly string[],
  ): Promise<readonly Move[] | undefined> {
    for (let at = 1; at <= OCCURRENCES.instance && this.endings > 0 && this.tries-- > 0; at++) {
      const moves = [...made, { use, term: use.text, direction, at }];
      if (!(await this.reaches(moves))) break;
      const isClosed = (await this.session.goalCount()) !== this.goals;
      if (isClosed) return this.rest.sentences.length === 0 ? moves : undefined;
      const found = await this.from(index + 1, moves, computations);
      if (found) return found;
    }
    return undefined;
  }

  private async ending(made: readonly Move[]): Promise<readonly Move[] | undefined> {
    if (this.endings-- <= 0) return undefined;
    const { sentences, cost } = this.rest;
    const moves = sentences.length > 0 ? made : [...made, "diagram solve only."];
    const reached = (await this.reaches(made)) && (await this.reaches(moves, sentences));
    return reached && reached.cost <= cost ? moves : undefined;
  }

  /** The moves, and then those of the computations that Coq accepts there. */
  private async later(made: readonly Move[], computations: readonly string[]): Promise<readonly Move[]> {
    let moves = made;
    for (const computation of computations)
      if (await this.reaches([...moves, computation])) moves = [...moves, computation];
    return moves;
  }

  private async briefly(item: Item): Promise<Item | undefined> {
    const { name, text, sentence } = item.use;
    const isIts = (term: string): boolean => name === undefined || term.split(" ")[0] === name;
    const terms = [...(name ? [name] : []), ...guessLemmas([sentence]).filter(isIts)];
    const partial = curtailed(`(${text})`).map((term) => term.replace(/^\((.*)\)$/, "$1"));
    const later = Array.from({ length: OCCURRENCES.lemma - 1 }, (_, i) => ({ ...item, term: name ?? text, at: i + 2 }));
    const candidates = [
      ...[...new Set(terms)].map((term) => ({ ...item, term, at: 1 })),
      ...(name === text ? [] : later),
      ...partial.map((term) => ({ ...item, term })),
    ].filter(({ term }) => term.length < text.length && term.length <= LONGEST_TERM);
    const leaves = async (one: Item): Promise<string | undefined> => {
      const output = await this.session.ask(textOf(one), SHOW_GOALS);
      return output === undefined ? undefined : goalsIn(output);
    };
    const wanted = candidates.length > 0 ? await leaves(item) : undefined;
    const absent = new Set<string>();
    for (const candidate of candidates) {
      const left = absent.has(candidate.term) ? undefined : await leaves(candidate);
      if (left === undefined) absent.add(candidate.term);
      else if (left === wanted) return candidate;
    }
    return text.length <= LONGEST_TERM ? item : undefined;
  }

  private async reaches(moves: readonly Move[], rest: readonly Sentence[] = []): Promise<Measured | undefined> {
    const sentences = [...this.before, ...splitSentences(moves.map(textOf).join(" ")), ...rest];
    const reached = await this.session.tryToReach(sentences);
    return typeof reached === "string" ? undefined : reached;
  }
}
