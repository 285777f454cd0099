/**
 * The chase of elements in an abelian category. An element is an arrow from a test object, which is the source of the goal's
 * arrows, and the first element is its identity. A lift along an epi exists only on a cover of that object. Since a cover can be
 * cancelled, the search reasons as in a category of modules, and the covers come back in the plan.
 */
import { type Consequence, ReadWanted } from "../../protocol/chase";
import type { ObjectId } from "../../protocol/terms";
import { entry } from "../category/terms";
import { AbelianDiagram, type ElementRule } from "./abelian";
import { addTo, Module, type Monomial, type Support, type Vector } from "./module";
import { ELEMENTS } from "./policy";
import { type Lift, Refinement } from "./refinement";
import type { ChaseSession, Plan } from "./session";
import { evaluate, supportOf, System, type Tuple } from "./system";

export async function* chaseElements(session: ChaseSession): AsyncGenerator<Plan> {
  const { terms, context } = session;
  const { wanted } = await session.extend(ReadWanted, {});
  if (wanted && wanted.unknowns.length > 1) return;
  const { source, target } = wanted ? terms.term(entry(wanted.unknowns, 0)) : context.goal.left;
  const subject = wanted ? wanted.equations.map((sides) => terms.equation(sides)) : [context.goal];
  const diagram = await AbelianDiagram.read(session, source, subject);
  const forms = wanted ? diagram.formsOf(wanted) : [[diagram.difference(context.goal)]];
  for (const polynomial of forms.flat()) diagram.meet(polynomial);
  const chase = new ElementChase(session, diagram, source);
  const { module, identity } = chase;
  if (!wanted) {
    const support = chase.until(() => supportOf(module, forms, [identity]));
    if (support !== undefined) yield await (await chase.refinement(support, [])).proving(context.goal);
    return;
  }
  const give = async (element: Vector): Promise<Plan> => {
    const refinement =
      (await chase.directly(element)) ??
      (await chase.refinement(supportOf(module, forms, [identity, element]) ?? 0n, [element]));
    return refinement.giving(element, target, async (arrow) => {
      const { equations } = entry(await session.assign(wanted, [[arrow]]), 0);
      return forms.length === equations.length ? equations : [];
    });
  };
  const found = chase.until(() =>
    forms.length > 0 ? new System(module, forms, [target], 1).solve([identity]) : undefined,
  );
  if (found) yield await give(entry(found, 0));
  if (forms.length > 0) return;
  for (const monomial of module.basis(target).slice(0, ELEMENTS.guesses))
    for (const sign of [1, -1]) yield await give(new Map([[monomial, sign]]));
}

class ElementChase {
  readonly module: Module;
  readonly identity: Vector;
  /** Bit `i` of a support stands for entry `i`: first the steps that state laws of the diagram, and then the lifts. */
  private readonly stating: readonly Consequence[];
  private readonly lifts: (Lift & { readonly support: Support })[] = [];
  /** By generator. */
  private readonly origins: Support[] = [0n];

  constructor(
    private readonly session: ChaseSession,
    private readonly diagram: AbelianDiagram,
    private readonly test: ObjectId,
  ) {
    this.stating = [...new Set(diagram.laws.flatMap(({ step }) => step ?? []))];
    const laws = new Map<ObjectId, { zero: (typeof diagram.laws)[number]["zero"]; support: Support }[]>();
    for (const { source, zero, step } of diagram.laws)
      laws.set(source, [...(laws.get(source) ?? []), { zero, support: step ? bit(this.stating.indexOf(step)) : 0n }]);
    this.module = new Module(session.terms, diagram.quiver, laws);
    const generator = this.module.generator(test);
    this.module.enumerate(generator);
    this.identity = new Map([[generator, 1]]);
  }

  /** Applies the rules in rounds. Those that give no new element go first, since they may make a lift needless. */
  until<T>(answer: () => T | undefined): T | undefined {
    const { rules } = this.diagram;
    const [laws, lifting] = [true, false].map((is) => rules.filter(({ outputs }) => (outputs.length === 0) === is));
    // A lift along an exact pair goes first, since the other rules would make it in two steps, through the image.
    const isAlongPair = ({ needsCover, premises }: ElementRule): number => Number(needsCover && premises.length > 0);
    lifting?.sort((a, b) => isAlongPair(b) - isAlongPair(a));
    const settle = (): T | undefined => {
      while (laws?.filter((rule) => this.applyEverywhere(rule)).length);
      return answer();
    };
    let found = settle();
    for (let round = 0, before = -1; round < ELEMENTS.rounds && before < this.lifts.length; round++) {
      before = this.lifts.length;
      for (const rule of lifting ?? []) {
        if (found !== undefined) return found;
        if (this.applyEverywhere(rule)) found = settle();
      }
    }
    return found;
  }

  /** The steps that this support and these elements need, made on ever finer covers. */
  async refinement(support: Support, elements: Tuple): Promise<Refinement> {
    const { stating, lifts } = this;
    let needed = support | this.originOf(elements);
    for (let i = lifts.length - 1; i >= 0; i--) if (needed & bit(stating.length + i)) needed |= entry(lifts, i).support;
    const refinement = new Refinement(
      this.session,
      this.test,
      stating.filter((_, i) => needed & bit(i)),
    );
    for (const lift of lifts.filter((_, i) => needed & bit(stating.length + i))) await refinement.add(lift);
    return refinement;
  }

  /** For an element that one rule makes of the diagram's own arrows, with no cover. Its premise is left to another chase. */
  async directly(element: Vector): Promise<Refinement | undefined> {
    const origin = this.originOf([element]);
    const lift = this.lifts.find((_, i) => origin === bit(this.stating.length + i));
    if (!lift || lift.rule.needsCover || this.originOf(lift.inputs) !== 0n) return undefined;
    const refinement = new Refinement(this.session, this.test, [], false);
    await refinement.add(lift);
    return refinement;
  }

  private originOf(elements: Tuple): Support {
    return elements
      .flatMap((vector) => [...vector.keys()])
      .reduce((all, { generator }) => all | entry(this.origins, generator), 0n);
  }

  /** Wherever the premises hold and the conclusions do not yet. False if that is nowhere. */
  private applyEverywhere(rule: ElementRule): boolean {
    const { module, lifts } = this;
    const before = lifts.length;
    const solutions = (): System => new System(module, rule.conclusions, rule.outputs, rule.inputs.length);
    let known: System | undefined;
    for (const inputs of new System(module, rule.premises, rule.inputs).kernel) {
      if (lifts.length >= ELEMENTS.steps) break;
      if ((known ??= solutions()).solve(inputs)) continue;
      this.apply(
        rule,
        inputs.map((input) => addTo(new Map<Monomial, number>(), input)),
      );
      known = undefined;
    }
    return lifts.length > before;
  }

  private apply(rule: ElementRule, inputs: Tuple): void {
    const { module, lifts } = this;
    const premises = supportOf(module, rule.premises, inputs);
    if (premises === undefined) return;
    const own = bit(this.stating.length + lifts.length);
    const outputs = rule.outputs.map((object) => module.generator(object));
    const values = [...inputs, ...outputs.map((generator) => new Map([[generator, 1]]))];
    lifts.push({ rule, inputs, outputs, support: premises | this.originOf(inputs) });
    this.origins.push(...outputs.map(() => own));
    for (const form of rule.conclusions) module.relate({ vector: evaluate(module, form, values), support: own });
    for (const generator of outputs) module.enumerate(generator);
  }
}

const bit = (position: number): Support => 1n << BigInt(position);
