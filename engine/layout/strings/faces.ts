/** The regions of a string diagram: the faces of the planar graph that its wires and its two edges make. */
import type { Rectangle } from "../../../protocol/scene";
import type { Stroke } from "../../../protocol/strings";
import { type Rows, verticesOf, type Wire } from "./rows";
import { reversed, straight } from "./shapes";

/** One side of a wire, run so that its region is on the left of travel. */
interface Border {
  readonly region?: string;
  readonly stroke: Stroke;
  next?: Border;
}

/** For each object, the outlines of its regions. That of a hole runs the other way round. */
export function outlinesOf(diagram: Rows, box: Rectangle, strokeOf: (wire: Wire) => Stroke): Map<string, Stroke[]> {
  const { x, y, width, height } = box;
  const sides = new Map(
    diagram.wires.map((wire): [Wire, Record<"down" | "up", Border>] => [
      wire,
      {
        down: { region: wire.right, stroke: strokeOf(wire) },
        up: { region: wire.left, stroke: strokeOf(wire).map(reversed).reverse() },
      },
    ]),
  );
  const leftEdge: Border = { region: diagram.region, stroke: [straight({ x, y }, { x, y: y + height })] };
  const rightEdge: Border = { stroke: [straight({ x: x + width, y: y + height }, { x: x + width, y })] };

  /** A wire's end, as the border that arrives there and the one that leaves. */
  type End = readonly [Border | undefined, Border | undefined];
  const lowerEnds = (wires: readonly Wire[]): End[] => wires.map((w) => [sides.get(w)?.down, sides.get(w)?.up]);
  const upperEnds = (wires: readonly Wire[]): End[] =>
    lowerEnds(wires)
      .map(([a, b]): End => [b, a])
      .reverse();
  const join = (clockwise: readonly End[]): void =>
    clockwise.forEach(([arriving], i) => arriving && (arriving.next = clockwise[(i + 1) % clockwise.length]?.[1]));
  for (const { inputs, outputs } of diagram.rows.flatMap(verticesOf))
    join([...lowerEnds(inputs), ...upperEnds(outputs)]);
  join([[leftEdge, undefined], ...lowerEnds(diagram.bottom), [undefined, rightEdge]]);
  join([[rightEdge, undefined], ...upperEnds(diagram.top), [undefined, leftEdge]]);

  const outlines = new Map<string, Stroke[]>();
  const remaining = new Set([leftEdge, ...[...sides.values()].flatMap(({ down, up }) => [down, up]), rightEdge]);
  for (const start of remaining) {
    const cycle: Border[] = [];
    for (let at: Border | undefined = start; at && remaining.delete(at); at = at.next) cycle.push(at);
    const outline = cycle.flatMap(({ stroke }) => stroke);
    if (start.region !== undefined) outlines.set(start.region, [...(outlines.get(start.region) ?? []), outline]);
  }
  return outlines;
}
