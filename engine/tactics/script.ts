/** `diagram run`, `edit`, `exec` and `step`: replay first, and a window only if that is not enough. */
import type { Recording } from "../../protocol/recording";
import type { Outcome, ScriptCall, ScriptSource } from "../../protocol/tactics";
import type { Coq } from "../coq/coq";
import { begin, current, type History, replay } from "../commands/history";
import { conclude } from "../diagram/proofs";
import { start } from "../diagram/start";
import { locate } from "../files/locate";
import { loadScript, type ScriptFile } from "../files/script";
import { type Failure, parseScript, printFailure, type Script } from "../script/script";
import { reasonNotToEdit, withServerAdvice } from "./servers";

function labelOf(source: ScriptSource): string {
  return source.kind === "file" ? source.name : "script";
}

function load({
  source,
  place,
}: ScriptCall): { kind: "loaded" | "script"; script: Script; file?: ScriptFile } | Failure {
  if (source.kind === "file") return loadScript(locate(place, source.name));
  return parseScript(source.kind === "inline" ? source.text : "");
}

/** A span counts UTF-16 units, as an editor does. A message counts characters. */
function inCodePoints(failure: Failure, { lines }: Script): Failure {
  const { line, span } = failure;
  const before = span && lines[line - 1]?.text.slice(0, span.column - 1);
  return span && before ? { ...failure, span: { ...span, column: [...before].length + 1 } } : failure;
}

/** Why a history that has been replayed is no proof, if it is none. */
function shortfall(history: History, label: string, file?: ScriptFile): string | undefined {
  if (history.failure) return printFailure(label, inCodePoints(history.failure, history.script));
  const { ended } = current(history);
  if (ended === "succeed") return undefined;
  if (file && file.text === undefined) return `${label}: there is no such file. It would be ${file.path}.`;
  const at = (message: string): string =>
    printFailure(label, { kind: "mistake", line: (history.done.last()?.index ?? 0) + 1, message });
  if (ended === "fail") return at('the script says "fail".');
  const undone = history.script.lines.some((line) => line.kind === "step" && line.undone);
  const hint = undone ? ' Lines that begin with "#>" are not run.' : "";
  if (history.done.isEmpty()) return at(`the script is empty, so the proof is unfinished.${hint}`);
  return at(`the script ends without "succeed", so the proof is unfinished.${hint}`);
}

async function recordPictures(directory: string, coq: Coq, history: History): Promise<void> {
  const { recordStringScript } = await import("../editor/strings/record");
  if (!current(history).chase && (await recordStringScript(directory, coq, history))) return;
  await (await import("../export/record")).recordScript(directory, coq, history);
}

export async function scriptTactic(coq: Coq, call: ScriptCall, recording: Recording): Promise<Outcome> {
  return withServerAdvice(call.place, call.source, await runScript(coq, call, recording));
}

async function runScript(coq: Coq, call: ScriptCall, { pictures }: Recording): Promise<Outcome> {
  const failed = (message: string): Outcome => ({ kind: "failed", message });
  const label = labelOf(call.source);
  const loaded = load(call);
  // No window opens on a file that cannot be read: saving would destroy it.
  if (loaded.kind === "mistake") return failed(printFailure(label, loaded));
  const initial = await start(coq);
  if (initial.kind === "mistake") return failed(initial.message);

  const { script, file } = loaded;
  const history = await replay(coq, begin(initial.diagram, script));
  let error = call.source.kind === "none" ? "there is no script to replay." : shortfall(history, label, file);
  if (error === undefined && !call.alwaysOpen) {
    const answer = await conclude(coq, current(history));
    if (answer.kind === "answer" && pictures) await recordPictures(pictures, coq, history);
    if (answer.kind === "answer") return { kind: "done" };
    const line = (history.done.last()?.index ?? 0) + 1;
    error = printFailure(label, { kind: "mistake", line, message: `Coq refuses the proof: ${answer.reason}` });
  }
  const refusal = reasonNotToEdit(call.place, call.source);
  if (refusal !== undefined) return failed(error === undefined ? refusal : `${error}\n${refusal}`);
  const { edit } = await import("../editor/session/open");
  return edit(coq, call, { history, file, label, error });
}
