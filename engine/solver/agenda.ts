/** Chooses the questions of each round: those that are due at the current level, and were not asked before. */
import type { Questions, Rule } from "../../protocol/rules";
import type { Path, TermId } from "../../protocol/terms";
import { identity, pathKey } from "../category/path";
import type { Terms } from "../category/terms";
import type { Effort } from "./effort";
import { type Lift, lifts } from "./functors";
import { find, isLive, type Relation } from "./graph";
import type { Goal, Knowledge } from "./knowledge";
import { headsOf } from "./heads";
import { Matcher } from "./matcher";
import { CAPS, COSTS, LEVELS, type Origin, WORK } from "./policy";
import type { Resources } from "./problem";
import { type Proposal, propose } from "./proposals";
import { pathAlong } from "./routes";
import { type SearchRule, searchRule } from "./rules";
import type { Theory } from "./theory";

export interface Round {
  readonly proposals: readonly Proposal[];
  readonly images: readonly Lift[];
  readonly unfold: readonly { readonly arrow: TermId; readonly cost: number }[];
  readonly fuse: readonly { readonly path: Path; readonly cost: number }[];
  readonly compare: readonly Goal[];
  readonly library: Pick<Questions, "hints" | "general" | "lemmas">;
}

export class Agenda {
  private readonly rules: SearchRule[] = [];
  private readonly asked = new Set<string>();
  private readonly lifted = new Map<Relation, Set<number>>();
  private readonly hinted = new Set<string>();
  /** How many heads there were when the library last ran out of lemmas for them. */
  private exhaustedAt?: number;

  constructor(
    private readonly terms: Terms,
    private readonly knowledge: Knowledge,
    private readonly effort: Effort,
    private readonly resources: Resources,
    private readonly theory?: Theory,
  ) {
    this.adopt(resources.using, "using");
    this.adopt(resources.hypotheses, "hypothesis");
    this.adopt(resources.hints ?? [], "hint");
  }

  adopt(rules: readonly Rule[], origin: Origin): void {
    for (const rule of rules) {
      const general = searchRule(rule, origin);
      const usable = general && this.theory ? this.theory.adapt(general) : general;
      if (usable) this.rules.push(usable);
    }
  }

  noMoreLemmas({ library }: Round): void {
    this.exhaustedAt = library.lemmas?.heads.length ?? this.exhaustedAt;
  }

  /** Nothing, if there is nothing to ask at this level. */
  next(): Round | undefined {
    const { knowledge } = this;
    const unfold: Round["unfold"][number][] = [];
    for (const [arrow, level] of this.resources.isOpaque ? [] : knowledge.arrows) {
      if (!this.theory?.interprets(arrow) && this.due(`unfold ${arrow}`, level + COSTS.unfold))
        unfold.push({ arrow, cost: level + COSTS.unfold });
    }
    const compare = (this.resources.isOpaque ? [] : knowledge.goals).filter(({ left, right, level }) =>
      this.due(`compare ${pathKey(left)}=${pathKey(right)}`, level + COSTS.compare),
    );
    const lists = { proposals: this.proposals(), images: this.lifts(), unfold, fuse: this.fusions(), compare };
    const library = this.library();
    return library.hints || library.lemmas || Object.values(lists).some(({ length }) => length > 0)
      ? { ...lists, library }
      : undefined;
  }

  /** True once for each key, as soon as its cost is affordable. */
  private due(key: string, cost: number): boolean {
    if (this.asked.has(key) || !this.effort.affords(cost)) return false;
    this.asked.add(key);
    return true;
  }

  private proposals(): Proposal[] {
    const { terms, effort, knowledge } = this;
    if (this.rules.length === 0) return [];
    const { graph, redundant } = knowledge;
    const subject = { terms, graph, routes: () => knowledge.routes(), arrows: knowledge.arrows.keys(), redundant };
    const matcher = new Matcher(subject, CAPS, effort);
    const found = new Map<string, Proposal>();
    const offer = (proposal: Proposal): void => {
      effort.step(WORK.proposal);
      const key = JSON.stringify(proposal.match);
      if (!this.asked.has(key) && proposal.cost < (found.get(key)?.cost ?? Infinity)) found.set(key, proposal);
    };
    for (const rule of this.rules) propose(terms, knowledge, matcher, effort, rule, offer);
    const cheapest = [...found].sort(([, a], [, b]) => a.cost - b.cost).slice(0, CAPS.matchesPerRound);
    return cheapest.filter(([key, { cost }]) => this.due(key, cost)).map(([, proposal]) => proposal);
  }

  private lifts(): Lift[] {
    const { terms, effort, knowledge } = this;
    if (terms.functors.length === 0) return [];
    effort.step(WORK.lift * knowledge.relations.length);
    return knowledge.relations
      .flatMap((relation) => lifts(terms, knowledge.graph, relation))
      .filter(({ relation, functor, cost }) => {
        const done = this.lifted.get(relation) ?? new Set();
        if (done.has(functor) || !effort.affords(cost)) return false;
        this.lifted.set(relation, done.add(functor));
        return true;
      });
  }

  /** The loops and the pairs of arrows that may compute to one arrow. */
  private fusions(): Round["fuse"] {
    const { terms, effort } = this;
    if (!terms.categories.some(({ concrete }) => concrete) || !effort.affords(COSTS.fuse)) return [];
    const found: Round["fuse"][number][] = [];
    const offer = (path: Path, level: number): void => {
      effort.step(WORK.fusion);
      const cost = level + COSTS.fuse;
      if (found.length < CAPS.fusionsPerRound && this.due(`fuse ${pathKey(path)}`, cost)) found.push({ path, cost });
    };
    for (const edge of this.knowledge.graph.edges) {
      if (!isLive(edge) || !terms.category(terms.object(edge.target).category).concrete) continue;
      if (edge.parent.target === edge.target) offer(identity(edge.target), edge.level);
      for (const next of find(edge).edges.values())
        offer(pathAlong(edge.parent, [edge, next]), Math.max(edge.level, next.level));
    }
    return found;
  }

  /** Which hints and lemmas to ask for, going by the heads that have come up since the last time. */
  private library(): Round["library"] {
    const { effort, resources } = this;
    const levels = resources.using.length > 0 || (resources.facts?.length ?? 0) > 0 ? LEVELS.named : LEVELS.alone;
    if (resources.library === "none" || !effort.affords(levels.hints)) return {};
    const met = [...this.knowledge.arrows].filter(([, level]) => level < effort.level + 1);
    const heads = [...new Set(met.flatMap(([arrow]) => headsOf(this.terms, arrow)))];
    const general = effort.affords(levels.general);
    const updates = this.due(`hints ${general}`, 0) || heads.some((head) => !this.hinted.has(head));
    for (const head of heads) this.hinted.add(head);
    const searching = resources.library === "all" && effort.affords(levels.lemmas) && this.exhaustedAt !== heads.length;
    return {
      hints: updates ? heads : undefined,
      general,
      lemmas: searching ? { heads, limit: CAPS.lemmasPerRound } : undefined,
    };
  }
}
