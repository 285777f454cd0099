import type { Binding, Match, RuleId, Slot } from "../../protocol/rules";
import type { Path } from "../../protocol/terms";

interface Bound {
  readonly binding: Binding;
  /** An anchor pins the rule down, and is unified before whatever only fills a variable. */
  readonly anchor: boolean;
  /** What a variable stands for. */
  readonly value?: Path;
  readonly earlier?: Bound;
}

/** A match in the making. Most are dropped after a step or two, so extending one copies nothing. */
export class Guess {
  static readonly NONE = new Guess(0, 0, undefined);

  private constructor(
    /** The level of the deepest edge that it reads. */
    readonly level: number,
    /** What its liberties cost, on top of that. */
    readonly penalty: number,
    private readonly last: Bound | undefined,
  ) {}

  costing(level: number, penalty = 0): Guess {
    return new Guess(Math.max(this.level, level), this.penalty + penalty, this.last);
  }

  anchored(binding: Binding): Guess {
    return new Guess(this.level, this.penalty, { binding, anchor: true, earlier: this.last });
  }

  filled(binding: Binding, value?: Path): Guess {
    return new Guess(this.level, this.penalty, { binding, anchor: false, value, earlier: this.last });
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
