/** What the mouse and the keys do on string diagrams. */
import type { Action } from "../../protocol/host";
import type { Point } from "../../protocol/scene";
import { boxesOf, type StringBox, type StringScene } from "../../protocol/strings";
import type { Arrangement, View } from "../../protocol/view";
import { type Behaviour, type Behaviours, isShownOpen } from "../actions";
import { middleOf } from "../canvas/geometry";
import { lassoGuide } from "../canvas/guides";
import type { Target } from "../lookup";
import { idsOf, itemOf, type Selection, spell } from "../selection";
import { boxAt, boxesWithin, heightPast, wireAt } from "./boxes";
import type { Drag, Interaction, Page } from "./interaction";

const boxesIn = (selection: Selection): readonly string[] =>
  selection.flatMap((item) => (item.kind === "boxes" ? item.ids : []));

const rewriteBy: Behaviour = {
  short: "Rewrite by…",
  effect: ({ editor, view, selection: [path] }) => {
    const label = `Rewrite ${path ? spell(view, path) : "the goal"} by`;
    const submit = (by: string): void => editor.make({ kind: "rewrite", path, by });
    const prompt = { label, placeholder: "a hypothesis or a lemma", completes: "equations", submit } as const;
    return isShownOpen(view) && (() => editor.update({ prompt }));
  },
};

const replaceWith: Behaviour = {
  short: "Replace with…",
  effect: ({ editor, view, selection: [boxes] }) => {
    if (!boxes || !isShownOpen(view)) return undefined;
    const submit = (diagram: string): void => editor.make({ kind: "replace", boxes, diagram });
    const [label, placeholder] = [`Replace ${spell(view, boxes)} with`, "rows of boxes and wires, as in f * y; g"];
    const open = ([value]: readonly string[]): void =>
      editor.update({ prompt: { label, placeholder, value, completes: "terms", submit } });
    return () => editor.askForWords((requestId) => ({ kind: "spell", requestId, item: boxes }), open);
  },
};

export class StringInteraction implements Interaction {
  readonly actions: Behaviours = {
    selectLeft: this.selectingSide(0),
    selectRight: this.selectingSide(1),
    rewriteBy,
    state: replaceWith,
  };
  readonly searchable = "some boxes or a wire";

  constructor(
    private readonly view: View,
    private readonly scene: StringScene,
  ) {}

  suited([first]: Selection): Action[] {
    return ["rewriteBy", first ? "state" : "prove"];
  }

  pick(point: Point, scale: number): Target | undefined {
    const [box, wire] = [boxAt(this.scene, point, scale), wireAt(this.scene, point, scale)];
    return box ? { kind: "box", id: box.id } : wire && { kind: "wire", id: wire.id };
  }

  /** A click on a box adds it to the selection, or takes it out. A wire is selected alone. */
  click(selection: Selection, target: Target): Selection {
    const { kind, id } = target;
    const isSelected = selection.flatMap(idsOf).includes(id);
    if (kind !== "box") return kind === "wire" && !isSelected ? [itemOf(target)] : [];
    const ids = boxesIn(selection);
    return this.selecting(isSelected ? ids.filter((other) => other !== id) : [...ids, id]);
  }

  drag(page: Page, from: Point, shift: boolean): Drag {
    const box = boxAt(this.scene, from, page.stage.aim.scale);
    return box && !shift && isShownOpen(this.view) ? this.moveBox(page, box, from) : this.lasso(page, from, shift);
  }

  nudge(id: string, { y }: Point): Arrangement | undefined {
    const isBox = boxesOf(this.scene).some((box) => box.id === id);
    return isBox && y !== 0 ? { kind: "moveBox", box: id, y: heightPast(this.scene, id, y) } : undefined;
  }

  /** The selection of just these boxes. Of boxes on both sides, it keeps those of the last one's side. */
  private selecting(ids: readonly string[]): Selection {
    const sides = new Map(boxesOf(this.scene).map(({ id, diagram }) => [id, diagram]));
    const kept = [...new Set(ids)].filter((id) => sides.get(id) === sides.get(ids.at(-1) ?? ""));
    return kept.length > 0 ? [{ kind: "boxes", ids: kept }] : [];
  }

  private selectingSide(side: number): Behaviour {
    return {
      effect: ({ editor }) => {
        const ids = this.scene.diagrams[side]?.boxes.map(({ id }) => id) ?? [];
        return ids.length > 0 && (() => editor.update({ selection: this.selecting(ids) }));
      },
    };
  }

  /** A box only moves up and down. */
  private moveBox({ stage, controller: { editor } }: Page, { id, box }: StringBox, from: Point): Drag {
    return {
      move: ({ y }) => stage.drag(id, { x: 0, y: y - from.y }),
      drop: ({ y }) => {
        if (editor.state.status) stage.release();
        else editor.send({ kind: "moveBox", box: id, y: middleOf(box).y + y - from.y });
      },
    };
  }

  private lasso({ stage, controller }: Page, from: Point, adds: boolean): Drag {
    const loop = [from];
    return {
      move: (to) => {
        loop.push(to);
        stage.showGuide(lassoGuide(loop));
      },
      drop: () => {
        const kept = adds ? boxesIn(controller.editor.state.selection) : [];
        controller.select(this.selecting([...kept, ...boxesWithin(this.scene, loop).map(({ id }) => id)]));
      },
    };
  }
}
