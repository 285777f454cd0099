/** The actions that only a commutative diagram has. */
import type { Scene, SceneFace, Side } from "../../protocol/scene";
import type { Item } from "../../protocol/view";
import { type Behaviour, type Behaviours, exporting, faceAtHand, sending, type Situation } from "../actions";
import { find, goalOf, lookup } from "../lookup";
import { idsOf, parallel, spell } from "../selection";

/** The id of the one thing that is selected, if it is of one of these kinds. */
function single({ selection }: Situation, ...kinds: Item["kind"][]): string | undefined {
  const [id, other] = selection.flatMap(idsOf);
  return other === undefined && selection.some((item) => kinds.includes(item.kind)) ? id : undefined;
}

const onFace =
  (
    scene: Scene,
    kind: "shrink" | "push" | "pull" | "decompose",
    when: (face: SceneFace) => boolean,
  ): Behaviour["effect"] =>
  (situation) => {
    const face = lookup(scene).faces.get(faceAtHand(situation)?.id ?? "");
    return face && when(face) && (() => situation.editor.make({ kind, face: face.id }));
  };

const shares = ({ left, right }: SceneFace, end: 0 | -1): boolean => left.length > 0 && left.at(end) === right.at(end);

const selectingSide =
  (scene: Scene, side: Side): Behaviour["effect"] =>
  ({ editor, view }) => {
    const goal = goalOf(scene);
    // What is drawn of a side with a hidden arrow is not that side.
    if (!goal || view.equation?.[side].some(({ arrow }) => arrow && !find(scene, arrow.id))) return undefined;
    const item: Item = goal[side].length > 0 ? { kind: "path", arrows: goal[side] } : { kind: "node", id: goal.source };
    return () => editor.update({ selection: [item] });
  };

export const commutativeActions = (scene: Scene): Behaviours => ({
  selectLeft: { effect: selectingSide(scene, "left") },
  selectRight: { effect: selectingSide(scene, "right") },
  rewriteBy: {
    short: "Rewrite by…",
    effect: ({ editor, view, selection: [path, to] }) => {
      const suits = path ? path.kind !== "face" && (!to || parallel(scene, path, to)) : goalOf(scene)?.state === "open";
      if (!suits) return undefined;
      const label = `Rewrite ${path ? spell(view, path) : "the goal"}${to ? ` to ${spell(view, to)}` : ""} by`;
      const submit = (by: string): void => editor.make({ kind: "rewrite", path, to, by });
      return () =>
        editor.update({ prompt: { label, placeholder: "a hypothesis or a lemma", completes: "equations", submit } });
    },
  },
  state: {
    short: "State a face",
    needs: "Click the arrows of a path, then those of a parallel one.",
    effect: ({ editor, selection: [left, right] }) =>
      left && right && parallel(scene, left, right) && (() => editor.make({ kind: "state", left, right })),
  },
  draw: {
    short: "Draw an arrow",
    needs: "Click the node where the arrow starts, then the one where it ends.",
    effect: ({ editor, view, selection: [source, target] }) => {
      if (source?.kind !== "node" || target?.kind !== "node") return undefined;
      const label = `An arrow from ${spell(view, source)} to ${spell(view, target)}`;
      const submit = (term: string): void => editor.make({ kind: "draw", source: source.id, target: target.id, term });
      return () =>
        editor.update({
          prompt: { label, placeholder: "its term, or nothing to leave it unknown", completes: "terms", submit },
        });
    },
  },
  insert: {
    short: "Insert…",
    effect: (situation) => () => {
      const { editor } = situation;
      const at = single(situation, "node");
      const label = at ? `Insert an arrow that starts at ${find(scene, at)?.text}` : "Insert";
      const placeholder = at ? "its term" : "an object, an arrow or a proof of an equation";
      editor.update({ prompt: { label, placeholder, submit: (term) => editor.make({ kind: "insert", term, at }) } });
    },
  },
  merge: {
    short: "Merge",
    needs: "Click the two nodes, arrows or faces to merge.",
    effect: ({ editor, selection: [first, second] }) =>
      first && second && first.kind === second.kind && (() => editor.make({ kind: "merge", first, second })),
  },
  split: {
    effect: (situation) => {
      const id = single(situation, "path");
      return id !== undefined && (() => situation.editor.make({ kind: "split", id }));
    },
  },
  shrink: { short: "Shrink", effect: onFace(scene, "shrink", (face) => shares(face, 0) || shares(face, -1)) },
  push: { effect: onFace(scene, "push", (face) => shares(face, 0)) },
  pull: { effect: onFace(scene, "pull", (face) => shares(face, -1)) },
  decompose: { short: "Decompose", effect: onFace(scene, "decompose", (face) => face.outline.length > 0) },
  lemmas: {
    short: "Lemmas",
    effect:
      ({ editor }) =>
      () =>
        editor.update({ query: editor.state.query === undefined ? "" : undefined, matching: undefined }),
  },
  hide: {
    short: "Hide",
    effect: (situation) => {
      const id = single(situation, "node", "path", "face");
      return id !== undefined && (() => situation.editor.make({ kind: "hide", id }));
    },
  },
  rename: {
    short: "Rename",
    effect: (situation) => {
      const { editor } = situation;
      const thing = find(scene, single(situation, "node", "path") ?? "");
      if (!thing || !("label" in thing) || ("marks" in thing && thing.marks.includes("identity"))) return undefined;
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
    short: "Pin",
    effect: (situation) => {
      const { editor, view } = situation;
      const node = lookup(scene).nodes.get(single(situation, "node") ?? "");
      return (
        node &&
        (() => editor.send({ kind: "pin", node: node.id, cell: view.pinned.includes(node.id) ? null : node.cell }))
      );
    },
  },
  toggleBase: { effect: sending({ kind: "toggleBase" }, ({ base }) => base !== undefined) },
  toggleReasons: { effect: sending({ kind: "toggleReasons" }) },
  copyQuiver: exporting("quiver", "copy"),
});
