/** Sums, negatives and zero arrows, in the categories whose homs are abelian groups and whose composition is bilinear. */
import { request } from "./coq";
import type { Statements } from "./rules";
import type { OperationId, TermId } from "./terms";

export type LinearRole = "sum" | "negative" | "zero";

/** The operations of one category. Each takes the two ends and then its arrows. */
export type Group = Readonly<Record<LinearRole, OperationId>>;

/** What an arrow converts to. Its `operation` is the group's, except that a library may have several zero arrows. */
export interface LinearTerm {
  readonly arrow: TermId;
  readonly role: LinearRole;
  readonly group: Group;
  readonly operation: OperationId;
  readonly operands: readonly TermId[];
}

/** Those of these arrows that are linear, and so on for the arrows of their operands. */
export const ReadLinear = request<{ arrows: readonly TermId[] }, { terms: readonly LinearTerm[]; work: number }>(
  "linear",
);

/** The equations between the injections and projections of any direct sum. */
export const Biproducts = request<object, Statements>("biproducts");
