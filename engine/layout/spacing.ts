/** Where the columns and rows of a picture stand. */
import type { GridPosition, Grid, Point } from "../../protocol/scene";

/** For each column or row that holds a node, in order, its distance from the one before. */
type Gaps = ReadonlyMap<number, number>;

export interface Spacing {
  readonly column: Gaps;
  readonly row: Gaps;
}

export function evenSpacing(cells: readonly GridPosition[], { width, height }: Grid): Spacing {
  const gaps = (axis: keyof GridPosition, size: number): Gaps => {
    const lines = [...new Set(cells.map((cell) => cell[axis]))].sort((a, b) => a - b);
    return new Map(lines.map((line, i) => [line, (line - (lines[i - 1] ?? 0)) * size]));
  };
  return { column: gaps("column", width), row: gaps("row", height) };
}

export function locator(spacing: Spacing): (cell: GridPosition) => Point {
  const positions = (gaps: Gaps): Gaps => {
    let position = 0;
    return new Map([...gaps].map(([line, gap]) => [line, (position += gap)]));
  };
  const [xs, ys] = [positions(spacing.column), positions(spacing.row)];
  return ({ column, row }) => ({ x: xs.get(column) ?? 0, y: ys.get(row) ?? 0 });
}

/** In pixels. */
const NARROWEST = { column: 72, row: 72 };

/** Narrows the gaps along an axis one by one, as far as the picture stays good. */
export function tightened(start: Spacing, axis: keyof GridPosition, isGood: (spacing: Spacing) => boolean): Spacing {
  let spacing = start;
  const lines = new Set([...start[axis].keys()].slice(1));
  // Each gap gives a little in turn, so that no one of them takes all the slack.
  while (lines.size > 0)
    for (const line of lines) {
      const gap = Math.round(0.86 * (spacing[axis].get(line) ?? 0));
      const next = { ...spacing, [axis]: new Map(spacing[axis]).set(line, gap) };
      if (gap >= NARROWEST[axis] && isGood(next)) spacing = next;
      else lines.delete(line);
    }
  return spacing;
}
