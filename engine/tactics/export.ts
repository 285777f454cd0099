/** `diagram export`: writes the goal's diagram, and leaves the goal alone. */
import { extname } from "node:path";
import type { PictureCall } from "../../protocol/export";
import type { Recording } from "../../protocol/recording";
import type { Outcome } from "../../protocol/tactics";
import { begin, current, record, runnerIn } from "../commands/history";
import type { Coq } from "../coq/coq";
import { faceOf } from "../diagram/diagram";
import { type Result, start } from "../diagram/start";
import { solveOf } from "../editor/solved/solved";
import { withTiles } from "../editor/solved/tiling";
import { FORMATS } from "../export/formats";
import { pictureOf, recordDiagram } from "../export/record";
import { hasBase } from "../layout/below";
import { layOut } from "../layout/layout";
import * as refs from "../script/command";
import { savePicture } from "./picture";

export async function exportTactic(coq: Coq, call: PictureCall, recording: Recording): Promise<Outcome> {
  const { name, place, solved, base, reasons } = call;
  const paint = FORMATS.get(extname(name).toLowerCase());
  if (!paint)
    return { kind: "failed", message: `cannot tell which format "${name}" is. End its name in .svg, .tex or .quiver.` };
  const result = await diagramOf(coq, call);
  if (result.kind === "mistake") return { kind: "failed", message: result.message };
  const view = call.view ?? (result.diagram.chase ? undefined : solved && "polygon");
  if (recording.pictures !== undefined) {
    await recordDiagram(recording.pictures, coq, result.diagram, view);
    return { kind: "done" };
  }
  const picture = await pictureOf(coq, result.diagram);
  if (base && !hasBase(picture))
    return { kind: "failed", message: "the goal is not an equation between displayed arrows, so it has no base." };
  const scene = await layOut(picture, { view, base, reasons });
  return savePicture(place, name, paint(scene));
}

async function diagramOf(coq: Coq, { solved }: PictureCall): Promise<Result> {
  const initial = await start(coq);
  if (!solved || initial.kind === "mistake") return initial;
  const { diagram } = initial;
  const face = refs.name(faceOf(diagram, diagram.goal).name);
  const command = { kind: "solve", face, using: solved.using.map(refs.term) } as const;
  const result = await record(runnerIn(coq), begin(diagram, { lines: [] }), command);
  if (result.kind === "mistake") return result;
  const { history } = result;
  if (current(history).chase) return { kind: "diagram", diagram: current(history) };
  // The tiles give the faces their names.
  return { kind: "diagram", diagram: await withTiles(coq, current(history), solveOf(history, diagram.goal)) };
}
