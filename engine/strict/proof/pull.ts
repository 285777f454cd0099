/** Bringing one layer to the top of a list, by interchanges. */
import { entry } from "../../category/terms";
import { interchanged, type Layer, liesOn, type Side } from "../diagram/diagram";

export interface Pulled {
  readonly top: Layer;
  /** The other layers, in their old order. */
  readonly rest: readonly Layer[];
  /** The side on which it passed each layer, from the bottom up. */
  readonly sides: readonly Side[];
}

const SIDES: readonly Side[] = ["left", "right"];

/** A box with no inputs can pass on either side of each box with no outputs, so the ways could double at each. */
const MOST_WAYS = 8;

/** The ways in which this layer gets past all those above it. */
export function pull(layers: readonly Layer[], index: number): Pulled[] {
  let ways = [{ top: entry(layers, index), passed: [] as Layer[], sides: [] as Side[] }];
  for (let at = index - 1; at >= 0 && ways.length > 0; at--) {
    const upper = entry(layers, at);
    const next: typeof ways = [];
    for (const way of ways) {
      const open = SIDES.filter((side) => liesOn(side, upper, way.top));
      for (const side of open) {
        const [top, below] = interchanged(side, upper, way.top);
        const { passed, sides } = open.length > 1 ? { passed: [...way.passed], sides: [...way.sides] } : way;
        passed.push(below);
        sides.push(side);
        next.push({ top, passed, sides });
      }
    }
    ways = next.slice(0, MOST_WAYS);
  }
  return ways.map(({ top, passed, sides }) => ({
    top,
    rest: [...passed.reverse(), ...layers.slice(index + 1)],
    sides,
  }));
}
