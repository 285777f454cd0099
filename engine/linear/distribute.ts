/** Proves a term equal to a sum of signed monomials, by bilinearity. The result is zero, or has no zero in it. */
import { same } from "../category/brackets";
import { identity } from "../category/path";
import { call, type Recursive } from "../category/recursion";
import type { Tree } from "../category/tree";
import { lawOf } from "./laws";
import type { LinearTerms } from "./operations";
import { monomial, type Rewritten, type Sum, type Sums, unchanged } from "./sums";

export class Distributor {
  private readonly expanded = new Map<Tree, Rewritten>();

  constructor(
    private readonly sums: Sums,
    private readonly linear: LinearTerms,
  ) {}

  /** For a term that Coq has numbered, or a composite of such terms. */
  *expand(tree: Tree): Recursive<Rewritten> {
    const result = this.expanded.get(tree) ?? (yield* call(this.read(tree)));
    this.expanded.set(tree, result);
    return result;
  }

  /** From the negative of what is rewritten. */
  *negated(inner: Rewritten): Recursive<Rewritten> {
    const { sums } = this;
    return sums.after([sums.under(sums.group.negative, inner.sum, inner.proof)], yield* call(this.negate(inner.sum)));
  }

  private *read(tree: Tree): Recursive<Rewritten> {
    const { sums, linear } = this;
    const { brackets, forest } = sums.builder;
    if (tree.kind === "identity") return unchanged(monomial(tree, identity(tree.object)));
    if (tree.kind === "composite") {
      const [first, second] = [yield* call(this.expand(tree.first)), yield* call(this.expand(tree.second))];
      return sums.after([brackets.both(first.proof, second.proof)], yield* call(this.multiply(first.sum, second.sum)));
    }
    const path = linear.terms.path(tree.term);
    if (linear.isMonomial(path)) return unchanged(monomial(tree, path));
    const term = linear.byArrow.get(tree.term);
    if (!term) {
      const spread = yield* call(brackets.between(tree, forest.ofPath(path)));
      return sums.after([spread], yield* call(this.expand(spread.to)));
    }
    const operands: Rewritten[] = [];
    for (const operand of term.operands) operands.push(yield* call(this.expand(forest.of(operand))));
    const [first, second] = operands;
    if (first) return second ? sums.both(first, second) : yield* call(this.negated(first));
    const sum = sums.zero(path);
    if (term.operation === sums.group.zero) return { sum, proof: same(tree) };
    const law = lawOf(sums.group, "zero_arrow", term.operation);
    return { sum, proof: brackets.lawAt(tree, sum.tree, law, [path.source, path.target], []) };
  }

  /** From the negative of the sum. */
  private *negate(sum: Sum): Recursive<Rewritten> {
    const { sums } = this;
    const minus = ({ tree }: Sum): Tree => sums.apply(sums.group.negative, sum, tree);
    switch (sum.kind) {
      case "monomial":
        return unchanged(sums.negative(sum));
      case "zero":
        return { sum, proof: sums.law("negative_zero", minus(sum), sum.tree, sum) };
      case "negative":
        return { sum: sum.of, proof: sums.law("negative_negative", minus(sum), sum.of.tree, sum, sum.of.tree) };
      case "sum": {
        const { first, second } = sum;
        const apart = sums.apply(sums.group.sum, sum, minus(first), minus(second));
        const law = sums.law("negative_sum", minus(sum), apart, sum, first.tree, second.tree);
        return sums.after([law], sums.both(yield* call(this.negate(first)), yield* call(this.negate(second))));
      }
    }
  }

  /** From the composite of the two sums. */
  private *multiply(f: Sum, g: Sum): Recursive<Rewritten> {
    const { sums } = this;
    if (f.kind === "monomial" && g.kind === "monomial") return unchanged(sums.compose(f, g));
    const compose = (first: Sum, second: Sum): Tree => sums.builder.forest.compose(first.tree, second.tree);
    const [from, objects] = [compose(f, g), [f.source, f.target, g.target]];
    const ends = { source: f.source, target: g.target };
    if (f.kind === "zero" || g.kind === "zero") {
      const [name, other] = f.kind === "zero" ? (["postcompose_zero", g] as const) : (["precompose_zero", f] as const);
      const sum = sums.zero(ends);
      return { sum, proof: sums.law(name, from, sum.tree, objects, other.tree) };
    }
    const isFirst = f.kind !== "monomial";
    const factor = isFirst ? f : g;
    const parts = factor.kind === "sum" ? [factor.first, factor.second] : factor.kind === "negative" ? [factor.of] : [];
    const pairs = parts.map((part): [Sum, Sum] => (isFirst ? [part, g] : [f, part]));
    const role = factor.kind === "sum" ? "sum" : "negative";
    const to = sums.apply(sums.group[role], ends, ...pairs.map((pair) => compose(...pair)));
    const args = (isFirst ? [...parts, g] : [f, ...parts]).map(({ tree }) => tree);
    const law = sums.law(`${isFirst ? "postcompose" : "precompose"}_${role}`, from, to, objects, ...args);
    const products: Rewritten[] = [];
    for (const pair of pairs) products.push(yield* call(this.multiply(...pair)));
    const [first = unchanged(factor), second] = products;
    return sums.after([law], second ? sums.both(first, second) : yield* call(this.negated(first)));
  }
}
