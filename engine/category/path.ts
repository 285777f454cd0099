import type { Equation, ObjectId, Path, TermId } from "../../protocol/terms";
import { entry, type Terms } from "./terms";

export function identity(object: ObjectId): Path {
  return { source: object, target: object, arrows: [] };
}

export function sameArrows(a: readonly TermId[], b: readonly TermId[]): boolean {
  // Arrows are interned up to conversion, so comparing ids is enough.
  return a.length === b.length && a.every((arrow, i) => arrow === b[i]);
}

export function samePath(a: Path, b: Path): boolean {
  return a.source === b.source && sameArrows(a.arrows, b.arrows);
}

/** Equal for equal paths, for use in maps. */
export function pathKey({ source, arrows }: Path): string {
  return `${source}:${arrows.join()}`;
}

/** The same for an equation and its converse. */
export function sidesKey({ left, right }: Equation): string {
  return [pathKey(left), pathKey(right)].sort().join("=");
}

/** The object that the path reaches after this many arrows. */
export function objectAt(terms: Terms, path: Path, count: number): ObjectId {
  return count === 0 ? path.source : terms.term(entry(path.arrows, count - 1)).target;
}

export function subpath(terms: Terms, path: Path, start: number, end = path.arrows.length): Path {
  return {
    source: objectAt(terms, path, start),
    target: objectAt(terms, path, end),
    arrows: path.arrows.slice(start, end),
  };
}

export function concatenate(first: Path, second: Path): Path {
  return { source: first.source, target: second.target, arrows: [...first.arrows, ...second.arrows] };
}

/** The path with `count` arrows from position `at` replaced by a parallel path. */
export function splice(path: Path, at: number, count: number, replacement: Path): Path {
  return { ...path, arrows: [...path.arrows.slice(0, at), ...replacement.arrows, ...path.arrows.slice(at + count)] };
}

/** Each position at which `part` occurs. An identity occurs wherever the path meets its object. */
export function occurrences(terms: Terms, path: Path, part: Path, most = Infinity): number[] {
  const found: number[] = [];
  for (let at = 0; found.length < most && at + part.arrows.length <= path.arrows.length; at++) {
    if (part.arrows.every((arrow, i) => arrow === path.arrows[at + i]) && objectAt(terms, path, at) === part.source)
      found.push(at);
  }
  return found;
}

/** How many arrows both sides begin with. */
export function commonPrefix({ left, right }: Equation): number {
  const firstDifference = left.arrows.findIndex((arrow, i) => arrow !== right.arrows[i]);
  return firstDifference < 0 ? left.arrows.length : firstDifference;
}

/** How many arrows both sides end with. */
export function commonSuffix({ left, right }: Equation): number {
  const most = Math.min(left.arrows.length, right.arrows.length);
  let count = 0;
  while (count < most && left.arrows.at(-1 - count) === right.arrows.at(-1 - count)) count++;
  return count;
}

/** The equation without its first `prefix` and last `suffix` arrows, which both sides must share. */
export function trim(terms: Terms, { left, right }: Equation, prefix: number, suffix: number): Equation {
  const cut = (path: Path): Path => subpath(terms, path, prefix, path.arrows.length - suffix);
  return { left: cut(left), right: cut(right) };
}

/** The part in which the two sides differ, and the position at which it starts. */
export function difference(terms: Terms, equation: Equation): Equation & { readonly at: number } {
  const at = commonPrefix(equation);
  const rest = trim(terms, equation, at, 0);
  return { ...trim(terms, rest, 0, commonSuffix(rest)), at };
}
