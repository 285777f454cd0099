/** What a session needs of the place where it is shown. */
import type { Ending, Name } from "../../../protocol/editor";
import type { FromView, Mode, ScriptView, ToView } from "../../../protocol/view";

/** What a window can ask of its session. */
export interface Occupant {
  act(message: FromView): void;
  names(line: number, prefix: string): Promise<readonly Name[]>;
  explain(line: number, word: string): Promise<string | null>;
  /** The user has closed the window, or it is gone. */
  abandon(): void;
}

/** None of its methods fails, even once the window is gone. */
export interface Window {
  readonly mode: Mode;
  /** What came earlier is delivered now. */
  admit(occupant: Occupant): void;
  show(message: ToView): void;
  scriptChanged(script: ScriptView): void;
  /** Lets the window save the script itself, if it holds it as a document. */
  save(text: string): Promise<boolean>;
  close(ending?: Ending): Promise<void>;
}

export type Found = { readonly kind: "window"; readonly window: Window } | Missing;

export interface Missing {
  readonly kind: "missing";
  readonly reason: string;
}

export const missing = (reason: string): Missing => ({ kind: "missing", reason });

/** An occupant that is still to come. */
export function vacancy(): { readonly occupant: Promise<Occupant>; readonly admit: (occupant: Occupant) => void } {
  let admit: (occupant: Occupant) => void = () => undefined;
  const occupant = new Promise<Occupant>((resolve) => (admit = resolve));
  return { occupant, admit };
}
