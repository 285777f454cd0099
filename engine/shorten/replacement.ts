/** The edit that puts new sentences for old ones. */
import { applyEdits, placed, withLineEndsOf } from "../plain/edits";
import { type Margin, width, wrap } from "../plain/wrap";
import type { Sentence } from "../project/sentences";
import { type Edit, lineStart } from "../project/text";
import type { Token } from "../project/tokens";

export const lineCount = (text: string): number => text.match(/[^\n]*\n|[^\n]+$/g)?.length ?? 0;

const commentsAmong = (text: string, tokens: readonly Token[]): string[] =>
  tokens.flatMap(({ end }, i) => text.slice(end, tokens[i + 1]?.start ?? end).match(/\(\*[^]*\*\)/) ?? []);

/** The comments among the old sentences come first, in their order. */
export function replacement(text: string, steps: readonly Sentence[], write: (margin: Margin) => string): Edit {
  const comments = commentsAmong(
    text,
    steps.flatMap((step) => step.tokens),
  );
  return placed(text, { start: steps[0]?.start ?? 0, end: steps.at(-1)?.end ?? 0 }, (margin) => {
    const { indentation } = margin;
    const below = comments.length > 0 ? { indentation, column: indentation.length } : margin;
    return [...comments, write(below)].join(`\n${indentation}`);
  });
}

/** The same for some tokens inside a sentence. Further lines start under the first token. */
export function replacementWithin(text: string, tokens: readonly Token[], tactic: string): Edit {
  const [start, end] = [tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0];
  const column = width(text.slice(lineStart(text, start), start));
  const indentation = " ".repeat(column);
  const lines = [...commentsAmong(text, tokens), wrap(tactic, { column, indentation })];
  return { start, end, text: withLineEndsOf(text, lines.join(`\n${indentation}`)) };
}

/** It leaves fewer lines, or as many and fewer characters. */
export function shortens(text: string, edits: readonly Edit[]): boolean {
  const result = applyEdits(text, edits);
  return (lineCount(result) - lineCount(text) || result.length - text.length) < 0;
}
