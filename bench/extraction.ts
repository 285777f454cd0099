/**
 * `npm run bench extraction [-- OPTION...]` compares plain proofs with those that UniMath's authors wrote. `--keep`
 * names a directory in which to leave the files with their plain proofs.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import pMap from "p-map";
import { applyEdits } from "../engine/plain/edits";
import { extract } from "../engine/plain/extract";
import { Recorder } from "../engine/plain/recorder";
import { width, WIDTH } from "../engine/plain/wrap";
import { endsProof, splitSentences } from "../engine/project/sentences";
import { findTactics } from "../engine/project/tactics";
import type { Edit, Span } from "../engine/project/text";
import { lineCount } from "../engine/shorten/replacement";
import { main } from "../scripts/lib/script";
import { FAMILIES } from "../test/library/families";
import { byFile, type Lemma } from "../test/library/lemmas";
import { eachFile, type Reader } from "../test/library/reader";
import { compile, UNIMATH_FLAGS } from "../test/support/coq";
import { type Cell, median, printTable } from "./support/measure";
import { sample } from "./support/sample";

/** A lemma that `diagram solve` closes. */
interface Closed extends Lemma {
  readonly edit?: Edit;
  /** The seconds that it took to write and check the plain proof. */
  readonly writing: number;
}

interface Measured extends Pick<Closed, "family" | "writing"> {
  readonly lines: readonly [ours: number, theirs: number];
  readonly steps: readonly [ours: number, theirs: number];
  readonly seconds: readonly [ours: number, theirs: number];
}

/** What `coqc -time` can tell apart. */
const RESOLUTION = 0.001;

/** The lemmas of one file that the tactic closes, each with the edit that puts its plain proof for the authors'. */
async function extractAll(lemmas: readonly Lemma[], timeout: number): Promise<{ text: string; closed: Closed[] }> {
  const recorder = new Recorder();
  const work = async (reader: Reader, own: readonly Lemma[]): Promise<{ text: string; closed: Closed[] }> => {
    const { text } = reader;
    const closed: Closed[] = [];
    for (const lemma of own) {
      const { start, end } = lemma;
      const sentence = `${await reader.solveWithNames(lemma)}.`;
      if ((await reader.attempt(start, [sentence], timeout)).reply.kind !== "accepted") continue;
      const probed = text.slice(0, start) + sentence + text.slice(end);
      const [tactic] = findTactics(splitSentences(probed.slice(0, start + sentence.length)));
      if (!tactic) throw new Error(`${lemma.file}:${lemma.line} does not start a sentence.`);
      const started = performance.now();
      const result = await extract(
        probed,
        [tactic],
        async (texts) => (await reader.attempt(start, texts, 6 * timeout)).reply,
        recorder,
      );
      if (result.kind !== "extracted")
        console.error(`${lemma.file}:${lemma.line}: ${"message" in result ? result.message : "It takes too long."}`);
      const edit =
        result.kind === "extracted"
          ? { ...result.edit, end: result.edit.end - sentence.length + end - start }
          : undefined;
      closed.push({ ...lemma, edit, writing: (performance.now() - started) / 1000 });
    }
    return { text, closed };
  };
  const [result = { text: "", closed: [] }] = await eachFile(lemmas, work, { env: recorder.variables });
  recorder.dispose();
  return result;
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
        family: one.family,
        writing: one.writing,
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

main(async (args) => {
  const { lemmas, jobs = availableParallelism(), timeout, keep } = await sample(args, 100);
  const results: (Awaited<ReturnType<typeof measure>> & { closed: Closed[] })[] = [];
  const work = async (own: readonly Lemma[]): Promise<void> => {
    const { text, closed } = await extractAll(own, timeout);
    const file = closed[0]?.file;
    if (file === undefined) return;
    const measured = await measure(text, closed);
    results.push({ ...measured, closed });
    if (keep === undefined) return;
    mkdirSync(join(keep, dirname(file)), { recursive: true });
    writeFileSync(join(keep, file), measured.text);
  };
  await pMap(byFile(lemmas), work, { concurrency: jobs });

  const [closed, compiled] = [results.flatMap(({ closed }) => closed), results.flatMap(({ cases }) => cases)];
  const wide = closed.filter(({ edit }) => edit?.text.split("\n").some((line) => width(line) > WIDTH)).length;
  const share = ((100 * compiled.length) / closed.length).toFixed(1);
  console.log(
    `${lemmas.length} lemmas, ${closed.length} closed, ${compiled.length} compile again (${share}%), ${wide} too wide.`,
  );
  const longer = compiled.filter(({ lines: [ours, theirs] }) => ours > theirs).length;
  const longest = Math.max(...compiled.map(({ lines: [ours] }) => ours));
  console.log(`${longer} have more lines than the authors' steps. The longest has ${longest}.\n`);
  const byFamily = [...FAMILIES, "all"].flatMap((name): Cell[][] => {
    const isIts = ({ family }: Pick<Closed, "family">): boolean => name === "all" || family === name;
    const [own, count] = [compiled.filter(isIts), closed.filter(isIts).length];
    const ratios = own.map(({ steps: [ours, theirs] }) => ours / theirs);
    const [quick, long] = [own.filter(({ writing }) => writing <= 10), ratios.filter((ratio) => ratio > 2)];
    return count > 0 ? [[name, count, quick.length, own.length > 0 ? median(ratios) : "", long.length]] : [];
  });
  printTable(
    ["family", "closed", "written within 10 s", "median sentences, over the authors'", "over twice"],
    byFamily,
  );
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
});
