import { raiseBound } from "../solver/failure";
import { boxed, width } from "./diagram/cell";
import { type StringDiagram, flatten, inputs, wordAfter } from "./diagram/diagram";
import type { Argument } from "./proof/derivation";
import type { Difference } from "./search/difference";
import type { Sides } from "./search/reader";

/** For each layer, its wires and its box from left to right. A diagram with no box is one layer of wires. */
export function rows({ source, layers }: StringDiagram): Argument[][] {
  const visible = layers.flatMap((layer, at) => {
    const { offset, box } = layer;
    const wires = wordAfter(source, layers.slice(0, at));
    const isStructural = box.kind === "cast" || (box.kind === "braiding" && width(box.left) * width(box.right) === 0);
    return isStructural ? [] : [[...wires.slice(0, offset), boxed(box), ...wires.slice(offset + inputs(layer))]];
  });
  return visible.length > 0 ? visible : [[...source]];
}

/** Both sides with their structural cells left out, and the smallest part in which they differ. */
export async function explainFailure(
  describe: (values: readonly Argument[]) => Promise<readonly string[]>,
  goal: Sides,
  { core }: Difference,
  exhaustedEffort?: number,
): Promise<string> {
  const diagrams = [goal.left, goal.right, core.left, core.right].map((cell) => rows(flatten(cell)));
  const texts = [...(await describe(diagrams.flat(2)))];
  const printed = (row: readonly Argument[]): string =>
    texts
      .splice(0, row.length)
      .map((text) => (row.length > 1 && text.includes(" ") ? `(${text})` : text))
      .join(" ⊗ ") || "I";
  const [left, right, ours, theirs] = diagrams.map((diagram) => diagram.map(printed).join(" ; "));
  return [
    exhaustedEffort === undefined ? "No proof was found." : "No proof was found within the bound on the search.",
    "Without associators and unitors, and with an object for its identity:",
    `Left side: ${left}`,
    `Right side: ${right}`,
    `It would be enough to prove: ${ours} = ${theirs}`,
    ...(exhaustedEffort === undefined ? [] : [raiseBound(exhaustedEffort)]),
  ].join("\n");
}
