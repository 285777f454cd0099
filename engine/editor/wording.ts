import { Describe } from "../../protocol/coq";
import type { Path } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";

/** A message that was worded to follow `file:line:column:`, made to stand alone. */
export function sentence(message: string): string {
  return message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The paths as the user would write them. */
export async function showPaths(coq: Coq, { snapshot }: Diagram, paths: readonly Path[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const subjects = paths.map((path) => ({ path }));
  return (await coq.demand(Describe, { snapshot, subjects, detail: "label" })).map(({ text }) => text);
}
