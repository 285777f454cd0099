/** What the plugin asks of the engine: one request for each tactic call. */
import { NotificationType, RequestType } from "vscode-jsonrpc";
import type { Statements } from "./rules";
import type { Updates, ObjectId, Sides, TermId } from "./terms";

/** Raised with every change to a message, since a plugin works only with the engine of its own version. */
export const PROTOCOL_VERSION = 3;

export interface Greeting {
  readonly version: number;
  /** From the plugin: the requests that are likely to come, whose code the engine may load meanwhile. */
  readonly expected?: readonly string[];
}

/** The first request. The plugin refuses a version that is not its own. */
export const Initialize = new RequestType<Greeting, Greeting, void>("initialize");

/** The objects, arrows and equations of a goal's context or of a lemma, oldest first. */
export interface Context extends Statements {
  readonly objects: readonly ObjectId[];
  readonly arrows: readonly TermId[];
}

/** Where the tactic stands. */
export interface Place {
  /** The absolute path of the `.v` file, when Coq knows it. */
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** The name of the lemma being proved. */
  readonly proof?: string;
  /** Coq's working directory. */
  readonly directory: string;
  /** Coq is compiling a file, and not serving a person. */
  readonly batch: boolean;
  /** The file that holds the tactic, when `Load` reads it into `file`. */
  readonly loaded?: string;
  /** The language server in whose process Coq runs. */
  readonly server?: "coq-lsp" | "vsrocq";
}

/** One equation of a goal that has several. The call's context has the variables of them all. */
export interface Part extends Sides {
  /** The variables and hypotheses that only other parts have introduced. */
  readonly foreign: readonly string[];
  /** For each of its variables that has another name in the call's context: that name, and its own. */
  readonly renamed: readonly (readonly [string, string])[];
}

/** What a part of a script's session stands for. */
export interface Target {
  /** The number of its goal, among those of the session. */
  readonly goal: number;
  /** The goal asks for arrows. These evars stand for them, and the part is only one of their equations. */
  readonly wanted?: readonly TermId[];
  readonly isProved: boolean;
}

export interface Call {
  readonly updates: Updates;
  readonly goal: Sides;
  /** For a script, if the goal has several. The first is `goal`. */
  readonly parts?: readonly Part[];
  /** For a script or a picture: one for each part, or for `goal` alone. */
  readonly targets?: readonly Target[];
  readonly context: Context;
  readonly place: Place;
  /** The bound on a search, in percent of the default. */
  readonly effort: number;
  /** The section variables that `Proof using` has left out. */
  readonly undeclared: readonly string[];
}

export type Outcome =
  /** The goal is replaced as the last `coq/conclude` said, or left alone if there was none. */
  | { readonly kind: "done" }
  /** Becomes a Coq error that `try` catches. */
  | { readonly kind: "failed"; readonly message: string };

export type ScriptSource =
  | { readonly kind: "file"; readonly name: string }
  | { readonly kind: "inline"; readonly text: string }
  | { readonly kind: "none" };

export interface ScriptCall extends Call {
  readonly source: ScriptSource;
  /** True for `edit` and `step`. */
  readonly alwaysOpen: boolean;
}

/** `diagram run`, `edit`, `exec` and `step`. */
export const RunScript = new RequestType<ScriptCall, Outcome, void>("tactic/script");

export interface ExportCall extends Call {
  readonly name: string;
}

/** `diagram export`. */
export const Export = new RequestType<ExportCall, Outcome, void>("tactic/export");

/** Engine to plugin: text for Coq to show at once. */
export const Notice = new NotificationType<{ text: string }>("notice");

/** Engine to plugin, every few seconds of a tactic call. After 30 s of silence the plugin gives up. */
export const Heartbeat = new NotificationType<Record<string, never>>("heartbeat");
