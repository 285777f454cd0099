/** String diagrams as a line of text, in the labels of a picture. */
import type { Factor, TypesetEquation } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { factorOf } from "../equation";
import { isLoose } from "../text/notation";
import { wordingOf } from "./labels";
import type { PictureBox, PictureDiagram, StringPicture } from "./picture";

/** In characters. A longer diagram is written without the wires that pass beside its boxes. */
const LONGEST = 90;

type Labels = (id: string) => string;

const grouped = (text: string): string => (isLoose(text) ? `(${text})` : text);

const tensor = (factors: readonly string[]): string =>
  factors.length > 1 ? factors.map(grouped).join(" ⊗ ") : (factors[0] ?? "id");

const composite = (rows: readonly string[]): string => (rows.length > 1 ? rows.map(grouped) : rows).join(" · ");

function boxText(box: PictureBox, inputs: readonly string[], labelOf: Labels, hasWires: boolean): string {
  const { arrow, crossing, contents } = box;
  if (crossing)
    return [inputs.slice(0, crossing.left), inputs.slice(crossing.left)].map(tensor).map(grouped).join(" × ");
  const label = arrow === undefined ? "id" : labelOf(arrow);
  const inner = contents.map((diagram) => composite(rowsOf(diagram, labelOf, hasWires)));
  if (inner.length === 0) return label;
  // An operator's label has a dash for each argument.
  const pieces = label.split("−");
  return pieces.length === inner.length + 1
    ? pieces.map((piece, i) => piece + grouped(inner[i] ?? "")).join("")
    : `${label}(${inner.join(", ")})`;
}

function rowsOf({ source, boxes }: PictureDiagram, labelOf: Labels, hasWires: boolean): string[] {
  const wires = source.map(({ object }) => labelOf(object));
  if (boxes.length === 0) return [tensor(wires)];
  return boxes.map((box) => {
    const { offset, inputs, outputs } = box;
    const [left, right] = hasWires ? [wires.slice(0, offset), wires.slice(offset + inputs)] : [[], []];
    const taken = wires.splice(offset, inputs, ...outputs.map(({ object }) => labelOf(object)));
    return tensor([...left, boxText(box, taken, labelOf, hasWires), ...right]);
  });
}

/** One factor for each box, from the top. */
function typesetRows(diagram: PictureDiagram, labelOf: Labels): Factor[] {
  const rows = rowsOf(diagram, labelOf, true);
  return (rows.join("").length > LONGEST ? rowsOf(diagram, labelOf, false) : rows).map(factorOf);
}

/** The picture's two diagrams. What is also in the picture on the screen takes its label from `shown`. */
export function typesetSides(picture: StringPicture, shown?: ReadonlyMap<string, string>): TypesetEquation {
  const { labels } = wordingOf(picture, false);
  const side = (index: number): Factor[] =>
    typesetRows(entry(picture.diagrams, index), (id) => shown?.get(id) ?? labels.get(id) ?? "");
  return { left: side(0), right: side(1) };
}
