import type { Cell, Grid, Scene } from "../../protocol/scene";
import { lookUp } from "../layout/picture";
import { consecutive } from "../layout/geometry";

/** A scene's cells as tikz-cd and quiver count them: from 0, and without the half steps that nothing uses. */
export interface Matrix {
  readonly columns: number;
  readonly rows: number;
  /** The size of its cells, in the scene's pixels. */
  readonly grid: Grid;
  at(cell: Cell): Cell;
  of(node: string): Cell;
}

export function matrixOf(scene: Scene): Matrix {
  const cells = new Map(scene.nodes.map(({ id, cell }) => [id, cell]));
  const used = [...cells.values(), ...scene.corners.map(({ towards }) => towards)];
  const across = axis(used.map(({ column }) => column));
  const down = axis(used.map(({ row }) => row));
  const at = ({ column, row }: Cell): Cell => ({ column: across.index(column), row: down.index(row) });
  return {
    columns: across.count,
    rows: down.count,
    grid: { width: scene.grid.width * across.step, height: scene.grid.height * down.step },
    at,
    of: (node) => at(lookUp(cells, node)),
  };
}

/** A node that was dragged farther than this from all the others comes back to this distance. */
const WIDEST_GAP = 40;

function axis(values: readonly number[]): { count: number; step: number; index(value: number): number } {
  const lines = [...new Set(values)].sort((a, b) => a - b);
  const gaps = consecutive(lines).map(([a, b]) => Math.min(b - a, WIDEST_GAP));
  const step = gaps.every((gap) => gap % 2 === 0) ? 2 : 1;
  let last = 0;
  const indices = new Map(lines.map((line, i) => [line, (last += (gaps[i - 1] ?? 0) / step)]));
  return { count: last + 1, step, index: (value) => indices.get(value) ?? 0 };
}
