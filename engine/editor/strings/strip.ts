/** What a `solve` found on string diagrams: its moves one by one, to look at, to print and to record in its place. */
import { current, type History, undo } from "../../commands/history";
import { type Strip, stripBehind } from "../../commands/strings/solve";
import { type Diagram, type Face, faceOf } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { converse } from "../../strict/rewriting/equality";
import type { Move } from "../../strict/script/moves";
import { cite } from "./lines";
import type { Frame, StringPictures } from "./pictures";

export interface SolvedStrings {
  /** The diagram before the `solve`, and the face as it was then. */
  readonly before: Diagram;
  readonly face: Face;
  readonly strip: Strip;
}

/** What the last step found, if it is a `solve` by string diagrams. */
export function lastStrip(history: History): SolvedStrings | undefined {
  if (history.done.last()?.command.kind !== "solve") return undefined;
  const [before, after] = [current(undo(history)), current(history)];
  const id = before.open.find((open) => !after.open.has(open));
  const strip = id === undefined ? undefined : stripBehind(faceOf(after, id));
  return id === undefined || !strip ? undefined : { before, face: faceOf(before, id), strip };
}

/** The moves as a chain from the left side to the right. */
export function inOrder(moves: readonly Move[]): Move[] {
  const back = ({ side, rule, before, after, removed, added }: Move): Move => ({
    side,
    rule: converse(rule),
    before: after,
    after: before,
    removed: added,
    added: removed,
  });
  const [left, right] = [moves.filter(({ side }) => side === "left"), moves.filter(({ side }) => side === "right")];
  return [...left, ...right.toReversed().map(back)];
}

/** Each diagram marks what the next move takes, and the last what it got. */
export function framesOf(moves: readonly Move[]): Frame[] {
  return [
    ...moves.map((move) => ({ diagram: move.before, marked: move.removed })),
    ...moves.slice(-1).map((move) => ({ diagram: move.after, marked: move.added })),
  ];
}

/** Successive moves as a chain of equalities. */
export async function chainOf(
  pictures: StringPictures,
  { before, strip }: SolvedStrings,
  moves: readonly Move[],
): Promise<StringStep> {
  const reasons: string[] = [];
  for (const { rule } of moves)
    reasons.push((await cite(before, strip, rule)).map(({ text }) => text).join(", ") || "definition");
  return { ...(await pictures.picture(before.snapshot, framesOf(moves))), reasons };
}
