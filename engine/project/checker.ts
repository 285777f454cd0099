/** Keeps a Coq in step with a text that changes, and executes again only from the first sentence that differs. */
import { requireAdvice, staleAdvice } from "./advice";
import { headerLength, importFor, importsPlugin } from "./imports";
import { type Sentence, endsProof, splitSentences } from "./sentences";
import type { Span } from "./text";
import { NO_FULL_STOP, type Reply, Toplevel, type ToplevelOptions } from "./toplevel";

export type Arrival =
  | {
      readonly kind: "arrived";
      readonly inProof: boolean;
      /** The import of the plugin, if it was executed because the text lacks it. */
      readonly missingImport?: string;
    }
  /** The span lies in the whole text. */
  | ({ readonly kind: "rejected"; readonly message: string } & Span)
  | Extract<Reply, { kind: "interrupted" | "exited" }>;

export interface AdvanceOptions {
  /** Imports the plugin after the first run of `Require`s, if no sentence does. */
  readonly loadPlugin?: boolean;
  /** Takes an earlier proof that fails on trust, as an IDE does, so that it does not stand in the way of this one. */
  readonly skipBrokenProofs?: boolean;
  /** Picks sentences to execute again though their text is the same, because a file that they read has changed. */
  readonly outdated?: (sentence: Sentence) => boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
  /** Is given what Coq prints for each sentence that it accepts. */
  readonly onOutput?: (output: string) => void;
}

/** A sentence of the text, or our own import. */
type Step = Sentence | { readonly kind: "import"; readonly text: "" };

interface Executed {
  readonly step: Step;
  /** What Coq was given for it. */
  readonly sent: string;
  /** The steps of a skipped proof share it. */
  readonly stateBefore: number;
  /** It ends in a notation's dot, as in `1 +.`, so it has not run. The next step is sent after it. */
  readonly unfinished?: boolean;
}

function withImport(sentences: readonly Sentence[]): readonly Step[] {
  if (importsPlugin(sentences)) return sentences;
  return (sentences as readonly Step[]).toSpliced(headerLength(sentences), 0, { kind: "import", text: "" });
}

/** One call at a time: wait for each before making the next. */
export class Checker {
  private toplevel: Toplevel;
  private executed: Executed[] = [];

  constructor(private readonly options: ToplevelOptions) {
    this.toplevel = new Toplevel(options);
  }

  /** Brings Coq to the state after these sentences, which begin the text. */
  async advance(sentences: readonly Sentence[], options: AdvanceOptions = {}): Promise<Arrival> {
    const steps = options.loadPlugin ? withImport(sentences) : sentences;
    const headerEnd = sentences[headerLength(sentences) - 1]?.end ?? 0;
    await this.rewind(this.reusable(steps, options));
    for (let step; (step = steps[this.executed.length]) !== undefined;) {
      options.onProgress?.(this.executed.length, steps.length);
      const stateBefore = this.toplevel.state;
      const sent =
        step.kind === "import" ? await this.chooseImport() : this.continuing(step, steps[this.executed.length - 1]);
      const reply = await this.execute(step, sent, options.signal);
      if (reply.kind === "accepted") options.onOutput?.(reply.output);
      if (reply.kind === "accepted") this.executed.push({ step, sent, stateBefore });
      else if (reply.kind !== "rejected") return reply;
      else if (reply.unfinished) this.executed.push({ step, sent, stateBefore, unfinished: true });
      else if (step.kind === "import" || !options.skipBrokenProofs || !(await this.skipProof(steps))) {
        const message = reply.message + (await this.advice(sent, reply.message));
        if (step.kind === "import") return { kind: "rejected", message, start: headerEnd, end: headerEnd };
        const start = step.end - sent.length;
        return { kind: "rejected", message, start: start + reply.start, end: start + reply.end };
      }
    }
    const missingImport = this.executed.find(({ step }) => step.kind === "import")?.sent;
    return { kind: "arrived", inProof: this.toplevel.inProof, missingImport };
  }

  /** Executes sentences where Coq stands, up to the first that fails, and then takes them back. */
  async attempt(sentences: readonly string[], signal?: AbortSignal): Promise<Reply> {
    const state = this.toplevel.state;
    let reply: Reply = { kind: "accepted", output: "" };
    let begun = this.begun();
    for (const sentence of sentences) {
      reply = await this.toplevel.send(begun === "" ? sentence : `${begun} ${sentence}`, signal);
      if (reply.kind === "rejected" && reply.unfinished) begun += ` ${sentence}`;
      else if (reply.kind === "accepted") begun = "";
      else break;
    }
    await this.returnTo(state);
    return reply;
  }

  stop(): Promise<void> {
    return this.toplevel.stop();
  }

  /** The beginning of a sentence whose end is still to come. */
  private begun(): string {
    const last = this.executed.at(-1);
    return last?.unfinished ? last.sent : "";
  }

  /** The sentence's text after any such beginning, at its own distance from it. */
  private continuing(sentence: Sentence, previous?: Step): string {
    const begun = this.begun();
    if (begun === "" || previous === undefined || previous.kind === "import") return sentence.text;
    return begun + " ".repeat(sentence.start - previous.end) + sentence.text;
  }

  private async advice(sent: string, error: string): Promise<string> {
    const [{ project }, { state }] = [this.options, this.toplevel];
    const advice =
      requireAdvice(splitSentences(sent), error, project) || staleAdvice(await this.loadedModules(), project);
    await this.returnTo(state);
    return advice;
  }

  private async loadedModules(): Promise<string[]> {
    const reply = await this.toplevel.send("Print Libraries.");
    return reply.kind === "accepted" ? reply.output.split(/\s+/) : [];
  }

  private execute(step: Step, text: string, signal?: AbortSignal): Promise<Reply> {
    if (step.kind !== "unfinished") return this.toplevel.send(text, signal);
    const unclosed = step.tokens.at(-1)?.kind === "unclosed";
    const message = unclosed ? "A comment or a string is never closed." : NO_FULL_STOP;
    return Promise.resolve({ kind: "rejected", message, start: 0, end: text.length });
  }

  /** Coq knows which library the file uses, even when it comes through the project's own modules. */
  private async chooseImport(): Promise<string> {
    return importFor(await this.loadedModules());
  }

  /** Gives up the proof in which the next step failed, if it ends among the steps. */
  private async skipProof(steps: readonly Step[]): Promise<boolean> {
    const rest = steps.slice(this.executed.length);
    const last = rest.findIndex((step) => step.kind !== "import" && endsProof(step));
    const stateBefore = this.toplevel.state;
    if (last < 0 || !this.toplevel.inProof) return false;
    const sent = rest[last]?.text.startsWith("Abort") ? "Abort." : "Admitted.";
    if ((await this.toplevel.send(sent)).kind !== "accepted") return false;
    for (const step of rest.slice(0, last + 1)) this.executed.push({ step, sent, stateBefore });
    return true;
  }

  /** How many of the executed steps still stand. A skipped proof stands or falls as a whole. */
  private reusable(steps: readonly Step[], { outdated }: AdvanceOptions): number {
    const changed = this.executed.find(
      ({ step }, i) => step.text !== steps[i]?.text || (step.kind !== "import" && outdated?.(step)),
    );
    if (changed === undefined) return this.executed.length;
    return this.executed.findIndex(({ stateBefore }) => stateBefore === changed.stateBefore);
  }

  private async rewind(count: number): Promise<void> {
    const [firstUndone] = this.executed.splice(count);
    await this.returnTo(firstUndone?.stateBefore ?? this.toplevel.state);
    if (!this.toplevel.running) this.toplevel = new Toplevel(this.options);
  }

  private async returnTo(state: number): Promise<void> {
    if (this.toplevel.state !== state && (await this.toplevel.backTo(state)).kind !== "accepted") await this.stop();
    const reached = this.toplevel.running ? this.toplevel.state : -Infinity;
    this.executed = this.executed.filter(
      ({ stateBefore, unfinished }) => stateBefore < reached || (unfinished && stateBefore === reached),
    );
  }
}
