/** A tactic call that needs the window. */
import type { Outcome, ScriptCall } from "../../protocol/tactics";
import type { Coq } from "../coq/coq";
import type { Handover } from "../tactics/script";
import { Journal } from "./journal";
import { findWindow } from "./windows/find";

export async function edit(coq: Coq, call: ScriptCall, handover: Handover): Promise<Outcome> {
  const { place, source, alwaysOpen } = call;
  const title = place.proof ?? "the goal";
  const journal = new Journal(call, handover.file?.path);
  const request = { title, place, source, file: handover.file?.path, alwaysOpen };
  const found = await findWindow(request, (line) => coq.notice(line));
  if (found.kind === "missing") {
    const kept = journal.read() !== undefined && `Steps that were never saved are in ${journal.path}.`;
    const lines = [handover.error, `The editor cannot open: ${found.reason}.`, kept];
    return { kind: "failed", message: lines.filter(Boolean).join("\n") };
  }
  try {
    // A build with no window has no use for the layout and its fonts.
    const { Session } = await import("./session");
    return await new Session(coq, found.window, title, handover, journal).run();
  } finally {
    await found.window.close();
  }
}
