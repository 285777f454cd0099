/** The one namespace of nodes, arrows and faces. An element may answer to several names. */
import { Map } from "immutable";
import type { Sort } from "../script/command";
import { isName } from "../script/scanner";

export interface Element {
  readonly sort: Sort;
  /** An `ObjectId`, a `TermId` or a `FaceId`. */
  readonly id: number;
}

/** A family of generated names. */
export interface Series {
  readonly stem: string;
  readonly nth: (n: number) => string;
}

/** `x`, `x_0`, `x_1`, … */
export const variants = (stem: string): Series => ({
  stem: `${stem}_`,
  nth: (n) => (n === 0 ? stem : `${stem}_${n - 1}`),
});

/** `p0`, `p1`, … */
export const numbered = (stem: string): Series => ({ stem, nth: (n) => `${stem}${n}` });

/** Names are compared in composed Unicode form, however a file or Coq spells them. */
export class Names {
  constructor(
    private readonly elements = Map<string, Element>(),
    /** How far each series is known to be taken, so that naming stays linear. */
    private readonly taken = Map<string, number>(),
  ) {}

  get(name: string): Element | undefined {
    return this.elements.get(name.normalize());
  }

  entries(): Iterable<[string, Element]> {
    return this.elements.entries();
  }

  with(name: string, element: Element): Names {
    return new Names(this.elements.set(name.normalize(), element), this.taken);
  }

  /** Names the element by its label if that is a free name, and otherwise by the first free one of the series. */
  give(element: Element, label: string | undefined, series: Series): [string, Names] {
    if (label !== undefined && isName(label) && !this.get(label)) return [label, this.with(label, element)];
    let n = this.taken.get(series.stem, 0);
    while (this.get(series.nth(n))) n++;
    const name = series.nth(n);
    return [name, new Names(this.elements.set(name.normalize(), element), this.taken.set(series.stem, n + 1))];
  }

  /** Makes the first name of a series free again. */
  release(series: Series): Names {
    return new Names(this.elements.delete(series.nth(0).normalize()), this.taken.delete(series.stem));
  }

  map(change: (element: Element) => Element): Names {
    return new Names(this.elements.map(change), this.taken);
  }
}

/** The label, if it can be part of a generated name. */
export const usable = (label: string | undefined): string | undefined =>
  label !== undefined && isName(label) ? label : undefined;
