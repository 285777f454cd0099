/** Which way an equation is to be used, in order to bring a diagram to a normal form. */
import { type Box, width } from "../diagram/cell";
import { allBoxes, type StringDiagram } from "../diagram/diagram";
import { isImage } from "../rewriting/images";

export type Direction = "down" | "level" | "up";

export const OPPOSITE: Readonly<Record<Direction, Direction>> = { down: "up", level: "level", up: "down" };

/** A functor's box is only a frame around others, and a crossing is only wiring. */
function kindOf(box: Box): string | undefined {
  if (!("heads" in box) || isImage(box)) return undefined;
  return box.open?.variable ? `?${box.open.evars.join()}` : `${box.heads[0]}`;
}

/** Whether the first list has boxes of some kind more often than the second, and the other way round. */
function surplus(left: readonly Box[], right: readonly Box[]): readonly [boolean, boolean] {
  const counts = new Map<string | undefined, number>();
  for (const kind of left.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  for (const kind of right.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) - 1);
  counts.delete(undefined);
  return [[...counts.values()].some((count) => count > 0), [...counts.values()].some((count) => count < 0)];
}

/** One box on several wires becomes boxes of its own kind on fewer, as the copy of a tensor does. */
function splits([whole, ...others]: readonly Box[], parts: readonly Box[]): boolean {
  const boxes = parts.filter((part) => kindOf(part) !== undefined);
  const isPart = (part: Box): boolean =>
    whole !== undefined && kindOf(part) === kindOf(whole) && width(part.source) < width(whole.source);
  return others.length === 0 && boxes.length > 1 && boxes.every(isPart);
}

/**
 * The direction from the left side to the right. A step goes down if it only takes boxes away, and invertible boxes count
 * only where the others are the same. If each side has boxes of its own, the step goes down as the equation is written:
 * libraries put the defined thing on the left. So this is no well-founded order, and the search must guard against cycles.
 */
export function direction(left: StringDiagram, right: StringDiagram, isInvertible: (box: Box) => boolean): Direction {
  const [ours, theirs] = [allBoxes(left), allBoxes(right)];
  if (splits(ours, theirs) || splits(theirs, ours)) return splits(ours, theirs) ? "down" : "up";
  const essential = (boxes: readonly Box[]): Box[] => boxes.filter((box) => !isInvertible(box));
  const [loses, gains] = surplus(essential(ours), essential(theirs));
  if (loses || gains) return loses ? "down" : "up";
  const [losesInverse, gainsInverse] = surplus(ours, theirs);
  return losesInverse === gainsInverse ? "level" : losesInverse ? "down" : "up";
}
