/** All that the page shows. The proof itself is the engine's: `view` is only its latest picture. */
import type { Action } from "../protocol/host";
import type { Lemma, Offer, Pairing, Picture, View, Vocabulary } from "../protocol/view";
import type { Selection } from "./selection";

/** The canvas shows a point p of the scene at p × scale + (x, y). */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

/** A line of text that a gesture is waiting for. */
export interface Prompt {
  readonly label: string;
  readonly placeholder: string;
  readonly value?: string;
  /** What to offer for the word that is being typed. */
  readonly completes?: Vocabulary;
  readonly submit: (text: string) => void;
}

/** A lemma that is being matched with the diagram. */
export interface Matching {
  readonly lemma: Lemma;
  readonly pairings: readonly Pairing[];
  /** The element of the lemma whose counterpart the next click gives. */
  readonly theirs?: string;
}

export interface State {
  readonly view?: View;
  readonly selection: Selection;
  /** An action that runs as soon as the selection suits it. */
  readonly awaiting?: Action;
  /** Absent while the camera follows the diagram. */
  readonly camera?: Camera;
  /** The id of what the pointer or the focus is on. */
  readonly hovered?: string;
  readonly offers?: { readonly offers: readonly Offer[]; readonly more: boolean };
  /** What the diagram would become. */
  readonly preview?: Picture;
  readonly prompt?: Prompt;
  readonly menu?: boolean;
  /** The lemma browser's search, while it is open. */
  readonly query?: string;
  /** How many of its results the user has asked for, once that is more than a page. */
  readonly lemmaLimit?: number;
  readonly lemmas?: { readonly lemmas: readonly Lemma[]; readonly total: number };
  readonly matching?: Matching;
  readonly busy?: { readonly text: string; readonly share?: number };
  readonly notice?: { readonly kind: "problem" | "status"; readonly text: string };
  /** Why there is no session to work in. */
  readonly status?: { readonly text: string; readonly busy: boolean };
  /** Absent unless this page is the preview. */
  readonly previewPinned?: boolean;
}

export class Store {
  state: State = { selection: [] };
  private readonly watchers: (() => void)[] = [];

  update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const watcher of this.watchers) watcher();
  }

  /** Calls `render` now, and whenever one of these parts of the state is replaced. */
  watch(keys: readonly (keyof State)[], render: (state: State) => void): void {
    let seen: State | undefined;
    const watcher = (): void => {
      const [before, now] = [seen, this.state];
      seen = now;
      if (!before || keys.some((key) => before[key] !== now[key])) render(now);
    };
    this.watchers.push(watcher);
    watcher();
  }
}
