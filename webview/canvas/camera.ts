import type { Rectangle, Point } from "../../protocol/scene";
import type { Camera } from "../store";
import { between, minus, plus, times } from "./geometry";

/** Room for the controls that float over the canvas, in pixels of the screen. */
const MARGIN = { x: 28, y: 52 };

/** A small diagram is enlarged, but not into a poster. */
const LARGEST_FIT = 1.75;

const clamp = (scale: number, most: number): number => Math.min(most, Math.max(0.05, scale));

export function fitting(bounds: Rectangle, { width, height }: Omit<Rectangle, "x" | "y">): Camera {
  const room = Math.min((width - 2 * MARGIN.x) / (bounds.width || 1), (height - 2 * MARGIN.y) / (bounds.height || 1));
  const scale = clamp(room, LARGEST_FIT);
  return {
    x: width / 2 - (bounds.x + bounds.width / 2) * scale,
    y: height / 2 - (bounds.y + bounds.height / 2) * scale,
    scale,
  };
}

export const toScene = (camera: Camera, point: Point): Point => times(minus(point, camera), 1 / camera.scale);

export const toScreen = (camera: Camera, point: Point): Point => plus(times(point, camera.scale), camera);

export const panned = (camera: Camera, by: Point): Camera => ({ ...camera, ...plus(camera, by) });

/** Keeps what is at this point of the screen where it is. */
export function zoomed(camera: Camera, factor: number, about: Point): Camera {
  const scale = clamp(camera.scale * factor, 6);
  return { ...minus(about, times(toScene(camera, about), scale)), scale };
}

export function cameraBetween(from: Camera, to: Camera, share: number): Camera {
  return { ...between(from, to, share), scale: from.scale + (to.scale - from.scale) * share };
}
