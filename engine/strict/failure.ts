import { abridged, raiseBound } from "../solver/failure";
import { type Box, boxed, width } from "./diagram/cell";
import { type StringDiagram, flatten, inputs, wordAfter } from "./diagram/diagram";
import type { Argument } from "./proof/derivation";
import type { Difference } from "./search/difference";
import type { Sides } from "./search/reader";

/** For each layer, its wires and its box from left to right. A diagram with no box is one layer of wires. `keeps` may ask for a structural box. */
export function rows({ source, layers }: StringDiagram, keeps?: (box: Box) => boolean): Argument[][] {
  const visible = layers.flatMap((layer, at) => {
    const { offset, box } = layer;
    const wires = wordAfter(source, layers.slice(0, at));
    const isStructural = box.kind === "cast" || (box.kind === "braiding" && width(box.left) * width(box.right) === 0);
    return isStructural && !keeps?.(box)
      ? []
      : [[...wires.slice(0, offset), boxed(box), ...wires.slice(offset + inputs(layer))]];
  });
  return visible.length > 0 ? visible : [[...source]];
}

/** A sentence, if the part in which the sides differ leaves out boxes that they share. */
export function onlySufficient({ context: { above, below } }: Difference): string | undefined {
  return above.length + below.length === 0
    ? undefined
    : "It is only sufficient: it drops the boxes that both sides share, and may be false even if the goal is true.";
}

/** Both sides with their structural cells left out, and the smallest part in which they differ. */
export async function explainFailure(
  describe: (values: readonly Argument[]) => Promise<readonly string[]>,
  goal: Sides,
  difference: Difference,
  exhaustedEffort?: number,
): Promise<string> {
  const { core } = difference;
  const diagrams = [goal.left, goal.right, core.left, core.right].map((cell) => rows(flatten(cell)));
  /** The library's name for a symmetry may be a bare projection. */
  const crossed = (part: Argument): Argument[] =>
    typeof part === "object" && "kind" in part && part.kind === "box" && part.box.kind === "braiding"
      ? [part.box.left, part.box.right]
      : [part];
  const texts = [...(await describe(diagrams.flat(2).flatMap(crossed)))];
  const printed = (row: readonly Argument[]): string =>
    row
      .map((part) => {
        const [text = "", other] = texts.splice(0, crossed(part).length);
        return other !== undefined
          ? `swap(${text}, ${other})`
          : row.length > 1 && text.includes(" ")
            ? `(${text})`
            : text;
      })
      .join(" ⊗ ") || "I";
  const [left, right, ours, theirs] = diagrams.map((diagram) => abridged(diagram.map(printed).join(" ; ")));
  const caveat = onlySufficient(difference);
  return [
    exhaustedEffort === undefined ? "No proof was found." : "No proof was found within the bound on the search.",
    "Without associators and unitors, and with an object for its identity:",
    `Left side: ${left}`,
    `Right side: ${right}`,
    `It would be enough to prove: ${ours} = ${theirs}`,
    ...(caveat ? [`  ${caveat}`] : []),
    ...(exhaustedEffort === undefined ? [] : [raiseBound(exhaustedEffort)]),
  ].join("\n");
}
