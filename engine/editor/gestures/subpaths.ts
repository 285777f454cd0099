/** The parts of a path or of a face on which a rewrite is worth trying. Each try is a question to Coq. */
import type { Path } from "../../../protocol/terms";
import { difference, occurrences, pathKey, subpath } from "../../category/path";
import { type Face, sidesOf } from "../../diagram/diagram";
import type { GestureContext } from "./context";

/** Most rules have short sides. */
const LONGEST = 3;
const MOST = 48;

/** The paths themselves, the sides of faces that occur in them, then their short subpaths, longest first. */
export function subpathsOf({ coq: { terms }, diagram }: GestureContext, paths: readonly Path[]): Path[] {
  const sides = [...diagram.faces].flatMap(({ left, right }) => [left, right]);
  const occurring = sides.filter(
    (side) => side.arrows.length > 0 && paths.some((path) => occurrences(terms, path, side).length > 0),
  );
  const found = new Map([...paths, ...occurring].map((path) => [pathKey(path), path]));
  for (let length = LONGEST; length > 0; length--)
    for (const path of paths)
      for (let at = 0; at + length <= Math.min(path.arrows.length, MOST / LONGEST); at++) {
        const part = subpath(terms, path, at, at + length);
        found.set(pathKey(part), part);
      }
  return [...found.values()].slice(0, MOST);
}

/** Where the sides differ comes first, in case they are too long to try all along. */
export function subpathsOfFace(context: GestureContext, face: Face): Path[] {
  const whole = sidesOf(face);
  const { left, right } = difference(context.coq.terms, whole);
  const paths = [left, right, whole.left, whole.right].filter(({ arrows }) => arrows.length > 0);
  return subpathsOf(context, paths);
}
