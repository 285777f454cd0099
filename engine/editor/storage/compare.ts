/** The senses in which two scripts are the same. */
import { printCommand } from "../../script/print";
import { insertLines, markUndone, type Script, type StepLine } from "../../script/script";

const stepsOf = ({ lines }: Script): StepLine[] => lines.filter((line) => line.kind === "step");
const wording = (line: StepLine): string =>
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

/** The script, with the steps that only the other one has after its own and behind `#>`. */
export function withStepsOf(script: Script, other: Script): Script {
  const present = new Set([...stepsOf(script).map(wording), "succeed", "fail"]);
  const absent = stepsOf(other).filter((line) => !present.has(wording(line)));
  const last = script.lines.findLastIndex(({ kind }) => kind === "step");
  const texts = absent.map((line) => markUndone(line, true).text);
  return insertLines(script, last < 0 ? script.lines.length : last + 1, texts);
}
