/**
 * The elements of an abelian diagram: a module over its path algebra, given by generators and relations. It is built by vector
 * enumeration, the linear form of Todd and Coxeter's procedure. A relation whose largest monomial has a coefficient other than
 * ±1 is dropped, so it never divides.
 */
import type { ObjectId, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import { ELEMENTS } from "./policy";
import type { Quiver } from "./quiver";

/** A set of steps, one bit for each. */
export type Support = bigint;

/** A generator, with some arrows applied to it. */
export class Monomial {
  readonly children = new Map<TermId, Monomial>();
  /** What it equals, in smaller monomials. */
  value?: Supported;

  constructor(
    readonly generator: number,
    readonly arrows: readonly TermId[],
    readonly target: ObjectId,
    readonly parent?: Monomial,
  ) {}
}

export type Vector<K = Monomial> = ReadonlyMap<K, number>;

export interface Supported {
  readonly vector: Vector;
  readonly support: Support;
}

/** An integer combination of paths. */
export type Polynomial = readonly { readonly coefficient: number; readonly arrows: readonly TermId[] }[];

export function addTo<K>(sum: Map<K, number>, vector: Vector<K>, factor = 1): Map<K, number> {
  for (const [key, coefficient] of vector) {
    const total = (sum.get(key) ?? 0) + factor * coefficient;
    if (total === 0) sum.delete(key);
    else sum.set(key, total);
  }
  return sum;
}

/** Newer generators are larger, so an old element is never written with a lift that it has nothing to do with. */
function compare(a: Monomial, b: Monomial): number {
  const difference = a.generator - b.generator || a.arrows.length - b.arrows.length;
  return a.arrows.reduce((found, arrow, i) => found || arrow - (b.arrows[i] ?? 0), difference);
}

export class Module {
  private readonly enumerated = new Map<ObjectId, Monomial[]>();
  private generators = 0;

  /** Each law is a polynomial that is zero, listed under its source. */
  constructor(
    private readonly terms: Terms,
    private readonly quiver: Quiver,
    private readonly laws: ReadonlyMap<ObjectId, readonly { readonly zero: Polynomial; readonly support: Support }[]>,
  ) {}

  /** It counts once it has been enumerated. Relations that are known beforehand make that quicker. */
  generator(target: ObjectId): Monomial {
    return new Monomial(this.generators++, [], target);
  }

  enumerate(generator: Monomial): void {
    const ahead = [generator];
    for (const monomial of ahead) {
      if (!isIrreducible(monomial)) continue;
      const { target, arrows } = monomial;
      this.enumerated.set(target, [...(this.enumerated.get(target) ?? []), monomial]);
      for (const { zero, support } of this.laws.get(target) ?? [])
        this.relate({ vector: this.times(new Map([[monomial, 1]]), zero), support });
      if (arrows.length < ELEMENTS.length)
        ahead.push(...this.quiver.from(target).map((arrow) => this.child(monomial, arrow)));
    }
  }

  /** Of the elements of one object, the oldest and shortest first. */
  basis(object: ObjectId): Monomial[] {
    return (this.enumerated.get(object) ?? []).filter(isIrreducible);
  }

  times(vector: Vector, polynomial: Polynomial): Vector {
    const product = new Map<Monomial, number>();
    for (const [monomial, factor] of vector)
      for (const { coefficient, arrows } of polynomial)
        addTo(product, new Map([[arrows.reduce((at, arrow) => this.child(at, arrow), monomial), coefficient]]), factor);
    return product;
  }

  /** The normal form, and the steps that lead to it. */
  reduce(vector: Vector): Supported {
    const [rest, normal] = [new Map(vector), new Map<Monomial, number>()];
    let support = 0n;
    for (const [monomial, coefficient] of rest) {
      rest.delete(monomial);
      const prefix = reduciblePrefix(monomial);
      if (!prefix?.value) addTo(normal, new Map([[monomial, coefficient]]));
      else {
        addTo(
          rest,
          this.times(prefix.value.vector, [{ coefficient, arrows: monomial.arrows.slice(prefix.arrows.length) }]),
        );
        support |= prefix.value.support;
      }
    }
    return { vector: normal, support };
  }

  /** Makes the vector zero. */
  relate(relation: Supported): void {
    const ahead = [relation];
    for (const { vector: given, support: own } of ahead) {
      const { vector, support } = this.reduce(given);
      const largest = [...vector.keys()].sort(compare).at(-1);
      const sign = largest && vector.get(largest);
      if (!largest || (sign !== 1 && sign !== -1)) continue;
      const below = [...largest.children.values()];
      for (const monomial of below) {
        const { value } = monomial;
        if (value) ahead.push({ vector: addTo(new Map([[monomial, 1]]), value.vector, -1), support: value.support });
        monomial.value = undefined;
        below.push(...monomial.children.values());
      }
      largest.value = { vector: addTo(new Map([[largest, 1]]), vector, -sign), support: support | own };
    }
  }

  private child(parent: Monomial, arrow: TermId): Monomial {
    const child =
      parent.children.get(arrow) ??
      new Monomial(parent.generator, [...parent.arrows, arrow], this.terms.term(arrow).target, parent);
    parent.children.set(arrow, child);
    return child;
  }
}

function reduciblePrefix(monomial: Monomial): Monomial | undefined {
  let at: Monomial | undefined = monomial;
  while (at && !at.value) at = at.parent;
  return at;
}

const isIrreducible = (monomial: Monomial): boolean => reduciblePrefix(monomial) === undefined;
