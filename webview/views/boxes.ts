/** Which boxes or wire of a string diagram the pointer means. */
import type { Point } from "../../protocol/scene";
import { allDiagrams, boxesOf, type StringBox, type StringScene, type StringWire } from "../../protocol/strings";
import { distanceToCurve, grown, inBox, inPolygon, middleOf } from "../canvas/geometry";

/** How far from a box a click may land, in pixels of the screen. */
const REACH = 6;

/** Of a frame and a box inside it, the box. */
export function boxAt(scene: StringScene, point: Point, scale: number): StringBox | undefined {
  return boxesOf(scene).findLast(({ box }) => inBox(point, grown(box, REACH / scale)));
}

/** Only a wire that is in no frame can be selected. */
export function wireAt({ diagrams }: StringScene, point: Point, scale: number): StringWire | undefined {
  const isNear = ({ stroke }: StringWire): boolean =>
    stroke.some((curve) => distanceToCurve(point, curve) < REACH / scale);
  return diagrams.flatMap(({ wires }) => wires).find(isNear);
}

/** Those whose middles are inside the loop. A frame must be inside it whole. */
export function boxesWithin(scene: StringScene, loop: readonly Point[]): StringBox[] {
  const marks = (thing: StringBox): Point[] => {
    const { x, y, width, height } = thing.box;
    return thing.shape === "frame" ? [thing.box, { x: x + width, y: y + height }] : [middleOf(thing.box)];
  };
  return boxesOf(scene).filter((box) => marks(box).every((point) => inPolygon(point, loop)));
}

/** A height just past the nearest other box in this direction, which may be in the same row. Down is positive. */
export function heightPast(scene: StringScene, id: string, direction: number): number {
  const boxes = allDiagrams(scene.diagrams).find((diagram) => diagram.boxes.some((box) => box.id === id))?.boxes ?? [];
  const height = (box: StringBox): number => direction * middleOf(box.box).y;
  const own = Math.max(...boxes.filter((box) => box.id === id).map(height));
  const ahead = boxes.filter((box) => box.id !== id && height(box) > own - 1).map(height);
  return direction * ((ahead.length > 0 ? Math.max(own, Math.min(...ahead)) : own) + 1);
}
