/** The two ways in which a session ends, and what each saves. */
import type { Ending } from "../../../protocol/editor";
import type { Outcome } from "../../../protocol/tactics";
import type { Coq } from "../../coq/coq";
import { current, type History, scriptToSave } from "../../commands/history";
import { conclude } from "../../diagram/proofs";
import { ScriptError } from "../../script/error";
import { printScript, withVersion } from "../../script/script";
import type { Replayed } from "./replayed";
import type { ScriptStore } from "../storage/store";
import { finished, inlineText, settle } from "../proof/timeline";
import { sentence } from "../wording";

/** The last words to the user, to the window and to Coq. */
export interface Farewell {
  readonly message: string;
  readonly ending: Ending;
  readonly outcome: Outcome;
}

/** The history with its `succeed`, once Coq has accepted its proof. Throws a `ScriptError` otherwise. */
export async function checked(coq: Coq, history: History): Promise<History> {
  const result = await finished(coq, history);
  if (result.kind === "mistake") throw new ScriptError(result.message);
  const answer = await conclude(coq, current(result.history));
  if (answer.kind === "refusal") throw new ScriptError(`Coq refuses the proof: ${answer.reason}`);
  return result.history;
}

/** Throws a `ScriptError` if the file cannot be written. */
export async function saveFinished(
  coq: Coq,
  store: ScriptStore,
  { file }: Replayed,
  history: History,
): Promise<Farewell> {
  const script = scriptToSave(history);
  const fault = store.holds(script) ? undefined : await store.save(script);
  if (fault !== undefined) throw new ScriptError(`${fault} Nothing is lost: put that right, and press Finish again.`);
  store.release();
  const [inline, openFaces] = [inlineText(script), current(history).open.size];
  const tactic = `diagram exec "${inline.replaceAll('"', '""')}".`;
  if (!file && store.differs(script)) await coq.notice(`diagram: to keep this proof, write\n${tactic}`);
  const goals = openFaces === 1 ? "one open face as a goal" : `${openFaces} open faces as goals`;
  return {
    message: `Finished. Coq has the proof${openFaces > 0 ? `, with ${goals}` : ""}.`,
    ending: { kind: "finished", script: printScript(script), inline, openFaces },
    outcome: { kind: "done" },
  };
}

/** Looking through a script, with Undo and Redo, leaves its file alone. */
export async function saveUnfinished(
  store: ScriptStore,
  replayed: Replayed,
  history: History,
  reason: string,
): Promise<Farewell> {
  const script = store.differs(history.script, false) ? settle(history).script : withVersion(history.script);
  const farewell = (sequel: string): Farewell => ({
    message: `Cancelled.${sequel}`,
    ending: { kind: "cancelled", script: printScript(script) },
    outcome: { kind: "failed", message: `${reason}.${sequel}` },
  });
  if (!store.differs(script)) {
    store.release();
    return farewell(replayed.history.failure ? `\n${replayed.error}` : "");
  }
  store.reconcile(script);
  const fault = await store.save(script);
  if (fault !== undefined) return farewell(`\n${sentence(fault)}\n${store.whereabouts(script)}`);
  if (!replayed.file) return farewell(`\n${store.whereabouts(script)}`);
  store.release();
  return farewell(` The steps so far are in ${replayed.label}.`);
}
