/** The engine: one process for each Coq process, which it serves on stdin and stdout until stdin closes. */
import { createMessageConnection, type RequestType } from "vscode-jsonrpc/node";
import { ExportStrings } from "../protocol/depiction";
import type { Recorded, Recording } from "../protocol/recording";
import { Compose, Decide, Rewrite } from "../protocol/rewrite";
import { Solve } from "../protocol/solve";
import {
  type Call,
  Export,
  Heartbeat,
  Initialize,
  type Outcome,
  PROTOCOL_VERSION,
  RunScript,
} from "../protocol/tactics";
import { Coq, type CoqOptions } from "./coq/coq";
import { SessionLink } from "./coq/link";
import { endPhase } from "./coq/profile";
import { Reader, Writer } from "./coq/stdio";
import { once } from "./once";

const HEARTBEAT_MS = 2000;

function optionsFor({ plain }: Recording): CoqOptions {
  if (plain === undefined) return {};
  return {
    onConcluded: async (...concluded) => (await import("./plain/record")).recordPlainProof(plain, ...concluded),
  };
}

const connection = createMessageConnection(new Reader(process.stdin), new Writer(process.stdout));

let callsUnderWay = 0;
setInterval(() => callsUnderWay > 0 && void connection.sendNotification(Heartbeat, {}), HEARTBEAT_MS).unref();

/** For each request, what loads its code. */
const loaders = new Map<string, () => Promise<unknown>>();

function answer<C, Code, Result>(
  request: RequestType<C, Result, void>,
  load: () => Promise<Code>,
  run: (code: Code, call: C, recording: Recording) => Promise<Result>,
): void {
  const code = once(load);
  loaders.set(request.method, code);
  connection.onRequest(request.method, async (call: C & Recorded): Promise<Result | Outcome> => {
    callsUnderWay++;
    try {
      return await run(await code(), call, call.recording);
    } catch (error) {
      return { kind: "failed", message: faultOf(error) };
    } finally {
      callsUnderWay--;
      endPhase("search");
    }
  });
}

/** All that a call knows hangs from its `Coq`, and goes when the call ends. */
function serve<C extends Call, Result>(
  request: RequestType<C, Result, void>,
  load: () => Promise<(coq: Coq, call: C, recording: Recording) => Promise<Result>>,
): void {
  answer(request, load, (tactic, call, recording) =>
    tactic(new Coq(new SessionLink(connection), call, optionsFor(recording)), call, recording),
  );
}

function faultOf(error: unknown): string {
  if (error instanceof RangeError && error.message.includes("call stack"))
    return "the proof nests too deeply for the engine. Make a lemma of a part of it.";
  return `the engine failed: ${error instanceof Error ? error.message : String(error)}`;
}

connection.onRequest(Initialize, async ({ expected = [] }) => {
  // If some code does not load, the request that needs it says so.
  await Promise.allSettled(expected.map(async (method) => loaders.get(method)?.()));
  endPhase("start");
  return { version: PROTOCOL_VERSION };
});
serve(RunScript, async () => (await import("./tactics/script")).scriptTactic);
serve(Export, async () => (await import("./tactics/export")).exportTactic);
serve(Rewrite, async () => (await import("./tactics/rewrite")).rewriteTactic);
serve(Decide, async () => (await import("./tactics/rewrite")).decideTactic);
serve(Compose, async () => (await import("./tactics/compose")).composeTactic);
answer(
  Solve,
  () => import("./tactics/solve"),
  ({ solveTactic }, call, recording) => solveTactic(new SessionLink(connection), call, recording),
);
// While Coq loads its libraries there is time for the search of cells too, which the solver loads only if it must.
loaders.set(Solve.method, () => Promise.all([import("./tactics/solve"), import("./strict/solve")]));
answer(
  ExportStrings,
  () => import("./tactics/strings"),
  ({ exportStrings }, call, recording) => exportStrings(connection, call, recording),
);

// An open editor listens for `exit` to keep its work.
connection.onClose(() => process.exit(0));
connection.onError(([error]) => {
  console.error(`The diagram engine stops: ${error.message}.`);
  process.exit(1);
});
connection.listen();
