/** One tactic's use of the window: the connection from its engine. */
import type { Socket } from "node:net";
import { type Event, EventEmitter } from "vscode";
import {
  type MessageConnection,
  type RequestType,
  SocketMessageReader,
  SocketMessageWriter,
  createMessageConnection,
} from "vscode-jsonrpc/node";
import {
  Act,
  DocumentChanged,
  type DocumentState,
  EDITOR_VERSION,
  Ended,
  type Ending,
  Open,
  type OpenParams,
  type Opening,
  SaveScript,
  ScriptChanged,
  Show,
} from "../../protocol/editor";
import type { FromView, Mode, ScriptView, ToView } from "../../protocol/view";

/** Who takes the sessions that a tactic opens. */
export interface Audience {
  readonly mode: Mode;
  readonly onSession: (session: Session) => void;
}

/** How long an engine's last messages may take: after it is told to cancel, or after it has hung up. */
const GRACE_MS = 1000;

const MISMATCH =
  'The engine and the VS Code extension differ in version: update both, then run "comdiag setup" to rebuild the plugin.';

export class Session {
  /** Resolves with the engine's last word, or with none if the connection broke. */
  readonly ended: Promise<Ending | undefined>;
  /** Saves the script through its document, and answers false if it has none. */
  saveScript?: (text: string) => Promise<boolean>;

  private reported?: string;
  private readonly shown = new EventEmitter<ToView>();
  private readonly scriptChanged = new EventEmitter<ScriptView>();
  readonly onShow: Event<ToView> = this.shown.event;
  readonly onScriptChanged: Event<ScriptView> = this.scriptChanged.event;

  private constructor(
    readonly params: OpenParams,
    private readonly socket: Socket,
    private readonly connection: MessageConnection,
  ) {
    connection.onNotification(Show, (message) => this.shown.fire(message));
    connection.onNotification(ScriptChanged, (script) => this.scriptChanged.fire(script));
    connection.onRequest(SaveScript, ({ text }) => this.saveScript?.(text) ?? false);
    this.ended = new Promise((resolve) => {
      connection.onNotification(Ended, (last) => resolve(last));
      // The connection hands over one message a turn, so the last ones may still be queued when the socket closes.
      socket.on("close", () => setTimeout(() => resolve(undefined), socket.readableEnded ? GRACE_MS : 0));
    });
  }

  /** Answers an engine that has connected. With no audience it is refused, and its tactic fails. */
  static accept(socket: Socket, audience: Audience | undefined): void {
    const connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
    connection.onError(() => socket.destroy());
    connection.onRequest(Open, (params): Opening => {
      if (audience === undefined) return { kind: "refused", reason: "Edit this diagram before those that follow it." };
      if (params.version !== EDITOR_VERSION) {
        return { kind: "refused", reason: MISMATCH };
      }
      audience.onSession(new Session(params, socket, connection));
      return { kind: "opened", mode: audience.mode };
    });
    connection.listen();
  }

  act(message: FromView): void {
    if (this.socket.writable) this.connection.sendNotification(Act, message).catch(() => this.hangUp());
  }

  reportDocument(state: DocumentState): void {
    const key = JSON.stringify(state);
    if (key === this.reported || !this.socket.writable) return;
    this.reported = key;
    this.connection.sendNotification(DocumentChanged, state).catch(() => this.hangUp());
  }

  /** There is no answer if the engine is gone. */
  async ask<P, R>(type: RequestType<P, R, void>, params: P): Promise<R | undefined> {
    if (!this.socket.writable) return undefined;
    const answer = this.connection.sendRequest<R>(type.method, params).catch(() => undefined);
    return Promise.race([answer, this.ended.then(() => undefined)]);
  }

  /** Unlike hanging up, this lets the engine save through the script's document. */
  cancel(): void {
    this.act({ kind: "cancel" });
    setTimeout(() => this.hangUp(), GRACE_MS);
  }

  hangUp(): void {
    this.socket.destroy();
  }
}
