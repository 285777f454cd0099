/**
 * Where things stand from left to right. Each wire is vertical from one box to the next, so it is one unknown of a linear
 * program, which Cassowary solves. A wire bends only on its way to the boundary, whose places all diagrams share.
 */
import { Expression, Operator, Solver, Variable } from "@lume/kiwi";
import { entry } from "../../category/terms";
import { consecutive } from "../geometry";
import type { Earlier } from "./earlier";
import type { Labels } from "./labels";
import { type Rows, type Vertex, verticesOf, type Wire, wiresBelow } from "./rows";
import {
  BOX_PADDING,
  CLEARANCE,
  FRAME_LABEL_INSET,
  LABEL_GAP,
  MARGIN,
  OPERATOR_PADDING,
  PITCH,
  reachOf,
} from "./sizes";

/**
 * What one pixel of each flaw costs. A box may have its outputs `shifted` from its inputs to spare a wire a bend. A dot, a
 * crossing or a functor's wire would then go `astray`.
 */
const COSTS = {
  astray: 30,
  bend: 12,
  shifted: 6,
  skew: 3,
  offCentre: 3.5,
  movement: 2,
  width: 1,
  span: 0.6,
  lopsided: 0.1,
};

export interface Boundary {
  readonly top: readonly number[];
  readonly bottom: readonly number[];
}

export interface Columns {
  readonly boundary: Boundary;
  wire(wire: Wire): number;
  /** The point that the box's label or dot belongs at. */
  anchor(vertex: Vertex): number;
  walls(diagram: Rows): readonly [number, number];
}

/** Solves the diagrams together. The boundary is theirs to choose, unless one is given. */
export function solveColumns(
  diagrams: readonly Rows[],
  labels: Labels,
  { boundary, earlier = [] }: { boundary?: Boundary; earlier?: readonly Earlier[] },
): Columns {
  const program = new Program(labels);
  const first = entry(diagrams, 0);
  const ports = (side: keyof Boundary): Port[] =>
    first[side].map((wire, i) => ({
      at: boundary ? new Expression(entry(boundary[side], i)) : unknown(),
      room: labels.room(wire),
    }));
  const [top, bottom] = [ports("top"), ports("bottom")];
  if (!boundary) [top, bottom].forEach((side) => program.space(side));
  diagrams.forEach((diagram, i) => {
    program.diagram(diagram);
    program.attach(diagram, top, bottom);
    const before = earlier[i];
    if (before) program.resemble(diagram, before);
  });
  program.solve();
  return {
    boundary: { top: top.map(({ at }) => at.value()), bottom: bottom.map(({ at }) => at.value()) },
    wire: (wire) => program.wire(wire).value(),
    anchor: (vertex) => program.anchor(vertex).value(),
    walls: (diagram) => [program.walls(diagram).left.value(), program.walls(diagram).right.value()],
  };
}

const unknown = (): Expression => new Expression(new Variable());

interface Port {
  readonly at: Expression;
  /** Half the width of its label. */
  readonly room: number;
}

/** Something ends on each side at the furthest of these places, each of which is a point and a distance from it. */
type Extent = Readonly<Record<"left" | "right", readonly (readonly [Expression, number])[]>>;

const point = (at: Expression, left = 0, right = left): Extent => ({ left: [[at, left]], right: [[at, right]] });

class Program {
  private readonly places = new Map<Wire | Vertex, Expression>();
  private readonly edges = new Map<Rows, Record<"left" | "right", Expression>>();
  /** The least distance from one place to another. Most pairs meet in several rows. */
  private readonly distances = new Map<Expression, Map<Expression, number>>();
  private readonly preferences: [Expression, Operator, Expression, number][] = [];

  constructor(private readonly labels: Labels) {}

  /** The outputs of a crossing, and the only output of a box with one input, stand under the inputs. */
  wire(wire: Wire): Expression {
    const { inputs = [], outputs = [], contents = [], box } = wire.from ?? {};
    const keepsColumns = box?.crossing || (inputs.length === 1 && outputs.length === 1 && contents.length === 0);
    const place = this.places.get(wire) ?? (keepsColumns ? this.wire(entry(inputs, outputs.indexOf(wire))) : unknown());
    this.places.set(wire, place);
    return place;
  }

  anchor(vertex: Vertex): Expression {
    const place = this.places.get(vertex) ?? this.middle(anchorWires(vertex)) ?? unknown();
    this.places.set(vertex, place);
    return place;
  }

  walls(diagram: Rows, left?: Expression): Record<"left" | "right", Expression> {
    const walls = this.edges.get(diagram) ?? { left: left ?? unknown(), right: unknown() };
    this.edges.set(diagram, walls);
    return walls;
  }

  diagram(diagram: Rows): void {
    const { left, right } = this.walls(diagram);
    const line = (items: readonly Extent[]): void => {
      const walled = [point(left, MARGIN - CLEARANCE), ...items, point(right, MARGIN - CLEARANCE)];
      for (const [a, b] of consecutive(walled)) this.separate(a, b, CLEARANCE);
    };
    const bare = (wire: Wire): Extent => point(this.wire(wire), (PITCH - CLEARANCE) / 2);
    line(diagram.top.map(bare));
    diagram.rows.forEach((row, at) => {
      line(row.map((item) => (item.kind === "wire" ? bare(item) : this.vertex(item))));
      const labelled = (wire: Wire): Extent => {
        const label = wire.from?.row === at ? this.labels.innerWire(wire) : undefined;
        const room = (PITCH - CLEARANCE) / 2;
        return point(this.wire(wire), room, Math.max(room, label ? label.width + LABEL_GAP - room : 0));
      };
      line(wiresBelow(row).map(labelled));
    });
    this.apart(left, right, PITCH);
    this.prefer(right, left, COSTS.width);
  }

  space(ports: readonly Port[]): void {
    for (const [a, b] of consecutive(ports)) this.apart(a.at, b.at, Math.max(PITCH, a.room + b.room + CLEARANCE));
  }

  attach(diagram: Rows, top: readonly Port[], bottom: readonly Port[]): void {
    const sides = [[diagram.top, top] as const, [diagram.bottom, bottom] as const];
    for (const [wires, ports] of sides) {
      this.enclose(diagram, ports);
      // A reader expects an identity to be straight, and next a wire that meets no box.
      const weight = ({ from, to }: Wire): number => (diagram.rows.length === 0 ? 8 : (from ?? to) ? 1 : 1.5);
      wires.forEach((wire, i) => this.prefer(this.wire(wire), entry(ports, i).at, COSTS.bend * weight(wire)));
    }
    const [above, below] = sides.map(([, ports]) => middleOf(ports.map(({ at }) => at)));
    if (above && below) this.prefer(above, below, COSTS.lopsided);
  }

  resemble(diagram: Rows, { width, boxes }: Earlier): void {
    const { left, right } = this.walls(diagram);
    this.apart(left, right, width);
    const places = new Map<Expression, number>();
    for (const vertex of diagram.rows.flatMap(verticesOf)) {
      const wires = [...vertex.inputs, ...vertex.outputs].map((wire) => this.wire(wire));
      const before = boxes.get(vertex.box.id);
      if (before?.wires.length !== wires.length) continue;
      wires.forEach((wire, i) => places.set(wire, entry(before.wires, i)));
      if (wires.length === 0) places.set(this.anchor(vertex), before.x);
    }
    for (const [place, x] of places) this.prefer(place, left.plus(x), COSTS.movement);
  }

  solve(): void {
    const solver = new Solver();
    solver.maxIterations = 1e6;
    for (const [left, row] of this.distances)
      for (const [right, distance] of row) solver.createConstraint(right, Operator.Ge, left.plus(distance));
    // Cassowary solves again after each preference. On large diagrams this order takes half the time of the other.
    for (const preference of this.preferences.toReversed()) solver.createConstraint(...preference);
    solver.updateVariables();
  }

  private vertex(vertex: Vertex): Extent {
    const { inputs, outputs, contents, box } = vertex;
    const sides = [inputs, outputs].filter(({ length }) => length > 0).map((side) => side.map((one) => this.wire(one)));
    for (const side of sides) this.prefer(entry(side, side.length - 1), entry(side, 0), COSTS.span);
    const padding = box.shape === "box" || box.shape === "frame" ? BOX_PADDING : (PITCH - CLEARANCE) / 2;
    const ports = {
      left: sides.map((side) => [entry(side, 0), padding] as const),
      right: sides.map((side) => [entry(side, side.length - 1), padding] as const),
    };
    if (contents.length > 0) return this.frame(vertex, ports);
    if (box.crossing) return ports;
    this.align(inputs, outputs, box.shape === "box" ? COSTS.shifted : COSTS.astray);
    const [left, right] = reachOf(vertex, this.labels.box(vertex));
    // The wires around the anchor may already keep this much room.
    const { length } = anchorWires(vertex);
    if (length > 0 && Math.max(left, right) <= ((length - 1) * PITCH) / 2 + padding) return ports;
    const anchor = this.anchor(vertex);
    return { left: [...ports.left, [anchor, left]], right: [...ports.right, [anchor, right]] };
  }

  private frame(vertex: Vertex, ports: Extent): Extent {
    const { inputs, outputs, contents, box } = vertex;
    const first = entry(contents, 0);
    const inset = box.isOperator ? OPERATOR_PADDING : 0;
    const left = this.walls(first).left.minus(inset);
    const last = contents.reduce((edge, inner) => this.walls(inner, edge.plus(2 * inset)).right, left);
    const right = last.plus(inset);
    const middle = left.plus(right).divide(2);
    this.places.set(vertex, middle);
    contents.forEach((inner) => this.diagram(inner));
    this.separate(point(left), ports, 0);
    this.separate(ports, point(right), 0);
    const label = (this.labels.box(vertex)?.width ?? 0) + 2 * FRAME_LABEL_INSET;
    this.apart(left, first.top[0] && !box.isOperator ? this.wire(first.top[0]) : right, label);
    for (const [side, wires] of [["top", inputs] as const, ["bottom", outputs] as const]) {
      if (!box.isOperator) this.align(wires, first[side], COSTS.astray);
      else {
        this.prefer(this.middle(wires) ?? middle, middle, COSTS.offCentre);
        for (const inner of contents) {
          const ends = inner[side].map((wire) => ({ at: this.wire(wire), room: this.labels.room(wire) }));
          this.space(ends);
          this.enclose(inner, ends);
        }
      }
    }
    return { left: [[left, 0]], right: [[right, 0]] };
  }

  private enclose(diagram: Rows, ports: readonly Port[]): void {
    const { left, right } = this.walls(diagram);
    for (const { at, room } of ports.slice(0, 1)) this.apart(left, at, Math.max(MARGIN, room));
    for (const { at, room } of ports.slice(-1)) this.apart(at, right, Math.max(MARGIN, room));
  }

  /** As many wires as there are on the other side continue them. Fewer stay between the others, best in the middle. */
  private align(a: readonly Wire[], b: readonly Wire[], cost: number): void {
    const [few = [], many = []] = (a.length <= b.length ? [a, b] : [b, a]).map((side) => side.map((w) => this.wire(w)));
    const [centre, whole] = [middleOf(few), middleOf(many)];
    if (!centre || !whole) return;
    if (few.length === many.length) {
      this.prefer(centre, whole, cost);
      few.slice(1).forEach((wire, i) => this.prefer(wire, entry(many, i + 1), COSTS.skew));
      return;
    }
    this.preferences.push([centre, Operator.Ge, entry(many, 0).plus(PITCH / 2), cost]);
    this.preferences.push([centre, Operator.Le, entry(many, many.length - 1).minus(PITCH / 2), cost]);
    this.prefer(centre, whole, COSTS.offCentre);
    this.prefer(centre, many[(many.length - 1) / 2] ?? centre, COSTS.offCentre);
  }

  private middle(wires: readonly Wire[]): Expression | undefined {
    return middleOf(wires.map((wire) => this.wire(wire)));
  }

  private separate(a: Extent, b: Extent, gap: number): void {
    for (const [left, after] of a.right)
      for (const [right, before] of b.left) this.apart(left, right, after + gap + before);
  }

  private apart(left: Expression, right: Expression, distance: number): void {
    const row = this.distances.get(left) ?? new Map<Expression, number>();
    this.distances.set(left, row.set(right, Math.max(distance, row.get(right) ?? 0)));
  }

  private prefer(a: Expression, b: Expression, cost: number): void {
    if (a !== b) this.preferences.push([a, Operator.Eq, b, cost]);
  }
}

const anchorWires = ({ inputs, outputs }: Vertex): readonly Wire[] =>
  inputs.length === 1 || outputs.length === 0 ? inputs : outputs;

function middleOf(places: readonly Expression[]): Expression | undefined {
  const [first, last] = [places[0], places.at(-1)];
  return first && last && first !== last ? first.plus(last).divide(2) : first;
}
