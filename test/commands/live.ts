/** Plays the engine's part for a real `coqc`, so that a test can look at the states between commands. */
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { Coq } from "../../engine/coq/coq";
import { SessionLink } from "../../engine/coq/link";
import { Heartbeat, Initialize, PROTOCOL_VERSION, RunScript } from "../../protocol/tactics";
import { accepts, temporaryDirectory } from "../support/coq";

/** Compiles the text, and calls `visit` at each of its `diagram run` tactics. */
export async function live(text: string, visit: (coq: Coq) => Promise<void>) {
  const faults: unknown[] = [];
  const socket = join(temporaryDirectory(), "engine");
  const server = createServer((stream) => {
    const connection = createMessageConnection(new StreamMessageReader(stream), new StreamMessageWriter(stream));
    connection.onRequest(Initialize, () => ({ version: PROTOCOL_VERSION }));
    connection.onRequest(RunScript, async (call) => {
      const heart = setInterval(() => connection.sendNotification(Heartbeat, {}), 2000);
      await visit(new Coq(new SessionLink(connection), call)).catch((fault) => faults.push(fault));
      clearInterval(heart);
      return { kind: "done" };
    });
    connection.listen();
  });
  await once(server.listen(socket), "listening");
  try {
    await accepts(text, { env: { COMDIAG_SOCKET: socket } });
  } finally {
    server.close();
  }
  if (faults.length > 0) throw faults[0];
}
