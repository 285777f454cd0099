/** `npx tsx scripts/outlines.ts`: writes the outlines of the fonts' letters, which SVG exports draw. Run it when a font changes. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create, type Font } from "fontkit";
import { OUTLINES_FILE, type Outlines } from "../engine/export/lettering";
import { FONT } from "../protocol/scene";

function outlinesOf(file: string): Outlines[keyof Outlines] {
  const font = create(readFileSync(join(OUTLINES_FILE, "..", file))) as Font;
  const glyphs = font.characterSet
    .filter((point) => font.hasGlyphForCodePoint(point))
    .map((point) => [String.fromCodePoint(point), font.glyphForCodePoint(point)] as const);
  return Object.fromEntries(glyphs.map(([letter, { advanceWidth, path }]) => [letter, [advanceWidth, path.toSVG()]]));
}

const outlines: Outlines = { normal: outlinesOf(FONT.files.normal), italic: outlinesOf(FONT.files.italic) };
writeFileSync(OUTLINES_FILE, `${JSON.stringify(outlines).replaceAll('"],', '"],\n')}\n`);
