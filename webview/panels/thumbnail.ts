/** A display list in small, for a list. */
import { allParts, type DisplayList } from "../../protocol/display";
import { grown } from "../canvas/geometry";
import { paintPart } from "../canvas/paint";
import { onThemeChange, readPalette } from "../canvas/palette";
import { element, row } from "../dom";

interface Room {
  /** The most that a picture takes, in pixels, and the most that it is scaled by. */
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

export const ROOMS = {
  offer: { width: 250, height: 120, scale: 0.75 },
  card: { width: 136, height: 100, scale: 1 },
  lemma: { width: 290, height: 170, scale: 1 },
} as const;

interface Small {
  readonly display: DisplayList;
  readonly room: Room;
  readonly selected: ReadonlySet<string>;
}

const pictures = new WeakMap<Element, Small>();

function placeOf({ display, room }: Omit<Small, "selected">): DisplayList["bounds"] & { scale: number } {
  const bounds = grown(display.bounds, 2);
  return { ...bounds, scale: Math.min(room.scale, room.width / bounds.width, room.height / bounds.height) };
}

function paint(canvas: HTMLCanvasElement): void {
  const [picture, pen] = [pictures.get(canvas), canvas.getContext("2d")];
  if (!picture || !pen) return;
  const { x, y, width, height, scale } = placeOf(picture);
  const density = scale * devicePixelRatio;
  Object.assign(canvas, { width: Math.ceil(width * density), height: Math.ceil(height * density) });
  canvas.style.width = `${width * scale}px`;
  pen.scale(density, density);
  pen.translate(-x, -y);
  const selected = new Map([...picture.selected].map((id) => [id, 0]));
  const frame = { palette: readPalette(), offsets: new Map(), selected };
  for (const part of allParts(picture.display.parts)) paintPart(pen, frame, part);
}

const repaint = (): void => document.querySelectorAll<HTMLCanvasElement>("canvas.thumbnail").forEach(paint);
onThemeChange(repaint);
document.fonts.addEventListener("loadingdone", repaint);

/** The words are for screen readers, and for the tooltip. */
export function thumbnail(
  display: DisplayList,
  words?: string,
  room: Room = ROOMS.offer,
  selected: ReadonlySet<string> = new Set(),
): HTMLElement {
  const canvas = element("canvas", { class: "thumbnail", title: words }, words);
  pictures.set(canvas, { display, room, selected });
  paint(canvas);
  return canvas;
}

/** A lemma's picture, with a button on each of its things. */
export function sketch(
  display: DisplayList,
  selected: ReadonlySet<string>,
  onPoint: (id: string) => void,
): HTMLElement {
  const room = ROOMS.lemma;
  const { x, y, scale } = placeOf({ display, room });
  const buttons = display.things.map(({ id, text, at }) => {
    const attributes = { "aria-label": text, "aria-pressed": selected.has(id), "data-key": id, title: text };
    const made = row(attributes, () => onPoint(id));
    made.style.translate = `${(at.x - x) * scale}px ${(at.y - y) * scale}px`;
    return made;
  });
  const picture = thumbnail(display, undefined, room, selected);
  return element("div", { class: "sketch", role: "group", "aria-label": "Lemma" }, picture, ...buttons);
}
