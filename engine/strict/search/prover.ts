/** Proves a goal by rewriting, or by a rule whose premises are then proved in turn. */
import { flatten } from "../diagram/diagram";
import type { CellProof } from "../proof/derivation";
import { CheapestFirst } from "./cheapest";
import { DirectedSearch } from "./directed";
import { nearest } from "./difference";
import { type Effort, LIMITS, SHARES } from "./policy";
import type { Sides } from "./reader";
import type { Search } from "./search";
import { type Conditional, type Request, type CellTheory, variablesOf } from "./theory";

export class Prover {
  private readonly asked = new Set<string>();
  private readonly tried = new Set<Conditional>();
  /** The goals that are being proved, or could not be. */
  private readonly open: Sides[] = [];

  constructor(
    private readonly theory: CellTheory,
    private readonly effort: Effort,
  ) {}

  search(goal: Sides): Search {
    const { theory, effort } = this;
    return theory.isDirected
      ? new DirectedSearch(theory, effort, goal)
      : new CheapestFirst(theory, effort, goal, this.asked);
  }

  /** Stops when `limit`, a share of the bound, is spent. */
  async prove(search: Search, limit = 1, depth = 0): Promise<CellProof | undefined> {
    const { theory, effort } = this;
    // The schedule applies the rules with premises for it, since each premise then gets all the stages.
    if (theory.isDirected) return search.run(limit);
    const briefly = (): Promise<CellProof | undefined> =>
      search.run(Math.min(0.99 * limit, effort.spent + SHARES.first));
    const direct = await briefly();
    if (direct) return direct;
    this.open.push(search.goal);
    const known = depth === 0 ? 0 : theory.conditionals.length;
    if (depth < LIMITS.depth) {
      await theory.consult(
        [search.goal, nearest(theory.decider, search).core].flatMap((goal) => this.conclusions(goal)),
      );
      const concluded = await briefly();
      if (concluded) return concluded;
      for (const conditional of theory.conditionals.slice(known).reverse()) {
        if (effort.spent > Math.min(limit, SHARES.premises)) break;
        const proof = (await this.discharge(conditional, limit, depth)) && (await briefly());
        if (proof) return proof;
      }
    }
    return search.run(limit);
  }

  /** Hands Coq the two sides whole, as `apply` would. A rule about one arrow, as naturality is, also gets each side for it. */
  conclusions({ left, right }: Sides): Request[] {
    return this.theory.rules
      .filter(({ origin }) => origin === "using" || origin === "hypothesis")
      .flatMap((rule) => {
        const [first, second] = rule.wire.slots;
        const request = (a: Sides["left"], b: Sides["left"]): Request => ({
          rule,
          bindings: [
            { slot: first, value: a },
            { slot: second, value: b },
          ],
        });
        const [only, ...others] = variablesOf(rule);
        const asVariable = only !== undefined && others.length === 0 ? [left, right] : [];
        return [
          request(right, left),
          request(left, right),
          ...asVariable.map((value) => ({ rule, bindings: [{ slot: only ?? -1, value }] })),
        ];
      });
  }

  private keyOf({ left, right }: Sides): string {
    const { decider } = this.theory;
    return [left, right]
      .map(
        (side) =>
          `${flatten(side)
            .source.map(({ id }) => id)
            .join()} ${decider.key(flatten(side))}`,
      )
      .sort()
      .join("=");
  }

  private async discharge(conditional: Conditional, limit: number, depth: number): Promise<boolean> {
    const { theory, effort } = this;
    const open = new Set(this.open.map((goal) => this.keyOf(goal)));
    if (this.tried.has(conditional) || conditional.premises.some((premise) => open.has(this.keyOf(premise))))
      return false;
    this.tried.add(conditional);
    const proofs: CellProof[] = [];
    for (const premise of conditional.premises) {
      const proof = await this.prove(
        this.search(premise),
        Math.min(0.99 * limit, effort.spent + SHARES.premise),
        depth + 1,
      );
      if (!proof) return false;
      proofs.push(proof);
    }
    theory.learn(conditional.fact, conditional.origin, proofs);
    return true;
  }
}
