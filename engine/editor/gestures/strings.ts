/** The script line for each gesture on string diagrams. */
import type { Gesture, Item } from "../../../protocol/view";
import { hypothetically } from "../../commands/strings/replace";
import { bareOrQuoted, readDiagram } from "../../commands/strings/written";
import { Transaction } from "../../diagram/transaction";
import type { Command, DiagramRef, Factor, Ref } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import { Cells } from "../../strict/script/cells";
import { movesOf } from "../../strict/script/moves";
import { cellsOf } from "../../strict/script/parts";
import { freshName } from "./citations";
import type { StringContext } from "./context";
import { faceCommandFor, typed } from "./faces";
import { replacing } from "../strings/lines";
import { drawnFace, overlap, selectedPart } from "./boxes";
import { Moves } from "./moves";

/** The pieces between these signs. A sign within brackets or quotes is part of a term, and so is the start of `⊗^{M}` or `;;`. */
function splitAt(signs: string, text: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"]|"")*"|⊗[\^_]|;;+|\*\*+|./gsu)) {
    depth += Number("([{".includes(token)) - Number(")]}".includes(token));
    pieces.push(depth === 0 && signs.includes(token) ? "" : `${pieces.pop()}${token}`);
  }
  return pieces;
}

/** Rows as a person types them, in which a term needs no quotes. */
export function typedDiagram(rows: string): DiagramRef {
  const text = rows.trim().replace(/^\[(.*)\]$/s, "$1");
  const ref = (piece: string): Ref => {
    if (piece.trim() === "") throw new ScriptError(`a wire or a box is missing in ${shown(text)}.`);
    return bareOrQuoted(piece.trim().replace(/^"(.*)"$/s, "$1"));
  };
  const factor = (piece: string): Factor => {
    const [left = "", right, third] = splitAt("×%", piece);
    return right === undefined || third !== undefined
      ? ref(piece)
      : { kind: "crossing", left: ref(left), right: ref(right) };
  };
  return text.trim() === "" ? [] : splitAt(";", text).map((row) => splitAt("⊗*", row).map(factor));
}

export async function stringCommandFor(context: StringContext, gesture: Gesture): Promise<Command> {
  if (gesture.kind === "replace") return replacement(context, gesture.boxes, gesture.diagram);
  if (gesture.kind === "rewrite") return typedRewrite(context, gesture.path, typed(gesture.by, "an equation"));
  return faceCommandFor(context, gesture);
}

/** Puts what was typed in place of the selected boxes, and opens the equation between the two as a face. */
async function replacement(context: StringContext, boxes: Item, rows: string): Promise<Command> {
  const { coq, diagram } = context;
  const drawn = await drawnFace(context);
  const selected = selectedPart(context, drawn, boxes);
  const { side, part } = selected;
  const sides = cellsOf(part, await readDiagram(new Transaction(coq, diagram), typedDiagram(rows), part));
  const rule = sides && hypothetically(sides);
  const [move] = (rule ? movesOf(Cells.of(coq), side, drawn.sides[side], rule) : []).sort(
    (a, b) => overlap(selected, b.removed) - overlap(selected, a.removed),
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
