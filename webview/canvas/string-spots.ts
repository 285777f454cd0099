/** What a screen reader says of each box of a string diagram. The wires are told with the boxes that they join. */
import type { Point } from "../../protocol/scene";
import { boxesOf, type StringBox, type StringFigure, type StringScene } from "../../protocol/strings";
import { middleOf } from "./strings";

export interface StringSpot {
  readonly kind: "box";
  readonly id: string;
  readonly at: Point;
  readonly name: string;
  readonly description: string;
}

/** In the order of reading: diagram by diagram, from the top, each frame before what is in it. */
export function stringSpots(scene: StringScene): StringSpot[] {
  const names = new Map(boxesOf(scene).map(({ id, text }) => [id, text]));
  const spotsIn = ({ boxes, wires }: StringFigure, place: string): StringSpot[] =>
    boxes.flatMap((box) => {
      const joined = (here: "from" | "to", there: "from" | "to", edge: string): string =>
        wires
          .filter((wire) => wire[here] === box.id)
          .map((wire) => `${wire.text} ${there} ${names.get(wire[there] ?? "") ?? edge}`)
          .join(" and ") || "nothing";
      const description = [
        `${box.shape} ${place}`,
        `takes ${joined("to", "from", "the top")}`,
        `gives ${joined("from", "to", "the bottom")}`,
        ...(box.marked ? ["changed by this step"] : []),
      ].join(", ");
      const spot: StringSpot = { kind: "box", id: box.id, at: handleOf(box), name: box.text, description };
      return [spot, ...box.contents.flatMap((inner) => spotsIn(inner, `inside ${box.text}`))];
    });
  const sides = scene.diagrams.length === 2 ? ["on the left side of the goal", "on the right side of the goal"] : [];
  return scene.diagrams.flatMap((diagram, i) => spotsIn(diagram, sides[i] ?? `in diagram ${i + 1}`));
}

/** The middle of a frame is that of a box inside it, so a frame is taken by its corner. */
const handleOf = (box: StringBox): Point =>
  box.shape === "frame" ? { x: box.box.x + 9, y: box.box.y + 9 } : middleOf(box);
