/** The call of the solver. It serves `diagram solve` and `diagram norm`, and opens a goal for a script or a picture. */
import { RequestType } from "vscode-jsonrpc";
import type { Evar, GoalInfo, PathsCall, StateId } from "./goals";
import type { PlainProof } from "./plain";
import type { Outcome, Place } from "./tactics";

export interface SolveCall {
  readonly goal: GoalInfo;
  /** The answer to `coq/paths`, if that is likely to be the first request. */
  readonly paths?: PathsCall;
  /** What cannot be proved is left if the goal is `optional`. For a `script`, every equation between morphisms is left. */
  readonly role: "required" | "optional" | "script";
  readonly hasNamed: boolean;
  /** The library is not searched. */
  readonly only: boolean;
  /** The bound on a search, in percent of the default. */
  readonly effort: number;
  readonly place: Place;
}

/** The proof goes on in this state, with these goals. */
export interface Solved {
  readonly kind: "solved";
  readonly state: StateId;
  readonly goals: readonly Evar[];
  /** While plain proofs are recorded. */
  readonly plain?: PlainProof;
}

export const Solve = new RequestType<SolveCall, Outcome | Solved, void>("tactic/solve");
