/** `comdiag extract` */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { applyEdits, commandRemovals, importRemovals, offsetBefore } from "../plain/edits";
import { extract as extractSentence } from "../plain/extract";
import { Recorder } from "../plain/recorder";
import type { Arrival, Checker } from "../project/checker";
import { type Sentence, splitSentences } from "../project/sentences";
import { type DiagramTactic, findTactics, quietened, tacticsInCommands } from "../project/tactics";
import { bytesOf, type Edit, readText } from "../project/text";
import { atExit } from "./exit";
import { type Finding, findingAt, findingOf, printFinding, shownPath, type Source, traced } from "./findings";
import { progress } from "./progress";
import { Replayer } from "./replay";
import { harmOfWriting } from "./safety";
import { replaceIfUnchanged } from "./sources";
import type { Subcommand } from "./subcommand";

type Failure = { readonly kind: "failed"; readonly lines: readonly string[] };

const failure = (...findings: Finding[]): Failure => ({ kind: "failed", lines: findings.map(printFinding) });

export const extract: Subcommand = (program) => {
  program
    .command("extract")
    .summary("turn a file's diagram tactics into plain Coq")
    .description(
      "Replaces each diagram tactic by ordinary tactics, drops the import of the plugin, and checks the result " +
        "with Coq. It prints the new file. On any failure it prints and changes nothing, and names the tactic.",
    )
    .argument("<file>", "a .v file")
    .option("-w, --write", "replace the file instead of printing it")
    .action(async (name: string, { write }: { write?: boolean }, command: Command) => {
      if (!existsSync(name)) command.error(`comdiag: ${name}: there is no such file.`);
      const outcome = await extractFile(resolve(name), write === true).finally(() => progress.clear());
      if (outcome === undefined) return;
      for (const line of outcome.lines) console.error(line);
      process.exitCode = 1;
    });
};

async function extractFile(file: string, write: boolean): Promise<Failure | undefined> {
  const read = await readText(file);
  if (read.kind === "problem") return failure(findingOf(file, read));
  const bytes = readFileSync(file);
  const plain = await plainText({ file, text: read.text }, write);
  if (plain.kind === "failed") return plain;
  const result = bytesOf(plain.text, read.encoding);
  if (!write) return void process.stdout.write(result);
  const problem = replaceIfUnchanged(file, bytes, result);
  return problem && { kind: "failed", lines: [`comdiag: ${problem.message}`] };
}

async function plainText(source: Source, write: boolean): Promise<{ kind: "text"; text: string } | Failure> {
  const sentences = splitSentences(source.text);
  const [stray] = tacticsInCommands(sentences);
  if (stray)
    return failure(
      about(source, stray, "is inside a command, where it has no goal of its own. Use it in the proofs themselves."),
    );
  const removals = [...importRemovals(source.text, sentences), ...commandRemovals(source.text, sentences)];
  if (removals.length === 0 && findTactics(sentences).length === 0) return { kind: "text", text: source.text };
  const replayer = await Replayer.create();
  if (replayer.kind === "problem") return { kind: "failed", lines: [replayer.message] };

  const recorder = new Recorder();
  atExit(() => recorder.dispose());
  const coq = await replayer.start(source.file, sentences, recorder.variables);
  try {
    if (coq.kind === "problem") return failure(findingOf(source.file, coq));
    const replaced = await replaceTactics(source, coq.checker, coq.directory, recorder).finally(() =>
      coq.checker.stop(),
    );
    if (replaced.kind === "failed") return replaced;
    const edits = [...removals, ...replaced.edits];
    const text = applyEdits(source.text, edits);
    // Stopped, the checker starts a new Coq, which has never loaded the plugin.
    const arrival = await advance(coq.checker, splitSentences(text), "checking the result");
    if (arrival.kind !== "arrived") return blame(source, edits, arrival);
    const harm = write ? await harmOfWriting(replayer, coq.checker, source, edits) : undefined;
    return harm ? failure(harm) : { kind: "text", text };
  } finally {
    if (coq.kind !== "problem") await coq.checker.stop();
    recorder.dispose();
  }
}

function advance(
  checker: Checker,
  sentences: readonly Sentence[],
  label: string,
  total = sentences.length,
): Promise<Arrival> {
  return checker.advance(sentences, {
    onProgress: (done) => progress.show(`${label} ${Math.floor((100 * done) / total)}%`),
  });
}

async function replaceTactics(
  source: Source,
  checker: Checker,
  directory: string,
  recorder: Recorder,
): Promise<{ kind: "edits"; edits: Edit[] } | Failure> {
  const written = splitSentences(source.text);
  const quiet = splitSentences(quietened(source.text));
  const edits = [];
  for (let index = 0, sentence; (sentence = written[index]) !== undefined; index++) {
    if (findTactics([sentence]).length === 0) continue;
    const arrival = await advance(checker, quiet.slice(0, index), shownPath(source.file), quiet.length);
    if (arrival.kind !== "arrived")
      return failure(
        findingAt(source, arrival.kind === "rejected" ? arrival.start : sentence.start, reasonOf(arrival)),
      );
    for (let next; (next = written[index + 1]) !== undefined && (await endsInNotation(checker, sentence)); index++)
      sentence = joined(source.text, sentence, next);
    const [tactic, ...others] = findTactics([sentence]);
    if (!tactic) continue;
    const { start: sentenceStart } = sentence;
    progress.show(printFinding(about(source, tactic, "is being written as a plain proof")));
    const result = await extractSentence(source.text, [tactic, ...others], (texts) => checker.attempt(texts), recorder);
    if (result.kind === "extracted") edits.push(result.edit);
    else if (result.kind !== "rejected")
      return failure(about(source, tactic, `has no plain proof. ${reasonOf(result)}`));
    else {
      const culprit = others.findLast(({ start }) => start <= sentenceStart + result.start) ?? tactic;
      const inScript = traced(source, directory, [tactic, ...others], culprit.start, result.message);
      const place = findingAt(source, culprit.start, result.message);
      return printFinding(inScript) === printFinding(place)
        ? failure(about(source, culprit, `failed. ${result.message}`))
        : failure(about(source, culprit, "failed."), inScript);
    }
  }
  return { kind: "edits", edits };
}

/** Whether the sentence's last dot is part of a notation such as `+.`, which only Coq knows. */
async function endsInNotation(checker: Checker, { text, tokens }: Sentence): Promise<boolean> {
  if (tokens.at(-2)?.kind !== "symbol" || text.endsWith(").")) return false;
  const reply = await checker.attempt([quietened(text)]);
  return reply.kind === "rejected" && reply.unfinished === true;
}

function joined(text: string, { start, tokens }: Sentence, next: Sentence): Sentence {
  return { ...next, start, text: text.slice(start, next.end), tokens: [...tokens, ...next.tokens] };
}

const reasonOf = (outcome: { kind: "interrupted" } | { message: string }): string =>
  "message" in outcome ? outcome.message : "Coq was interrupted.";

function about(source: Source, { start, verb, argument }: DiagramTactic, what: string): Finding {
  const file = argument !== undefined && !["exec", "step", "compose"].includes(verb) ? ` "${argument}"` : "";
  return findingAt(source, start, `\`diagram ${verb}${file}\` ${what}`);
}

/** An error in the new text, at the place in the old one that it comes from. */
function blame(source: Source, edits: readonly Edit[], arrival: Exclude<Arrival, { kind: "arrived" }>): Failure {
  const offset = offsetBefore(edits, arrival.kind === "rejected" ? arrival.start : 0);
  return failure(findingAt(source, offset, `with plain proofs and no plugin, Coq stops here. ${reasonOf(arrival)}`));
}
