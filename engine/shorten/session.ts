/** A Coq that goes through one text, and times what it runs. */
import type { Inventory } from "../../protocol/inventory";
import type { Recorder } from "../plain/recorder";
import type { AdvanceOptions, Checker } from "../project/checker";
import { Halted } from "../project/halted";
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

export interface Timed {
  readonly seconds: number;
  /** Of the last sentence. */
  readonly output: string;
}

export class Session {
  /** The import of the plugin, if the text lacks it. */
  missingImport?: string;

  constructor(readonly tools: Tools) {}

  /** The sentence, stopped once it has surely had so much processor time. Coq's own limit goes by the clock. */
  limited(sentence: string, seconds: number): string {
    return `Timeout ${Math.ceil(seconds * this.tools.stopwatch.slowdown)} ${sentence}`;
  }

  /** Goes to the state after these sentences, which begin the text. Only those that it has not run yet are timed. */
  async reach(sentences: readonly Sentence[], options: AdvanceOptions = {}): Promise<Timed> {
    const { checker, stopwatch, signal } = this.tools;
    let output = "";
    const onOutput = (text: string): void => void (output = text);
    const [arrival, seconds] = await stopwatch.measure(() =>
      checker.advance([...PRELUDE, ...sentences], { ...options, loadPlugin: true, signal, onOutput }),
    );
    if (arrival.kind !== "arrived") throw new Halted(arrival);
    this.missingImport = arrival.missingImport;
    return { seconds, output };
  }

  /** Runs sentences where Coq stands and takes them back. Undefined if Coq refuses one. */
  async attempt(...sentences: string[]): Promise<Timed | undefined> {
    const { checker, stopwatch, signal } = this.tools;
    const [reply, seconds] = await stopwatch.measure(() => checker.attempt(sentences, signal));
    if (reply.kind === "accepted") return { seconds, output: reply.output };
    if (reply.kind === "rejected") return undefined;
    throw new Halted(reply);
  }

  /** What the text has declared, where Coq stands. */
  inventory(): Promise<Inventory> {
    return takeInventory(this.tools.checker, this.tools.signal);
  }
}
