/** The axioms of a bicategory, and Kelly's consequences of them, as equations between paths of factors. */
import { entry } from "../../category/terms";
import {
  associator,
  backwards,
  type Cell,
  leftUnitor,
  leftWhisker,
  rightUnitor,
  rightWhisker,
  tensor,
  type Tree,
} from "../diagram/cell";
import { type Factors, type Frames, inverse, unframed } from "./factors";

/** A constant of `DiagramLaws.v`. It takes the bicategory's objects along `trees`, and then `args`. */
export interface Axiom {
  readonly name: string;
  readonly trees: readonly Tree[];
  readonly args: readonly (Tree | Cell)[];
  /** Where a library may state the axiom in two ways: which of them this is. */
  readonly form?: 0 | 1;
}

export interface Form {
  readonly left: Factors;
  readonly right: Factors;
  readonly axiom?: Axiom;
}

/** One polygon that commutes, and the equations that say so. They differ in where its inverse cells stand. */
export interface Relation {
  readonly name: string;
  readonly forms: readonly Form[];
  /** If it is no axiom: how the first form's left side is taken to its right side. */
  readonly proof?: () => readonly Replacement[];
}

/** A relation under some whiskerings, by which `edge` is replaced with the rest of its polygon. */
export interface Replacement {
  readonly frames: Frames;
  readonly relation: Relation;
  readonly edge: Cell;
}

const α = associator;

/** Every equation between two paths around a polygon of structural cells, after the given ones. */
function polygon(name: string, given: readonly Form[], proof?: Relation["proof"]): Relation {
  const { left, right } = entry(given, 0);
  const loop = [...left, ...inverse(right)];
  const others = loop.flatMap((_, start) => {
    const turned = [...loop.slice(start), ...loop.slice(0, start)];
    return turned.slice(1).map((_, at) => ({ left: turned.slice(0, at + 1), right: inverse(turned.slice(at + 1)) }));
  });
  return { name, forms: [...given, ...others.filter((form) => form.left.length >= form.right.length)], proof };
}

export function pentagon(w: Tree, x: Tree, y: Tree, z: Tree): Relation {
  const axiom = { name: "pentagon", trees: [w, x, y, z], args: [w, x, y, z] };
  const left = [rightWhisker(α(w, x, y), z), α(w, tensor(x, y), z), leftWhisker(w, α(x, y, z))];
  const right = [α(tensor(w, x), y, z), α(w, x, tensor(y, z))];
  return polygon(axiom.name, [
    { left, right, axiom: { ...axiom, form: 0 } },
    { left: inverse(left), right: inverse(right), axiom: { ...axiom, form: 1 } },
  ]);
}

export function triangle(x: Tree, one: Tree, y: Tree): Relation {
  const axiom = { name: "triangle", trees: [x, y], args: [x, y] };
  const [turn, λ, ρ] = [α(x, one, y), leftWhisker(x, leftUnitor(one, y)), rightWhisker(rightUnitor(x, one), y)];
  return polygon(axiom.name, [
    { left: [turn, λ], right: [ρ], axiom: { ...axiom, form: 0 } },
    { left: [backwards(turn), ρ], right: [λ], axiom: { ...axiom, form: 1 } },
  ]);
}

/** `f ; after = before ; g`, and the same for the inverses of `before` and `after`. */
function square(axiom: Axiom, f: Cell, after: Cell, before: Cell, g: Cell, either: boolean): Relation {
  return {
    name: axiom.name,
    forms: [
      { left: [f, after], right: [before, g], axiom: either ? { ...axiom, form: 0 } : axiom },
      { left: [g, backwards(after)], right: [backwards(before), f], ...(either && { axiom: { ...axiom, form: 1 } }) },
    ],
  };
}

const PLACES = ["first", "second", "third"];

/** Naturality of the associator of these objects, in the one at `place`, where `f` stands. */
function associatorNaturality(objects: readonly Tree[], place: number, f: Cell): Relation {
  const [x, y, z] = [entry(objects, 0), entry(objects, 1), entry(objects, 2)];
  const at = (end: Tree): Cell => α(place === 0 ? end : x, place === 1 ? end : y, place === 2 ? end : z);
  const [from, to] =
    place === 0
      ? [rightWhisker(rightWhisker(f, y), z), rightWhisker(f, tensor(y, z))]
      : place === 1
        ? [rightWhisker(leftWhisker(x, f), z), leftWhisker(x, rightWhisker(f, z))]
        : [leftWhisker(tensor(x, y), f), leftWhisker(x, leftWhisker(y, f))];
  const args = [...objects.toSpliced(place, 1, f.source, f.target), f];
  const axiom = { name: `naturality_${entry(PLACES, place)}`, trees: objects.with(place, f.source), args };
  return square(axiom, from, at(f.target), at(f.source), to, true);
}

function unitorNaturality(side: "left" | "right", one: Tree, f: Cell): Relation {
  const axiom = { name: `${side}_unitor_naturality`, trees: [f.source], args: [f.source, f.target, f] };
  return side === "left"
    ? square(axiom, leftWhisker(one, f), leftUnitor(one, f.target), leftUnitor(one, f.source), f, false)
    : square(axiom, rightWhisker(f, one), rightUnitor(f.target, one), rightUnitor(f.source, one), f, false);
}

export function interchange(f: Cell, g: Cell): Form {
  return {
    left: [rightWhisker(f, g.source), leftWhisker(f.target, g)],
    right: [leftWhisker(f.source, g), rightWhisker(f, g.target)],
    axiom: { name: "interchange", trees: [f.source, g.source], args: [f.source, f.target, g.source, g.target, f, g] },
  };
}

/** That a structural cell, with no whiskering, and then its inverse make the identity. */
export function cancellation(cell: Cell): Form {
  if (cell.kind !== "structural") throw new Error("only a structural cell cancels");
  const kind = cell.name.startsWith("Left")
    ? "left_unitor"
    : cell.name.startsWith("Right")
      ? "right_unitor"
      : "associator";
  const name = `${kind}_${cell.name.endsWith("Inverse") ? "retraction" : "section"}`;
  return { left: [cell, backwards(cell)], right: [], axiom: { name, trees: cell.objects, args: cell.objects } };
}

const bare = (edge: Cell, relation: Relation): Replacement => ({ frames: [], relation, edge });

/** Kelly's lemmas each whisker their two sides by the unit, which makes room for a pentagon. */
function leftTriangle(one: Tree, x: Tree, y: Tree): Relation {
  const [xy, λ] = [tensor(x, y), (object: Tree): Cell => leftUnitor(one, object)];
  const [turn, goal, ρ] = [α(one, x, y), rightWhisker(λ(x), y), rightUnitor(one, one)];
  return polygon("left_triangle", [{ left: [turn, λ(xy)], right: [goal] }], () => [
    bare(turn, unitorNaturality("left", one, turn)),
    bare(λ(tensor(one, xy)), unitorNaturality("left", one, λ(xy))),
    bare(leftWhisker(one, turn), pentagon(one, one, x, y)),
    bare(leftWhisker(one, λ(xy)), triangle(one, one, xy)),
    bare(rightWhisker(ρ, xy), associatorNaturality([one, x, y], 0, ρ)),
    { ...bare(rightWhisker(ρ, x), triangle(one, one, x)), frames: [{ side: "right", by: y }] },
    bare(rightWhisker(leftWhisker(one, λ(x)), y), associatorNaturality([one, x, y], 1, λ(x))),
    bare(leftWhisker(one, goal), unitorNaturality("left", one, goal)),
  ]);
}

function rightTriangle(x: Tree, y: Tree, one: Tree): Relation {
  const [xy, ρ] = [tensor(x, y), (object: Tree): Cell => rightUnitor(object, one)];
  const [turn, inner, λ] = [α(x, y, one), leftWhisker(x, ρ(y)), leftUnitor(one, one)];
  return polygon("right_triangle", [{ left: [turn, inner], right: [ρ(xy)] }], () => [
    bare(turn, unitorNaturality("right", one, turn)),
    bare(inner, unitorNaturality("right", one, inner)),
    bare(rightWhisker(inner, one), associatorNaturality([x, y, one], 1, ρ(y))),
    { ...bare(rightWhisker(ρ(y), one), triangle(y, one, one)), frames: [{ side: "left", by: x }] },
    bare(rightWhisker(turn, one), pentagon(x, y, one, one)),
    bare(leftWhisker(x, leftWhisker(y, λ)), associatorNaturality([x, y, one], 2, λ)),
    bare(leftWhisker(xy, λ), triangle(xy, one, one)),
    bare(rightWhisker(ρ(xy), one), unitorNaturality("right", one, ρ(xy))),
  ]);
}

function unitorsAgree(one: Tree): Relation {
  const [λ, ρ] = [leftUnitor(one, one), rightUnitor(one, one)];
  return polygon("unitors_agree", [{ left: [λ], right: [ρ] }], () => [
    bare(λ, unitorNaturality("right", one, λ)),
    bare(rightWhisker(λ, one), leftTriangle(one, one, one)),
    bare(leftUnitor(one, λ.source), unitorNaturality("left", one, λ)),
    bare(leftWhisker(one, λ), triangle(one, one, one)),
    bare(rightWhisker(ρ, one), unitorNaturality("right", one, ρ)),
  ]);
}

function halves(tree: Tree): [Tree, Tree] {
  if (tree.kind !== "tensor") throw new Error("a structural cell has no tensor at its end");
  return [tree.left, tree.right];
}

/** Where a factor stands within the source of a structural cell: the sides of its whiskerings, for each argument. */
const ARGUMENTS: Readonly<Record<string, readonly string[]>> = {
  Associator: ["right,right", "right,left", "left"],
  AssociatorInverse: ["right", "left,right", "left,left"],
  LeftUnitor: ["left"],
  LeftUnitorInverse: [""],
  RightUnitor: ["right"],
  RightUnitorInverse: [""],
};

/** Takes a structural factor and any factor that start at one tree. The square in which they commute, if there is one. */
export function commutation(structural: Cell, factor: Cell): Replacement | undefined {
  const [ours, theirs] = [unframed(structural), unframed(factor)];
  const fork = ours.frames.findIndex(({ side }, at) => side !== theirs.frames[at]?.side);
  const { frames, core: edge } = unframed(factor, fork < 0 ? ours.frames.length : fork);
  if (fork >= 0) {
    if (!("by" in edge)) return undefined;
    const other = unframed(structural, fork + 1).core;
    const form = (cell: Cell): Form =>
      edge.kind === "leftWhisker" ? interchange(cell, edge.of) : interchange(edge.of, cell);
    return { frames, edge, relation: { name: "interchange", forms: [form(other), form(backwards(other))] } };
  }
  const { core } = ours;
  if (core.kind !== "structural") throw new Error("a box is not natural");
  const sides = theirs.frames.slice(frames.length).map(({ side }) => side);
  const paths = (ARGUMENTS[core.name] ?? []).map((path) => path.split(",").filter(Boolean));
  const place = paths.findIndex((path) => path.every((side, at) => side === sides[at]));
  if (place < 0) return undefined;
  const f = unframed(edge, entry(paths, place).length).core;
  if (core.name.startsWith("Associator"))
    return { frames, edge, relation: associatorNaturality(core.objects, place, f) };
  const [left, right] = halves(core.name.endsWith("Inverse") ? core.target : core.source);
  const relation = core.name.startsWith("Left")
    ? unitorNaturality("left", left, f)
    : unitorNaturality("right", right, f);
  return { frames, edge, relation };
}

/** Takes two associators or unitors that start at one tree and do not commute. The polygon in which they meet again. */
export function criticalPair(a: Cell, b: Cell): Pick<Replacement, "frames" | "relation"> {
  const [outer, inner] = [unframed(a), unframed(b)].sort((p, q) => p.frames.length - q.frames.length);
  if (outer?.core.kind !== "structural" || inner?.core.kind !== "structural") throw new Error("a box overlaps a cell");
  const { frames } = outer;
  const [left, z] = halves(outer.core.source);
  if (left.kind !== "tensor") return { frames, relation: unitorsAgree(z) };
  const [x, y] = halves(left);
  if (inner.frames.length === frames.length) return { frames, relation: rightTriangle(x, y, z) };
  if (inner.core.name === "Associator") return { frames, relation: pentagon(...halves(x), y, z) };
  return { frames, relation: inner.core.name === "LeftUnitor" ? leftTriangle(x, y, z) : triangle(x, y, z) };
}
