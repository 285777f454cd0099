/** The two ways in which a session ends, and what each saves. */
import type { Ending } from "../../protocol/editor";
import type { Outcome } from "../../protocol/tactics";
import type { Coq } from "../coq/coq";
import { current, type History, settled } from "../diagram/history";
import { conclude } from "../diagram/proofs";
import { Refusal } from "../script/scanner";
import { printScript, withVersion } from "../script/script";
import type { Handover } from "../tactics/script";
import type { Keeper } from "./keeper";
import { finished, inlineText, settle } from "./timeline";
import { sentence } from "./wording";

/** The last words to the user, to the window and to Coq. */
export interface Farewell {
  readonly message: string;
  readonly ending: Ending;
  readonly outcome: Outcome;
}

/** The history with its `succeed`, once Coq has accepted its proof. Throws a `Refusal` otherwise. */
export async function checked(coq: Coq, history: History): Promise<History> {
  const result = await finished(coq, history);
  if (result.kind === "mistake") throw new Refusal(result.message);
  const answer = await conclude(coq, current(result.history));
  if (answer.kind === "refusal") throw new Refusal(`Coq refuses the proof: ${answer.reason}`);
  return result.history;
}

/** Throws a `Refusal` if the file cannot be written. */
export async function saveFinished(coq: Coq, keeper: Keeper, { file }: Handover, history: History): Promise<Farewell> {
  const script = settled(history);
  const fault = keeper.holds(script) ? undefined : await keeper.save(script);
  if (fault !== undefined) throw new Refusal(`${fault} Nothing is lost: put that right, and press Finish again.`);
  keeper.release();
  const [inline, openFaces] = [inlineText(script), current(history).open.size];
  const tactic = `diagram exec "${inline.replaceAll('"', '""')}".`;
  if (!file && keeper.differs(script)) await coq.notice(`diagram: to keep this proof, write\n${tactic}`);
  const goals = openFaces === 1 ? "one open face as a goal" : `${openFaces} open faces as goals`;
  return {
    message: `Finished. Coq has the proof${openFaces > 0 ? `, with ${goals}` : ""}.`,
    ending: { kind: "finished", script: printScript(script), inline, openFaces },
    outcome: { kind: "done" },
  };
}

/** Looking through a script, with Undo and Redo, leaves its file alone. */
export async function saveUnfinished(
  keeper: Keeper,
  handover: Handover,
  history: History,
  reason: string,
): Promise<Farewell> {
  const script = keeper.differs(history.script, false) ? settle(history).script : withVersion(history.script);
  const farewell = (sequel: string): Farewell => ({
    message: `Cancelled.${sequel}`,
    ending: { kind: "cancelled", script: printScript(script) },
    outcome: { kind: "failed", message: `${reason}.${sequel}` },
  });
  if (!keeper.differs(script)) {
    keeper.release();
    return farewell(handover.history.failure ? `\n${handover.error}` : "");
  }
  keeper.reconcile(script);
  const fault = await keeper.save(script);
  if (fault !== undefined) return farewell(`\n${sentence(fault)}\n${keeper.whereabouts(script)}`);
  if (!handover.file) return farewell(`\n${keeper.whereabouts(script)}`);
  keeper.release();
  return farewell(` The steps so far are in ${handover.label}.`);
}
