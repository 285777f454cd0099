/**
 * Finds the instances of a quantified rule that are worth asking Coq for. It goes by head symbols and by wiring, and
 * whether the rest unifies is Coq's to say. So it need not be exact: an instance is a ground equation, which is then
 * matched exactly.
 *
 * The two sides are read as one cycle, glued along their boundary: beyond a box of one side lies the inverse of a box
 * of the other. An object variable stands for any subtree. An arrow variable stands for one box, whiskered, which is
 * enough for naturality but not for a variable that must take a composite.
 */
import type { CoqTerm, Open } from "../../../protocol/strict";
import { entry } from "../../category/terms";
import { onceFor } from "../../once";
import { bracketed, cellFrom, cellTo } from "../diagram/brackets";
import { type Box, boxed, type Cell, identity, type Tree, width, word } from "../diagram/cell";
import { allBoxes, type StringDiagram, flatten, isSymmetric, type Layer } from "../diagram/diagram";
import { type Edge, type Node, wiring, type Wiring } from "../diagram/wiring";
import { pull } from "../proof/pull";
import { content, image, type Image, isImage } from "../rewriting/images";
import { COSTS } from "./policy";

export interface Binding {
  readonly slot: CoqTerm;
  readonly value: CoqTerm | Tree | Cell;
}

export interface Match {
  /** To be unified in this order. */
  readonly bindings: readonly Binding[];
  readonly filled: ReadonlySet<number>;
  readonly penalty: number;
  /** The side of the rule at which the match began. */
  readonly side?: number;
  /** How many of its arrows are identities. The bindings may leave those open. */
  readonly identities?: number;
  /** It binds one box only, which fills in the functors of the rule. */
  readonly isPartial?: boolean;
}

export interface Pattern {
  readonly sides: readonly [StringDiagram, StringDiagram];
  readonly evars: readonly number[];
}

type Direction = "up" | "down";

/** The wires of the diagram that one wire of the rule stands for. */
interface Span {
  readonly tree: Tree;
  readonly edges: readonly Edge[];
}

/** A node of the rule that should be found beyond a span. */
interface Task extends Span {
  readonly node: Node;
  readonly direction: Direction;
  readonly inverted: boolean;
}

interface Growing extends Match {
  readonly visited: ReadonlySet<Node>;
  readonly used: ReadonlySet<Node>;
}

/** A node of the diagram that one of the rule fits, or whose inverse it fits. */
interface Place {
  readonly other: Node;
  readonly inverted: boolean;
}

const NOTHING: Match = { bindings: [], filled: new Set(), penalty: 0 };

const openOf = (box: Box): Open | undefined => ("open" in box ? box.open : undefined);
const isVariable = (box: Box): boolean => openOf(box)?.variable === true;

/** A variable, or the image of variables. */
export function isFlexible(box: Box): boolean {
  if (!isImage(box)) return isVariable(box) || box.kind === "cast";
  const { layers } = flatten(content(box));
  return layers.length > 0 && layers.every((layer) => isFlexible(layer.box));
}

/** A variable, under any number of functors, with no whisker. */
function isBare(box: Box): boolean {
  const inner = isImage(box) && content(box);
  return inner ? inner.kind === "box" && isBare(inner.box) : isVariable(box);
}

function bound(part: { readonly term?: CoqTerm; readonly open?: Open }, value: Binding["value"], penalty = 0): Match {
  return { bindings: [{ slot: part.term ?? -1, value }], filled: new Set(part.open?.evars), penalty };
}

function merged<T extends Match>(first: T, second: Match): T {
  const isNew = [...second.filled].some((evar) => !first.filled.has(evar));
  return {
    ...first,
    bindings: isNew ? [...first.bindings, ...second.bindings] : first.bindings,
    filled: isNew ? new Set([...first.filled, ...second.filled]) : first.filled,
    penalty: first.penalty + second.penalty,
    identities: (first.identities ?? 0) + (second.identities ?? 0),
  };
}

/** For each wire of the rule's tree, the subtree that stands in its place. */
function aligned(pattern: Tree, tree: Tree): Tree[] | undefined {
  if (pattern.kind === "atom") return [tree];
  if (pattern.kind === "unit") return width(tree) === 0 ? [] : undefined;
  const left = tree.kind === "tensor" && aligned(pattern.left, tree.left);
  const right = left && aligned(pattern.right, tree.right);
  return right ? [...left, ...right] : undefined;
}

function spans(pattern: Tree, tree: Tree, edges: readonly Edge[]): Span[] {
  let at = 0;
  return (aligned(pattern, tree) ?? []).map((part) => ({ tree: part, edges: edges.slice(at, (at += width(part))) }));
}

function beyond(edges: readonly Edge[], direction: Direction): Node[] {
  return [...new Set(edges.flatMap((edge) => (direction === "up" ? edge.from : edge.to).node ?? []))];
}

/** Of an image that holds several layers, each one that can be first, or last. Only their terms are of use. */
function pieces(box: Image, direction: Direction): Cell[] {
  const inner = content(box);
  const { layers } = flatten(inner);
  if (layers.length < 2) return [];
  const last = entry(layers, layers.length - 1);
  const firsts = layers.flatMap((_, index) => pull(layers, index).slice(0, 1)).map(({ top }) => top);
  const cells = direction === "up" ? [cellTo(last, inner.target)] : firsts.map((top) => bracketed(inner.source, [top]));
  return cells.map((cell) => boxed(image(box, cell, box.source, box.target)));
}

/** What a variable may stand for: each box that lies wholly on the span, whiskered by the rest of it. */
function layersOn({ tree, edges }: Span, direction: Direction): Cell[] {
  return beyond(edges, direction).flatMap(({ box, inputs, outputs }) => {
    const facing = direction === "up" ? outputs : inputs;
    const offset = edges.indexOf(entry(facing, 0));
    if (offset < 0 || facing.some((edge, i) => edges[offset + i] !== edge)) return [];
    const layer: Layer = { offset, box };
    const cell = direction === "up" ? cellTo(layer, tree) : cellFrom(tree, layer);
    return [cell, ...(cell.kind === "box" && isImage(box) ? pieces(box, direction) : [])];
  });
}

/** Whether each argument of the box has as many layers as that of the rule needs. A lone variable takes any number. */
function mayHold(part: Box, box: Box): boolean {
  if (part.kind !== "application" || box.kind !== "application" || part.args.length !== box.args.length) return true;
  return part.args.every((arg, i) => {
    const [wanted, held] = [flatten(arg).layers, flatten(entry(box.args, i)).layers];
    if (!wanted.some((layer) => isFlexible(layer.box))) return wanted.length === held.length;
    return wanted.length === 1 || wanted.length <= held.length;
  });
}

const withInner = onceFor((box: Box) =>
  allBoxes(flatten(boxed(box))).flatMap((inner) => ("heads" in inner ? [inner] : [])),
);

/** Whether each rigid box inside that of the rule has a head of some box inside this one. */
function holdsHeads(part: Box, box: Box): boolean {
  const isHeld = (head: number): boolean => withInner(box).some(({ heads }) => heads.includes(head));
  return withInner(part).every(
    (inner, at) => at === 0 || isImage(inner) || isVariable(inner) || inner.heads.some(isHeld),
  );
}

export class Matcher {
  private readonly graph: Wiring;
  private readonly sides: readonly Wiring[];
  private readonly places = new Map<Node, readonly Place[]>();
  /** How many incomplete matches it has tried to fill. There may be far more of them than it returns. */
  guesses = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly diagram: StringDiagram,
    private readonly inverseOf: (box: Box) => Box | undefined,
    /** It also compares the arrows that operators take, and lets the variable under a functor be an identity. */
    private readonly looksInside = false,
  ) {
    this.graph = wiring(diagram, isSymmetric(diagram));
    this.sides = pattern.sides.map((side) => wiring(side, true));
  }

  /** Those that fill every evar. */
  matches(): Match[] {
    return this.seeded().flatMap((match) => this.completed(match, 2));
  }

  /** A functor may compute to a whisker, to another image or to nothing, and only then does the wiring show a match. */
  partialMatches(): Match[] {
    const isOpenImage = ({ box }: Node): boolean =>
      isImage(box) && isFlexible(box) && Boolean(box.operator.open?.evars.length);
    const nodes = this.sides.flatMap((side) => side.nodes);
    const rigid = nodes.find(({ box }) => !isFlexible(box));
    if (!rigid || !nodes.some(isOpenImage)) return [];
    return this.placesOf(rigid).flatMap(({ other, inverted }) =>
      this.fits(rigid.box, (inverted && this.inverseOf(other.box)) || other.box, "down").map((match) => ({
        ...match,
        isPartial: true,
      })),
    );
  }

  private seeded(): Growing[] {
    const start = { ...NOTHING, visited: new Set<Node>(), used: new Set<Node>() };
    return this.sides.flatMap(({ nodes }, side) => nodes.flatMap((node) => this.anywhere({ ...start, side }, node, 0)));
  }

  private anywhere(match: Growing, node: Node, penalty: number): Growing[] {
    if (isFlexible(node.box) || match.visited.has(node)) return [];
    return this.placesOf(node).flatMap(({ other, inverted }) => {
      const start = { ...match, penalty: match.penalty + penalty + (inverted ? COSTS.variant : 0) };
      return this.paired(start, node, other, inverted, "down", []);
    });
  }

  private placesOf(node: Node): readonly Place[] {
    const isPlace = ({ other, inverted }: Place): boolean => {
      const box = inverted ? this.inverseOf(other.box) : other.box;
      return box !== undefined && this.fits(node.box, box, inverted ? "up" : "down").length > 0;
    };
    const places =
      this.places.get(node) ??
      this.graph.nodes.flatMap((other) => [false, true].map((inverted) => ({ other, inverted }))).filter(isPlace);
    this.places.set(node, places);
    return places;
  }

  private isComplete({ filled }: Match): boolean {
    return this.pattern.evars.every((evar) => filled.has(evar));
  }

  /** Fills what the wiring did not lead to: boxes that stand apart, and wires that only pass by. */
  private completed(match: Growing, guesses: number): Match[] {
    if (this.isComplete(match)) return [match];
    this.guesses++;
    if (guesses === 0) return [];
    const fills = (open?: Open): boolean => open?.evars.some((evar) => !match.filled.has(evar)) === true;
    const side = this.sides.findIndex(({ nodes }) => nodes.some((node) => match.visited.has(node)));
    const { nodes, inputs } = entry(this.sides, side);
    const apart = nodes
      .filter(({ box }) => fills(openOf(box)))
      .flatMap((node) => this.anywhere(match, node, COSTS.guess));
    const passing = entry(this.pattern.sides, side).source.find(
      (wire, i) => !entry(inputs, i).to.node && fills(wire.open),
    );
    const wires = new Set([...this.diagram.source, ...this.graph.nodes.flatMap(({ box }) => word(box.target))]);
    const guessed =
      passing && apart.length === 0 ? [...wires].map((wire) => merged(match, bound(passing, wire, COSTS.guess))) : [];
    return [...apart, ...guessed].flatMap((next) => this.completed(next, guesses - 1));
  }

  /** Takes the diagram's node, or its inverse, for the rule's, and goes on to the neighbours. */
  private paired(
    match: Growing,
    node: Node,
    other: Node,
    inverted: boolean,
    from: Direction,
    tasks: readonly Task[],
  ): Growing[] {
    const box = match.used.has(other) ? undefined : inverted ? this.inverseOf(other.box) : other.box;
    const fits = box ? this.fits(node.box, box, inverted === (from === "up") ? "down" : "up") : [];
    if (!box || fits.length === 0) return [];
    const side = this.sides.findIndex(({ nodes }) => nodes.includes(node));
    const opposite = entry(this.sides, 1 - side);
    const next = (["source", "target"] as const).flatMap((end) => {
      const direction: Direction = (end === "source") === inverted ? "down" : "up";
      return spans(node.box[end], box[end], direction === "up" ? other.inputs : other.outputs).flatMap((span, i) => {
        const port = end === "source" ? entry(node.inputs, i).from : entry(node.outputs, i).to;
        const across =
          end === "source" ? opposite.inputs[port.index]?.to.node : opposite.outputs[port.index]?.from.node;
        const neighbour = port.node ?? across;
        return neighbour ? [{ ...span, node: neighbour, direction, inverted: port.node ? inverted : !inverted }] : [];
      });
    });
    const grown = { ...match, visited: new Set([...match.visited, node]), used: new Set([...match.used, other]) };
    // Rigid boxes first: they may leave nothing for a variable to fill.
    const agenda = [...tasks, ...next].sort((a, b) => Number(isFlexible(a.node.box)) - Number(isFlexible(b.node.box)));
    return fits.flatMap((fit) => this.extended(merged(grown, fit), agenda));
  }

  private extended(match: Growing, [task, ...rest]: readonly Task[]): Growing[] {
    if (!task) return [match];
    const { node, direction, inverted } = task;
    const { box } = node;
    const isFilled = openOf(box)?.evars.every((evar) => match.filled.has(evar)) ?? true;
    if (match.visited.has(node) || (isFlexible(box) && (isFilled || inverted))) return this.extended(match, rest);
    const passed = (more: Match): Growing[] =>
      this.extended({ ...merged(match, more), visited: new Set([...match.visited, node]) }, rest);
    if (isBare(box)) return this.values(box, task, direction).flatMap(passed);
    const found = beyond(task.edges, direction).flatMap((other) =>
      this.paired(match, node, other, inverted, direction, rest),
    );
    if (found.length > 0) return found;
    return inverted
      ? this.extended(match, rest)
      : this.extended({ ...match, penalty: match.penalty + COSTS.missingBox }, rest);
  }

  private values(variable: Box, span: Span, direction: Direction): Match[] {
    const cells = width(direction === "up" ? variable.target : variable.source) === 1 ? layersOn(span, direction) : [];
    const part = { term: "term" in variable ? variable.term : undefined, open: openOf(variable) };
    // A functor that is not there may be the identity, or a whiskering.
    const found = cells.map((cell) =>
      bound(part, cell, isImage(variable) && !(cell.kind === "box" && isImage(cell.box)) ? COSTS.guess : 0),
    );
    if (this.looksInside && isImage(variable) && found.every(({ penalty }) => penalty > 0)) {
      const evars = allBoxes(flatten(content(variable))).flatMap((box) => openOf(box)?.evars ?? []);
      return [...found, { ...NOTHING, filled: new Set(evars), penalty: COSTS.variant, identities: 1 }];
    }
    return found.length > 0
      ? found
      : [
          isVariable(variable)
            ? { ...bound(part, identity(span.tree), COSTS.guess), identities: 1 }
            : { ...NOTHING, penalty: COSTS.missingBox },
        ];
  }

  /** `direction` is that in which the match enters the box. */
  private fits(part: Box, box: Box, direction: Direction): Match[] {
    if (!("heads" in part && "heads" in box) || !aligned(part.source, box.source) || !aligned(part.target, box.target))
      return [];
    if (isImage(part)) {
      if (!isImage(box)) return [];
      const functor = bound(part.operator, box.operator.term);
      return this.fitsContent(content(part), content(box), direction).map((inner) => merged(functor, inner));
    }
    const isWritten = box.heads.includes(part.heads[0] ?? -1);
    if (!isWritten && !part.heads.includes(box.heads[0] ?? -1) && !isVariable(part)) return [];
    if (!holdsHeads(part, box)) return [];
    if (this.looksInside && isWritten && !mayHold(part, box)) return [];
    return [bound(part, boxed(box), isWritten ? 0 : COSTS.guess)];
  }

  private fitsContent(part: Cell, cell: Cell, direction: Direction): Match[] {
    const [pattern, diagram] = [flatten(part), flatten(cell)];
    const inner = new Matcher(
      { sides: [pattern, { ...pattern, layers: [] }], evars: [] },
      diagram,
      this.inverseOf,
      this.looksInside,
    );
    const ours = entry(inner.sides, 0);
    if (!ours.nodes.every(({ box }) => isFlexible(box))) return inner.seeded();
    const [end, boundary] = direction === "down" ? (["source", "inputs"] as const) : (["target", "outputs"] as const);
    const places = spans(part[end], cell[end], inner.graph[boundary]);
    if (places.length === 0 && ours.nodes.length > 0) return [];
    return places.reduce<Match[]>(
      (found, span, i) => {
        const [node] = beyond([entry(ours[boundary], i)], direction);
        const ways = node ? inner.values(node.box, span, direction) : [bound(entry(word(part[end]), i), span.tree)];
        return found.flatMap((match) => ways.map((way) => merged(match, way)));
      },
      [NOTHING],
    );
  }
}
