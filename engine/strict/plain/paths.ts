/** Objects and cells as the plugin's terms about paths. */
import { MakeArrow, MakeObject, MakeWhiskering } from "../../../protocol/explicit";
import type { FunctorId, ObjectId, Snapshot, TermId } from "../../../protocol/terms";
import type { Coq } from "../../coq/coq";
import { type Box, type Cell, identity, isIdentity, type Tree } from "../diagram/cell";
import { nodesOf } from "../proof/certificate";
import { plugged } from "./contexts";
import { type Frame, unframed } from "./factors";

async function remembered<K, T>(table: Map<K, T>, key: K, make: () => Promise<T>): Promise<T> {
  const value = table.get(key) ?? (await make());
  table.set(key, value);
  return value;
}

export class Paths {
  private readonly objects = new Map<Tree, ObjectId>();
  private readonly functors = new Map<string, FunctorId>();
  private readonly terms = new Map<string | Box, TermId>();

  constructor(
    readonly coq: Coq,
    readonly snapshot: Snapshot,
  ) {}

  object(tree: Tree): Promise<ObjectId> {
    return remembered(this.objects, tree, () =>
      this.coq.demand(MakeObject, { snapshot: this.snapshot, ...nodesOf((e) => [e.value(identity(tree))]) }),
    );
  }

  /** The whiskering, on the category of this object. */
  async functor(frame: Frame, of: Tree): Promise<FunctorId> {
    const { side, by } = frame;
    const from = await this.object(of);
    const key = `${side} ${await this.object(by)} ${this.coq.terms.object(from).category}`;
    return remembered(this.functors, key, async () => {
      const trees = side === "left" ? [by, of] : [of, by];
      const laws = ["image", "identity", "composition", "congruence"];
      const written = nodesOf((e) => laws.map((law) => e.axiom(`${side}_${law}`, trees, [by])));
      const to = await this.object(plugged([frame], of));
      return this.coq.demand(MakeWhiskering, { snapshot: this.snapshot, from, to, ...written });
    });
  }

  async term(cell: Cell): Promise<TermId> {
    const { coq, snapshot } = this;
    if (cell.kind === "composite") {
      const [first, second] = [await this.term(cell.first), await this.term(cell.second)];
      return remembered(this.terms, `${first};${second}`, () =>
        coq.demand(MakeArrow, { snapshot, kind: "composite", first, second }),
      );
    }
    if ("by" in cell) {
      const [frame] = unframed(cell, 1).frames as [Frame];
      const [functor, of] = [await this.functor(frame, cell.of.source), await this.term(cell.of)];
      return remembered(this.terms, `${functor}#${of}`, () =>
        coq.demand(MakeArrow, { snapshot, kind: "image", functor, of }),
      );
    }
    const [source, target] = [await this.object(cell.source), await this.object(cell.target)];
    if (isIdentity(cell) || (cell.kind === "box" && cell.box.kind === "cast"))
      return remembered(this.terms, `${source}`, () =>
        coq.demand(MakeArrow, { snapshot, kind: "identity", object: source }),
      );
    return remembered(this.terms, cell.kind === "box" ? cell.box : `${cell.name} ${cell.source.id}`, () =>
      coq.demand(MakeArrow, { snapshot, kind: "atom", source, target, ...nodesOf((e) => [e.value(cell)]) }),
    );
  }
}
