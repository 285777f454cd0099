/** A Coq that goes through one text, and measures what it runs. */
import type { Inventory } from "../../protocol/inventory";
import type { Phase } from "../../protocol/profile";
import type { Recorder } from "../plain/recorder";
import type { AdvanceOptions, Checker } from "../project/checker";
import { Halted } from "../project/halted";
import { headerLength, importFor } from "../project/imports";
import type { Sentence } from "../project/sentences";
import { PRELUDE, takeInventory } from "../safety/inventory";
import type { Stopwatch } from "./stopwatch";

export interface Tools {
  readonly checker: Checker;
  /** It times that checker's Coq. */
  readonly stopwatch: Stopwatch;
  readonly recorder: Recorder;
  readonly signal?: AbortSignal;
}

export interface Measured {
  /** Of processor time. It is reported, and decides nothing. */
  readonly seconds: number;
  /** An estimate of those seconds from the work that was done, which is the same on every run. */
  readonly cost: number;
  /** Of the last sentence. */
  readonly output: string;
}

/** In thousands of words that Coq allocates: what it does in a second, and what it does in the time of one message. */
const WORK = { second: 150_000, message: 60 };

/** Coq is stopped only after this many times the cost that is of any use, so that the clock never decides. */
const TIMEOUT_MARGIN = 4;

export class Session {
  /** The import of the plugin, if the text lacks it. */
  missingImport?: string;
  private hasPlugin?: boolean;

  constructor(readonly tools: Tools) {}

  /** The sentence, stopped once it has surely cost more than this. */
  limited(sentence: string, cost: number): string {
    return `Timeout ${Math.ceil(TIMEOUT_MARGIN * cost * this.tools.stopwatch.slowdown)} ${sentence}`;
  }

  /** Goes to the state after these sentences, which begin the text. Only those that it has not run yet are measured. */
  async reach(sentences: readonly Sentence[], options: AdvanceOptions = {}): Promise<Measured> {
    const { checker, signal } = this.tools;
    let output = "";
    const onOutput = (text: string): void => void (output = text);
    const [arrival, measures] = await this.measure(async () => {
      this.hasPlugin ??= await this.loadsPlugin(sentences);
      return checker.advance([...PRELUDE, ...sentences], { ...options, loadPlugin: !this.hasPlugin, signal, onOutput });
    });
    if (arrival.kind !== "arrived") throw new Halted(arrival);
    this.missingImport = arrival.missingImport;
    return { ...measures, output };
  }

  /** The same, or Coq's message if it refuses a sentence. */
  async tryToReach(sentences: readonly Sentence[]): Promise<Measured | string> {
    try {
      return await this.reach(sentences);
    } catch (error) {
      if (error instanceof Halted && error.reason.kind === "rejected") return error.message;
      throw error;
    }
  }

  /** Runs sentences where Coq stands and takes them back. Undefined if Coq refuses one. */
  async attempt(...sentences: string[]): Promise<Measured | undefined> {
    const [output, measures] = await this.measure(() => this.ask(...sentences));
    return output === undefined ? undefined : { ...measures, output };
  }

  /** As `attempt`, for the output alone. */
  async ask(...sentences: string[]): Promise<string | undefined> {
    const reply = await this.tools.checker.attempt(sentences, this.tools.signal);
    if (reply.kind === "accepted") return reply.output;
    if (reply.kind === "rejected") return undefined;
    throw new Halted(reply);
  }

  /** How many goals are in focus, if Coq says. */
  async goalCount(): Promise<number | undefined> {
    const output = await this.ask("all: let n := numgoals in idtac n.");
    return output === undefined ? undefined : parseInt(output) || 0;
  }

  /** What the text has declared, where Coq stands. */
  inventory(): Promise<Inventory> {
    return takeInventory(this.tools.checker, this.tools.signal);
  }

  /** Whether the modules that the text requires have loaded the one that we would import. */
  private async loadsPlugin(sentences: readonly Sentence[]): Promise<boolean> {
    const { checker, signal } = this.tools;
    const arrival = await checker.advance([...PRELUDE, ...sentences.slice(0, headerLength(sentences))], { signal });
    const modules = (arrival.kind === "arrived" && (await this.ask("Print Libraries."))?.split(/\s+/)) || [];
    return modules.includes(`CommutativeDiagrams.${/(\w+)\.$/.exec(importFor(modules))?.[1]}`);
  }

  private async measure<T>(work: () => Promise<T>): Promise<[T, Omit<Measured, "output">]> {
    const before = await this.coqWork();
    const [result, seconds, phases] = await this.tools.stopwatch.measure(work);
    const ofMessages = phases.reduce((sum, { work = 0 }: Phase) => sum + work + WORK.message, 0);
    return [result, { seconds, cost: (Math.max(0, (await this.coqWork()) - before) + ofMessages) / WORK.second }];
  }

  /** It is 0 until the plugin is loaded. */
  private async coqWork(): Promise<number> {
    return this.hasPlugin === undefined ? 0 : parseInt((await this.ask("Print Diagram Work.")) ?? "") || 0;
  }
}
