/** The strokes of arrows and corners, as SVG path data that every painter can use as it is. */
import type { ArrowMark, Curve, Point, SceneArrow, Side } from "../../protocol/scene";
import { distance, leftOf, partOf, pathData, plus, pointOn, tangentOn } from "./geometry";

const HEAD_LENGTH = 5.5;
const HEAD_WIDTH = 4.5;

/** Points measured along and to the left of a direction, from an origin. */
function frame(origin: Point, along: Point): (forward: number, left: number) => Point {
  return (forward, left) => plus(plus(origin, along, forward), leftOf(along), left);
}

/** Two curved barbs that meet at the tip, as in Computer Modern. */
function barbs(tip: Point, along: Point): string {
  const at = frame(tip, along);
  return (
    pathData("M", at(-HEAD_LENGTH, HEAD_WIDTH)) +
    pathData("Q", at(-0.75 * HEAD_LENGTH, 0.7), tip) +
    pathData("Q", at(-0.75 * HEAD_LENGTH, -0.7), at(-HEAD_LENGTH, -HEAD_WIDTH))
  );
}

function tilde(curve: Curve, side: number): string {
  const at = frame(pointOn(curve, 0.5), tangentOn(curve, 0.5));
  return (
    pathData("M", at(-5, 6 * side - 1)) + pathData("C", at(-2, 6 * side + 5), at(2, 6 * side - 5), at(5, 6 * side + 1))
  );
}

const along = ([start, ...rest]: Curve): string => pathData("M", start) + pathData("C", ...rest);

export function arrowStrokes(
  curve: Curve,
  marks: readonly ArrowMark[],
  labelSide: Side,
): Pick<SceneArrow, "shaft" | "dash" | "tips"> {
  // A cubic leaves an end at three times the distance to the control point there.
  const inset = (end: Point, control: Point): number => Math.min(0.3, HEAD_LENGTH / (3 * distance(end, control) || 1));
  const start = marks.includes("mono") ? inset(curve[0], curve[1]) : 0;
  const barbsAt = (t: number): string => barbs(pointOn(curve, t), tangentOn(curve, t));
  const tips = [
    barbsAt(1),
    marks.includes("epi") ? barbsAt(1 - 0.8 * inset(curve[3], curve[2])) : "",
    marks.includes("mono") ? barbsAt(start) : "",
    marks.includes("iso") ? tilde(curve, labelSide === "left" ? -1 : 1) : "",
  ];
  const dash = marks.includes("unknown") ? [1, 4] : marks.includes("mediating") ? [5, 4] : [];
  return { shaft: along(partOf(curve, start, 1)), dash, tips: tips.join("") };
}

export const isDoubled = ({ marks, route }: Pick<SceneArrow, "marks" | "route">): boolean =>
  marks.includes("identity") && route.kind === "arc";

/** An identity, as a long equals sign. */
export function doubledLine(curve: Curve): Pick<SceneArrow, "shaft" | "dash" | "tips"> {
  const [start, first, second, end] = curve;
  const [out, back] = [leftOf(tangentOn(curve, 0)), leftOf(tangentOn(curve, 1))];
  const shifted = (by: number): string =>
    along([plus(start, out, by), plus(first, out, by), plus(second, back, by), plus(end, back, by)]);
  return { shaft: shifted(1.6) + shifted(-1.6), dash: [], tips: "" };
}

/** A corner whose arms run back along two directions from its point. */
export function cornerStroke(point: Point, first: Point, second: Point): string {
  return pathData("M", plus(point, first, -9)) + pathData("L", point, plus(point, second, -9));
}
