/** Pictures of string diagrams that need no Coq, and what is wrong with a scene, from its boxes and curves alone. */
import { boxesMeet, consecutive, contains, flatten, hull, padded, segmentsCross } from "../../engine/layout/geometry";
import type { PictureBox, PictureDiagram, StringPicture } from "../../engine/layout/strings/picture";
import { pictureBoxes } from "../../engine/layout/strings/picture";
import { width, word } from "../../engine/strict/diagram/cell";
import type { StringDiagram } from "../../engine/strict/diagram/diagram";
import type { Rectangle, Point } from "../../protocol/scene";
import { allDiagrams, type BoxShape, type StringFigure, type StringScene, type Stroke } from "../../protocol/strings";
import { type Random, randomDiagram, respelled, seeded, signature } from "../strict/diagrams";
import { overlap, pairs } from "./defects";

/** Each id is its own label. */
export function withLabels(diagrams: readonly PictureDiagram[]): StringPicture {
  const boxes = pictureBoxes(diagrams);
  const wires = [...diagrams, ...boxes.flatMap(({ contents }) => contents)].flatMap(({ source }) => source);
  const named = (ids: (string | undefined)[]) =>
    [...new Set(ids.filter((id) => id !== undefined))].map((id) => ({ id, text: id }));
  const objects = [...wires, ...boxes.flatMap(({ outputs }) => outputs)].flatMap((w) => [w.object, w.left, w.right]);
  return { diagrams, objects: named(objects), arrows: named(boxes.map(({ arrow }) => arrow)) };
}

/**
 * As in `equation("l", "cap η 0 0 l r; cup ε 1 2", "")`: the top's wires, then each diagram's layers. A layer is a shape,
 * a name, how many wires pass on its left, how many it takes, and those that it gives. A wire `l:a:b` has regions.
 */
export function equation(top: string, ...sides: string[]): StringPicture {
  const wires = (names: string[]) =>
    names.filter(Boolean).map((name) => {
      const [object = "", left, right] = name.split(":");
      return { object, left, right };
    });
  const source = wires(top.split(" "));
  return withLabels(
    sides.map((side, index) => ({
      region: source[0]?.left,
      source,
      boxes: side
        .split("; ")
        .filter(Boolean)
        .map((layer, at): PictureBox => {
          const [kind = "", name = "", offset, inputs, ...outputs] = layer.split(" ");
          const over = ({ over: "left", under: "right" } as const)[kind];
          const shape = over ? "crossing" : (kind as BoxShape);
          const label = shape === "crossing" ? { crossing: { left: 1, over } } : { arrow: name };
          const ports = { offset: Number(offset), inputs: Number(inputs), outputs: wires(outputs) };
          return { id: `${index}:${name}`, text: name, path: [at], shape, contents: [], ...label, ...ports };
        }),
    })),
  );
}

const OBJECTS = ["x", "E(y,z)"];
const ARROWS = ["f", "μ", "M_{x,y,z}", "naturality"];

/** With `random`, boxes take every shape that suits their wires, and some hold a diagram. All regions are "a". */
export function pictureOf({ source, layers }: StringDiagram, name: string, random?: Random, depth = 0): PictureDiagram {
  const wire = ({ term }: { term: number }) => ({ object: OBJECTS[term] ?? "", left: "a", right: "a" });
  const boxes = layers.flatMap(({ offset, box }, at): PictureBox[] => {
    const [id, inputs, outputs] = [`${name} ${at}`, width(box.source), word(box.target).map(wire)];
    const common = { id, text: id, path: [at], offset, inputs, outputs, contents: [] };
    if (box.kind === "braiding") {
      const crossing = { left: width(box.left), over: ([undefined, "left", "right"] as const)[random?.(3) ?? 0] };
      return crossing.left * width(box.right) > 0 ? [{ ...common, shape: "crossing", crossing }] : [];
    }
    const shapes: BoxShape[] = ["box", "box"];
    if (Math.min(inputs, outputs.length) <= 1) shapes.push("dot");
    if (inputs * outputs.length === 0 && inputs + outputs.length === 2) shapes.push(inputs > 0 ? "cup" : "cap");
    const arrow = ARROWS[(box.kind === "opaque" ? box.id : 0) % ARROWS.length];
    if (!random || depth > 1 || random(10) > 0)
      return [{ ...common, arrow, shape: shapes[random?.(shapes.length) ?? 0] ?? "box" }];
    const inner = (_: unknown, i: number) =>
      pictureOf(randomDiagram(random, signature(true), random(4), 3), `${id} ${i}`, random, depth + 1);
    const count = random(3);
    const contents = Array.from({ length: count || 1 }, inner);
    return [{ ...common, arrow, shape: "frame", isOperator: count > 0, contents }];
  });
  return { region: "a", source: source.map(wire), boxes };
}

/** Two spellings of a random diagram of this many boxes, which the two sides draw in different shapes. */
export function randomEquation(seed: number, boxes: number, wires: number, symmetric: boolean): StringPicture {
  const random = seeded(seed);
  const diagram = randomDiagram(random, signature(symmetric), boxes, wires);
  return withLabels([diagram, respelled(random, diagram, boxes)].map((side, i) => pictureOf(side, `${i}`, random)));
}

/** Lines have different numbers of points, so that two never cross exactly at a point of both. */
export const pointsOf = (stroke: Stroke, salt = 0): Point[] =>
  stroke.flatMap((curve) => flatten(curve, 23 + 2 * (salt % 5)));

const within = (inner: Rectangle, outer: Rectangle): boolean =>
  [inner, { x: inner.x + inner.width, y: inner.y + inner.height }].every((p) => contains(padded(outer, 0.1), p));

/** Whatever lies over something else or outside its place, and wires that cross where no crossing is. */
export function stringDefects(scene: StringScene): string[] {
  const diagrams = allDiagrams(scene.diagrams);
  const labels = [
    ...scene.captions,
    ...scene.key.flatMap(({ label }) => label ?? []),
    ...diagrams.flatMap(({ wires, boxes }) => [
      ...wires.flatMap((w) => w.labels),
      ...boxes.flatMap((b) => b.label ?? []),
    ]),
  ];
  const lines = diagrams.flatMap(({ wires, boxes }) => [
    ...wires.map(({ text, stroke }) => ({ text, points: pointsOf(stroke) })),
    ...boxes.flatMap(({ text, strands }) => strands.map((strand) => ({ text, points: pointsOf(strand) }))),
  ]);
  return [
    ...pairs(labels).flatMap(([a, b]) => (overlap(a.box, b.box) ? `${a.text} over ${b.text}` : [])),
    ...pairs(scene.diagrams).flatMap(([a, b]) => (overlap(a.box, b.box) ? "one diagram over another" : [])),
    ...labels.flatMap(({ text, box }) => [
      ...lines.filter(({ points }) => passesThrough(points, box)).map((line) => `${line.text} through ${text}`),
      ...(within(box, scene.bounds) ? [] : [`${text} out of bounds`]),
    ]),
    ...diagrams.flatMap(diagramDefects),
  ];
}

function passesThrough(points: readonly Point[], box: Rectangle): boolean {
  const inner = padded(box, -0.5);
  return consecutive(points).some((ends) => boxesMeet(hull(ends), inner));
}

function diagramDefects({ box: edge, wires, boxes }: StringFigure): string[] {
  const lines = wires.map((wire, i) => {
    const points = pointsOf(wire.stroke, i);
    return { ...wire, points, box: hull(points) };
  });
  const cross = (a: readonly Point[], b: readonly Point[]): boolean =>
    consecutive(a).some(([p, q]) => consecutive(b).some(([r, s]) => segmentsCross(p, q, r, s)));
  const labels = [
    ...wires.flatMap((wire) => wire.labels.map((label) => ({ owner: "", ...label }))),
    ...boxes.flatMap(({ id, label }) => (label ? { owner: id, ...label } : [])),
  ];
  return [
    ...pairs(boxes).flatMap(([a, b]) => (overlap(a.box, b.box) ? `${a.text} over ${b.text}` : [])),
    ...pairs(lines).flatMap(([a, b]) =>
      boxesMeet(a.box, b.box) && cross(a.points, b.points) ? `${a.text} across ${b.text}` : [],
    ),
    ...lines.flatMap(({ text, points }) =>
      consecutive(points).some(([p, q]) => q.y < p.y - 0.01) ? `${text} runs upwards` : [],
    ),
    ...[...lines, ...boxes].flatMap(({ text, box }) => (within(box, edge) ? [] : `${text} outside its diagram`)),
    ...boxes.flatMap(({ id, text, box, shape, label }) => {
      const isSolid = shape === "box" || shape === "frame";
      const foreign = lines.filter(({ from, to }) => isSolid || (from !== id && to !== id));
      return [
        ...foreign.filter(({ points }) => passesThrough(points, box)).map((line) => `${line.text} through ${text}`),
        ...labels.filter((one) => one.owner !== id && overlap(one.box, box)).map((one) => `${one.text} over ${text}`),
        ...(label && !within(label.box, isSolid ? box : edge) ? [`the label of ${text} sticks out`] : []),
      ];
    }),
  ];
}
