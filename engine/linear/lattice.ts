/** Membership in a subgroup of ℤⁿ, by elimination that never divides: `2f = 0` does not give `f = 0`. */

/** By coordinate, with no zero entries. */
export type Vector = ReadonlyMap<number, bigint>;

export function vector(entries: Iterable<readonly [number, bigint]>): Vector {
  const sum = new Map<number, bigint>();
  for (const [at, value] of entries) sum.set(at, value + (sum.get(at) ?? 0n));
  for (const [at, value] of sum) if (value === 0n) sum.delete(at);
  return sum;
}

/** A vector, and the coefficients by which the generators sum to it. */
interface Row {
  readonly value: Vector;
  readonly from: Vector;
}

/** `a - times · b` */
function minus(a: Row, times: bigint, b: Row): Row {
  const combine = (x: Vector, y: Vector): Vector =>
    vector([...x, ...[...y].map(([at, value]) => [at, -times * value] as const)]);
  return { value: combine(a.value, b.value), from: combine(a.from, b.from) };
}

const leading = ({ value }: Row): number => [...value.keys()].reduce((most, at) => Math.max(most, at), -Infinity);

export class Lattice {
  /** An echelon form: the row whose highest coordinate each one is. */
  private readonly pivots = new Map<number, Row>();
  private count = 0;

  /** `step` hears of the entries that each operation touches. */
  constructor(private readonly step: (count: number) => void = () => undefined) {}

  /** Generators are numbered from 0. */
  add(generator: Vector): void {
    let row: Row = { value: generator, from: vector([[this.count++, 1n]]) };
    while (row.value.size > 0) {
      const at = leading(row);
      const pivot = this.pivots.get(at);
      if (pivot) row = this.reduce(row, pivot, at);
      if (!row.value.has(at)) continue;
      // Euclid's algorithm: the remainder is the smaller, so it takes the pivot's place.
      this.pivots.set(at, row);
      if (!pivot) return;
      row = pivot;
    }
  }

  /** The coefficients by which the generators sum to this vector, if it is in the lattice. */
  express(target: Vector): Vector | undefined {
    let row: Row = { value: target, from: new Map() };
    while (row.value.size > 0) {
      const at = leading(row);
      const pivot = this.pivots.get(at);
      if (pivot) row = this.reduce(row, pivot, at);
      if (row.value.has(at)) return undefined;
    }
    return vector([...row.from].map(([generator, times]) => [generator, -times]));
  }

  private reduce(row: Row, pivot: Row, at: number): Row {
    this.step(row.value.size + row.from.size + pivot.value.size + pivot.from.size);
    return minus(row, (row.value.get(at) ?? 0n) / (pivot.value.get(at) ?? 1n), pivot);
  }
}
