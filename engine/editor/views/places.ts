/** The `#@` lines that keep the places and labels of a commutative diagram. */
import { Describe } from "../../../protocol/coq";
import type { GridPosition, Scene } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import type { Coq } from "../../coq/coq";
import type { Diagram } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { elementOf, idOf, isBelow } from "../../layout/ids";
import type { Preferences } from "../../layout/layout";
import { preferencesOf } from "../../layout/preferences";
import { type Annotation, type Ref, term } from "../../script/command";
import { elementAt } from "../gestures/pointing";

type Note<K> = Annotation & { readonly kind: K };

export class Places {
  /** How a script spells each node, by its object. */
  private readonly spellings = new Map<number, Ref>();
  /** The object that each term of an annotation was read as. It spares Coq a request for each node at each step. */
  private readonly objects = new Map<string, number>();

  constructor(private readonly coq: Coq) {}

  async preferences(
    diagram: Diagram,
    notes: readonly Annotation[],
  ): Promise<Required<Pick<Preferences, "pinned" | "movable" | "labels">>> {
    const places = [...(await this.bySubject(diagram, notes, "at"))];
    return {
      pinned: new Map(places.map(([id, { x, y }]) => [id, { column: x, row: y }])),
      movable: new Set(places.filter(([, note]) => !note.pinned).map(([id]) => id)),
      labels: new Map([...(await this.bySubject(diagram, notes, "label"))].map(([id, { label }]) => [id, label])),
    };
  }

  /** The annotations with the place of every node of the scene, one of which may be pinned to a cell or set free. */
  async withPlaces(
    diagram: Diagram,
    notes: readonly Annotation[],
    scene: Scene,
    change?: { readonly node: string; readonly cell: GridPosition | null },
  ): Promise<Annotation[]> {
    const nodes = scene.nodes.filter(({ id }) => !isBelow(id));
    const [before, spellings] = [await this.bySubject(diagram, notes, "at"), await this.spell(diagram, nodes)];
    const places = nodes.map(({ id, cell: now }, i): Annotation => {
      const old = before.get(id);
      const { column, row } = id === change?.node ? (change.cell ?? now) : now;
      const pinned = id === change?.node ? change.cell !== null : old?.pinned === true;
      return { kind: "at", element: old?.element ?? entry(spellings, i), x: column, y: row, pinned };
    });
    const replaced = new Set<Annotation | undefined>(nodes.map(({ id }) => before.get(id)));
    return [...notes.filter((note) => !replaced.has(note)), ...places];
  }

  /** The annotations without the places of the scene's nodes, but for the pins. */
  async withoutPlaces(diagram: Diagram, notes: readonly Annotation[], { nodes }: Scene): Promise<Annotation[]> {
    const places = await this.bySubject(diagram, notes, "at");
    const dropped = new Set<Annotation | undefined>(
      nodes.map(({ id }) => places.get(id)).filter((note) => !note?.pinned),
    );
    return notes.filter((note) => !dropped.has(note));
  }

  async rename(diagram: Diagram, notes: readonly Annotation[], id: string, label: string): Promise<Annotation[]> {
    const old = (await this.bySubject(diagram, notes, "label")).get(id);
    const others = notes.filter((note) => note !== old);
    if (label === "") return others;
    const element = old?.element ?? (await referTo(this.coq, diagram, elementAt(diagram, id)));
    return [...others, { kind: "label", element, label }];
  }

  /** The annotations of one kind, by the id of what each is about. Those about nothing in the diagram are left out. */
  private async bySubject<K extends "at" | "label">(
    diagram: Diagram,
    notes: readonly Annotation[],
    kind: K,
  ): Promise<Map<string, Note<K>>> {
    const found = new Map<string, Note<K>>();
    for (const note of notes.filter((one): one is Note<K> => one.kind === kind)) {
      const id = await this.subjectOf(diagram, note);
      if (id !== undefined) found.set(id, note);
    }
    return found;
  }

  private async subjectOf(diagram: Diagram, note: Annotation): Promise<string | undefined> {
    const text = note.kind === "at" && note.element.kind === "term" ? note.element.text : undefined;
    const object = text === undefined ? undefined : this.objects.get(text);
    if (object !== undefined && diagram.nodes.has(object)) return idOf(diagram, { sort: "node", id: object });
    const { pinned, labels } = await preferencesOf(this.coq, diagram, [note]);
    const [id] = (note.kind === "at" ? pinned : labels)?.keys() ?? [];
    const element = id === undefined ? undefined : elementOf(diagram, id);
    if (element && text !== undefined) this.objects.set(text, element.id);
    return element && id;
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
