/**
 * What the engine and a window say to each other while a proof is edited. The engine connects to the
 * window's socket once for each proof, so two open proofs are two connections. Either end may hang
 * up at any time: the engine then cancels the tactic and keeps the work.
 *
 * The engine takes the first of these that `COMDIAG_UI` allows:
 * 1. the socket that `COMDIAG_WINDOW` names. The extension sets that variable for the engines that it
 *    starts, and for its terminals;
 * 2. the window in the user's registry whose workspace folder is nearest to the `.v` file;
 * 3. a browser;
 * 4. none: the tactic fails at once.
 *
 * `CI` means none, except for an engine that the extension started, with `COMDIAG_UI=vscode`.
 */
import { NotificationType, RequestType } from "vscode-jsonrpc";
import type { Place, ScriptSource } from "./tactics";
import type { FromView, Mode, ScriptView, ToView } from "./view";

export const WINDOW_VARIABLE = "COMDIAG_WINDOW";

/** Raised with every change to a message, since a window works only with the engine of its own version. */
export const EDITOR_VERSION = 3;

export interface OpenParams {
  readonly version: number;
  /** The lemma's name, where Coq knows it. */
  readonly title: string;
  readonly place: Place;
  readonly source: ScriptSource;
  /** The absolute path of the `.diag` file, which may not exist yet. */
  readonly file?: string;
  /** The goal's equation, which tells two goals of one proof apart. */
  readonly goal?: string;
}

export type Opening =
  { readonly kind: "opened"; readonly mode: Mode } | { readonly kind: "refused"; readonly reason: string };

/** Engine to window, first of all. */
export const Open = new RequestType<OpenParams, Opening, void>("editor/open");

/** Engine to webview, through the window. The engine sends a whole view on opening and after each `ready`. */
export const Show = new NotificationType<ToView>("editor/show");

/** Webview to engine, through the window. The window may also send its own, such as `edit`, `seek` or `cancel`. */
export const Act = new NotificationType<FromView>("editor/act");

/** Engine to window, whenever the script or its executed part changes, for the document that shows it. */
export const ScriptChanged = new NotificationType<ScriptView>("editor/script");

export interface DocumentState {
  /** The window has the `.diag` file open as a document. Until it says otherwise, the engine never writes that file. */
  readonly open: boolean;
  /** The document is saved without the user's asking. */
  readonly autoSaves: boolean;
}

/** Window to engine, whenever that changes. At first no document is open. */
export const DocumentChanged = new NotificationType<DocumentState>("editor/document");

/**
 * Engine to window, when the script is to be saved. A window that has the file open as a document gives it this text,
 * saves it, and answers whether that worked. Any other answers false.
 */
export const SaveScript = new RequestType<{ text: string }, boolean, void>("editor/save");

export type Ending =
  /**
   * Coq has accepted the proof and the file is saved. `inline` is the script as `diagram exec` takes it, unquoted, and
   * `openFaces` counts all the goals that it leaves.
   */
  | { readonly kind: "finished"; readonly script: string; readonly inline: string; readonly openFaces: number }
  /** `unsaved` says that the steps are only in the journal. */
  | { readonly kind: "cancelled"; readonly script: string; readonly unsaved?: boolean };

/** Engine to window, last of all. */
export const Ended = new NotificationType<Ending>("editor/ended");

export interface Name {
  readonly kind: "node" | "morphism" | "face" | "lemma";
  /** As a script spells it. */
  readonly name: string;
  /** Its term and type, where the diagram has them. */
  readonly detail?: string;
}

/** Window to engine, for completion: the diagram's names before this line (from 1), then the best lemmas. */
export const Names = new RequestType<{ line: number; prefix: string }, readonly Name[], void>("editor/names");

/** Window to engine, for hover: what a name, or a term in its quotes, stands for on this line. */
export const Explain = new RequestType<{ line: number; word: string }, string | null, void>("editor/explain");
