/** Where the parts of a picture are while some things are away from their places: in a drag, and between two steps. */
import type { Anchor, DisplayList } from "../../protocol/display";
import type { Point } from "../../protocol/scene";
import { between, distance, minus, plus, times } from "./geometry";

/** For some things, how far each is from where the picture has it. */
export type Offsets = ReadonlyMap<string, Point>;

export type Warp = (point: Point) => Point;

const NOWHERE: Point = { x: 0, y: 0 };

/** The offsets at which the new picture's things look as they did. */
export function offsetsFrom(before: DisplayList, displaced: Offsets, after: DisplayList): Offsets {
  const old = new Map(before.things.map(({ id, at }) => [id, plus(at, displaced.get(id) ?? NOWHERE)]));
  const offsets = after.things.map(({ id, at }) => [id, minus(old.get(id) ?? at, at)] as const);
  return new Map(offsets.filter(([, offset]) => distance(offset, NOWHERE) > 0.5));
}

/** How the points of a part with these anchors move, if any does. */
export function warpOf(anchors: readonly Anchor[], offsets: Offsets): Warp | undefined {
  if (!anchors.some(({ things }) => things.some((id) => offsets.has(id)))) return undefined;
  const moved = anchors.map(({ things, at }) => ({
    at,
    by: things.map((id) => offsets.get(id)).find(Boolean) ?? NOWHERE,
  }));
  const [first, second, third] = moved;
  if (first && second && !third) {
    const chord = minus(second.at, first.at);
    const share = ({ x, y }: Point): number => (x * chord.x + y * chord.y) / (chord.x ** 2 + chord.y ** 2 || 1);
    return (point) => plus(point, between(first.by, second.by, share(minus(point, first.at))));
  }
  return (point) => {
    let [sum, total] = [NOWHERE, 0];
    for (const { at, by } of moved) {
      const weight = 1 / (distance(point, at) ** 3 + 1);
      [sum, total] = [plus(sum, times(by, weight)), total + weight];
    }
    return plus(point, times(sum, 1 / total));
  };
}
