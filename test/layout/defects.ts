/** Counts what is wrong with a scene from its boxes and curves alone, more finely than the layout itself looks. */
import { boxesMeet, consecutive, contains, flatten, hull, padded, segmentsCross } from "../../engine/layout/geometry";
import type { Rectangle, Point, Scene } from "../../protocol/scene";

export interface Defects {
  /** Labels over labels, nodes or arrows; arrows through nodes; regions over regions. */
  readonly overlaps: readonly string[];
  readonly crossings: readonly string[];
}

export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((a, i) => items.slice(i + 1).map((b): [T, T] => [a, b]));
}

function chainsCross(a: readonly Point[], b: readonly Point[]): boolean {
  const others = consecutive(b);
  return consecutive(a).some(([p, q]) => others.some(([r, s]) => segmentsCross(p, q, r, s)));
}

/** Boxes that only touch do not overlap. */
export const overlap = (a: Rectangle, b: Rectangle): boolean => boxesMeet(padded(a, -0.5), padded(b, -0.5));

export function defects(scene: Scene): Defects {
  const labels = [...scene.nodes, ...scene.arrows, ...scene.regions].filter(({ label }) => label.text !== "");
  const lines = scene.arrows.map(({ text, curve }, i) => {
    // Each has its own number of points, so that two never cross exactly at a point of both.
    const points = flatten(curve, 61 + (i % 7) * 2);
    return { text, points, box: hull(points) };
  });
  const overlaps = [
    ...pairs(labels).filter(([a, b]) => overlap(a.label.box, b.label.box)),
    ...pairs(scene.regions).filter(([a, b]) => overlap(a.box, b.box)),
    ...lines.flatMap((line) =>
      labels
        .filter(
          ({ label }) => boxesMeet(line.box, label.box) && line.points.some((point) => contains(label.box, point)),
        )
        .map((thing) => [{ text: `the line of ${line.text}` }, thing] as const),
    ),
  ];
  const crossings = pairs(lines).filter(([a, b]) => boxesMeet(a.box, b.box) && chainsCross(a.points, b.points));
  return {
    overlaps: overlaps.map(([a, b]) => `${a.text} over ${b.text}`),
    crossings: crossings.map(([a, b]) => `${a.text} across ${b.text}`),
  };
}

/** The arrows whose label is nearer to another arrow than to its own. */
export function strayLabels({ arrows }: Scene): string[] {
  const away = (box: Rectangle, points: readonly Point[]): number =>
    Math.min(
      ...points.map(({ x, y }) =>
        Math.hypot(Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height)),
      ),
    );
  const lines = arrows.map(({ curve }) => flatten(curve, 80));
  return arrows
    .filter(({ label }, i) => {
      const distances = lines.map((points) => away(label.box, points));
      return label.text !== "" && distances.some((distance) => distance < (distances[i] ?? 0));
    })
    .map(({ text }) => text);
}
