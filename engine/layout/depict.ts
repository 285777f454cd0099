/** From the state of a proof to its picture, with Coq's words for each thing. */
import { Describe, type Description, type Subject } from "../../protocol/coq";
import type { Described, FaceState } from "../../protocol/scene";
import type { ObjectId, Path, Snapshot, TermId } from "../../protocol/terms";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { type Arrow, type Diagram, type Face, type FaceId, sidesOf } from "../diagram/diagram";
import { identityId, idOf, regionId } from "./ids";
import { lookUp, type Picture, type PictureArrow, type PictureFace, type PictureNode } from "./picture";
import { select } from "./relevance";

export interface Showing {
  /** Also the part of the context that does not bear on the goal. */
  readonly everything?: boolean;
  /** The face whose sides are marked. By default the diagram's goal, and once that is closed the first open face. */
  readonly goal?: FaceId;
}

const STATES: Readonly<Record<Face["status"], FaceState>> = { known: "known", open: "open", closed: "solved" };

/** One for each tactic call. It asks Coq about each thing once, since a thing that changes gets a new number. */
export class Depicter {
  private readonly descriptions = new Map<string, Description>();

  constructor(private readonly coq: Coq) {}

  async picture(diagram: Diagram, { everything = false, goal }: Showing = {}): Promise<Picture> {
    const { terms } = this.coq;
    const { nodes, arrows, faces } = select(terms, diagram, everything);
    const categories = [...new Set(nodes.map(({ object }) => terms.object(object).category))];
    await this.learn(diagram.snapshot, "full", [
      ...nodes.map(({ object }) => ({ object })),
      ...arrows.flatMap(({ term }) => [{ term }, { term: this.underFunctors(term) }]),
    ]);
    await this.learn(diagram.snapshot, "label", [
      ...categories.map((category) => ({ category })),
      ...faces.map(sidesOf).flatMap(({ left, right }) => [{ path: left }, { path: right }]),
    ]);

    const nodeId = (id: ObjectId): string => idOf(diagram, { sort: "node", id });
    const images = this.images(arrows, nodeId);
    const pictureNodes = nodes.map(({ object }): PictureNode => {
      const category = regionId(terms.object(object).category);
      return { ...this.describe({ object }), id: nodeId(object), category, image: images.get(object) };
    });
    const drawn = new Map(arrows.map((arrow) => [arrow.term, this.arrow(diagram, arrow)]));
    const identities = new Map<string, PictureArrow>();
    const side = (face: Face, path: Path): string[] => {
      const { left, right } = sidesOf(face);
      const worthALoop =
        face.status !== "known" || face.origin === "context" || left.arrows.length + right.arrows.length === 0;
      if (path.arrows.length > 0 || !worthALoop || !nodes.some(({ object }) => object === path.source))
        return path.arrows.flatMap((arrow) => drawn.get(arrow)?.id ?? []);
      const node = nodeId(path.source);
      const id = identityId(node);
      identities.set(id, { id, text: this.describe({ path }).text, source: node, target: node, marks: ["identity"] });
      return [id];
    };
    const pictureFaces = faces.map((face): PictureFace => {
      const { left, right } = sidesOf(face);
      return {
        id: idOf(diagram, { sort: "face", id: face.id }),
        name: face.name,
        text: `${this.describe({ path: left }).text} = ${this.describe({ path: right }).text}`,
        state: STATES[face.status],
        source: nodeId(left.source),
        target: nodeId(left.target),
        left: side(face, left),
        right: side(face, right),
      };
    });
    const isLemma = !diagram.faces.some(({ origin }) => origin === "goal");
    const next = isLemma || diagram.open.has(diagram.goal) ? undefined : diagram.open.first();
    const marked = idOf(diagram, { sort: "face", id: goal ?? next ?? diagram.goal });
    const picture = {
      categories: categories.map((category) => ({ id: regionId(category), text: this.describe({ category }).text })),
      nodes: pictureNodes,
      arrows: [...drawn.values(), ...identities.values()],
      faces: pictureFaces,
      goal: pictureFaces.find(({ id }) => id === marked)?.id,
    };
    return isLemma ? withBinders(picture) : picture;
  }

  private arrow(diagram: Diagram, { term: id }: Arrow): PictureArrow {
    const term = this.coq.terms.term(id);
    const description = this.describe({ term: id });
    const inner = this.describe({ term: this.underFunctors(id) });
    const own = term.kind === "identity" ? ["identity" as const] : "hole" in term ? ["unknown" as const] : undefined;
    return {
      ...description,
      id: idOf(diagram, { sort: "morphism", id }),
      source: idOf(diagram, { sort: "node", id: term.source }),
      target: idOf(diagram, { sort: "node", id: term.target }),
      marks: own ?? description.marks,
      component:
        description.text === inner.text || description.text.includes(`(${inner.text})`) ? inner.component : undefined,
    };
  }

  private underFunctors(id: TermId): TermId {
    const term = this.coq.terms.term(id);
    return term.kind === "image" ? this.underFunctors(term.of) : id;
  }

  /** The ends of `F f` are the images of the ends of `f`. */
  private images(arrows: readonly Arrow[], nodeId: (id: ObjectId) => string): Map<ObjectId, PictureNode["image"]> {
    const { terms } = this.coq;
    const images = new Map<ObjectId, PictureNode["image"]>();
    for (const image of arrows.map(({ term }) => terms.term(term)).filter((term) => term.kind === "image")) {
      const { source, target } = terms.term(image.of);
      const [start, end] = terms.functor(image.functor).contravariant ? [target, source] : [source, target];
      images.set(image.source, { functor: `${image.functor}`, of: nodeId(start) });
      images.set(image.target, { functor: `${image.functor}`, of: nodeId(end) });
    }
    return images;
  }

  private async learn(snapshot: Snapshot, detail: "label" | "full", wanted: readonly Subject[]): Promise<void> {
    const unknown = new Map(wanted.map((subject) => [keyOf(subject), subject]));
    for (const key of unknown.keys()) if (this.descriptions.has(key)) unknown.delete(key);
    if (unknown.size === 0) return;
    const answers = await this.coq.demand(Describe, { snapshot, subjects: [...unknown.values()], detail });
    [...unknown.keys()].forEach((key, i) => this.descriptions.set(key, entry(answers, i)));
  }

  private describe(subject: Subject): Description {
    return lookUp(this.descriptions, keyOf(subject));
  }
}

/** In a lemma's own diagram every variable is a hole, and is better drawn as the variable that it was. */
function withBinders(picture: Picture): Picture {
  const plain = (text: string): string => text.replace(/\?(?=[\p{L}_])/gu, "");
  const bound = <T extends Described>(thing: T): T => ({ ...thing, text: plain(thing.text) });
  const arrows = picture.arrows.map(({ marks, component, ...arrow }) => ({
    ...bound(arrow),
    marks: marks?.filter((mark) => mark !== "unknown"),
    component: component && { family: plain(component.family), at: plain(component.at) },
  }));
  const { categories, nodes, faces } = picture;
  return { ...picture, categories: categories.map(bound), nodes: nodes.map(bound), arrows, faces: faces.map(bound) };
}

const keyOf = (subject: Subject): string => JSON.stringify(subject);
