import type { Cell, Grid, Scene } from "../../protocol/scene";
import { lookUp } from "../layout/picture";
import { hull } from "../layout/geometry";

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
  const extent = hull(used.map(({ column, row }) => ({ x: column, y: row })));
  const across = used.every(({ column }) => (column - extent.x) % 2 === 0) ? 2 : 1;
  const down = used.every(({ row }) => (row - extent.y) % 2 === 0) ? 2 : 1;
  const at = ({ column, row }: Cell): Cell => ({ column: (column - extent.x) / across, row: (row - extent.y) / down });
  return {
    columns: extent.width / across + 1,
    rows: extent.height / down + 1,
    grid: { width: scene.grid.width * across, height: scene.grid.height * down },
    at,
    of: (node) => at(lookUp(cells, node)),
  };
}
