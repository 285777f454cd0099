/** Our own Coq for one `.v` file, with its engine. All that runs a tactic at a place in a buffer goes through here. */
import { setTimeout as delay } from "node:timers/promises";
import type { Uri } from "vscode";
import { type Listener, listen } from "../../engine/editor/registry";
import { Recorder } from "../../engine/plain/recorder";
import { type AdvanceOptions, type Arrival, Checker } from "../../engine/project/checker";
import { findToplevel } from "../../engine/project/programs";
import { findProject } from "../../engine/project/project";
import { splitSentences } from "../../engine/project/sentences";
import { quietened } from "../../engine/project/tactics";
import type { Problem } from "../../engine/project/text";
import type { Reply } from "../../engine/project/toplevel";
import type { Stopwatch } from "../../engine/shorten/stopwatch";
import { WINDOW_VARIABLE } from "../../protocol/editor";
import { log, requireTrust } from "../messages";
import { type Audience, Session } from "../window/session";
import { serveEngines } from "./engines";
import { environmentFor } from "./installation";

/** `declined`: the user has already been told why there is no Coq. */
export type Start = { readonly kind: "started"; readonly prover: Prover } | Problem | { readonly kind: "declined" };

/** What the private window knows of the attempt that is under way. */
interface Attempt {
  audience?: Audience;
  session?: Session;
  reply?: Promise<Reply>;
}

/** How long an engine has to save its session's work before Coq is stopped under it. */
const GRACE_MS = 1000;

const running = new Set<Prover>();

export async function stopAllProvers(): Promise<void> {
  await Promise.all([...running].map((prover) => prover.stop()));
}

export class Prover {
  private constructor(
    readonly file: Uri,
    readonly recorder: Recorder,
    readonly checker: Checker,
    /** In it any Coq finds the plugin, and an engine for as long as this prover runs. */
    readonly env: NodeJS.ProcessEnv,
    private readonly listeners: readonly Listener[],
    private readonly current: Attempt,
  ) {
    running.add(this);
  }

  static async start(file: Uri, text: string, stopwatch?: Stopwatch): Promise<Start> {
    if (!requireTrust()) return { kind: "declined" };
    if (file.scheme !== "file") return { kind: "problem", message: "Save the file first: Coq needs its folder." };
    const base = await environmentFor(file);
    if (base === undefined) return { kind: "declined" };
    const project = await findProject(file.fsPath, splitSentences(text), base);
    if (project.kind === "problem") return project;
    const program = findToplevel(base);
    if (program.kind === "problem") return program;

    // This window announces no folder, so only our own engine finds it.
    const current: Attempt = {};
    const window = await listen((socket) => Session.accept(socket, current.audience));
    const recorder = new Recorder();
    const engines = await serveEngines({
      ...base,
      ...stopwatch?.variables,
      COMDIAG_UI: "vscode",
      [WINDOW_VARIABLE]: window.socket,
    });
    const env = { ...base, ...recorder.variables, COMDIAG_SOCKET: engines.socket, COMDIAG_FILE: file.fsPath };
    log.info(`Starting ${[program.command, ...program.args, ...project.flags].join(" ")} for ${file.fsPath}`);
    const checker = new Checker({ program, project, file: file.fsPath, env, onTime: stopwatch?.onTime });
    return { kind: "started", prover: new Prover(file, recorder, checker, env, [window, engines], current) };
  }

  /** Brings Coq to the end of this text, with the plugin loaded. The `diagram` tactics in it open no window. */
  advance(text: string, options: AdvanceOptions): Promise<Arrival> {
    const sentences = splitSentences(quietened(text));
    return this.checker.advance(sentences, { loadPlugin: true, skipBrokenProofs: true, ...options });
  }

  /** Runs sentences where Coq stands, and takes them back. Without an audience they get no window. */
  async attempt(sentences: readonly string[], signal: AbortSignal, audience?: Audience): Promise<Reply> {
    const { current } = this;
    current.audience = audience && {
      ...audience,
      onSession: (session) => audience.onSession((current.session = session)),
    };
    try {
      return await (current.reply = this.checker.attempt(sentences, signal));
    } finally {
      current.audience = current.session = undefined;
    }
  }

  async stop(): Promise<void> {
    running.delete(this);
    for (const listener of this.listeners) listener.dispose();
    if (this.current.session !== undefined) {
      this.current.session.hangUp();
      await Promise.race([this.current.reply, delay(GRACE_MS)]);
    }
    await this.checker.stop();
    this.recorder.dispose();
  }
}
