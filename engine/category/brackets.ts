/**
 * Proofs that move brackets. A term keeps the bracketing that it has, and is rotated only as far as
 * the next rewrite needs, so a rewrite costs the distance from the previous one and not the length
 * of the path.
 */
import type { Inference, Law, ObjectRef, StepRef } from "../../protocol/certificate";
import { ASSOCIATIVITY, LEFT_IDENTITY, RIGHT_IDENTITY } from "./laws";
import { call, type Recursive } from "./recursion";
import type { Forest, Tree } from "./tree";

/** A proof that two trees are equal. Without a step, they are the same. */
export interface Equality {
  readonly from: Tree;
  readonly to: Tree;
  readonly step?: StepRef;
}

type Composite = Tree & { readonly kind: "composite" };

/** A rewrite goes down into a tree of at most this many arrows, and lifts its part to the top of a longer one. */
const SHORT = 8;

export const same = (tree: Tree): Equality => ({ from: tree, to: tree });

export class Brackets {
  readonly steps: Inference[] = [];
  readonly laws: Law[] = [];
  private readonly tidied = new Map<Tree, Equality>();

  constructor(private readonly forest: Forest) {}

  infer(from: Tree, to: Tree, step: Inference): Equality {
    return { from, to, step: this.steps.push(step) - 1 };
  }

  /** An instance of a law about these arrows, whose sides are `from` and `to`. */
  law(from: Tree, to: Tree, law: Law, ...args: readonly Tree[]): Equality {
    return this.lawAt(from, to, law, undefined, args);
  }

  /** The same, with the law's objects, which are needed if some are not ends of its arrows. */
  lawAt(from: Tree, to: Tree, law: Law, objects: readonly ObjectRef[] | undefined, args: readonly Tree[]): Equality {
    if (!this.laws.includes(law)) this.laws.push(law);
    const refs = args.map((arg) => this.forest.ref(arg));
    return this.infer(from, to, { kind: "law", law: this.laws.indexOf(law), ...(objects && { objects }), args: refs });
  }

  /** The equality's step, made up if it needs none. */
  stepOf(equality: Equality): StepRef {
    if (equality.step !== undefined) return equality.step;
    const ref = this.forest.ref(equality.from);
    return this.steps.push({ kind: "conversion", left: ref, right: ref }) - 1;
  }

  reverse({ from, to, step }: Equality): Equality {
    if (step === undefined) return same(to);
    const inner = this.steps[step];
    return inner?.kind === "symmetry"
      ? { from: to, to: from, step: inner.of }
      : this.infer(to, from, { kind: "symmetry", of: step });
  }

  join(first: Equality, ...rest: readonly Equality[]): Equality {
    return this.chain(first, rest);
  }

  /** One equality after another, joined as a balanced tree so that long chains stay shallow. */
  chain(first: Equality, rest: readonly Equality[]): Equality {
    const equalities = [first, ...rest].filter((equality) => equality.step !== undefined);
    const between = (start: number, end: number): Equality => {
      if (end - start <= 1) return equalities[start] ?? first;
      const [a, b] = [between(start, (start + end) >> 1), between((start + end) >> 1, end)];
      return this.infer(a.from, b.to, { kind: "transitivity", first: this.stepOf(a), second: this.stepOf(b) });
    };
    return between(0, equalities.length);
  }

  /** Between two trees with the same normal form. */
  *between(from: Tree, to: Tree): Recursive<Equality> {
    if (from === to) return same(from);
    if (
      from.kind === "composite" &&
      to.kind === "composite" &&
      from.first.length === to.first.length &&
      from.first.length > 0 &&
      from.second.length > 0
    ) {
      return this.both(
        yield* call(this.between(from.first, to.first)),
        yield* call(this.between(from.second, to.second)),
      );
    }
    const [start, end] = [yield* call(this.tidy(from)), yield* call(this.tidy(to))];
    return this.join(start, yield* call(this.rebracket(start.to, end.to)), this.reverse(end));
  }

  /** Rewrites with `rule` the part of a tree that starts at this position. */
  *rewrite(tree: Tree, at: number, rule: Equality): Recursive<Equality> {
    const end = at + rule.from.length;
    if (at === 0 && end === tree.length) return this.join(yield* call(this.between(tree, rule.from)), rule);
    if (at === end) return yield* call(this.insert(tree, at, rule));
    if (tree.kind !== "composite") {
      const spread = this.spread(tree);
      return this.join(spread, yield* call(this.rewrite(spread.to, at, rule)));
    }
    const cut = tree.first.length;
    const near = tree.length <= SHORT || cut === at || cut === end;
    if (near && end <= cut) return this.both(yield* call(this.rewrite(tree.first, at, rule)), same(tree.second));
    if (near && at >= cut) return this.both(same(tree.first), yield* call(this.rewrite(tree.second, at - cut, rule)));
    const tidy = yield* call(this.tidy(tree));
    const split = yield* call(this.split(tidy.to, at === 0 || (end < tree.length && cut > end) ? end : at));
    return this.join(tidy, split, yield* call(this.rewrite(split.to, at, rule)));
  }

  /** Puts an identity in at this position, and rewrites it. */
  private *insert(tree: Tree, at: number, rule: Equality): Recursive<Equality> {
    const { forest } = this;
    const loop = this.join(this.reverse(yield* call(this.tidy(rule.from))), rule);
    if (at === 0) {
      const added = this.law(forest.compose(loop.from, tree), tree, LEFT_IDENTITY, tree);
      return this.join(this.reverse(added), this.both(loop, same(tree)));
    }
    if (at === tree.length) {
      const added = this.law(forest.compose(tree, loop.from), tree, RIGHT_IDENTITY, tree);
      return this.join(this.reverse(added), this.both(same(tree), loop));
    }
    const tidy = yield* call(this.tidy(tree));
    const split = yield* call(this.split(tidy.to, at));
    const { first, second } = composite(split.to);
    return this.join(tidy, split, this.both(yield* call(this.insert(first, at, rule)), same(second)));
  }

  /** Rewrites each factor of a composite. */
  both(first: Equality, second: Equality): Equality {
    const { forest } = this;
    const middle = forest.compose(first.to, second.from);
    const left =
      first.step === undefined
        ? same(middle)
        : this.infer(forest.compose(first.from, second.from), middle, {
            kind: "operand",
            operation: "compose",
            before: [],
            of: first.step,
            after: [forest.ref(second.from)],
          });
    const right =
      second.step === undefined
        ? same(middle)
        : this.infer(middle, forest.compose(first.to, second.to), {
            kind: "operand",
            operation: "compose",
            before: [forest.ref(first.to)],
            of: second.step,
            after: [],
          });
    return this.join(left, right);
  }

  private spread(tree: Tree): Equality {
    if (tree.kind !== "image") throw new Error("a rewrite reaches inside an arrow");
    return this.infer(tree, tree.spread, { kind: "spread", image: tree.term });
  }

  /** Removes identities and spreads functors, which leaves one identity or a tree of arrows. */
  private *tidy(tree: Tree): Recursive<Equality> {
    let equality = this.tidied.get(tree);
    if (equality) return equality;
    if (tree.kind === "image") equality = this.join(this.spread(tree), yield* call(this.tidy(tree.spread)));
    else if (tree.kind === "composite") {
      equality = this.both(yield* call(this.tidy(tree.first)), yield* call(this.tidy(tree.second)));
      const { first, second } = composite(equality.to);
      if (first.length === 0) equality = this.join(equality, this.law(equality.to, second, LEFT_IDENTITY, second));
      else if (second.length === 0) equality = this.join(equality, this.law(equality.to, first, RIGHT_IDENTITY, first));
    } else equality = same(tree);
    this.tidied.set(tree, equality);
    return equality;
  }

  /** Between two tidy trees. Two identities differ only in an object that unification has since filled. */
  private *rebracket(from: Tree, to: Tree): Recursive<Equality> {
    if (from === to || to.kind !== "composite") return same(from);
    const split = yield* call(this.split(from, to.first.length));
    const { first, second } = composite(split.to);
    return this.join(
      split,
      this.both(yield* call(this.rebracket(first, to.first)), yield* call(this.rebracket(second, to.second))),
    );
  }

  /** Rotates a tidy tree until its first factor has `count` arrows. */
  private *split(tree: Tree, count: number): Recursive<Equality> {
    const equalities: Equality[] = [];
    let { first, second } = composite(tree);
    while (first.length !== count) {
      const { forest } = this;
      const leftwards = count < first.length;
      const inner = composite(leftwards ? first : second);
      const [f, g, h] = leftwards ? [inner.first, inner.second, second] : [first, inner.first, inner.second];
      const law = this.law(
        forest.compose(f, forest.compose(g, h)),
        forest.compose(forest.compose(f, g), h),
        ASSOCIATIVITY,
        f,
        g,
        h,
      );
      const overshoots = leftwards ? f.length < count : f.length + g.length > count;
      // One rotation would carry the cut past its place, so make the cut inside the factor first.
      const step = overshoots
        ? leftwards
          ? this.both(yield* call(this.split(first, count)), same(second))
          : this.both(same(first), yield* call(this.split(second, count - first.length)))
        : leftwards
          ? this.reverse(law)
          : law;
      equalities.push(step);
      ({ first, second } = composite(step.to));
    }
    return this.chain(same(tree), equalities);
  }
}

function composite(tree: Tree): Composite {
  if (tree.kind !== "composite") throw new Error("two paths that should be the same are not");
  return tree;
}
