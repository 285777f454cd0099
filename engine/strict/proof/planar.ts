/**
 * The normal form modulo interchange, after Delpeuch and Vicary, "Normalization for planar string diagrams and a
 * quadratic equivalence algorithm": of two layers that can pass each other, the left one comes first.
 *
 * That alone never ends if two components float in one region, since they orbit each other. So each floating
 * component is first made one block, innermost first, and blocks that meet are sorted.
 */
import { entry } from "../../category/terms";
import type { Box } from "../diagram/cell";
import { type StringDiagram, inputs, outputs } from "../diagram/diagram";
import { components, wiring } from "../diagram/wiring";
import { Derivation } from "./derivation";

/** Consecutive layers that move as one: a single layer, or a closed diagram. */
interface Block {
  readonly layers: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly key: string;
  /** The floating component of which it is a part. */
  readonly component?: number;
}

const isScalar = (block: Block): boolean => block.inputs === 0 && block.outputs === 0;

class Normaliser {
  readonly derivation: Derivation;
  private readonly blocks: Block[];
  /** The first layer of each block. */
  private starts: number[];

  constructor(diagram: StringDiagram, keyOf: (box: Box) => number) {
    const { layers } = diagram;
    const canFloat = layers.some((layer) => inputs(layer) === 0) && layers.some((layer) => outputs(layer) === 0);
    const floating = canFloat ? components(wiring(diagram, false)).floating.filter(({ length }) => length > 1) : [];
    const component = new Map(floating.flatMap((nodes, id) => nodes.map(({ layer }) => [layer, id] as const)));
    this.derivation = new Derivation(diagram);
    this.starts = layers.map((_, at) => at);
    this.blocks = layers.map((layer, at) => ({
      layers: 1,
      inputs: inputs(layer),
      outputs: outputs(layer),
      key: String(keyOf(layer.box)),
      component: component.get(at),
    }));
  }

  /** Sorts the blocks, and gives the text that describes the result. */
  run(): string {
    while (this.gather());
    for (let at = 0; at + 1 < this.blocks.length;) at = this.exchange(at) ? Math.max(0, at - 1) : at + 1;
    return this.describe(0, this.blocks.length, 0);
  }

  private offset(at: number): number {
    return this.derivation.layer(entry(this.starts, at)).offset;
  }

  private describe(start: number, end: number, origin: number): string {
    return this.blocks
      .slice(start, end)
      .map(({ key }, i) => `${key}@${this.offset(start + i) - origin}`)
      .join();
  }

  /** Lets the next block pass this one, if it should come first. */
  private exchange(at: number): boolean {
    const [upper, lower] = [entry(this.blocks, at), entry(this.blocks, at + 1)];
    const gap = this.offset(at) - this.offset(at + 1) - lower.inputs;
    if (gap < 0 || (gap === 0 && isScalar(upper) && isScalar(lower) && upper.key <= lower.key)) return false;
    const start = entry(this.starts, at);
    for (let i = 0; i < lower.layers; i++) {
      for (let j = upper.layers - 1; j >= 0; j--) this.derivation.interchange(start + i + j, "left");
    }
    this.blocks.splice(at, 2, lower, upper);
    this.starts[at + 1] = start + lower.layers;
    return true;
  }

  private exchangeWithin(start: number, end: number): boolean {
    for (let at = start; at + 1 < end; at++) if (this.exchange(at)) return true;
    return false;
  }

  /** One step towards making each floating component a block. False once none is left to take. */
  private gather(): boolean {
    const spans = new Map<number, [number, number]>();
    this.blocks.forEach(({ component }, at) => {
      if (component !== undefined) spans.set(component, [spans.get(component)?.[0] ?? at, at + 1]);
    });
    for (const [component, [start, end]] of [...spans].sort(([, a], [, b]) => a[1] - a[0] - (b[1] - b[0]))) {
      if (this.exchangeWithin(start, end)) return true;
      const members = this.blocks.slice(start, end);
      if (!members.every((block) => block.component === component || isScalar(block))) continue;
      const layers = members.reduce((sum, block) => sum + block.layers, 0);
      const key = `[${this.describe(start, end, this.offset(start))}]`;
      this.blocks.splice(start, end - start, { layers, inputs: 0, outputs: 0, key });
      this.starts = this.starts.toSpliced(start + 1, end - start - 1);
      return true;
    }
    return spans.size > 0 && this.exchangeWithin(0, this.blocks.length);
  }
}

/** Two diagrams from one word have the same key exactly if interchanges lead from one to the other. */
export function normalise(
  diagram: StringDiagram,
  keyOf: (box: Box) => number,
): { key: string; derivation: Derivation } {
  const normaliser = new Normaliser(diagram, keyOf);
  return { key: normaliser.run(), derivation: normaliser.derivation };
}
