/** Decides whether an equation is an integer combination of some others, modulo the classes of equal monomials. */
import type { Equation, Path } from "../../protocol/terms";
import { pathKey, samePath } from "../category/path";
import { type Proof, symmetric } from "../category/proof";
import { entry } from "../category/terms";
import { derivation, type Explainer } from "../solver/explain";
import { type Derivation, find, type Node } from "../solver/graph";
import { LINEAR } from "../solver/policy";
import { Lattice, type Vector, vector } from "./lattice";
import type { LinearTerms } from "./operations";
import { type Polynomial, support } from "./polynomial";
import { byLinearity } from "./proof";

/** An equation, with its left side minus its right. */
export interface LinearEquation extends Equation {
  readonly difference: Polynomial;
}

/** A linear hypothesis, composed with a path on either side. */
export interface Multiple extends LinearEquation {
  readonly proof: Derivation;
}

/** Valid for as long as the graph does not change. */
export class Elimination {
  private readonly lattice: Lattice;

  constructor(
    private readonly linear: LinearTerms,
    private readonly explainer: Explainer,
    /** The node of each monomial that is in the graph, by `pathKey`. */
    private readonly nodes: (key: string) => Node | undefined,
    private readonly multiples: readonly Multiple[],
    private readonly step: (count: number) => void,
  ) {
    this.lattice = new Lattice(step);
    for (const { difference } of multiples) this.lattice.add(this.vectorOf(difference));
  }

  prove(goal: LinearEquation): Derivation | undefined {
    const group = this.linear.groupOf(goal.left);
    const combination = group && this.lattice.express(this.vectorOf(goal.difference));
    if (!combination) return undefined;
    const used = [...combination].map(([i, times]) => ({ multiple: entry(this.multiples, i), times: Number(times) }));
    const definitions = this.definitions(used.map(({ multiple }) => multiple));
    const defining = new Set([...definitions.values()].map(({ multiple }) => multiple));
    const relations = used.filter(({ multiple }) => !defining.has(multiple));
    const size = relations.reduce((sum, { multiple, times }) => sum + Math.abs(times) * multiple.difference.size, 0);
    if (size > LINEAR.summands) return undefined;
    const substitutions = this.substitutions([goal, ...used.map(({ multiple }) => multiple)], definitions);
    const times = relations.map((relation) => relation.times);
    return derivation([...substitutions, ...relations.map(({ multiple }) => multiple.proof)], (parts) =>
      byLinearity(
        this.linear,
        group,
        goal,
        parts.slice(0, substitutions.length),
        parts.slice(substitutions.length),
        times,
      ),
    );
  }

  private classOf(path: Path): Node | undefined {
    const node = this.nodes(pathKey(path));
    return node && find(node);
  }

  private vectorOf(polynomial: Polynomial): Vector {
    this.step(polynomial.summands.size);
    return vector(
      support(polynomial).map(({ path, coefficient }) => {
        const node = this.classOf(path);
        if (!node) throw new Error("a monomial is not in the graph");
        return [node.id, BigInt(coefficient)];
      }),
    );
  }

  /** The multiples that can be used as rewrites of one monomial, which reads better than adding and subtracting them. */
  private definitions(multiples: readonly Multiple[]): Map<Node, Definition> {
    const definitions = new Map<Node, Definition>();
    for (const multiple of multiples) {
      const [path, other] = this.linear.isMonomial(multiple.left)
        ? [multiple.left, multiple.right]
        : [multiple.right, multiple.left];
      const node = this.linear.isMonomial(path) ? this.classOf(path) : undefined;
      const own = multiple.difference.summands.get(pathKey(path));
      // The other side must not mention the monomial, even in summands that cancel.
      if (!node || definitions.has(node) || own?.occurrences !== 1) continue;
      const others = [...multiple.difference.summands.values()].filter((summand) => summand !== own);
      const mentions = others.flatMap((summand) => this.classOf(summand.path) ?? []);
      const reached = new Set(mentions);
      for (const next of reached) for (const further of definitions.get(next)?.mentions ?? []) reached.add(further);
      if (!reached.has(node)) definitions.set(node, { multiple, path, reversed: other === multiple.left, mentions });
    }
    return definitions;
  }

  /** From each monomial to the one that stands for its class, and from that to its definition. */
  private substitutions(
    equations: readonly LinearEquation[],
    definitions: ReadonlyMap<Node, Definition>,
  ): Derivation[] {
    const monomials = new Map(
      equations.flatMap(({ difference }) => support(difference)).map(({ path }) => [pathKey(path), path]),
    );
    const representatives = new Map<Node | undefined, Path>([...definitions].map(([node, { path }]) => [node, path]));
    const found = [...definitions.values()].map(({ multiple, reversed }) =>
      derivation([multiple.proof], (parts): Proof => (reversed ? symmetric(entry(parts, 0)) : entry(parts, 0))),
    );
    for (const path of [...monomials.values()].sort((a, b) => a.arrows.length - b.arrows.length)) {
      const representative = representatives.get(this.classOf(path)) ?? path;
      representatives.set(this.classOf(path), representative);
      if (!samePath(path, representative)) found.push(this.explainer.deferred(path, representative));
    }
    return found;
  }
}

interface Definition {
  readonly multiple: Multiple;
  /** The side that is a monomial, which is the right one if `reversed`. */
  readonly path: Path;
  readonly reversed: boolean;
  readonly mentions: readonly Node[];
}
