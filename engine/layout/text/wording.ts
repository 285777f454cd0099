/** What the labels of a picture say: short enough to draw, and never the same for two different things. */
import type { Formula } from "../../../protocol/formula";
import type { Graph, Labelled, PictureArrow } from "../picture";
import { idiomatic } from "./idioms";
import { primed, verbatim } from "./notation";
import { ARROW_SIZE, typeset } from "./typeset";
import { type Detail, FULL, keyOf, Writer } from "./writer";

export interface Wording {
  /** By id. */
  readonly labels: ReadonlyMap<string, string>;
  /** What the letters stand for, as in "X = F(a × b)". */
  readonly legend: readonly string[];
}

/** In ems. The more arrows a picture has, the less room there is for each label. */
const widestLabel = (arrows: number): number => (arrows <= 6 ? 12 : arrows <= 14 ? 10 : 8);
const WIDEST_LEGEND = 44;
/** A part that is narrower than this is not worth a letter. */
const NARROWEST_PART = 2.5;
const NARROWEST_FUNCTOR = 5;
/** In characters. */
const LONGEST_NOTATION = 30;

/** Long subscripts go first, and then all. */
const DETAILS: readonly Detail[] = [FULL, 3, 0];

const LETTERS = { object: "XYZWUVABDEPQ", arrow: "uvwstpqrkhmn", other: "KLHJNRGΦΨΘ" };

const widthOf = (text: string): number => typeset(text, ARROW_SIZE).width / ARROW_SIZE;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

interface Things extends Pick<Graph, "categories"> {
  readonly nodes: readonly Labelled[];
  readonly arrows: readonly (Labelled & Partial<Pick<PictureArrow, "marks" | "source" | "target">>)[];
}

interface Options {
  /** The user's own labels, by id. They are never shortened. */
  readonly renamed?: ReadonlyMap<string, string>;
  /** Whether there is room for a legend. Without one no part is named by a letter. */
  readonly legend?: boolean;
}

interface Entry {
  readonly id: string;
  readonly formula: Formula;
  readonly isArrow: boolean;
  detail: Detail;
}

export function wordLabels(
  { categories, nodes, arrows }: Things,
  { renamed = new Map(), legend: hasLegend = true }: Options = {},
): Wording {
  const identities = new Set(arrows.filter(({ marks }) => marks?.includes("identity")).map(({ id }) => id));
  const entriesOf = (things: readonly Labelled[], isArrow: boolean): Entry[] =>
    things
      .filter(({ id }) => !renamed.has(id) && !identities.has(id))
      .map(({ id, text, formula }) => ({
        id,
        isArrow,
        formula: idiomatic(formula ?? unparsed(text)),
        detail: FULL,
      }));
  const kinds = [entriesOf(nodes, false), entriesOf(arrows, true)];
  const entries = kinds.flat();
  const writer = new Writer(entries.map(({ formula }) => formula));
  const label = ({ formula, detail }: Entry): string => writer.write(formula, detail).text;
  const widest = widestLabel(arrows.length);

  for (const kind of kinds)
    for (const alike of groupBy(kind, label))
      if (alike.length > 1) for (const one of alike) writer.distinguish(one.formula);
  for (const kind of kinds)
    for (const detail of DETAILS.slice(1))
      for (const [one, rival] of groupBy(kind, (entry) => label({ ...entry, detail })))
        if (one && !rival && widthOf(label(one)) > widest) one.detail = detail;

  const legend = new Legend(writer);
  if (hasLegend) legend.nameRecurring(entries, widest);
  // A part that gets a letter may also be part of other labels, so the widest goes first.
  for (const entry of (hasLegend ? entries : []).toSorted((a, b) => widthOf(label(b)) - widthOf(label(a))))
    legend.shorten(entry.formula, entry.detail, widest, !entry.isArrow || isUnparsed(entry.formula));
  // With the letters there may be room for the subscripts again.
  for (const entry of entries) if (widthOf(label({ ...entry, detail: FULL })) <= widest) entry.detail = FULL;
  const lines = legend.lines(entries);

  const labels = new Map<string, string>();
  for (const { id, text } of categories) labels.set(id, cut(withoutScopes(text), 2 * widest));
  // The ends of a projection tell which it is. So do its wires, in a picture whose arrows have no ends.
  const ends = new Map(arrows.map(({ id, source = id, target }) => [id, `${source} ${target}`]));
  const placeOf = ({ id, formula }: Entry): string => (writer.isCommon(formula) && ends.get(id)) || "";
  for (const kind of kinds) for (const alike of groupBy(kind, placeOf)) separate(alike, labels, label);
  for (const id of identities) labels.set(id, "id");
  for (const [id, text] of renamed) labels.set(id, oneLine(text));
  return { labels, legend: lines };
}

/** Terms that differ only in what no label shows are told apart by primes. */
function separate(entries: readonly Entry[], labels: Map<string, string>, label: (entry: Entry) => string): void {
  const taken = new Set(entries.map(label));
  for (const [first, ...rest] of groupBy(entries, label)) {
    if (!first) continue;
    labels.set(first.id, label(first));
    for (const entry of rest) {
      let text = label(entry);
      for (let count = 1; taken.has(text); count++) text = primed(verbatim(label(entry)), count).text;
      taken.add(text);
      labels.set(entry.id, text);
    }
  }
}

function groupBy<T>(items: readonly T[], key: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return [...groups.values()];
}

const withoutScopes = (text: string): string => oneLine(text).replace(/(?<=\S)%[A-Za-z]\w*/g, "");

/** For a term of which only the text is known. */
const unparsed = (text: string): Formula => ({ name: withoutScopes(text) });

/** A notation holds, as Coq prints them, those of its arguments that are neither objects nor arrows. */
const isUnparsed = ({ name, template = [] }: Formula): boolean =>
  name.includes(" ") || template.some((piece) => `${piece}`.length > LONGEST_NOTATION);

/** Only for what has no parts that could be named. */
function cut(text: string, widest: number): string {
  const letters = [...text].slice(0, 4 * widest);
  if (letters.length === [...text].length && widthOf(text) <= widest) return text;
  return `${letters.slice(0, Math.floor((letters.length * widest) / widthOf(letters.join("")))).join("")}…`;
}

/** Names large parts by letters. */
class Legend {
  private readonly named: Formula[] = [];

  constructor(private readonly writer: Writer) {}

  /** A long functor that stands in many labels is better named once than its arguments are, one by one. */
  nameRecurring(entries: readonly Entry[], widest: number): void {
    const { writer } = this;
    const width = (formula: Formula, detail: Detail): number => widthOf(writer.write(formula, detail).text);
    const functorsIn = (formula: Formula): Formula[] =>
      (writer.letters.has(keyOf(formula)) ? [] : writer.shownParts(formula)).flatMap((part) => [
        ...(!part.sort && width(part, FULL) > NARROWEST_FUNCTOR ? [part] : []),
        ...functorsIn(part),
      ]);
    for (;;) {
      const inLong = new Set(
        entries.flatMap(({ formula, detail }) =>
          width(formula, detail) > widest ? functorsIn(formula).map(keyOf) : [],
        ),
      );
      const [best] = groupBy(
        entries.flatMap(({ formula }) => functorsIn(formula)),
        keyOf,
      )
        .flatMap(([formula, ...again]) =>
          formula && again.length > 1 && inLong.has(keyOf(formula))
            ? [{ formula, saving: again.length * width(formula, FULL) }]
            : [],
        )
        .sort((a, b) => b.saving - a.saving);
      if (!best) return;
      this.name(best.formula);
    }
  }

  /** An arrow's own name always stays. An object that has no part to name is named as a whole. */
  shorten(formula: Formula, detail: Detail, widest: number, asWhole: boolean): void {
    while (widthOf(this.writer.write(formula, detail).text) > widest) {
      const part = this.bestPart(formula, detail, widest, (whole) => this.writer.write(whole, detail).text);
      const isHopeless = asWhole && !part?.suffices;
      if (part || isHopeless) this.name(isHopeless || !part ? formula : part.formula);
      else return;
    }
  }

  /** The lines for the letters that these labels use, and for those that the lines themselves use. */
  lines(entries: readonly Entry[]): string[] {
    const { writer } = this;
    const spelled = (formula: Formula): string => writer.spellOut(formula, FULL).text;
    for (const formula of this.named)
      while (widthOf(spelled(formula)) > WIDEST_LEGEND) {
        const part = this.bestPart(formula, FULL, WIDEST_LEGEND, spelled);
        if (!part) break;
        this.name(part.formula);
      }
    const texts = entries.map(({ formula, detail }) => writer.write(formula, detail).text);
    const lines = new Map<string, string>();
    for (const text of texts)
      for (const formula of this.named) {
        const letter = writer.write(formula, FULL).text;
        if (lines.has(letter) || !mentions(text, letter)) continue;
        lines.set(letter, `${letter} = ${cut(spelled(formula), 1.5 * WIDEST_LEGEND)}`);
        texts.push(spelled(formula));
      }
    return [...lines].sort(([a], [b]) => a.localeCompare(b, "en")).map(([, line]) => line);
  }

  /** The smallest part whose letter would make the text fit, or else the one that shortens it most. */
  private bestPart(
    whole: Formula,
    detail: Detail,
    widest: number,
    text: (whole: Formula) => string,
  ): { formula: Formula; suffices: boolean } | undefined {
    const { writer } = this;
    const partsOf = (formula: Formula): Formula[] =>
      writer
        .shownParts(formula)
        .filter((part) => widthOf(writer.write(part, detail).text) > NARROWEST_PART)
        .flatMap((part) => [part, ...partsOf(part)]);
    const now = widthOf(text(whole));
    const trials = [...new Map(partsOf(whole).map((part) => [keyOf(part), part]))].map(([key, formula]) => {
      writer.letters.set(key, "X");
      const width = widthOf(text(whole));
      writer.letters.delete(key);
      return { formula, width, suffices: width <= widest };
    });
    const useful = trials.filter(({ width }) => width < now - 1).sort((a, b) => a.width - b.width);
    return useful.findLast(({ suffices }) => suffices) ?? useful[0];
  }

  private name(formula: Formula): void {
    const { letters, names } = this.writer;
    const stock = [...LETTERS[formula.sort ?? "other"]];
    const taken = new Set([...names, ...letters.values()]);
    let letter = stock.find((one) => !taken.has(one));
    for (let index = 1; letter === undefined; index++)
      letter = stock.map((one) => `${one}_{${index}}`).find((one) => !taken.has(one));
    letters.set(keyOf(formula), letter);
    this.named.push(formula);
  }
}

const mentions = (text: string, letter: string): boolean =>
  text.split(letter).some((after, i, all) => i > 0 && !/[A-Za-z_]$/.test(all[i - 1] ?? "") && !/^[A-Za-z]/.test(after));
