/** A window at the other end of a socket: the VS Code extension. */
import { once } from "node:events";
import { createConnection } from "node:net";
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from "vscode-jsonrpc/node";
import {
  Act,
  DocumentChanged,
  Ended,
  Explain,
  Names,
  Open,
  type OpenParams,
  SaveScript,
  ScriptChanged,
  Show,
} from "../../../protocol/editor";
import { type Found, futureListener, missing, NO_DOCUMENT } from "./window";

/** How long a window may take to answer, in milliseconds. One that hangs must not hang Coq. */
const TIMEOUT = 20_000;

/** The result, or nothing if the work fails or takes too long. */
async function attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await Promise.race([
      work(),
      new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), TIMEOUT))),
    ]);
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/** Nothing comes back when nobody listens there any more. */
export async function openSocket(path: string, params: OpenParams): Promise<Found | undefined> {
  const socket = createConnection(path);
  try {
    await once(socket, "connect");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "ECONNREFUSED" || code === "ENOENT" ? undefined : missing(message);
  }
  const connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
  const { listener, listen } = futureListener();
  connection.onNotification(Act, (message) => listener.then((session) => session.act(message)));
  let document = NO_DOCUMENT;
  connection.onNotification(DocumentChanged, (state) => void (document = state));
  connection.onRequest(Names, async ({ line, prefix }) => (await listener).names(line, prefix));
  connection.onRequest(Explain, async ({ line, word }) => (await listener).explain(line, word));
  connection.onError(() => socket.destroy());
  connection.onClose(() => {
    // Messages that came before the end are still in the connection's queue.
    setTimeout(() => {
      connection.dispose();
      void listener.then((session) => session.abandon());
    }, 20);
  });
  connection.listen();

  const opening = await attempt(() => connection.sendRequest(Open, params));
  if (opening?.kind !== "opened") {
    socket.destroy();
    return missing(opening?.reason ?? "VS Code does not answer");
  }
  return {
    kind: "window",
    window: {
      mode: opening.mode,
      get document() {
        return document;
      },
      listen,
      show: (message) => void attempt(() => connection.sendNotification(Show, message)),
      scriptChanged: (script) => void attempt(() => connection.sendNotification(ScriptChanged, script)),
      save: async (text) => (await attempt(() => connection.sendRequest(SaveScript, { text }))) === true,
      async close(ending): Promise<void> {
        if (ending) await attempt(() => connection.sendNotification(Ended, ending));
        socket.destroySoon();
      },
    },
  };
}
