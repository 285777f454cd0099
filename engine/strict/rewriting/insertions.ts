import { type StringDiagram, wordAfter } from "../diagram/diagram";
import { type Equality, within } from "./equality";

/** Every way to use a rule whose left side is bare wires, such as a unit law or a zigzag read backwards. */
export function insertions(rule: Equality, diagram: StringDiagram): Equality[] {
  const { source, layers } = diagram;
  return Array.from({ length: layers.length + 1 }, (_, at) => at).flatMap((at) => {
    const [above, below] = [layers.slice(0, at), layers.slice(at)];
    const wires = wordAfter(source, above);
    const fits = (offset: number): boolean => rule.left.source.every((wire, i) => wires[offset + i] === wire);
    return [...wires.keys()].filter(fits).map((offset) => within(diagram, { above, offset, below }, rule));
  });
}
