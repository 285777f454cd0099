/**
 * `npm run bench extraction [CORPUS [FILTER [KEEP]]]` compares plain proofs with those that people wrote.
 *
 * CORPUS is a directory that holds `cases.jsonl`, which support/corpus.ts describes.
 * FILTER is a regular expression that picks files, and KEEP a directory in which to leave them with their plain proofs.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { Replayer } from "../engine/cli/replay";
import { applyEdits } from "../engine/plain/edits";
import { extract, goalsIn } from "../engine/plain/extract";
import { Recorder } from "../engine/plain/recorder";
import { width, WIDTH } from "../engine/plain/wrap";
import { endsProof, splitSentences } from "../engine/project/sentences";
import { findTactics } from "../engine/project/tactics";
import type { Edit, Span } from "../engine/project/text";
import { lineCount } from "../engine/shorten/replacement";
import { compile, temporaryDirectory, UNIMATH_FLAGS } from "../test/support/coq";
import { type Case, readCorpus } from "./support/corpus";
import { median, printTable } from "./support/measure";

/** A case that `diagram solve` closes. */
interface Closed extends Case {
  readonly edit?: Edit;
  /** The authors' steps leave other goals than the tactic does: they close several, or a later one mentions their term. */
  readonly differs: boolean;
}

interface Measured {
  readonly differs: boolean;
  readonly lines: readonly [ours: number, theirs: number];
  readonly steps: readonly [ours: number, theirs: number];
  readonly seconds: readonly [ours: number, theirs: number];
}

/** What `coqc -time` can tell apart. */
const RESOLUTION = 0.001;

/** The cases that the tactic closes, each with the edit that puts its plain proof for the authors'. */
async function extractAll(replayer: Replayer, text: string, cases: readonly Case[]): Promise<Closed[]> {
  const sentences = splitSentences(text);
  const recorder = new Recorder();
  const coq = await replayer.start(join(temporaryDirectory(), "Case.v"), sentences, recorder.variables);
  if (coq.kind === "problem") throw new Error(coq.message);
  const closed = [];
  for (const one of cases) {
    const { start, end } = one;
    const arrival = await coq.checker.advance(
      sentences.filter((sentence) => sentence.end <= start),
      { loadPlugin: true },
    );
    if (arrival.kind !== "arrived")
      throw new Error(`${one.file}:${one.line} is not reached: ${JSON.stringify(arrival)}`);
    const sentence = `${one.tactic}.`;
    const probed = text.slice(0, start) + sentence + text.slice(end);
    const [tactic] = findTactics(splitSentences(probed.slice(0, start + sentence.length)));
    if (!tactic) throw new Error(`${one.file}:${one.line} does not start a sentence.`);
    const result = await extract(probed, [tactic], (texts) => coq.checker.attempt(texts), recorder);
    if (result.kind === "failed" || result.kind === "exited")
      console.error(`${one.file}:${one.line}: ${result.message}`);
    const edit =
      result.kind === "extracted"
        ? { ...result.edit, end: result.edit.end - sentence.length + end - start }
        : undefined;
    if (result.kind === "rejected") continue;
    const goalsAfter = async (steps: string): Promise<string> => {
      const reply = await coq.checker.attempt(splitSentences(`${steps}\nShow.`).map(({ text }) => text));
      return reply.kind === "accepted" ? goalsIn(reply.output) : reply.kind;
    };
    const differs = !!edit && (await goalsAfter(edit.text)) !== (await goalsAfter(text.slice(start, end)));
    closed.push({ ...one, edit, differs });
  }
  await coq.checker.stop();
  recorder.dispose();
  return closed;
}

/** Compiles with no plugin in reach. Gives the processor time of a span's sentences, if Coq got through the text. */
async function timed(text: string): Promise<{ within: (span: Span) => number; reached: number }> {
  const env = { COQPATH: undefined, ROCQPATH: undefined, OCAMLPATH: undefined };
  const { stdout } = await compile(text, { flags: [...UNIMATH_FLAGS, "-time"], env });
  const lines = [...stdout.matchAll(/^Chars (\d+) - (\d+) \[.*\] [\d.]+ secs \(([\d.]+)u,([\d.]+)s\)/gm)];
  const times = lines.map(([, at, , user, system]) => ({ at: Number(at), seconds: Number(user) + Number(system) }));
  const byte = (offset: number): number => Buffer.byteLength(text.slice(0, offset));
  return {
    reached: Buffer.from(text)
      .subarray(0, Number(lines.at(-1)?.[2] ?? 0))
      .toString().length,
    within({ start, end }) {
      const [first, last] = [byte(start), byte(end)];
      return times.reduce((sum, { at, seconds }) => (first <= at && at < last ? sum + seconds : sum), 0);
    },
  };
}

/** Where each edit's text lies once all are made. */
function spansOf(edits: readonly Edit[]): Span[] {
  let shift = 0;
  return edits.map(({ start, end, text }) => {
    const span = { start: start + shift, end: start + shift + text.length };
    shift += text.length - (end - start);
    return span;
  });
}

/** The `Qed` or `Defined` of each proof that has one of the spans. */
function closings(text: string, spans: readonly Span[]): Span[] {
  const ends = splitSentences(text).filter(endsProof);
  return [...new Set(spans.flatMap((span) => ends.find(({ start }) => start >= span.end) ?? []))];
}

/** Puts all the plain proofs in at once. One at which Coq stops is counted out, and the file compiled again. */
async function measure(
  whole: string,
  closed: readonly Closed[],
): Promise<{ cases: Measured[]; kernel: [number, number]; text: string }> {
  const original = whole.slice(0, closings(whole, closed).at(-1)?.end ?? 0);
  let kept = closed.flatMap(({ edit, ...rest }) => (edit ? [{ ...rest, edit }] : []));
  for (;;) {
    const edits = kept.map(({ edit }) => edit);
    const [text, spans] = [applyEdits(original, edits), spansOf(edits)];
    // The last sentence shows that the one before it went through, since a sentence that fails is timed too.
    const ours = await timed(`${text}\nCheck Type.\n`);
    if (ours.reached <= text.length && kept.length > 0) {
      const culprit = Math.max(
        0,
        spans.findLastIndex(({ start }) => start <= ours.reached),
      );
      console.error(`${kept[culprit]?.file}:${kept[culprit]?.line}: the file does not compile with its plain proof.`);
      kept = kept.toSpliced(culprit, 1);
      continue;
    }
    const theirs = await timed(`${original}\n`);
    const total = (spans: readonly Span[], within: (span: Span) => number): number =>
      spans.reduce((sum, span) => sum + within(span), 0);
    const cases = kept.map((one, i): Measured => {
      const steps = splitSentences(one.edit.text).filter(({ kind }) => kind === "command").length;
      return {
        differs: one.differs,
        lines: [lineCount(one.edit.text.trim()), lineCount(whole.slice(one.start, one.end))],
        steps: [steps, one.steps],
        seconds: [ours.within(spans[i] ?? one), theirs.within(one)],
      };
    });
    return {
      cases,
      text,
      kernel: [total(closings(text, spans), ours.within), total(closings(original, kept), theirs.within)],
    };
  }
}

async function main([corpus, filter = "", keep]: readonly string[]): Promise<void> {
  if (corpus === undefined) return console.log("Give a corpus directory: npm run bench extraction CORPUS");
  const files = await readCorpus(corpus, filter);
  const cases = files.flatMap(({ cases }) => cases);
  const replayer = await Replayer.create();
  if (replayer.kind === "problem") throw new Error(replayer.message);

  const results: (Awaited<ReturnType<typeof measure>> & { closed: Closed[] })[] = [];
  const waiting = files.values();
  const work = async (): Promise<void> => {
    for (const { file, text, cases } of waiting) {
      const closed = await extractAll(replayer, text, cases);
      if (closed.length === 0) continue;
      const measured = await measure(text, closed);
      results.push({ ...measured, closed });
      if (keep === undefined) continue;
      mkdirSync(join(keep, dirname(file)), { recursive: true });
      writeFileSync(join(keep, file), measured.text);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  const [closed, compiled] = [results.flatMap(({ closed }) => closed), results.flatMap(({ cases }) => cases)];
  const wide = closed.filter(({ edit }) => edit?.text.split("\n").some((line) => width(line) > WIDTH)).length;
  const share = ((100 * compiled.length) / closed.length).toFixed(1);
  console.log(
    `${cases.length} cases, ${closed.length} closed, ${compiled.length} compile again (${share}%), ${wide} too wide.`,
  );
  const excused = closed.filter(({ differs }) => differs).length - compiled.filter(({ differs }) => differs).length;
  console.log(`In ${excused} of the others, the authors' steps leave other goals than the tactic itself does.\n`);
  const longer = compiled.filter(({ lines: [ours, theirs] }) => ours > theirs).length;
  const longest = Math.max(...compiled.map(({ lines: [ours] }) => ours));
  console.log(`${longer} have more lines than the authors' steps. The longest has ${longest}.\n`);
  const row = (name: string, pairs: readonly (readonly [number, number])[], floor: number): [string, ...number[]] => {
    const [ours = 0, theirs = 0] = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + (pair[side] ?? 0), 0));
    return [name, ours, theirs, ours / theirs, median(pairs.map(([a, b]) => Math.max(a, floor) / Math.max(b, floor)))];
  };
  printTable(
    ["", "plain proofs", "authors", "ratio of sums", "median ratio"],
    [
      row(
        "lines",
        compiled.map(({ lines }) => lines),
        1,
      ),
      row(
        "steps",
        compiled.map(({ steps }) => steps),
        1,
      ),
      row(
        "tactics (s)",
        compiled.map(({ seconds }) => seconds),
        RESOLUTION,
      ),
      row(
        "Qed, by file (s)",
        results.map(({ kernel }) => kernel),
        RESOLUTION,
      ),
    ],
  );
}

void main(process.argv.slice(2));
