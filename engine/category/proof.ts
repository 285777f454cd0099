/** Proofs of equations between paths. Brackets and identities only come back in the certificate. */
import type { Equation, FactId, Path, Sides, ViewId } from "../../protocol/terms";
import type { Brackets, Equality } from "./brackets";
import { sameArrows, splice } from "./path";
import type { Recursive } from "./recursion";
import type { Terms } from "./terms";
import type { Forest, Tree } from "./tree";

/** A certificate that is being written. */
export interface Builder {
  readonly forest: Forest;
  readonly brackets: Brackets;
  /** Spells a proof, starting from this bracketing of its left side. */
  from(start: Tree, proof: Proof): Recursive<Equality>;
}

/** Replaces the left side of `by` (its right side, if reversed) at a position in a path. */
export interface Rewrite {
  readonly at: number;
  readonly by: Proof;
  readonly reversed: boolean;
}

export type Proof = Equation &
  (
    | { readonly kind: "fact"; readonly fact: FactId; readonly premises: readonly Proof[] }
    | { readonly kind: "conversion"; readonly sides: Sides }
    | { readonly kind: "congruence"; readonly from: ViewId; readonly to: ViewId; readonly args: readonly Proof[] }
    | { readonly kind: "chain"; readonly rewrites: readonly Rewrite[] }
    /** One step of a decision procedure, which spells it by declared laws from its `parts`. */
    | {
        readonly kind: "derived";
        readonly name: string;
        readonly parts: readonly Proof[];
        readonly spell: (builder: Builder, parts: readonly Proof[]) => Recursive<Equality>;
      }
    /** Stands for a proof that comes later, or else for a Coq goal. Goals come in order of `key`. */
    | { readonly kind: "pending"; readonly key: number }
  );

/** Takes one proof for each premise of the fact, in the same direction. */
export function byFact(terms: Terms, fact: FactId, premises: readonly Proof[] = []): Proof {
  return { kind: "fact", fact, premises, ...terms.equation(terms.fact(fact)) };
}

/** For two terms that convert, in the snapshot in which the proof is concluded. */
export function byConversion(terms: Terms, sides: Sides): Proof {
  return { kind: "conversion", sides, ...terms.equation(sides) };
}

export function byCongruence(terms: Terms, from: ViewId, to: ViewId, args: readonly Proof[]): Proof {
  return {
    kind: "congruence",
    from,
    to,
    args,
    left: terms.path(terms.view(from).arrow),
    right: terms.path(terms.view(to).arrow),
  };
}

export function pending(key: number, { left, right }: Equation): Proof {
  return { kind: "pending", key, left, right };
}

/** What the rewrite removes, as `left`, and what it puts there, as `right`. */
export function oriented({ by, reversed }: Omit<Rewrite, "at">): Equation {
  return reversed ? { left: by.right, right: by.left } : by;
}

export function rewritten(path: Path, rewrite: Rewrite): Path {
  const { left, right } = oriented(rewrite);
  if (!sameArrows(path.arrows.slice(rewrite.at, rewrite.at + left.arrows.length), left.arrows)) {
    throw new Error(`a rewrite does not fit its path at position ${rewrite.at}`);
  }
  return splice(path, rewrite.at, left.arrows.length, right);
}

/** Proves that `start` equals what the rewrites make of it. With none, this is reflexivity. */
export function chain(start: Path, rewrites: readonly Rewrite[]): Proof {
  return { kind: "chain", rewrites, left: start, right: rewrites.reduce(rewritten, start) };
}

/** The rewrites that lead back. */
export function backwards(rewrites: readonly Rewrite[]): Rewrite[] {
  return rewrites.map((rewrite) => ({ ...rewrite, reversed: !rewrite.reversed })).reverse();
}

export function symmetric(proof: Proof): Proof {
  return chain(proof.right, [{ at: 0, by: proof, reversed: true }]);
}
