/** From a picture of string diagrams to a scene: an equation, or a chain of them. */
import type { Rectangle, Label, Point } from "../../../protocol/scene";
import {
  allDiagrams,
  boxesOf,
  type StringFigure,
  type StringRegion,
  type StringScene,
} from "../../../protocol/strings";
import { entry } from "../../category/terms";
import { centreOf, consecutive, hull, padded, type Size } from "../geometry";
import { lookUp } from "../picture";
import { ARROW_SIZE, labelAt, type Setting as Typeset, typeset } from "../text/typeset";
import { type Columns, solveColumns } from "./columns";
import { Drawing, type Setting } from "./draw";
import { type Earlier, earlierOf } from "./earlier";
import { Labels, wordingOf } from "./labels";
import { breakLines } from "./lines";
import { pictureBoxes, type StringPicture } from "./picture";
import { type Above, arrange, type Rows } from "./rows";
import { straight } from "./shapes";
import { LABEL_BAND, SMALL_TEXT } from "./sizes";

export interface StringPreferences {
  /** Boxes to draw above others. A later pair wins, and one that the wires forbid is ignored. */
  readonly above?: readonly Above[];
  readonly marked?: ReadonlySet<string>;
  /** The scene before this step. Its boxes stay where they are, as far as straight wires allow. */
  readonly previous?: StringScene;
  /** The tints that some regions have in another scene. */
  readonly key?: StringScene["key"];
  /** What to write over each equals sign. */
  readonly reasons?: readonly string[];
  /** For a small picture: no legend, and only the wires at the boundary are labelled. */
  readonly compact?: boolean;
  /** The room that a chain should fill. Without it, the chain is set for a page. */
  readonly window?: Size;
}

/** How much more room than a fresh layout a step may leave the picture. */
const TOLERANCE = 1.8;
/** The later diagrams of a long chain take the boundary as it is. */
const MOST_SOLVED_TOGETHER = { diagrams: 8, boxes: 80 };
const SIZES = { sign: 22, swatch: 12, line: 21 };

/** The same picture and preferences always give the same scene. */
export function layOutStrings(picture: StringPicture, preferences: StringPreferences = {}): StringScene {
  const { previous, ...fresh } = preferences;
  if (previous?.diagrams.length !== picture.diagrams.length) return layOut(picture, fresh);
  const stepped = layOut(picture, preferences);
  if (boxesOf(stepped).length >= boxesOf(previous).length) return stepped;
  const anew = layOut(picture, fresh);
  const area = ({ bounds }: StringScene): number => bounds.width * bounds.height;
  return area(stepped) > TOLERANCE * area(anew) ? anew : stepped;
}

function layOut(picture: StringPicture, preferences: StringPreferences): StringScene {
  const { above = [], marked = new Set(), previous, reasons = [], compact = false } = preferences;
  const wording = wordingOf(picture, !compact);
  const labels = new Labels(wording.labels, !compact);
  const terms = new Map(picture.objects.map(({ id, text }) => [id, text]));
  const tints = new Map((preferences.key ?? previous?.key)?.map(({ id, tint }) => [id, tint]));
  const setting: Setting = {
    labels,
    marked,
    text: (object) => lookUp(terms, object),
    region: (id, outlines) => {
      const tint = tints.get(id) ?? Math.max(-1, ...tints.values()) + 1;
      tints.set(id, tint);
      return { id, text: lookUp(terms, id), tint, outlines };
    },
  };
  const rows = picture.diagrams.map((diagram) => arrange(diagram, above));
  const earlier = previous?.diagrams.map(earlierOf) ?? [];
  const drawings = columnsOf(picture, rows, labels, earlier).map(
    (columns, i) => new Drawing(entry(rows, i), columns, setting, { ...columns.boundary, objects: entry(rows, 0) }),
  );
  const height = Math.max(...[...drawings, ...earlier].map((one) => one.height));

  const captions: Label[] = [];
  const written = drawings.map((_, i) => typeset(reasons[i - 1] ?? "", SMALL_TEXT));
  const signs = written.map(({ width }, i) => (i === 0 ? 0 : Math.max(44, width + 16)));
  const widths = drawings.map(({ width }, i) => entry(signs, i) + width);
  const corners = breakLines(widths, height + 3 * LABEL_BAND, preferences.window);
  const diagrams = drawings.map((drawing, i) => {
    const [{ x, y }, room, reason] = [entry(corners, i), entry(signs, i), entry(written, i)];
    const sign = { x: x + room / 2, y: y + height / 2 };
    if (i > 0) captions.push(labelAt(typeset("=", SIZES.sign), sign));
    if (reason.text) captions.push(labelAt(reason, { ...sign, y: sign.y - 20 }));
    const drawn = drawing.draw(i, { x: x + room, y }, height, drawing.middles(height, earlier[i]));
    if (drawn.wires.length + drawn.boxes.length === 0)
      captions.push(labelAt(typeset("id", ARROW_SIZE), centreOf(drawn.box)));
    return drawn;
  });

  const links = corners.map(({ x, y }, i) => ({
    x,
    y: y - LABEL_BAND,
    width: entry(widths, i),
    height: height + 2 * LABEL_BAND,
  }));
  const body = hull(links);
  const key = compact ? [] : keyOf(diagrams, labels, body);
  const { y, height: used } = hull([body, ...key.flatMap(({ label }) => label?.box ?? [])]);
  wording.legend.forEach((line, i) =>
    captions.push(flushLeft(typeset(line, ARROW_SIZE), { x: 0, y: y + used + (i + 0.8) * SIZES.line })),
  );
  const texts = [...captions, ...key.flatMap(({ label }) => label ?? [])].map(({ box }) => box);
  return { view: "strings", bounds: padded(hull([body, ...texts]), 8), diagrams, key, captions, links };
}

function columnsOf(
  picture: StringPicture,
  rows: readonly Rows[],
  labels: Labels,
  earlier: readonly Earlier[],
): Columns[] {
  let together = Math.min(rows.length, MOST_SOLVED_TOGETHER.diagrams);
  while (together > 2 && pictureBoxes(picture.diagrams.slice(0, together)).length > MOST_SOLVED_TOGETHER.boxes)
    together--;
  const first = solveColumns(rows.slice(0, together), labels, { earlier });
  return rows.map((diagram, i) =>
    i < together ? first : solveColumns([diagram], labels, { boundary: first.boundary, earlier: earlier.slice(i) }),
  );
}

const flushLeft = (setting: Typeset, { x, y }: Point): Label => labelAt(setting, { x: x + setting.width / 2, y });

/** A swatch and a name for each tint, in lines under the diagrams. */
function keyOf(diagrams: readonly StringFigure[], labels: Labels, body: Rectangle): StringRegion[] {
  const regions = new Map(allDiagrams(diagrams).flatMap(({ regions }) => regions.map((one) => [one.id, one])));
  let [x, y] = [0, body.y + body.height + SIZES.line / 2];
  return [...regions.values()].map((region) => {
    const name = labels.object(region.id);
    const width = SIZES.swatch + 5 + name.width;
    if (x > 0 && x + width > body.width) [x, y] = [0, y + SIZES.line];
    const [left, right, top, bottom] = [x, x + SIZES.swatch, y - SIZES.swatch / 2, y + SIZES.swatch / 2];
    const corners = [
      { x: left, y: top },
      { x: left, y: bottom },
      { x: right, y: bottom },
      { x: right, y: top },
    ];
    x += width + 16;
    const outline = consecutive(corners).map(([from, to]) => straight(from, to));
    return { ...region, outlines: [outline], label: flushLeft(name, { x: right + 5, y }) };
  });
}
