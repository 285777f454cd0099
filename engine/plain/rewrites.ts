/**
 * Takes moves off a chain by `rewrite`, which finds their place itself, so that a sentence spells no surroundings. Each
 * lemma gets as few arguments as make Coq rewrite that place and no other.
 */
import type { Outline } from "../../protocol/plain";
import { tokens } from "../project/tokens";
import { branches, deferred, fromLeft, type Scope } from "./advances";
import { type Chain, type Move, reverse } from "./moves";
import type { Accepted, Goal, Trials } from "./trials";
import { LINE, width } from "./wrap";

/** A longer argument is no help to the reader, and `refine` needs none. */
const LONGEST_ARGUMENT = 40;

/** How many single arguments are tried before all of them. */
const MOST_GUESSES = 3;

/** A sentence, and the goal and the chain that it leaves, if any. */
export interface Rewritten {
  readonly tactic: string;
  readonly rest?: { readonly goal: Goal; readonly chain: Chain };
}

/** The head and the arguments of a term, unless it is written with a notation. */
function asApplication(text: string): string[] | undefined {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const token of tokens(text)) {
    if (depth === 0) start = token.start;
    if (token.text === "(") depth++;
    else if (depth === 0 && token.kind !== "word") return undefined;
    else if (token.text === ")") depth--;
    if (depth === 0) parts.push(text.slice(start, token.end));
  }
  return parts[0]?.startsWith("(") ? undefined : parts;
}

function applied(parts: readonly string[]): string {
  const given = parts.slice(0, parts.findLastIndex((part) => part !== "_") + 1);
  return given.length === 1 ? given.join() : `(${given.join(" ")})`;
}

/** `rewrite a, a` is `rewrite 2 a`. */
function sentenceOf(items: readonly Item[]): string {
  const written = items.flatMap((item, i) => {
    if (isSame(item, items[i - 1])) return [];
    const count = [...items.slice(i), undefined].findIndex((other) => !isSame(item, other));
    return `${item.backwards ? "<- " : ""}${count > 1 ? `${count} ` : ""}${item.term}`;
  });
  return `rewrite ${written.join(", ")}`;
}

interface Item {
  readonly backwards: boolean;
  readonly term: string;
}

const isSame = (a: Item, b?: Item): boolean => a.term === b?.term && a.backwards === b.backwards;

export class Rewriter {
  constructor(
    private readonly trials: Trials,
    private readonly laws: Outline["laws"],
  ) {}

  /** As many moves as fit in a line. Undefined if `rewrite` can take none. */
  async sentence(goal: Goal, chain: Chain, scope: Scope): Promise<Rewritten | undefined> {
    const items: Item[] = [];
    let rest = { goal, chain };
    for (let next; rest.chain.moves.length > 0 && (next = await this.step(rest.goal, rest.chain, scope));) {
      const tactic = `${next.goal ? "" : "now "}${sentenceOf([...items, next.item])}`;
      if (items.length > 0 && width(tactic) > LINE) break;
      if (!next.goal) return { tactic };
      items.push(next.item);
      rest = { goal: next.goal, chain: next.chain };
    }
    return items.length > 0 ? { tactic: sentenceOf(items), rest } : undefined;
  }

  /** One move, off either end. The barest wording at one end goes before a fuller one at the other. */
  private async step(
    goal: Goal,
    chain: Chain,
    scope: Scope,
  ): Promise<{ item: Item; goal?: Goal; chain: Chain } | undefined> {
    const { moves } = chain;
    const ends = [
      { move: moves[0], chain: { ...chain, moves: moves.slice(1) } },
      { move: reverse(moves.slice(-1))[0], chain: { ...chain, moves: moves.slice(0, -1) } },
    ];
    const options = [];
    for (const { move, chain } of ends) {
      if (!move || branches(move, scope)) continue;
      const items = await this.items(goal, move, scope);
      options.push(...items.map((item, rank) => ({ item, chain, rank })));
    }
    for (const { item, chain } of options.sort((a, b) => a.rank - b.rank)) {
      const accepted = await this.attempt(goal, item, chain);
      if (accepted) return { item, goal: accepted.goals[0], chain };
    }
    return undefined;
  }

  private async attempt(goal: Goal, item: Item, rest: Chain): Promise<Accepted | undefined> {
    const tactic = sentenceOf([item]);
    if (rest.moves.length === 0) return this.trials.guess(goal, { tactic: `now ${tactic}`, leaves: [] });
    return this.trials.guess(goal, { tactic, leaves: [await this.trials.claimOf(goal, deferred(rest).phrase)] });
  }

  /** The ways to name the move's equation, barest first. */
  private async items(goal: Goal, move: Move, scope: Scope): Promise<Item[]> {
    // The library may state a law the other way round.
    for (const reversed of [false, true]) {
      const { phrase } = fromLeft({ step: move.step, moves: [{ ...move, frames: [], reversed }] }, 1, scope);
      const parts = asApplication((await this.trials.spell(goal, phrase, "explicit")).text);
      const [head, ...args] = parts ?? [];
      if (head === undefined || head === this.laws.symmetry) continue;
      const places = [...args.keys()].filter((at) => width(args[at] ?? "") <= LONGEST_ARGUMENT);
      const keeping = (kept: readonly number[]): string =>
        applied([head, ...args.map((arg, at) => (kept.includes(at) ? arg : "_"))]);
      const singles = places.map((at) => keeping([at])).sort((a, b) => width(a) - width(b));
      const terms = new Set([head, ...singles.slice(0, MOST_GUESSES), keeping(places)]);
      return [...terms].map((term) => ({ term, backwards: move.reversed !== reversed }));
    }
    return [];
  }
}
