/** Turns the lifts of a chase of elements into moves. Each cover replaces the test object, and so comes before every older element. */
import type { Consequence, Lifting, Move, Site, StepId } from "../../protocol/chase";
import type { Equation, ObjectId, Path, TermId } from "../../protocol/terms";
import { entry } from "../category/terms";
import { Refusal } from "../coq/link";
import { coverOf, type ElementRule, liftedAlong } from "./abelian";
import type { Monomial, Vector } from "./module";
import type { ChaseSession, Plan } from "./session";
import type { Tuple } from "./system";

export interface Lift {
  readonly rule: ElementRule;
  readonly inputs: Tuple;
  readonly outputs: readonly Monomial[];
}

export class Refinement {
  private readonly steps: Consequence[];
  private readonly covers: StepId[] = [];
  private readonly liftings = new Map<StepId, Lifting<Path>>();
  /** Each generator, as a path from the current test object. */
  private readonly generators = new Map<number, readonly TermId[]>([[0, []]]);

  constructor(
    private readonly session: ChaseSession,
    private test: ObjectId,
    laws: readonly Consequence[],
    /** The premises of each lift follow from the laws and the lifts before it. */
    private readonly isVerified = true,
  ) {
    this.steps = [...laws];
  }

  async add({ rule, inputs, outputs }: Lift): Promise<void> {
    const { generators } = this;
    const arrows: Path[] = [];
    for (const [i, input] of inputs.entries()) arrows.push(await this.written(input, entry(rule.inputs, i)));
    const step = await this.apply({ family: "elements", source: this.test, property: rule.property }, arrows);
    const [arrow, other] = arrows;
    const along = arrow && !other && liftedAlong(this.session, step, arrow);
    if (along) this.liftings.set(step.id, { arrow, along });
    const cover = coverOf(this.session, step, this.test);
    if (cover !== undefined) {
      for (const [generator, path] of generators) generators.set(generator, [cover, ...path]);
      this.covers.push(step.id);
      this.test = this.session.terms.term(cover).source;
    }
    const elements = step.arrows.filter((arrow) => arrow !== cover);
    outputs.forEach(({ generator }, i) => generators.set(generator, [entry(elements, i)]));
  }

  /** The equation holds after the covers, which are then cancelled. */
  async proving({ left, right }: Equation): Promise<Plan> {
    const { covers } = this;
    if (covers.length > 0) await this.apply({ family: "cancellation", covers, target: left.target }, [left, right]);
    const moves: Move[] = covers.length > 0 ? this.moves() : [...this.moves(), { kind: "assert", left, right }];
    return { moves, linear: moves };
  }

  /** The element descends along the covers, if it does not depend on the lifts that were chosen. That is left to prove.
   * `solves` are the equations of the goal that hold of the element, and so of its descent after the covers. */
  async giving(
    element: Vector,
    target: ObjectId,
    solves: (arrow: Path) => Promise<readonly Equation[]>,
  ): Promise<Plan> {
    const { covers } = this;
    const written = await this.written(element, target);
    const lifts = this.moves().length;
    const arrow =
      covers.length > 0 ? this.arrowOf(await this.apply({ family: "descent", covers, target }, [written])) : written;
    const descended = this.moves().length;
    for (const { left, right } of covers.length > 0 ? await solves(arrow) : [])
      await this.apply({ family: "cancellation", covers, target: left.target }, [left, right]);
    const moves = this.moves();
    const linear = this.isVerified ? moves.toSpliced(lifts, descended - lifts) : [];
    return { moves: [...moves, { kind: "give", arrows: [arrow] }], linear };
  }

  private moves(): Move[] {
    return this.steps
      .filter(({ changesGoal }) => changesGoal)
      .map(({ id }) => ({ kind: "obtain", step: id, lift: this.liftings.get(id) }));
  }

  private arrowOf({ arrows }: Consequence): Path {
    return this.session.terms.path(entry(arrows, 0));
  }

  private async apply(site: Site, arrows: readonly Path[]): Promise<Consequence> {
    const [instance] = await this.session.instantiate([site]);
    if (!instance) throw new Refusal(`Nothing that is declared gives the ${site.family} that this chase needs.`);
    const step = entry(await this.session.apply([{ instance: instance.id, arrows }]), 0);
    this.steps.push(step);
    return step;
  }

  private async written(vector: Vector, target: ObjectId): Promise<Path> {
    const source = this.test;
    const operation = async (family: Site["family"], ...operands: Path[]): Promise<Path> =>
      this.arrowOf(await this.apply({ family, source, target }, operands));
    let sum: Path | undefined;
    for (const [{ generator, arrows }, coefficient] of [...vector].sort(([, a], [, b]) => b - a)) {
      const path = { source, target, arrows: [...(this.generators.get(generator) ?? []), ...arrows] };
      const summand = coefficient > 0 ? path : await operation("negative", path);
      for (let i = 0; i < Math.abs(coefficient); i++) sum = sum ? await operation("sum", sum, summand) : summand;
    }
    return sum ?? operation("zero");
  }
}
