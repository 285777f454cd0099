/** Gives the rows their heights, and draws one diagram. */
import type { Rectangle, Curve, Label, Point } from "../../../protocol/scene";
import type { StringBox, StringFigure, StringRegion, StringWire, Stroke } from "../../../protocol/strings";
import { entry } from "../../category/terms";
import { boxAround, hull, padded, plus } from "../geometry";
import { labelAt } from "../text/typeset";
import type { Boundary, Columns } from "./columns";
import type { Earlier } from "./earlier";
import { outlinesOf } from "./faces";
import type { Labels } from "./labels";
import { type Rows, type Vertex, verticesOf, type Wire } from "./rows";
import { rectangle, type Shape, shapeOf, straight, swerve } from "./shapes";
import { FRAME_LABEL_INSET, LABEL_BAND, LABEL_GAP, OPERATOR_PADDING } from "./sizes";

/** Above and below a row: with no label there, with one, and at the least beside the boundary. */
const GAPS = { bare: 14, labelled: 26, edge: 18 };
const TALLEST_BEND = 64;
/** A frame's label stands over its first row. */
const FRAME_HEADER = 22;

/** What the diagrams of one scene share. */
export interface Setting {
  readonly labels: Labels;
  readonly marked: ReadonlySet<string>;
  readonly text: (object: string) => string;
  readonly region: (object: string, outlines: readonly Stroke[]) => StringRegion;
}

interface Row {
  readonly shapes: ReadonlyMap<Vertex, Shape>;
  /** How far it reaches from its middle line, and the least gap below it. */
  readonly ascent: number;
  readonly descent: number;
  readonly gap: number;
}

/** A diagram whose columns are settled. It can be drawn at any place, and as tall as others need. */
export class Drawing {
  readonly width: number;
  /** The least that it needs. */
  readonly height: number;
  private readonly left: number;
  private readonly rows: readonly Row[];
  private readonly headroom: number;
  private readonly frames = new Map<Vertex, { inner: readonly Drawing[]; height: number }>();

  /** A diagram in a functor's frame has no `boundary`: its wires run straight to the frame. */
  constructor(
    private readonly diagram: Rows,
    private readonly columns: Columns,
    private readonly setting: Setting,
    private readonly boundary?: Boundary & { readonly objects: Pick<Rows, "top" | "bottom"> },
  ) {
    const [left, right] = columns.walls(diagram);
    [this.left, this.width] = [left, right - left];
    const bend = (side: keyof Boundary): number => {
      const shifts = diagram[side].map((wire, i) => Math.abs(columns.wire(wire) - this.port(side, i)));
      return Math.min(TALLEST_BEND, Math.max(GAPS.edge, ...shifts.map((shift) => 7 * Math.sqrt(shift))));
    };
    const footroom = boundary ? bend("bottom") : GAPS.bare;
    this.headroom = boundary ? bend("top") : FRAME_HEADER;
    this.rows = diagram.rows.map((row, at) => this.row(verticesOf(row), at === diagram.rows.length - 1 ? footroom : 0));
    const rows = this.rows.reduce((sum, { ascent, descent, gap }) => sum + ascent + descent + gap, 0);
    this.height = this.headroom + (rows || footroom);
  }

  /** The middle line of each row: evenly spread, or as near to the earlier heights of its boxes as it can be. */
  middles(height: number, earlier?: Earlier): number[] {
    let spare = height - this.height;
    let y = this.headroom;
    return this.rows.map(({ shapes, ascent, descent, gap }, at) => {
      const before = [...shapes.keys()].flatMap(({ box }) => earlier?.boxes.get(box.id)?.y ?? []);
      const wanted = before.length > 0 ? Math.min(...before) - y - ascent : spare / (this.rows.length + 1 - at);
      const taken = Math.max(0, Math.min(spare, wanted));
      const middle = y + taken + ascent;
      [spare, y] = [spare - taken, middle + descent + gap];
      return middle;
    });
  }

  draw(index: number, corner: Point, height: number, middles = this.middles(height)): StringFigure {
    const box = { ...corner, width: this.width, height };
    const origins = middles.map((y) => ({ x: corner.x - this.left, y: corner.y + y }));
    const wires = new Map(this.diagram.wires.map((wire) => [wire, this.wire(wire, index, box, origins)]));
    const outlines = outlinesOf(this.diagram, box, (wire) => wires.get(wire)?.stroke ?? []);
    return {
      box,
      regions: [...outlines].map(([object, own]) => this.setting.region(object, own)),
      wires: [...wires.values()],
      boxes: this.rows.flatMap(({ shapes }, row) =>
        [...shapes].map(([vertex, shape]) => this.box(vertex, shape, index, entry(origins, row))),
      ),
    };
  }

  private port(side: keyof Boundary, at: number): number {
    return this.boundary ? entry(this.boundary[side], at) : this.columns.wire(entry(this.diagram[side], at));
  }

  private row(vertices: readonly Vertex[], footroom: number): Row {
    const { labels } = this.setting;
    const shapes = new Map(vertices.map((vertex) => [vertex, this.shape(vertex)]));
    const { y, height } = hull(
      [...shapes].flatMap(([vertex, { box, label, inputs, outputs }]) => {
        const size = labels.box(vertex);
        return [box, ...inputs.flat(), ...outputs.flat(), ...(label && size ? [boxAround(label, size)] : [])];
      }),
    );
    const isLabelled = vertices.some(({ outputs }) => outputs.some((wire) => labels.innerWire(wire)));
    return { shapes, ascent: -y, descent: y + height, gap: footroom || (isLabelled ? GAPS.labelled : GAPS.bare) };
  }

  private shape(vertex: Vertex): Shape {
    const { columns, setting } = this;
    const [inputs = [], outputs = []] = [vertex.inputs, vertex.outputs].map((side) => side.map(columns.wire));
    const ports = { inputs, outputs, anchor: columns.anchor(vertex) };
    const label = setting.labels.box(vertex);
    if (vertex.contents.length === 0) return shapeOf(vertex, ports, label);
    const { isOperator } = vertex.box;
    const inner = vertex.contents.map((diagram) => {
      const ends = { top: diagram.top.map(columns.wire), bottom: diagram.bottom.map(columns.wire), objects: diagram };
      return new Drawing(diagram, columns, setting, isOperator ? ends : undefined);
    });
    const panes = hull(inner.map(({ left, width, height }) => ({ x: left, y: -height / 2, width, height })));
    this.frames.set(vertex, { inner, height: panes.height });
    const [above, below] = [FRAME_HEADER + LABEL_BAND - LABEL_GAP, LABEL_BAND];
    const tall = { ...padded(panes, OPERATOR_PADDING), y: panes.y - above, height: above + panes.height + below };
    const box = isOperator ? tall : panes;
    const inset = label && { x: FRAME_LABEL_INSET + label.width / 2, y: FRAME_HEADER / 2 };
    return rectangle(box, ports, inset && plus(box, inset));
  }

  private box(vertex: Vertex, shape: Shape, index: number, origin: Point): StringBox {
    const { id, text, type, path } = vertex.box;
    const label = this.setting.labels.box(vertex);
    const { inner = [], height = 0 } = this.frames.get(vertex) ?? {};
    const box = { ...shape.box, ...plus(shape.box, origin) };
    return {
      ...{ id, text, type, path, box, shape: vertex.box.shape, diagram: index },
      label: label && shape.label && labelAt(label, plus(shape.label, origin)),
      strands: shape.strands.map((strand) => strand.map((curve) => moved(curve, origin))),
      contents: inner.map((pane) => pane.draw(index, plus(origin, { x: pane.left, y: -height / 2 }), height)),
      marked: this.setting.marked.has(id),
    };
  }

  private wire(wire: Wire, index: number, box: Rectangle, origins: readonly Point[]): StringWire {
    const { diagram, rows, boundary, setting } = this;
    const { from, to } = wire;
    const shift = box.x - this.left;
    const x = this.columns.wire(wire) + shift;
    const edgeOf = (row: number, side: keyof Boundary): number =>
      entry(origins, row).y + (side === "top" ? -entry(rows, row).ascent : entry(rows, row).descent);
    const leg = (vertex: Vertex, side: "inputs" | "outputs"): Curve => {
      const legs = entry(rows, vertex.row).shapes.get(vertex)?.[side] ?? [];
      return moved(entry(legs, vertex[side].indexOf(wire)), entry(origins, vertex.row));
    };
    const labels: Label[] = [];
    const end = (side: keyof Boundary): Point => {
      const at = diagram[side].indexOf(wire);
      const point = { x: this.port(side, at) + shift, y: side === "top" ? box.y : box.y + box.height };
      const label = boundary && setting.labels.object(entry(boundary.objects[side], at).object);
      if (label) labels.push(labelAt(label, { x: point.x, y: point.y + (side === "top" ? -12 : 11) }));
      return point;
    };

    const stroke = ((): Curve[] => {
      if (rows.length === 0) return [swerve(end("top"), end("bottom"))];
      const first = from ? leg(from, "outputs") : swerve(end("top"), { x, y: edgeOf(0, "top") });
      const last = to ? leg(to, "inputs") : swerve({ x, y: edgeOf(rows.length - 1, "bottom") }, end("bottom"));
      return simplified([first, straight(first[3], last[0]), last]);
    })();
    const inner = setting.labels.innerWire(wire);
    if (from && inner)
      labels.push(
        labelAt(inner, { x: x + LABEL_GAP + inner.width / 2, y: edgeOf(from.row, "bottom") + GAPS.labelled / 2 }),
      );
    const port = (from?.outputs ?? diagram.top).indexOf(wire);
    const id = `wire ${from?.box.id ?? `${index} top`} ${port} to ${to?.box.id ?? "bottom"}`;
    return { id, text: setting.text(wire.object), from: from?.box.id, to: to?.box.id, port, stroke, labels };
  }
}

const moved = ([a, b, c, d]: Curve, by: Point): Curve => [plus(a, by), plus(b, by), plus(c, by), plus(d, by)];

/** Each run of vertical pieces becomes one. */
function simplified(curves: readonly Curve[]): Curve[] {
  const isVertical = ([a, , , d]: Curve): boolean => Math.abs(a.x - d.x) < 0.01;
  return curves.reduce<Curve[]>((stroke, curve) => {
    const last = stroke.at(-1);
    const continues = last && isVertical(last) && isVertical(curve);
    return continues ? [...stroke.slice(0, -1), straight(last[0], curve[3])] : [...stroke, curve];
  }, []);
}
