/** The proof of a linear step, from the equations that elimination combined. */
import type { Group } from "../../protocol/linear";
import type { Equation } from "../../protocol/terms";
import { type Equality, same } from "../category/brackets";
import { pathKey } from "../category/path";
import type { Builder, Proof } from "../category/proof";
import { call, type Recursive } from "../category/recursion";
import { entry } from "../category/terms";
import type { Tree } from "../category/tree";
import { Distributor } from "./distribute";
import type { LinearTerms } from "./operations";
import { Sorter } from "./sort";
import { monomial, type Rewritten, type Sum, Sums } from "./sums";

/**
 * Each substitution has a monomial on its left, and no two have the same one, nor does any lead back to its own. Once
 * they are made, the goal's left side minus its right is the sum of each relation's left minus its right, `times` over.
 */
export function byLinearity(
  linear: LinearTerms,
  group: Group,
  { left, right }: Equation,
  substitutions: readonly Proof[],
  relations: readonly Proof[],
  times: readonly number[],
): Proof {
  const count = substitutions.length;
  const spell = (builder: Builder, parts: readonly Proof[]): Recursive<Equality> =>
    new LinearProof(new Sums(builder, group), linear, parts.slice(0, count)).prove(
      builder.forest.ofPath(left),
      builder.forest.ofPath(right),
      parts.slice(count),
      times,
    );
  return { kind: "derived", name: "linearity", left, right, parts: [...substitutions, ...relations], spell };
}

class LinearProof {
  private readonly distributor: Distributor;
  private readonly substitutions: ReadonlyMap<string, Proof>;
  /** The bracketing in which each monomial was first met, which the others are brought to. */
  private readonly bracketings = new Map<string, Tree>();
  private readonly substituted = new Map<Tree, Rewritten>();

  constructor(
    private readonly sums: Sums,
    linear: LinearTerms,
    substitutions: readonly Proof[],
  ) {
    this.distributor = new Distributor(sums, linear);
    this.substitutions = new Map(substitutions.map((proof) => [pathKey(proof.left), proof]));
    const { forest } = sums.builder;
    for (const { arrow, operation, operands } of linear.byArrow.values()) {
      const { source, target } = linear.terms.term(arrow);
      const trees = operands.map((operand) => forest.of(operand));
      forest.recognise(arrow, operation, [source, target], trees);
    }
  }

  /** `left = right + Σ (p - q)` by the laws alone, and each `p - q` is zero. */
  *prove(left: Tree, right: Tree, relations: readonly Proof[], times: readonly number[]): Recursive<Equality> {
    const { sums } = this;
    const { brackets, forest } = sums.builder;
    let padded = yield* call(this.normalise(right));
    let unpad = same(right);
    for (const [i, relation] of relations.entries()) {
      const forwards = yield* call(sums.builder.from(forest.ofPath(relation.left), relation));
      const equality = entry(times, i) > 0 ? forwards : brackets.reverse(forwards);
      const { sum, negative } = sums.group;
      const [p, q] = [equality.from, equality.to];
      const minus = sums.apply(negative, relation.left, q);
      const zero = sums.zero(relation.left).tree;
      const vanishes = brackets.join(
        sums.under(sum, relation.left, equality, same(minus)),
        sums.law("right_negative", sums.apply(sum, relation.left, q, minus), zero, relation.left, q),
      );
      const difference = sums.both(
        yield* call(this.normalise(p)),
        yield* call(this.distributor.negated(yield* call(this.normalise(q)))),
      );
      for (let copy = 0; copy < Math.abs(entry(times, i)); copy++) {
        padded = sums.both(padded, difference);
        const inside = sums.under(sum, relation.left, unpad, vanishes);
        unpad = brackets.join(inside, sums.law("right_zero", inside.to, right, relation.left, right));
      }
    }
    let start = yield* call(this.normalise(left));
    if (start.sum.tree !== padded.sum.tree) {
      const sorter = new Sorter(sums);
      padded = sums.after([padded.proof], yield* call(sorter.sort(padded.sum)));
      start = sums.after([start.proof], yield* call(sorter.sort(start.sum)));
    }
    if (start.sum.tree !== padded.sum.tree) throw new Error("the sides of a linear step have different normal forms");
    return brackets.chain(start.proof, [brackets.reverse(padded.proof), unpad]);
  }

  private *normalise(tree: Tree): Recursive<Rewritten> {
    const expanded = yield* call(this.distributor.expand(tree));
    return this.sums.after([expanded.proof], yield* call(this.substitute(expanded.sum)));
  }

  private *substitute(sum: Sum): Recursive<Rewritten> {
    const result = this.substituted.get(sum.tree) ?? (yield* call(this.substituteAnew(sum)));
    this.substituted.set(sum.tree, result);
    return result;
  }

  private *substituteAnew(sum: Sum): Recursive<Rewritten> {
    const { sums } = this;
    switch (sum.kind) {
      case "zero":
        return { sum, proof: same(sum.tree) };
      case "negative":
        return yield* call(this.distributor.negated(yield* call(this.substitute(sum.of))));
      case "sum":
        return sums.both(yield* call(this.substitute(sum.first)), yield* call(this.substitute(sum.second)));
      case "monomial": {
        const key = pathKey(sum.path);
        const substitution = this.substitutions.get(key);
        if (substitution) {
          const proof = yield* call(sums.builder.from(sum.tree, substitution));
          return sums.after([proof], yield* call(this.normalise(proof.to)));
        }
        const tree = this.bracketings.get(key) ?? sum.tree;
        this.bracketings.set(key, tree);
        return { sum: monomial(tree, sum.path), proof: yield* call(sums.builder.brackets.between(sum.tree, tree)) };
      }
    }
  }
}
