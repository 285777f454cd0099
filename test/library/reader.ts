/** A Coq that goes through a file of the installed UniMath, and stops at some of its lemmas. */
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import pMap from "p-map";
import { Replayer } from "../../engine/cli/replay";
import type { Environment } from "../../engine/install/programs";
import { once } from "../../engine/once";
import { Checker } from "../../engine/project/checker";
import { headerLength } from "../../engine/project/imports";
import { type Sentence, splitSentences } from "../../engine/project/sentences";
import type { Reply } from "../../engine/project/toplevel";
import { Stopwatch } from "../../engine/shorten/stopwatch";
import type { Phase } from "../../protocol/profile";
import { temporaryDirectory } from "../support/coq";
import { byFile, holdsLaws, installedUniMath, type Lemma } from "./lemmas";

/** Coq 8.16 would print the goals after each sentence, which can take longer than the sentence. */
const SILENCE = splitSentences("Set Silent.");

export interface Attempt {
  readonly reply: Reply;
  /** The processor time of Coq and of the engine. */
  readonly seconds: number;
  readonly phases: readonly Phase[];
}

/** A tactic that succeeds if the type of the constant ends in an equation, once its definitions are unfolded. */
const endsInEquation = (constant: string): string =>
  `let T := type of (@${constant}) in assert T; [ repeat intro; hnf; lazymatch goal with |- paths _ _ => idtac end | ]`;

export class Reader {
  private constructor(
    private readonly path: string,
    readonly text: string,
    private readonly sentences: readonly Sentence[],
    private readonly checker: Checker,
    private readonly stopwatch: Stopwatch,
  ) {}

  /** Coq takes the text for that of the file `as`, whose project gives the flags. */
  static async open(replayer: Replayer, path: string, as = path, env: Environment = {}): Promise<Reader> {
    const text = readFileSync(path, "utf8");
    const sentences = splitSentences(text);
    const options = await replayer.prepare(as, sentences);
    if ("kind" in options) throw new Error(options.message);
    const stopwatch = new Stopwatch();
    const variables = { ...options.env, ...stopwatch.variables, ...env };
    const checker = new Checker({ ...options, env: variables, onTime: stopwatch.onTime });
    return new Reader(path, text, sentences, checker, stopwatch);
  }

  /** Runs the file up to this offset. Gives the processor time of the sentences that had not run yet. */
  async reach(offset: number): Promise<number> {
    // Our import follows the last `Require`. Were it moved, Coq 8.16 would step back over Ltac and lose its keywords.
    const header = headerLength(this.sentences);
    const sentences = [...SILENCE, ...this.sentences.filter(({ end }, i) => i < header || end <= offset)];
    const [arrival, seconds] = await this.stopwatch.measure(() =>
      this.checker.advance(sentences, { loadPlugin: true }),
    );
    if (arrival.kind !== "arrived")
      throw new Error(`Coq does not get through ${this.path}: ${JSON.stringify(arrival)}`);
    return seconds;
  }

  /** Runs sentences at this offset and takes them back. They are interrupted after `limit` seconds on the clock. */
  async attempt(offset: number, sentences: readonly string[], limit = 600): Promise<Attempt> {
    await this.reach(offset);
    const [reply, seconds, phases] = await this.stopwatch.measure(() =>
      this.checker.attempt(sentences, AbortSignal.timeout(1000 * limit)),
    );
    return { reply, seconds, phases };
  }

  /** The call of the solver with each lemma that the authors named, other than the laws. It has no full stop. */
  async solveWithNames(lemma: Lemma): Promise<string> {
    const names = [];
    for (const name of this.constantsIn(lemma)) {
      const { reply } = await this.attempt(lemma.start, [`${endsInEquation(name)}.`], 20);
      if (reply.kind === "accepted") names.push(`@${name}`);
    }
    return names.length > 0 ? `diagram solve using ${names.join(", ")}` : "diagram solve";
  }

  async close(): Promise<void> {
    await this.checker.stop();
    this.stopwatch.dispose();
  }

  /** As the authors spelled them. The `.glob` file has the bytes and the module of each reference. */
  private constantsIn({ start, end }: Lemma): Set<string> {
    const [first = 0, last = 0] = [start, end].map((offset) => Buffer.byteLength(this.text.slice(0, offset)));
    const bytes = Buffer.from(this.text);
    const glob = readFileSync(this.path.replace(/\.v$/, ".glob"), "utf8");
    const references = [...glob.matchAll(/^R(\d+):(\d+) UniMath\.(\S+) \S+ \S+ (?:def|thm|prf|proj|abbrev)$/gm)];
    return new Set(
      references
        .filter(
          ([, at, , module = ""]) =>
            first <= Number(at) && Number(at) < last && !holdsLaws(`${module.replaceAll(".", "/")}.v`),
        )
        .map(([, from, to]) => bytes.toString("utf8", Number(from), Number(to) + 1)),
    );
  }
}

const sharedReplayer = once(() => Replayer.create());

export interface Reading {
  /** For Coq's environment. */
  readonly env?: Environment;
  /** How many files are read at once. */
  readonly jobs?: number;
}

/** Gives the work a reader of each file, and that file's lemmas from top to bottom. */
export async function eachFile<T>(
  lemmas: readonly Lemma[],
  work: (reader: Reader, lemmas: readonly Lemma[]) => Promise<T>,
  { env, jobs = availableParallelism() }: Reading = {},
): Promise<T[]> {
  const [library, replayer] = [await installedUniMath(), await sharedReplayer()];
  if (replayer.kind === "problem") throw new Error(replayer.message);
  const read = async (own: readonly Lemma[]): Promise<T> => {
    const path = join(library, own[0]?.file ?? "");
    // Coq works in a directory of its own, so nothing is written into the library.
    const reader = await Reader.open(replayer, path, join(temporaryDirectory(), basename(path)), env);
    try {
      return await work(
        reader,
        own.toSorted((a, b) => a.start - b.start),
      );
    } finally {
      await reader.close();
    }
  };
  return pMap(byFile(lemmas), read, { concurrency: jobs });
}
