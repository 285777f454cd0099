/** Proofs that two lists of layers are equal: a list of interchanges and of equations between cells, each at a place. */
import type { CoqTerm } from "../../../protocol/strict";
import { entry } from "../../category/terms";
import type { Cell, Tree, Word } from "../diagram/cell";
import {
  type StringDiagram,
  flatten,
  interchanged,
  type Layer,
  liesOn,
  shifted,
  type Side,
  wordAfter,
} from "../diagram/diagram";

/** A proof in Coq that two cells between the same trees are equal. */
export interface CellProof {
  readonly left: Cell;
  readonly right: Cell;
  readonly steps: readonly CellStep[];
}

export type Argument = CoqTerm | Tree | Cell | CellProof;

export interface Equation {
  readonly left: Cell;
  readonly right: Cell;
  readonly reason:
    /** Its sides convert to each other, or else to those of the proof `by`. */
    | { readonly kind: "conversion"; readonly by?: CellProof }
    /** It is left to the user. */
    | { readonly kind: "goal" }
    /** Both sides are made of the path cells of a strict 2-category. */
    | { readonly kind: "paths" }
    /** A lemma of `DiagramCoherence.v`, a fact, or a law of an operator. */
    | { readonly kind: "law"; readonly law: string | CoqTerm; readonly args: readonly Argument[] };
}

export type CellStep =
  /** The layer after `at` passes that one on this side. */
  | { readonly kind: "interchange"; readonly at: number; readonly side: Side }
  | {
      readonly kind: "equation";
      readonly at: number;
      readonly offset: number;
      readonly equation: Equation;
      readonly reversed: boolean;
    };

export function byLaw(left: Cell, right: Cell, law: string | CoqTerm, ...args: readonly Argument[]): Equation {
  return { left, right, reason: { kind: "law", law, args } };
}

export function reversed(steps: readonly CellStep[]): CellStep[] {
  const turn = (step: CellStep): CellStep =>
    step.kind === "equation"
      ? { ...step, reversed: !step.reversed }
      : { ...step, side: step.side === "left" ? "right" : "left" };
  return steps.map(turn).reverse();
}

/** The same steps, under `at` more layers and to the right of `offset` more wires. */
export function moved(steps: readonly CellStep[], at: number, offset: number): CellStep[] {
  return steps.map((step) =>
    step.kind === "equation"
      ? { ...step, at: step.at + at, offset: step.offset + offset }
      : { ...step, at: step.at + at },
  );
}

/** How many layers the step removes, and those that it puts in their place. `layerAt` counts from the step's place. */
export function effect(step: CellStep, layerAt: (index: number) => Layer): [number, readonly Layer[]] {
  if (step.kind === "equation") {
    const { left, right } = step.equation;
    const [from, to] = step.reversed ? [right, left] : [left, right];
    return [flatten(from).layers.length, shifted(flatten(to).layers, step.offset)];
  }
  if (!liesOn(step.side, layerAt(0), layerAt(1))) throw new Error("two layers cannot pass each other");
  return [2, interchanged(step.side, layerAt(0), layerAt(1))];
}

/** A diagram that is being rewritten, and the steps so far. */
export class Derivation {
  readonly layers: Layer[];
  readonly steps: CellStep[] = [];

  constructor(readonly start: StringDiagram) {
    this.layers = [...start.layers];
  }

  get diagram(): StringDiagram {
    return { ...this.start, layers: [...this.layers] };
  }

  layer(at: number): Layer {
    return entry(this.layers, at);
  }

  /** The wires above this layer. */
  wordAt(at: number): Word {
    return wordAfter(this.start.source, this.layers.slice(0, at));
  }

  interchange(at: number, side: Side): void {
    this.run([{ kind: "interchange", at, side }]);
  }

  rewrite(at: number, offset: number, equation: Equation, reversed = false): void {
    this.run([{ kind: "equation", at, offset, equation, reversed }]);
  }

  run(steps: readonly CellStep[]): void {
    for (const step of steps) {
      const [count, layers] = effect(step, (index) => this.layer(step.at + index));
      this.layers.splice(step.at, count, ...layers);
      this.steps.push(step);
    }
  }
}
