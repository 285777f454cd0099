/**
 * Proves a sum equal to its normal form under the group laws: bracketed to the left, in the order in which
 * the monomials were first met, and with opposite summands cancelled. It is a merge sort whose moves are laws.
 */
import { call, type Recursive } from "../category/recursion";
import type { Tree } from "../category/tree";
import { type Rewritten, type Sum, type Sums, unchanged } from "./sums";

/** A sum of up to this many summands is merged as it is bracketed, which takes fewer steps if it is nearly in order. */
const SHORT = 16;

const lastOf = (sum: Sum): Sum => (sum.kind === "sum" ? sum.second : sum);
const unsigned = (summand: Sum): Tree => (summand.kind === "negative" ? summand.of : summand).tree;

export class Sorter {
  private readonly ranks = new Map<Tree, number>();

  constructor(private readonly sums: Sums) {}

  *sort(sum: Sum): Recursive<Rewritten> {
    const { sums } = this;
    if (sum.kind !== "sum") {
      this.rank(sum);
      return unchanged(sum);
    }
    const halves = sum.size > SHORT ? yield* call(this.split(sum, sum.size >> 1)) : unchanged(sum);
    if (halves.sum.kind !== "sum") return halves;
    const [first, second] = [yield* call(this.sort(halves.sum.first)), yield* call(this.sort(halves.sum.second))];
    return sums.after([halves.proof], yield* call(this.merged(first, second)));
  }

  private rank(summand: Sum): number {
    const tree = unsigned(summand);
    const rank = this.ranks.get(tree) ?? this.ranks.size;
    this.ranks.set(tree, rank);
    return rank;
  }

  /** `(a + b) + c = a + (b + c)` */
  private associate(a: Sum, b: Sum, c: Sum): Rewritten {
    const { sums } = this;
    const sum = sums.add(a, sums.add(b, c));
    const from = sums.add(sums.add(a, b), c).tree;
    return { sum, proof: sums.law("sum_associativity", from, sum.tree, sum, a.tree, b.tree, c.tree) };
  }

  /** `a + (b + c) = (a + b) + c` */
  private associateLeft(a: Sum, b: Sum, c: Sum): Rewritten {
    const { sums } = this;
    return { sum: sums.add(sums.add(a, b), c), proof: sums.builder.brackets.reverse(this.associate(a, b, c).proof) };
  }

  /** Rotates a sum until its first operand has `count` summands. */
  private *split(sum: Sum, count: number): Recursive<Rewritten> {
    const { sums } = this;
    if (sum.kind !== "sum" || sum.first.size === count) return unchanged(sum);
    const { first, second } = sum;
    const leftwards = count < first.size;
    const part = yield* call(leftwards ? this.split(first, count) : this.split(second, count - first.size));
    if (part.sum.kind !== "sum") return unchanged(sum);
    return leftwards
      ? sums.after([sums.both(part, unchanged(second)).proof], this.associate(part.sum.first, part.sum.second, second))
      : sums.after(
          [sums.both(unchanged(first), part).proof],
          this.associateLeft(first, part.sum.first, part.sum.second),
        );
  }

  /** From the sum of two terms, each of which is rewritten to a normal form. */
  private *merged(first: Rewritten, second: Rewritten): Recursive<Rewritten> {
    const both = this.sums.both(first, second);
    if (first.sum.kind === "zero" || second.sum.kind === "zero") return both;
    return this.sums.after([both.proof], yield* call(this.merge(first.sum, second.sum)));
  }

  /** From the sum of two normal forms that are not zero. */
  private *merge(a: Sum, b: Sum): Recursive<Rewritten> {
    const { sums } = this;
    if (this.rank(lastOf(a)) > this.rank(lastOf(b))) {
      const swap = sums.law("sum_commutativity", sums.add(a, b).tree, sums.add(b, a).tree, a, a.tree, b.tree);
      return sums.after([swap], yield* call(this.merge(b, a)));
    }
    if (b.kind === "sum") {
      const rest = yield* call(this.merge(a, b.first));
      const turn = this.associateLeft(a, b.first, b.second).proof;
      return sums.after([turn], yield* call(this.merged(rest, unchanged(b.second))));
    }
    const last = lastOf(a);
    if (unsigned(last) !== unsigned(b) || last.kind === b.kind) return unchanged(sums.add(a, b));
    const zero = sums.zero(a);
    const name = b.kind === "negative" ? "right_negative" : "left_negative";
    const cancel = { sum: zero, proof: sums.law(name, sums.add(last, b).tree, zero.tree, a, unsigned(b)) };
    if (a.kind !== "sum") return cancel;
    return sums.after([this.associate(a.first, last, b).proof], sums.both(unchanged(a.first), cancel));
  }
}
