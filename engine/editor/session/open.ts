/** A tactic call that needs the window. */
import type { Outcome, ScriptCall } from "../../../protocol/tactics";
import type { Coq } from "../../coq/coq";
import type { Replayed } from "./replayed";
import { Journal } from "../storage/journal";
import { findWindow } from "../windows/find";
import { showPaths } from "../wording";

export async function edit(coq: Coq, call: ScriptCall, replayed: Replayed): Promise<Outcome> {
  const { place, source, alwaysOpen } = call;
  const title = place.proof ?? "the goal";
  const { left, right } = coq.terms.equation(call.goal);
  const goal = (await showPaths(coq, replayed.history.initial, [left, right])).join(" = ");
  const journal = new Journal(call, replayed.file?.path, goal);
  const request = { title, place, source, file: replayed.file?.path, goal, alwaysOpen };
  const found = await findWindow(request, (line) => coq.notice(line));
  if (found.kind === "missing") {
    const kept = journal.backups().map(({ path }) => `Steps that were never saved are in ${path}.`);
    const lines = [replayed.error, `The editor cannot open: ${found.reason}.`, ...kept];
    return { kind: "failed", message: lines.filter(Boolean).join("\n") };
  }
  try {
    // A build with no window has no use for the layout and its fonts.
    const { Session } = await import("./session");
    return await new Session(coq, found.window, title, replayed, journal).run();
  } finally {
    await found.window.close();
  }
}
