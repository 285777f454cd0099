/**
 * Takes moves off a chain by `rewrite`, which finds their place itself, so that a sentence spells no surroundings. Each
 * lemma gets as few arguments as make Coq rewrite that place and no other.
 */
import type { Outline } from "../../protocol/plain";
import { branches, deferred, type Scope } from "./advances";
import { type Citation, citations, type Closing, CLOSINGS, MOST_GUESSES, rewriting } from "./citations";
import { type Chain, reverse } from "./moves";
import type { Goal, Trials } from "./trials";
import { LINE, width } from "./wrap";

/** A sentence, and the goal and the chain that it leaves, if any. */
export interface Rewritten {
  readonly tactic: string;
  readonly rest?: { readonly goal: Goal; readonly chain: Chain };
}

type Step = { readonly item: Citation } & (Required<Pick<Rewritten, "rest">> | { readonly close: Closing });

export class Rewriter {
  constructor(
    private readonly trials: Trials,
    private readonly laws: Outline["laws"],
  ) {}

  /** As many moves as fit in a line. Undefined if `rewrite` can take none. */
  async sentence(goal: Goal, chain: Chain, scope: Scope): Promise<Rewritten | undefined> {
    const items: Citation[] = [];
    let rest = { goal, chain };
    for (let next; (next = await this.step(rest.goal, rest.chain, scope));) {
      const rewrites = rewriting([...items, next.item]);
      const tactic = "close" in next ? next.close(rewrites) : rewrites;
      if (items.length > 0 && width(tactic) > LINE) break;
      if ("close" in next) return { tactic };
      items.push(next.item);
      rest = next.rest;
    }
    return items.length > 0 ? { tactic: rewriting(items), rest } : undefined;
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
      const items = move && !branches(move, scope) ? await citations(this.trials, this.laws, goal, move, scope) : [];
      options.push(...items.map((item, rank) => ({ item, rest, rank: rank + handicap })));
    }
    for (const { item, rest } of options.sort((a, b) => a.rank - b.rank)) {
      const step = await this.attempt(goal, item, rest);
      if (step) return step;
    }
    return undefined;
  }

  private async attempt(goal: Goal, item: Citation, chain: Chain): Promise<Step | undefined> {
    const tactic = rewriting([item]);
    if (chain.moves.length > 0) {
      const leaves = [await this.trials.claimOf(goal, deferred(chain).phrase)];
      const [left] = (await this.trials.guess(goal, { tactic, leaves }))?.goals ?? [];
      return left && { item, rest: { goal: left, chain } };
    }
    for (const close of CLOSINGS)
      if (await this.trials.guess(goal, { tactic: close(tactic), leaves: [] })) return { item, close };
    return undefined;
  }
}
