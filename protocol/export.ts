/** The variants of `diagram export`. */
import type { ViewKind } from "./scene";
import type { ExportCall } from "./tactics";

export interface PictureCall extends ExportCall {
  /** By default, the one that suits the goal. */
  readonly view?: ViewKind;
  /** Draw the base of a displayed goal below it. */
  readonly base?: boolean;
  /** Write in each tile the name of its equation. */
  readonly reasons?: boolean;
  /** Draw the solver's proof of the goal, for which it may use the lemmas of these names. */
  readonly solved?: { readonly using: readonly string[] };
}
