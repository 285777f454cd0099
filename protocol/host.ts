/** What the webview and its host, VS Code or a browser page, say to each other. */
import type { FromView, ToView } from "./view";

/** All that the user can ask for by name, with its title. Each is a command of the palette. */
export const ACTIONS = {
  solve: "Solve",
  undo: "Undo",
  redo: "Redo",
  finish: "Finish",
  cancel: "Cancel",
  stop: "Stop the Running Step",
  nextFace: "Go to the Next Open Face",
  selectLeft: "Select the Left Side",
  selectRight: "Select the Right Side",
  rewrite: "Rewrite with the Best Suggestion",
  rewriteBy: "Rewrite with a Typed Equation",
  state: "State a Face",
  draw: "Draw an Arrow",
  insert: "Insert a Term",
  prove: "Close the Face with a Tactic",
  merge: "Merge Two Elements",
  split: "Split the Arrow",
  shrink: "Drop What Both Sides Share",
  push: "Drop the Common Prefix",
  pull: "Drop the Common Suffix",
  decompose: "Cut the Face Along the Drawing",
  lemmas: "Browse Lemmas",
  hide: "Hide the Selection",
  rename: "Rename the Label",
  pin: "Pin or Unpin the Node",
  fit: "Fit to the Window",
  zoomIn: "Zoom In",
  zoomOut: "Zoom Out",
  layout: "Lay Out Again",
  switchView: "Switch the View",
  toggleWires: "Draw Functors as Wires, or Go Back",
  toggleBase: "Show or Hide the Base of a Displayed Goal",
  toggleReasons: "Show or Hide the Reason in Each Face",
  saveSvg: "Export as SVG",
  saveTikz: "Export as tikz-cd",
  savePng: "Export as PNG",
  copySvg: "Copy as SVG",
  copyTikz: "Copy as tikz-cd",
  copyQuiver: "Copy as a quiver Link",
  copyPng: "Copy as PNG",
  help: "Show the Keys",
} as const;

export type Action = keyof typeof ACTIONS;

/** These change no proof, so they also work in a preview. */
export const VIEWING_ACTIONS: readonly Action[] = [
  ...([
    "nextFace",
    "fit",
    "zoomIn",
    "zoomOut",
    "layout",
    "switchView",
    "toggleWires",
    "toggleBase",
    "toggleReasons",
    "help",
  ] as const),
  ...(["saveSvg", "saveTikz", "savePng", "copySvg", "copyTikz", "copyQuiver", "copyPng"] as const),
];

export type ToWebview =
  | { readonly kind: "engine"; readonly message: ToView }
  | { readonly kind: "action"; readonly action: Action }
  /**
   * There is no session just now: Coq is starting, say, or the goal is no equation. The next view replaces it. With
   * `blank`, the last picture goes too, since it is not of this place.
   */
  | { readonly kind: "status"; readonly text: string; readonly busy: boolean; readonly blank?: boolean }
  /** Whether the preview has stopped following the cursor. */
  | { readonly kind: "pinned"; readonly pinned: boolean };

export type FromWebview =
  /** To relay. Each time that it loads, the webview first sends `ready` this way, and then listens. */
  | { readonly kind: "engine"; readonly message: FromView }
  | { readonly kind: "copy"; readonly text: string }
  /** Asks the user where to save the text, or the bytes that it encodes, proposing this file name. */
  | { readonly kind: "save"; readonly name: string; readonly text: string; readonly base64?: boolean }
  /** Opens the script as a document, at this line (from 1). */
  | { readonly kind: "openScript"; readonly line: number }
  /** The two buttons of a preview. */
  | { readonly kind: "startEditing" }
  | { readonly kind: "pin"; readonly pinned: boolean };
