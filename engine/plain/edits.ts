/** The edits of a `.v` text that put plain proofs for `diagram` tactics, and take the plugin out. */
import type { Tactics } from "../../protocol/plain";
import { headerLength, importsOfOurs, isOurs, requirements } from "../project/imports";
import { type Sentence, spelling } from "../project/sentences";
import type { DiagramTactic } from "../project/tactics";
import { type Edit, lineEnd, lineStart, type Span } from "../project/text";
import { tokens } from "../project/tokens";
import { asBranches, asOneTactic, asSentences, braced, closes, isAtomic } from "./layout";
import { type Margin, width, WIDTH, wrap } from "./wrap";

/** The blanks, bullets and braces at the start of a line. */
const LEAD = /^(?:[ \t]|[-+*{])*/;

const blanked = (text: string): string => text.replace(/\S/gu, " ");

/**
 * The ways to write a sentence without these tactics of it, best first, given the proofs of their calls. Which call
 * belongs to which goal is a guess, so Coq must confirm the choice.
 */
export function rewordings(text: string, tactics: readonly DiagramTactic[], proofs: readonly Tactics[]): Edit[] {
  const [tactic, ...others] = tactics;
  if (!tactic) return [];
  const { sentence } = tactic;
  const before = sentence.tokens.filter(({ end }) => end <= tactic.start);
  const isLast =
    others.length === 0 &&
    text
      .slice(tactic.end, sentence.end)
      .replace(/\(\*[^]*\*\)/, "")
      .trim() === ".";
  const lead = before.map((token) => token.text).join(" ");
  if (/^(?:Fail|Succeed)\b/.test(lead) || (isLast && lead === "" && !proofs.some(Boolean)))
    return [removal(text, sentence)];

  const edits: Edit[] = [];
  const [proof = null] = proofs;
  const semicolon = before.findLast((token, i) => token.text === ";" && i === before.length - 1);
  if (isLast && lead === "" && proofs.length === 1)
    edits.push(placed(text, sentence, (margin) => asSentences(proof, margin)));
  else if (isLast && proof !== null && proofs.slice(0, -1).every(closes)) {
    const branches = (margin: Margin): string => asBranches(proofs, margin);
    if (/^\d+ :$/.test(lead) && closes(proof))
      edits.push(placed(text, sentence, ({ indentation }) => braced(proof, `${parseInt(lead)}: {`, indentation)));
    if (/^(?:all|par) :$/.test(lead)) edits.push(placed(text, sentence, branches));
    if (semicolon) edits.push(placed(text, { start: semicolon.start, end: sentence.end }, branches, sentence));
  }
  const proving = tactics.filter(({ verb }) => verb !== "export");
  const inline = (write: (tactic: DiagramTactic) => string): Edit =>
    within(text, sentence, tactics, (one) => (one.verb === "export" ? "idtac" : write(one)));
  if (proofs.length === proving.length) edits.push(inline((one) => enclosed(proofs[proving.indexOf(one)] ?? null)));
  else if (proving.length === 1 && proofs.length > 1)
    edits.push(inline(() => `[> ${proofs.map(asOneTactic).join(" | ")} ]`));
  const choices = [...new Set(proofs.map(asOneTactic))];
  edits.push(inline(() => (choices.length === 0 ? "fail" : `first [ ${choices.join(" | ")} ]`)));
  return edits;
}

const enclosed = (proof: Tactics): string => (isAtomic(proof) ? asOneTactic(proof) : `(${asOneTactic(proof)})`);

/** The blanks before a sentence that goes on the line after this one. */
function indentationAfter(text: string, { start }: Span): string {
  const line = text.slice(lineStart(text, start), start);
  return blanked(LEAD.exec(line)?.[0] ?? "") + (/(?:^|\s)Proof\b/.test(line) ? "  " : "");
}

/**
 * Sentences in place of the span, on lines of their own unless they fit where it is. With `cut`, the span is the end
 * of that sentence, which gets a full stop.
 */
export function placed(text: string, span: Span, write: (margin: Margin) => string, cut?: Sentence): Edit {
  const [head, tail] = [
    text.slice(lineStart(text, span.start), span.start),
    text.slice(span.end, lineEnd(text, span.end)),
  ];
  const indentation = indentationAfter(text, cut ?? span);
  let { start, end } = span;
  let written = write({ column: width(head), indentation });
  if (cut || (head.replace(LEAD, "") !== "" && (written.includes("\n") || width(head + written + tail) > WIDTH))) {
    start -= head.length - head.trimEnd().length;
    written = `${cut ? "." : ""}\n${indentation}${write({ column: indentation.length, indentation })}`;
  }
  const [next] = tokens(tail);
  const overflows = width((head + written).split("\n").at(-1) + tail) > WIDTH;
  if (tail.trim() !== "" && (overflows || (next && next.text !== "}" && written.includes("\n")))) {
    end += tail.length - tail.trimStart().length;
    written += `\n${/^(?:Qed|Defined|\})$/.test(next?.text ?? "") ? indentation.slice(2) : indentation}`;
  }
  return { start, end, text: withLineEndsOf(text, written) };
}

/** The sentence with other text for each tactic. Only the lines that this makes too long are broken again. */
function within(
  text: string,
  sentence: Sentence,
  tactics: readonly DiagramTactic[],
  write: (tactic: DiagramTactic) => string,
): Edit {
  const edits = tactics.map((tactic) => ({
    start: tactic.start - sentence.start,
    end: tactic.end - sentence.start,
    text: write(tactic),
  }));
  const lines = applyEdits(sentence.text, edits).split(/\r?\n/);
  const old = new Set(sentence.text.split(/\r?\n/));
  return placed(text, sentence, (margin) =>
    lines.map((line, i) => (old.has(line) ? line : wrap(line, i === 0 ? margin : { ...margin, column: 0 }))).join("\n"),
  );
}

export function withLineEndsOf(text: string, written: string): string {
  return text.includes("\r\n") ? written.replace(/\r?\n/g, "\r\n") : written;
}

/** Takes the line too, if nothing else is on it. */
export function removal(text: string, { start, end }: Span): Edit {
  const [first, last] = [lineStart(text, start), lineEnd(text, end)];
  const [head, tail] = [text.slice(first, start), text.slice(end, last)];
  if (tail.trim() !== "") return { start, end: last - tail.trimStart().length, text: "" };
  if (head.trim() !== "") return { start: start - (head.length - head.trimEnd().length), end: last, text: "" };
  return {
    start: start - head.length,
    end: last + (/^\r?\n/.exec(text.slice(last, last + 2))?.[0].length ?? 0),
    text: "",
  };
}

const OUR_COMMAND = /^(?:# \[ [^\]]*\] |Local |Global |Export )*(?:(?:Set|Unset|Test|Print) )?Diagram /;

/** Removes the commands that only the plugin knows. */
export function commandRemovals(text: string, sentences: readonly Sentence[]): Edit[] {
  const commands = sentences.filter((sentence) => OUR_COMMAND.test(spelling(sentence.tokens.slice(0, 16))));
  return commands.map((command) => removal(text, command));
}

export function importRemovals(text: string, sentences: readonly Sentence[]): Edit[] {
  return [...requirements(sentences), ...importsOfOurs(sentences)].flatMap(({ sentence, modules }) => {
    if (modules.every(isOurs)) return [removal(text, sentence)];
    const names = sentence.tokens.slice(-1 - modules.length, -1).filter((_, i) => isOurs(modules[i] ?? ""));
    return names.map(({ start, end }) => ({ start: text.slice(0, start).trimEnd().length, end, text: "" }));
  });
}

/** Where a new line can follow a sentence: after its trailing comment, but before any code. */
export function endOfLineAfter(text: string, sentence: Sentence): number {
  const end = lineEnd(text, sentence.end);
  return tokens(text.slice(sentence.end, end)).next().done ? end : sentence.end;
}

/** Puts our import on a line of its own, after the first run of `Require`s. */
export function importInsertion(text: string, sentences: readonly Sentence[], sentence: string): Edit {
  const last = sentences[headerLength(sentences) - 1];
  const start = last ? endOfLineAfter(text, last) : 0;
  return { start, end: start, text: withLineEndsOf(text, last ? `\n${sentence}` : `${sentence}\n`) };
}

/** The place in the old text that one in the edited text comes from. */
export function offsetBefore(edits: readonly Edit[], offset: number): number {
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start))
    if (offset >= start) offset = offset < start + text.length ? start : offset + end - start - text.length;
  return offset;
}

/** The least edit that leads from one text to the other. It splits no character, and no line end. */
export function leastEdit(text: string, result: string): Edit {
  const isInside = (offset: number): boolean =>
    /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
  let [start, kept] = [0, 0];
  while (start < text.length && text[start] === result[start]) start++;
  if (isInside(start)) start--;
  while (kept < Math.min(text.length, result.length) - start && text.at(-1 - kept) === result.at(-1 - kept)) kept++;
  if (isInside(text.length - kept)) kept--;
  return { start, end: text.length - kept, text: result.slice(start, result.length - kept) };
}

/** Two edits may both claim the blanks between them, which then go once. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < copied && /^\r?\n/.test(edit.text)) result = result.trimEnd();
    result += text.slice(copied, Math.max(copied, edit.start)) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
