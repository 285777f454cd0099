import { Describe } from "../../protocol/coq";
import type { Snapshot } from "../../protocol/terms";
import { samePath } from "../category/path";
import type { Coq } from "../coq/coq";
import type { Chain, Solution } from "./problem";

/** Both sides in normal form, how far each was rewritten, and the smallest face that is missing. */
export async function explainFailure(
  coq: Coq,
  snapshot: Snapshot,
  stuck: Solution & { kind: "stuck" },
): Promise<string> {
  const { left, right, missing } = stuck;
  const subjects = [left.left, left.right, right.left, right.right, missing.left, missing.right].map((path) => ({
    path,
  }));
  const texts = (await coq.demand(Describe, { snapshot, subjects, detail: "label" })).map(({ text }) => text);
  const side = (name: string, chain: Chain, at: number): string[] => {
    const steps = chain.rewrites.length === 1 ? "1 step" : `${chain.rewrites.length} steps`;
    const reached = samePath(chain.left, chain.right)
      ? "  no rewrite brings it nearer"
      : `  rewrites in ${steps} to: ${texts[at + 1]}`;
    return [`${name} side: ${texts[at]}`, reached];
  };
  return [
    stuck.exhausted ? "No proof was found within the bound on the search." : "No proof was found.",
    ...side("Left", left, 0),
    ...side("Right", right, 2),
    `Missing face: ${texts[4]} = ${texts[5]}`,
  ].join("\n");
}
