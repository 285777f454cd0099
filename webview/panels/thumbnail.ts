/** An equation between string diagrams in small, for a list. */
import type { StringScene } from "../../protocol/strings";
import { onThemeChange, readPalette } from "../canvas/palette";
import { paintStrings } from "../canvas/strings";
import { element } from "../dom";

/** The most room that one takes, in pixels, and the most that it is scaled by. */
const ROOM = { width: 250, height: 120, scale: 0.75 };

const scenes = new WeakMap<Element, StringScene>();

function paint(canvas: HTMLCanvasElement): void {
  const [scene, pen] = [scenes.get(canvas), canvas.getContext("2d")];
  if (!scene || !pen) return;
  const { x, y, width, height } = scene.bounds;
  const scale = Math.min(ROOM.scale, ROOM.width / width, ROOM.height / height);
  const density = scale * devicePixelRatio;
  Object.assign(canvas, { width: Math.ceil(width * density), height: Math.ceil(height * density) });
  canvas.style.width = `${width * scale}px`;
  pen.scale(density, density);
  pen.translate(-x, -y);
  paintStrings(pen, readPalette(), scene);
}

const repaint = (): void => document.querySelectorAll<HTMLCanvasElement>("canvas.thumbnail").forEach(paint);
onThemeChange(repaint);
document.fonts.addEventListener("loadingdone", repaint);

/** The words are for screen readers, and for the tooltip. */
export function thumbnail(scene: StringScene, words: string): HTMLElement {
  const canvas = element("canvas", { class: "thumbnail", title: words }, words);
  scenes.set(canvas, scene);
  paint(canvas);
  return canvas;
}
