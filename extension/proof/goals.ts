/** The goals that something is at work on: a panel, whoever opened it, or a command that writes a plain proof. */
import type { Disposable, TextDocument } from "vscode";
import type { Panel } from "../panel/panel";
import type { Target } from "./target";

export interface OpenGoal {
  /** Where it is in this document just now, if it is there. */
  readonly locate: (document: TextDocument) => Target | undefined;
  readonly panel?: Panel;
  /** The absolute path of the file that its script goes to. */
  readonly scriptFile?: string;
}

const open = new Set<OpenGoal>();

export function registerGoal(goal: OpenGoal): Disposable {
  open.add(goal);
  return { dispose: () => open.delete(goal) };
}

export function goalAt(document: TextDocument, { before }: Target): OpenGoal | undefined {
  return [...open].find(({ locate }) => locate(document)?.before.length === before.length);
}

export function goalIn(panel: Panel): OpenGoal | undefined {
  return [...open].find((goal) => goal.panel === panel);
}

/** A new script's file need not exist yet, and no tactic names it until Finish. */
export function isReserved(path: string): boolean {
  return [...open].some(({ scriptFile }) => scriptFile === path);
}
