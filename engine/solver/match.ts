import type { Binding, Match, RuleId, Slot } from "../../protocol/rules";
import type { Path } from "../../protocol/terms";

/** How often a match departs, in each way, from reading its pattern literally. */
export interface Mismatches {
  /** Arrows whose head symbol is the pattern's only once the pattern is unfolded. */
  readonly unfoldedHead: number;
  /** Arrows with another head symbol, which only Coq can compare with the pattern. */
  readonly otherHead: number;
  /** Variables that stand for an identity. */
  readonly emptyVariable: number;
  /** Arrows by which an argument or a goal's side is read as longer than it is written. */
  readonly detour: number;
  /** Arrows that a variable takes beyond the one, or the number, that would do. */
  readonly extraArrow: number;
  /** Images of a variable that are matched with a path that is no image. */
  readonly computedImage: number;
  /** The arrows of those paths after the first. */
  readonly computedArrow: number;
}

export const LITERAL: Mismatches = {
  unfoldedHead: 0,
  otherHead: 0,
  emptyVariable: 0,
  detour: 0,
  extraArrow: 0,
  computedImage: 0,
  computedArrow: 0,
};

export function withMismatch(mismatches: Mismatches, kind: keyof Mismatches | undefined, count = 1): Mismatches {
  return kind === undefined || count === 0 ? mismatches : { ...mismatches, [kind]: mismatches[kind] + count };
}

interface Bound {
  readonly binding: Binding;
  /** An anchor pins the rule down, and is unified before whatever only fills a variable. */
  readonly anchor: boolean;
  /** What a variable stands for. */
  readonly value?: Path;
  readonly earlier?: Bound;
}

/** Most partial matches are dropped after a step or two, so extending one copies nothing. */
export class PartialMatch {
  static readonly EMPTY = new PartialMatch(0, LITERAL, undefined);

  private constructor(
    /** The highest level among the edges that it reads. */
    readonly level: number,
    readonly mismatches: Mismatches,
    private readonly last: Bound | undefined,
  ) {}

  reading(level: number, mismatches = this.mismatches): PartialMatch {
    return new PartialMatch(Math.max(this.level, level), mismatches, this.last);
  }

  anchored(binding: Binding): PartialMatch {
    return new PartialMatch(this.level, this.mismatches, { binding, anchor: true, earlier: this.last });
  }

  filled(binding: Binding, value?: Path): PartialMatch {
    return new PartialMatch(this.level, this.mismatches, { binding, anchor: false, value, earlier: this.last });
  }

  find(slot: Slot): Bound | undefined {
    let bound = this.last;
    while (bound && bound.binding.slot !== slot) bound = bound.earlier;
    return bound;
  }

  toMatch(rule: RuleId): Match {
    const [anchors, fillers]: [Binding[], Binding[]] = [[], []];
    for (let bound = this.last; bound; bound = bound.earlier) (bound.anchor ? anchors : fillers).unshift(bound.binding);
    return { rule, bindings: [...anchors, ...fillers] };
  }
}
