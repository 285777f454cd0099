/** What the mouse does on the canvas. */
import type { Point } from "../protocol/scene";
import type { Controller } from "./controller";
import type { Target } from "./lookup";
import type { Drag } from "./views/interaction";
import { interactionWith } from "./views/views";
import { panned, toScene } from "./canvas/camera";
import { distance, minus } from "./canvas/geometry";
import type { Stage } from "./canvas/stage";

/** A press that moves less than this many pixels is a click. */
const SLACK = 4;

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
    return view && interactionWith(view).pick(this.inScene(point), this.stage.aim.scale);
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
    this.stage.showGuide([]);
    if (press?.drag) return press.drag.drop(this.locate(event));
    if (press?.event.button !== 0) return;
    const target = this.under(press.at);
    if (target) controller.point(target, event.shiftKey);
    else if (controller.editor.state.selection.length > 0) controller.select([]);
  }

  private abandon(): void {
    this.press = undefined;
    this.stage.showGuide([]);
    this.stage.release();
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    if (event.ctrlKey || event.metaKey) this.stage.zoom(Math.exp(-event.deltaY / 300), this.locate(event));
    else this.controller.editor.update({ camera: panned(this.stage.aim, { x: -event.deltaX, y: -event.deltaY }) });
  }

  /** Its points are on the screen. */
  private beginDrag(from: Point, { button, shiftKey }: PointerEvent): Drag {
    const { stage, controller } = this;
    const { view } = controller.editor.state;
    controller.editor.update({ hovered: undefined });
    const drag =
      view && button === 0 && interactionWith(view).drag({ stage, controller }, this.inScene(from), shiftKey);
    if (!drag) return this.pan(from);
    return { move: (to) => drag.move(this.inScene(to)), drop: (at) => drag.drop(this.inScene(at)) };
  }

  private pan(from: Point): Drag {
    const camera = this.stage.aim;
    const move = (to: Point): void => this.controller.editor.update({ camera: panned(camera, minus(to, from)) });
    return { move, drop: move };
  }
}
