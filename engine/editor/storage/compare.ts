/** The senses in which two scripts are the same. */
import { printCommand } from "../../script/print";
import { markUndone, type Script, type StepLine } from "../../script/script";

const stepsOf = ({ lines }: Script): StepLine[] => lines.filter((line) => line.kind === "step");
export const wording = (line: StepLine): string =>
  line.command.kind === "mistake" ? markUndone(line, false).text : printCommand(line.command);

/** They have the same lines, whichever of them are undone. */
export function sameContent(a: Script, b: Script): boolean {
  const content = ({ lines }: Script): string =>
    lines
      .filter(({ kind }) => kind !== "version")
      .map((line) => (line.kind === "step" ? markUndone(line, false) : line).text)
      .join("\n");
  return content(a) === content(b);
}

/** Replay runs the same commands for both. */
export function sameProof(a: Script, b: Script): boolean {
  const commands = (script: Script): string =>
    stepsOf(script)
      .filter(({ undone }) => !undone)
      .map(wording)
      .join("\n");
  return commands(a) === commands(b);
}

export function saysSucceed(script: Script): boolean {
  return stepsOf(script).some(({ undone, command }) => !undone && command.kind === "succeed");
}
