/** The page's side of the conversation with the engine. */
import type { Action, ToWebview } from "../protocol/host";
import type { FromView, Gesture, ToView, View } from "../protocol/view";
import { deliver } from "./exports";
import { connect, type Host } from "./host";
import { surviving } from "./selection";
import { type State, Store } from "./store";

/** What survives when the panel is hidden or reloaded. The engine has the rest. */
const KEPT = ["selection", "camera", "query", "matching"] as const;

type Memory = Pick<State, (typeof KEPT)[number]> & Pick<View, "session" | "revision">;

export class Editor extends Store {
  readonly host: Host = connect((message) => this.receive(message));
  /** The id of the latest request of each kind. Answers to earlier ones come too late to be shown. */
  private readonly requests = { offers: 0, preview: 0, words: 0 };
  private takeWords?: (words: readonly string[]) => void;
  /** The gesture that the engine has not answered yet. */
  private pending?: string;
  private askedIn?: View;

  constructor(private readonly perform: (action: Action) => void) {
    super();
    this.watch(["selection"], () => this.askForOffers());
    this.watch(["query", "lemmaLimit"], ({ query, lemmaLimit }) => {
      if (query !== undefined) this.send({ kind: "searchLemmas", query, limit: lemmaLimit });
    });
    this.watch([...KEPT, "view"], ({ view, selection, camera, query, matching }) => {
      if (!view) return;
      const memory: Memory = { session: view.session, revision: view.revision, selection, camera, query, matching };
      this.host.remember(memory);
    });
  }

  /** Whether gestures reach a proof. */
  get editing(): boolean {
    return this.state.view?.mode === "edit" && !this.state.status;
  }

  send(message: FromView): void {
    this.host.post({ kind: "engine", message });
  }

  /** Asks for another picture, and says so at once: the engine cannot while it lays one out. */
  redraw(message: FromView): void {
    this.update({ busy: { text: "Drawing" } });
    this.send(message);
  }

  /** A gesture that is made again before the first has had its effect counts once. */
  make(gesture: Gesture): void {
    if (this.pending === JSON.stringify(gesture)) return;
    this.pending = JSON.stringify(gesture);
    this.update({ notice: undefined, awaiting: undefined });
    this.send({ kind: "gesture", gesture });
  }

  /** Shows what the gesture would do or, with none, the diagram as it is. */
  preview(gesture?: Gesture): void {
    const requestId = ++this.requests.preview;
    if (gesture) this.send({ kind: "preview", requestId, gesture });
    else this.update({ preview: undefined });
  }

  askForWords(request: (requestId: number) => FromView, take: (words: readonly string[]) => void): void {
    this.takeWords = take;
    this.send(request(++this.requests.words));
  }

  private askForOffers(): void {
    if (!this.editing) return;
    const requestId = ++this.requests.offers;
    const ask = (): void => {
      if (requestId === this.requests.offers) this.send({ kind: "select", requestId, items: this.state.selection });
    };
    // The search keeps Coq and the engine busy, which would hold up the first frame of a new picture.
    if (this.state.view === this.askedIn) ask();
    else requestAnimationFrame(() => setTimeout(ask));
    this.askedIn = this.state.view;
    this.update({ offers: undefined });
    if (!this.state.matching) this.preview();
  }

  private receive(message: ToWebview): void {
    switch (message.kind) {
      case "engine":
        return this.hear(message.message);
      case "action":
        return this.perform(message.action);
      case "status":
        this.pending = undefined;
        if (message.blank) this.update({ view: undefined, preview: undefined, selection: [], hovered: undefined });
        return this.update({ status: message, busy: undefined });
      case "pinned":
        return this.update({ previewPinned: message.pinned });
    }
  }

  private hear(message: ToView): void {
    switch (message.kind) {
      case "view":
        return this.show(message.view);
      case "offers":
        if (message.requestId === this.requests.offers) this.update({ offers: message });
        return;
      case "previewed":
        if (message.requestId === this.requests.preview) this.update({ preview: message });
        return;
      case "notPreviewed":
        if (message.requestId === this.requests.preview)
          this.update({ preview: undefined, notice: { kind: "problem", text: message.reason } });
        return;
      case "words":
        if (message.requestId === this.requests.words) this.takeWords?.(message.words);
        return;
      case "lemmas":
        if (message.query === this.state.query) this.update({ lemmas: message });
        return;
      case "exported":
        return void deliver(this.host, this.state.view?.title ?? "diagram", message).then((notice) =>
          this.update({ notice }),
        );
      case "busy":
        return this.update({ busy: message });
      case "idle":
        this.pending = undefined;
        return this.update({ busy: undefined });
      case "problem":
        return this.update({ notice: { kind: "problem", text: message.message } });
      case "ended":
        return this.update({ status: { text: message.message, busy: false }, busy: undefined, prompt: undefined });
    }
  }

  private show(view: View): void {
    const before = this.state.view ? { ...this.state, ...this.state.view } : (this.host.recall() as Memory | null);
    const sameSession = before?.session === view.session;
    const sameProof = sameSession && before.revision === view.revision;
    // A camera that the user has set makes no sense in another view, or on a chain in place of an equation.
    const kindOf = ({ scene, display }: View): string => `${scene.view === "strings"} ${display.smallestScale}`;
    const sameView = !this.state.view || kindOf(this.state.view) === kindOf(view);
    const sameGoal = sameView && this.state.view?.face === view.face;
    // What was clicked in the preview stays selected in the editor that takes it over.
    const takesOver = this.state.view?.mode === "preview" && view.mode === "edit";
    const kept = before && (sameProof || takesOver) ? surviving(view, before.selection) : [];
    // Boxes of two faces may be named alike.
    const selection =
      this.state.view && !sameGoal && !takesOver
        ? kept.filter(({ kind }) => kind !== "boxes" && kind !== "wire")
        : kept;
    this.requests.preview++;
    this.update({
      view,
      status: undefined,
      preview: undefined,
      // A new array asks for new offers.
      selection: sameProof && sameGoal ? selection : [...selection],
      camera: sameSession && sameView ? before.camera : undefined,
      query: sameProof ? before.query : undefined,
      matching: sameProof ? before.matching : undefined,
      ...(sameProof ? {} : { prompt: undefined, awaiting: undefined, notice: undefined, hovered: undefined }),
    });
  }
}
