/**
 * Decides an equation of cartesian and cartesian closed categories, as Coquand's algorithm decides βη-conversion. Both
 * sides go to weak head normal form. If one of them is then a pairing or an abstraction, the sides are compared by their
 * projections or their bodies. Otherwise they must end in the same arrow, or in an object that has one element.
 */
import type { Equation, FactId, ObjectId, TermId, View, ViewId } from "../../protocol/terms";
import { pathKey, samePath } from "../category/path";
import { backwards, byCongruence, byFact, chain, type Proof } from "../category/proof";
import { entry, type Terms } from "../category/terms";
import { Effort } from "../solver/effort";
import type { Oracle, Solution } from "../solver/problem";
import { INTRODUCTIONS, rolesIn } from "../solver/roles";
import { CartesianLaws, Exhausted } from "./laws";
import { by, Reducer, rewritesOf } from "./reduce";
import { CartesianStructure } from "./structure";

type Method = (equation: Equation) => Promise<Proof | undefined>;

/** The bound grows by that of one search for so many pairings and abstractions in the goal. */
const INTRODUCTIONS_IN_BOUND = 8;

/** The proof, if the equation holds by these laws alone. `percent` scales the bound, as it does that of a search. */
export async function decideCartesian(coq: Oracle, goal: Equation, percent: number): Promise<Solution | undefined> {
  const effort = new Effort(percent * (1 + rolesIn(coq, goal, INTRODUCTIONS) / INTRODUCTIONS_IN_BOUND));
  const laws = await CartesianLaws.declared(coq, effort);
  const structure = new CartesianStructure(coq, laws);
  const comparison = new Comparison(coq.terms, laws, structure, new Reducer(coq.terms, laws, structure, effort));
  try {
    await structure.read([goal.left, goal.right]);
    const proof = await comparison.equal(goal);
    return proof && { kind: "proved", proof: { ...goal, kind: "chain", rewrites: rewritesOf(proof) } };
  } catch (error) {
    if (error instanceof Exhausted) return undefined;
    throw error;
  }
}

class Comparison {
  private readonly known = new Map<string, Proof | undefined>();
  /** The objects that are not known to have one element. */
  private readonly others = new Set<ObjectId>();

  constructor(
    private readonly terms: Terms,
    private readonly laws: CartesianLaws,
    private readonly structure: CartesianStructure,
    private readonly reducer: Reducer,
  ) {}

  readonly equal: Method = async (equation) => {
    if (samePath(equation.left, equation.right)) return chain(equation.left, []);
    const key = `${pathKey(equation.left)}=${pathKey(equation.right)}`;
    if (this.known.has(key)) return this.known.get(key);
    // In a concrete category an arrow may convert to one that holds it, and the comparison would then come back here.
    this.known.set(key, undefined);
    const [left, right] = [await this.reducer.normal(equation.left), await this.reducer.normal(equation.right)];
    const middle = await this.normalsEqual({ left: left.right, right: right.right });
    const proof =
      middle && chain(equation.left, [...rewritesOf(left), ...rewritesOf(middle), ...backwards(rewritesOf(right))]);
    this.known.set(key, proof);
    return proof;
  };

  private async normalsEqual(equation: Equation): Promise<Proof | undefined> {
    if (samePath(equation.left, equation.right)) return chain(equation.left, []);
    const { pairings, abstractions } = this.structure;
    const lasts = [equation.left, equation.right].map(({ arrows }) => arrows.at(-1) ?? -1);
    if (lasts.some((last) => pairings.has(last))) return this.byProjections(equation, this.equal);
    const [abstraction] = lasts.flatMap((last) => abstractions.get(last) ?? []);
    if (abstraction) return this.byBodies(equation, this.equal, abstraction.evaluation);
    return (await this.byLastArrows(equation)) ?? this.intoSingleton(equation);
  }

  private async byLastArrows({ left, right }: Equation): Promise<Proof | undefined> {
    const [ours, theirs] = [left.arrows.at(-1), right.arrows.at(-1)];
    if (ours === undefined || theirs === undefined) return undefined;
    const before = { left: this.reducer.before(left), right: this.reducer.before(right) };
    if (before.left.target !== before.right.target) return undefined;
    const last = ours === theirs ? chain(this.terms.path(ours), []) : await this.byArguments(ours, theirs, this.equal);
    const first = last && (await this.equal(before));
    const rest = ours === theirs || !last ? [] : [by(last, before.right.arrows.length)];
    return first && chain(left, [...rewritesOf(first), ...rest]);
  }

  /** A terminal object has one element. So has a product of two such objects, and an exponential of one. */
  private readonly intoSingleton: Method = async (equation) => {
    const { target } = equation.left;
    if (this.others.has(target)) return undefined;
    const proof = await this.byFormOfTarget(equation);
    if (!proof) this.others.add(target);
    return proof;
  };

  private async byFormOfTarget(equation: Equation): Promise<Proof | undefined> {
    const { target } = equation.left;
    const evaluation = this.structure.exponentials.get(target);
    if (evaluation !== undefined) return this.byBodies(equation, this.intoSingleton, evaluation);
    if (this.structure.products.has(target)) return this.byProjections(equation, this.intoSingleton);
    return (
      (await this.byPremises(await this.laws.concluding("terminal_uniqueness", equation), this.equal)) ??
      (await this.byProjections(equation, this.intoSingleton)) ??
      this.byBodies(equation, this.intoSingleton)
    );
  }

  private async byProjections(equation: Equation, method: Method): Promise<Proof | undefined> {
    const projection = this.structure.products.get(equation.left.target)?.[0];
    return this.byPremises(await this.laws.concluding("product_uniqueness", equation, projection), method);
  }

  private async byPremises(fact: FactId | undefined, method: Method): Promise<Proof | undefined> {
    if (fact === undefined) return undefined;
    const proofs: Proof[] = [];
    for (const premise of this.terms.fact(fact).premises) {
      const proof = await method(this.terms.equation(premise));
      if (!proof) return undefined;
      proofs.push(proof);
    }
    return byFact(this.terms, fact, proofs);
  }

  /** Writes each side as one abstraction of the exponential that has this evaluation. */
  private async byBodies(equation: Equation, method: Method, evaluation?: TermId): Promise<Proof | undefined> {
    const sides: Proof[] = [];
    for (const side of [equation.left, equation.right]) {
      const abstraction = side.arrows.length === 1 && this.structure.abstractions.get(entry(side.arrows, 0));
      const isOne = abstraction && abstraction.evaluation === evaluation;
      const fact = isOne ? undefined : await this.laws.expanded(side, evaluation);
      if (!isOne && fact === undefined) return undefined;
      sides.push(fact === undefined ? chain(side, []) : byFact(this.terms, fact));
    }
    const [left, right] = [entry(sides, 0), entry(sides, 1)];
    const bodies = await this.byArguments(entry(left.right.arrows, 0), entry(right.right.arrows, 0), method);
    return bodies && chain(equation.left, [...rewritesOf(left), by(bodies), ...backwards(rewritesOf(right))]);
  }

  /** For two arrows that apply one operator. */
  private async byArguments(ours: TermId, theirs: TermId, method: Method): Promise<Proof | undefined> {
    const { terms } = this;
    if (ours === theirs) return chain(terms.path(ours), []);
    const view = (id: ViewId): View => terms.view(id);
    const partner = (from: ViewId): ViewId | undefined =>
      terms.viewsOf(theirs).find((to) => view(to).operator !== undefined && view(to).operator === view(from).operator);
    const from = terms.viewsOf(ours).find((id) => partner(id) !== undefined);
    const to = from === undefined ? undefined : partner(from);
    if (from === undefined || to === undefined) return undefined;
    const proofs: Proof[] = [];
    for (const [i, left] of view(from).args.entries()) {
      const args = terms.equation({ left, right: entry(view(to).args, i) });
      await this.structure.read([args.left, args.right]);
      const proof = await method(args);
      if (!proof) return undefined;
      proofs.push(proof);
    }
    return byCongruence(terms, from, to, proofs);
  }
}
