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
import { centreOf, consecutive, hull, padded } from "../geometry";
import { lookUp } from "../picture";
import { ARROW_SIZE, labelAt, type Setting as Typeset, typeset } from "../text/typeset";
import { wordLabels } from "../text/wording";
import { type Columns, solveColumns } from "./columns";
import { Drawing, type Setting } from "./draw";
import { type Earlier, earlierOf } from "./earlier";
import { Labels } from "./labels";
import { pictureBoxes, type StringPicture } from "./picture";
import { type Above, arrange, type Rows } from "./rows";
import { straight } from "./shapes";
import { LABEL_BAND } from "./sizes";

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
}

/** How much more room than a fresh layout a step may leave the picture. */
const TOLERANCE = 1.8;
/** A longer chain goes on in a new line. */
const WIDEST_LINE = 960;
/** The later diagrams of a long chain take the boundary as it is. */
const MOST_SOLVED_TOGETHER = { diagrams: 8, boxes: 80 };
const SIZES = { sign: 22, reason: 11, swatch: 12, line: 21 };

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
  const wording = wordLabels({ categories: [], nodes: picture.objects, arrows: picture.arrows }, { legend: !compact });
  const labels = new Labels(wording.labels, !compact);
  const texts = new Map(picture.objects.map(({ id, text }) => [id, text]));
  const tints = new Map((preferences.key ?? previous?.key)?.map(({ id, tint }) => [id, tint]));
  const setting: Setting = {
    labels,
    marked,
    text: (object) => lookUp(texts, object),
    region: (id, outlines) => {
      const tint = tints.get(id) ?? Math.max(-1, ...tints.values()) + 1;
      tints.set(id, tint);
      return { id, text: lookUp(texts, id), tint, outlines };
    },
  };
  const rows = picture.diagrams.map((diagram) => arrange(diagram, above));
  const earlier = previous?.diagrams.map(earlierOf) ?? [];
  const drawings = columnsOf(picture, rows, labels, earlier).map(
    (columns, i) => new Drawing(entry(rows, i), columns, setting, { ...columns.boundary, objects: entry(rows, 0) }),
  );
  const height = Math.max(...[...drawings, ...earlier].map((one) => one.height));

  const captions: Label[] = [];
  let corner: Point = { x: 0, y: 0 };
  const diagrams = drawings.map((drawing, i) => {
    if (i > 0) {
      const reason = typeset(reasons[i - 1] ?? "", SIZES.reason);
      const room = Math.max(44, reason.width + 16);
      if (drawings.length > 2 && corner.x + room + drawing.width > WIDEST_LINE)
        corner = { x: 0, y: corner.y + height + 3 * LABEL_BAND };
      const sign = { x: corner.x + room / 2, y: corner.y + height / 2 };
      captions.push(labelAt(typeset("=", SIZES.sign), sign));
      if (reason.text) captions.push(labelAt(reason, { ...sign, y: sign.y - 20 }));
      corner = { ...corner, x: corner.x + room };
    }
    const drawn = drawing.draw(i, corner, height, drawing.middles(height, earlier[i]));
    if (drawn.wires.length + drawn.boxes.length === 0)
      captions.push(labelAt(typeset("id", ARROW_SIZE), centreOf(drawn.box)));
    corner = { ...corner, x: corner.x + drawing.width };
    return drawn;
  });

  const body = hull(diagrams.map(({ box }) => ({ ...box, y: box.y - LABEL_BAND, height: height + 2 * LABEL_BAND })));
  const key = compact ? [] : keyOf(diagrams, labels, body);
  const { y, height: used } = hull([body, ...key.flatMap(({ label }) => label?.box ?? [])]);
  wording.legend.forEach((line, i) =>
    captions.push(flushLeft(typeset(line, ARROW_SIZE), { x: 0, y: y + used + (i + 0.8) * SIZES.line })),
  );
  const written = [...captions, ...key.flatMap(({ label }) => label ?? [])].map(({ box }) => box);
  return { view: "strings", bounds: padded(hull([body, ...written]), 8), diagrams, key, captions };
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
