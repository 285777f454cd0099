/** Random string diagrams, other spellings of them, and their values in matrices. None of it needs Coq. */
import assert from "node:assert/strict";
import { bracketed, treeOf } from "../../engine/strict/diagram/brackets";
import {
  type Atom,
  atom,
  type Box,
  braiding,
  type Cell,
  type Hom,
  tensor,
  type Tree,
  unit,
  width,
  word,
} from "../../engine/strict/diagram/cell";
import {
  type StringDiagram,
  flatten,
  inputs,
  interchanged,
  type Layer,
  liesOn,
  outputs,
  shifted,
  wordAfter,
} from "../../engine/strict/diagram/diagram";
import { Derivation, type CellStep } from "../../engine/strict/proof/derivation";

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export interface Signature {
  readonly hom: Hom;
  readonly objects: readonly Atom[];
  readonly boxes: (Box & { kind: "opaque" })[];
}

export function signature(symmetric: boolean, objects = 2): Signature {
  const hom = { id: 0, bicategory: [0, 0, 0], from: 0, to: 0, symmetry: symmetric ? [0, 0, 0, 0] : undefined };
  return { hom, objects: Array.from({ length: objects }, (_, i) => atom(hom, i)), boxes: [] };
}

export const tree = ({ hom }: Signature, wires: readonly Atom[]): Tree => treeOf(wires) ?? unit(hom);

/** Reuses a box with these ends half of the time, so that diagrams have equal boxes. */
export function boxBetween(random: Random, known: Signature, from: readonly Atom[], to: readonly Atom[]): Box {
  const [source, target] = [tree(known, from), tree(known, to)];
  const old = known.boxes.find((box) => box.source === source && box.target === target);
  if (old && random(2) === 0) return old;
  const box = { kind: "opaque" as const, id: known.boxes.length, term: known.boxes.length, heads: [], source, target };
  known.boxes.push(box);
  return box;
}

export function randomDiagram(
  random: Random,
  known: Signature,
  boxes: number,
  widest: number,
  start = random(widest + 1),
): StringDiagram {
  const pick = (count: number) =>
    Array.from({ length: count }, () => known.objects[random(known.objects.length)] ?? assert.fail());
  const source = pick(start);
  const layers: Layer[] = [];
  let wires: readonly Atom[] = source;
  for (let count = 0; count < boxes;) {
    let layer: Layer;
    if (known.hom.symmetry && wires.length > 1 && random(3) === 0) layer = randomBraiding(random, known, wires);
    else {
      const taken = random(Math.min(2, wires.length) + 1);
      const offset = random(wires.length - taken + 1);
      const made = random(Math.min(2, widest - wires.length + taken) + 1);
      layer = { offset, box: boxBetween(random, known, wires.slice(offset, offset + taken), pick(made)) };
      count++;
    }
    layers.push(layer);
    wires = wordAfter(wires, [layer]);
  }
  return { hom: known.hom, source, layers };
}

function randomBraiding(random: Random, known: Signature, wires: readonly Atom[]): Layer {
  const [start = 0, cut, end] = [0, 0, 0].map(() => random(wires.length + 1)).sort((a, b) => a - b);
  return { offset: start, box: braiding(tree(known, wires.slice(start, cut)), tree(known, wires.slice(cut, end))) };
}

/** The same diagram after random interchanges and, under a symmetry, boxes that slide under a wire. */
export function respelled(random: Random, diagram: StringDiagram, moves: number): StringDiagram {
  const layers = [...diagram.layers];
  for (let move = 0; move < moves && layers.length > 1; move++) {
    const at = random(layers.length - 1);
    const side = random(2) === 0 ? "left" : "right";
    const [upper = assert.fail(), lower = assert.fail()] = layers.slice(at);
    const { offset, box } = upper;
    const wire = wordAfter(diagram.source, layers.slice(0, at))[offset - 1];
    if (diagram.hom.symmetry && wire && random(moves) < 6) {
      const [over, back] = [braiding(wire, box.source), braiding(box.target, wire)];
      layers.splice(at, 1, ...[over, box, back].map((part) => ({ offset: offset - 1, box: part })));
    } else if (liesOn(side, upper, lower)) layers.splice(at, 2, ...interchanged(side, upper, lower));
  }
  return { ...diagram, layers };
}

const describe = (layers: readonly Layer[]): string =>
  layers.map(({ offset, box }) => `${box.kind === "opaque" ? box.id : `${box.source.id}x`}@${offset}`).join(" ");

/** Replays the steps, holding each equation to the layers at its place, and gives the layers at the end. */
export function assertLeads(from: StringDiagram, steps: readonly CellStep[], to: StringDiagram): void {
  const derivation = new Derivation(from);
  for (const step of steps) {
    if (step.kind === "equation") {
      const side = flatten(step.reversed ? step.equation.right : step.equation.left);
      const wires = derivation.wordAt(step.at).slice(step.offset, step.offset + side.source.length);
      assert.deepEqual(
        wires.map(({ id }) => id),
        side.source.map(({ id }) => id),
      );
      assert.equal(
        describe(derivation.layers.slice(step.at, step.at + side.layers.length)),
        describe(shifted(side.layers, step.offset)),
      );
    }
    derivation.run([step]);
  }
  assert.equal(describe(derivation.layers), describe(to.layers));
}

const PRIME = 32749;

/** The image of a fixed vector, where each object is a plane over a finite field and each box a random matrix. */
export function valueOf(diagram: StringDiagram): string {
  const entries = (seed: number, count: number) => {
    const random = seeded(7919 * seed + 13);
    return Array.from({ length: count }, () => random(PRIME));
  };
  let wires = diagram.source.length;
  let vector = entries(-1, 2 ** wires);
  for (const layer of diagram.layers) {
    const { box } = layer;
    const [columns, rows, after] = [
      2 ** inputs(layer),
      2 ** outputs(layer),
      2 ** (wires - layer.offset - inputs(layer)),
    ];
    const matrix = box.kind === "opaque" ? entries(box.id, rows * columns) : [];
    if (box.kind === "braiding") {
      const [m, n] = [2 ** width(box.left), 2 ** word(box.right).length];
      for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) matrix[(j * m + i) * columns + i * n + j] = 1;
    }
    const next = new Array(2 ** layer.offset * rows * after).fill(0);
    vector.forEach((value, index) => {
      const [left, column, right] = [
        Math.floor(index / after / columns),
        Math.floor(index / after) % columns,
        index % after,
      ];
      for (let row = 0; row < rows; row++) {
        const to = (left * rows + row) * after + right;
        next[to] = (next[to] + value * (matrix[row * columns + column] ?? 0)) % PRIME;
      }
    });
    [vector, wires] = [next, wires - inputs(layer) + outputs(layer)];
  }
  return vector.join();
}

/** Any bracketing of the wires, perhaps with units among them. */
export function randomTree(random: Random, known: Signature, wires: readonly Atom[]): Tree {
  if (wires.length < 2 && random(6) > 0) return tree(known, wires);
  const cut = wires.length < 2 || random(8) === 0 ? random(wires.length + 1) : 1 + random(wires.length - 1);
  return tensor(randomTree(random, known, wires.slice(0, cut)), randomTree(random, known, wires.slice(cut)));
}

/** Two spellings of one random diagram, as parallel cells. */
export function spellings(
  random: Random,
  known: Signature,
  boxes: number,
  widest: number,
  start?: number,
): [Cell, Cell] {
  const diagram = randomDiagram(random, known, boxes, widest, start);
  const source = randomTree(random, known, diagram.source);
  const target = randomTree(random, known, wordAfter(diagram.source, diagram.layers));
  return [
    bracketed(source, diagram.layers, target),
    bracketed(source, respelled(random, diagram, 20 * boxes).layers, target),
  ];
}
