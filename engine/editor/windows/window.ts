/** What a session needs of the place where it is shown. */
import type { DocumentState, Ending, Name } from "../../../protocol/editor";
import type { FromView, Mode, ScriptView, ToView } from "../../../protocol/view";

/** What a window can ask of its session. */
export interface Listener {
  act(message: FromView): void;
  names(line: number, prefix: string): Promise<readonly Name[]>;
  explain(line: number, word: string): Promise<string | null>;
  /** The user has closed the window, or it is gone. */
  abandon(): void;
}

/** None of its methods fails, even once the window is gone. */
export interface Window {
  readonly mode: Mode;
  /** The last that the window said, which holds even once it is gone. */
  readonly document: DocumentState;
  /** What came earlier is delivered now. */
  listen(listener: Listener): void;
  show(message: ToView): void;
  scriptChanged(script: ScriptView): void;
  /** Lets the window save the script itself, if it holds it as a document. */
  save(text: string): Promise<boolean>;
  close(ending?: Ending): Promise<void>;
}

export const NO_DOCUMENT: DocumentState = { open: false, autoSaves: false };

export type Found = { readonly kind: "window"; readonly window: Window } | Missing;

export interface Missing {
  readonly kind: "missing";
  readonly reason: string;
}

export const missing = (reason: string): Missing => ({ kind: "missing", reason });

/** A listener that is still to come. */
export function futureListener(): {
  readonly listener: Promise<Listener>;
  readonly listen: (listener: Listener) => void;
} {
  let listen: (listener: Listener) => void = () => undefined;
  const listener = new Promise<Listener>((resolve) => (listen = resolve));
  return { listener, listen };
}
