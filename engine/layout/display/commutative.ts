/** How a commutative diagram looks. A state always shows in a line or a sign too, never in a colour alone. */
import type { Anchor, DisplayList, Mark, Part, Thing } from "../../../protocol/display";
import {
  type Curve,
  type Described,
  NODE_MARGIN,
  type Point,
  type Scene,
  type SceneArrow,
  type SceneFace,
  type SceneNode,
} from "../../../protocol/scene";
import { padded, pathData, pointOn } from "../geometry";
import { lookUp } from "../picture";
import { badge, placeBadges } from "./badges";
import { disc, fill, hatching, polyline, rectangle, stroke, text } from "./marks";

export interface Marking {
  /** Shades the faces, gives them their badges, and marks the two sides of the goal. */
  readonly faces?: boolean;
  /** The nodes that get a dot. */
  readonly pinned?: readonly string[];
}

const LINE = 1.15;
const GUTTER = 13;
const TINT = 0.08;
const BAND = { width: 6, opacity: 0.4 };

const spineOf = ([start, ...rest]: Curve): string => pathData("M", start) + pathData("C", ...rest);

const described = ({ id, text, type }: Described): Described => ({ id, text, type });

export function displayCommutative(scene: Scene, { faces: hasFaces = false, pinned = [] }: Marking = {}): DisplayList {
  const nodes = new Map(scene.nodes.map((node) => [node.id, node]));
  const arrows = new Map(scene.arrows.map((arrow) => [arrow.id, arrow]));
  const faces = hasFaces ? scene.faces : [];
  const goal = faces.find(({ id, state }) => id === scene.goal && state === "open");
  const badges = hasFaces ? placeBadges(scene) : new Map<string, Point>();
  const anchors = (...ids: string[]): Anchor[] => ids.map((id) => ({ things: [id], at: lookUp(nodes, id).at }));
  const around = ({ source, left, right }: SceneFace): Anchor[] =>
    anchors(...new Set([source, ...[...left, ...right].flatMap((id) => arrows.get(id)?.target ?? [])]));
  const shaded = faces.filter(({ outline }) => outline.length > 0);

  const parts: Part[] = [
    ...shaded.map((face) => ({ ...facePart(face, face === goal), anchors: around(face) })),
    // The faces are cleared away from the arrows and the nodes, so that they read as separate tiles.
    ...(shaded.length > 0 ? scene.arrows : []).map(({ id, source, target, curve }) => ({
      key: `gutter ${id}`,
      role: "gutter",
      anchors: anchors(source, target),
      marks: [stroke(spineOf(curve), "paper", GUTTER, { cap: "square" })],
    })),
    ...(shaded.length > 0 ? scene.nodes : []).map(({ id, label: { box } }) => ({
      key: `gutter ${id}`,
      role: "gutter",
      anchors: anchors(id),
      marks: [fill(rectangle(padded(box, NODE_MARGIN - 1), box.height / 2), "paper")],
    })),
    ...scene.regions.map((region) => ({
      key: region.id,
      role: "region",
      of: described(region),
      marks: [stroke(rectangle(region.box, 12), "faint", 1, { opacity: 0.45 }), ...text(region.label, "faint")],
    })),
    ...scene.arrows.map((arrow) => ({
      ...arrowPart(arrow, goal),
      anchors: anchors(...new Set([arrow.source, arrow.target])),
      borders: faces
        .filter(({ left, right }) => left.includes(arrow.id) || right.includes(arrow.id))
        .map(({ id }) => id),
    })),
    ...scene.corners.map(({ kind, node, path }) => ({
      key: `${kind} ${node}`,
      role: kind,
      anchors: anchors(node),
      marks: [stroke(path, "ink", LINE)],
    })),
    ...faces.flatMap((face) => {
      const at = badges.get(face.id);
      const part = { key: `badge ${face.id}`, role: `badge ${face.state}`, of: described(face), anchors: around(face) };
      return at && !face.reason ? { ...part, marks: badge(face.state, at) } : [];
    }),
    ...scene.faces.flatMap((face) =>
      face.reason
        ? {
            key: `reason ${face.id}`,
            role: "reason",
            anchors: around(face),
            marks: text(face.reason, hasFaces ? "known" : "faint"),
          }
        : [],
    ),
    ...scene.nodes.map((node) => ({ ...nodePart(node, pinned.includes(node.id)), anchors: anchors(node.id) })),
    ...(scene.legend ?? []).map((line, i) => ({ key: `legend ${i}`, role: "legend", marks: text(line) })),
  ];

  const sidesWith = (id: string): string[] => (["left", "right"] as const).filter((side) => goal?.[side].includes(id));
  const things: Thing[] = [
    ...scene.arrows.map((arrow): Thing => {
      const ends = `arrow from ${lookUp(nodes, arrow.source).text} to ${lookUp(nodes, arrow.target).text}`;
      const sides = sidesWith(arrow.id).map((side) => `on the ${side} side of the goal`);
      // Off the middle, where two diagonals cross.
      const at = pointOn(arrow.curve, 0.42);
      return { ...described(arrow), kind: "arrow", at, description: [ends, ...arrow.marks, ...sides].join(", ") };
    }),
    ...scene.nodes.map((node): Thing => ({ ...described(node), kind: "node", at: node.at, description: "node" })),
    ...faces.map(({ id, name, text: type, state, centre }): Thing => {
      return {
        id,
        text: name,
        type,
        kind: "face",
        at: badges.get(id) ?? centre,
        description: `${state} face, ${type}`,
      };
    }),
  ];
  return { bounds: scene.bounds, parts, things };
}

function facePart(face: SceneFace, isGoal: boolean): Part {
  const { id, state, outline } = face;
  const shape = `${polyline(outline)}Z`;
  // A closed face lies over those that closed it, and would darken them all.
  const mark =
    state === "open"
      ? stroke(hatching(outline), "open", 0.6, { opacity: isGoal ? 0.4 : 0.2 })
      : fill(shape, "known", state === "known" ? TINT : TINT / 2);
  return { key: id, role: `face ${state}`, of: described(face), marks: [mark], halo: { kind: "area", shape } };
}

function bandOf(spine: string, isLeft: boolean, isRight: boolean): Mark[] {
  const { width, opacity } = BAND;
  // What both sides share is no part of the difficulty.
  if (isLeft && isRight) return [stroke(spine, "faint", 3.5, { opacity })];
  if (isLeft) return [stroke(spine, "left", width, { opacity })];
  return isRight ? [stroke(spine, "right", width, { opacity, dash: [11, 3], cap: "butt" })] : [];
}

function arrowPart(arrow: SceneArrow, goal?: SceneFace): Part {
  const { id, curve, shaft, dash, tips, label } = arrow;
  const marks = [
    ...(goal ? bandOf(spineOf(curve), goal.left.includes(id), goal.right.includes(id)) : []),
    stroke(shaft, "ink", LINE, { dash }),
    ...(tips ? [stroke(tips, "ink", LINE)] : []),
    ...text(label),
  ];
  return { key: id, role: "arrow", of: described(arrow), marks, halo: { kind: "line", shape: spineOf(curve) } };
}

function nodePart(node: SceneNode, isPinned: boolean): Part {
  const box = padded(node.label.box, NODE_MARGIN);
  const pin = fill(disc({ x: box.x + box.width - 2, y: box.y + 2 }, 1.8), "faint");
  return {
    key: node.id,
    role: "node",
    of: described(node),
    marks: [...(isPinned ? [pin] : []), ...text(node.label)],
    halo: { kind: "ring", shape: rectangle(box, Math.min(box.width, box.height) / 2) },
  };
}
