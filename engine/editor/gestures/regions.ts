/** Cuts a face along the arrows that the drawing shows inside it. */
import type { Point, Scene, SceneArrow, SceneFace } from "../../../protocol/scene";
import { flatten, insidePolygon, pointOn, signedArea } from "../../layout/geometry";

type Route = readonly SceneArrow[];

/** One region: under `before` and `after`, the path `left` gives way to `right`. */
export interface Region {
  readonly before: Route;
  readonly left: Route;
  readonly right: Route;
  readonly after: Route;
}

const trace = (route: Route): Point[] => route.flatMap(({ curve }) => flatten(curve, 2));

/** The polygon between two parallel paths. */
const border = (one: Route, other: Route): Point[] => [...trace(one), ...trace(other).reverse()];

const area = (one: Route, other: Route): number => Math.abs(signedArea(border(one, other)));

/** Tells which arrows lie between two parallel paths. */
function between(one: Route, other: Route): (arrow: SceneArrow) => boolean {
  const polygon = border(one, other);
  return (arrow) => !one.includes(arrow) && !other.includes(arrow) && insidePolygon(pointOn(arrow.curve, 0.5), polygon);
}

/** Each way to leave the path by one of these arrows and to rejoin it further on, by as few as possible. */
function detours(path: Route, arrows: Route): Region[] {
  const stops = [...path.slice(0, 1).map(({ source }) => source), ...path.map(({ target }) => target)];
  const leaving = new Map<string, SceneArrow[]>();
  for (const arrow of arrows) leaving.set(arrow.source, [...(leaving.get(arrow.source) ?? []), arrow]);
  return stops.flatMap((stop, from) =>
    (leaving.get(stop) ?? []).flatMap((first) => {
      const found: Region[] = [];
      const routes = new Map<string, Route>([[first.target, [first]]]);
      for (const [node, right] of routes) {
        const to = stops.indexOf(node, from + 1);
        if (to >= 0)
          found.push({ before: path.slice(0, from), left: path.slice(from, to), right, after: path.slice(to) });
        else
          for (const next of leaving.get(node) ?? [])
            if (!routes.has(next.target)) routes.set(next.target, [...right, next]);
      }
      return found;
    }),
  );
}

/** The regions that lead from the face's left side to its right side. Empty if they do not tile it. */
export function regionsOf(scene: Scene, face: SceneFace): Region[] {
  const byId = new Map(scene.arrows.map((arrow) => [arrow.id, arrow]));
  const route = (ids: readonly string[]): Route => ids.flatMap((id) => byId.get(id) ?? []);
  const goal = route(face.right);
  const regions: Region[] = [];
  let path = route(face.left);
  let inner = scene.arrows.filter(between(path, goal));
  while (path.length !== goal.length || path.some((arrow, i) => arrow !== goal[i])) {
    const usable = [...inner, ...goal.filter((arrow) => !path.includes(arrow))];
    // A region that holds no other is smaller than any that holds it.
    const [smallest] = detours(path, usable).sort((a, b) => area(a.left, a.right) - area(b.left, b.right));
    if (!smallest || regions.push(smallest) > scene.arrows.length) return [];
    path = [...smallest.before, ...smallest.right, ...smallest.after];
    inner = inner.filter(between(path, goal));
  }
  return regions;
}
