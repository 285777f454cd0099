/** The script line for each gesture on a whole face. These are the same in every view. */
import type { Gesture } from "../../../protocol/view";
import { referTo } from "../../diagram/references";
import { type Command, type Ref, term } from "../../script/command";
import { ScriptError } from "../../script/error";
import type { GestureContext } from "./context";
import { elementAt } from "./pointing";

export function typed(text: string, what: string): Ref {
  if (text.trim() === "") throw new ScriptError(`type ${what} first.`);
  return term(text);
}

/** Throws a `ScriptError` for any other gesture, which is one of another view. */
export async function faceCommandFor({ coq, diagram }: GestureContext, gesture: Gesture): Promise<Command> {
  const refer = (id: string): Promise<Ref> => referTo(coq, diagram, elementAt(diagram, id));
  switch (gesture.kind) {
    case "solve":
      return { kind: "solve", face: await refer(gesture.face), using: [] };
    case "shrink":
      return { kind: "shrink", face: await refer(gesture.face) };
    case "push":
    case "pull":
      return { kind: gesture.kind, face: await refer(gesture.face), count: "*" };
    case "prove":
      return { kind: "prove", face: await refer(gesture.face), tactic: typed(gesture.tactic, "a tactic") };
    default:
      throw new ScriptError("that needs the other view.");
  }
}
