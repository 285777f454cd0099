/** The tactics that a shortcut is made of, and how they join into sentences. */
import type { Tactics } from "../../protocol/plain";
import { type Citation, CLOSINGS, curtailed, rewriting } from "./citations";
import { LINE, width } from "./wrap";

export type ShortcutStep =
  | ({ readonly kind: "rewrite" } & Citation)
  | { readonly kind: "apply"; readonly terms: readonly string[] }
  | { readonly kind: "term"; readonly tactic: string }
  | { readonly kind: "reflexivity" };

export function tacticOf(step: ShortcutStep): string {
  switch (step.kind) {
    case "rewrite":
      return rewriting([step]);
    case "apply":
      return `apply ${step.terms.join(", ")}`;
    case "term":
      return step.tactic;
    case "reflexivity":
      return step.kind;
  }
}

/** The one sentence for these steps, if they are all `rewrite` or all `apply`. */
function joined(steps: readonly ShortcutStep[]): string | undefined {
  if (steps.every((step) => step.kind === "rewrite")) return rewriting(steps);
  if (steps.every((step) => step.kind === "apply"))
    return tacticOf({ kind: "apply", terms: steps.flatMap(({ terms }) => terms) });
  return undefined;
}

function sentencesOf(steps: readonly ShortcutStep[]): string[] {
  const sentences: string[] = [];
  let run: ShortcutStep[] = [];
  for (const step of steps) {
    const longer = run.length > 0 ? joined([...run, step]) : undefined;
    const fits = longer !== undefined && width(longer) <= LINE;
    if (fits) sentences.pop();
    sentences.push(fits ? longer : tacticOf(step));
    run = fits ? [...run, step] : [step];
  }
  return sentences;
}

const inTurn = (sentences: readonly string[]): Tactics =>
  sentences.reduceRight<Tactics>((next, tactic) => ({ tactic, then: next ? [next] : [] }), null);

/** The ways to write the steps, best first. */
export function wordings(steps: readonly ShortcutStep[]): Tactics[] {
  const endsInRewrite = steps.at(-1)?.kind === "reflexivity" && steps.at(-2)?.kind === "rewrite";
  if (!endsInRewrite) return [inTurn(sentencesOf(steps))];
  const sentences = sentencesOf(steps.slice(0, -1));
  return CLOSINGS.map((close) => inTurn([...sentences.slice(0, -1), ...sentences.slice(-1).map(close)]));
}

/** The same step with fewer arguments, barest first. */
export function terser(step: ShortcutStep): ShortcutStep[] {
  if (step.kind === "rewrite") return curtailed(step.term).map((term) => ({ ...step, term }));
  if (step.kind !== "apply") return [];
  return curtailed(step.terms.at(-1) ?? "").map((term) => ({ ...step, terms: step.terms.with(-1, term) }));
}
