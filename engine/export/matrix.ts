import type { GridPosition, Scene, SceneFace } from "../../protocol/scene";
import { lookUp } from "../layout/picture";
import { consecutive, direction, distance, dot, leftOf, minus, rounded } from "../layout/geometry";

/** A scene's cells as tikz-cd and quiver count them: from 0, and without the half steps that nothing uses. */
export interface Matrix {
  readonly columns: number;
  readonly rows: number;
  /** How far each column, and each row, stands from the one before it, in the scene's pixels. The first has 0. */
  readonly widths: readonly number[];
  readonly heights: readonly number[];
  at(cell: GridPosition): GridPosition;
  of(node: string): GridPosition;
}

export function matrixOf(scene: Scene): Matrix {
  const cells = new Map(scene.nodes.map(({ id, cell }) => [id, cell]));
  const used = [...cells.values(), ...scene.corners.map(({ towards }) => towards)];
  const across = axis(used.map(({ column }) => column));
  const down = axis(used.map(({ row }) => row));
  const at = ({ column, row }: GridPosition): GridPosition => ({ column: across.index(column), row: down.index(row) });
  return {
    columns: across.count,
    rows: down.count,
    widths: across.gaps(scene.grid.width, new Map(scene.nodes.map(({ cell, at }) => [cell.column, at.x]))),
    heights: down.gaps(scene.grid.height, new Map(scene.nodes.map(({ cell, at }) => [cell.row, at.y]))),
    at,
    of: (node) => at(lookUp(cells, node)),
  };
}

/** Where a text stands, for formats that can place one only along an arrow. */
export interface Chord {
  readonly from: string;
  readonly to: string;
  /** How far along, from 0 to 1, and how many pixels to the left of travel. */
  readonly at: number;
  readonly aside: number;
}

/** The line between two of the face's nodes that passes nearest to its centre. */
export function chordThrough({ nodes }: Scene, { outline, centre }: SceneFace): Chord | undefined {
  const corners = nodes.filter(({ at }) => outline.some((point) => distance(point, at) < 0.01));
  const chords = corners.flatMap((from, i) =>
    corners.slice(i + 1).map((to) => {
      const [along, offset] = [direction(from.at, to.at), minus(centre, from.at)];
      const at = rounded(dot(offset, along) / distance(from.at, to.at));
      return { from: from.id, to: to.id, at, aside: dot(offset, leftOf(along)) };
    }),
  );
  return chords.filter(({ at }) => at > 0 && at < 1).sort((a, b) => Math.abs(a.aside) - Math.abs(b.aside))[0];
}

/** A node that was dragged farther than this from all the others comes back to this distance. */
const WIDEST_GAP = 40;

interface Axis {
  readonly count: number;
  index(line: number): number;
  /** Takes the size of a cell, and the positions of the lines that hold a node. */
  gaps(size: number, positions: ReadonlyMap<number, number>): number[];
}

function axis(values: readonly number[]): Axis {
  const lines = [...new Set(values)].sort((a, b) => a - b);
  const gaps = consecutive(lines).map(([a, b]) => Math.min(b - a, WIDEST_GAP));
  const step = gaps.every((gap) => gap % 2 === 0) ? 2 : 1;
  let last = 0;
  const indices = new Map(lines.map((line, i) => [line, (last += (gaps[i - 1] ?? 0) / step)]));
  const index = (line: number): number => indices.get(line) ?? 0;
  return {
    count: last + 1,
    index,
    gaps: (size, positions) => [
      0,
      ...consecutive(lines).flatMap(([a, b]) => {
        const apart = (positions.get(b) ?? Infinity) - (positions.get(a) ?? -Infinity);
        const count = index(b) - index(a);
        return Array<number>(count).fill(Math.min(size * step, apart / count));
      }),
    ],
  };
}
