/** A window as the extension is one, but driven by a test: it speaks the protocol and draws nothing. */
import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from "vscode-jsonrpc/node";
import { idOfBox } from "../../engine/editor/strings/pictures";
import {
  Act,
  Ended,
  type Ending,
  Open,
  type Opening,
  type OpenParams,
  SaveScript,
  ScriptChanged,
  Show,
} from "../../protocol/editor";
import type { Scene, TypesetEquation } from "../../protocol/scene";
import type { Format, FromView, Gesture, Item, Offer, ScriptView, ToView, View } from "../../protocol/view";
import { coqc, type Files, temporaryDirectory, writeFiles } from "../support/coq";
import { type Compiling, eventually, startCoqc } from "./compiling";

export const notesOf = ({ note, leaves = [] }: Offer): string =>
  [note, ...leaves.map(({ text }) => `leaves ${text}`)].filter(Boolean).join("; ");

/** An equation as the page writes it. */
export const written = ({ left, right }: TypesetEquation): string =>
  [left, right].map((side) => side.map(({ label }) => label.text).join(" · ")).join(" = ");

export class TestWindow {
  readonly connection;
  params?: OpenParams;
  view!: View;
  script!: ScriptView;
  ending?: Ending;
  closed = false;
  readonly heard: ToView[] = [];
  private readonly arrivals = new EventEmitter();
  private request = 0;

  constructor(
    readonly socket: Socket,
    opening: Opening = { kind: "opened", mode: "edit" },
  ) {
    this.connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
    this.connection.onRequest(Open, (params) => ((this.params = params), opening));
    this.connection.onRequest(SaveScript, () => false);
    this.connection.onNotification(ScriptChanged, (script) => void (this.script = script));
    this.connection.onNotification(Ended, (ending) => void (this.ending = ending));
    this.connection.onNotification(Show, (message) => {
      this.heard.push(message);
      if (message.kind === "view") this.view = message.view;
      this.arrivals.emit(message.kind);
    });
    this.connection.onClose(() => (this.closed = true));
    this.connection.listen();
  }

  async ready(): Promise<this> {
    await eventually(() => this.heard.some(({ kind }) => kind === "idle"));
    assert(this.view, JSON.stringify(this.heard));
    return this;
  }

  /** Resolves at the very moment when the next message of this kind arrives. */
  async next(kind: ToView["kind"]): Promise<void> {
    await once(this.arrivals, kind);
  }

  /** Sends a message, and gives all that is heard up to the awaited answer. */
  async exchange(message: FromView, last: (answer: ToView) => boolean): Promise<ToView[]> {
    const from = this.heard.length;
    await this.connection.sendNotification(Act, message);
    await eventually(() => this.heard.slice(from).some(last), `an answer to ${JSON.stringify(message)}`);
    return this.heard.slice(from);
  }

  /** Returns the problem, if there is one. */
  async attempt(message: FromView): Promise<string | undefined> {
    const answers = await this.exchange(message, ({ kind }) => kind === "idle" || kind === "ended");
    return answers.find((answer) => answer.kind === "problem")?.message;
  }

  async send(message: FromView): Promise<void> {
    assert.equal(await this.attempt(message), undefined);
  }

  make(gesture: Gesture): Promise<void> {
    return this.send({ kind: "gesture", gesture });
  }

  /** The id of the node or arrow that reads so, or of the face with this name. */
  id(text: string): string {
    const { display, open, closed } = this.view;
    const found =
      display.things.find((thing) => thing.text === text) ?? [...open, ...closed].find(({ name }) => name === text);
    return found?.id ?? assert.fail(`${text} is not among ${display.things.map((thing) => thing.text).join(", ")}`);
  }

  path(...arrows: string[]): Item {
    return { kind: "path", arrows: arrows.map((text) => this.id(text)) };
  }

  face(name: string): Item {
    return { kind: "face", id: this.id(name) };
  }

  async offers(...items: Item[]): Promise<readonly Offer[]> {
    const requestId = ++this.request;
    const complete = (answer: ToView) =>
      answer.kind === "problem" || (answer.kind === "offers" && answer.requestId === requestId && !answer.more);
    const answer = (await this.exchange({ kind: "select", requestId, items }, complete)).find(complete);
    return answer?.kind === "offers" ? answer.offers : assert.fail(JSON.stringify(answer));
  }

  /** Points at a step without taking it. */
  async preview(gesture: Gesture): Promise<void> {
    const requestId = ++this.request;
    const isLast = (answer: ToView) =>
      answer.kind === "problem" ||
      ((answer.kind === "previewed" || answer.kind === "notPreviewed") && answer.requestId === requestId);
    const answer = (await this.exchange({ kind: "preview", requestId, gesture }, isLast)).find(isLast);
    assert.equal(answer?.kind, "previewed", JSON.stringify(answer));
  }

  /** The boxes of the string diagrams whose terms read so, on the left side. */
  boxes(...texts: string[]): Item {
    return { kind: "boxes", ids: texts.map((text) => idOfBox({ diagram: 0, text, nth: 1 })) };
  }

  get hasShownStrings(): boolean {
    return this.heard.some((message) => message.kind === "view" && message.view.scene.view === "strings");
  }

  /** The picture of the lemma of this name, as the lemma browser gets it, if there is such a lemma. */
  async lemma(name: string): Promise<Scene | undefined> {
    const isLast = (answer: ToView) =>
      answer.kind === "lemmas" &&
      answer.query === name &&
      (answer.lemmas[0]?.name !== name || "scene" in answer.lemmas[0]);
    const answer = (await this.exchange({ kind: "searchLemmas", query: name, limit: 1 }, isLast)).find(isLast);
    return answer?.kind === "lemmas" ? answer.lemmas.find((lemma) => lemma.name === name)?.scene : undefined;
  }

  /** Takes the first offer for the items that reads like this. */
  async take(like: RegExp, ...items: Item[]): Promise<void> {
    const offers = await this.offers(...items);
    const words = offers.map((offer) => `${offer.title}: ${offer.detail} (${notesOf(offer)})`);
    const offer =
      offers[words.findIndex((text) => like.test(text))] ?? assert.fail(`${like} is not among\n${words.join("\n")}`);
    await this.make({ kind: "offer", offer: offer.id });
  }

  /** The answer to `spell` or `complete`. */
  async words(request: object): Promise<readonly string[]> {
    const isLast = ({ kind }: ToView) => kind === "words" || kind === "problem";
    const answer = (await this.exchange({ ...request, requestId: ++this.request } as FromView, isLast)).find(isLast);
    return answer?.kind === "words" ? answer.words : assert.fail(JSON.stringify(answer));
  }

  async exported(format: Format): Promise<string> {
    const isLast = ({ kind }: ToView) => kind === "exported" || kind === "problem";
    const answer = (await this.exchange({ kind: "export", format, purpose: "copy" }, isLast)).find(isLast);
    return answer?.kind === "exported" ? answer.text : assert.fail(JSON.stringify(answer));
  }

  /** The lines that have run. */
  get steps(): string[] {
    return this.view.lines.filter(({ state }) => state === "executed").map(({ text }) => text);
  }

  get answers(): readonly string[] {
    return this.view.question?.answers ?? [];
  }

  get open(): string[] {
    return this.view.open.map(({ text }) => text);
  }
}

export interface Editing {
  readonly window: TestWindow;
  readonly coq: Compiling;
}

/** Compiles the directory's `Test.v` with a window of our own, and waits until that shows the goal. */
export async function editIn(t: TestContext, directory: string, opening?: Opening): Promise<Editing> {
  const socket = join(temporaryDirectory(), "window.sock");
  const server = createServer().listen(socket);
  t.after(() => server.close());
  const connected = once(server, "connection");
  const coq = await startCoqc(directory, { COMDIAG_WINDOW: socket });
  t.after(() => coq.kill());
  const [engine] = await Promise.race([
    connected,
    coq.done.then(({ output }) => assert.fail(`No window opens: ${output}`)),
  ]);
  const window = new TestWindow(engine, opening);
  return { window: opening?.kind === "refused" ? window : await window.ready(), coq };
}

export function edit(t: TestContext, source: string, files: Files = {}, opening?: Opening): Promise<Editing> {
  return editIn(t, temporaryDirectory({ "Test.v": source, ...files }), opening);
}

/** Asserts that Coq accepts the proof, and accepts it again from the saved files with no window. */
export async function accepted(coq: Compiling): Promise<void> {
  const first = await coq.done;
  assert(first.ok, first.output);
  writeFiles(coq.directory, { "Replay.v": (coq.read("Test.v") ?? "").replace("diagram edit", "diagram run") });
  const again = await coqc(coq.directory, "Replay.v");
  assert(again.ok, `${coq.read()}\n${again.output}`);
}

export async function finish({ window, coq }: Editing): Promise<void> {
  await window.send({ kind: "finish" });
  await accepted(coq);
}
