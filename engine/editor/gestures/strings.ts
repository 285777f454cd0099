/** The script line for each gesture on string diagrams. */
import type { Gesture, Item } from "../../../protocol/view";
import { hypothetically } from "../../commands/strings/replace";
import { bareOrQuoted } from "../../commands/strings/written";
import type { Command, Ref } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import { movesOf } from "../../strict/script/moves";
import { cellsOf } from "../../strict/script/parts";
import { replacing } from "../strings/lines";
import { drawnFace, selectedPart, taken } from "./boxes";
import { freshName } from "../../commands/citations";
import type { StringContext } from "./context";
import { faceCommandFor, typed } from "./faces";
import { Moves } from "./moves";
import { readTyped } from "./typing";

export async function stringCommandFor(context: StringContext, gesture: Gesture): Promise<Command> {
  if (gesture.kind === "replace") return replacement(context, gesture.boxes, gesture.diagram);
  if (gesture.kind === "rewrite") return typedRewrite(context, gesture.path, typed(gesture.by, "an equation"));
  return faceCommandFor(context, gesture);
}

/** Puts what was typed in place of the selected boxes or wire, and opens the equation between the two as a face. */
async function replacement(context: StringContext, boxes: Item, rows: string): Promise<Command> {
  const {
    coq,
    diagram,
    pictures: { cells },
  } = context;
  const drawn = await drawnFace(context);
  const selected = selectedPart(context, drawn, boxes);
  const { side, part } = selected;
  const sides = cellsOf(part, await readTyped(context, rows, part));
  const rule = sides && hypothetically(sides);
  const [move] = (rule ? movesOf(cells, side, drawn.sides[side], rule) : []).sort(
    (a, b) => taken(cells, selected, b) - taken(cells, selected, a),
  );
  if (!move) throw new ScriptError("these boxes cannot be taken out as one part.");
  return { ...(await replacing(coq, diagram, drawn.face, move)), as: freshName(diagram, "Face") };
}

/** The best use of the equation on the selected boxes, or anywhere in the face. */
async function typedRewrite(context: StringContext, boxes: Item | undefined, by: Ref): Promise<Command> {
  const moves = await Moves.of(context, boxes, by);
  const [move] = await moves.next();
  if (!move) throw new ScriptError(`${shown(by.text)} rewrites nothing ${boxes ? "in these boxes" : "here"}.`);
  return { ...(await replacing(context.coq, context.diagram, moves.drawn.face, move)), by: [bareOrQuoted(by.text)] };
}
