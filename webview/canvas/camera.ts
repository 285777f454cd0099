import type { DisplayList } from "../../protocol/display";
import type { Rectangle, Point } from "../../protocol/scene";
import type { Camera } from "../store";
import { between, minus, plus, times } from "./geometry";

/** Room for the controls that float over the canvas, in pixels of the screen. */
const MARGIN = { x: 28, y: 52 };

/** A small diagram is enlarged, but not into a poster. */
const LARGEST_FIT = 1.75;

const clamp = (scale: number, most: number): number => Math.min(most, Math.max(0.05, scale));

type Size = Omit<Rectangle, "x" | "y">;

/** The room for a picture on a canvas of this size. */
export const roomIn = ({ width, height }: Size): Size => ({
  width: width - 2 * MARGIN.x,
  height: height - 2 * MARGIN.y,
});

/** A picture that would be too small to read is shown from its top left corner. */
export function fitting({ bounds, smallestScale = 0 }: DisplayList, canvas: Size): Camera {
  const room = roomIn(canvas);
  const fit = Math.min(room.width / (bounds.width || 1), room.height / (bounds.height || 1));
  const scale = clamp(Math.max(fit, smallestScale), LARGEST_FIT);
  return {
    x: Math.max(MARGIN.x / 2, (canvas.width - bounds.width * scale) / 2) - bounds.x * scale,
    y: Math.max(MARGIN.y / 4, (canvas.height - bounds.height * scale) / 2) - bounds.y * scale,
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
