/** An estimate of how many rewrites a diagram is from the other side of the equation. */
import type { Box } from "../diagram/cell";
import { isSymmetric, nested, type StringDiagram } from "../diagram/diagram";
import { type Node, type Port, wiring } from "../diagram/wiring";
import { DIRECTED } from "./policy";

/** Numbers that stand for a box alone, with all that lies above it, and with all that lies below it. */
interface Place {
  readonly box: number;
  readonly above: number;
  readonly below: number;
}

export type Outline = readonly Place[];

const mix = (hash: number, next: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + next + 1;

export function outlineOf(diagram: StringDiagram, keyOf: (box: Box) => number): Outline {
  return nested(diagram).flatMap((part) => {
    const { nodes } = wiring(part, isSymmetric(part));
    const along = (order: readonly Node[], seed: number, ports: (node: Node) => Port[]): Map<Node, number> => {
      const hashes = new Map<Node, number>();
      const add = (hash: number, { node, index }: Port): number =>
        mix(mix(hash, index), (node && hashes.get(node)) ?? 0);
      for (const node of order) hashes.set(node, ports(node).reduce(add, mix(seed, keyOf(node.box))));
      return hashes;
    };
    const above = along(nodes, 1, ({ inputs }) => inputs.map(({ from }) => from));
    const below = along(nodes.toReversed(), 2, ({ outputs }) => outputs.map(({ to }) => to));
    return nodes.map((node) => ({
      box: mix(3, keyOf(node.box)),
      above: above.get(node) ?? 0,
      below: below.get(node) ?? 0,
    }));
  });
}

/** All the places that the diagrams of one side have. */
export class Target {
  private readonly known = new Set<number>();

  add(outline: Outline): void {
    for (const { box, above, below } of outline) this.known.add(box).add(above).add(below);
  }

  /** Counts the boxes that this side has nowhere, and those that are not part of a beginning or an end of it. */
  distance(outline: Outline): number {
    const { known } = this;
    return outline.reduce((sum, { box, above, below }) => {
      const isPlaced = known.has(above) || known.has(below);
      return sum + (isPlaced ? 0 : DIRECTED.misplacedBox) + (known.has(box) ? 0 : DIRECTED.foreignBox);
    }, 0);
  }
}
