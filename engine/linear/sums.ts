/** Sums of signed monomials as a certificate writes them, with every bracket, and single steps between them. */
import type { Group } from "../../protocol/linear";
import type { ObjectId, OperationId, Path } from "../../protocol/terms";
import { type Equality, same } from "../category/brackets";
import { concatenate } from "../category/path";
import type { Builder } from "../category/proof";
import type { Tree } from "../category/tree";
import { type LawName, lawOf } from "./laws";

export type Ends = Pick<Path, "source" | "target">;

/** Equal sums have the same `tree`. `size` counts the summands. */
export type Sum = Ends & { readonly tree: Tree; readonly size: number } & (
    | { readonly kind: "zero" }
    | { readonly kind: "monomial"; readonly path: Path }
    | { readonly kind: "negative"; readonly of: Monomial }
    | { readonly kind: "sum"; readonly first: Sum; readonly second: Sum }
  );

export type Monomial = Ends & {
  readonly kind: "monomial";
  readonly tree: Tree;
  readonly size: number;
  readonly path: Path;
};

/** A proof that some term equals this sum. */
export interface Rewritten {
  readonly sum: Sum;
  readonly proof: Equality;
}

export const unchanged = (sum: Sum): Rewritten => ({ sum, proof: same(sum.tree) });

export function monomial(tree: Tree, path: Path): Monomial {
  return { kind: "monomial", tree, path, size: 1, source: path.source, target: path.target };
}

export class Sums {
  constructor(
    readonly builder: Builder,
    readonly group: Group,
  ) {}

  apply(operation: OperationId, { source, target }: Ends, ...operands: readonly Tree[]): Tree {
    return this.builder.forest.apply(operation, [source, target], operands);
  }

  zero({ source, target }: Ends): Sum {
    return { kind: "zero", source, target, size: 0, tree: this.apply(this.group.zero, { source, target }) };
  }

  negative(of: Monomial): Sum {
    const { source, target } = of;
    return { kind: "negative", of, source, target, size: 1, tree: this.apply(this.group.negative, of, of.tree) };
  }

  add(first: Sum, second: Sum): Sum {
    const { source, target } = first;
    const tree = this.apply(this.group.sum, first, first.tree, second.tree);
    return { kind: "sum", first, second, source, target, size: first.size + second.size, tree };
  }

  compose(first: Monomial, second: Monomial): Monomial {
    return monomial(this.builder.forest.compose(first.tree, second.tree), concatenate(first.path, second.path));
  }

  /** An instance of a law, at two objects or three, whose sides are `from` and `to`. */
  law(name: LawName, from: Tree, to: Tree, objects: Ends | readonly ObjectId[], ...args: readonly Tree[]): Equality {
    const ends = "source" in objects ? [objects.source, objects.target] : objects;
    return this.builder.brackets.lawAt(from, to, lawOf(this.group, name), ends, args);
  }

  /** One rewriting after some others. */
  after(earlier: readonly Equality[], { sum, proof }: Rewritten): Rewritten {
    const [first = proof, ...rest] = [...earlier, proof];
    return { sum, proof: this.builder.brackets.chain(first, rest) };
  }

  /** Congruence: rewrites each operand of an operation in turn. */
  under(operation: OperationId, ends: Ends, ...operands: readonly Equality[]): Equality {
    const { brackets, forest } = this.builder;
    const trees = operands.map(({ from }) => from);
    let proof = same(this.apply(operation, ends, ...trees));
    for (const [i, { to, step }] of operands.entries()) {
      if (step === undefined) continue;
      trees[i] = to;
      const refs = (part: readonly Tree[]): number[] => part.map((tree) => forest.ref(tree));
      const rewrite = brackets.infer(proof.to, this.apply(operation, ends, ...trees), {
        kind: "operand",
        operation,
        objects: [ends.source, ends.target],
        before: refs(trees.slice(0, i)),
        of: step,
        after: refs(trees.slice(i + 1)),
      });
      proof = brackets.join(proof, rewrite);
    }
    return proof;
  }

  /** Rewrites both operands of a sum, and drops one that has become zero. */
  both(first: Rewritten, second: Rewritten): Rewritten {
    const inside = this.under(this.group.sum, first.sum, first.proof, second.proof);
    const whole = this.add(first.sum, second.sum);
    if (first.sum.kind !== "zero" && second.sum.kind !== "zero") return { sum: whole, proof: inside };
    const [name, sum] =
      second.sum.kind === "zero" ? (["right_zero", first.sum] as const) : (["left_zero", second.sum] as const);
    return this.after([inside], { sum, proof: this.law(name, whole.tree, sum.tree, sum, sum.tree) });
  }
}
