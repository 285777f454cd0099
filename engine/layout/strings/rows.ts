/** Puts the boxes of a diagram in rows. Boxes that can pass each other share one. */
import { entry } from "../../category/terms";
import type { PictureBox, PictureDiagram, PictureWire } from "./picture";

export interface Wire extends PictureWire {
  readonly kind: "wire";
  readonly from?: Vertex;
  to?: Vertex;
}

export interface Vertex {
  readonly kind: "vertex";
  readonly box: PictureBox;
  readonly inputs: readonly Wire[];
  readonly outputs: Wire[];
  readonly contents: readonly Rows[];
  /** Those that it cannot pass, or must not. */
  readonly above: Set<Vertex>;
  row: number;
}

export interface Rows {
  readonly region?: string;
  readonly top: readonly Wire[];
  readonly bottom: readonly Wire[];
  readonly wires: readonly Wire[];
  /** For each row, its boxes and the wires that pass them, from left to right. */
  readonly rows: readonly (readonly (Wire | Vertex)[])[];
}

/** The ids of a box, and of one to draw below it. */
export type Above = readonly [string, string];

export const verticesOf = (row: readonly (Wire | Vertex)[]): Vertex[] => row.filter((item) => item.kind === "vertex");

/** The wires between this row and the next. */
export const wiresBelow = (row: readonly (Wire | Vertex)[]): Wire[] =>
  row.flatMap((item) => (item.kind === "wire" ? item : item.outputs));

export function arrange({ region, source, boxes }: PictureDiagram, preferences: readonly Above[]): Rows {
  const top = source.map((wire): Wire => ({ ...wire, kind: "wire" }));
  const open = [...top];
  // Two things that can stand side by side are in this list from left to right.
  const order: (Wire | Vertex)[] = [...top];
  // For each gap between open wires, the boxes that it hangs from or that end in it. Nothing in the gap can pass them.
  const ceilings: (readonly Vertex[])[] = [[], ...top.map(() => [])];
  const vertices = boxes.map((box) => {
    const { offset, inputs: count } = box;
    const inputs = open.slice(offset, offset + count);
    const gaps = ceilings.slice(offset, offset + count + 1);
    const enclosed = count === 0 ? gaps : gaps.slice(1, -1);
    const above = new Set([...inputs.flatMap(({ from }) => from ?? []), ...enclosed.flat()]);
    const contents = box.contents.map((inner) => arrange(inner, preferences));
    const vertex: Vertex = { kind: "vertex", box, inputs, outputs: [], contents, above, row: 0 };
    vertex.outputs.push(...box.outputs.map((wire): Wire => ({ ...wire, kind: "wire", from: vertex })));
    for (const input of inputs) input.to = vertex;

    const neighbour = open[offset + count - 1];
    order.splice(neighbour ? order.indexOf(neighbour) + 1 : 0, 0, vertex, ...vertex.outputs);
    open.splice(offset, count, ...vertex.outputs);
    const [left, right] = [entry(gaps, 0), entry(gaps, count)];
    const between = vertex.outputs.slice(1).map(() => [vertex]);
    const below = vertex.outputs.length > 0 ? [left, ...between, right] : [[...new Set([...left, vertex, ...right])]];
    ceilings.splice(offset, count + 1, ...below);
    return vertex;
  });
  grant(vertices, preferences);
  const height = level(vertices);
  const isIn = (row: number, item: Wire | Vertex): boolean =>
    item.kind === "vertex" ? item.row === row : (item.from?.row ?? -1) < row && row < (item.to?.row ?? height);
  return {
    region,
    top,
    bottom: open,
    wires: order.filter((item) => item.kind === "wire"),
    rows: Array.from({ length: height }, (_, row) => order.filter((item) => isIn(row, item))),
  };
}

/** The latest preference goes first. One that the wires or a later preference forbid is dropped. */
function grant(vertices: readonly Vertex[], preferences: readonly Above[]): void {
  const byId = new Map(vertices.map((vertex) => [vertex.box.id, vertex]));
  for (const [upper, lower] of preferences.toReversed().map((ids) => ids.map((id) => byId.get(id)))) {
    if (!upper || !lower) continue;
    const higher = new Set([upper]);
    for (const vertex of higher) for (const next of vertex.above) higher.add(next);
    if (!higher.has(lower)) lower.above.add(upper);
  }
}

/** Each box goes as high as it can, or as low if that shortens more wires than it lengthens. Returns the number of rows. */
function level(vertices: readonly Vertex[]): number {
  const sorted = new Set<Vertex>();
  const visit = (vertex: Vertex): void => {
    if (sorted.has(vertex)) return;
    vertex.above.forEach(visit);
    vertex.row = Math.max(-1, ...[...vertex.above].map(({ row }) => row)) + 1;
    sorted.add(vertex);
  };
  vertices.forEach(visit);
  const height = Math.max(-1, ...vertices.map(({ row }) => row)) + 1;
  const floors = new Map<Vertex, number>();
  for (const vertex of [...sorted].reverse()) {
    if (vertex.outputs.length > vertex.inputs.length) vertex.row = (floors.get(vertex) ?? height) - 1;
    for (const upper of vertex.above) floors.set(upper, Math.min(floors.get(upper) ?? height, vertex.row));
  }
  return height;
}
