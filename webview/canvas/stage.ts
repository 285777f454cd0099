/** The Konva stage: a shape for each thing in the scene, and the animation from one scene to the next. */
import Konva from "konva/lib/Core";
import { NO_SCENE, type Point } from "../../protocol/scene";
import { boxesOf, type StringScene } from "../../protocol/strings";
import type { Picture } from "../../protocol/view";
import { find } from "../lookup";
import { idsOf } from "../selection";
import type { Camera, State, Store } from "../store";
import { cameraBetween, fitting, zoomed } from "./camera";
import { times } from "./geometry";
import { type Offsets, offsetsFrom } from "./motion";
import { type Frame, type Guide, paintGuide } from "./paint";
import { type Part, partsOf } from "./parts";
import { onThemeChange, readPalette } from "./palette";
import { stringOffsets, stringParts } from "./strings";

/** In milliseconds. */
const STEP_DURATION = 220;

/** The opacity of what a previewed step would add. */
const PREVIEW_OPACITY = 0.5;

interface Sprite extends Pick<Part, "id" | "nodes"> {
  readonly shape: InstanceType<typeof Konva.Shape>;
}

/** Tells what a previewed step would add. A move of Solve's strip adds nothing, and has marks of its own. */
function addedBy(preview: Picture, view: Picture): (id: string) => boolean {
  if (!preview.strings) return (id) => find(preview.scene, id) !== undefined && !find(view.scene, id);
  const [boxes, old] = [boxesOf(preview.strings), view.strings ? boxesOf(view.strings) : []];
  const added = boxes.some(({ marked }) => marked) ? [] : boxes.filter(({ id }) => !old.some((box) => box.id === id));
  return (id) => added.some((box) => box.id === id);
}

export class Stage {
  /** Where the camera is at this moment, which may be on its way elsewhere. */
  camera: Camera = { x: 0, y: 0, scale: 1 };
  private frame: Frame = {
    scene: NO_SCENE,
    palette: readPalette(),
    offsets: new Map(),
    selected: new Map(),
    pinned: new Set(),
  };
  private readonly stage: InstanceType<typeof Konva.Stage>;
  private readonly still = new Konva.Layer({ listening: false });
  /** A drag repaints this layer alone, so its cost does not grow with the diagram. */
  private readonly moving = new Konva.Layer({ listening: false });
  private sprites = new Map<string, Sprite>();
  /** What is painted in place of the frame's scene, in the view of string diagrams. */
  private strings?: StringScene;
  private guide?: Guide;
  private dragged?: string;
  private animation?: number;

  constructor(
    readonly container: HTMLDivElement,
    private readonly store: Store,
  ) {
    this.stage = new Konva.Stage({ container, width: 1, height: 1, listening: false }).add(this.still, this.moving);
    const guide = new Konva.Shape({
      sceneFunc: ({ _context: pen }) => this.guide && paintGuide(pen, this.frame, this.guide),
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
    return this.store.state.camera ?? fitting((this.strings ?? this.frame.scene).bounds, this.stage.size());
  }

  zoom(factor: number, about: Point = { x: this.stage.width() / 2, y: this.stage.height() / 2 }): void {
    this.store.update({ camera: zoomed(this.aim, factor, about) });
  }

  showGuide(guide: Guide | undefined): void {
    this.guide = guide;
    this.moving.batchDraw();
  }

  /** Shows the node or the box away from its place, until the next scene or `release`. */
  drag(node: string, offset: Point): void {
    if (this.dragged !== node) {
      this.dragged = node;
      for (const { shape, nodes } of this.sprites.values()) if (nodes.includes(node)) shape.moveTo(this.moving);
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

  private present({ view, preview }: State): void {
    const [before, stringsBefore] = [this.frame, this.strings];
    const { scene, strings } = preview ?? view ?? { scene: NO_SCENE, strings: undefined };
    this.strings = strings;
    this.dragged = undefined;
    this.frame = { ...before, scene, pinned: new Set(view?.pinned) };
    const fresh = this.populate(strings ? stringParts(strings) : partsOf(scene));
    const isAdded = preview && view ? addedBy(preview, view) : (): boolean => false;
    for (const { id, shape } of this.sprites.values()) shape.opacity(isAdded(id) ? PREVIEW_OPACITY : 1);
    if (before.scene === NO_SCENE) this.look(this.aim);
    else if (!strings) this.animate(offsetsFrom(before.scene, before.offsets, scene), fresh);
    else this.animate(stringsBefore ? stringOffsets(stringsBefore, before.offsets, strings) : new Map(), fresh);
    this.stage.batchDraw();
  }

  /** Gives each thing its shape, in the order of painting, and returns those that are new. */
  private populate(parts: readonly Part[]): Sprite[] {
    const old = this.sprites;
    const fresh: Sprite[] = [];
    this.sprites = new Map();
    this.still.removeChildren();
    for (const { key, id, nodes, draw } of parts) {
      const sprite = { id, nodes, shape: old.get(key)?.shape ?? new Konva.Shape() };
      sprite.shape.sceneFunc(({ _context: pen }) => draw(pen, this.frame));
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
