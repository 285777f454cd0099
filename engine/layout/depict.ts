/** From the state of a proof to its picture, with Coq's words for each thing. */
import { Describe, type Description, type Subject } from "../../protocol/coq";
import type { Formula } from "../../protocol/formula";
import type { FaceState } from "../../protocol/scene";
import type { Equation, ObjectId, Path, Snapshot, TermId } from "../../protocol/terms";
import { samePath, sidesKey } from "../category/path";
import { oriented } from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { type Diagram, type Face, type FaceId, sidesOf } from "../diagram/diagram";
import { type Chain, chainsOf, pathsOf } from "./chains";
import { Cones } from "./cones";
import { FigureReader } from "./figures";
import { identityId, idOf, regionId } from "./ids";
import {
  type FaceTitle,
  type Labelled,
  lookUp,
  type Pastings,
  type Picture,
  type PictureArrow,
  type PictureFace,
  type PictureNode,
} from "./picture";
import { select, type Selection } from "./relevance";
import { asStated, differAsStated } from "./stated";
import { countLoose } from "./views";

export interface Showing {
  /** Also the part of the context that does not bear on the goal. */
  readonly everything?: boolean;
  /** The face whose sides are marked. By default the diagram's goal, and once that is closed the first open face. */
  readonly goal?: FaceId;
  /** Also the pasting diagrams of the proof, without which a picture has the glued view only. */
  readonly pastings?: boolean;
}

const STATES: Readonly<Record<Face["status"], FaceState>> = { known: "known", open: "open", closed: "solved" };

/** A longer proof is not drawn as a pasting diagram. */
const MOST_TILES = 100;

/** One for each tactic call. It asks Coq about each thing once, since a thing that changes gets a new number. */
export class Depicter {
  private readonly descriptions = new Map<string, Description>();
  private readonly cones: Cones;
  private readonly figures: FigureReader;

  constructor(private readonly coq: Coq) {
    this.figures = new FigureReader(coq);
    this.cones = new Cones(coq, async (snapshot, terms) => {
      const subjects = terms.map((term) => ({ term }));
      await this.learn(snapshot, "full", subjects);
      return subjects.map((subject) => this.describe(subject).marks ?? []);
    });
  }

  /** The diagram to draw: with the whole square of each pullback or pushout that it shows a part of, and all of a chase. */
  async withCones(diagram: Diagram): Promise<Diagram> {
    return this.cones.complete(await this.figures.complete(diagram));
  }

  async picture(diagram: Diagram, { everything = false, goal, pastings }: Showing = {}): Promise<Picture> {
    const { terms } = this.coq;
    const selection = select(terms, diagram, everything);
    const { nodes, arrows, faces } = selection;
    const categories = [...new Set(nodes.map(({ object }) => terms.object(object).category))];
    await this.learn(diagram.snapshot, "full", [
      ...nodes.map(({ object }) => ({ object })),
      ...arrows.map(({ term }) => ({ term })),
    ]);
    await this.learn(diagram.snapshot, "label", [
      ...categories.map((category) => ({ category })),
      ...faces.map(sidesOf).flatMap(({ left, right }) => [{ path: left }, { path: right }]),
    ]);

    const images = this.images(diagram, selection);
    const drawn = new Map(arrows.map(({ term }) => [term, this.arrow(diagram, term)]));
    const { rows, corners } = await this.figures.read();
    for (const { mark, legs } of corners.filter(({ legs }) => legs.every((leg) => drawn.has(leg))))
      for (const [term, arrow] of drawn)
        if (legs.includes(term)) drawn.set(term, { ...arrow, marks: [...(arrow.marks ?? []), mark] });
    const identities = new Map<string, PictureArrow>();
    const side = (face: Face, path: Path): string[] => {
      const { left, right } = sidesOf(face);
      const worthALoop =
        face.status !== "known" || face.origin === "context" || left.arrows.length + right.arrows.length === 0;
      if (path.arrows.length > 0 || !worthALoop || !nodes.some(({ object }) => object === path.source))
        return path.arrows.flatMap((arrow) => drawn.get(arrow)?.id ?? []);
      const node = nodeId(diagram, path.source);
      const id = identityId(node);
      identities.set(id, { id, text: this.describe({ path }).text, source: node, target: node, marks: ["identity"] });
      return [id];
    };
    const pictureFaces = faces.map((face): PictureFace => {
      const { left, right } = sidesOf(face);
      const ends = { source: nodeId(diagram, left.source), target: nodeId(diagram, left.target) };
      return { ...this.title(diagram, face), ...ends, left: side(face, left), right: side(face, right) };
    });
    const isLemma = !diagram.faces.some(({ origin }) => origin === "goal");
    const next = isLemma || diagram.open.has(diagram.goal) ? undefined : diagram.open.first();
    const marked = faces.find(({ id }) => id === (goal ?? next ?? diagram.goal));
    const picture = {
      categories: categories.map((category) => ({ ...this.describe({ category }), id: regionId(category) })),
      nodes: nodes.map(({ object }) => ({ ...this.node(diagram, object), image: images.get(object) })),
      arrows: [...drawn.values(), ...identities.values()],
      faces: pictureFaces,
      goal: marked && idOf(diagram, { sort: "face", id: marked.id }),
      rows: rows.map((row) => row.flatMap((term) => drawn.get(term)?.id ?? [])),
      pastings:
        marked && pastings && !marked.isOnlyShown
          ? await this.pastings(diagram, chainsOf(terms, diagram, marked.id))
          : undefined,
    };
    if (isLemma) return withBinders(picture);
    const stated = marked && countLoose(picture) === 0 && (await this.statedSides(diagram, marked));
    return stated ? asStated(picture, ...stated) : picture;
  }

  /** The sides of a part of the goal, if its paths do not show how they differ. */
  private async statedSides(diagram: Diagram, face: Face): Promise<[Description, Description] | undefined> {
    const isAlone = diagram.parts.length === 0 || diagram.faces.count(({ origin }) => origin === "goal") === 1;
    if (face.origin !== "goal" || !isAlone || !samePath(face.left, face.right)) return undefined;
    const [left, right] = [
      { part: face.part ?? 0, side: "left" } as const,
      { part: face.part ?? 0, side: "right" } as const,
    ];
    await this.learn(diagram.snapshot, "full", [left, right]);
    return differAsStated(this.describe(left), this.describe(right))
      ? [this.describe(left), this.describe(right)]
      : undefined;
  }

  /** These need not be in the diagram. */
  async arrows(diagram: Diagram, terms: readonly TermId[]): Promise<PictureArrow[]> {
    const subjects = terms.map((term) => ({ term }));
    await this.learn(diagram.snapshot, "full", subjects);
    return terms.map((term) => this.arrow(diagram, term));
  }

  private async pastings(diagram: Diagram, chains: readonly Chain[]): Promise<Pastings | undefined> {
    if (chains.flatMap(({ steps }) => steps).length > MOST_TILES) return undefined;
    const paths = chains.flatMap(pathsOf);
    const arrows = new Set(paths.flatMap((path) => path.arrows));
    const targets = [...arrows].map((arrow) => this.coq.terms.term(arrow).target);
    const objects = new Set([...paths.map(({ source }) => source), ...targets]);
    await this.learn(
      diagram.snapshot,
      "full",
      [...objects].map((object) => ({ object })),
    );
    await this.learn(
      diagram.snapshot,
      "label",
      paths.map((path) => ({ path })),
    );

    const ids = (path: Path): string[] => path.arrows.map((id) => idOf(diagram, { sort: "morphism", id }));
    const title = (face: Face | undefined, equation: Equation, state: FaceState): FaceTitle => {
      const text = this.statement(equation);
      return face ? this.title(diagram, face, equation) : { id: `tile:${sidesKey(equation)}`, name: text, text, state };
    };
    const all = chains.map((chain) => ({
      face: title(chain.face, chain, "solved"),
      source: nodeId(diagram, chain.left.source),
      left: ids(chain.left),
      tiles: chain.steps.map((step) => {
        const { left, right } = oriented(step);
        return { face: title(step.face, step.by, "known"), at: step.at, left: ids(left), right: ids(right) };
      }),
    }));
    const isFinished = chains.every(({ face }) => face?.status !== "open");
    const unseen = [...arrows].filter((term) => isFinished && diagram.arrows.get(term)?.visibility === "hidden");
    const faithful =
      diagram.nodes.every(({ object, visibility }) => visibility !== (objects.has(object) ? "hidden" : "shown")) &&
      diagram.arrows.every(
        ({ term, visibility }) => unseen.includes(term) || visibility !== (arrows.has(term) ? "hidden" : "shown"),
      );
    return {
      all,
      faithful,
      unseen: unseen.map((id) => idOf(diagram, { sort: "morphism", id })),
      nodes: [...objects].map((object) => this.node(diagram, object)),
      arrows: await this.arrows(diagram, [...arrows]),
    };
  }

  private title(diagram: Diagram, face: Face, equation = sidesOf(face)): FaceTitle {
    const id = idOf(diagram, { sort: "face", id: face.id });
    // The face that a rewrite leaves behind is better known by its equation than by its number.
    return { id, name: face.by || face.name, text: this.statement(equation), state: STATES[face.status] };
  }

  private statement({ left, right }: Equation): string {
    return `${this.describe({ path: left }).text} = ${this.describe({ path: right }).text}`;
  }

  private node(diagram: Diagram, object: ObjectId): PictureNode {
    const category = regionId(this.coq.terms.object(object).category);
    return { ...this.describe({ object }), id: nodeId(diagram, object), category };
  }

  private arrow(diagram: Diagram, id: TermId): PictureArrow {
    const term = this.coq.terms.term(id);
    const description = this.describe({ term: id });
    const own = term.kind === "identity" ? ["identity" as const] : "hole" in term ? ["unknown" as const] : undefined;
    return {
      ...description,
      id: idOf(diagram, { sort: "morphism", id }),
      source: nodeId(diagram, term.source),
      target: nodeId(diagram, term.target),
      marks: isInduced(diagram, id)
        ? [...(description.marks ?? []).filter((mark) => mark !== "mediating"), "mediating"]
        : (own ?? description.marks),
    };
  }

  /** The ends of `F f` are the images of the ends of `f`. */
  private images(diagram: Diagram, { arrows }: Selection): Map<ObjectId, PictureNode["image"]> {
    const { terms } = this.coq;
    const images = new Map<ObjectId, PictureNode["image"]>();
    for (const image of arrows.map(({ term }) => terms.term(term)).filter((term) => term.kind === "image")) {
      const { source, target } = terms.term(image.of);
      const [start, end] = terms.functor(image.functor).contravariant ? [target, source] : [source, target];
      images.set(image.source, { functor: `${image.functor}`, of: nodeId(diagram, start) });
      images.set(image.target, { functor: `${image.functor}`, of: nodeId(diagram, end) });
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

const nodeId = (diagram: Diagram, id: ObjectId): string => idOf(diagram, { sort: "node", id });

/** Books dash the arrow that is to be found, and those that a chase has found. */
const isInduced = ({ chase, faces }: Diagram, arrow: TermId): boolean =>
  chase !== undefined &&
  (chase.built.some(({ term }) => term === arrow) || faces.some(({ wanted }) => wanted?.includes(arrow) === true));

const keyOf = (subject: Subject): string => JSON.stringify(subject);

/** In a lemma's own diagram every variable is an evar, and is better drawn as the variable that it was. */
function withBinders(picture: Picture): Picture {
  const plain = (text: string): string => text.replace(/\?(?=[\p{L}_])/gu, "");
  const inFormula = ({ name, template, parameters, args, ...rest }: Formula): Formula => ({
    ...rest,
    name: plain(name),
    template: template?.map((piece) => (typeof piece === "string" ? plain(piece) : piece)),
    parameters: parameters?.map(inFormula),
    args: args?.map(inFormula),
  });
  const bound = <T extends Labelled>(thing: T): T => ({
    ...thing,
    text: plain(thing.text),
    formula: thing.formula && inFormula(thing.formula),
  });
  const arrow = ({ marks, ...rest }: PictureArrow): PictureArrow => ({
    ...bound(rest),
    marks: marks?.filter((mark) => mark !== "unknown"),
  });
  const { categories, nodes, arrows, faces, goal } = picture;
  return {
    goal,
    categories: categories.map(bound),
    nodes: nodes.map(bound),
    arrows: arrows.map(arrow),
    faces: faces.map(bound),
  };
}
