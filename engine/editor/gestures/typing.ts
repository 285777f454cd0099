/** String diagrams as a person types them: rows of terms that need no quotes, or of the labels that the picture shows. */
import { boxesOf, type StringScene, wiresOf } from "../../../protocol/strings";
import type { Item } from "../../../protocol/view";
import { bareOrQuoted, readDiagram, writeDiagram } from "../../commands/strings/written";
import { Transaction } from "../../diagram/transaction";
import { APPLY } from "../../layout/text/tokens";
import type { DiagramRef, Factor, Ref } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import type { StringDiagram } from "../../strict/diagram/diagram";
import { nameOfBox } from "../strings/pictures";
import { drawnFace, selectedPart } from "./boxes";
import type { StringContext } from "./context";

/** How many readings of one text are tried. */
const MOST_READINGS = 48;

/** In characters. A longer term is offered by its label. */
const LONGEST_TERM = 24;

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
    const [left = "", right, third] = splitAt("×%=", piece);
    if (right === undefined || third !== undefined) return ref(piece);
    return { kind: piece[left.length] === "=" ? "conversion" : "crossing", left: ref(left), right: ref(right) };
  };
  return text.trim() === "" ? [] : splitAt(";", text).map((row) => splitAt("⊗*", row).map(factor));
}

/** A label as it is typed, and the same without its scripts. */
function spellingsOf(label: string): string[] {
  const typed = label.replaceAll(APPLY, "");
  return [...new Set([typed, typed.replace(/[_^]\{[^{}]*\}/g, "")])];
}

/** The terms that each label of the picture may stand for. */
export function meaningsIn(scene: StringScene): Map<string, string[]> {
  const named = [
    ...boxesOf(scene).flatMap(({ id, shape, label }) =>
      label && shape !== "frame" ? { label, term: nameOfBox(id).text } : [],
    ),
    ...wiresOf(scene).flatMap(({ text, labels }) => labels.map((label) => ({ label, term: text }))),
  ];
  const meanings = new Map<string, string[]>();
  for (const { label, term } of named)
    for (const word of spellingsOf(label.text)) meanings.set(word, [...new Set([...(meanings.get(word) ?? []), term])]);
  return meanings;
}

/** Each way to choose one of each list, the first choices first. */
function* choices<T>([first, ...rest]: readonly (readonly T[])[]): Generator<T[], void, void> {
  if (!first) return yield [];
  for (const others of choices(rest)) for (const one of first) yield [one, ...others];
}

/** The terms that a word may stand for: those that the picture labels so, itself, and itself with wires for its holes. */
function readingsOf(ref: Ref, scene: StringScene): Ref[] {
  const wires = [...new Set(wiresOf(scene).map(({ text }) => `(${text})`))];
  const pieces = ref.text.split(/(?<=^|[\s(])_(?=$|[\s)])/);
  const filled: string[] = [];
  for (const fillers of pieces.length > 1 ? choices(pieces.slice(1).map(() => [...wires, "_"])) : [])
    if (filled.push(pieces.map((piece, i) => piece + (fillers[i] ?? "")).join("")) === MOST_READINGS) break;
  return [...new Set([...(meaningsIn(scene).get(ref.text) ?? []), ...filled, ref.text])].map(bareOrQuoted);
}

/** The first reading of the text that is parallel to the part. If none is, the error is that of the likeliest. */
export async function readTyped(
  { coq, diagram, scene }: StringContext,
  text: string,
  part: StringDiagram,
): Promise<StringDiagram> {
  const rows = typedDiagram(text);
  const readings = rows.flat().map((factor): Factor[] => {
    if (!("left" in factor)) return readingsOf(factor, scene);
    const [left = factor.left, right = factor.right] = [factor.left, factor.right].map(
      (wire) => readingsOf(wire, scene)[0],
    );
    return [{ ...factor, left, right }];
  });
  const errors: ScriptError[] = [];
  for (const factors of choices(readings)) {
    try {
      return await readDiagram(
        new Transaction(coq, diagram),
        rows.map((row) => factors.splice(0, row.length)),
        part,
      );
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      if (errors.push(error) === MOST_READINGS) break;
    }
  }
  throw errors[0];
}

/** The selected part as a text that `readTyped` reads back. */
export async function spellPart(context: StringContext, item: Item): Promise<string> {
  const { part } = selectedPart(context, await drawnFace(context), item);
  const meanings = [...meaningsIn(context.scene)];
  const word = ({ text }: Ref): string => {
    const label = text.length > LONGEST_TERM ? meanings.find(([, terms]) => `${terms}` === text)?.[0] : undefined;
    const written = label ?? text;
    return splitAt(";⊗*×%=", written).length > 1 ? `"${written}"` : written;
  };
  const factor = (one: Factor): string =>
    "left" in one ? `${word(one.left)} ${one.kind === "crossing" ? "×" : "="} ${word(one.right)}` : word(one);
  const rows = await writeDiagram(context.pictures.cells, context.diagram.snapshot, part);
  return rows.map((row) => row.map(factor).join(" ⊗ ")).join("; ");
}
