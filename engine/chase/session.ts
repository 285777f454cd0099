/** The session in which a chase tries out its steps. */
import {
  type Application,
  ApplyProperties,
  type Consequence,
  type Instance,
  Instantiate,
  type Move,
  type Query,
  type Site,
  Substitute,
  type Substitution,
} from "../../protocol/chase";
import type { CoqRequest } from "../../protocol/coq";
import type { Equation, Path, Snapshot, TermId } from "../../protocol/terms";
import { pathKey } from "../category/path";
import { entry, type Terms } from "../category/terms";
import type { WorkCounter } from "../coq/link";
import type { Oracle, Problem } from "../solver/problem";

export interface Plan {
  readonly moves: readonly Move[];
  /** Its equations are not known to hold, so they get only brief searches. */
  readonly isGuess?: boolean;
  /** These moves leave linear combinations of the equations in their contexts. */
  readonly linear?: readonly Move[];
}

/** A path for each unknown of a query, and what its equations then are. */
export interface Assignment {
  readonly arrows: readonly Path[];
  readonly equations: readonly Equation[];
}

export class ChaseSession {
  readonly terms: Terms;
  /** The latest, which has every evar so far. */
  private snapshot: Snapshot = 0;
  private readonly substituted = new Map<string, TermId>();

  constructor(
    readonly coq: Oracle,
    readonly work: WorkCounter,
    readonly context: Problem,
  ) {
    this.terms = coq.terms;
  }

  /** The problem of a search that is always in the latest snapshot. */
  problem(changes: Partial<Problem>): Problem {
    return Object.defineProperty({ ...this.context, ...changes }, "snapshot", { get: () => this.snapshot });
  }

  ask<P, T>(request: CoqRequest<P, T>, params: NoInfer<P>): Promise<T> {
    return this.coq.demand(request, { ...params, snapshot: this.snapshot });
  }

  /** The same for a request that makes evars. */
  async extend<P, T extends { snapshot: Snapshot }>(request: CoqRequest<P, T>, params: NoInfer<P>): Promise<T> {
    const answer = await this.ask(request, params);
    this.snapshot = answer.snapshot;
    return answer;
  }

  async instantiate(sites: readonly Site[]): Promise<Instance[]> {
    return sites.length === 0 ? [] : (await this.extend(Instantiate, { sites })).instances.flat();
  }

  async apply(applications: readonly Application[]): Promise<readonly Consequence[]> {
    return applications.length === 0 ? [] : (await this.extend(ApplyProperties, { applications })).steps;
  }

  /** Only Coq can put a path inside another arrow, so it is asked once for all the choices. */
  async assign(query: Query, choices: readonly (readonly Path[])[]): Promise<Assignment[]> {
    const { terms, substituted } = this;
    const inside = (arrows: readonly Path[]): Substitution[] =>
      query.dependent.map(({ arrow, unknowns }) => ({
        arrow,
        values: unknowns.map((unknown) => ({ unknown, path: entry(arrows, query.unknowns.indexOf(unknown)) })),
      }));
    const keyOf = ({ arrow, values }: Substitution): string =>
      `${arrow} ${values.map(({ path }) => pathKey(path)).join(" ")}`;
    const missing = [...new Map(choices.flatMap(inside).map((one) => [keyOf(one), one]))].filter(
      ([key]) => !substituted.has(key),
    );
    if (missing.length > 0) {
      const answers = await this.ask(Substitute, { substitutions: missing.map(([, one]) => one) });
      missing.forEach(([key], i) => substituted.set(key, entry(answers, i)));
    }
    return choices.map((arrows) => {
      const values = new Map(query.unknowns.map((unknown, i) => [unknown, entry(arrows, i)]));
      for (const one of inside(arrows)) values.set(one.arrow, terms.path(substituted.get(keyOf(one)) ?? one.arrow));
      const filled = (side: TermId): Path => {
        const path = terms.path(side);
        return { ...path, arrows: path.arrows.flatMap((arrow) => values.get(arrow)?.arrows ?? arrow) };
      };
      return {
        arrows,
        equations: query.equations.map(({ left, right }) => ({ left: filled(left), right: filled(right) })),
      };
    });
  }
}
