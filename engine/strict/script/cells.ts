/** The strict layer's view of a script's call: paths as cells, and proofs between cells as facts between paths. */
import { AddFact, Cite, ParseCell, ReadArrows, ReadCell, SeekSymmetry, Spell } from "../../../protocol/cells";
import type { CoqTerm } from "../../../protocol/strict";
import type { Equation, Path, Snapshot, TermId } from "../../../protocol/terms";
import { pathKey } from "../../category/path";
import { byFact, type Proof as PathProof } from "../../category/proof";
import { entry } from "../../category/terms";
import type { Coq } from "../../coq/coq";
import { ScriptError } from "../../script/error";
import { type Box, type Cell, type Hom, homAt } from "../diagram/cell";
import { allBoxes, flatten } from "../diagram/diagram";
import { Expressions } from "../proof/certificate";
import { Decider } from "../proof/decide";
import type { Argument, Equation as CellEquation, CellProof } from "../proof/derivation";
import type { Equality } from "../rewriting/equality";
import { Simplifier } from "../rewriting/simplify";
import { between, Reader, type Sides } from "../search/reader";
import { nodes } from "../solve";
import { equationsIn } from "./provenance";

/** Whether the cell has a tensor, a unit or a whiskering, at any depth. */
export function isStructured(cell: Cell): boolean {
  const trees = [cell, ...allBoxes(flatten(cell))].flatMap(({ source, target }) => [source, target]);
  return trees.some(({ kind }) => kind !== "atom");
}

/** A category with its structure, which changes once a tensor has come up in it. */
const placing = ({ id, bicategory }: Hom): string => `${id} ${bicategory.join()}`;

const byCall = new WeakMap<Coq, Cells>();

export class Cells {
  private readonly read = new Map<string, Cell | undefined>();
  /** The term that each cell was read from. */
  private readonly origins = new WeakMap<Cell, TermId>();
  private readonly written = new WeakMap<Path, Cell>();
  private readonly texts = new Map<string, string>();
  private readonly sought = new Map<string, boolean>();
  private current = { symmetries: 0, simplifier: new Simplifier(new Decider(), () => undefined) };

  private constructor(
    readonly coq: Coq,
    readonly reader: Reader,
  ) {}

  /** Coq tells of each box once, so a session in which a search has read cells must go on with that search's reader. */
  static of(coq: Coq, reader?: Reader): Cells {
    const cells = byCall.get(coq) ?? new Cells(coq, reader ?? new Reader());
    byCall.set(coq, cells);
    return cells;
  }

  /** It only merges a functor's boxes, which a path has apart. */
  get simplifier(): Simplifier {
    const { symmetries } = this.reader;
    if (symmetries !== this.current.symmetries)
      this.current = { symmetries, simplifier: new Simplifier(new Decider(), () => undefined) };
    return this.current.simplifier;
  }

  get decider(): Decider {
    return this.simplifier.decider;
  }

  /** From the cell's own layers to those that the user sees and names. */
  drawn(cell: Cell): Equality {
    return this.simplifier.simplify(flatten(cell));
  }

  /** There is none if Coq refuses to read the arrow as a cell. */
  async cell(snapshot: Snapshot, path: Path, asWire = false): Promise<Cell | undefined> {
    const written = this.written.get(path);
    if (written) return written;
    const key = `${snapshot} ${asWire} ${pathKey(path)}`;
    if (this.read.has(key)) return this.read.get(key);
    const answer = await this.coq.ask(ReadCell, { snapshot, path, asWire });
    let cell: Cell | undefined;
    if (answer.kind === "answer") {
      this.reader.learn(answer.value.updates);
      cell = this.reader.cell(answer.value.cell, "ground");
      this.origins.set(cell, answer.value.term);
    }
    this.read.set(key, cell);
    return cell;
  }

  /** There is none unless the text is a wire or an arrow as it stands. */
  async parse(snapshot: Snapshot, text: string, asWritten = false): Promise<Cell | undefined> {
    const key = `${snapshot} ${asWritten} "${text}`;
    if (!this.read.has(key)) {
      const answer = await this.coq.ask(ParseCell, { snapshot, text, asWritten });
      if (answer.kind === "answer") this.reader.learn(answer.value.updates);
      this.read.set(key, answer.kind === "answer" ? this.reader.cell(answer.value.cell, "ground") : undefined);
    }
    return this.read.get(key);
  }

  /**
   * Has Coq look for a symmetry of each category that these cells lie in. Otherwise a category is symmetric only once
   * some term has shown a braiding, and a line would mean more after another line than it does alone.
   */
  async seekSymmetries(snapshot: Snapshot, cells: readonly Cell[]): Promise<void> {
    const parts = cells.flatMap((cell) => [cell, ...allBoxes(flatten(cell))]);
    for (const hom of parts.map(({ source }) => homAt("left", source))) {
      if (this.sought.has(placing(hom))) continue;
      const { updates, found } = await this.coq.demand(SeekSymmetry, { snapshot, hom: hom.id });
      this.reader.learn(updates);
      this.sought.set(placing(hom), found);
    }
  }

  /** Whether `seekSymmetries` has found the symmetry by which these wires cross. */
  crossesEvidently({ source }: Box): boolean {
    return this.sought.get(placing(homAt("left", source))) === true;
  }

  /**
   * Says that this very value of a path is read as the cell that it was made from. Reading it again would close the
   * definitions that a step has opened, since paths do not tell convertible arrows apart.
   */
  remember(path: Path, cell: Cell): void {
    this.written.set(path, cell);
  }

  /** The right side is given the ends of the left. */
  async sides(snapshot: Snapshot, equation: Equation): Promise<Sides | undefined> {
    const [left, right] = [await this.cell(snapshot, equation.left), await this.cell(snapshot, equation.right)];
    return left && right && { left, right: between(left.source, right, left.target) };
  }

  /** The same, if they are of a monoidal category, an actegory or a bicategory, and show it. */
  async structuredSides(snapshot: Snapshot, equation: Equation): Promise<Sides | undefined> {
    const sides = this.coq.call.updates.tensors ? await this.sides(snapshot, equation) : undefined;
    return sides && (isStructured(sides.left) || isStructured(sides.right)) ? sides : undefined;
  }

  /** The equation between paths that these cells make. Throws a `ScriptError` if Coq cannot type them. */
  async equation(snapshot: Snapshot, sides: Sides): Promise<Equation> {
    return this.coq.terms.equation(await this.terms(snapshot, sides));
  }

  async isTyped(snapshot: Snapshot, cell: Cell): Promise<boolean> {
    return (await this.coq.ask(ReadArrows, { snapshot, ...nodes([cell]) })).kind === "answer";
  }

  /** The proof, between paths. `premise` proves each equation that it assumes. */
  async lift(
    snapshot: Snapshot,
    proof: CellProof,
    premise: (assumed: CellEquation, sides: Equation) => PathProof = () => entry([], 0),
  ): Promise<PathProof> {
    const sides = await this.terms(snapshot, proof);
    const explicit = this.coq.wantsPlainForm && (await this.explicitly(snapshot, proof, premise));
    if (explicit) return explicit;
    const expressions = new Expressions();
    const roots = [expressions.value(proof)];
    const assumed = equationsIn(proof.steps)
      .filter(({ reason }) => reason.kind === "goal")
      .sort((a, b) => expressions.equation(a) - expressions.equation(b));
    const premises = [];
    for (const equation of assumed) premises.push(await this.terms(snapshot, equation));
    const question = { snapshot, expressions: expressions.list, roots, premises };
    const fact = await this.coq.demand(AddFact, { ...question, ...sides });
    this.coq.withoutPlainForm =
      "A step modulo the structure has a plain form only if the goal is stated between cells.";
    const { terms } = this.coq;
    return byFact(
      terms,
      fact,
      premises.map((stated, i) => premise(entry(assumed, i), terms.equation(stated))),
    );
  }

  /** For each object, arrow or proof, Coq text that parses back to it. */
  async spell(snapshot: Snapshot, values: readonly Argument[]): Promise<string[]> {
    const keys = values.map((value) => JSON.stringify(nodes([value]).expressions));
    const wanted = new Map(keys.flatMap((key, i) => (this.texts.has(key) ? [] : [[key, entry(values, i)] as const])));
    if (wanted.size > 0) {
      const texts = await this.coq.demand(Spell, { snapshot, ...nodes([...wanted.values()]) });
      [...wanted.keys()].forEach((key, i) => this.texts.set(key, entry(texts, i)));
    }
    return keys.map((key) => this.texts.get(key) ?? "");
  }

  /** The name of the hypothesis or lemma behind each proof. */
  async names(snapshot: Snapshot, proofs: readonly CoqTerm[], asLaws = false): Promise<readonly (string | null)[]> {
    return proofs.length === 0 ? [] : this.coq.demand(Cite, { snapshot, proofs, asLaws });
  }

  /** As `lift`, but from the library's own laws. There is none if the goal's category only computes to that of the cells. */
  private async explicitly(
    snapshot: Snapshot,
    proof: CellProof,
    premise: (assumed: CellEquation, sides: Equation) => PathProof,
  ): Promise<PathProof | undefined> {
    const [{ converted, Restatement }, { Paths }] = await Promise.all([
      import("../plain/restate"),
      import("../plain/paths"),
    ]);
    const { terms } = this.coq;
    const restatement = new Restatement(new Paths(this.coq, snapshot), async (assumed, own) => {
      const read = await this.terms(snapshot, assumed);
      return converted(terms, own, read, premise(assumed, terms.equation(read)));
    });
    const [read, own] = [await this.terms(snapshot, proof), await restatement.sides(proof)];
    if (terms.term(read.left).source !== terms.term(own.left).source) return undefined;
    return converted(terms, read, own, await restatement.proof(proof));
  }

  private async terms(snapshot: Snapshot, { left, right }: Sides): Promise<{ left: TermId; right: TermId }> {
    const known = [left, right].map((cell) => this.origins.get(cell));
    const unread = [left, right].filter((cell) => !this.origins.has(cell));
    const crosses = unread.flatMap((cell) => allBoxes(flatten(cell))).filter(({ kind }) => kind === "braiding");
    if (crosses.some(({ source }) => !homAt("right", source).symmetry))
      throw new ScriptError("neither this category nor the context gives a symmetry. Write the crossing as its term.");
    if (unread.length > 0) {
      const answer = await this.coq.ask(ReadArrows, { snapshot, ...nodes(unread), like: known[0] ?? known[1] });
      if (answer.kind === "refusal") throw new ScriptError(`the boxes do not fit together: ${answer.reason}`);
      unread.forEach((cell, i) => this.origins.set(cell, entry(answer.value, i)));
    }
    return { left: this.origins.get(left) ?? -1, right: this.origins.get(right) ?? -1 };
  }
}
