/** Gives every node of a picture its cell. */
import type { Rectangle, GridPosition, Point } from "../../../protocol/scene";
import { boxesMeet, contains, hull, minus, padded, plus } from "../geometry";
import type { Picture, PictureArrow, PictureNode } from "../picture";
import { arrange, extend } from "./arrange";
import { type Board, boardOf, components, put, STEP, type Vertex } from "./board";

/** The cells between two categories, which hold their borders and the labels that stick out. */
const REGION_GAP = 3;

/** A category's loose parts fill a row up to this many cells, or to the width of its largest. */
const ROW_WIDTH = 8;

/** Nodes keep the cells that they are given, the earlier in `fixed` winning a cell that two claim. */
export async function place(
  picture: Picture,
  fixed: ReadonlyMap<string, GridPosition>,
  room: (arrow: PictureArrow) => number,
): Promise<Map<string, GridPosition>> {
  const board = boardOf(picture, room);
  const sheet = new Sheet(picture, board);
  sheet.fix(fixed);
  const parts = components(board).sort((a, b) => sheet.imageDepth(a) - sheet.imageDepth(b));
  const fresh = parts.filter(({ vertices }) => !vertices.some(({ placed }) => placed));
  for (const part of parts) {
    const free = part.vertices.filter(({ placed }) => !placed);
    if (free.length === 0 || fresh.includes(part)) continue;
    sheet.copyShapes(part);
    sheet.fenceIn(free);
    extend(board, free);
  }
  for (const part of fresh) {
    sheet.copyShapes(part);
    await arrange(part);
  }
  sheet.pack(fresh);
  // Adding 0 turns the -0 of a reflection into 0.
  return new Map(board.vertices.map(({ id, x, y }) => [id, { column: x + 0, row: y + 0 }]));
}

/** The whole board, with what the picture says of categories and functors. */
class Sheet {
  private readonly nodes: ReadonlyMap<string, PictureNode>;
  private readonly vertices: ReadonlyMap<string, Vertex>;

  constructor(
    private readonly picture: Picture,
    private readonly board: Board,
  ) {
    this.nodes = new Map(picture.nodes.map((node) => [node.id, node]));
    this.vertices = new Map(board.vertices.map((vertex) => [vertex.id, vertex]));
  }

  fix(cells: ReadonlyMap<string, GridPosition>): void {
    const taken = new Set<string>();
    for (const [id, { column, row }] of cells) {
      const vertex = this.vertices.get(id);
      if (!vertex || taken.has(`${column} ${row}`)) continue;
      taken.add(`${column} ${row}`);
      put(vertex, { x: column, y: row });
    }
  }

  /** How many functors deep a part lies: what it is the image of is placed before it. */
  imageDepth({ vertices }: Board): number {
    const depth = ({ id }: Vertex): number => {
      const sources = new Set([id]);
      for (const source of sources) sources.add(this.nodes.get(source)?.image?.of ?? source);
      return sources.size;
    };
    return Math.max(...vertices.map(depth));
  }

  /** Asks each link between two images under one functor to run as their sources lie. */
  copyShapes({ links }: Board): void {
    for (const link of links) {
      const [from, to] = [link.from, link.to].map(({ id }) => this.nodes.get(id)?.image);
      if (!from || from.functor !== to?.functor) continue;
      const [a, b] = [this.vertices.get(from.of), this.vertices.get(to.of)];
      if (a?.placed && b?.placed && a.links.some((other) => other.from === b || other.to === b))
        link.like = minus(b, a);
    }
  }

  /** Keeps new vertices from stretching their category's region over another. */
  fenceIn(free: readonly Vertex[]): void {
    const regions = this.regions(this.board.vertices.filter(({ placed }) => placed));
    for (const vertex of free) {
      const own = regions.get(this.categoryOf(vertex));
      if (own && regions.size > 1) vertex.keepOut = { own, others: [...regions.values()].filter((box) => box !== own) };
    }
  }

  /**
   * Moves parts that were arranged on their own to free room. The goal's category is the rightmost,
   * where it can grow; sources of functors thus come before their targets.
   */
  pack(parts: readonly Board[]): void {
    const loose = new Set(parts.flatMap(({ vertices }) => vertices));
    const settled = this.board.vertices.filter((vertex) => !loose.has(vertex));
    const anchored = settled.length > 0;
    const goal = this.picture.faces.find(({ id }) => id === this.picture.goal)?.source;
    const weight = ({ vertices }: Board): number =>
      vertices.some(({ id }) => id === goal) ? Number.MAX_SAFE_INTEGER : vertices.length;
    const byCategory = new Map<string, Board[]>();
    for (const part of parts.toSorted((a, b) => weight(b) - weight(a))) {
      const category = this.categoryOf(part.vertices[0]);
      byCategory.set(category, [...(byCategory.get(category) ?? []), part]);
    }
    for (const [category, own] of byCategory) {
      const regions = this.regions(settled);
      const region = regions.get(category);
      const block = shelve(own, Math.max(ROW_WIDTH, region?.width ?? 0));
      const all = hull([...regions.values()]);
      const size = hull(block);
      let corner: Point = { x: regions.size > 0 ? all.x - REGION_GAP - size.width : 0, y: all.y };
      if (region) {
        corner = { x: region.x, y: region.y + region.height + STEP };
        const inTheWay = [...regions.values()].filter((box) => boxesMeet(box, padded({ ...size, ...corner }, 1)));
        if (inTheWay.length > 0) corner = { x: region.x, y: all.y + all.height + STEP };
      }
      shift(block, corner);
      settled.push(...block);
    }
    if (!anchored) shift(settled, { x: 0, y: 0 });
  }

  private categoryOf(vertex: Vertex | undefined): string {
    return this.nodes.get(vertex?.id ?? "")?.category ?? "";
  }

  private regions(vertices: readonly Vertex[]): Map<string, Rectangle> {
    const regions = new Map<string, Rectangle>();
    for (const vertex of vertices) {
      const region = regions.get(this.categoryOf(vertex));
      if (!region || !contains(region, vertex)) regions.set(this.categoryOf(vertex), hull([region ?? vertex, vertex]));
    }
    return regions;
  }
}

/** Moves vertices together, so that the top left corner of their hull is at this cell. */
function shift(vertices: readonly Vertex[], corner: Point): void {
  const offset = minus(corner, hull(vertices));
  for (const vertex of vertices) put(vertex, plus(vertex, offset));
}

/** Sets parts side by side in rows, and returns all their vertices. */
function shelve(parts: readonly Board[], leastWidth: number): Vertex[] {
  const sizes = parts.map(({ vertices }) => hull(vertices));
  const area = sizes.reduce((sum, { width, height }) => sum + (width + STEP) * (height + STEP), 0);
  const rowWidth = Math.max(leastWidth, Math.sqrt(area), ...sizes.map(({ width }) => width));
  let [x, y, bottom] = [0, 0, 0];
  for (const { vertices } of parts) {
    const { width, height } = hull(vertices);
    if (x + width > rowWidth) [x, y] = [0, bottom + STEP];
    shift(vertices, { x, y });
    // A vertical arrow's label stands beside it, so tall parts need a wider gap.
    x += width + (height > 0 ? 2 * STEP : STEP);
    bottom = Math.max(bottom, y + height);
  }
  return parts.flatMap(({ vertices }) => vertices);
}
