import type { Change } from "../../protocol/goals";
import type { Budget } from "./budget";

/** A change that may turn out to be a wrong turn, unlike introducing and splitting. */
export interface Choice {
  readonly kind: Change["kind"] | "narrow";
  /** Of the lemma. */
  readonly name?: string;
}

/** Where a goal stands in the proof of the tactic's own. */
export interface Position {
  /** The number of each conjunct or premise on the way to it. */
  readonly place: readonly number[];
  readonly choices: readonly Choice[];
  /** A `condition` is a premise of a lemma that is no law. An `optional` goal may be left, and that of a `script` is. */
  readonly role: "required" | "condition" | "optional" | "script";
  /** No search has more than this share of the bound, in percent. */
  readonly share: number;
  /** No extensionality lemma may be used. */
  readonly isIntensional: boolean;
  /** Below an equation between morphisms: the stages of which kind have led here. */
  readonly pass?: "directed" | "computed" | "exhaustive";
  readonly isRoot: boolean;
  readonly isWorded?: boolean;
  /** It is a field of a record whose arrows a chase has not found. */
  readonly isChased?: boolean;
  readonly budget: Budget;
}

export const hasMade = ({ choices }: Position, kind: Choice["kind"]): boolean =>
  choices.some((choice) => choice.kind === kind);

/** The lemmas that have been applied this often on the way here. */
export function usedUp({ choices }: Position, times: number): string[] {
  const names = choices.flatMap(({ name }) => name ?? []);
  return [...new Set(names)].filter((name) => names.filter((other) => other === name).length >= times);
}
