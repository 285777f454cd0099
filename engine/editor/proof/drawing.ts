/** The picture of the proof, and the `#@` lines that keep what the user has made of it. */
import { Describe } from "../../../protocol/coq";
import type { GridPosition, Scene, ViewKind } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import type { Coq } from "../../coq/coq";
import type { Diagram, FaceId } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { hasBase } from "../../layout/below";
import { Depicter } from "../../layout/depict";
import { elementOf, idOf, isBelow } from "../../layout/ids";
import { layOut } from "../../layout/layout";
import { preferencesOf } from "../../layout/preferences";
import { type Annotation, type Ref, term } from "../../script/command";
import { elementAt } from "../gestures/pointing";

const contentsOf = ({ nodes, arrows }: Scene): string =>
  [...nodes, ...arrows]
    .map(({ id }) => id)
    .filter((id) => !isBelow(id))
    .sort()
    .join("\n");

export class Drawing {
  /** The picture on the screen, from which the next moves as little as it can. */
  scene?: Scene;
  /** The nodes and arrows of the last picture that the annotations alone would bring back. */
  private reproducible?: string;
  /** Whether the picture has a base that could be shown below it. */
  isDisplayed = false;
  showsBase = false;
  readonly depicter: Depicter;
  /** How a script spells each node, by its object. */
  private readonly spellings = new Map<number, Ref>();
  /** The object that each term of an annotation was read as. It spares Coq a request for each node at each step. */
  private readonly objects = new Map<string, number>();

  constructor(
    private readonly coq: Coq,
    /** Without one, the layout chooses. */
    public view?: ViewKind,
  ) {
    this.depicter = new Depicter(coq);
  }

  /** The same picture, for the states of another session. */
  movedTo(coq: Coq): Drawing {
    const { scene, reproducible, isDisplayed, showsBase } = this;
    return Object.assign(new Drawing(coq, this.view), { scene, reproducible, isDisplayed, showsBase });
  }

  /** Whether a picture that is laid out afresh could differ from the one on the screen. */
  get hasUnrecordedPlaces(): boolean {
    return this.scene !== undefined && this.scene.view !== "polygon" && contentsOf(this.scene) !== this.reproducible;
  }

  /** It leaves the picture on the screen as it is, so it also serves for a step that is only previewed. */
  async draw(diagram: Diagram, notes: readonly Annotation[], goal?: FaceId): Promise<Scene> {
    const picture = await this.depicter.picture(diagram, { goal, pastings: this.view !== "glued" });
    const places = [...(await this.bySubject(diagram, notes, "at"))];
    const pinned = new Map(places.map(([id, { x, y }]) => [id, { column: x, row: y }]));
    const labels = new Map([...(await this.bySubject(diagram, notes, "label"))].map(([id, { label }]) => [id, label]));
    const movable = new Set(places.filter(([, note]) => !note.pinned).map(([id]) => id));
    this.isDisplayed = hasBase(picture);
    return layOut(picture, { pinned, movable, labels, previous: this.scene, view: this.view, base: this.showsBase });
  }

  async show(diagram: Diagram, notes: readonly Annotation[], goal?: FaceId): Promise<Scene> {
    const scene = await this.draw(diagram, notes, goal);
    if (!this.scene || this.scene.view !== scene.view) this.reproducible = contentsOf(scene);
    return (this.scene = scene);
  }

  /** The nodes that the user has pinned. */
  async pinned(diagram: Diagram, notes: readonly Annotation[]): Promise<string[]> {
    return [...(await this.bySubject(diagram, notes, "at"))].filter(([, { pinned }]) => pinned).map(([id]) => id);
  }

  /** The annotations with the place of every node on the screen, one of which may be pinned to a cell or set free. */
  async withPlaces(
    diagram: Diagram,
    notes: readonly Annotation[],
    change?: { readonly node: string; readonly cell: GridPosition | null },
  ): Promise<Annotation[]> {
    const nodes = this.scene?.nodes.filter(({ id }) => !isBelow(id)) ?? [];
    const [before, spellings] = [await this.bySubject(diagram, notes, "at"), await this.spell(diagram, nodes)];
    const places = nodes.map(({ id, cell: now }, i): Annotation => {
      const old = before.get(id);
      const { column, row } = id === change?.node ? (change.cell ?? now) : now;
      const pinned = id === change?.node ? change.cell !== null : old?.pinned === true;
      return { kind: "at", element: old?.element ?? entry(spellings, i), x: column, y: row, pinned };
    });
    this.reproducible = this.scene && contentsOf(this.scene);
    const replaced = new Set<Annotation | undefined>(nodes.map(({ id }) => before.get(id)));
    return [...notes.filter((note) => !replaced.has(note)), ...places];
  }

  async rename(diagram: Diagram, notes: readonly Annotation[], id: string, label: string): Promise<Annotation[]> {
    const old = (await this.bySubject(diagram, notes, "label")).get(id);
    const others = notes.filter((note) => note !== old);
    if (label === "") return others;
    const element = old?.element ?? (await referTo(this.coq, diagram, elementAt(diagram, id)));
    return [...others, { kind: "label", element, label }];
  }

  /** The annotations of one kind, by the id of what each is about. Those about nothing in the diagram are left out. */
  private async bySubject<K extends Annotation["kind"]>(
    diagram: Diagram,
    notes: readonly Annotation[],
    kind: K,
  ): Promise<Map<string, Annotation & { kind: K }>> {
    const found = new Map<string, Annotation & { kind: K }>();
    for (const note of notes.filter((one): one is Annotation & { kind: K } => one.kind === kind)) {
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
