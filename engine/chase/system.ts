/** Linear equations whose unknowns are elements of a module. */
import type { ObjectId } from "../../protocol/terms";
import { entry } from "../category/terms";
import { addTo, type Module, type Monomial, type Polynomial, type Support, type Vector } from "./module";

/** For each unknown, what is applied to it. The sum is to be zero. */
export type LinearForm = readonly Polynomial[];

/** A value for each unknown. */
export type Tuple = readonly Vector[];

export function evaluate(module: Module, form: LinearForm, values: Tuple): Vector {
  return values.reduce<Map<Monomial, number>>(
    (sum, value, i) => addTo(sum, module.times(value, form[i] ?? [])),
    new Map(),
  );
}

/** The steps by which every form is zero at these values, if it is. */
export function supportOf(module: Module, forms: readonly LinearForm[], values: Tuple): Support | undefined {
  const reduced = forms.map((form) => module.reduce(evaluate(module, form, values)));
  return reduced.some(({ vector }) => vector.size > 0)
    ? undefined
    : reduced.reduce((all, { support }) => all | support, 0n);
}

interface Row {
  readonly values: readonly Map<Monomial, number>[];
  /** What each form is at those values. */
  readonly images: readonly Map<Monomial, number>[];
}

/** The forms in echelon form. Their first unknowns may be `given`, and the others lie in these objects. */
export class System {
  /** A basis of the solutions in which the given unknowns are zero. */
  readonly kernel: Tuple[] = [];
  private readonly pivots: {
    readonly row: Row;
    readonly form: number;
    readonly monomial: Monomial;
    readonly sign: number;
  }[] = [];

  constructor(
    private readonly module: Module,
    private readonly forms: readonly LinearForm[],
    private readonly objects: readonly ObjectId[],
    private readonly given = 0,
  ) {
    const none: Tuple = Array.from({ length: given }, () => new Map());
    const columns = objects.flatMap((object, i) => module.basis(object).map((monomial) => ({ i, monomial })));
    for (const { i, monomial } of columns.sort((a, b) => a.monomial.generator - b.monomial.generator))
      this.add(
        this.reduced(
          none,
          objects.map((_, j) => new Map(i === j ? [[monomial, 1]] : [])),
        ),
      );
  }

  /** Values of the other unknowns that make every form zero. */
  solve(given: Tuple): Tuple | undefined {
    const { values, images } = this.reduced(
      given.slice(0, this.given),
      this.objects.map(() => new Map()),
    );
    return images.every(({ size }) => size === 0) ? values : undefined;
  }

  private reduced(given: Tuple, values: Row["values"]): Row {
    const { module } = this;
    const images = this.forms.map(
      (form) => new Map(module.reduce(evaluate(module, form, [...given, ...values])).vector),
    );
    for (const { row, form, monomial, sign } of this.pivots) {
      const factor = -sign * (entry(images, form).get(monomial) ?? 0);
      if (factor === 0) continue;
      values.forEach((value, i) => addTo(value, entry(row.values, i), factor));
      images.forEach((image, i) => addTo(image, entry(row.images, i), factor));
    }
    return { values, images };
  }

  private add(row: Row): void {
    const entries = row.images.flatMap((image, form) =>
      [...image].map(([monomial, sign]) => ({ row, form, monomial, sign })),
    );
    const pivot = entries.find(({ sign }) => Math.abs(sign) === 1);
    if (pivot) this.pivots.push(pivot);
    else if (entries.length === 0) this.kernel.push(row.values);
  }
}
