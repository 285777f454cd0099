/** An abelian diagram as the chase of elements needs it: its arrows, its equations, and the rules that give elements. */
import type { Consequence, Instance, Query } from "../../protocol/chase";
import { type LinearTerm, ReadLinear } from "../../protocol/linear";
import type { Equation, ObjectId, Path, TermId } from "../../protocol/terms";
import { samePath, subpath } from "../category/path";
import { hasRole } from "../solver/roles";
import type { Polynomial } from "./module";
import { Quiver } from "./quiver";
import type { ChaseSession } from "./session";
import type { LinearForm } from "./system";

/** For all elements with these equations, there are elements with those, perhaps only on a cover of the test object. */
export interface ElementRule {
  readonly property: number;
  readonly inputs: readonly ObjectId[];
  readonly outputs: readonly ObjectId[];
  readonly premises: readonly LinearForm[];
  /** In the inputs and then the outputs. */
  readonly conclusions: readonly LinearForm[];
  readonly needsCover: boolean;
}

/** An equation of the diagram. One that no hypothesis states comes with the step that does. */
export interface GroundLaw {
  readonly source: ObjectId;
  readonly zero: Polynomial;
  readonly step?: Consequence;
}

const scaled = (polynomial: Polynomial, factor: number): Polynomial =>
  polynomial.map(({ coefficient, arrows }) => ({ coefficient: coefficient * factor, arrows }));

export class AbelianDiagram {
  readonly quiver: Quiver;
  readonly laws: GroundLaw[] = [];
  readonly rules: ElementRule[] = [];
  private readonly linear = new Map<TermId, LinearTerm>();

  private constructor(
    private readonly session: ChaseSession,
    /** The source of every element. */
    private readonly test: ObjectId,
  ) {
    this.quiver = new Quiver(session.terms);
  }

  static async read(session: ChaseSession, test: ObjectId, subject: readonly Equation[]): Promise<AbelianDiagram> {
    const { terms, context } = session;
    const diagram = new AbelianDiagram(session, test);
    const found = await session.instantiate([{ family: "elements", source: test }]);
    const instances = found.filter(({ dependent }) => dependent.length === 0);
    const generic = instances.map(({ id, unknowns }) => ({
      instance: id,
      arrows: unknowns.map((arrow) => terms.path(arrow)),
    }));
    const steps = await session.apply(generic);
    const stated = (step: Consequence): Equation[] => step.facts.map((fact) => terms.equation(terms.fact(fact)));
    const premises = instances.flatMap(({ equations }) => equations.map((sides) => terms.equation(sides)));
    await diagram.readSums([...subject, ...context.known, ...premises, ...steps.flatMap(stated)]);
    for (const equation of context.known) diagram.addLaw(equation);
    instances.forEach((instance, i) => {
      const step = steps[i];
      if (step && instance.unknowns.length > 0) diagram.addRule(instance, step, stated(step));
      else if (step && instance.equations.length === 0) {
        for (const arrow of step.arrows) diagram.meet(diagram.expand(terms.path(arrow)));
        for (const equation of stated(step)) diagram.addLaw(equation, step);
      }
    });
    return diagram;
  }

  /** The left side less the right. */
  difference({ left, right }: Equation): Polynomial {
    return [...this.expand(left), ...scaled(this.expand(right), -1)];
  }

  meet(polynomial: Polynomial): void {
    for (const { arrows } of polynomial) for (const arrow of arrows) this.quiver.add(arrow);
  }

  /** The equations of a query that are linear in its first unknown, as forms in the test object's identity and that unknown. */
  formsOf({ unknowns, equations, dependent }: Query): LinearForm[] {
    const isOpen = (arrow: TermId): boolean =>
      unknowns.includes(arrow) || dependent.some((other) => other.arrow === arrow);
    return equations.flatMap((sides) => {
      const equation = this.session.terms.equation(sides);
      const summands = this.difference(equation);
      const [open, constant] = [true, false].map((is) =>
        summands.filter(({ arrows }) => (arrows[0] === unknowns[0]) === is),
      );
      const form = [
        constant ?? [],
        (open ?? []).map(({ coefficient, arrows }) => ({ coefficient, arrows: arrows.slice(1) })),
      ];
      this.meet(
        summands.map(({ coefficient, arrows }) => ({ coefficient, arrows: arrows.filter((arrow) => !isOpen(arrow)) })),
      );
      return equation.left.source === this.test && !form.flat().some(({ arrows }) => arrows.some(isOpen)) ? [form] : [];
    });
  }

  private async readSums(equations: readonly Equation[]): Promise<void> {
    const arrows = [...new Set(equations.flatMap(({ left, right }) => [...left.arrows, ...right.arrows]))];
    const sums = arrows.filter((arrow) => this.hasRole(arrow, "sum") || this.hasRole(arrow, "negative"));
    if (sums.length === 0) return;
    for (const term of (await this.session.ask(ReadLinear, { arrows: sums })).terms) this.linear.set(term.arrow, term);
  }

  private hasRole(arrow: TermId, role: LinearTerm["role"]): boolean {
    return hasRole(this.session.coq, arrow, role);
  }

  private expand({ arrows }: Path): Polynomial {
    const ofArrow = (arrow: TermId): Polynomial => {
      const term = this.linear.get(arrow);
      if (!term) return this.hasRole(arrow, "zero") ? [] : [{ coefficient: 1, arrows: [arrow] }];
      const operands = term.operands.flatMap((operand) => this.expand(this.session.terms.path(operand)));
      return scaled(operands, term.role === "negative" ? -1 : 1);
    };
    const product = (first: Polynomial, second: Polynomial): Polynomial =>
      first.flatMap((a) =>
        second.map((b) => ({ coefficient: a.coefficient * b.coefficient, arrows: [...a.arrows, ...b.arrows] })),
      );
    return arrows.map(ofArrow).reduce(product, [{ coefficient: 1, arrows: [] }]);
  }

  private addLaw(equation: Equation, step?: Consequence): void {
    const zero = this.difference(equation);
    this.meet(zero);
    this.laws.push({ source: equation.left.source, zero, step });
  }

  private addRule({ property, unknowns, equations }: Instance, step: Consequence, stated: readonly Equation[]): void {
    const { terms } = this.session;
    const cover = coverOf(this.session, step, this.test);
    const outputs = step.arrows.filter((arrow) => arrow !== cover);
    const elements = [...unknowns, ...outputs];
    const formOf = (equation: Equation): LinearForm | undefined => {
      const summands = this.difference(equation).map((summand) =>
        summand.arrows[0] === cover ? { ...summand, arrows: summand.arrows.slice(1) } : summand,
      );
      const isLinear = summands.every(
        ({ arrows }) => arrows.length > 0 && arrows.every((arrow, i) => elements.includes(arrow) === (i === 0)),
      );
      const after = (element: TermId): Polynomial =>
        summands
          .filter(({ arrows }) => arrows[0] === element)
          .map((summand) => ({ ...summand, arrows: summand.arrows.slice(1) }));
      return isLinear ? elements.map(after) : undefined;
    };
    const premises = equations.map((sides) => formOf(terms.equation(sides)));
    const conclusions = stated.map(formOf).filter((form) => form !== undefined);
    const isOfElements = unknowns.every((unknown) => terms.term(unknown).source === this.test);
    if (!isOfElements || conclusions.length === 0 || !premises.every((form) => form !== undefined)) return;
    const targets = (arrows: readonly TermId[]): ObjectId[] => arrows.map((arrow) => terms.term(arrow).target);
    for (const polynomial of [...premises, ...conclusions].flat()) this.meet(polynomial);
    this.rules.push({
      property,
      inputs: targets(unknowns),
      outputs: targets(outputs),
      premises,
      conclusions,
      needsCover: cover !== undefined,
    });
  }
}

/** The epi onto the test object from the new source of the step's elements, if it has one. It is the step's first arrow. */
export function coverOf({ terms }: ChaseSession, { arrows: [first] }: Consequence, test: ObjectId): TermId | undefined {
  return first !== undefined && terms.term(first).source !== test ? first : undefined;
}

/** If the step has lifted this element, the path along which it has. */
export function liftedAlong({ terms }: ChaseSession, step: Consequence, element: Path): Path | undefined {
  const isNew = (arrow?: TermId): boolean => arrow !== undefined && step.arrows.includes(arrow);
  const isCovered = ({ arrows }: Path): boolean =>
    samePath({ ...element, arrows: arrows.slice(isNew(arrows[0]) ? 1 : 0) }, element);
  const lift = step.facts
    .map((fact) => terms.equation(terms.fact(fact)))
    .find(({ left, right }) => isNew(left.arrows[0]) && left.arrows.length > 1 && isCovered(right));
  return lift && subpath(terms, lift.left, 1);
}
