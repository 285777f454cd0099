/** From diagrams of the strict layer to their picture, with Coq's words for each thing. */
import type { BoxMark, BoxWords, Factor, Words } from "../../../protocol/depiction";
import type { Formula } from "../../../protocol/formula";
import type { CoqTerm } from "../../../protocol/strict";
import type { BoxShape } from "../../../protocol/strings";
import { entry } from "../../category/terms";
import { type Atom, type Box, boxed, type Tree, width, word } from "../../strict/diagram/cell";
import { contents, type StringDiagram, nested } from "../../strict/diagram/diagram";
import type { Labelled } from "../picture";
import { keyOf } from "../text/writer";
import { type Ask, Glossary } from "./glossary";
import type { PictureBox, PictureDiagram, PictureWire, StringPicture } from "./picture";
import { leftEnd, regionNames } from "./spellings";

/** The id of the box at this path of the diagram of this number. */
export type Naming = (diagram: number, path: readonly number[], box: Box) => string;

/** One for each tactic call. */
export class StringDepicter {
  private readonly glossary: Glossary;

  constructor(ask: Ask) {
    this.glossary = new Glossary(ask);
  }

  /** By default a box is known by its diagram, its term, and how many such boxes come before it. */
  async picture(diagrams: readonly StringDiagram[], idOf?: Naming): Promise<StringPicture> {
    const { glossary } = this;
    const all = diagrams.flatMap(nested);
    const boxes = all.flatMap(({ layers }) => layers.map(({ box }) => box));
    const atoms = [...all.flatMap(({ source }) => source), ...boxes.flatMap(({ target }) => word(target))];
    const homs = new Set([...all, ...atoms].map(({ hom }) => hom));
    const ends = [...homs].flatMap(({ from, to }) => [from, to]);
    const named = boxes.filter(({ kind }) => kind === "opaque" || kind === "application").map(boxed);
    await glossary.learn({ wire: atoms, box: named, region: ends });

    const hasTensors =
      ends.some((end) => glossary.get("region", end)) ||
      all.some(({ source }) => source.length !== 1) ||
      boxes.some(({ source, target }) => source.kind !== "atom" || target.kind !== "atom");
    if (!hasTensors) await glossary.learn({ factors: atoms, component: named });
    const hasFunctors = !hasTensors && atoms.some((atom) => glossary.get("factors", atom).length > 1);
    const reading = new (hasFunctors ? FunctorReading : Reading)(glossary, all, idOf);
    const read = diagrams.map((diagram, index) => reading.diagram(diagram, { index, path: [] }));
    return { objects: [...reading.objects.values()], arrows: [...reading.arrows.values()], diagrams: read };
  }
}

interface Place {
  readonly index: number;
  readonly path: readonly number[];
}

const inside = ({ index, path }: Place, step: number): Place => ({ index, path: [...path, step] });

/** A layer of a picture, but for what it is called. */
type Ports = Pick<PictureBox, "offset" | "inputs" | "outputs">;

/** The wires are the factors of a tensor. */
class Reading {
  readonly objects = new Map<string, Labelled>();
  readonly arrows = new Map<string, Labelled>();
  private readonly occurrences = new Map<string, number>();
  private readonly regionName: (end: CoqTerm) => Words | null;

  constructor(
    protected readonly glossary: Glossary,
    all: readonly StringDiagram[],
    private readonly idOf?: Naming,
  ) {
    this.regionName = regionNames(all, (end) => glossary.get("region", end));
  }

  diagram(diagram: StringDiagram, place: Place): PictureDiagram {
    const { source, layers } = diagram;
    return {
      region: this.region(leftEnd(diagram)),
      source: source.flatMap((atom) => this.wires(atom)),
      boxes: layers.flatMap(({ offset, box }, layer) => this.layer(box, offset, inside(place, layer))),
    };
  }

  protected wires(atom: Atom): PictureWire[] {
    const [left, right] = [atom.hom.from, atom.hom.to].map((end) => this.region(end));
    return [{ object: this.object(this.glossary.get("wire", atom)), left, right }];
  }

  protected word(tree: Tree): PictureWire[] {
    return word(tree).flatMap((atom) => this.wires(atom));
  }

  protected layer(box: Box, offset: number, place: Place): PictureBox[] {
    const ports = { offset, inputs: this.word(box.source).length, outputs: this.word(box.target) };
    const unlabelled = (shape: BoxShape, text: string): PictureBox => ({
      ...this.identify(box, text, place),
      ...ports,
      shape,
      text,
      contents: [],
    });
    // A cast is seen only where one wire unfolds to several.
    if (box.kind === "cast") return ports.inputs === ports.outputs.length ? [] : [unlabelled("dot", "identity")];
    if (box.kind === "braiding") {
      const isSeen = width(box.left) > 0 && width(box.right) > 0;
      return isSeen ? [{ ...unlabelled("crossing", "symmetry"), crossing: { left: width(box.left) } }] : [];
    }
    return [this.box(box, this.glossary.get("box", boxed(box)), ports, place)];
  }

  protected box(box: Box, { text, type, formula, marks }: BoxWords, ports: Ports, place: Place): PictureBox {
    const isImage = box.kind === "application" && box.operator.kind === "functor";
    const isOperator = !isImage && !contents(box).every(isOneBox);
    const isFrame = isImage || isOperator;
    const crossing = crossingOf(box, marks, ports);
    const label = isFrame ? withoutArguments(formula) : formula;
    return {
      ...this.identify(box, keyOf(label), place),
      ...ports,
      text,
      type,
      shape: isFrame ? "frame" : crossing ? "crossing" : shapeOf(marks, ports),
      arrow: crossing ? undefined : register(this.arrows, "arrow", { text, formula: label }),
      crossing,
      isOperator,
      contents: isFrame ? contents(box).map((argument, i) => this.diagram(argument, inside(place, i))) : [],
    };
  }

  protected object(words: Words): string {
    return register(this.objects, "object", words);
  }

  private region(end: CoqTerm): string | undefined {
    const words = this.regionName(end);
    return words ? this.object(words) : undefined;
  }

  private identify(box: Box, key: string, { index, path }: Place): Pick<PictureBox, "id" | "path"> {
    const stem = `${index}:${key}`;
    const occurrence = (this.occurrences.get(stem) ?? 0) + 1;
    this.occurrences.set(stem, occurrence);
    return { id: this.idOf?.(index, path, box) ?? `${stem}#${occurrence}`, path };
  }
}

/**
 * A goal with no tensor is read in the bicategory of categories. The wires of `F (G a)` are `a`, `G` and `F`, the image
 * of an arrow is that arrow beside one more wire, and a natural transformation leaves the wires of its object alone.
 */
class FunctorReading extends Reading {
  protected override wires(atom: Atom): PictureWire[] {
    const factors = this.glossary.get("factors", atom);
    const region = (factor?: Factor): string | undefined => factor && this.object(factor.category);
    return factors.map((factor, i) => ({
      object: this.object(factor),
      left: region(factors[i - 1]),
      right: region(factor),
    }));
  }

  protected override layer(box: Box, offset: number, place: Place): PictureBox[] {
    const [source, target] = [this.keys(box.source), this.keys(box.target)];
    if (box.kind === "application" && box.operator.kind === "functor") {
      const argument = entry(box.args, 0);
      const [from, to] = [this.keys(argument.source), this.keys(argument.target)];
      const functors = source.slice(from.length);
      if (`${source}` === `${[...from, ...functors]}` && `${target}` === `${[...to, ...functors]}`)
        return [...this.diagram(entry(contents(box), 0), inside(place, 0)).boxes];
    }
    const component = box.kind === "opaque" && this.glossary.get("component", boxed(box));
    const at = component ? component.at.map(({ formula }) => keyOf(formula)) : [];
    if (!component || !at.every((key, i) => key === source[i] && key === target[i]))
      return super.layer(box, offset, place);
    const outputs = this.word(box.target).slice(at.length);
    return [this.box(box, component.family, { offset: at.length, inputs: source.length - at.length, outputs }, place)];
  }

  private keys(tree: Tree): string[] {
    return word(tree).flatMap((atom) => this.glossary.get("factors", atom).map(({ formula }) => keyOf(formula)));
  }
}

/** Things that are written alike share a label. Their wires tell them apart. */
function register(table: Map<string, Labelled>, sort: string, { text, formula }: Words): string {
  const id = `${sort} ${keyOf(formula)}`;
  if (!table.has(id)) table.set(id, { id, text, formula });
  return id;
}

/** Such an argument reads better as a part of a label. */
function isOneBox({ source, layers: [first, second] }: StringDiagram): boolean {
  return !first || (!second && width(first.box.source) === source.length && contents(first.box).every(isOneBox));
}

/** `F` for `F f`, and ⟨–, –⟩ for ⟨f, g⟩. */
function withoutArguments(formula: Formula): Formula {
  const { template, parameters, args } = formula;
  if (`${template}` === "0,1" && parameters && !args) return entry(parameters, 0);
  const blank = (part: Formula): Formula => (part.sort === "arrow" ? { name: "−", sort: "arrow" } : part);
  return { ...formula, parameters: parameters?.map(blank), args: args?.map(blank) };
}

/** A mark that does not suit the box's wires gives the nearest shape that does. */
function shapeOf(marks: readonly BoxMark[], { inputs, outputs: { length: outputs } }: Ports): BoxShape {
  const isArc = marks.includes("cup") || marks.includes("cap");
  const wires = inputs + outputs;
  if (isArc && inputs * outputs === 0 && wires > 0 && wires % 2 === 0) return inputs > 0 ? "cup" : "cap";
  return (isArc || marks.includes("dot")) && Math.min(inputs, outputs) <= 1 ? "dot" : "box";
}

function crossingOf({ source }: Box, marks: readonly BoxMark[], { inputs, outputs }: Ports): PictureBox["crossing"] {
  const over = marks.includes("over") ? "left" : marks.includes("under") ? "right" : undefined;
  const left = source.kind === "tensor" ? width(source.left) : 0;
  // Wires cannot cross between the regions of a bicategory.
  const fits = left > 0 && left < inputs && inputs === outputs.length && outputs.every((wire) => !wire.right);
  return over && fits ? { left, over } : undefined;
}
