/** Where things stood before a step, measured from the corner of their diagram. */
import type { Point } from "../../../protocol/scene";
import type { StringFigure, StringWire } from "../../../protocol/strings";
import { centreOf, minus } from "../geometry";

export interface Earlier {
  readonly width: number;
  readonly height: number;
  /** A box's point is on the middle line of its row. Its wires are its inputs and then its outputs. */
  readonly boxes: ReadonlyMap<string, Point & { readonly wires: readonly number[] }>;
}

export function earlierOf({ box: edge, boxes, wires }: StringFigure): Earlier {
  const column = ({ stroke }: StringWire): number =>
    (stroke.find(([from, , , to]) => Math.abs(from.x - to.x) < 0.01)?.[0].x ?? 0) - edge.x;
  const places = boxes.map(({ id, box, shape }) => {
    const y = box.y + box.height * (shape === "cup" ? 1 : shape === "cap" ? 0 : 0.5);
    const own = [...wires.filter(({ to }) => to === id), ...wires.filter(({ from }) => from === id)];
    return [id, { ...minus({ ...centreOf(box), y }, edge), wires: own.map(column) }] as const;
  });
  return { width: edge.width, height: edge.height, boxes: new Map(places) };
}
