/** The engine's half of `comdiag render`: it leaves the scenes of each tactic call in a directory. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Scene } from "../../protocol/scene";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import type { History } from "../diagram/history";
import { Depicter } from "../layout/depict";
import { layOut } from "../layout/layout";
import { wishesOf } from "../layout/wishes";
import type { Annotation } from "../script/command";
import { printCommand } from "../script/print";
import { annotations } from "../script/script";

/** A proof, step by step. The first step is the goal as it was stated, and has no caption. */
export interface Recording {
  readonly proof?: string;
  readonly steps: readonly { readonly caption: string; readonly scene: Scene }[];
}

interface Moment {
  readonly caption: string;
  readonly diagram: Diagram;
}

let recorded = 0;

export function recordScript(directory: string, coq: Coq, { initial, done, script }: History): Promise<void> {
  const steps = [...done].map(({ command, after }) => ({ caption: printCommand(command), diagram: after }));
  return record(directory, coq, [{ caption: "", diagram: initial }, ...steps], annotations(script));
}

export async function record(
  directory: string,
  coq: Coq,
  moments: readonly Moment[],
  notes: readonly Annotation[] = [],
): Promise<void> {
  const last = moments.at(-1)?.diagram;
  if (!last) return;
  const depicter = new Depicter(coq);
  const wishes = await wishesOf(coq, last, notes);
  // The last picture is the fullest. Every step takes its places from it, so that nothing moves.
  const previous = await layOut(await depicter.picture(last), wishes);
  const steps = [];
  for (const { caption, diagram } of moments)
    steps.push({ caption, scene: await layOut(await depicter.picture(diagram), { ...wishes, previous }) });
  const recording: Recording = { proof: coq.call.place.proof, steps };
  // The names sort in the order of the calls, even if the engine is started again.
  writeFileSync(join(directory, `${Date.now()}-${`${recorded++}`.padStart(9, "0")}.json`), JSON.stringify(recording));
}
