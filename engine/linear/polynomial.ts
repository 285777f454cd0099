/** Integer combinations of monomials: the normal form of a path under the group laws and bilinearity. */
import type { Equation, Path, TermId } from "../../protocol/terms";
import { concatenate, identity, pathKey } from "../category/path";
import { call, type Recursive, run } from "../category/recursion";
import { LINEAR } from "../solver/policy";
import type { LinearTerms } from "./operations";

export interface Summand {
  readonly path: Path;
  readonly coefficient: number;
  /** How often it occurs, with either sign. */
  readonly occurrences: number;
}

export interface Polynomial {
  /** By `pathKey`. A monomial that cancels stays, with the coefficient 0. */
  readonly summands: ReadonlyMap<string, Summand>;
  /** How many summands it has before like ones are collected, which is how many a certificate writes. */
  readonly size: number;
}

/** A product of n sums has 2ⁿ summands, and this one has more than a certificate can hold. */
export class TooLarge extends Error {}

function collect(summands: Iterable<Summand>, size: number): Polynomial {
  if (size > LINEAR.summands) throw new TooLarge();
  const collected = new Map<string, Summand>();
  for (const summand of summands) {
    const key = pathKey(summand.path);
    const { coefficient = 0, occurrences = 0 } = collected.get(key) ?? {};
    collected.set(key, {
      path: summand.path,
      coefficient: coefficient + summand.coefficient,
      occurrences: occurrences + summand.occurrences,
    });
  }
  return { summands: collected, size };
}

const monomial = (path: Path): Polynomial => collect([{ path, coefficient: 1, occurrences: 1 }], 1);

export function sum(parts: readonly Polynomial[], signs: readonly number[]): Polynomial {
  const scaled = parts.flatMap(({ summands }, i) =>
    [...summands.values()].map((summand) => ({ ...summand, coefficient: summand.coefficient * (signs[i] ?? 1) })),
  );
  return collect(
    scaled,
    parts.reduce((total, { size }) => total + size, 0),
  );
}

function product(first: Polynomial, second: Polynomial): Polynomial {
  function* pairs(): Iterable<Summand> {
    for (const a of first.summands.values())
      for (const b of second.summands.values())
        yield {
          path: concatenate(a.path, b.path),
          coefficient: a.coefficient * b.coefficient,
          occurrences: a.occurrences * b.occurrences,
        };
  }
  return collect(pairs(), first.size * second.size);
}

/** The summands that do not cancel. */
export function support({ summands }: Polynomial): Summand[] {
  return [...summands.values()].filter(({ coefficient }) => coefficient !== 0);
}

export class Expander {
  private readonly known = new Map<TermId, Polynomial>();

  constructor(private readonly linear: LinearTerms) {}

  expand(path: Path): Polynomial {
    return this.linear.isMonomial(path) ? monomial(path) : run(this.ofPath(path));
  }

  /** The left side minus the right. */
  difference({ left, right }: Equation): Polynomial {
    return sum([this.expand(left), this.expand(right)], [1, -1]);
  }

  private *ofPath(path: Path): Recursive<Polynomial> {
    let whole = monomial(identity(path.source));
    for (const arrow of path.arrows) whole = product(whole, yield* call(this.ofArrow(arrow)));
    return whole;
  }

  private *ofArrow(arrow: TermId): Recursive<Polynomial> {
    const { terms, byArrow } = this.linear;
    const term = byArrow.get(arrow);
    if (!term) return monomial(terms.path(arrow));
    let polynomial = this.known.get(arrow);
    if (!polynomial) {
      const operands: Polynomial[] = [];
      for (const operand of term.operands) operands.push(yield* call(this.ofPath(terms.path(operand))));
      polynomial = sum(operands, term.role === "negative" ? [-1] : []);
      this.known.set(arrow, polynomial);
    }
    return polynomial;
  }
}
