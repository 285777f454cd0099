/**
 * Proofs that move brackets. A term keeps the bracketing that it has, and is rotated only as far as
 * the next rewrite needs, so a rewrite costs the distance from the previous one and not the length
 * of the path.
 */
import type { Step, StepRef } from "../../protocol/certificate";
import type { Forest, Tree } from "./tree";

/** A proof that two trees are equal. Without a step, they are the same. */
export interface Link {
  readonly from: Tree;
  readonly to: Tree;
  readonly step?: StepRef;
}

type Composite = Tree & { readonly kind: "composite" };

/** A rewrite goes down into a tree of at most this many arrows, and lifts its part to the top of a longer one. */
const SHORT = 8;

export const same = (tree: Tree): Link => ({ from: tree, to: tree });

export class Brackets {
  readonly steps: Step[] = [];
  private readonly tidied = new Map<Tree, Link>();

  constructor(private readonly forest: Forest) {}

  link(from: Tree, to: Tree, step: Step): Link {
    return { from, to, step: this.steps.push(step) - 1 };
  }

  /** The link's step, made up if it needs none. */
  stepOf(link: Link): StepRef {
    if (link.step !== undefined) return link.step;
    const ref = this.forest.ref(link.from);
    return this.steps.push({ kind: "conversion", left: ref, right: ref }) - 1;
  }

  reverse({ from, to, step }: Link): Link {
    if (step === undefined) return same(to);
    const inner = this.steps[step];
    return inner?.kind === "symmetry"
      ? { from: to, to: from, step: inner.of }
      : this.link(to, from, { kind: "symmetry", of: step });
  }

  /** One link after another, joined as a balanced tree so that long chains stay shallow. */
  join(first: Link, ...rest: readonly Link[]): Link {
    const links = [first, ...rest].filter((link) => link.step !== undefined);
    const between = (start: number, end: number): Link => {
      if (end - start <= 1) return links[start] ?? first;
      const [a, b] = [between(start, (start + end) >> 1), between((start + end) >> 1, end)];
      return this.link(a.from, b.to, { kind: "transitivity", first: this.stepOf(a), second: this.stepOf(b) });
    };
    return between(0, links.length);
  }

  /** Between two trees with the same normal form. */
  between(from: Tree, to: Tree): Link {
    if (from === to) return same(from);
    if (
      from.kind === "composite" &&
      to.kind === "composite" &&
      from.first.length === to.first.length &&
      from.first.length > 0 &&
      from.second.length > 0
    ) {
      return this.both(this.between(from.first, to.first), this.between(from.second, to.second));
    }
    const [start, end] = [this.tidy(from), this.tidy(to)];
    return this.join(start, this.rebracket(start.to, end.to), this.reverse(end));
  }

  /** Rewrites with `rule` the part of a tree that starts at this position. */
  rewrite(tree: Tree, at: number, rule: Link): Link {
    const end = at + rule.from.length;
    if (at === 0 && end === tree.length) return this.join(this.between(tree, rule.from), rule);
    if (at === end) return this.insert(tree, at, rule);
    if (tree.kind !== "composite") {
      const spread = this.spread(tree);
      return this.join(spread, this.rewrite(spread.to, at, rule));
    }
    const cut = tree.first.length;
    const near = tree.length <= SHORT || cut === at || cut === end;
    if (near && end <= cut) return this.both(this.rewrite(tree.first, at, rule), same(tree.second));
    if (near && at >= cut) return this.both(same(tree.first), this.rewrite(tree.second, at - cut, rule));
    const tidy = this.tidy(tree);
    const split = this.split(tidy.to, at === 0 || (end < tree.length && cut > end) ? end : at);
    return this.join(tidy, split, this.rewrite(split.to, at, rule));
  }

  /** Puts an identity in at this position, and rewrites it. */
  private insert(tree: Tree, at: number, rule: Link): Link {
    const { forest } = this;
    const loop = this.join(this.reverse(this.tidy(rule.from)), rule);
    if (at === 0) {
      const added = this.link(forest.compose(loop.from, tree), tree, { kind: "leftIdentity", of: forest.ref(tree) });
      return this.join(this.reverse(added), this.both(loop, same(tree)));
    }
    if (at === tree.length) {
      const added = this.link(forest.compose(tree, loop.from), tree, { kind: "rightIdentity", of: forest.ref(tree) });
      return this.join(this.reverse(added), this.both(same(tree), loop));
    }
    const tidy = this.tidy(tree);
    const split = this.split(tidy.to, at);
    const { first, second } = composite(split.to);
    return this.join(tidy, split, this.both(this.insert(first, at, rule), same(second)));
  }

  private both(first: Link, second: Link): Link {
    const { forest } = this;
    const middle = forest.compose(first.to, second.from);
    const left =
      first.step === undefined
        ? same(middle)
        : this.link(forest.compose(first.from, second.from), middle, {
            kind: "suffix",
            of: first.step,
            after: forest.ref(second.from),
          });
    const right =
      second.step === undefined
        ? same(middle)
        : this.link(middle, forest.compose(first.to, second.to), {
            kind: "prefix",
            before: forest.ref(first.to),
            of: second.step,
          });
    return this.join(left, right);
  }

  private spread(tree: Tree): Link {
    if (tree.kind !== "image") throw new Error("a rewrite reaches inside an arrow");
    return this.link(tree, tree.spread, { kind: "spread", image: tree.term });
  }

  /** Removes identities and spreads functors, which leaves one identity or a tree of arrows. */
  private tidy(tree: Tree): Link {
    let link = this.tidied.get(tree);
    if (link) return link;
    if (tree.kind === "image") link = this.join(this.spread(tree), this.tidy(tree.spread));
    else if (tree.kind === "composite") {
      link = this.both(this.tidy(tree.first), this.tidy(tree.second));
      const { first, second } = composite(link.to);
      if (first.length === 0)
        link = this.join(link, this.link(link.to, second, { kind: "leftIdentity", of: this.forest.ref(second) }));
      else if (second.length === 0)
        link = this.join(link, this.link(link.to, first, { kind: "rightIdentity", of: this.forest.ref(first) }));
    } else link = same(tree);
    this.tidied.set(tree, link);
    return link;
  }

  /** Between two tidy trees. Two identities differ only in an object that unification has since filled. */
  private rebracket(from: Tree, to: Tree): Link {
    if (from === to || to.kind !== "composite") return same(from);
    const split = this.split(from, to.first.length);
    const { first, second } = composite(split.to);
    return this.join(split, this.both(this.rebracket(first, to.first), this.rebracket(second, to.second)));
  }

  /** Rotates a tidy tree until its first factor has `count` arrows. */
  private split(tree: Tree, count: number): Link {
    const links: Link[] = [];
    let { first, second } = composite(tree);
    while (first.length !== count) {
      const { forest } = this;
      const leftwards = count < first.length;
      const inner = composite(leftwards ? first : second);
      const [f, g, h] = leftwards ? [inner.first, inner.second, second] : [first, inner.first, inner.second];
      const law = this.link(forest.compose(f, forest.compose(g, h)), forest.compose(forest.compose(f, g), h), {
        kind: "associativity",
        f: forest.ref(f),
        g: forest.ref(g),
        h: forest.ref(h),
      });
      const overshoots = leftwards ? f.length < count : f.length + g.length > count;
      // One rotation would carry the cut past its place, so make the cut inside the factor first.
      const step = overshoots
        ? leftwards
          ? this.both(this.split(first, count), same(second))
          : this.both(same(first), this.split(second, count - first.length))
        : leftwards
          ? this.reverse(law)
          : law;
      links.push(step);
      ({ first, second } = composite(step.to));
    }
    return this.join(same(tree), ...links);
  }
}

function composite(tree: Tree): Composite {
  if (tree.kind !== "composite") throw new Error("two paths that should be the same are not");
  return tree;
}
