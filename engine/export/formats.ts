import type { Scene } from "../../protocol/scene";
import type { StringScene } from "../../protocol/strings";
import { toQuiver } from "./quiver";
import { stringsToSvg } from "./strings-svg";
import { stringsToTikz } from "./strings-tikz";
import { type SvgOptions, toSvg } from "./svg";
import { toTikz } from "./tikz";

/** The text of a picture's file, by its extension. */
export const FORMATS: ReadonlyMap<string, (scene: Scene, options?: SvgOptions) => string> = new Map([
  [".svg", toSvg],
  [".tex", toTikz],
  [".quiver", (scene) => `${toQuiver(scene)}\n`],
]);

/** The same for string diagrams, which quiver cannot draw. */
export const STRING_FORMATS: ReadonlyMap<string, (scene: StringScene, options?: SvgOptions) => string> = new Map([
  [".svg", stringsToSvg],
  [".tex", stringsToTikz],
]);
