/** Finds a wording of a sentence that Coq accepts: the shortest, unless a longer one is much less work for Coq. */
import {
  Attempt,
  type Attempted,
  type AttemptParams,
  type ClaimId,
  type Costed,
  type Detail,
  DETAILS,
  type GoalId,
  type Phrase,
  Probe,
  type Probed,
  Spell,
  State,
} from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import type { Bound } from "./bounds";
import { prune } from "./prune";
import { LINE, width } from "./wrap";

export interface Goal {
  readonly goal: GoalId;
  readonly claim: ClaimId;
  /** It reads as its claim does, and does not merely convert to it. */
  readonly verbatim: boolean;
}

export interface Wording extends Pick<AttemptParams, "tactic" | "leaves"> {
  readonly shelves?: number;
}

/** `bare` is for a sentence that would otherwise not fit on a line, and `uncoerced` for the arguments of `rewrite`. */
export type Wordiness = Detail | "bare" | "uncoerced";

/** The ways to write one sentence with so much detail, best first. */
export type Sentence = (detail: Detail) => Promise<readonly Wording[]>;

export interface Accepted {
  readonly tactic: string;
  readonly goals: readonly Goal[];
  readonly work: number;
}

/** In thousands of words, of which Coq goes through some 100,000 in a second. A wrong guess may take for ever. */
const ALLOWANCE = { guess: 30_000, explicit: 300_000, patient: 3_000_000 };

/** Every evar costs more in a large context, so a guess may also take this many times the work of the last sentence. */
const LEEWAY = 8;

/** Less work than this is not worth a longer sentence. More is, if that divides it by `SAVING`. */
const LIGHT_WORK = 150;
const SAVING = 1.5;

/** What it may cost to find again the arguments that fill a line. */
const WORK_FOR_A_LINE = 1000;

export const READABLE = DETAILS.slice(0, DETAILS.indexOf("explicit") + 1);
export const IN_FULL = DETAILS.slice(DETAILS.indexOf("explicit"));

/** No wording of some sentence is accepted. */
export class Stuck extends Error {}

/** The bound on Coq's work is reached. */
export class Exhausted extends Stuck {}

export class Trials {
  private readonly outcomes = new Map<string, Accepted | undefined>();
  private refusal = "";
  /** The work of the last sentence. One that takes about as much is as light as can be expected. */
  private usual = 0;
  /** What is left of the bound. */
  private left: Bound = { polish: 0, total: Infinity };

  constructor(
    private readonly coq: Coq,
    private readonly snapshot: Snapshot,
  ) {}

  /** Bounds the work from now on. */
  limit(bound: Bound): void {
    this.left = bound;
  }

  get mayPolish(): boolean {
    return this.left.polish > 0;
  }

  async spell(
    { goal }: Goal,
    phrase: Phrase,
    wordiness: Wordiness,
    lowered = false,
  ): Promise<{ text: string; holes: readonly ClaimId[] }> {
    const [bare, uncoerced] = [wordiness === "bare", wordiness === "uncoerced"];
    const detail = wordiness === "bare" ? "short" : wordiness === "uncoerced" ? "explicit" : wordiness;
    const params = { snapshot: this.snapshot, goal, phrase, detail, lowered, bare, uncoerced };
    const { text, holes } = this.charged(await this.coq.demand(Spell, params));
    return { text: tidy(text), holes };
  }

  /** The statement of the phrase's one hole. */
  async claimOf(goal: Goal, phrase: Phrase): Promise<ClaimId> {
    return entry((await this.spell(goal, phrase, "short")).holes, 0);
  }

  /** One wording, which may well be wrong. */
  guess(goal: Goal, wording: Wording): Promise<Accepted | undefined> {
    return this.attempt(goal, wording, "guess");
  }

  async probe(goal: GoalId, tactic: string, allowance: number): Promise<Probed> {
    return this.charged(await this.coq.demand(Probe, { snapshot: this.snapshot, goal, tactic, allowance }));
  }

  state(claim: ClaimId, detail: Detail): Promise<string> {
    return this.coq.demand(State, { snapshot: this.snapshot, claim, detail });
  }

  /** The first wording that works, or one with more detail that is much less work. */
  async accept(goal: Goal, sentence: Sentence, details: readonly Detail[]): Promise<Accepted | undefined> {
    for (const detail of details) {
      for (const wording of await sentence(detail)) {
        const accepted = await this.attempt(goal, wording, patienceFor(detail));
        if (accepted) return this.shorten(goal, wording, await this.lighten(goal, sentence, detail, accepted));
      }
    }
    return undefined;
  }

  async insist(goal: Goal, sentence: Sentence, details: readonly Detail[] = IN_FULL): Promise<Accepted> {
    return (await this.accept(goal, sentence, details)) ?? this.giveUp();
  }

  /** Runs the whole proof, as one tactic, on the goal that it is for, and gives Coq's work on it. */
  async confirm(goal: Goal, wording: Wording): Promise<number> {
    return ((await this.attempt(goal, wording, "patient", true)) ?? this.giveUp()).work;
  }

  giveUp(): never {
    throw new Stuck(this.refusal);
  }

  private async shorten(goal: Goal, wording: Wording, accepted: Accepted): Promise<Accepted> {
    if (width(accepted.tactic) <= LINE || !/^(?:simple )?(?:refine|exact) /.test(accepted.tactic)) return accepted;
    const mostWork = Math.max(2 * accepted.work, accepted.work + WORK_FOR_A_LINE * (width(accepted.tactic) / LINE));
    const attempt = async (tactic: string): Promise<Accepted | undefined> => {
      if (!this.mayPolish) return undefined;
      const pruned = await this.guess(goal, { ...wording, tactic });
      return pruned && pruned.work <= mostWork ? pruned : undefined;
    };
    return (await prune(accepted.tactic, attempt)) ?? accepted;
  }

  private async lighten(goal: Goal, sentence: Sentence, from: Detail, first: Accepted): Promise<Accepted> {
    let best = first;
    for (const detail of READABLE.includes(from) ? READABLE.slice(READABLE.indexOf(from)) : []) {
      if (!this.mayPolish || best.work <= Math.max(LIGHT_WORK, SAVING * this.usual)) break;
      for (const wording of await sentence(detail)) {
        const other = await this.attempt(goal, wording, patienceFor(detail));
        if (other && other.work * SAVING < best.work) best = other;
      }
    }
    this.usual = best.work;
    return best;
  }

  private async attempt(
    { goal }: Goal,
    { tactic, leaves, shelves = 0 }: Wording,
    patience: keyof typeof ALLOWANCE,
    whole = false,
  ): Promise<Accepted | undefined> {
    const key = `${goal} ${patience} ${whole} ${leaves.length} ${tactic}`;
    if (this.outcomes.has(key)) return this.outcomes.get(key);
    if (this.left.total <= 0) throw new Exhausted();
    const allowance = Math.min(Math.max(ALLOWANCE[patience], LEEWAY * this.usual), this.left.total);
    const params = { snapshot: this.snapshot, goal, tactic, leaves, shelves, whole, allowance };
    const answer = this.charged(await this.coq.demand(Attempt, params));
    if ("failure" in answer && this.left.total <= 0) throw new Exhausted();
    if ("failure" in answer) this.refusal = `Coq refuses "${abridged(tactic)}": ${answer.failure}`;
    const accepted = "failure" in answer ? undefined : withClaims(tactic, leaves, answer);
    this.outcomes.set(key, accepted);
    return accepted;
  }

  private charged<T extends Costed>(answer: T): T {
    this.left = { polish: this.left.polish - answer.cost, total: this.left.total - answer.cost };
    return answer;
  }
}

function patienceFor(detail: Detail): keyof typeof ALLOWANCE {
  return detail === "explicit" ? detail : READABLE.includes(detail) ? "guess" : "patient";
}

function withClaims(tactic: string, claims: readonly ClaimId[], { goals, work }: Attempted): Accepted {
  return { tactic, work, goals: goals.map((goal, i) => ({ ...goal, claim: claims[i] ?? 0 })) };
}

/** Coq takes our blanks for variables, so it prints some that it would leave out as holes. And `λ x, # F x` is `# F`. */
function tidy(text: string): string {
  return text
    .replace(/(λ|fun) (\S+) : _(,| =>)/g, "$1 $2$3")
    .replace(/ \([^\s()]+:=_\)/g, "")
    .replace(/\(λ (\S+), (# ?[^\s()]+|# ?\([^()]*\)) \1\)/g, "($2)");
}

function abridged(tactic: string): string {
  return tactic.length > 200 ? `${tactic.slice(0, 200)}…` : tactic;
}
