/**
 * Finds where a rule's side might be read in the graph. It goes by head symbols and by the morphisms
 * that operators take, modulo the equations found so far; whether the rest unifies is Coq's to say.
 */
import type { Pattern, Slot } from "../../protocol/rules";
import type { Path, TermId, ViewId } from "../../protocol/terms";
import { entry, type Terms } from "../category/terms";
import type { Effort } from "./effort";
import { preimage } from "./functors";
import { type Edge, find, type Graph, highestLevel, isLive, type Node, walk } from "./graph";
import { Guess } from "./guess";
import { headsOf } from "./heads";
import { pathAlong, type Routes } from "./routes";

/** What it costs to match an arrow whose head is not the pattern's. */
export interface Leniency {
  /** The heads agree once the pattern's is unfolded. */
  readonly unfolded: number;
  readonly any: number;
}

/** To let a variable stand for an identity, or an image of one arrow for several arrows. */
const IDENTITY_COST = 4;
const COMPUTED_IMAGE_COST = 4;
/** For each arrow by which an argument is read as longer than it is written. */
const DETOUR_COST = 1.5;
const LONGEST_VARIABLE = 6;
const MOST_VIEWS = 3;

type Found = (guess: Guess) => void;
/** The class that a match must lead to, and how many more arrows it may read before it is longer than what is written. */
interface End {
  readonly node: Node;
  readonly room: number;
}

type Atom = Pattern & { readonly kind: "atom" };

export { headsOf };

/** What stands under any number of functors. */
function core(pattern: Pattern): Pattern {
  return pattern.kind === "image" ? core(pattern.of) : pattern;
}

/** Good for as long as the graph does not change. */
export class Matcher {
  private readonly byHead = new Map<string, Set<TermId>>();
  private readonly runs = new Map<Node, readonly (readonly Edge[])[]>();
  private readonly plain = new Map<Node, readonly Edge[]>();
  private classes?: readonly Node[];
  private leniency: Leniency = { unfolded: Infinity, any: Infinity };
  private price = 0;

  constructor(
    private readonly terms: Terms,
    private readonly graph: Graph,
    private readonly routes: () => Routes,
    private readonly effort: Effort,
    arrows: Iterable<TermId>,
    /** Views that are congruent to an older one, and so could only lead to what that leads to. */
    private readonly redundant: ReadonlySet<ViewId> = new Set(),
  ) {
    for (const arrow of arrows) {
      effort.step(2);
      for (const head of headsOf(terms, arrow))
        this.byHead.set(head, (this.byHead.get(head) ?? new Set<TermId>()).add(arrow));
    }
  }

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
  anywhere(side: readonly Pattern[], found: Found): void {
    const least = side.reduce((sum, pattern) => sum + this.leastCost(core(pattern)), this.price);
    if (least === Infinity || !this.effort.affords(least)) return;
    this.classes ??= [...new Set(this.graph.edges.filter(isLive).map((edge) => find(edge.parent)))];
    for (const start of this.classes) this.word(side, 0, start, undefined, Guess.NONE, found);
  }

  /** The ways in which the side spells a whole path of this one's class. */
  spanning(side: readonly Pattern[], path: Path, term: TermId | undefined, guess: Guess, found: Found): void {
    const [only] = side;
    if (side.length === 1 && only?.kind === "variable" && !guess.find(only.slot)) {
      return found(guess.filled(term === undefined ? { slot: only.slot, path } : { slot: only.slot, term }, path));
    }
    const root = this.graph.root(path.source);
    const edges = walk(root, path.arrows);
    if (edges)
      this.word(side, 0, root, { node: find(edges.at(-1) ?? root), room: Math.max(edges.length, 1) }, guess, found);
  }

  /** The ways in which one arrow fits a pattern. */
  arrow(pattern: Pattern, arrow: TermId, guess: Guess, found: Found): void {
    const { terms } = this;
    this.effort.step(1);
    switch (pattern.kind) {
      case "arrow":
        return pattern.arrow === arrow ? found(guess) : undefined;
      case "variable": {
        const value = guess.find(pattern.slot)?.value;
        if (!value) return found(guess.filled({ slot: pattern.slot, term: arrow }, terms.path(arrow)));
        return value.arrows.length === 1 && value.arrows[0] === arrow ? found(guess) : undefined;
      }
      case "image": {
        const term = terms.term(arrow);
        if (term.kind === "image")
          this.arrow(pattern.of, term.of, guess.anchored({ slot: pattern.shell, term: arrow }), found);
        return this.whole(pattern.slot, arrow, guess, this.leniency.any, found);
      }
      case "atom": {
        const penalty = this.headCost(pattern, arrow);
        const [written = ""] = pattern.heads;
        const fits = (id: ViewId): boolean =>
          terms.view(id).args.length === pattern.args.length && terms.view(id).head.split(" ").includes(written);
        const views = penalty === 0 ? terms.viewsOf(arrow).filter(fits) : [];
        if (views.length === 0) return this.whole(pattern.slot, arrow, guess, penalty, found);
        if (pattern.args.length === 0) return found(guess.anchored({ slot: pattern.slot, view: entry(views, 0) }));
        for (const view of views.filter((id) => !this.redundant.has(id)).slice(0, MOST_VIEWS)) {
          this.args(pattern.args, terms.view(view).args, 0, guess.anchored({ slot: pattern.shell, view }), found);
        }
      }
    }
  }

  private affords(guess: Guess, level: number, penalty: number): boolean {
    const cost = Math.max(guess.level, level) + guess.penalty + penalty + this.price;
    return cost < Infinity && this.effort.affords(cost);
  }

  /** Leaves it to Coq to unify the pattern and the arrow. */
  private whole(slot: Slot, arrow: TermId, guess: Guess, penalty: number, found: Found): void {
    if (!this.affords(guess, 0, penalty)) return;
    const known = guess.find(slot)?.binding;
    if (!known) found(guess.costing(0, penalty).anchored({ slot, term: arrow }));
    else if ("term" in known && known.term === arrow) found(guess);
  }

  private headCost({ heads }: Atom, arrow?: TermId): number {
    const has = (head: string): boolean =>
      arrow === undefined ? this.byHead.has(head) : this.byHead.get(head)?.has(arrow) === true;
    const [written] = heads;
    if (written === undefined) return this.leniency.unfolded;
    return has(written) ? 0 : heads.some(has) ? this.leniency.unfolded : this.leniency.any;
  }

  private leastCost(pattern: Pattern): number {
    return pattern.kind === "atom" ? this.headCost(pattern) : 0;
  }

  private args(patterns: Atom["args"], args: readonly TermId[], at: number, guess: Guess, found: Found): void {
    const [side, arg] = [patterns[at], args[at]];
    if (side === undefined || arg === undefined) return found(guess);
    this.spanning(side, this.terms.path(arg), arg, guess, (next) => this.args(patterns, args, at + 1, next, found));
  }

  /** Matches the side from position `at` on. With an `end`, it must lead to that class. */
  private word(
    side: readonly Pattern[],
    at: number,
    start: Node,
    end: End | undefined,
    guess: Guess,
    found: Found,
  ): void {
    this.effort.step(3);
    const pattern = side[at];
    if (!pattern) return !end || find(start) === end.node ? found(guess) : undefined;
    if (this.effort.exhausted) return;
    const ahead = end && this.routes().distancesTo(end.node);
    const isLast = at === side.length - 1;
    /** Goes on after these edges, if they lead somewhere and the match is still cheap enough. */
    const onwards = (edges: readonly Edge[], penalty: number, extend: (guess: Guess, then: Found) => void): void => {
      this.effort.step(1);
      const next = find(edges.at(-1) ?? start);
      if (end && ahead && (isLast ? next !== end.node : !ahead.has(next))) return;
      const level = highestLevel(edges, 0);
      const detour = end ? DETOUR_COST * Math.max(0, edges.length - end.room) : 0;
      if (!this.affords(guess, level, penalty + detour)) return;
      const rest = end && { node: end.node, room: Math.max(0, end.room - edges.length) };
      extend(guess.costing(level, penalty + detour), (extended) =>
        this.word(side, at + 1, next, rest, extended, found),
      );
    };
    const inner = core(pattern);
    const value = inner.kind === "variable" ? guess.find(inner.slot)?.value : undefined;

    if (pattern.kind === "arrow" || (pattern.kind === "variable" && value)) {
      const edges = walk(start, pattern.kind === "arrow" ? [pattern.arrow] : (value?.arrows ?? []));
      if (edges) onwards(edges, 0, (same, then) => then(same));
    } else if (pattern.kind === "variable") {
      const bind = (edges: readonly Edge[], penalty: number): void =>
        onwards(edges, penalty + (edges.length === 0 ? IDENTITY_COST : 0), (open, then) => {
          const path = pathAlong(start, edges);
          then(open.filled({ slot: pattern.slot, path }, path));
        });
      // At either end of a side one arrow will do, for the rule can take the next one afterwards.
      const loose = !end && (at === 0 || isLast);
      if (!loose) bind([], 0);
      for (const run of this.runsFrom(start)) bind(run, loose ? 2 * (run.length - 1) : 0);
    } else if (pattern.kind === "image" && inner.kind === "variable") {
      for (const run of this.runsFrom(start)) {
        const isImage = run.every(({ arrow }) => this.terms.term(arrow).kind === "image");
        const extra = value ? Math.abs(run.length - value.arrows.length) : end ? 0 : run.length - 1;
        if (isImage && run.length > 1) {
          onwards(run, 2 * extra, (open, then) => this.images(pattern, pathAlong(start, run), open, then));
        } else {
          // The functor may turn out to be an identity or a composite, or to compute, so let Coq look.
          const penalty = 2 * extra + (isImage ? 0 : 1 + COMPUTED_IMAGE_COST * (run.length - 1));
          onwards(run, penalty, (open, then) => then(open.filled({ slot: pattern.slot, path: pathAlong(start, run) })));
        }
      }
    } else {
      for (const edge of find(start).edges.values()) {
        if (pattern.kind === "atom" && this.headCost(pattern, edge.arrow) === Infinity) continue;
        onwards([edge], 0, (open, then) => this.arrow(pattern, edge.arrow, open, then));
      }
    }
  }

  /** Reads several images as the image of one path. */
  private images(pattern: Pattern, path: Path, guess: Guess, found: Found): void {
    const below = preimage(this.terms, path.arrows);
    if (pattern.kind === "variable")
      found(guess.find(pattern.slot) ? guess : guess.filled({ slot: pattern.slot, path }, path));
    else if (pattern.kind === "image" && below) {
      this.images(pattern.of, below.path, guess.anchored({ slot: pattern.shell, term: entry(path.arrows, 0) }), found);
    }
  }

  /** What a variable may stand for from here: each arrow, and one longer path to each class beyond. */
  private runsFrom(start: Node): readonly (readonly Edge[])[] {
    const known = this.runs.get(find(start));
    if (known) return known;
    const runs = this.plainEdges(start).map((edge) => [edge]);
    const reached = new Set([find(start)]);
    const extended = new Set([find(start)]);
    for (const run of runs) {
      const last = find(entry(run, run.length - 1));
      if (run.length === LONGEST_VARIABLE || extended.size === extended.add(last).size) continue;
      for (const edge of this.plainEdges(last)) {
        this.effort.step(1);
        if (reached.size < reached.add(find(edge)).size) runs.push([...run, edge]);
      }
    }
    this.runs.set(find(start), runs);
    return runs;
  }

  private plainEdges(start: Node): readonly Edge[] {
    const known = this.plain.get(find(start));
    if (known) return known;
    const isRedundant = (arrow: TermId): boolean => {
      const term = this.terms.term(arrow);
      return term.kind === "image" ? isRedundant(term.of) : this.redundant.has(this.terms.viewsOf(arrow)[0] ?? -1);
    };
    const edges = [...find(start).edges.values()].filter(({ arrow }) => !isRedundant(arrow));
    this.plain.set(
      find(start),
      edges.sort((a, b) => a.id - b.id),
    );
    return edges;
  }
}
