/** What the engine tells the webview to show, and what the webview answers. A window only relays it. */
import type { DisplayList } from "./display";
import type { GridPosition, Scene, TypesetEquation } from "./scene";
import type { StringScene } from "./strings";

/** A preview only shows the goal: it changes no proof and writes no file. */
export type Mode = "edit" | "preview";

export interface ScriptView {
  /** The whole script, as it would be saved. */
  readonly text: string;
  /** The commands on lines up to this one (from 1) are executed. */
  readonly executed: number;
  readonly failure?: { readonly line: number; readonly column: number; readonly message: string };
}

export interface ScriptLine {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  readonly state: "executed" | "ahead" | "comment";
  /** It stands after `#>`, so replay passes over it. */
  readonly undone?: boolean;
}

/** A term or an equation as Coq prints it. */
export interface Statement {
  readonly text: string;
  /** An equation in the picture's labels. */
  readonly sides?: TypesetEquation;
}

/** Something in the diagram, whether or not the scene shows it. */
export interface Entry extends Statement {
  readonly id: string;
  readonly kind: "node" | "arrow" | "face";
  readonly name: string;
}

/** The steps by which Solve closed the face that is shown. */
export interface Tiling {
  readonly face: string;
  readonly tiles: readonly Offer[];
}

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** A decision that only the user can make. The first answer is the default. */
export interface Question {
  readonly text: string;
  readonly answers: readonly string[];
}

/** The answers to the question that Finish asks when the proof is not complete. */
export const CONFIRMATION = { no: "Keep editing", yes: "Finish anyway" } as const;

export interface Picture {
  /** What gestures are made on. */
  readonly scene: Scene | StringScene;
  /** What is painted. */
  readonly display: DisplayList;
  /** What is left to prove of the face that is shown, if it is open. */
  readonly equation?: TypesetEquation;
  /** What to say over the picture in its place. */
  readonly caption?: string;
}

/** What Coq says of a proof that has no open face. */
export type Verdict =
  /** `complete` means that it leaves no goal, and `owing` that it leaves those that the view lists as owed. */
  { readonly kind: "complete" | "owing" } | { readonly kind: "refused"; readonly reason: string };

export interface View extends Picture {
  /** Differs from one session to the next. */
  readonly session: string;
  /** Changes when the proof does, and not when only its picture does. */
  readonly revision: number;
  readonly title: string;
  readonly mode: Mode;
  readonly pinned: readonly string[];
  /** For a displayed goal, whether the scene shows its base. */
  readonly base?: boolean;
  /** The id of the face that is shown. */
  readonly face: string;
  /** The open faces, in the order in which they would become Coq goals. */
  readonly open: readonly Entry[];
  readonly closed: readonly Entry[];
  /** The faces of the picture that came with their proofs. */
  readonly known: readonly Entry[];
  /** The evars and side conditions that nothing has filled, each with its type. They too would become Coq goals. */
  readonly owed?: readonly string[];
  readonly verdict?: Verdict;
  /** States the face that the last Solve lacked. */
  readonly missing?: Offer;
  /** What the scene leaves out. */
  readonly context: readonly Entry[];
  readonly lines: readonly ScriptLine[];
  readonly failure?: ScriptView["failure"];
  /** The failing line runs once this name, which is gone from the goal's context, is replaced by that one. */
  readonly renaming?: Renaming;
  /** While the picture is of another step, the line of the proof's last one, or 0 if it has none. */
  readonly lastLine?: number;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly tiling?: Tiling;
  readonly question?: Question;
}

/** One thing that the user has pointed at. Where a path is called for, a node stands for its identity. */
export type Item =
  | { readonly kind: "path"; readonly arrows: readonly string[] }
  | { readonly kind: "boxes"; readonly ids: readonly string[] }
  | { readonly kind: "node" | "face" | "wire"; readonly id: string };

/** A step that one click takes. */
export interface Offer {
  readonly id: number;
  /** What it uses: the name of a hypothesis or lemma, say. */
  readonly title: string;
  /** What it does, as mathematics. */
  readonly detail: string;
  /** For an equation, the same in the picture's labels. */
  readonly sides?: TypesetEquation;
  /** The left side gives way to the right. */
  readonly rewrites?: boolean;
  /** For a rewrite of string diagrams, its two sides in small. */
  readonly picture?: DisplayList;
  /** Where it acts, and whether it closes the face. */
  readonly note?: string;
  /** What it leaves to prove. */
  readonly leaves?: readonly Statement[];
}

/** An element of a lemma's diagram, and the one of ours that it stands for. */
export interface Pairing {
  readonly theirs: string;
  readonly ours: Item;
}

/** What the user can do to the proof. Each becomes a line of the script. */
export type Gesture =
  | { readonly kind: "offer"; readonly offer: number }
  | { readonly kind: "solve" | "shrink" | "push" | "pull" | "decompose"; readonly face: string }
  | { readonly kind: "prove"; readonly face: string; readonly tactic: string }
  /** Without a path it acts wherever in the goal it can, and without `to` the equation decides the result. */
  | { readonly kind: "rewrite"; readonly path?: Item; readonly to?: Item; readonly by: string }
  | { readonly kind: "state"; readonly left: Item; readonly right: Item }
  /** Puts the typed diagram in place of the boxes or the wire, and opens the equation between the two as a face. */
  | { readonly kind: "replace"; readonly boxes: Item; readonly diagram: string }
  /** An empty term leaves the arrow unknown, for a later step to fill in. */
  | { readonly kind: "draw"; readonly source: string; readonly target: string; readonly term: string }
  | { readonly kind: "insert"; readonly term: string; readonly at?: string }
  | { readonly kind: "merge"; readonly first: Item; readonly second: Item }
  | { readonly kind: "split" | "hide" | "reveal"; readonly id: string }
  | { readonly kind: "apply"; readonly lemma: string; readonly pairings: readonly Pairing[] };

/** What may be typed at a prompt. */
export type Vocabulary = "terms" | "equations";

export type Format = "svg" | "tikz" | "quiver";

/** What the webview means to do with an export. */
export type Purpose = "copy" | "save" | "png" | "savePng";

/** What the user can do to the picture alone. */
export type Arrangement =
  | { readonly kind: "pin"; readonly node: string; readonly cell: GridPosition | null }
  /** Draws a box of a string diagram at this height, past whichever others its wires allow. */
  | { readonly kind: "moveBox"; readonly box: string; readonly y: number }
  /** An empty label brings the term back. */
  | { readonly kind: "rename"; readonly id: string; readonly label: string }
  | { readonly kind: "layout" }
  /** Shows the base of a displayed goal below it, or hides it again. */
  | { readonly kind: "toggleBase" }
  /** The same for the name of each face's equation, which is written in the face. */
  | { readonly kind: "toggleReasons" };

export type FromView =
  | { readonly kind: "ready" | "undo" | "redo" | "cancel" }
  /** Ends the whole script, whichever step is shown. With `confirm`, the user is asked first if goals would be left. */
  | { readonly kind: "finish"; readonly confirm?: boolean }
  /** Abandons the step that is running. */
  | { readonly kind: "stop" }
  /** The user has edited the script: it replays from the first line that differs. The text stays as typed. */
  | { readonly kind: "edit"; readonly text: string }
  /** Moves the picture in time, to just after this line (from 1). The text stays as it is. */
  | { readonly kind: "seek"; readonly line: number }
  /** Takes a step out of the script, and runs the lines after it as far as they go. */
  | { readonly kind: "deleteLine"; readonly line: number }
  /** Makes the view's `renaming` in the whole script, and runs it on. */
  | { readonly kind: "repair" }
  /** Asks for the selected boxes or wire as rows, to edit into what replaces them. */
  | { readonly kind: "spell"; readonly requestId: number; readonly item: Item }
  /** Asks for the names and labels that this word may be the beginning of. */
  | { readonly kind: "complete"; readonly requestId: number; readonly prefix: string; readonly wanted: Vocabulary }
  | { readonly kind: "gesture"; readonly gesture: Gesture }
  /** Asks for the scene that the gesture would lead to. */
  | { readonly kind: "preview"; readonly requestId: number; readonly gesture: Gesture }
  /** Asks what can be done with these items; with none, with the goal. */
  | { readonly kind: "select"; readonly requestId: number; readonly items: readonly Item[] }
  | { readonly kind: "focus"; readonly face: string }
  /** Replaces the `solve` that closed the shown face by the steps that it found. */
  | { readonly kind: "recordTiling" }
  | { readonly kind: "answer"; readonly answer: string }
  | Arrangement
  /** The room that the window has for the picture, in pixels. */
  | { readonly kind: "resize"; readonly width: number; readonly height: number }
  /** To string diagrams and back if the goal has them, or else between the glued view and the polygon view. */
  | { readonly kind: "switchView" }
  /** To string diagrams or back, for any goal. In one with no tensor, the wires are its functors. */
  | { readonly kind: "toggleWires" }
  | { readonly kind: "export"; readonly format: Format; readonly purpose: Purpose }
  | { readonly kind: "searchLemmas"; readonly query: string; readonly limit?: number };

/** How many lemmas a search lists at first, and how many more each time that the user asks. */
export const LEMMAS_A_PAGE = 12;

export interface Lemma {
  readonly name: string;
  /** Absent until it is drawn, and when it cannot be. */
  readonly scene?: Scene;
  readonly display?: DisplayList;
}

export type ToView =
  | { readonly kind: "view"; readonly view: View }
  /** Best first. While `more` holds, a longer list that begins the same way is on its way. */
  | { readonly kind: "offers"; readonly requestId: number; readonly offers: readonly Offer[]; readonly more: boolean }
  /** The answer to `preview`. A `requestId` is the id of the request that it answers. */
  | ({ readonly kind: "previewed"; readonly requestId: number } & Picture)
  /** The previewed gesture would fail. */
  | { readonly kind: "notPreviewed"; readonly requestId: number; readonly reason: string }
  /** The answer to `spell`, which is one word, or to `complete`. */
  | { readonly kind: "words"; readonly requestId: number; readonly words: readonly string[] }
  | { readonly kind: "lemmas"; readonly query: string; readonly lemmas: readonly Lemma[]; readonly total: number }
  | { readonly kind: "exported"; readonly format: Format; readonly purpose: Purpose; readonly text: string }
  /** `share` runs from 0 to 1, where it is known. */
  | { readonly kind: "busy"; readonly text: string; readonly share?: number }
  | { readonly kind: "idle" }
  /** What the user asked for did not happen, and nothing has changed. */
  | { readonly kind: "problem"; readonly message: string }
  | { readonly kind: "ended"; readonly message: string };
