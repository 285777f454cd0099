/** How string diagrams look, and what a screen reader says of them. */
import type { Anchor, Colour, DisplayList, Mark, Part, Shape, Thing } from "../../../protocol/display";
import type { Point } from "../../../protocol/scene";
import {
  boxesOf,
  type StringBox,
  type StringFigure,
  type StringRegion,
  type StringScene,
  type StringWire,
  type Stroke,
} from "../../../protocol/strings";
import { entry } from "../../category/terms";
import { centreOf, distance, hull, padded, pathData, plus, pointOn } from "../geometry";
import { SMALLEST_SCALE } from "../strings/sizes";
import { fill, rectangle, stroke, text } from "./marks";

/** The colours of the regions, which take turns. They are painted thinly, so that they suit light and dark paper. */
const TINTS: readonly Colour[] = [
  "#f0b429",
  "#3d9be9",
  "#4cb963",
  "#e5639b",
  "#8f6fe8",
  "#ee7b30",
  "#1fb8b0",
  "#a3b02c",
];

const OPACITIES = { tint: 0.2, frame: 0.16, mark: 0.18 };
const WIRE_WIDTH = 1.3;

export function displayStrings(scene: StringScene): DisplayList {
  const { bounds, diagrams, key, captions } = scene;
  const parts: Part[] = [
    ...diagrams.map((diagram, i) => figurePart(diagram, `diagram ${i}`, [])),
    ...key.map((region) => regionPart(region, "key", [])),
    ...captions.map((label, i) => ({ key: `caption ${i}`, role: "caption", marks: text(label) })),
  ];
  return { bounds, parts, things: thingsOf(scene), smallestScale: diagrams.length > 2 ? SMALLEST_SCALE : undefined };
}

function pathOf(curves: Stroke): string {
  const meet = (a: Point, b: Point): boolean => distance(a, b) < 0.01;
  const segments = curves.map(([a, b, c, d], i) => {
    const before = curves[i - 1]?.[3];
    const start = before && meet(before, a) ? "" : pathData(before ? "L" : "M", a);
    return start + (meet(a, b) && meet(c, d) ? pathData("L", d) : pathData("C", b, c, d));
  });
  return segments.join("");
}

/** It holds the label of a dot or an arc too. */
const haloOf = ({ box, label }: StringBox): Shape => rectangle(padded(hull(label ? [box, label.box] : [box]), 5), 8);

/** `frames` are the boxes that the diagram is in, innermost first. What does not move by itself moves with them. */
function figurePart({ box: area, regions, wires, boxes }: StringFigure, key: string, frames: readonly string[]): Part {
  const anchor = (at: Point, box?: string): Anchor => ({ things: box === undefined ? frames : [box, ...frames], at });
  const parts: Part[] = [
    ...regions.map((region) => regionPart(region, key, [anchor(area)])),
    ...boxes
      .filter(({ marked }) => marked)
      .map((box) => ({
        key: `mark ${box.id}`,
        role: "mark",
        anchors: [anchor(box.box, box.id)],
        marks: [fill(haloOf(box), "right", OPACITIES.mark), stroke(haloOf(box), "right", 1, { dash: [3, 3] })],
      })),
    ...wires.map((wire) => {
      const [top, bottom] = [entry(wire.stroke, 0)[0], entry(wire.stroke, wire.stroke.length - 1)[3]];
      return { ...wirePart(wire), anchors: [anchor(top, wire.from), anchor(bottom, wire.to)] };
    }),
    ...boxes.map((box): Part => {
      const { id, text, type, shape, contents } = box;
      return {
        key: id,
        role: `box ${shape}`,
        of: { id, text, type },
        anchors: [anchor(box.box, id)],
        marks: marksOf(box),
        halo: { kind: "ring", shape: haloOf(box) },
        parts: contents.map((inner, i) => figurePart(inner, `${id} ${i}`, [id, ...frames])),
      };
    }),
  ];
  return { key, role: "diagram", marks: [], parts };
}

function regionPart({ id, text: name, tint, outlines, label }: StringRegion, within: string, anchors: Anchor[]): Part {
  const shape = outlines.map((outline) => `${pathOf(outline)}Z`).join("");
  const marks = [fill(shape, entry(TINTS, tint % TINTS.length), OPACITIES.tint), ...text(label)];
  return { key: `${within} ${id}`, role: "region", of: { id, text: name }, anchors, marks };
}

function wirePart({ id, text: name, from, to, stroke: curves, labels }: StringWire): Part {
  const shape = pathOf(curves);
  const marks = [stroke(shape, "ink", WIRE_WIDTH), ...labels.flatMap((one) => text(one, from && to ? "faint" : "ink"))];
  return { key: id, role: "wire", of: { id, text: name }, marks, halo: { kind: "line", shape } };
}

function marksOf({ shape, box, strands, contents, label }: StringBox): Mark[] {
  const outline = rectangle(box, shape === "box" ? 4 : shape === "dot" ? box.width / 2 : 0);
  return [
    ...(shape === "dot" ? [fill(outline, "ink")] : []),
    ...(shape === "box" ? [fill(outline, "paper"), stroke(outline, "ink", 1)] : []),
    ...(shape === "frame" ? [fill(outline, "paper"), stroke(outline, "faint", 1)] : []),
    ...contents.map((inner) => fill(rectangle(inner.box), "faint", OPACITIES.frame)),
    ...strands.map((strand) => stroke(pathOf(strand), "ink", WIRE_WIDTH)),
    ...text(label),
  ];
}

/** Diagram by diagram, from the top, each frame before what is in it. The wires come last. */
function thingsOf(scene: StringScene): Thing[] {
  const names = new Map(boxesOf(scene).map(({ id, text }) => [id, text]));
  const endOf = (box: string | undefined, edge: string): string => names.get(box ?? "") ?? edge;
  const boxesIn = ({ boxes, wires }: StringFigure, place: string): Thing[] =>
    boxes.flatMap(({ id, text, type, shape, box, marked, contents }) => {
      const joined = (here: "from" | "to", there: "from" | "to", edge: string): string =>
        wires
          .filter((wire) => wire[here] === id)
          .map((wire) => `${wire.text} ${there} ${endOf(wire[there], edge)}`)
          .join(" and ") || "nothing";
      const description = [
        `${shape} ${place}`,
        `takes ${joined("to", "from", "the top")}`,
        `gives ${joined("from", "to", "the bottom")}`,
        ...(marked ? ["changed by this step"] : []),
      ].join(", ");
      // The middle of a frame is that of a box inside it, so a frame is taken by its corner.
      const at = shape === "frame" ? plus(box, { x: 9, y: 9 }) : centreOf(box);
      const thing: Thing = { kind: "box", id, text, type, at, description };
      return [thing, ...contents.flatMap((inner) => boxesIn(inner, `inside ${text}`))];
    });
  const wiresIn = ({ wires }: StringFigure, place: string): Thing[] =>
    wires.map(({ id, text, from, to, stroke }) => ({
      kind: "wire",
      id,
      text,
      at: pointOn(entry(stroke, Math.floor(stroke.length / 2)), 0.5),
      description: `wire ${place}, from ${endOf(from, "the top")} to ${endOf(to, "the bottom")}`,
    }));
  const sides = scene.diagrams.length === 2 ? ["on the left side of the goal", "on the right side of the goal"] : [];
  return [boxesIn, wiresIn].flatMap((listed) =>
    scene.diagrams.flatMap((diagram, i) => listed(diagram, sides[i] ?? `in diagram ${i + 1}`)),
  );
}
