/** What the mouse does on the canvas. */
import type { Point, Scene } from "../../protocol/scene";
import type { StringBox, StringScene } from "../../protocol/strings";
import type { Controller } from "../controller";
import { lookup, type Target } from "../lookup";
import { boxesIn, boxesSelected, itemOf } from "../selection";
import { boxAt, boxesWithin } from "./boxes";
import { panned, toScene } from "./camera";
import { distance, minus, plus } from "./geometry";
import { grip, pick } from "./pick";
import type { Stage } from "./stage";
import { middleOf } from "./strings";

/** A press that moves less than this many pixels is a click. */
const SLACK = 4;

/** Its points are on the screen. */
interface Drag {
  move(to: Point): void;
  drop(at: Point): void;
}

export class Pointer {
  private press?: { readonly at: Point; readonly event: PointerEvent; drag?: Drag };

  constructor(
    private readonly stage: Stage,
    private readonly controller: Controller,
  ) {
    const { container } = stage;
    container.addEventListener("pointerdown", (event) => {
      this.press = { at: this.locate(event), event };
      container.setPointerCapture(event.pointerId);
    });
    container.addEventListener("pointermove", (event) => this.move(event));
    container.addEventListener("pointerup", (event) => this.lift(event));
    container.addEventListener("pointercancel", () => this.abandon());
    container.addEventListener("pointerleave", () => controller.editor.update({ hovered: undefined }));
    container.addEventListener("wheel", (event) => this.scroll(event), { passive: false });
  }

  private locate({ clientX, clientY }: MouseEvent): Point {
    return minus({ x: clientX, y: clientY }, this.stage.container.getBoundingClientRect());
  }

  /** The mirror in the DOM is where the camera is headed, so clicks go by that too. */
  private inScene(point: Point): Point {
    return toScene(this.stage.aim, point);
  }

  private under(point: Point): Target | undefined {
    const { view } = this.controller.editor.state;
    const box = view?.strings && boxAt(view.strings, this.inScene(point), this.stage.aim.scale);
    if (view?.strings) return box && { kind: "box", id: box.id };
    return view && pick(view.scene, this.inScene(point), this.stage.aim.scale);
  }

  private move(event: PointerEvent): void {
    const { press, controller } = this;
    const at = this.locate(event);
    if (press) {
      if (!press.drag && distance(at, press.at) > SLACK) press.drag = this.beginDrag(press.at, press.event);
      return press.drag?.move(at);
    }
    const target = this.under(at);
    this.stage.container.dataset.over = target?.kind ?? "";
    controller.editor.update({ hovered: target?.id });
  }

  private lift(event: PointerEvent): void {
    const { press, controller } = this;
    this.press = undefined;
    this.stage.showGuide(undefined);
    if (press?.drag) return press.drag.drop(this.locate(event));
    if (press?.event.button !== 0) return;
    const target = this.under(press.at);
    if (target) controller.point(target, event.shiftKey);
    else if (controller.editor.state.selection.length > 0) controller.select([]);
  }

  private abandon(): void {
    this.press = undefined;
    this.stage.showGuide(undefined);
    this.stage.release();
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    if (event.ctrlKey || event.metaKey) this.stage.zoom(Math.exp(-event.deltaY / 300), this.locate(event));
    else this.controller.editor.update({ camera: panned(this.stage.aim, { x: -event.deltaX, y: -event.deltaY }) });
  }

  private beginDrag(from: Point, { button, shiftKey }: PointerEvent): Drag {
    const { editor } = this.controller;
    const { scene, strings } = editor.state.view ?? {};
    const held = scene && button === 0 ? grip(scene, this.inScene(from), this.stage.aim.scale) : undefined;
    editor.update({ hovered: undefined });
    if (strings && button === 0) {
      const box = boxAt(strings, this.inScene(from), this.stage.aim.scale);
      return box && !shiftKey ? this.moveBox(box, from) : this.lasso(strings, from, shiftKey);
    }
    if (scene && held?.kind === "node" && !shiftKey) return this.moveNode(scene, held.id, from);
    return held && editor.editing ? this.link(held, from) : this.pan(from);
  }

  private pan(from: Point): Drag {
    const camera = this.stage.aim;
    const move = (to: Point): void => this.controller.editor.update({ camera: panned(camera, minus(to, from)) });
    return { move, drop: move };
  }

  /** A box only moves up and down. */
  private moveBox(box: StringBox, from: Point): Drag {
    const { stage, controller } = this;
    const start = this.inScene(from);
    const rise = (to: Point): number => this.inScene(to).y - start.y;
    return {
      move: (to) => stage.drag(box.id, { x: 0, y: rise(to) }),
      drop: (at) => {
        if (controller.editor.state.status) stage.release();
        else controller.editor.send({ kind: "moveBox", box: box.id, y: middleOf(box).y + rise(at) });
      },
    };
  }

  private lasso(strings: StringScene, from: Point, adds: boolean): Drag {
    const { stage, controller } = this;
    const loop = [this.inScene(from)];
    return {
      move: (to) => {
        loop.push(this.inScene(to));
        stage.showGuide({ kind: "lasso", loop });
      },
      drop: () => {
        const { view, selection } = controller.editor.state;
        const ids = [...(adds ? boxesIn(selection) : []), ...boxesWithin(strings, loop).map(({ id }) => id)];
        if (view) controller.select(boxesSelected(view, ids));
      },
    };
  }

  /** From a node this draws an arrow, and from an arrow or a face it merges. */
  private link(held: Target, from: Point): Drag {
    const kind = held.kind === "node" ? "arrow" : "merge";
    const partner = (at: Point): Target | undefined => {
      const found = this.under(at);
      return found?.kind === held.kind && (kind === "arrow" || found.id !== held.id) ? found : undefined;
    };
    return {
      move: (to) => {
        this.controller.editor.update({ hovered: partner(to)?.id });
        this.stage.showGuide({ kind, from: this.inScene(from), to: this.inScene(to) });
      },
      drop: (at) => this.pair(held, partner(at), kind === "arrow" ? "draw" : "merge"),
    };
  }

  private pair(first: Target, second: Target | undefined, action: "draw" | "merge"): void {
    if (!second) return;
    this.controller.select([itemOf(first), itemOf(second)]);
    this.controller.perform(action);
  }

  /** Dropped on another node, it merges with that one. */
  private moveNode(scene: Scene, id: string, from: Point): Drag {
    const { stage, controller } = this;
    const { width, height } = scene.grid;
    const start = this.inScene(from);
    const home = lookup(scene).nodes.get(id)?.at ?? start;
    const landing = (to: Point): { column: number; row: number; occupant?: Target } => {
      const { x, y } = plus(home, minus(this.inScene(to), start));
      const [column, row] = [Math.round(x / width), Math.round(y / height)];
      const other = scene.nodes.find((node) => node.id !== id && node.cell.column === column && node.cell.row === row);
      return { column, row, occupant: other && { kind: "node", id: other.id } };
    };
    return {
      move: (to) => {
        const { column, row } = landing(to);
        stage.drag(id, minus(this.inScene(to), start));
        stage.showGuide({ kind: "snap", at: { x: column * width, y: row * height } });
      },
      drop: (at) => {
        const { occupant, ...cell } = landing(at);
        if (occupant || controller.editor.state.status) stage.release();
        else controller.editor.send({ kind: "pin", node: id, cell });
        this.pair({ kind: "node", id }, occupant, "merge");
      },
    };
  }
}
