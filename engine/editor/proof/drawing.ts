/** The picture of the proof, and the `#@` lines that keep what the user has made of it. */
import { Describe } from "../../../protocol/coq";
import type { Cell, Scene } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import type { Coq } from "../../coq/coq";
import type { Diagram, FaceId } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { Depicter } from "../../layout/depict";
import { layOut } from "../../layout/layout";
import { wishesOf } from "../../layout/wishes";
import { type Annotation, type Ref, term } from "../../script/command";
import { elementAt, faceAt } from "../gestures/pointing";

export class Drawing {
  /** The picture on the screen, from which the next moves as little as it can. */
  scene?: Scene;
  private readonly depicter: Depicter;
  /** How a script spells each node, by its object. */
  private readonly spellings = new Map<number, Ref>();

  constructor(private readonly coq: Coq) {
    this.depicter = new Depicter(coq);
  }

  /** It changes nothing, so it also serves for a step that is only previewed. */
  async draw(diagram: Diagram, notes: readonly Annotation[], goal?: FaceId, previous = this.scene): Promise<Scene> {
    const picture = await this.depicter.picture(diagram, { goal });
    // The face that a rewrite leaves behind is better known by its equation than by its number.
    const faces = picture.faces.map((face) => ({ ...face, name: faceAt(diagram, face.id).by || face.name }));
    return layOut({ ...picture, faces }, { ...(await wishesOf(this.coq, diagram, notes)), previous });
  }

  /** The nodes that the user has pinned. */
  async pinned(diagram: Diagram, notes: readonly Annotation[]): Promise<string[]> {
    const pins = notes.filter((note) => note.kind === "at" && note.pinned);
    return [...((await wishesOf(this.coq, diagram, pins)).pinned?.keys() ?? [])];
  }

  /**
   * The annotations with this node pinned to a cell, or set free. The other nodes' places go in too,
   * or the picture would come back arranged around the one pin in some other way.
   */
  async pin(diagram: Diagram, notes: readonly Annotation[], node: string, cell: Cell | null): Promise<Annotation[]> {
    const nodes = this.scene?.nodes ?? [];
    const [before, spellings] = [await this.bySubject(diagram, notes, "at"), await this.spell(diagram, nodes)];
    const places = nodes.map(({ id, cell: now }, i): Annotation => {
      const old = before.get(id);
      const { column, row } = id === node ? (cell ?? now) : now;
      const pinned = id === node ? cell !== null : old?.kind === "at" && old.pinned;
      return { kind: "at", element: old?.element ?? entry(spellings, i), x: column, y: row, pinned };
    });
    const replaced = new Set(nodes.map(({ id }) => before.get(id)));
    return [...notes.filter((note) => !replaced.has(note)), ...places];
  }

  async rename(diagram: Diagram, notes: readonly Annotation[], id: string, label: string): Promise<Annotation[]> {
    const old = (await this.bySubject(diagram, notes, "label")).get(id);
    const others = notes.filter((note) => note !== old);
    if (label === "") return others;
    const element = old?.element ?? (await referTo(this.coq, diagram, elementAt(diagram, id)));
    return [...others, { kind: "label", element, label }];
  }

  /** Forgets the place of each node that is not pinned. */
  loosen(notes: readonly Annotation[]): Annotation[] {
    this.scene = undefined;
    return notes.filter((note) => note.kind !== "at" || note.pinned);
  }

  private async bySubject(
    diagram: Diagram,
    notes: readonly Annotation[],
    kind: Annotation["kind"],
  ): Promise<Map<string, Annotation>> {
    const found = new Map<string, Annotation>();
    for (const note of notes.filter((candidate) => candidate.kind === kind)) {
      const { pinned, labels } = await wishesOf(this.coq, diagram, [note]);
      for (const id of (kind === "at" ? pinned : labels)?.keys() ?? []) found.set(id, note);
    }
    return found;
  }

  private async spell(diagram: Diagram, nodes: Scene["nodes"]): Promise<Ref[]> {
    const objects = nodes.map(({ id }) => elementAt(diagram, id).id);
    const subjects = objects.filter((object) => !this.spellings.has(object)).map((object) => ({ object }));
    const question = { snapshot: diagram.snapshot, subjects, detail: "exact" } as const;
    const answers = subjects.length > 0 ? await this.coq.demand(Describe, question) : [];
    subjects.forEach(({ object }, i) => this.spellings.set(object, term(entry(answers, i).text)));
    return objects.flatMap((object) => this.spellings.get(object) ?? []);
  }
}
