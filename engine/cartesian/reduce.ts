/**
 * Weak head normal forms, as in the λ-calculus. A path is a term in the one variable of its source, and its last arrow is
 * the outermost constructor. So a path is reduced from its end, and only until that arrow is no redex.
 */
import type { Equation, Path, TermId } from "../../protocol/terms";
import { concatenate, pathKey, samePath, subpath } from "../category/path";
import { backwards, chain, type Proof, type Rewrite } from "../category/proof";
import { entry, type Terms } from "../category/terms";
import type { Effort } from "../solver/effort";
import { type CartesianLaws, Exhausted } from "./laws";
import type { Abstraction, CartesianStructure, Pairing } from "./structure";

export const by = (proof: Proof, at = 0): Rewrite => ({ at, by: proof, reversed: false });

export class Reducer {
  private readonly known = new Map<string, Proof>();

  constructor(
    private readonly terms: Terms,
    private readonly laws: CartesianLaws,
    private readonly structure: CartesianStructure,
    private readonly effort: Effort,
  ) {}

  /** The path without its last arrow. */
  before(path: Path): Path {
    return subpath(this.terms, path, 0, path.arrows.length - 1);
  }

  /** A chain from the path to its weak head normal form. */
  async normal(path: Path): Promise<Proof> {
    const key = pathKey(path);
    const known = this.known.get(key);
    if (known) return known;
    const rewrites: Rewrite[] = [];
    let at = path;
    for (let step = await this.step(at); step; step = await this.step(at)) {
      this.effort.step(10 * at.arrows.length);
      if (this.effort.exhausted) throw new Exhausted();
      rewrites.push(...step);
      at = chain(at, step).right;
    }
    const proof = chain(path, rewrites);
    this.known.set(key, proof);
    return proof;
  }

  private async step(path: Path): Promise<Rewrite[] | undefined> {
    const { structure } = this;
    const last = path.arrows.at(-1);
    if (last === undefined) return undefined;
    if (structure.isProjection(last)) return this.project(this.before(path), last);
    const toFunction = structure.evaluations.get(last);
    if (toFunction !== undefined) return this.evaluate(this.before(path), last, toFunction);
    const definition = structure.definitions.get(last);
    return definition && [by(definition, path.arrows.length - 1)];
  }

  private async project(operand: Path, projection: TermId): Promise<Rewrite[] | undefined> {
    const normal = await this.normal(operand);
    const { arrows } = normal.right;
    const law = this.structure.pairings.get(arrows.at(-1) ?? -1)?.find(({ left }) => left.arrows[1] === projection);
    return law && [...rewritesOf(normal), by(law, arrows.length - 1)];
  }

  /** If the function in `operand` is `s · λ f`, then `operand` is `⟨argument, s⟩ · (1 × λ f)`, and the result is `⟨argument, s⟩ · f`. */
  private async evaluate(operand: Path, evaluation: TermId, toFunction: TermId): Promise<Rewrite[] | undefined> {
    const { terms, structure } = this;
    const applied = await this.normal(concatenate(operand, terms.path(toFunction)));
    const abstraction = structure.abstractions.get(applied.right.arrows.at(-1) ?? -1);
    if (abstraction?.evaluation !== evaluation) return undefined;
    if (operand.arrows.at(-1) === abstraction.applied) return [by(abstraction.proof, operand.arrows.length - 1)];
    const projections = structure.products.get(operand.target) ?? [];
    const components = projections.map((projection) =>
      projection === toFunction ? this.before(applied.right) : concatenate(operand, terms.path(projection)),
    );
    const pairing = await structure.pair(terms.term(abstraction.applied).source, components);
    const split = pairing && (await this.factored(operand, applied, pairing, abstraction));
    return split && [by(split), by(abstraction.proof, 1)];
  }

  /** Proves `operand = ⟨argument, s⟩ · (1 × λ f)` by its two projections. */
  private async factored(
    operand: Path,
    applied: Proof,
    pairing: Pairing,
    abstraction: Abstraction,
  ): Promise<Proof | undefined> {
    const { terms, structure } = this;
    const right = concatenate(terms.path(entry(entry(pairing, 0).left.arrows, 0)), terms.path(abstraction.applied));
    const equation = { left: operand, right };
    const fact = await this.laws.concluding(
      "product_uniqueness",
      equation,
      structure.products.get(operand.target)?.[0],
    );
    if (fact === undefined) return undefined;
    const premises = terms.fact(fact).premises.flatMap((sides) => {
      const premise = terms.equation(sides);
      const isFunction = samePath(premise.left, applied.left);
      const reduced = projected(premise.right, [structure.pairings.get(abstraction.applied) ?? [], pairing]);
      return joined(isFunction ? applied : chain(premise.left, []), reduced) ?? [];
    });
    return premises.length === 2 ? { kind: "fact", fact, premises, ...equation } : undefined;
  }
}

export const rewritesOf = (proof: Proof): readonly Rewrite[] => (proof.kind === "chain" ? proof.rewrites : [by(proof)]);

/** Takes a projection out of each of the pairings in turn. */
function projected(path: Path, pairings: readonly Pairing[]): Proof {
  return pairings.reduce<Proof>(
    (proof, laws) => {
      const { arrows } = proof.right;
      const place = ({ left }: Equation): number =>
        arrows.findIndex((arrow, i) => arrow === left.arrows[0] && arrows[i + 1] === left.arrows[1]);
      const law = laws.find((one) => place(one) >= 0);
      return law ? chain(path, [...rewritesOf(proof), by(law, place(law))]) : proof;
    },
    chain(path, []),
  );
}

/** From the start of one chain to that of the other, if they end in the same path. */
function joined(left: Proof, right: Proof): Proof | undefined {
  if (!samePath(left.right, right.right)) return undefined;
  return chain(left.left, [...rewritesOf(left), ...backwards(rewritesOf(right))]);
}
