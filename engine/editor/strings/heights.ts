/** The `#@` lines that keep the heights to which boxes were dragged. */
import { allDiagrams, type StringBox, type StringScene } from "../../../protocol/strings";
import { bareOrQuoted } from "../../commands/strings/written";
import type { Diagram, Face } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { type Annotation, name, type Ref } from "../../script/command";
import { idOfBox, nameOfBox, sceneOf, SIDES } from "./pictures";

/** Boxes whose middles are nearer than this stand in one row. */
const ROW_SLACK = 0.5;

const heightOf = ({ box }: StringBox): number => box.y + box.height / 2;

function siblingsOf(scene: StringScene, id: string): readonly StringBox[] {
  return allDiagrams(scene.diagrams).find(({ boxes }) => boxes.some((box) => box.id === id))?.boxes ?? [];
}

/** What the script's `#@` lines ask of this face's picture. */
export function aboveIn(notes: readonly Annotation[], face: Face): [string, string][] {
  return notes.flatMap((note) => {
    if (note.kind !== "above" || (note.face && note.face.text !== face.name)) return [];
    const id = (text: string, nth: number): string => idOfBox({ diagram: SIDES.indexOf(note.side), text, nth });
    return [[id(note.element.text, note.nth), id(note.lower.text, note.lowerNth)]];
  });
}

interface DrawnFace {
  readonly diagram: Diagram;
  readonly face: Face;
  readonly notes: readonly Annotation[];
  readonly step: StringStep;
  readonly scene: StringScene;
}

/** The annotations once the box is dropped at this height, or none if its wires let it pass no other. */
export function withBoxAt(drawn: DrawnFace, id: string, y: number): Annotation[] | undefined {
  const { diagram, face, notes, step, scene } = drawn;
  const siblings = siblingsOf(scene, id);
  const box = siblings.find((one) => one.id === id);
  if (!box) return undefined;
  const direction = Math.sign(y - heightOf(box));
  const isPassed = (other: StringBox): boolean =>
    direction * (heightOf(other) - heightOf(box)) > -ROW_SLACK && direction * (y - heightOf(other)) > 0;
  const preferred = siblings
    .filter((other) => other !== box && isPassed(other))
    .map((other): [string, string] => (direction < 0 ? [id, other.id] : [other.id, id]));
  const trial = sceneOf({ ...step, above: [...aboveIn(notes, face), ...preferred] });
  const heights = new Map(siblingsOf(trial, id).map((one) => [one.id, heightOf(one)]));
  const granted = preferred.filter(
    ([upper, lower]) => (heights.get(lower) ?? 0) - (heights.get(upper) ?? 0) > ROW_SLACK,
  );
  if (granted.length === 0) return undefined;
  const scope = diagram.faces.count(({ work }) => work !== undefined) > 1 ? name(face.name) : undefined;
  // A line that holds in every face stays for the others, and the later line wins in this one.
  const isOverruled = (note: Annotation): boolean =>
    note.kind === "above" &&
    note.face?.text === scope?.text &&
    aboveIn([note], face).some((pair) => granted.some((other) => other.every((one) => pair.includes(one))));
  return [
    ...notes.filter((note) => !isOverruled(note)),
    ...granted.map(([upper, lower]) => noteOf(upper, lower, scope)),
  ];
}

function noteOf(upperId: string, lowerId: string, face?: Ref): Annotation {
  const [upper, lower] = [nameOfBox(upperId), nameOfBox(lowerId)];
  return {
    kind: "above",
    side: SIDES[upper.diagram] ?? "left",
    element: bareOrQuoted(upper.text),
    nth: upper.nth,
    lower: bareOrQuoted(lower.text),
    lowerNth: lower.nth,
    face,
  };
}
