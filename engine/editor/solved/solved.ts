/** The `solve` line that closed a face. */
import { current, type History, undo } from "../../commands/history";
import { adoptedFor } from "../../commands/solve";
import { type Diagram, type Face, type FaceId, faceOf } from "../../diagram/diagram";

export interface Solved {
  /** The steps up to that line, and with it. */
  readonly history: History;
  /** The diagram before the line, and the face as it was then. */
  readonly before: Diagram;
  readonly face: Face;
  /** The face just after the line. */
  readonly closed: Face;
}

/** There is none if the face is open, or another command has closed it. */
export function solveOf(whole: History, id: FaceId): Solved | undefined {
  const { chase } = current(whole);
  const index = whole.done.findIndex(
    ({ after }) => after.chase?.coq === chase?.coq && after.faces.get(id)?.status === "closed",
  );
  if (index < 0 || whole.done.get(index)?.command.kind !== "solve") return undefined;
  const history = undo(whole, whole.done.size - index - 1);
  const before = current(undo(history));
  const closed = faceOf(current(history), id);
  const face = before.faces.get(adoptedFor(closed)?.of ?? id);
  return face && { history, before, face, closed };
}
