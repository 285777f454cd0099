/** What the benchmarks share. */

/** The value below which this fraction of the samples lies. */
export function percentile(samples: readonly number[], fraction: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const position = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)] ?? NaN, sorted[Math.ceil(position)] ?? NaN];
  return below + (above - below) * (position % 1);
}

export function median(samples: readonly number[]): number {
  return percentile(samples, 0.5);
}

/** How long the work takes, in milliseconds. */
export async function time(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * The median of each measurement. They take turns, so that a change in the machine's load falls on all alike, and a
 * first round, which warms the caches, is dropped.
 */
export async function sideBySide<Name extends string>(
  measurements: Readonly<Record<Name, () => number | Promise<number>>>,
  rounds = 9,
): Promise<Record<Name, number>> {
  const series = (Object.keys(measurements) as Name[]).map((name) => ({ name, samples: [] as number[] }));
  for (let round = 0; round <= rounds; round++) {
    for (const { name, samples } of series) samples.push(await measurements[name]());
  }
  return Object.fromEntries(series.map(({ name, samples }) => [name, median(samples.slice(1))])) as Record<
    Name,
    number
  >;
}

export type Cell = string | number;

/** Prints a Markdown table, as the manual has them. Numbers keep three digits, or all those before the point. */
export function printTable(header: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const show = (cell: Cell): string =>
    typeof cell === "string" ? cell : Number.isInteger(cell) || cell >= 100 ? cell.toFixed(0) : cell.toPrecision(3);
  const lines = [header, ...rows].map((row) => row.map(show));
  const widths = header.map((_, column) => Math.max(3, ...lines.map((line) => line[column]?.length ?? 0)));
  const rule = widths.map((width) => "-".repeat(width));
  for (const line of lines.toSpliced(1, 0, rule)) {
    console.log(`| ${widths.map((width, column) => (line[column] ?? "").padEnd(width)).join(" | ")} |`);
  }
}
