import type { Scene } from "../../protocol/scene";
import { toQuiver } from "./quiver";
import { type SvgOptions, toSvg } from "./svg";
import { toTikz } from "./tikz";

/** The text of a picture's file, by its extension. */
export const FORMATS: ReadonlyMap<string, (scene: Scene, options?: SvgOptions) => string> = new Map([
  [".svg", toSvg],
  [".tex", toTikz],
  [".quiver", (scene) => `${toQuiver(scene)}\n`],
]);
