/** Which changes are worth the time of whoever reviews them. */
import { applyEdits } from "../plain/edits";
import type { Edit } from "../project/text";
import type { Token } from "../project/tokens";
import { lineCount, shortens } from "./replacement";

const REWRITES = /^(?:e?rewrite\w*|setoid_rewrite|etrans|e?transitivity|pathscomp0|@)$/;

/** The lines that a change must save: for tactics that rewrite, for any others, and for a file that gains an import. */
const FEWEST_LINES = { rewriting: 1, other: 4, withImport: 2 };

/** The seconds by which a whole file may get slower, besides the slack, as a share of what it takes. */
const FILE_TOLERANCE = 0.25;

export const rewrites = (tokens: readonly Token[]): boolean => tokens.some(({ text }) => REWRITES.test(text));

export const linesSaved = (text: string, edits: readonly Edit[]): number =>
  lineCount(text) - lineCount(applyEdits(text, edits));

/** A few lines of `intros` and `apply` read better than a call. */
export function isWorthTrying(tokens: readonly Token[], text: string): boolean {
  const lines = lineCount(text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0));
  return rewrites(tokens) || lines > FEWEST_LINES.other;
}

/** With `laws`, the old tactics cite a law of the category, so that a call is worth having even in as many lines. */
export function isWorthReview(text: string, tokens: readonly Token[], edit: Edit, laws: boolean): boolean {
  const saved = linesSaved(text, [edit]);
  if (!rewrites(tokens)) return saved >= FEWEST_LINES.other;
  return saved >= FEWEST_LINES.rewriting || (laws && saved === 0);
}

export function isWorthWriting(text: string, imports: readonly Edit[], edits: readonly Edit[]): boolean {
  if (imports.length > 0) return linesSaved(text, [...imports, ...edits]) >= FEWEST_LINES.withImport;
  return edits.length > 0 && (shortens(text, edits) || linesSaved(text, edits) === 0);
}

/**
 * The changes to give up, so that a file of this cost does not get much slower though each proof is within its slack.
 * Those that cost most for the lines that they save go first.
 */
export function tooSlow<Change extends { readonly edits: readonly Edit[]; readonly excess: number }>(
  text: string,
  changes: readonly Change[],
  cost: number,
  slack: number,
): Change[] {
  const price = ({ edits, excess }: Change): number => excess / Math.max(1, linesSaved(text, edits));
  let over = changes.reduce((sum, { excess }) => sum + excess, 0) - slack - FILE_TOLERANCE * cost;
  const dropped: Change[] = [];
  for (const change of changes.toSorted((a, b) => price(b) - price(a))) {
    if (over <= 0) break;
    dropped.push(change);
    over -= change.excess;
  }
  return dropped;
}
