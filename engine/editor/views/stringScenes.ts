/** What is the same for every scene of string diagrams, whatever its boxes stand for. */
import type { StringScene } from "../../../protocol/strings";
import type { Arrangement, Format, Picture } from "../../../protocol/view";
import type { StringStep } from "../../export/record";
import { toSvg } from "../../export/svg";
import { stringsToTikz } from "../../export/tikz";
import { displayStrings } from "../../layout/display/strings";
import { ScriptError } from "../../script/error";
import { aboveIn, withBoxAt } from "../strings/heights";
import { type DrawnSides, sceneOf, type StringPictures } from "../strings/pictures";
import type { Layout, Moment } from "./view";

/** What each scene was laid out from. */
const sources = new WeakMap<StringScene, StringStep>();

export const sourceOf = (scene: StringScene): StringStep | undefined => sources.get(scene);

export const stringsIn = ({ scene }: Layout): StringScene | undefined =>
  scene?.view === "strings" ? scene : undefined;

export function drawnIn(layout: Layout): StringScene {
  const scene = stringsIn(layout);
  if (!scene) throw new ScriptError("the diagram could not be drawn.");
  return scene;
}

export function paint(moment: Moment, step: StringStep, previous?: StringScene): Picture {
  const scene = sceneOf(step, { previous, key: stringsIn(moment)?.key, window: moment.window });
  sources.set(scene, step);
  return { scene, display: displayStrings(scene) };
}

/** The two sides of the moment's face, whose boxes stay near their places on the screen. */
export async function paintSides(moment: Moment, pictures: StringPictures, sides: DrawnSides): Promise<Picture> {
  const frames = sides.map((side) => ({ diagram: side }));
  const picture = await pictures.picture(moment.diagram.snapshot, frames);
  return paint(moment, { ...picture, above: aboveIn(moment.notes, moment.face) }, stringsIn(moment));
}

export function arrangeStrings(moment: Moment, change: Arrangement): Layout | undefined {
  const { notes, diagram, face } = moment;
  const scene = drawnIn(moment);
  if (change.kind === "layout") return { notes: notes.filter(({ kind }) => kind !== "above") };
  if (change.kind !== "moveBox") throw new ScriptError("that needs the commutative view.");
  const step = face.status === "open" ? sources.get(scene) : undefined;
  const moved = step && withBoxAt({ diagram, face, notes, step, scene }, change.box, change.y);
  return moved && { notes: moved, scene };
}

/** A chain is set again, for a page in place of the window. */
export function exportStrings(moment: Moment, format: Format): string {
  if (format === "quiver") throw new ScriptError("quiver draws no string diagrams. Switch the view first.");
  const scene = drawnIn(moment);
  const chain = scene.diagrams.length > 2 ? sources.get(scene) : undefined;
  return (format === "svg" ? toSvg : stringsToTikz)(chain ? sceneOf(chain, { key: scene.key }) : scene);
}
