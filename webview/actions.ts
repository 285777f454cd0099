/** Each action of the palette: its key, when it applies, and what it does. Buttons, keys and menus all come here. */
import type { Action } from "../protocol/host";
import type { Entry, Format, FromView, Purpose, View } from "../protocol/view";
import type { Editor } from "./editor";
import type { Selection } from "./selection";

/** As `keyName` spells them. */
export const KEYS: Readonly<Partial<Record<Action, string>>> = {
  solve: "S",
  undo: "U",
  redo: "Shift+U",
  finish: "Ctrl+Enter",
  nextFace: "N",
  selectLeft: "[",
  selectRight: "]",
  rewrite: "R",
  rewriteBy: "Shift+R",
  state: "E",
  draw: "A",
  insert: "I",
  prove: "T",
  merge: "M",
  split: "X",
  shrink: "K",
  push: ",",
  pull: ".",
  decompose: "D",
  lemmas: "/",
  hide: "H",
  rename: "F2",
  pin: "P",
  fit: "0",
  zoomIn: "+",
  zoomOut: "-",
  layout: "L",
  switchView: "V",
  toggleWires: "W",
  toggleBase: "B",
  toggleReasons: "Y",
  help: "?",
};

export interface Situation {
  readonly editor: Editor;
  readonly view: View;
  readonly selection: Selection;
  readonly zoom: (factor: number) => void;
}

type Effect = () => void;

export interface Behaviour {
  /** Its name on the bar of what suits the selection. */
  readonly short?: string;
  /** What the user must still point at. An action that has this waits for it. */
  readonly needs?: string;
  /** What it would do just now, if anything. */
  readonly effect: (situation: Situation) => Effect | false | undefined;
}

export type Behaviours = Readonly<Partial<Record<Action, Behaviour>>>;

export const isShownOpen = ({ open, face }: View): boolean => open.some(({ id }) => id === face);

/** The selected face if it is open, or else the one that is shown if that is. */
export function faceAtHand({ view: { open, face }, selection: [item] }: Situation): Entry | undefined {
  return open.find(({ id }) => item?.kind === "face" && id === item.id) ?? open.find(({ id }) => id === face);
}

export const sending =
  (message: FromView, when: (view: View) => boolean = () => true): Behaviour["effect"] =>
  ({ editor, view }) =>
    when(view) && (() => editor.send(message));

export const exporting = (format: Format, purpose: Purpose): Behaviour => ({
  effect: sending({ kind: "export", format, purpose }),
});

const redrawing =
  (message: FromView): Behaviour["effect"] =>
  ({ editor }) =>
  () =>
    editor.redraw(message);

/** The actions of every view. */
export const COMMON_ACTIONS: Behaviours = {
  solve: {
    effect: (situation) => {
      // While a closed face is shown, Solve goes on with the next.
      const face = faceAtHand(situation) ?? situation.view.open[0];
      return face && (() => situation.editor.make({ kind: "solve", face: face.id }));
    },
  },
  undo: { effect: sending({ kind: "undo" }, (view) => view.canUndo) },
  redo: { effect: sending({ kind: "redo" }, (view) => view.canRedo) },
  finish: { effect: sending({ kind: "finish", confirm: true }) },
  cancel: { effect: sending({ kind: "cancel" }) },
  stop: { effect: ({ editor }) => editor.state.busy && (() => editor.send({ kind: "stop" })) },
  nextFace: {
    effect: ({ editor, view: { open, face } }) => {
      const next = open[(open.findIndex(({ id }) => id === face) + 1) % open.length];
      return next && next.id !== face && (() => editor.redraw({ kind: "focus", face: next.id }));
    },
  },
  rewrite: {
    effect: ({ editor }) => {
      const best = editor.state.offers?.offers[0];
      return best && (() => editor.make({ kind: "offer", offer: best.id }));
    },
  },
  prove: {
    short: "Tactic…",
    effect: (situation) => {
      const { editor } = situation;
      const face = faceAtHand(situation);
      if (!face) return undefined;
      const submit = (tactic: string): void => editor.make({ kind: "prove", face: face.id, tactic });
      return () => editor.update({ prompt: { label: `Prove ${face.name} by`, placeholder: "a Coq tactic", submit } });
    },
  },
  fit: { effect: (situation) => () => situation.editor.update({ camera: undefined }) },
  zoomIn: { effect: (situation) => () => situation.zoom(1.25) },
  zoomOut: { effect: (situation) => () => situation.zoom(0.8) },
  layout: { effect: redrawing({ kind: "layout" }) },
  switchView: { effect: redrawing({ kind: "switchView" }) },
  toggleWires: { effect: redrawing({ kind: "toggleWires" }) },
  saveSvg: exporting("svg", "save"),
  saveTikz: exporting("tikz", "save"),
  savePng: exporting("svg", "savePng"),
  copySvg: exporting("svg", "copy"),
  copyTikz: exporting("tikz", "copy"),
  copyPng: exporting("svg", "png"),
  help: { effect: (situation) => () => situation.editor.update({ menu: true }) },
};
