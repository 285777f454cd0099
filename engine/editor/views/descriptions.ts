/** What the things of a diagram are called and what they are: for the side bar, and for completion and hover. */
import { Describe, type Subject } from "../../../protocol/coq";
import type { Name } from "../../../protocol/editor";
import type { Entry } from "../../../protocol/view";
import { element } from "../../commands/resolve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Element, faceOf, sidesOf } from "../../diagram/diagram";
import { Transaction } from "../../diagram/transaction";
import { attempt, lemmaDiagram } from "../../diagram/start";
import { idOf } from "../../layout/ids";
import { name, term } from "../../script/command";
import { nameIn } from "../gestures/gestures";

const KINDS = { node: "node", morphism: "arrow", face: "face" } as const;

export function elementsOf({ nodes, arrows, faces }: Diagram): Element[] {
  return [
    ...faces.map(({ id }) => ({ sort: "face", id }) as const),
    ...[...arrows.keys()].map((id) => ({ sort: "morphism", id }) as const),
    ...[...nodes.keys()].map((id) => ({ sort: "node", id }) as const),
  ];
}

export class Descriptions {
  /** A thing that changes gets a new number, so a text is never out of date. */
  private readonly texts = new Map<string, string>();

  constructor(private readonly coq: Coq) {}

  async entries(diagram: Diagram, elements: readonly Element[]): Promise<Entry[]> {
    const parts = elements.map((one) => this.partsOf(diagram, one));
    await this.learn(diagram, parts.flat());
    return elements.map((one, i) => {
      const [first, second, third] = (parts[i] ?? []).map((subject) => this.textOf(subject));
      const text = { node: `${first}`, morphism: `${first} : ${second} → ${third}`, face: `${first} = ${second}` };
      return { id: idOf(diagram, one), kind: KINDS[one.sort], name: nameIn(diagram, one).text, text: text[one.sort] };
    });
  }

  async names(diagram: Diagram): Promise<Name[]> {
    const entries = await this.entries(diagram, elementsOf(diagram));
    return entries.map(({ kind, name, text }) => ({ kind: kind === "arrow" ? "morphism" : kind, name, detail: text }));
  }

  /** The word is a name, a lemma, or a term between quotes. */
  async explain(diagram: Diagram, word: string): Promise<string | null> {
    const quoted = /^"(.*)"$/s.exec(word)?.[1]?.replaceAll('""', '"');
    const transaction = new Transaction(this.coq, diagram);
    let found: Element | undefined;
    await attempt(
      transaction,
      async () => void (found = await element(transaction, quoted === undefined ? name(word) : term(quoted))),
    );
    if (found) return (await this.entries(transaction.diagram, [found]))[0]?.text ?? null;
    const lemma = await lemmaDiagram(this.coq, diagram.snapshot, quoted ?? word);
    if (lemma.kind === "mistake") return null;
    const faces = await this.entries(
      lemma.diagram,
      elementsOf(lemma.diagram).filter(({ sort }) => sort === "face"),
    );
    return faces.map((face) => `${face.name} : ${face.text}`).join("\n");
  }

  private async learn({ snapshot }: Diagram, subjects: readonly Subject[]): Promise<void> {
    const wanted = new Map(subjects.map((subject) => [JSON.stringify(subject), subject]));
    for (const key of wanted.keys()) if (this.texts.has(key)) wanted.delete(key);
    if (wanted.size === 0) return;
    const answers = await this.coq.demand(Describe, { snapshot, subjects: [...wanted.values()], detail: "label" });
    [...wanted.keys()].forEach((key, i) => this.texts.set(key, answers[i]?.text ?? ""));
  }

  private textOf(subject: Subject): string {
    return this.texts.get(JSON.stringify(subject)) ?? "";
  }

  private partsOf(diagram: Diagram, { sort, id }: Element): Subject[] {
    if (sort === "node") return [{ object: id }];
    if (sort === "morphism") {
      const { source, target } = this.coq.terms.term(id);
      return [{ term: id }, { object: source }, { object: target }];
    }
    const { left, right } = sidesOf(faceOf(diagram, id));
    return [{ path: left }, { path: right }];
  }
}
