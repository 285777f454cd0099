/** What a stage makes of a goal. */
import type { Certificate } from "../../protocol/certificate";
import type { Line } from "../../protocol/chase";
import type { Change, Evar, GoalId, GoalInfo, StateId } from "../../protocol/goals";
import type { Equation } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import type { SessionLink } from "../coq/link";
import type { Solution } from "../solver/problem";
import type { CellSolution } from "../strict/solve";

/** What a search has handed to Coq. */
export type SearchResult =
  | { readonly kind: "paths"; readonly coq: Coq; readonly certificate: Certificate; readonly solution: Solution }
  | {
      readonly kind: "cells";
      readonly link: SessionLink;
      readonly paths: () => Promise<Coq>;
      readonly solution: CellSolution;
    };

/** A move of a chase, and the goal with which the chase goes on. */
export interface ChaseStep {
  readonly line: Line;
  readonly changed: GoalId;
  readonly state: StateId;
  readonly rest?: Evar;
}

/** Below the root, `goal` is the goal that a stage was given. */
export type ProofTree = { readonly goal?: GoalInfo } & (
  | { readonly kind: "open"; readonly evar: Evar }
  /** Unification has solved it, or a script has taken its proof. */
  | { readonly kind: "solved" }
  | {
      readonly kind: "change";
      readonly change: Change["kind"];
      readonly lemma?: string;
      readonly tactic?: string;
      readonly built?: readonly string[];
      readonly step?: ChaseStep;
      readonly parts: readonly ProofTree[];
    }
  | { readonly kind: "search"; readonly finding: SearchResult; readonly parts: readonly ProofTree[] }
);

export interface Progress {
  readonly kind: "progress";
  readonly state: StateId;
  readonly derivation: ProofTree;
}

export interface Explanation {
  readonly message: string;
  /** For a face of a script: the smallest equation that would finish its proof. */
  readonly missing?: Equation;
}

export interface UnprovedPart {
  readonly kind: "failure";
  /** The part that is not proved. */
  readonly goal: GoalInfo;
  readonly place: readonly number[];
  /** Coq can take longer to print a goal than a search takes, and only one failure is ever shown. */
  readonly reason?: () => Promise<Explanation>;
}

/** Nothing, if the stage does not apply. */
export type StageOutcome = Progress | UnprovedPart | undefined;

export const isProgress = (outcome: StageOutcome): outcome is Progress => outcome?.kind === "progress";

/** The derivation and all below it, in the order of their goals. */
export function nodesOf(derivation: ProofTree): ProofTree[] {
  return [derivation, ...("parts" in derivation ? derivation.parts.flatMap(nodesOf) : [])];
}

export const goalsLeft = (derivation: ProofTree): Evar[] =>
  nodesOf(derivation).flatMap((node) => (node.kind === "open" ? node.evar : []));

/** The first attempt that makes progress. If none does, it fails as the first that applied. */
export async function firstOf(attempts: Iterable<() => Promise<StageOutcome>>): Promise<StageOutcome> {
  let failure: StageOutcome;
  for (const attempt of attempts) {
    const outcome = await attempt();
    if (isProgress(outcome)) return outcome;
    failure ??= outcome;
  }
  return failure;
}
