/**
 * E-matching modulo associativity: finds where a rule's side can be read in the graph. It compares head
 * symbols, and the morphisms that operators take. Whether the objects and the other arguments unify is
 * for Coq to say, so a match is only a candidate. It counts a match's mismatches, and puts no price on them.
 *
 * It is incomplete, whatever the filter, in these ways:
 * - A variable inside a side stands for one path of each class, of at most `limits.variableLength`
 *   arrows. A variable that is a whole side or a whole argument stands for any path.
 * - In `anywhere`, a variable at either end of a side never stands for an identity.
 * - A variable that occurs twice is compared by its arrows under a functor, and not by its class.
 * - Any other pattern stands for one arrow. It meets a composite that it converts to only if Coq has
 *   already reported that conversion.
 */
import type { Pattern, Slot } from "../../protocol/rules";
import type { Path, TermId, ViewId } from "../../protocol/terms";
import { entry, type Terms } from "../category/terms";
import type { Meter } from "./effort";
import { preimage } from "./functors";
import { type Edge, find, type Graph, highestLevel, isLive, type Node, walk } from "./graph";
import { headsOf } from "./heads";
import { LITERAL, type Mismatches, PartialMatch, withMismatch } from "./match";
import { WORK } from "./policy";
import { pathAlong, type Routes } from "./routes";
import { core } from "./rules";

type HeadMismatch = "unfoldedHead" | "otherHead";

/** Prunes partial matches. What it refuses, it must also refuse at a higher level or with more mismatches. */
export interface MatchFilter {
  /** Whether a match with this mismatch could ever be accepted. */
  allows(head: HeadMismatch): boolean;
  accepts(level: number, mismatches: Mismatches): boolean;
}

/** What is matched against. */
export interface Subject {
  readonly terms: Terms;
  readonly graph: Graph;
  readonly routes: () => Routes;
  /** The arrows of the graph, and those under its functors. */
  readonly arrows: Iterable<TermId>;
  /** Views that are congruent to an older one, and so could only lead to what that leads to. */
  readonly redundant: ReadonlySet<ViewId>;
}

export interface MatchLimits {
  readonly variableLength: number;
}

type Found = (match: PartialMatch) => void;
type Atom = Pattern & { readonly kind: "atom" };

/** The class that a match must lead to, and how many more arrows it may read before it is longer than what is written. */
interface End {
  readonly node: Node;
  readonly room: number;
}

/** A side whose first `at` patterns are matched, as far as this node. */
interface Progress {
  readonly at: number;
  readonly node: Node;
  readonly end?: End;
  readonly match: PartialMatch;
}

/** Valid for as long as the graph does not change. */
export class Matcher {
  private readonly terms: Terms;
  private readonly byHead = new Map<string, Set<TermId>>();
  private readonly runs = new Map<Node, readonly (readonly Edge[])[]>();
  private readonly distinct = new Map<Node, readonly Edge[]>();
  private classes?: readonly Node[];

  constructor(
    private readonly subject: Subject,
    private readonly limits: MatchLimits,
    private readonly meter: Meter,
  ) {
    this.terms = subject.terms;
    for (const arrow of subject.arrows) {
      meter.step(WORK.indexArrow);
      for (const head of headsOf(this.terms, arrow))
        this.byHead.set(head, (this.byHead.get(head) ?? new Set<TermId>()).add(arrow));
    }
  }

  /** Every place at which the side can be read. */
  anywhere(filter: MatchFilter, side: readonly Pattern[], found: Found): void {
    const unavoidable = side
      .map(core)
      .reduce((sum, inner) => (inner.kind === "atom" ? withMismatch(sum, this.headMismatch(inner)) : sum), LITERAL);
    if (!filter.accepts(0, unavoidable)) return;
    this.classes ??= [...new Set(this.subject.graph.edges.filter(isLive).map((edge) => find(edge.parent)))];
    for (const node of this.classes) this.word(filter, side, { at: 0, node, match: PartialMatch.EMPTY }, found);
  }

  /** The ways in which the side spells a whole path of this one's class. `term` is the path as Coq has it. */
  spanning(
    filter: MatchFilter,
    side: readonly Pattern[],
    { path, term }: { readonly path: Path; readonly term?: TermId },
    match: PartialMatch,
    found: Found,
  ): void {
    const [only] = side;
    if (side.length === 1 && only?.kind === "variable" && !match.find(only.slot)) {
      return found(match.filled(term === undefined ? { slot: only.slot, path } : { slot: only.slot, term }, path));
    }
    const root = this.subject.graph.root(path.source);
    const edges = walk(root, path.arrows);
    if (!edges) return;
    const end = { node: find(edges.at(-1) ?? root), room: Math.max(edges.length, 1) };
    this.word(filter, side, { at: 0, node: root, end, match }, found);
  }

  /** The ways in which one arrow fits a pattern. */
  arrow(filter: MatchFilter, pattern: Pattern, arrow: TermId, match: PartialMatch, found: Found): void {
    const { terms } = this;
    this.meter.step(1);
    switch (pattern.kind) {
      case "arrow":
        return pattern.arrow === arrow ? found(match) : undefined;
      case "variable": {
        const value = match.find(pattern.slot)?.value;
        if (!value) return found(match.filled({ slot: pattern.slot, term: arrow }, terms.path(arrow)));
        return value.arrows.length === 1 && value.arrows[0] === arrow ? found(match) : undefined;
      }
      case "image": {
        const term = terms.term(arrow);
        if (term.kind === "image")
          this.arrow(filter, pattern.of, term.of, match.anchored({ slot: pattern.shell, term: arrow }), found);
        return this.whole(filter, pattern.slot, arrow, match, "otherHead", found);
      }
      case "atom": {
        const mismatch = this.headMismatch(pattern, arrow);
        const [written = ""] = pattern.heads;
        const fits = (id: ViewId): boolean =>
          terms.view(id).args.length === pattern.args.length && terms.view(id).heads.includes(written);
        const views = mismatch ? [] : terms.viewsOf(arrow).filter(fits);
        if (views.length === 0) return this.whole(filter, pattern.slot, arrow, match, mismatch, found);
        if (pattern.args.length === 0) return found(match.anchored({ slot: pattern.slot, view: entry(views, 0) }));
        for (const view of views.filter((id) => !this.subject.redundant.has(id)))
          this.args(filter, pattern.args, terms.view(view).args, match.anchored({ slot: pattern.shell, view }), found);
      }
    }
  }

  /** Leaves it to Coq to unify the pattern and the arrow. */
  private whole(
    filter: MatchFilter,
    slot: Slot,
    arrow: TermId,
    match: PartialMatch,
    mismatch: HeadMismatch | undefined,
    found: Found,
  ): void {
    const mismatches = withMismatch(match.mismatches, mismatch);
    if (!filter.accepts(match.level, mismatches)) return;
    const known = match.find(slot)?.binding;
    if (!known) found(match.reading(0, mismatches).anchored({ slot, term: arrow }));
    else if ("term" in known && known.term === arrow) found(match);
  }

  /** How the pattern's head differs from the arrow's or, with no arrow, from the nearest one's. */
  private headMismatch({ heads }: Atom, arrow?: TermId): HeadMismatch | undefined {
    const has = (head: string): boolean =>
      arrow === undefined ? this.byHead.has(head) : this.byHead.get(head)?.has(arrow) === true;
    const [written] = heads;
    if (written === undefined) return "unfoldedHead";
    return has(written) ? undefined : heads.some(has) ? "unfoldedHead" : "otherHead";
  }

  private args(
    filter: MatchFilter,
    [side, ...sides]: Atom["args"],
    [term, ...args]: readonly TermId[],
    match: PartialMatch,
    found: Found,
  ): void {
    if (side === undefined || term === undefined) return found(match);
    const subject = { path: this.terms.path(term), term };
    this.spanning(filter, side, subject, match, (next) => this.args(filter, sides, args, next, found));
  }

  /** Depth first, on a stack of its own, as a side may have thousands of arrows. */
  private word(filter: MatchFilter, side: readonly Pattern[], start: Progress, found: Found): void {
    const stack = [start];
    for (let progress = stack.pop(); progress; progress = stack.pop()) {
      this.meter.step(WORK.matchPosition);
      const { at, node, end, match } = progress;
      if (at < side.length) {
        if (!this.meter.exhausted) stack.push(...this.successors(filter, side, progress).reverse());
      } else if (!end || find(node) === end.node) found(match);
    }
  }

  /** The ways to match one pattern more. */
  private successors(filter: MatchFilter, side: readonly Pattern[], { at, node, end, match }: Progress): Progress[] {
    const next: Progress[] = [];
    const pattern = entry(side, at);
    const ahead = end && this.subject.routes().distancesTo(end.node);
    const isLast = at === side.length - 1;
    /** Reads these edges, if they lead somewhere and the filter agrees. `bind` then says what they match. */
    const read = (edges: readonly Edge[], own: Mismatches, bind: (match: PartialMatch, then: Found) => void): void => {
      this.meter.step(1);
      const reached = find(edges.at(-1) ?? node);
      if (end && ahead && (isLast ? reached !== end.node : !ahead.has(reached))) return;
      const level = highestLevel(edges, match.level);
      const mismatches = withMismatch(own, "detour", end ? Math.max(0, edges.length - end.room) : 0);
      if (!filter.accepts(level, mismatches)) return;
      const rest = end && { node: end.node, room: Math.max(0, end.room - edges.length) };
      bind(match.reading(level, mismatches), (bound) =>
        next.push({ at: at + 1, node: reached, end: rest, match: bound }),
      );
    };
    const { mismatches } = match;
    const inner = core(pattern);
    const value = inner.kind === "variable" ? match.find(inner.slot)?.value : undefined;

    if (pattern.kind === "arrow" || (pattern.kind === "variable" && value)) {
      const edges = walk(node, pattern.kind === "arrow" ? [pattern.arrow] : (value?.arrows ?? []));
      if (edges) read(edges, mismatches, (same, then) => then(same));
    } else if (pattern.kind === "variable") {
      const standFor = (edges: readonly Edge[], own: Mismatches): void =>
        read(edges, own, (open, then) => {
          const path = pathAlong(node, edges);
          then(open.filled({ slot: pattern.slot, path }, path));
        });
      // At either end of a side one arrow will do, for the rule can take the next one afterwards.
      const loose = !end && (at === 0 || isLast);
      if (!loose) standFor([], withMismatch(mismatches, "emptyVariable"));
      for (const run of this.runsFrom(node))
        standFor(run, withMismatch(mismatches, "extraArrow", loose ? run.length - 1 : 0));
    } else if (pattern.kind === "image" && inner.kind === "variable") {
      for (const run of this.runsFrom(node)) {
        const isImage = run.every(({ arrow }) => this.terms.term(arrow).kind === "image");
        const extra = value ? Math.abs(run.length - value.arrows.length) : end ? 0 : run.length - 1;
        const own = withMismatch(mismatches, "extraArrow", extra);
        if (isImage && run.length > 1) {
          read(run, own, (open, then) => this.images(pattern, pathAlong(node, run), open, then));
        } else {
          // The functor may turn out to be an identity or a composite, or to compute, so let Coq look.
          read(
            run,
            isImage ? own : withMismatch(withMismatch(own, "computedImage"), "computedArrow", run.length - 1),
            (open, then) => then(open.filled({ slot: pattern.slot, path: pathAlong(node, run) })),
          );
        }
      }
    } else {
      for (const edge of find(node).edges.values()) {
        const mismatch = pattern.kind === "atom" ? this.headMismatch(pattern, edge.arrow) : undefined;
        if (mismatch && !filter.allows(mismatch)) continue;
        read([edge], mismatches, (open, then) => this.arrow(filter, pattern, edge.arrow, open, then));
      }
    }
    return next;
  }

  /** Reads several images as the image of one path. */
  private images(pattern: Pattern, path: Path, match: PartialMatch, found: Found): void {
    const below = preimage(this.terms, path.arrows);
    if (pattern.kind === "variable")
      found(match.find(pattern.slot) ? match : match.filled({ slot: pattern.slot, path }, path));
    else if (pattern.kind === "image" && below) {
      this.images(pattern.of, below.path, match.anchored({ slot: pattern.shell, term: entry(path.arrows, 0) }), found);
    }
  }

  /** What a variable may stand for from here: each arrow, and one longer path to each class beyond. */
  private runsFrom(start: Node): readonly (readonly Edge[])[] {
    const known = this.runs.get(find(start));
    if (known) return known;
    const runs = this.distinctEdges(start).map((edge) => [edge]);
    const reached = new Set([find(start)]);
    const extended = new Set([find(start)]);
    for (const run of runs) {
      const last = find(entry(run, run.length - 1));
      if (run.length === this.limits.variableLength || extended.has(last)) continue;
      extended.add(last);
      for (const edge of this.distinctEdges(last)) {
        this.meter.step(1);
        if (reached.has(find(edge))) continue;
        reached.add(find(edge));
        runs.push([...run, edge]);
      }
    }
    this.runs.set(find(start), runs);
    return runs;
  }

  private distinctEdges(start: Node): readonly Edge[] {
    const known = this.distinct.get(find(start));
    if (known) return known;
    const isRedundant = (arrow: TermId): boolean => {
      const term = this.terms.term(arrow);
      if (term.kind === "image") return isRedundant(term.of);
      return this.subject.redundant.has(this.terms.viewsOf(arrow)[0] ?? -1);
    };
    const edges = [...find(start).edges.values()].filter(({ arrow }) => !isRedundant(arrow));
    this.distinct.set(
      find(start),
      edges.sort((a, b) => a.id - b.id),
    );
    return edges;
  }
}
