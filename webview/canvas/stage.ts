/** The Konva stage: a shape for each part of the display list, and the animation from one picture to the next. */
import Konva from "konva/lib/Core";
import { allParts, type DisplayList, type Mark, type Part } from "../../protocol/display";
import type { Point } from "../../protocol/scene";
import { idsOf } from "../selection";
import type { Camera, State, Store } from "../store";
import { cameraBetween, fitting, zoomed } from "./camera";
import { times } from "./geometry";
import { type Offsets, offsetsFrom } from "./motion";
import { type Frame, paintMark, paintPart } from "./paint";
import { onThemeChange, readPalette } from "./palette";

const BLANK: DisplayList = { bounds: { x: 0, y: 0, width: 0, height: 0 }, parts: [], things: [] };

/** In milliseconds. */
const STEP_DURATION = 220;

/** The opacity of what a previewed step would add. */
const PREVIEW_OPACITY = 0.5;

interface Sprite {
  readonly part: Part;
  readonly shape: InstanceType<typeof Konva.Shape>;
}

/** What a previewed step would add. A step of Solve's chain adds nothing, and has marks of its own. */
function addedBy({ preview, view }: State): Set<string> {
  if (!preview || !view || preview.caption !== undefined) return new Set();
  const old = new Set(view.display.things.map(({ id }) => id));
  return new Set(preview.display.things.filter(({ id, kind }) => kind !== "wire" && !old.has(id)).map(({ id }) => id));
}

export class Stage {
  /** Where the camera is at this moment, which may be on its way elsewhere. */
  camera: Camera = { x: 0, y: 0, scale: 1 };
  private display = BLANK;
  private frame: Frame = { palette: readPalette(), offsets: new Map(), selected: new Map() };
  private readonly stage: InstanceType<typeof Konva.Stage>;
  private readonly still = new Konva.Layer({ listening: false });
  /** A drag repaints this layer alone, so its cost does not grow with the diagram. */
  private readonly moving = new Konva.Layer({ listening: false });
  private sprites = new Map<string, Sprite>();
  private guide: readonly Mark[] = [];
  private dragged?: string;
  private animation?: number;

  constructor(
    readonly container: HTMLDivElement,
    private readonly store: Store,
  ) {
    this.stage = new Konva.Stage({ container, width: 1, height: 1, listening: false }).add(this.still, this.moving);
    const guide = new Konva.Shape({
      sceneFunc: (pen) => this.guide.forEach((mark) => paintMark(pen, this.frame.palette, mark)),
    });
    this.moving.add(guide);
    new ResizeObserver(() => this.resize()).observe(container);
    onThemeChange(() => this.repaint({ palette: readPalette() }));
    document.fonts.addEventListener("loadingdone", () => this.repaint({}));
    store.watch(["view", "preview"], (state) => this.present(state));
    store.watch(["camera"], ({ camera }) => (camera ? this.look(camera) : this.animate(new Map(), [])));
    store.watch(["selection", "hovered", "matching"], ({ selection, hovered, matching }) => {
      const items = matching ? matching.pairings.map(({ ours }) => ours) : selection;
      const ranks = items.flatMap((item, rank) => idsOf(item).map((id) => [id, matching ? 0 : rank] as const));
      this.repaint({ hovered, selected: new Map(ranks) });
    });
  }

  /** Where the camera is headed. */
  get aim(): Camera {
    return this.store.state.camera ?? fitting(this.display, this.stage.size());
  }

  zoom(factor: number, about: Point = { x: this.stage.width() / 2, y: this.stage.height() / 2 }): void {
    this.store.update({ camera: zoomed(this.aim, factor, about) });
  }

  showGuide(guide: readonly Mark[]): void {
    this.guide = guide;
    this.moving.batchDraw();
  }

  /** Shows the node or the box away from its place, until the next scene or `release`. */
  drag(node: string, offset: Point): void {
    if (this.dragged !== node) {
      this.dragged = node;
      for (const { shape, part } of this.sprites.values())
        if (part.anchors?.some(({ things }) => things.includes(node))) shape.moveTo(this.moving);
    }
    this.frame = { ...this.frame, offsets: new Map([[node, offset]]) };
    this.moving.batchDraw();
  }

  /** Lets a dragged node fall back into its place. */
  release(): void {
    this.present(this.store.state);
  }

  private resize(): void {
    this.stage.size({ width: this.container.clientWidth || 1, height: this.container.clientHeight || 1 });
    this.look(this.aim);
  }

  private repaint(change: Partial<Frame>): void {
    this.frame = { ...this.frame, ...change };
    this.stage.batchDraw();
  }

  private look(camera: Camera): void {
    this.camera = camera;
    this.stage.position(camera).scale({ x: camera.scale, y: camera.scale });
  }

  private present(state: State): void {
    const before = this.display;
    this.display = (state.preview ?? state.view)?.display ?? BLANK;
    this.dragged = undefined;
    const fresh = this.populate(allParts(this.display.parts));
    const added = addedBy(state);
    for (const { part, shape } of this.sprites.values())
      shape.opacity(added.has(part.of?.id ?? "") ? PREVIEW_OPACITY : 1);
    if (before === BLANK) this.look(this.aim);
    else this.animate(offsetsFrom(before, this.frame.offsets, this.display), fresh);
    this.stage.batchDraw();
  }

  /** Gives each part its shape, in the order of painting, and returns those that are new. */
  private populate(parts: readonly Part[]): Sprite[] {
    const old = this.sprites;
    const fresh: Sprite[] = [];
    this.sprites = new Map();
    this.still.removeChildren();
    for (const part of parts.filter(({ marks, halo }) => marks.length > 0 || halo)) {
      const { key } = part;
      const sprite = { part, shape: old.get(key)?.shape ?? new Konva.Shape() };
      sprite.shape.sceneFunc((pen) => paintPart(pen, this.frame, part));
      this.still.add(sprite.shape);
      this.sprites.set(key, sprite);
      if (!old.delete(key)) fresh.push(sprite);
    }
    for (const { shape } of old.values()) shape.destroy();
    return fresh;
  }

  /** Brings the nodes home from their offsets and the camera to its aim, while the fresh shapes fade in. */
  private animate(offsets: Offsets, fresh: readonly Sprite[]): void {
    if (this.animation !== undefined) cancelAnimationFrame(this.animation);
    const [from, start] = [this.camera, performance.now()];
    const opacities = fresh.map(({ shape }) => shape.opacity());
    const { x, y, scale } = this.aim;
    const still = offsets.size + fresh.length === 0 && from.x === x && from.y === y && from.scale === scale;
    const duration = still || matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : STEP_DURATION;
    const tick = (): void => {
      const left = duration === 0 ? 0 : Math.max(0, 1 - (performance.now() - start) / duration) ** 3;
      const remaining = left > 0 ? [...offsets].map(([id, offset]) => [id, times(offset, left)] as const) : [];
      fresh.forEach(({ shape }, i) => shape.opacity((opacities[i] ?? 1) * (1 - left)));
      this.look(cameraBetween(this.aim, from, left));
      if (this.dragged === undefined) this.repaint({ offsets: new Map(remaining) });
      this.animation = left > 0 ? requestAnimationFrame(tick) : undefined;
      this.container.toggleAttribute("data-moving", left > 0);
    };
    tick();
  }
}
