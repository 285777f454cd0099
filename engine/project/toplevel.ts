/** A running `coqtop` or `rocq repl`, fed one sentence at a time. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import path from "node:path";
import { setImmediate as nextTurnOfEventLoop } from "node:timers/promises";
import type { Program } from "./programs";
import type { Project } from "./project";
import type { Span } from "./text";
import { type Turn, readError, splitTurns, withoutMarkup } from "./transcript";

export interface ToplevelOptions {
  readonly program: Program;
  readonly project: Project;
  /** The `.v` file whose sentences it is given. It need not be saved. */
  readonly file: string;
  readonly env: NodeJS.ProcessEnv;
  /** Is told the processor time that Coq takes for each sentence. */
  readonly onTime?: (seconds: number) => void;
}

export type Reply =
  | { readonly kind: "accepted"; readonly output: string }
  /** The span lies within the sentence. `unfinished`: its last dot is part of a notation, so Coq read on. */
  | ({ readonly kind: "rejected"; readonly message: string; readonly unfinished?: boolean } & Span)
  | { readonly kind: "interrupted" }
  /** Coq is gone, and every later sentence gets this reply. */
  | { readonly kind: "exited"; readonly message: string };

export const NO_FULL_STOP = "This sentence has no full stop.";

/** How long Coq may ignore an interrupt before it is killed. */
const GRACE_MS = 1500;

/**
 * Two syntax errors, which Coq echoes and which change nothing. They follow each sentence, so that the end of its
 * reply is certain even if Coq reads it as two, or skips the next one while it recovers from an error.
 */
const fence = (serial: number): string => `) fence.\n) fence ${serial}.\n`;
const FENCE_ECHO = /^> \) fence(?: (\d+))?\.$/m;

/** What `-time` prints after a sentence. */
const TIME = /^Chars \d+ - \d+ \[.*\] [\d.]+ secs \(([\d.]+)u,([\d.]+)s\)\n/gm;

/** Coq refuses a `-topfile` whose name is not an identifier, though it can check the file's text. */
function topFile(file: string): string[] {
  return /^[\p{L}_][\p{L}\p{N}_']*\.v$/u.test(path.basename(file)) ? ["-topfile", file] : [];
}

export class Toplevel {
  /** Resolves when the process has ended. */
  readonly closed: Promise<void>;
  private readonly child: ChildProcessWithoutNullStreams;
  private last: Turn = { text: "", state: 1, inProof: false };
  private turns: Turn[] = [];
  private errors = "";
  private output = "";
  private fences = 0;
  private started = false;
  private exit?: string;
  private wake?: () => void;

  constructor(private readonly options: ToplevelOptions) {
    const { program, project, file, env, onTime } = options;
    const mode = ["-q", "-emacs", "-quiet", ...(onTime ? ["-time"] : [])];
    const args = [...program.args, ...mode, ...project.flags, ...topFile(project.dune?.copy ?? file)];
    this.child = spawn(program.command, args, { cwd: project.directory, env });
    this.child.stdout.setEncoding("utf8").on("data", (chunk: string) => (this.output += chunk));
    this.child.stderr.setEncoding("utf8").on("data", (chunk: string) => this.read(chunk));
    // A broken pipe means that Coq has ended, which is reported below.
    this.child.stdin.on("error", () => undefined);
    this.closed = new Promise((resolve) => {
      const ended = (how: string): void => {
        this.exit ??= `${path.basename(program.command)} ${how}. ${withoutMarkup(this.errors)}`.trim();
        this.wake?.();
        resolve();
      };
      this.child.on("error", (error) => ended(`could not be started: ${error.message}`));
      this.child.on("close", (code, signal) => ended(signal ? `was ended by ${signal}` : `exited with code ${code}`));
    });
  }

  /** The number that `BackTo` takes to return here. */
  get state(): number {
    return this.last.state;
  }

  get inProof(): boolean {
    return this.last.inProof;
  }

  get running(): boolean {
    return this.exit === undefined;
  }

  /** Executes a finished sentence. Wait for its reply before sending the next. */
  async send(sentence: string, signal?: AbortSignal): Promise<Reply> {
    if (!this.started) {
      this.started = true;
      this.last = (await this.exchange("")).at(-1) ?? this.last;
    }
    if (signal?.aborted) return { kind: "interrupted" };
    const turns = await this.exchange(`${sentence}\n`, signal);
    for (const [, user, system] of this.output.matchAll(TIME)) this.options.onTime?.(Number(user) + Number(system));
    let failure: Turn | undefined;
    for (const turn of turns) {
      if (turn.state === this.state && /^(?:Error|Anomaly|User interrupt)\b/m.test(turn.text)) failure ??= turn;
      this.last = turn;
    }
    if (signal?.aborted && (failure !== undefined || turns.length === 0)) return { kind: "interrupted" };
    if (this.exit !== undefined) return { kind: "exited", message: this.exit };
    if (failure !== undefined) return { kind: "rejected", ...readError(failure.text, sentence) };
    // No prompt came before the fence's, so Coq took the fence for the rest of the sentence.
    if (turns.length === 0)
      return { kind: "rejected", message: NO_FULL_STOP, unfinished: true, start: 0, end: sentence.length };
    return { kind: "accepted", output: withoutMarkup(this.output.replace(TIME, "")) };
  }

  /** Coq may go further back than it is asked to, so read `state` afterwards. */
  backTo(state: number): Promise<Reply> {
    return this.send(`BackTo ${state}.`);
  }

  stop(): Promise<void> {
    this.child.kill("SIGKILL");
    return this.closed;
  }

  /** Writes the text, and returns the turns that it causes. */
  private async exchange(text: string, signal?: AbortSignal): Promise<Turn[]> {
    if (this.exit !== undefined) return [];
    let deadline: NodeJS.Timeout | undefined;
    const interrupt = (): void => {
      this.child.kill("SIGINT");
      // The signal may land on the fence that is already under way.
      this.child.stdin.write(fence(++this.fences));
      deadline = setTimeout(() => void this.stop(), GRACE_MS);
    };
    this.output = "";
    signal?.addEventListener("abort", interrupt);
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      this.child.stdin.write(text + fence(++this.fences));
    });
    signal?.removeEventListener("abort", interrupt);
    clearTimeout(deadline);
    // Coq wrote its output before the fence, but to another pipe, which the next poll drains.
    await nextTurnOfEventLoop();
    await nextTurnOfEventLoop();
    return this.turns.splice(0);
  }

  private read(chunk: string): void {
    const { turns, rest } = splitTurns(this.errors + chunk);
    this.errors = rest;
    for (const turn of turns) {
      const echo = FENCE_ECHO.exec(turn.text);
      if (echo === null) this.turns.push(turn);
      else if (Number(echo[1]) === this.fences) this.wake?.();
    }
  }
}
