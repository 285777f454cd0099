/** `diagram export`: writes the goal's diagram, and leaves the goal alone. */
import { extname } from "node:path";
import type { ExportCall, Outcome } from "../../protocol/tactics";
import type { Coq } from "../coq/coq";
import { start } from "../diagram/start";
import { FORMATS } from "../export/formats";
import { recordTiling } from "../export/record";
import { besideSource } from "../files/locate";
import { writeAtomically } from "../files/write";
import { Depicter } from "../layout/depict";
import { layOut } from "../layout/layout";

export async function exportTactic(coq: Coq, { name, place }: ExportCall): Promise<Outcome> {
  const paint = FORMATS.get(extname(name).toLowerCase());
  if (!paint)
    return { kind: "failed", message: `cannot tell which format "${name}" is. End its name in .svg, .tex or .quiver.` };
  const recordIn = process.env.COMDIAG_RECORD;
  if (recordIn) {
    await recordTiling(recordIn, coq);
    return { kind: "done" };
  }
  const initial = await start(coq);
  if (initial.kind === "mistake") return { kind: "failed", message: initial.message };
  const scene = await layOut(await new Depicter(coq).picture(initial.diagram));
  const written = writeAtomically(besideSource(place, name), Buffer.from(paint(scene)));
  return written.kind === "failed" ? written : { kind: "done" };
}
