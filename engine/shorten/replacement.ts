/** The edit that puts new sentences for old ones. */
import { applyEdits, placed } from "../plain/edits";
import type { Margin } from "../plain/wrap";
import type { Sentence } from "../project/sentences";
import type { Edit } from "../project/text";

export const lineCount = (text: string): number => text.match(/[^\n]*\n|[^\n]+$/g)?.length ?? 0;

/** The comments among the old sentences come first, in their order. */
export function replacement(text: string, steps: readonly Sentence[], write: (margin: Margin) => string): Edit {
  const tokens = steps.flatMap((step) => step.tokens);
  const comments = tokens.flatMap(({ end }, i) => text.slice(end, tokens[i + 1]?.start ?? end).trim() || []);
  return placed(text, { start: steps[0]?.start ?? 0, end: steps.at(-1)?.end ?? 0 }, (margin) => {
    const { indentation } = margin;
    const below = comments.length > 0 ? { indentation, column: indentation.length } : margin;
    return [...comments, write(below)].join(`\n${indentation}`);
  });
}

/** It leaves fewer lines, or as many and fewer characters. */
export function shortens(text: string, edits: readonly Edit[]): boolean {
  const result = applyEdits(text, edits);
  return (lineCount(result) - lineCount(text) || result.length - text.length) < 0;
}
