/** What the engine asks Coq about the parts of a string diagram, and `diagram export strings`. */
import { RequestType } from "vscode-jsonrpc";
import type { Formula } from "./formula";
import type { Updates, Nodes, Sides } from "./strict";
import type { Outcome, Place } from "./tactics";

export interface Words {
  /** On one line, as the user would write it. */
  readonly text: string;
  readonly formula: Formula;
}

/** In a crossing that is marked `over`, the wires from the top left pass over the others. */
export type BoxMark = "cup" | "cap" | "dot" | "over" | "under";

export interface BoxWords extends Words {
  readonly type: string;
  readonly marks: readonly BoxMark[];
}

/** `F (G a)` has the factors `a`, `G` and `F`. Each leads into its category. */
export interface Factor extends Words {
  readonly category: Words;
}

/** For each way to ask about a node, the answer. */
export interface Depictions {
  readonly wire: Words;
  readonly box: BoxWords;
  /** Of an end of a hom. Only a bicategory's is an object of the user's. */
  readonly region: Words | null;
  readonly factors: readonly Factor[];
  /** Of a box that is a natural transformation at an object. */
  readonly component: { readonly family: BoxWords; readonly at: readonly Factor[] } | null;
}

export type Subject = keyof Depictions;

export interface DepictParams extends Nodes {
  /** One for each root. */
  readonly subjects: readonly Subject[];
}

export const Depict = new RequestType<DepictParams, readonly Depictions[Subject][], void>("strict/depict");

export interface StringsCall {
  readonly updates: Updates;
  readonly goal: Sides;
  readonly name: string;
  readonly place: Place;
}

export const ExportStrings = new RequestType<StringsCall, Outcome, void>("tactic/strings");
