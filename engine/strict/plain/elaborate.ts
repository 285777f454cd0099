/** Puts the structural cells back into a proof on layers. Boxes move to the contexts that a step needs by naturality. */
import { entry } from "../../category/terms";
import { rebracket } from "../diagram/brackets";
import { type Cell, type Tree, width } from "../diagram/cell";
import type { Side } from "../diagram/diagram";
import type { CellProof, CellStep } from "../proof/derivation";
import { coherence } from "./coherence";
import { contextOf, contexts, filled, holeFor, plugged, route, wiresToLeft } from "./contexts";
import { allFramed, type Factors, factorsOf, framed, type Frames, inverse, isBox, reduced, unframed } from "./factors";
import { type PlacedEquation, outcome, replacing } from "./moves";
import { commutation, interchange } from "./relations";

/** The moves from the factors of the left side to those of the right. */
export function elaborate({ left, right, steps }: CellProof): PlacedEquation[] {
  const path = new Path(left.source, reduced(factorsOf(left)));
  for (const step of steps) {
    if (step.kind === "interchange") path.interchange(step.at, step.side);
    else path.rewrite(step);
  }
  path.become(reduced(factorsOf(right)));
  return path.moves;
}

/** The structural factors before, between and after the boxes. */
function segments(factors: Factors): Cell[][] {
  const found: Cell[][] = [[]];
  for (const factor of factors) {
    if (isBox(factor)) found.push([]);
    else found.at(-1)?.push(factor);
  }
  return found;
}

function cheapest<T>(options: readonly T[], cost: (option: T) => number): T {
  const costs = options.map(cost);
  return entry(options, costs.indexOf(Math.min(...costs)));
}

/** Boxes are counted as the layers are, and segment `n` is the one just before box `n`. */
class Path {
  readonly moves: PlacedEquation[] = [];

  constructor(
    private readonly source: Tree,
    private factors: Factors,
  ) {}

  /** Takes a path with the same layers. */
  become(other: Factors): void {
    this.match(0, other);
    const parts = segments(other);
    for (const at of new Set([0, parts.length - 1])) this.align(at, entry(parts, at));
  }

  interchange(index: number, side: Side): void {
    const [upper, lower] = [unframed(this.box(index)), unframed(this.box(index + 1))];
    const [above, below] = [holeFor(upper.core.target), holeFor(lower.core.source)];
    const [outputs, inputs] = [width(upper.core.target), width(lower.core.source)];
    const [ofUpper, ofLower] = [wiresToLeft(upper.frames), wiresToLeft(lower.frames)];
    const trees = [
      ...contexts(plugged(upper.frames, above), ofLower + (side === "right" ? 1 - outputs : 0), inputs).map((frames) =>
        plugged(frames, below),
      ),
      ...contexts(plugged(lower.frames, below), ofUpper + (side === "left" ? 1 - inputs : 0), outputs).map((frames) =>
        plugged(frames, above),
      ),
    ];
    const both = (tree: Tree): Cell[] => [
      framed(contextOf(filled(tree, below, lower.core.source), above) ?? [], upper.core),
      framed(contextOf(filled(tree, above, upper.core.target), below) ?? [], lower.core),
    ];
    const pair = cheapest(trees.map(both), (boxes) => this.distance(index, boxes));
    this.match(index, pair);

    const [first, second] = [entry(pair, 0), entry(pair, 1)];
    const sides = unframed(second).frames;
    const fork = unframed(first).frames.findIndex((frame, at) => frame.side !== sides[at]?.side);
    const [f, g] = [unframed(first, fork + 1).core, unframed(second, fork + 1).core];
    const at = this.position(index);
    const move = {
      before: this.factors.slice(0, at),
      frames: sides.slice(0, fork),
      by: side === "right" ? interchange(f, g) : interchange(g, f),
      reversed: side === "left",
      after: this.factors.slice(at + 2),
    };
    this.take(move, outcome(move));
  }

  rewrite({ at: index, offset, equation, reversed }: CellStep & { kind: "equation" }): void {
    const [from, to] = reversed ? [equation.right, equation.left] : [equation.left, equation.right];
    const part = reduced(factorsOf(from));
    const { before, frames, after } = part.some(isBox)
      ? this.gather(index, offset, from, part)
      : this.open(index, offset, from, part);
    this.take(
      { before, frames, by: equation, reversed, after },
      reduced(before, allFramed(frames, factorsOf(to)), after),
    );
  }

  /** Shows a part that has boxes, which are those from this index on. */
  private gather(
    index: number,
    offset: number,
    { source, target }: Cell,
    part: Factors,
  ): Pick<PlacedEquation, "before" | "frames" | "after"> {
    const parts = segments(part);
    const last = index + parts.length - 2;
    const options = [
      ...contexts(this.box(index).source, offset, width(source)),
      ...contexts(this.box(last).target, offset, width(target)),
    ];
    const frames = cheapest(options, (option) => this.distance(index, allFramed(option, part)));
    this.match(index, allFramed(frames, part));
    const undone = (at: number): Cell[] => inverse(allFramed(frames, entry(parts, at)));
    return {
      before: reduced(this.factors.slice(0, this.position(index)), undone(0)),
      frames,
      after: reduced(undone(parts.length - 1), this.factors.slice(this.position(last) + 1)),
    };
  }

  /** Shows a part with no box, somewhere in the segment of this index. */
  private open(
    index: number,
    offset: number,
    { source }: Cell,
    part: Factors,
  ): Pick<PlacedEquation, "before" | "frames" | "after"> {
    const [start, end] = this.segment(index);
    const options = Array.from({ length: end - start + 1 }, (_, i) => start + i).flatMap((at) => {
      const tree = this.factors[at - 1]?.target ?? this.source;
      return contexts(tree, offset, width(source)).map((frames) => {
        const way = factorsOf(rebracket(tree, plugged(frames, source)));
        const back = inverse([...way, ...allFramed(frames, part)]);
        return {
          before: reduced(this.factors.slice(0, at), way),
          frames,
          after: reduced(back, this.factors.slice(at)),
        };
      });
    });
    return cheapest(options, ({ before, after }) => before.length + after.length);
  }

  /** Gives the boxes from this index on the contexts of those of the part, and the segments between them too. */
  private match(index: number, part: Factors): void {
    part.filter(isBox).forEach((box, at) => this.move(index + at, unframed(box).frames));
    segments(part)
      .slice(1, -1)
      .forEach((segment, at) => this.align(index + at + 1, segment));
  }

  /** How many moves the boxes need in `match`. */
  private distance(index: number, part: Factors): number {
    return part.filter(isBox).reduce((sum, box, at) => sum + this.way(index + at, unframed(box).frames).length, 0);
  }

  private way(index: number, to: Frames): Cell[] {
    const { frames, core } = unframed(this.box(index));
    return route(frames, to, core.source);
  }

  private move(index: number, to: Frames): void {
    for (const structural of this.way(index, to)) {
      const square = commutation(structural, this.box(index));
      if (!square) throw new Error("a structural cell reaches into a box");
      this.take(...replacing(this.factors, this.position(index), square));
    }
  }

  private align(index: number, wanted: Factors): void {
    const [start, end] = this.segment(index);
    const [before, after] = [this.factors.slice(0, start), this.factors.slice(end)];
    for (const move of coherence(this.factors.slice(start, end), wanted))
      this.moves.push({ ...move, before: [...before, ...move.before], after: [...move.after, ...after] });
    this.factors = [...before, ...wanted, ...after];
  }

  private take(move: PlacedEquation, result: Factors): void {
    this.moves.push(move);
    this.factors = result;
  }

  private segment(index: number): [number, number] {
    return [index === 0 ? 0 : this.position(index - 1) + 1, this.position(index)];
  }

  /** The length of the path, for the box after the last. */
  private position(index: number): number {
    return this.factors.flatMap((factor, at) => (isBox(factor) ? at : []))[index] ?? this.factors.length;
  }

  private box(index: number): Cell {
    return entry(this.factors, this.position(index));
  }
}
