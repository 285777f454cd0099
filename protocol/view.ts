/** What the engine tells the webview to show, and what the webview answers. A window only relays it. */

export interface ScriptView {
  /** The whole script, as it would be saved. */
  readonly text: string;
  /** The commands on lines up to this one (from 1) are executed. */
  readonly executed: number;
  readonly failure?: { readonly line: number; readonly column: number; readonly message: string };
}

export type ToView = { readonly kind: "view" };

export type FromView =
  | { readonly kind: "ready" | "undo" | "redo" | "finish" | "cancel" }
  /** The user has edited the script: it replays from the first line that differs. The text stays as typed. */
  | { readonly kind: "edit"; readonly text: string }
  /** Moves the picture in time, to just after this line (from 1). The text stays as it is. */
  | { readonly kind: "seek"; readonly line: number };
