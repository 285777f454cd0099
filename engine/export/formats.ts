import type { Scene } from "../../protocol/scene";
import type { StringScene } from "../../protocol/strings";
import { toQuiver } from "./quiver";
import { type SvgOptions, toSvg } from "./svg";
import { stringsToTikz } from "./tikz";
import { toTikzcd } from "./tikzcd";

/** The text of a picture's file, by its extension. */
export const FORMATS: ReadonlyMap<string, (scene: Scene, options?: SvgOptions) => string> = new Map([
  [".svg", toSvg],
  [".tex", toTikzcd],
  [".quiver", (scene) => `${toQuiver(scene)}\n`],
]);

/** The same for string diagrams, which quiver cannot draw. */
export const STRING_FORMATS: ReadonlyMap<string, (scene: StringScene, options?: SvgOptions) => string> = new Map([
  [".svg", toSvg],
  [".tex", stringsToTikz],
]);
