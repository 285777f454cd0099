/** Writes trees, cells and proofs as terms over the constants of `DiagramCoherence.v`, whose arguments are all explicit. */
import type { CoqTerm, Expression, Nodes } from "../../../protocol/strict";
import { entry } from "../../category/terms";
import { type Box, type Cell, type Hom, homAt, type Tree, type Word } from "../diagram/cell";
import { flatten, inputs, type Layer, outputs, wordAfter } from "../diagram/diagram";
import { type Argument, effect, type Equation, type CellProof, type CellStep } from "./derivation";

/** The index of a node. */
type Ref = number;

/** Equal nodes are written once. */
export class Expressions {
  readonly list: Expression[] = [];
  private readonly refs = new Map<string, Ref>();
  private readonly writers = new Map<string, Writer>();
  private readonly proofs = new Map<CellProof | Equation, Ref>();

  term(term: CoqTerm): Ref {
    return this.node(`#${term}`, { term });
  }

  apply(head: string | Ref, ...args: readonly Ref[]): Ref {
    const parts = [typeof head === "string" ? this.node(head, head) : head, ...args];
    return args.length === 0 ? entry(parts, 0) : this.node(parts.join(), parts);
  }

  /** The object, arrow or proof itself, and not the syntax for it. */
  value(argument: Argument): Ref {
    if (typeof argument === "number") return this.term(argument);
    if ("steps" in argument) return this.once(argument, () => this.writer(argument.left.source).proof(argument));
    if (!("source" in argument)) return this.writer(argument).object(argument);
    return argument.kind === "box" ? this.box(argument.box) : this.writer(argument.source).onCells("arrow", argument);
  }

  box(box: Box): Ref {
    const call = (head: CoqTerm | undefined, ...args: readonly Argument[]): Ref =>
      this.apply(this.term(head ?? -1), ...args.map((arg) => this.value(arg)));
    if (box.kind === "cast") return this.writer(box.source).identity(box.source);
    if (box.kind === "braiding") return call(homAt("right", box.source).symmetry?.[2], box.left, box.right);
    if (box.kind === "opaque" || box.term !== undefined) return call(box.term);
    if (box.operator.kind === "function") return call(box.operator.term, ...box.args);
    const arg = entry(box.args, 0);
    return call(box.operator.laws?.map, arg.source, arg.target, arg);
  }

  /** A constant of `DiagramLaws.v`, at the bicategory's objects along these trees. */
  axiom(name: string, trees: readonly Tree[], args: readonly Argument[]): Ref {
    const law = this.writer(entry(trees, trees.length - 1)).along(`Laws.${name}`, trees);
    return this.apply(law, ...args.map((arg) => this.value(arg)));
  }

  statement({ left, right }: Pick<Equation, "left" | "right">): Ref {
    return this.writer(left.source).onCells("equation", left, right);
  }

  equation(equation: Equation): Ref {
    const { left, reason } = equation;
    return this.once(equation, () => {
      if (reason.kind === "conversion" && reason.by) return this.value(reason.by);
      if (reason.kind === "conversion") return this.writer(left.source).onCells("by_conversion", left);
      if (reason.kind === "goal") return this.list.push({ goal: this.statement(equation) }) - 1;
      if (reason.kind === "paths") {
        const procedure = homAt("right", left.source).paths ?? -1;
        return this.list.push({ procedure, statement: this.statement(equation) }) - 1;
      }
      const head = typeof reason.law === "string" ? reason.law : this.term(reason.law);
      return this.apply(head, ...reason.args.map((arg) => this.value(arg)));
    });
  }

  private once(key: CellProof | Equation, write: () => Ref): Ref {
    const ref = this.proofs.get(key) ?? write();
    this.proofs.set(key, ref);
    return ref;
  }

  private node(key: string, expression: Expression): Ref {
    const ref = this.refs.get(key) ?? this.list.push(expression) - 1;
    this.refs.set(key, ref);
    return ref;
  }

  private writer(tree: Tree): Writer {
    const hom = homAt("right", tree);
    const key = `${hom.bicategory.join()} ${hom.to}`;
    const writer = this.writers.get(key) ?? new Writer(this, hom);
    this.writers.set(key, writer);
    return writer;
  }
}

/** Takes a function that writes the roots. */
export function nodesOf(write: (expressions: Expressions) => Ref[]): Nodes {
  const expressions = new Expressions();
  return { roots: write(expressions), expressions: expressions.list };
}

/** The layers from some place down, as a list whose tails are shared. */
interface Chain {
  readonly ref: Ref;
  readonly source: Word;
  readonly first?: { readonly layer: Layer; readonly ref: Ref; readonly rest: Chain };
}

/** A proof that two chains are the same. */
interface Link {
  readonly from: Chain;
  readonly to: Chain;
  readonly ref: Ref;
}

function firstOf({ first }: Chain): NonNullable<Chain["first"]> {
  if (!first) throw new Error("a step lies below the last layer");
  return first;
}

function drop(chain: Chain, count: number): Chain {
  let rest = chain;
  for (let i = 0; i < count; i++) rest = firstOf(rest).rest;
  return rest;
}

/** Writes within one bicategory, and its words that end at one object. */
class Writer {
  private readonly base: readonly Ref[];
  private readonly end: Ref;
  private readonly known = new Map<Tree | Cell | Word, Ref>();

  constructor(
    private readonly nodes: Expressions,
    hom: Hom,
  ) {
    this.base = hom.bicategory.map((term) => nodes.term(term));
    this.end = nodes.term(hom.to);
  }

  object(tree: Tree): Ref {
    return tree.kind === "atom" ? this.nodes.term(tree.term) : this.call("object", ...this.ends(tree), this.tree(tree));
  }

  identity(tree: Tree): Ref {
    const [ends, ref] = [this.ends(tree), this.tree(tree)];
    return this.call("arrow", ...ends, ref, ref, this.call("Identity", ...ends, ref));
  }

  along(name: string, trees: readonly Tree[]): Ref {
    return this.call(name, ...this.ends(entry(trees, 0), ...trees.slice(1)));
  }

  /** A constant on parallel cells. */
  onCells(name: string, ...cells: readonly Cell[]): Ref {
    const { source, target } = entry(cells, 0);
    return this.call(
      name,
      ...this.ends(source),
      this.tree(source),
      this.tree(target),
      ...cells.map((cell) => this.cell(cell)),
    );
  }

  proof({ left, right, steps }: CellProof): Ref {
    const { source, layers } = flatten(left);
    const [from, target] = [this.from(left.source), wordAfter(source, layers)];
    const bottom = this.word(target);
    const chain = this.stack(from, bottom, source, layers, { source: target, ref: this.inWords("Stop", from, bottom) });
    const { ref } = this.derive(from, bottom, chain, steps, 0);
    return this.inWords(
      "coherence",
      from,
      this.tree(left.source),
      this.tree(left.target),
      this.cell(left),
      this.cell(right),
      ref,
    );
  }

  /** Trees and words do not depend on the bicategory's operations, so their constructors do not take them. */
  private onAtoms(name: string, ...args: readonly Ref[]): Ref {
    return this.nodes.apply(name, ...this.base.slice(0, 2), ...args);
  }

  private call(name: string, ...args: readonly Ref[]): Ref {
    return this.nodes.apply(name, ...this.base, ...args);
  }

  private inWords(name: string, ...args: readonly Ref[]): Ref {
    return this.call(name, this.end, ...args);
  }

  private remembered(key: Tree | Cell | Word, write: () => Ref): Ref {
    const ref = this.known.get(key) ?? write();
    this.known.set(key, ref);
    return ref;
  }

  private from(tree: Tree): Ref {
    return this.nodes.term(homAt("left", tree).from);
  }

  private to(tree: Tree): Ref {
    return this.nodes.term(homAt("right", tree).to);
  }

  /** The objects of the bicategory along these trees. */
  private ends(first: Tree, ...rest: readonly Tree[]): Ref[] {
    return [this.from(first), ...[first, ...rest].map((tree) => this.to(tree))];
  }

  private tree(tree: Tree): Ref {
    return this.remembered(tree, () => {
      if (tree.kind === "unit") return this.onAtoms("Unit", this.from(tree));
      if (tree.kind === "atom") return this.onAtoms("Atom", ...this.ends(tree), this.nodes.term(tree.term));
      return this.onAtoms("Tensor", ...this.ends(tree.left, tree.right), this.tree(tree.left), this.tree(tree.right));
    });
  }

  /** A tree with these wires, which end at this object. */
  private wires(wires: Word, end: Ref): Ref {
    return wires.reduceRight(
      (rest, wire) => this.onAtoms("Tensor", ...this.ends(wire), end, this.tree(wire), rest),
      this.onAtoms("Unit", end),
    );
  }

  private word(wires: Word): Ref {
    return this.remembered(wires, () => this.prefixed(wires, this.onAtoms("Empty", this.end)));
  }

  private prefixed(wires: Word, rest: Ref): Ref {
    return wires.reduceRight(
      (tail, wire) => this.onAtoms("Wire", this.end, ...this.ends(wire), this.object(wire), tail),
      rest,
    );
  }

  private boxParts(box: Box): Ref[] {
    return [this.tree(box.source), this.tree(box.target), this.nodes.box(box)];
  }

  private cell(cell: Cell): Ref {
    // A long composite nests to the left, and is written from the inside out.
    const spine = [cell];
    for (let part = cell; part.kind === "composite" && !this.known.has(part); part = part.first) spine.push(part.first);
    return spine.reduceRight((_, part) => this.remembered(part, () => this.constructed(part)), -1);
  }

  private constructed(cell: Cell): Ref {
    const trees = (...list: readonly Tree[]): Ref[] => list.map((tree) => this.tree(tree));
    switch (cell.kind) {
      case "box":
        return this.call("Box", ...this.ends(cell.source), ...this.boxParts(cell.box));
      case "composite": {
        const { source, first, second, target } = cell;
        return this.call(
          "Composite",
          ...this.ends(source),
          ...trees(source, first.target, target),
          this.cell(first),
          this.cell(second),
        );
      }
      case "leftWhisker": {
        const { by, of } = cell;
        return this.call("LeftWhisker", ...this.ends(by, of.source), ...trees(by, of.source, of.target), this.cell(of));
      }
      case "rightWhisker": {
        const { by, of } = cell;
        return this.call(
          "RightWhisker",
          ...this.ends(of.source, by),
          ...trees(of.source, of.target, by),
          this.cell(of),
        );
      }
      case "structural":
        return this.call(
          cell.name,
          ...this.ends(entry(cell.objects, 0), ...cell.objects.slice(1)),
          ...trees(...cell.objects),
        );
    }
  }

  private layer(above: Word, layer: Layer, below: Word): Ref {
    const { offset, box } = layer;
    let [source, target] = [this.word(above.slice(offset)), this.word(below.slice(offset))];
    let ref = this.inWords(
      "Here",
      ...this.ends(box.source),
      ...this.boxParts(box),
      this.word(above.slice(offset + inputs(layer))),
    );
    for (const wire of above.slice(0, offset).reverse()) {
      ref = this.inWords("Beside", ...this.ends(wire), this.object(wire), source, target, ref);
      [source, target] = [this.prefixed([wire], source), this.prefixed([wire], target)];
    }
    return ref;
  }

  private then(from: Ref, bottom: Ref, source: Word, first: NonNullable<Chain["first"]>): Chain {
    const { ref, rest } = first;
    return {
      source,
      first,
      ref: this.inWords("Then", from, this.word(source), this.word(rest.source), bottom, ref, rest.ref),
    };
  }

  /** The chain with these layers, which start at `source`, put on top. */
  private stack(from: Ref, bottom: Ref, source: Word, layers: readonly Layer[], chain: Chain): Chain {
    const words = [source];
    for (const layer of layers) words.push(wordAfter(entry(words, words.length - 1), [layer]));
    return layers.reduceRight((rest, layer, at) => {
      const above = entry(words, at);
      return this.then(from, bottom, above, { layer, rest, ref: this.layer(above, layer, rest.source) });
    }, chain);
  }

  /** Steps that leave the first layer alone are proved below it, together. `depth` is the place of that layer. */
  private derive(from: Ref, bottom: Ref, start: Chain, steps: readonly CellStep[], depth: number): Link {
    const parts = [from, this.word(start.source), bottom];
    const links: Link[] = [];
    for (let i = 0; i < steps.length;) {
      const chain = links.at(-1)?.to ?? start;
      let end = i;
      while (end < steps.length && entry(steps, end).at > depth) end++;
      if (end === i) {
        links.push(this.step(from, bottom, chain, entry(steps, i++)));
        continue;
      }
      const first = firstOf(chain);
      const inner = this.derive(from, bottom, first.rest, steps.slice(i, end), depth + 1);
      const words = [this.word(chain.source), this.word(first.rest.source), bottom];
      links.push({
        from: chain,
        to: this.then(from, bottom, chain.source, { ...first, rest: inner.to }),
        ref: this.inWords("below", from, ...words, first.ref, inner.from.ref, inner.to.ref, inner.ref),
      });
      i = end;
    }
    const join = (low: number, high: number): Link => {
      if (high - low === 1) return entry(links, low);
      const [a, b] = [join(low, (low + high) >> 1), join((low + high) >> 1, high)];
      const ref = this.inWords("by_transitivity", ...parts, a.from.ref, a.to.ref, b.to.ref, a.ref, b.ref);
      return { from: a.from, to: b.to, ref };
    };
    return links.length > 0
      ? join(0, links.length)
      : { from: start, to: start, ref: this.inWords("by_reflexivity", ...parts, start.ref) };
  }

  /** A step at the top of the chain. */
  private step(from: Ref, bottom: Ref, chain: Chain, step: CellStep): Link {
    const { source } = chain;
    const [count, layers] = effect(step, (index) => firstOf(drop(chain, index)).layer);
    const rest = drop(chain, count);
    const to = this.stack(from, bottom, source, layers, rest);
    const isReversed = step.kind === "equation" ? step.reversed : step.side === "left";
    const [before, after] = isReversed ? [to, chain] : [chain, to];
    const context = (end: number): Ref[] => [this.word(source.slice(end)), bottom, rest.ref];
    let ref: Ref;
    if (step.kind === "equation") {
      const { left, right } = step.equation;
      const ends = this.ends(left.source);
      const cells = [this.tree(left.source), this.tree(left.target), this.cell(left), this.cell(right)];
      const around = context(step.offset + flatten(left).source.length);
      const wires = this.wires(source.slice(0, step.offset), entry(ends, 0));
      ref = this.inWords("by_equation", from, ...ends, wires, ...cells, ...around, this.nodes.equation(step.equation));
    } else {
      const [left, right] = [firstOf(before).layer, firstOf(drop(before, 1)).layer];
      const [start, resume] = [left.offset + inputs(left), right.offset - outputs(left) + inputs(left)];
      const ends = [...this.ends(left.box.source), ...this.ends(right.box.source)];
      const wires = this.wires(source.slice(0, left.offset), entry(ends, 0));
      const between = this.wires(source.slice(start, resume), entry(ends, 2));
      const boxes = [...this.boxParts(left.box), between, ...this.boxParts(right.box)];
      ref = this.inWords("by_interchange", from, ...ends, wires, ...boxes, ...context(resume + inputs(right)));
    }
    if (isReversed) ref = this.inWords("by_symmetry", from, this.word(source), bottom, before.ref, after.ref, ref);
    return { from: chain, to, ref };
  }
}
