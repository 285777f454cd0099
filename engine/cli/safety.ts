/** The checks of a change, as the command line shows them. */
import { availableParallelism } from "node:os";
import { applyEdits } from "../plain/edits";
import type { Checker } from "../project/checker";
import { Halted } from "../project/halted";
import type { Edit } from "../project/text";
import { Baseline, describeHarm } from "../safety/baseline";
import { Dependents, describeBreakage } from "../safety/dependents";
import { type Finding, findingAt, printFinding, shownPath, type Source } from "./findings";
import { progress } from "./progress";
import type { Replayer } from "./replay";

export function withDependents<T>(
  { env }: Replayer,
  jobs: number,
  work: (dependents: Dependents) => Promise<T>,
): Promise<T> {
  return Dependents.with(
    env,
    {
      jobs,
      onCompile: (file) => progress.show(`checking that ${shownPath(file)} still compiles`),
      onBroken({ file, line, message }) {
        const note = `this file does not compile even without the change, so it is left out of the check. ${message}`;
        progress.clear();
        console.error(printFinding({ file: shownPath(file), line, column: 1, message: note }));
      },
    },
    work,
  );
}

/** For edits that stand or fall together. The checker is one for that file. */
export async function harmOfWriting(
  replayer: Replayer,
  checker: Checker,
  source: Source,
  edits: readonly Edit[],
): Promise<Finding | undefined> {
  const { file, text } = source;
  const refusal = (offset: number, reason: string): Finding =>
    findingAt(source, offset, `the file is left as it is: ${reason}.`);
  const onProgress = (share: number): void => progress.show(`comparing the declarations ${Math.floor(100 * share)}%`);
  try {
    const harm = await (await Baseline.of(checker, text, { onProgress })).harmOf(edits);
    if (harm) return refusal(harm.offset, describeHarm(harm, text));
    const failure = await withDependents(replayer, availableParallelism(), (dependents) =>
      dependents.brokenBy(new Map([[file, applyEdits(text, edits)]])),
    );
    return failure && refusal(0, describeBreakage(failure, shownPath(failure.file)));
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    return findingAt(source, error.offset, error.message);
  }
}
