/** The lemmas in scope: found by a few letters of their names, and drawn. */
import fuzzysort from "fuzzysort";
import { LemmaNames } from "../../../protocol/coq";
import type { Lemma } from "../../../protocol/view";
import type { Coq } from "../../coq/coq";
import { lemmaDiagram } from "../../diagram/start";
import { Depicter } from "../../layout/depict";
import { displayCommutative } from "../../layout/display/commutative";
import { layOut } from "../../layout/layout";

export class Library {
  private names?: readonly string[];
  private readonly pictures = new Map<string, Omit<Lemma, "name">>();

  constructor(private readonly coq: Coq) {}

  /** Best first. With no query, the quantified hypotheses lead. */
  async search(query: string, limit: number): Promise<{ names: string[]; total: number }> {
    const all = (this.names ??= await this.coq.demand(LemmaNames, { snapshot: 0 }));
    if (query.trim() === "") return { names: all.slice(0, limit), total: all.length };
    const found = fuzzysort.go(query, all, { limit, threshold: 0 });
    return { names: found.map(({ target }) => target), total: found.total };
  }

  /** The picture, if it has been drawn. */
  pictureOf(name: string): Omit<Lemma, "name"> | undefined {
    return this.pictures.get(name);
  }

  /** Returns whether there was anything to do. */
  async draw(name: string): Promise<boolean> {
    if (this.pictures.has(name)) return false;
    const lemma = await lemmaDiagram(this.coq, 0, name);
    const picture =
      lemma.kind === "diagram" && (await new Depicter(this.coq).picture(lemma.diagram, { everything: true }));
    const scene = picture ? await layOut(picture) : undefined;
    this.pictures.set(name, { scene, display: scene && displayCommutative(scene, { faces: true }) });
    return true;
  }
}
