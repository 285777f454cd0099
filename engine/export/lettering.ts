/**
 * Labels in SVG. Only browsers load a font that a file carries, so the letters are drawn as outlines. The same text
 * lies over them, transparent, for searching, selecting and screen readers.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Label, Run } from "../../protocol/scene";
import { packageRoot } from "../install/package";
import { rounded } from "../layout/geometry";
import { once } from "../once";
import { element, escaped } from "./markup";

/** For each letter of each font, its width and its SVG path data, in thousandths of an em with y upwards. */
export type Outlines = Readonly<Record<"normal" | "italic", Readonly<Record<string, readonly [number, string]>>>>;

/** `scripts/outlines.ts` makes it from the fonts beside it. */
export const OUTLINES_FILE = join(packageRoot, "media", "fonts", "outlines.json");

const allOutlines = once(() => JSON.parse(readFileSync(OUTLINES_FILE, "utf8")) as Outlines);

/** For one document, in which each letter's outline is defined once. */
export class Lettering {
  private readonly outlines = new Map<string, string>();

  write({ runs }: Label, fill: string): string {
    if (runs.length === 0) return "";
    const shapes = runs.map((run) => this.shapes(run));
    const spans = runs.map(({ text, x, y, size, italic, width }, i) => {
      const place = { x: rounded(x), y: rounded(y), "font-size": rounded(size) };
      // A character that our fonts lack is left to the reader's.
      const ink = shapes[i] === undefined ? {} : { "fill-opacity": 0, textLength: rounded(width) };
      return element("tspan", { ...place, "font-style": italic ? "italic" : undefined, ...ink }, escaped(text));
    });
    const letters = element(
      "g",
      { class: "letters", fill, "aria-hidden": "true" },
      ...shapes.filter((one) => one !== undefined),
    );
    return letters + element("text", { fill, "xml:space": "preserve" }, ...spans);
  }

  /** Those of the letters written so far. An id means the same in every picture, so several may share a page. */
  definitions(): string {
    return element("defs", {}, ...[...this.outlines].map(([id, d]) => `\n${element("path", { id, d })}`));
  }

  private shapes({ text, x, y, size, italic }: Run): string | undefined {
    const style = italic ? "italic" : "normal";
    const uses: string[] = [];
    let advance = 0;
    for (const letter of text) {
      const [width, outline] = allOutlines()[style][letter] ?? [];
      if (width === undefined || outline === undefined) return undefined;
      const id = `${style}-${letter.codePointAt(0)?.toString(16)}`;
      this.outlines.set(id, outline);
      uses.push(element("use", { "xlink:href": `#${id}`, x: advance || undefined }));
      advance += width;
    }
    const scale = Number((size / 1000).toPrecision(4));
    return element("g", { transform: `matrix(${scale} 0 0 ${-scale} ${rounded(x)} ${rounded(y)})` }, ...uses);
  }
}
