/**
 * Finds where a rule's side might be read in the graph. It goes by head symbols and by the morphisms
 * that operators take, modulo the equations found so far; whether the rest unifies is Coq's to say.
 */
import type { Binding, Pattern, Slot } from "../../protocol/rules";
import type { Path, TermId } from "../../protocol/terms";
import { entry, type Terms } from "../category/terms";
import type { Effort } from "./effort";
import { type Edge, find, type Graph, highestLevel, isLive, type Node, walk } from "./graph";
import { pathAlong, type Routes } from "./routes";

/** A match in the making. */
export interface Guess {
  /** The level of the deepest edge that it reads. */
  readonly level: number;
  /** What its liberties cost, on top of that. */
  readonly penalty: number;
  /** Those that pin the rule down come before those that only fill a variable. */
  readonly anchors: readonly Binding[];
  readonly fillers: readonly Binding[];
  readonly variables: ReadonlyMap<Slot, Path>;
}

export const NO_GUESS: Guess = { level: 0, penalty: 0, anchors: [], fillers: [], variables: new Map() };

/** What it costs to match an arrow whose head is not the pattern's. */
export interface Leniency {
  /** The heads agree once the pattern's is unfolded. */
  readonly unfolded: number;
  readonly any: number;
}

const LONGEST_VARIABLE = 4;
type Found = (guess: Guess, end: Node) => void;

export function headsOf(terms: Terms, arrow: TermId): string[] {
  return terms.viewsOf(arrow).flatMap((view) => terms.view(view).head.split(" "));
}

export function bindVariable(guess: Guess, binding: Binding, path: Path): Guess {
  return {
    ...guess,
    fillers: [...guess.fillers, binding],
    variables: new Map(guess.variables).set(binding.slot, path),
  };
}

/** The variable under any number of functors, if that is all there is. */
function core(pattern: Pattern): Pattern {
  return pattern.kind === "image" ? core(pattern.of) : pattern;
}

export class Matcher {
  private readonly heads = new Map<TermId, ReadonlySet<string>>();
  private leniency: Leniency = { unfolded: Infinity, any: Infinity };
  private price = 0;

  constructor(
    private readonly terms: Terms,
    private readonly graph: Graph,
    private readonly routes: () => Routes,
    private readonly effort: Effort,
  ) {}

  /** Sets the terms on which the next rule is matched. */
  tune(price: number, leniency: Leniency): this {
    this.price = price;
    this.leniency = leniency;
    return this;
  }

  cost(guess: Guess): number {
    return guess.level + guess.penalty + this.price;
  }

  /** Every place at which the side can be read. */
  anywhere(side: readonly Pattern[], found: (guess: Guess) => void): void {
    const possible = (pattern: Pattern): boolean => pattern.kind !== "atom" || this.someArrowFits(pattern);
    if (!side.every(possible)) return;
    const starts = new Set<Node>();
    const [first] = side;
    for (const [arrow, edges] of this.graph.byArrow) {
      if (first?.kind === "atom" && this.headCost(first, arrow) === Infinity) continue;
      for (const edge of edges) if (isLive(edge)) starts.add(find(edge.parent));
    }
    this.effort.step(this.graph.byArrow.size);
    for (const start of starts) this.word(side, 0, start, undefined, NO_GUESS, found);
  }

  /** The ways in which the side spells a whole path of this one's class. */
  spanning(
    side: readonly Pattern[],
    path: Path,
    term: TermId | undefined,
    guess: Guess,
    found: (guess: Guess) => void,
  ): void {
    const [only] = side;
    if (side.length === 1 && only?.kind === "variable" && !guess.variables.has(only.slot)) {
      return found(
        bindVariable(guess, term === undefined ? { slot: only.slot, path } : { slot: only.slot, term }, path),
      );
    }
    const root = this.graph.root(path.source);
    const edges = walk(root, path.arrows);
    if (edges) this.word(side, 0, root, find(edges.at(-1) ?? root), guess, found);
  }

  /** The ways in which one arrow fits a pattern. */
  arrow(pattern: Pattern, arrow: TermId, guess: Guess, found: (guess: Guess) => void): void {
    const { terms } = this;
    const whole = (slot: Slot, penalty: number): void => {
      const known = guess.anchors.find((binding) => binding.slot === slot);
      if (known && "term" in known && known.term !== arrow) return;
      this.offer(
        { ...guess, penalty: guess.penalty + penalty, anchors: [...guess.anchors, { slot, term: arrow }] },
        found,
      );
    };
    switch (pattern.kind) {
      case "arrow":
        return pattern.arrow === arrow ? found(guess) : undefined;
      case "variable": {
        const bound = guess.variables.get(pattern.slot);
        if (!bound) return found(bindVariable(guess, { slot: pattern.slot, term: arrow }, terms.path(arrow)));
        return bound.arrows.length === 1 && bound.arrows[0] === arrow ? found(guess) : undefined;
      }
      case "image": {
        const term = terms.term(arrow);
        if (term.kind === "image") {
          this.arrow(
            pattern.of,
            term.of,
            { ...guess, anchors: [...guess.anchors, { slot: pattern.shell, term: arrow }] },
            found,
          );
        }
        return whole(pattern.slot, this.leniency.any);
      }
      case "atom": {
        const penalty = this.headCost(pattern, arrow);
        if (penalty === Infinity) return;
        const views = terms.viewsOf(arrow).filter((id) => {
          const view = terms.view(id);
          return view.args.length === pattern.args.length && view.head.split(" ").includes(pattern.heads[0] ?? "");
        });
        if (views.length === 0) return whole(pattern.slot, penalty);
        for (const view of views.slice(0, pattern.args.length > 0 ? 3 : 1)) {
          const binding = { slot: pattern.args.length > 0 ? pattern.shell : pattern.slot, view };
          this.args(pattern.args, terms.view(view).args, 0, { ...guess, anchors: [...guess.anchors, binding] }, found);
        }
      }
    }
  }

  private offer(guess: Guess, found: (guess: Guess) => void): void {
    if (guess.penalty < Infinity && this.effort.affords(this.cost(guess))) found(guess);
  }

  private headCost(pattern: Pattern & { kind: "atom" }, arrow: TermId): number {
    let heads = this.heads.get(arrow);
    if (!heads) this.heads.set(arrow, (heads = new Set(headsOf(this.terms, arrow))));
    const [written] = pattern.heads;
    if (written === undefined) return Math.min(this.leniency.unfolded, 1);
    if (heads.has(written)) return 0;
    return pattern.heads.some((head) => heads.has(head)) ? this.leniency.unfolded : this.leniency.any;
  }

  private someArrowFits(pattern: Pattern & { kind: "atom" }): boolean {
    let least = Infinity;
    for (const arrow of this.graph.byArrow.keys()) least = Math.min(least, this.headCost(pattern, arrow));
    this.effort.step(this.graph.byArrow.size);
    return least < Infinity && this.effort.affords(least + this.price);
  }

  private args(
    patterns: readonly (readonly Pattern[])[],
    args: readonly TermId[],
    at: number,
    guess: Guess,
    found: (guess: Guess) => void,
  ): void {
    const [side, arg] = [patterns[at], args[at]];
    if (side === undefined || arg === undefined) return found(guess);
    this.spanning(side, this.terms.path(arg), arg, guess, (next) => this.args(patterns, args, at + 1, next, found));
  }

  /** Matches the side from position `at` on. With an `end`, it must lead to that class. */
  private word(
    side: readonly Pattern[],
    at: number,
    start: Node,
    end: Node | undefined,
    guess: Guess,
    found: Found,
  ): void {
    this.effort.step(2);
    if (this.effort.exhausted || (end && !this.routes().distancesTo(end).has(find(start)))) return;
    const pattern = side[at];
    if (!pattern) return !end || find(start) === end ? found(guess, start) : undefined;
    const onwards = (edges: readonly Edge[], next: Guess): void =>
      this.offer({ ...next, level: highestLevel(edges, next.level) }, (kept) =>
        this.word(side, at + 1, edges.at(-1) ?? start, end, kept, found),
      );
    const inner = core(pattern);
    const bound = inner.kind === "variable" ? guess.variables.get(inner.slot) : undefined;
    if (pattern.kind === "arrow" || (pattern.kind === "variable" && bound)) {
      const edges = walk(start, pattern.kind === "arrow" ? [pattern.arrow] : (bound?.arrows ?? []));
      return edges && onwards(edges, guess);
    }
    if (pattern.kind === "variable") {
      // At either end of a side one arrow will do, for the rule can take the next one afterwards.
      const loose = !end && (at === 0 || at === side.length - 1);
      const last = end && at === side.length - 1 ? this.routes().shortest(start, end) : undefined;
      const bind = (edges: readonly Edge[], penalty: number): void => {
        const path = pathAlong(start, edges);
        onwards(
          edges,
          bindVariable({ ...guess, penalty: guess.penalty + penalty }, { slot: pattern.slot, path }, path),
        );
      };
      if (last) return bind(last, last.length === 0 ? 2 : 0);
      if (!loose) bind([], 3);
      return this.stretches(start, [], guess, (length) => (loose ? 2 * (length - 1) : length > 2 ? 1 : 0), bind);
    }
    if (pattern.kind === "image" && inner.kind === "variable") {
      // The functor may turn out to be an identity or a composite, or to compute, so let Coq look.
      const size = bound?.arrows.length ?? 1;
      return this.stretches(
        start,
        [],
        guess,
        (length) => 4 * Math.abs(length - size),
        (edges, penalty) => {
          const isImage = this.terms.term(entry(edges, 0).arrow).kind === "image";
          const fillers = [...guess.fillers, { slot: pattern.slot, path: pathAlong(start, edges) }];
          onwards(edges, {
            ...guess,
            fillers,
            penalty: guess.penalty + penalty + (isImage ? 0 : Math.min(1, this.leniency.unfolded)),
          });
        },
      );
    }
    for (const edge of find(start).edges.values()) {
      if (this.effort.affords(edge.level + guess.penalty + this.price))
        this.arrow(pattern, edge.arrow, guess, (next) => onwards([edge], next));
    }
  }

  /** The short runs of edges from a node, each with the penalty for its length. */
  private stretches(
    start: Node,
    before: readonly Edge[],
    guess: Guess,
    penalty: (length: number) => number,
    found: (edges: readonly Edge[], penalty: number) => void,
  ): void {
    const length = before.length + 1;
    const least = Math.min(penalty(length), penalty(length + 1));
    if (length > LONGEST_VARIABLE || !this.effort.affords(this.cost(guess) + least)) return;
    for (const edge of find(start).edges.values()) {
      this.effort.step(1);
      if (this.effort.exhausted || !this.effort.affords(edge.level + guess.penalty + this.price)) continue;
      const edges = [...before, edge];
      found(edges, penalty(length));
      this.stretches(edge, edges, guess, penalty, found);
    }
  }
}
