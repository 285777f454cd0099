/** The report of a search that found no proof. */
import { Describe } from "../../protocol/coq";
import type { Path, Snapshot } from "../../protocol/terms";
import { samePath } from "../category/path";
import { entry } from "../category/terms";
import { showEquation } from "../diagram/show";
import type { Chain, Oracle, Solution, Unused } from "./problem";

type Stuck = Solution & { kind: "stuck" };

/** A sentence, if the missing face is stronger than the goal because it drops what both sides share. */
export function onlySufficient({ left, missing }: Stuck): string | undefined {
  const hasSuffix = missing.at + missing.left.arrows.length < left.right.arrows.length;
  if (missing.at === 0 && !hasSuffix) return undefined;
  const shared = missing.at === 0 ? "end" : hasSuffix ? "begin and end" : "begin";
  return `It is only sufficient: it drops the arrows that both sides ${shared} with, and may be false even if the goal is true.`;
}

/** In characters. A report has some six terms, and should fit a screen. */
const LONGEST_TERM = 320;

/** The two ends of a long text, which has this many terms. */
export function abridged(term: string, count = 1): string {
  const words = term.split(" ");
  const fitting = (from: readonly string[]): string[] => {
    let length = 0;
    return from.filter((word) => (length += word.length + 1) <= (count * LONGEST_TERM) / 2);
  };
  if (term.length <= count * LONGEST_TERM) return term;
  return [...fitting(words), "[…]", ...fitting(words.toReversed()).reverse()].join(" ");
}

export const raiseBound = (effort: number): string => `"Set Diagram Effort ${4 * effort}" raises the bound fourfold.`;

/** Both sides in normal form, how far each was rewritten, the smallest face that is missing, and the unused terms. */
export async function explainFailure(coq: Oracle, snapshot: Snapshot, stuck: Stuck, effort: number): Promise<string> {
  const show = async (path: Path): Promise<string> =>
    abridged(entry(await coq.demand(Describe, { snapshot, subjects: [{ path }], detail: "label" }), 0).text);
  const side = async (name: string, { left, right, rewrites }: Chain): Promise<string[]> => [
    `${name} side: ${await show(left)}`,
    samePath(left, right)
      ? "  no rewrite brings it nearer"
      : `  rewrites in ${rewrites.length === 1 ? "1 step" : `${rewrites.length} steps`} to: ${await show(right)}`,
  ];
  const reason = async (unused: Unused): Promise<string> => {
    switch (unused.why) {
      case "absent":
        return "never matched: neither of its sides occurs in the goal, or in what the goal rewrites to.";
      case "uninstantiated":
        return "never matched: a side has the right form, but its arguments do not unify or cannot be inferred.";
      case "premise":
        return `was not used: its premise ${await showEquation(coq, snapshot, unused.premise)} was not proved.`;
    }
  };
  const caveat = onlySufficient(stuck);
  const lines = [
    stuck.exhausted ? "No proof was found within the bound on the search." : "No proof was found.",
    ...(await side("Left", stuck.left)),
    ...(await side("Right", stuck.right)),
    `Missing face: ${abridged(await showEquation(coq, snapshot, stuck.missing), 2)}`,
    ...(caveat ? [`  ${caveat}`] : []),
  ];
  for (const unused of stuck.unused) lines.push(`${unused.name} ${await reason(unused)}`);
  if (stuck.exhausted) lines.push(raiseBound(effort));
  return lines.join("\n");
}
