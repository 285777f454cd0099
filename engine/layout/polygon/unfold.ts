/** The polygon view: pasting diagrams as a graph of occurrences, each with its cell. */
import type { GridPosition, Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { hull } from "../geometry";
import { identityId, occurrenceCounter } from "../ids";
import { type Graph, lookUp, type Pasting, type Pastings, type PictureArrow, type PictureFace } from "../picture";
import { type Disc, discOf, type Edge, type Region, type Vertex } from "./disc";
import { faultyLinks, figureOf } from "./figure";
import { shape } from "./shape";

export interface Unfolded {
  readonly graph: Graph;
  readonly cells: ReadonlyMap<string, GridPosition>;
}

/** The cells between two discs, which hold the labels that stick out. */
const GAP = 2;

export function discsOf({ all, arrows }: Pastings): Disc[] {
  const targets = new Map(arrows.map(({ id, target }) => [id, target]));
  // A face whose sides are the same path needs no rewrite, and is its own tile.
  const withTile = (pasting: Pasting): Pasting => {
    const { face, left, tiles } = pasting;
    return tiles.length > 0 ? pasting : { ...pasting, tiles: [{ face, at: 0, left, right: left }] };
  };
  return all.map((pasting) => discOf(withTile(pasting), (arrow) => lookUp(targets, arrow)));
}

/** If `earlier` has a cell for every occurrence and they make a drawing, nothing moves. */
export function unfold(pastings: Pastings, aspect: number, earlier: ReadonlyMap<string, GridPosition>): Unfolded {
  const discs = discsOf(pastings);
  const points =
    kept(discs, earlier) ??
    packed(
      discs.map((disc) => shape(disc, aspect)),
      aspect,
    );
  const { vertexIds, edgeIds } = idsOf(discs);
  const nodes = new Map(pastings.nodes.map((node) => [node.id, node]));
  const arrows = new Map(pastings.arrows.map((arrow) => [arrow.id, arrow]));
  const idOfVertex = (vertex: Vertex): string => vertexIds.get(vertex) ?? vertex.node;
  const idsOfEdges = (path: readonly Edge[]): string[] => path.flatMap((edge) => edgeIds.get(edge) ?? []);
  const occurrence = (edge: Edge): PictureArrow => ({
    ...(edge.arrow === undefined
      ? { text: "id", type: lookUp(nodes, edge.from.node).text, marks: ["identity"] }
      : lookUp(arrows, edge.arrow)),
    id: entry(idsOfEdges([edge]), 0),
    source: idOfVertex(edge.from),
    target: idOfVertex(edge.to),
  });
  const numberFace = occurrenceCounter();
  const side = (path: readonly Edge[]): string[] => {
    const proper = path.filter(({ arrow }) => arrow !== undefined);
    return idsOfEdges(proper.length > 0 ? proper : path.slice(0, 1));
  };
  const faceOf = (region: Region): PictureFace => {
    const { left, right } = region.sides ?? region;
    return {
      ...region.face,
      id: numberFace(region.face.id),
      source: idOfVertex(entry(left, 0).from),
      target: idOfVertex(entry(left, left.length - 1).to),
      left: side(left),
      right: side(right),
      border: { left: idsOfEdges(region.left), right: idsOfEdges(region.right) },
    };
  };
  const regions = discs.flatMap(({ border, tiles }) => (tiles.some(({ sides }) => sides) ? tiles : [border, ...tiles]));
  const graph = {
    categories: [],
    nodes: [...vertexIds].map(([{ node }, id]) => ({ ...lookUp(nodes, node), id })),
    arrows: discs.flatMap(({ edges }) => edges.map(occurrence)),
    faces: regions.map(faceOf),
    goal: pastings.all[0]?.face.id,
  };
  return {
    graph,
    cells: new Map([...points].map(([vertex, { x, y }]) => [idOfVertex(vertex), { column: x, row: y }])),
  };
}

/** The borders are numbered first, so that their ids stay the same while a proof fills them. */
function idsOf(discs: readonly Disc[]): { vertexIds: Map<Vertex, string>; edgeIds: Map<Edge, string> } {
  const number = occurrenceCounter();
  const edges = [...new Set(discs.flatMap(({ border, edges }) => [...border.left, ...border.right, ...edges]))];
  const vertices = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  return {
    vertexIds: new Map(vertices.map((vertex) => [vertex, number(vertex.node)])),
    edgeIds: new Map(edges.map((edge) => [edge, number(edge.arrow ?? identityId(edge.from.node))])),
  };
}

function kept(discs: readonly Disc[], earlier: ReadonlyMap<string, GridPosition>): Map<Vertex, Point> | undefined {
  const points = new Map<Vertex, Point>();
  for (const [vertex, id] of idsOf(discs).vertexIds) {
    const cell = earlier.get(id);
    if (!cell) return undefined;
    points.set(vertex, { x: cell.column, y: cell.row });
  }
  const [disc, ...others] = discs;
  if (!disc || others.length > 0) return undefined;
  const figure = figureOf(disc, 1);
  for (const spot of figure.spots) Object.assign(spot, points.get(spot.vertex));
  return faultyLinks(figure).length === 0 ? points : undefined;
}

/** The goal's disc comes first. The others stand in rows, which are as wide as a window allows. */
function packed(shapes: readonly ReadonlyMap<Vertex, Point>[], aspect: number): Map<Vertex, Point> {
  const widest = Math.max(20 / aspect, ...shapes.map((points) => hull([...points.values()]).width));
  const all = new Map<Vertex, Point>();
  let [left, top, bottom] = [0, 0, 0];
  for (const points of shapes) {
    const { width, height } = hull([...points.values()]);
    if (left + width > widest) [left, top] = [0, bottom + GAP];
    for (const [vertex, { x, y }] of points) all.set(vertex, { x: left + x, y: top + y });
    left += width + GAP;
    bottom = Math.max(bottom, top + height);
  }
  return all;
}
