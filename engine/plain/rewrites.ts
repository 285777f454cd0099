/**
 * Takes moves off a chain by `rewrite`, which finds their place itself, so that a sentence spells no surroundings. Each
 * lemma gets as few arguments as make Coq rewrite that place and no other.
 */
import type { Outline } from "../../protocol/plain";
import { tokens } from "../project/tokens";
import { branches, deferred, fromLeft, type Scope } from "./advances";
import { type Chain, type Move, reverse } from "./moves";
import type { Goal, Trials } from "./trials";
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

type Closing = (tactic: string) => string;

/** Not every library has `now`. */
const CLOSINGS: readonly Closing[] = [(tactic) => `now ${tactic}`, (tactic) => `${tactic}; reflexivity`];

type Step = { readonly item: Item } & (Required<Pick<Rewritten, "rest">> | { readonly close: Closing });

export class Rewriter {
  constructor(
    private readonly trials: Trials,
    private readonly laws: Outline["laws"],
  ) {}

  /** As many moves as fit in a line. Undefined if `rewrite` can take none. */
  async sentence(goal: Goal, chain: Chain, scope: Scope): Promise<Rewritten | undefined> {
    const items: Item[] = [];
    let rest = { goal, chain };
    for (let next; (next = await this.step(rest.goal, rest.chain, scope));) {
      const rewrites = sentenceOf([...items, next.item]);
      const tactic = "close" in next ? next.close(rewrites) : rewrites;
      if (items.length > 0 && width(tactic) > LINE) break;
      if ("close" in next) return { tactic };
      items.push(next.item);
      rest = next.rest;
    }
    return items.length > 0 ? { tactic: sentenceOf(items), rest } : undefined;
  }

  /** One move, off either end. The left one reads better, so it may take an argument before the right one is tried. */
  private async step(goal: Goal, chain: Chain, scope: Scope): Promise<Step | undefined> {
    const { moves } = chain;
    const ends = [
      { move: moves[0], rest: { ...chain, moves: moves.slice(1) }, handicap: 0 },
      { move: reverse(moves.slice(-1))[0], rest: { ...chain, moves: moves.slice(0, -1) }, handicap: MOST_GUESSES },
    ];
    const options = [];
    for (const { move, rest, handicap } of ends) {
      const items = move && !branches(move, scope) ? await this.items(goal, move, scope) : [];
      options.push(...items.map((item, rank) => ({ item, rest, rank: rank + handicap })));
    }
    for (const { item, rest } of options.sort((a, b) => a.rank - b.rank)) {
      const step = await this.attempt(goal, item, rest);
      if (step) return step;
    }
    return undefined;
  }

  private async attempt(goal: Goal, item: Item, chain: Chain): Promise<Step | undefined> {
    const tactic = sentenceOf([item]);
    if (chain.moves.length > 0) {
      const leaves = [await this.trials.claimOf(goal, deferred(chain).phrase)];
      const [left] = (await this.trials.guess(goal, { tactic, leaves }))?.goals ?? [];
      return left && { item, rest: { goal: left, chain } };
    }
    for (const close of CLOSINGS)
      if (await this.trials.guess(goal, { tactic: close(tactic), leaves: [] })) return { item, close };
    return undefined;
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
