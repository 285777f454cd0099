/** Each action of the palette: its key, when it applies, and what it does. Buttons, keys and menus all come here. */
import type { Action } from "../protocol/host";
import type { Scene, SceneFace, Side } from "../protocol/scene";
import type { Format, FromView, Item, Purpose, View } from "../protocol/view";
import type { Editor } from "./editor";
import { find, goalOf, lookup } from "./lookup";
import { idsOf, parallel, type Selection, spell } from "./selection";

export interface Situation {
  readonly editor: Editor;
  readonly view: View;
  readonly scene: Scene;
  readonly selection: Selection;
  readonly zoom: (factor: number) => void;
}

type Effect = () => void;

export interface Behaviour {
  /** As `keyName` spells it. */
  readonly key?: string;
  /** Its name on the bar of what suits the selection. */
  readonly short?: string;
  /** It changes no proof, so it also works in a preview. */
  readonly readOnly?: true;
  /** What the user must still point at. An action that has this waits for it. */
  readonly needs?: string;
  /** What it would do just now, if anything. */
  readonly effect: (situation: Situation) => Effect | false | undefined;
}

/** The selected face if it is open, or else the goal. */
function openFace({ scene, selection: [item] }: Situation): SceneFace | undefined {
  const selected = item?.kind === "face" ? lookup(scene).faces.get(item.id) : undefined;
  return [selected, goalOf(scene)].find((face) => face?.state === "open");
}

/** The id of the one thing that is selected, if it is of one of these kinds. */
function single({ selection }: Situation, ...kinds: Item["kind"][]): string | undefined {
  const [id, other] = selection.flatMap(idsOf);
  return other === undefined && selection.some((item) => kinds.includes(item.kind)) ? id : undefined;
}

const sending =
  (message: FromView, when: (view: View) => boolean = () => true): Behaviour["effect"] =>
  ({ editor, view }) =>
    when(view) && (() => editor.send(message));

const exporting = (format: Format, purpose: Purpose): Behaviour => ({
  readOnly: true,
  effect: sending({ kind: "export", format, purpose }),
});

const onFace =
  (kind: "solve" | "shrink" | "push" | "pull" | "decompose", when: (face: SceneFace) => boolean): Behaviour["effect"] =>
  (situation) => {
    const face = openFace(situation);
    return face && when(face) && (() => situation.editor.make({ kind, face: face.id }));
  };

const shares = ({ left, right }: SceneFace, end: 0 | -1): boolean => left.length > 0 && left.at(end) === right.at(end);

const selectingSide =
  (side: Side): Behaviour["effect"] =>
  ({ editor, view, scene }) => {
    const goal = goalOf(scene);
    // What is drawn of a side with a hidden arrow is not that side.
    if (!goal || view.equation?.[side].some(({ id }) => !find(scene, id))) return undefined;
    const item: Item = goal[side].length > 0 ? { kind: "path", arrows: goal[side] } : { kind: "node", id: goal.source };
    return () => editor.update({ selection: [item] });
  };

export const BEHAVIOURS: Record<Action, Behaviour> = {
  solve: { key: "S", effect: onFace("solve", () => true) },
  undo: { key: "U", effect: sending({ kind: "undo" }, (view) => view.canUndo) },
  redo: { key: "Shift+U", effect: sending({ kind: "redo" }, (view) => view.canRedo) },
  finish: { key: "Ctrl+Enter", effect: sending({ kind: "finish", confirm: true }) },
  cancel: { effect: sending({ kind: "cancel" }) },
  stop: { effect: ({ editor }) => editor.state.busy && (() => editor.send({ kind: "stop" })) },
  nextFace: {
    key: "N",
    readOnly: true,
    effect: ({ editor, view: { open }, scene }) => {
      const next = open[(open.findIndex(({ id }) => id === scene.goal) + 1) % open.length];
      return next && open.length > 1 && (() => editor.send({ kind: "focus", face: next.id }));
    },
  },
  selectLeft: { key: "[", effect: selectingSide("left") },
  selectRight: { key: "]", effect: selectingSide("right") },
  rewrite: {
    key: "R",
    effect: ({ editor }) => {
      const best = editor.state.offers?.offers[0];
      return best && (() => editor.make({ kind: "offer", offer: best.id }));
    },
  },
  rewriteBy: {
    key: "Shift+R",
    short: "Rewrite by…",
    effect: ({ editor, scene, selection: [path, to] }) => {
      const suits = path ? path.kind !== "face" && (!to || parallel(scene, path, to)) : goalOf(scene)?.state === "open";
      if (!suits) return undefined;
      const label = `Rewrite ${path ? spell(scene, path) : "the goal"}${to ? ` to ${spell(scene, to)}` : ""} by`;
      const submit = (by: string): void => editor.make({ kind: "rewrite", path, to, by });
      return () => editor.update({ prompt: { label, placeholder: "a hypothesis or a lemma", submit } });
    },
  },
  state: {
    key: "E",
    short: "State a face",
    needs: "Click the arrows of a path, then those of a parallel one.",
    effect: ({ editor, scene, selection: [left, right] }) =>
      left && right && parallel(scene, left, right) && (() => editor.make({ kind: "state", left, right })),
  },
  draw: {
    key: "A",
    short: "Draw an arrow",
    needs: "Click the node where the arrow starts, then the one where it ends.",
    effect: ({ editor, scene, selection: [source, target] }) => {
      if (source?.kind !== "node" || target?.kind !== "node") return undefined;
      const label = `An arrow from ${spell(scene, source)} to ${spell(scene, target)}`;
      const submit = (term: string): void => editor.make({ kind: "draw", source: source.id, target: target.id, term });
      return () =>
        editor.update({ prompt: { label, placeholder: "its term, or nothing to leave it unknown", submit } });
    },
  },
  insert: {
    key: "I",
    short: "Insert…",
    effect: (situation) => () => {
      const { editor, scene } = situation;
      const at = single(situation, "node");
      const label = at ? `Insert an arrow that starts at ${find(scene, at)?.text}` : "Insert";
      const placeholder = at ? "its term" : "an object, an arrow or a proof of an equation";
      editor.update({ prompt: { label, placeholder, submit: (term) => editor.make({ kind: "insert", term, at }) } });
    },
  },
  prove: {
    key: "T",
    short: "Tactic…",
    effect: (situation) => {
      const { editor } = situation;
      const face = openFace(situation);
      if (!face) return undefined;
      const submit = (tactic: string): void => editor.make({ kind: "prove", face: face.id, tactic });
      return () => editor.update({ prompt: { label: `Prove ${face.name} by`, placeholder: "a Coq tactic", submit } });
    },
  },
  merge: {
    key: "M",
    short: "Merge",
    needs: "Click the two nodes, arrows or faces to merge.",
    effect: ({ editor, selection: [first, second] }) =>
      first && second && first.kind === second.kind && (() => editor.make({ kind: "merge", first, second })),
  },
  split: {
    key: "X",
    effect: (situation) => {
      const id = single(situation, "path");
      return id !== undefined && (() => situation.editor.make({ kind: "split", id }));
    },
  },
  shrink: { key: "K", short: "Shrink", effect: onFace("shrink", (face) => shares(face, 0) || shares(face, -1)) },
  push: { key: ",", effect: onFace("push", (face) => shares(face, 0)) },
  pull: { key: ".", effect: onFace("pull", (face) => shares(face, -1)) },
  decompose: { key: "D", short: "Decompose", effect: onFace("decompose", (face) => face.outline.length > 0) },
  lemmas: {
    key: "/",
    short: "Lemmas",
    effect:
      ({ editor }) =>
      () =>
        editor.update({ query: editor.state.query === undefined ? "" : undefined, matching: undefined }),
  },
  hide: {
    key: "H",
    short: "Hide",
    effect: (situation) => {
      const id = single(situation, "node", "path", "face");
      return id !== undefined && (() => situation.editor.make({ kind: "hide", id }));
    },
  },
  rename: {
    key: "F2",
    short: "Rename",
    effect: (situation) => {
      const { editor, scene } = situation;
      const thing = find(scene, single(situation, "node", "path") ?? "");
      if (!thing || !("label" in thing)) return undefined;
      const submit = (label: string): void => {
        editor.update({ prompt: undefined });
        editor.send({ kind: "rename", id: thing.id, label });
      };
      const placeholder = "a label, or nothing for the term itself";
      return () =>
        editor.update({ prompt: { label: `Show ${thing.text} as`, placeholder, value: thing.label.text, submit } });
    },
  },
  pin: {
    key: "P",
    short: "Pin",
    effect: (situation) => {
      const { editor, scene, view } = situation;
      const node = lookup(scene).nodes.get(single(situation, "node") ?? "");
      return (
        node &&
        (() => editor.send({ kind: "pin", node: node.id, cell: view.pinned.includes(node.id) ? null : node.cell }))
      );
    },
  },
  fit: { key: "0", readOnly: true, effect: (situation) => () => situation.editor.update({ camera: undefined }) },
  zoomIn: { key: "+", readOnly: true, effect: (situation) => () => situation.zoom(1.25) },
  zoomOut: { key: "-", readOnly: true, effect: (situation) => () => situation.zoom(0.8) },
  layout: { key: "L", readOnly: true, effect: sending({ kind: "layout" }) },
  switchView: { key: "V", readOnly: true, effect: sending({ kind: "switchView" }) },
  toggleWires: { key: "W", readOnly: true, effect: sending({ kind: "toggleWires" }) },
  toggleBase: { key: "B", readOnly: true, effect: sending({ kind: "toggleBase" }, ({ base }) => base !== undefined) },
  saveSvg: exporting("svg", "save"),
  saveTikz: exporting("tikz", "save"),
  savePng: exporting("svg", "savePng"),
  copySvg: exporting("svg", "copy"),
  copyTikz: exporting("tikz", "copy"),
  copyQuiver: exporting("quiver", "copy"),
  copyPng: exporting("svg", "png"),
  help: { key: "?", readOnly: true, effect: (situation) => () => situation.editor.update({ menu: true }) },
};
