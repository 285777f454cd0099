/** The engine: one process for each Coq process, which it serves on stdin and stdout until stdin closes. */
import { existsSync } from "node:fs";
import { createMessageConnection, type RequestType } from "vscode-jsonrpc/node";
import { ExportStrings } from "../protocol/depiction";
import { PLAIN_VARIABLE } from "../protocol/plain";
import { SolveStrictly } from "../protocol/strict";
import {
  type Call,
  Export,
  Heartbeat,
  Initialize,
  type Outcome,
  PROTOCOL_REVISION,
  PROTOCOL_VERSION,
  RunScript,
  Solve,
} from "../protocol/tactics";
import { Coq, type CoqOptions } from "./coq/coq";
import { endPhase } from "./coq/profile";
import type { Recording } from "./coq/recording";
import { Reader, Writer } from "./coq/stdio";

const HEARTBEAT_MS = 2000;

const recording: Recording = {
  plain: process.env[PLAIN_VARIABLE] || undefined,
  pictures: process.env.COMDIAG_RECORD || undefined,
};

function optionsFor({ plain }: Recording): CoqOptions {
  if (plain === undefined) return {};
  return {
    isRecording: () => existsSync(plain),
    onConcluded: async (...concluded) => (await import("./plain/record")).recordPlainProof(plain, ...concluded),
  };
}

const connection = createMessageConnection(new Reader(process.stdin), new Writer(process.stdout));

function answer<C>(request: RequestType<C, Outcome, void>, run: (call: C) => Promise<Outcome>): void {
  connection.onRequest(request.method, async (call: C): Promise<Outcome> => {
    const heart = setInterval(() => void connection.sendNotification(Heartbeat, {}), HEARTBEAT_MS);
    try {
      return await run(call);
    } catch (error) {
      return { kind: "failed", message: faultOf(error) };
    } finally {
      clearInterval(heart);
      endPhase("search");
    }
  });
}

/** All that a call knows hangs from its `Coq`, and goes when the call ends. */
function serve<C extends Call>(
  request: RequestType<C, Outcome, void>,
  load: () => Promise<(coq: Coq, call: C, recording: Recording) => Promise<Outcome>>,
): void {
  answer(request, async (call) => (await load())(new Coq(connection, call, optionsFor(recording)), call, recording));
}

function faultOf(error: unknown): string {
  if (error instanceof RangeError && error.message.includes("call stack"))
    return "the proof nests too deeply for the engine. Make a lemma of a part of it.";
  return `the engine failed: ${error instanceof Error ? error.message : String(error)}`;
}

connection.onRequest(Initialize, () => {
  endPhase("start");
  return { version: PROTOCOL_VERSION, revision: PROTOCOL_REVISION };
});
serve(RunScript, async () => (await import("./tactics/script")).scriptTactic);
serve(Solve, async () => (await import("./tactics/solve")).solveTactic);
serve(Export, async () => (await import("./tactics/export")).exportTactic);
answer(SolveStrictly, async (call) =>
  (await import("./strict/solve")).solveStrictly(connection, call, recording, async (solved) => {
    if (recording.pictures)
      await (await import("./tactics/chain")).recordChain(recording.pictures, connection, call, solved);
  }),
);
answer(ExportStrings, async (call) => (await import("./tactics/strings")).exportStrings(connection, call, recording));

// An open editor listens for `exit` to keep its work.
connection.onClose(() => process.exit(0));
connection.onError(([error]) => {
  console.error(`The diagram engine stops: ${error.message}.`);
  process.exit(1);
});
connection.listen();
