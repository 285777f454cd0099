/** The pictures of a script on string diagrams, for `comdiag render`. */
import type { History } from "../../commands/history";
import type { Coq } from "../../coq/coq";
import { faceOf } from "../../diagram/diagram";
import { recordStrings, type StringRecording } from "../../export/record";
import { printCommand } from "../../script/print";
import { annotations } from "../../script/script";
import { chainOfFace } from "./chain";
import { aboveIn } from "./heights";
import { StringPictures } from "./pictures";

/** False if the goal is no string diagram. Each step shows the first open face, or the last that was. */
export async function recordStringScript(directory: string, coq: Coq, history: History): Promise<boolean> {
  const { initial, done, script } = history;
  const pictures = new StringPictures(coq);
  const taken = done.filter(({ command }) => command.kind !== "succeed");
  const moments = [...taken].map(({ command, after }) => ({ caption: printCommand(command), diagram: after }));
  const steps: StringRecording["steps"][number][] = [];
  let face = initial.goal;
  for (const { caption, diagram } of [{ caption: "", diagram: initial }, ...moments]) {
    face = diagram.open.first() ?? face;
    const sides = await pictures.sides(diagram, faceOf(diagram, face));
    if (!sides) return false;
    const frames = sides.map((side) => ({ diagram: side }));
    const above = aboveIn(annotations(script), faceOf(diagram, face));
    steps.push({ caption, ...(await pictures.picture(diagram.snapshot, frames)), above });
  }
  const chain = await chainOfFace(pictures, history, faceOf(initial, initial.goal));
  recordStrings(directory, coq.call.place.proof, steps, chain?.reasons?.length ? chain : undefined);
  return true;
}
