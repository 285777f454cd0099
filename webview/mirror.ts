/** The display list's things once more, as unseen elements over the canvas: for the keyboard, screen readers and tests. */
import type { Thing } from "../protocol/display";
import type { Point } from "../protocol/scene";
import type { View } from "../protocol/view";
import type { Controller } from "./controller";
import { element } from "./dom";
import type { Target } from "./lookup";
import { idsOf } from "./selection";
import { interactionWith } from "./views/views";
import { panned, toScreen } from "./canvas/camera";
import { distance, grown, inBox, minus, times } from "./canvas/geometry";
import type { Stage } from "./canvas/stage";

const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The nearest spot in a direction, where straying to the side counts for more than distance. */
function neighbour(spots: readonly Thing[], from: Thing, direction: Point): Thing | undefined {
  const cost = ({ at, kind }: Thing): number => {
    // Up and down lead from box to box, and the wires are reached from the side.
    if (kind === "wire" && from.kind !== "wire" && direction.y !== 0) return Infinity;
    const offset = minus(at, from.at);
    const ahead = offset.x * direction.x + offset.y * direction.y;
    return ahead > 1 ? ahead + 2.5 * distance(offset, times(direction, ahead)) : Infinity;
  };
  return spots.filter((spot) => cost(spot) < Infinity).sort((a, b) => cost(a) - cost(b))[0];
}

export class Mirror {
  readonly root = element("div", { class: "mirror", role: "group", "aria-label": "Diagram" });
  private spots: readonly Thing[] = [];
  private elements = new Map<string, HTMLElement>();
  /** The one spot that Tab stops at. */
  private current?: string;

  constructor(
    private readonly stage: Stage,
    private readonly controller: Controller,
  ) {
    const { editor } = controller;
    editor.watch(["view"], ({ view }) => this.rebuild(view));
    editor.watch(["view", "camera", "preview"], () => this.align());
    editor.watch(["view", "selection"], ({ selection }) => {
      const selected = new Set(selection.flatMap(idsOf));
      for (const [id, spot] of this.elements) spot.ariaPressed = String(selected.has(id));
    });
    new ResizeObserver(() => this.align()).observe(stage.container);
    this.root.addEventListener("keydown", (event) => this.press(event));
    this.root.addEventListener("focusout", () => editor.update({ hovered: undefined }));
    // With the focus nowhere, as after a click on the canvas, a cursor key enters the diagram.
    document.addEventListener("keydown", (event) => {
      if (event.target !== document.body || !(event.key in DIRECTIONS)) return;
      const last = editor.state.selection.flatMap(idsOf).at(-1);
      this.elements.get(last ?? this.current ?? "")?.focus();
      if (event.shiftKey) this.press(event);
    });
  }

  private align(): void {
    const { x, y, scale } = this.stage.aim;
    this.root.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  private rebuild(view?: View): void {
    const old = this.elements;
    const hadFocus = this.root.contains(document.activeElement);
    this.spots = view?.display.things ?? [];
    this.elements = new Map();
    for (const spot of this.spots) {
      const made = old.get(spot.id) ?? this.create(spot);
      old.delete(spot.id);
      made.ariaLabel = spot.text;
      made.ariaDescription = spot.description;
      made.style.translate = `${spot.at.x}px ${spot.at.y}px`;
      this.elements.set(spot.id, made);
    }
    for (const gone of old.values()) gone.remove();
    if (this.elements.has(this.current ?? "")) return;
    this.makeCurrent(view?.equation?.left[0]?.arrow?.id ?? this.spots[0]?.id ?? "");
    if (hadFocus) this.elements.get(this.current ?? "")?.focus();
  }

  private create({ kind, id }: Target): HTMLElement {
    const made = element("button", { type: "button", tabindex: -1, "data-kind": kind, "data-id": id });
    made.addEventListener("click", (event) => this.controller.point({ kind, id }, event.shiftKey));
    made.addEventListener("focus", () => {
      this.makeCurrent(id);
      this.bringIntoView(id);
      this.controller.editor.update({ hovered: id });
    });
    return this.root.appendChild(made);
  }

  private makeCurrent(id: string): void {
    this.elements.get(this.current ?? "")?.setAttribute("tabindex", "-1");
    this.elements.get(id)?.setAttribute("tabindex", "0");
    this.current = id;
  }

  private bringIntoView(id: string): void {
    const { aim, container } = this.stage;
    const spot = this.spots.find((candidate) => candidate.id === id);
    const screen = { x: 0, y: 0, width: container.clientWidth, height: container.clientHeight };
    if (!spot || inBox(toScreen(aim, spot.at), grown(screen, -16))) return;
    const centre = { x: screen.width / 2, y: screen.height / 2 };
    this.controller.editor.update({ camera: panned(aim, minus(centre, toScreen(aim, spot.at))) });
  }

  private press(event: KeyboardEvent): void {
    const { editor } = this.controller;
    const direction = DIRECTIONS[event.key];
    const spot = this.spots.find(({ id }) => id === this.current);
    const { view } = editor.state;
    if (!spot || !view || event.ctrlKey || event.metaKey) return;
    const change = direction && interactionWith(view).nudge(spot.id, direction);
    if (event.key === "Enter" || event.key === " ") this.controller.point(spot, event.shiftKey);
    else if (!direction) return;
    else if (!event.shiftKey) this.elements.get(neighbour(this.spots, spot, direction)?.id ?? "")?.focus();
    else if (change) editor.send(change);
    else editor.update({ camera: panned(this.stage.aim, times(direction, -60)) });
    event.preventDefault();
  }
}
