/** `diagram rewrite` and `diagram compose`. Their calls have no context: neither tactic reads a hypothesis that is not named. */
import { RequestType } from "vscode-jsonrpc";
import type { Certificate } from "./certificate";
import { request } from "./coq";
import type { GoalInfo } from "./goals";
import type { Statements } from "./rules";
import type { Call, Outcome } from "./tactics";
import type { FunctorId, ObjectId, OperationId, Path, Sides, TermId, ViewId } from "./terms";

/** One place of a statement: an equation between arrows, or a single arrow, which is then both sides of the `goal`. */
export interface RewriteCall extends Call {
  readonly isEquation: boolean;
  /** If the rewrite makes the sides equal, the answer is to prove the equation. */
  readonly mayClose: boolean;
  readonly structure: GoalInfo["structure"];
  /** What the named term proves. The plugin has set its premises aside. */
  readonly using: Statements;
  /** The side that is sought, as Coq prints it. */
  readonly pattern: string;
  readonly reversed: boolean;
  /** Counted from 1. */
  readonly occurrence: number;
}

export type Rewritten =
  /** The certificate proves that this side equals the result. */
  | {
      readonly kind: "rewritten";
      readonly side: keyof Sides;
      readonly result: TermId;
      readonly certificate: Certificate;
    }
  | { readonly kind: "closed"; readonly certificate: Certificate }
  /** There are only `count` occurrences. `edits` is the distance from the pattern's text to that of the nearest path. */
  | {
      readonly kind: "absent";
      readonly count: number;
      readonly nearest?: { readonly text: string; readonly edits: number };
    };

export const Rewrite = new RequestType<RewriteCall, Outcome | Rewritten, void>("tactic/rewrite");

export type DecideCall = Call & Pick<RewriteCall, "structure">;

/** It is `done` if the goal's sides are equal modulo the structure. It proves nothing. */
export const Decide = new RequestType<DecideCall, Outcome, void>("tactic/decide");

export type Construction =
  /** Bracketed to the left. Its arrows may be any terms. */
  | { readonly kind: "composite"; readonly path: Path }
  | { readonly kind: "image"; readonly functor: FunctorId; readonly of: TermId }
  /** The view's operator on other arguments. It is refused for an argument that lies over an arrow of a base. */
  | { readonly kind: "view"; readonly view: ViewId; readonly args: readonly TermId[] }
  /** The same constant on arguments between other objects. */
  | { readonly kind: "like"; readonly view: ViewId; readonly args: readonly TermId[] }
  | {
      readonly kind: "operation";
      readonly operation: OperationId;
      readonly objects: readonly ObjectId[];
      readonly args: readonly TermId[];
    };

export const Construct = request<Construction, TermId>("construct");

/** Both sides of its `goal` are an unknown arrow of the type that is asked for. */
export interface ComposeCall extends Call {
  readonly rows: string;
}

export interface Composed {
  readonly kind: "composed";
  readonly path: Path;
}

export const Compose = new RequestType<ComposeCall, Outcome | Composed, void>("tactic/compose");
