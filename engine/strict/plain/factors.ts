/** A cell as a path: a list of factors, each of which is one box or one structural cell under its whiskerings. */
import {
  backwards,
  type Cell,
  compose,
  identity,
  isIdentity,
  leftWhisker,
  rightWhisker,
  type Tree,
} from "../diagram/cell";
import type { Side } from "../diagram/diagram";

/** A whiskering by an object that stands on this side. */
export interface Frame {
  readonly side: Side;
  readonly by: Tree;
}

/** From the outside in. */
export type Frames = readonly Frame[];

export type Factors = readonly Cell[];

export function framed(frames: Frames, cell: Cell): Cell {
  return frames.reduceRight((of, { side, by }) => (side === "left" ? leftWhisker(by, of) : rightWhisker(of, by)), cell);
}

export function allFramed(frames: Frames, factors: Factors): Cell[] {
  return factors.map((factor) => framed(frames, factor));
}

/** Takes off at most `depth` whiskerings. */
export function unframed(factor: Cell, depth = Infinity): { frames: Frame[]; core: Cell } {
  const frames: Frame[] = [];
  let core = factor;
  for (; frames.length < depth && "by" in core; core = core.of)
    frames.push({ side: core.kind === "leftWhisker" ? "left" : "right", by: core.by });
  return { frames, core };
}

export function factorsOf(cell: Cell): Cell[] {
  if (cell.kind === "composite") return [...factorsOf(cell.first), ...factorsOf(cell.second)];
  if (!("by" in cell)) return isIdentity(cell) ? [] : [cell];
  const { frames, core } = unframed(cell);
  return allFramed(frames, factorsOf(core));
}

/** Bracketed to the left. */
export function composite(source: Tree, [first = identity(source), ...rest]: Factors): Cell {
  return compose(first, ...rest);
}

export function isBox(factor: Cell): boolean {
  return unframed(factor).core.kind === "box";
}

/** Boxes are told apart by their order in a path, so any two with the same ends and whiskerings count as the same. */
export function sameFactor(a: Cell, b: Cell): boolean {
  if (a.kind !== b.kind || a.source !== b.source || a.target !== b.target) return false;
  if ("by" in a && "by" in b) return sameFactor(a.of, b.of);
  return a.kind !== "structural" || b.kind !== "structural" || a.name === b.name;
}

export function cancels(a: Cell | undefined, b: Cell | undefined): boolean {
  return a !== undefined && b !== undefined && a.source === b.target && !isBox(b) && sameFactor(a, backwards(b));
}

/** Takes factors with no box. */
export function inverse(factors: Factors): Cell[] {
  return factors.map(backwards).reverse();
}

/** The paths one after another, with no structural cell next to its inverse. */
export function reduced(...paths: readonly Factors[]): Cell[] {
  const kept: Cell[] = [];
  for (const factor of paths.flat()) {
    if (cancels(kept.at(-1), factor)) kept.pop();
    else kept.push(factor);
  }
  return kept;
}

/** How many factors both paths begin with. */
export function sharedPrefix(a: Factors, b: Factors): number {
  const differs = a.findIndex((factor, at) => !b[at] || !sameFactor(factor, b[at]));
  return differs < 0 ? a.length : differs;
}
