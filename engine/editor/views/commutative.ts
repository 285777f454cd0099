/** The proof as a commutative diagram: glued, or as tiles in a polygon. */
import type { Factor, Scene, Side, TypesetEquation } from "../../../protocol/scene";
import type { Equation } from "../../../protocol/terms";
import type { Arrangement, Format, Item, Picture } from "../../../protocol/view";
import { chasedFace } from "../../commands/chase/lines";
import { begin } from "../../commands/history";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Element, faceOf, sessionOf, sidesOf } from "../../diagram/diagram";
import { toQuiver } from "../../export/quiver";
import { toSvg } from "../../export/svg";
import { toTikzcd } from "../../export/tikzcd";
import { hasBase } from "../../layout/below";
import { Depicter } from "../../layout/depict";
import { displayCommutative } from "../../layout/display/commutative";
import { typesetEquations } from "../../layout/equation";
import { baseId, idOf, isBelow, isIdentityId, isStated } from "../../layout/ids";
import { layOut } from "../../layout/layout";
import { onlyPart } from "../../layout/parts";
import { countLoose } from "../../layout/views";
import type { Annotation, Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import { chosenView } from "../../script/script";
import type { PathContext } from "../gestures/context";
import { commandFor } from "../gestures/gestures";
import { referToItem } from "../gestures/pointing";
import { Descriptions, elementsOf } from "./descriptions";
import { solveOf } from "../solved/solved";
import { describeTile, partlyTiled, SHOWN_TILES, tilesOf, withTiles } from "../solved/tiling";
import type { Turn } from "../queue";
import { proposalsFor } from "../suggestions/offers";
import type { Proposal } from "../suggestions/proposal";
import { Places } from "./places";
import type { DirectGesture, Layout, Moment, ProofView, Shown, Step } from "./view";

const EXPORTS: Record<Format, (scene: Scene) => string> = {
  svg: (scene) => toSvg(scene, { faces: true }),
  tikz: toTikzcd,
  quiver: toQuiver,
};

/** What each scene is a picture of. The choice between polygon and glued is made again when that changes. */
const subjects = new WeakMap<Scene, { readonly subject: string; readonly loose: number }>();

/** The scenes that the script's notes alone would bring back. */
const reproducible = new WeakSet<Scene>();

const contentsOf = ({ nodes, arrows }: Scene): string =>
  [...nodes, ...arrows]
    .map(({ id }) => id)
    .filter((id) => !isBelow(id))
    .sort()
    .join("\n");

const sceneIn = ({ scene }: Layout): Scene | undefined => (scene?.view === "strings" ? undefined : scene);

const isForeseen = (previewed: Moment, now: Moment): boolean =>
  (["diagram", "scene", "showsBase", "showsReasons"] as const).every((part) => previewed[part] === now[part]) &&
  previewed.face.id === now.face.id &&
  previewed.notes.length === now.notes.length &&
  previewed.notes.every((note, i) => note === now.notes[i]) &&
  !solveOf(now.history, now.face.id);

export class CommutativeView implements ProofView {
  private readonly depicter: Depicter;
  private readonly places: Places;
  private readonly descriptions: Descriptions;
  private last?: { readonly of: Diagram; readonly face: number; readonly drawn: Diagram };
  /** The step that was previewed last is the likeliest to be taken. */
  private previewed?: { readonly moment: Moment; readonly drawn: Diagram; readonly picture: Omit<Shown, "context"> };

  constructor(private readonly coq: Coq) {
    this.depicter = new Depicter(coq);
    this.places = new Places(coq);
    this.descriptions = new Descriptions(coq);
  }

  async show(moment: Moment): Promise<Shown> {
    const foreseen = this.previewed && isForeseen(this.previewed.moment, moment) ? this.previewed : undefined;
    if (foreseen) this.last = { of: moment.diagram, face: moment.face.id, drawn: foreseen.drawn };
    const diagram = await this.drawn(moment);
    const shown = foreseen?.picture ?? (await this.draw(moment, diagram));
    const drawn = new Set(shown.display.things.map(({ id }) => baseId(id)));
    const isSpent = ({ sort, id }: Element): boolean => {
      const face = sort === "face" ? faceOf(diagram, id) : undefined;
      return face !== undefined && (face.status !== "known" || face.origin === "tile" || face.origin === "cone");
    };
    const rest = elementsOf(diagram).filter((one) => !drawn.has(idOf(diagram, one)) && !isSpent(one));
    return { ...shown, context: await this.descriptions.entries(diagram, rest) };
  }

  async preview(moment: Moment, diagram: Diagram): Promise<Picture> {
    const coq = sessionOf(this.coq, diagram);
    if (coq !== this.coq) {
      // A step of a chase has led to the diagram, which numbers its faces anew.
      const face = chasedFace(diagram) ?? faceOf(diagram, diagram.goal);
      return new CommutativeView(coq).preview(
        { ...moment, history: begin(diagram, { lines: [] }), diagram, face },
        diagram,
      );
    }
    const drawn = await this.depicter.withCones(diagram);
    const picture = await this.draw(moment, drawn);
    this.previewed = { moment: { ...moment, diagram }, drawn, picture };
    return picture;
  }

  async *suggestions(moment: Moment, items: readonly Item[], turn: Turn): AsyncGenerator<Proposal[]> {
    yield* proposalsFor(await turn(() => this.context(moment)), items, turn);
  }

  async steps(moment: Moment): Promise<Step[] | undefined> {
    const solved = solveOf(moment.history, moment.face.id);
    const tiles = solved && tilesOf(solved);
    if (!solved || !tiles) return undefined;
    const shown = tiles.slice(0, SHOWN_TILES);
    const described = [];
    for (const tile of shown) described.push(await describeTile(this.coq, solved, tile));
    const sides = await this.typeset(
      moment,
      described.map(({ equation }) => equation),
    );
    return described.map(({ title, detail }, i) => ({
      ...{ title, detail, sides: sides[i], rewrites: true },
      preview: async () => this.preview(moment, await partlyTiled(this.coq, solved, shown.slice(0, i + 1))),
    }));
  }

  async typeset(moment: Moment, equations: readonly Equation[]): Promise<TypesetEquation[]> {
    if (equations.length === 0) return [];
    return typesetEquations(this.depicter, await this.drawn(moment), sceneIn(moment), equations);
  }

  async command(moment: Moment, gesture: DirectGesture): Promise<Command> {
    return commandFor(await this.context(moment), gesture);
  }

  async arrange(moment: Moment, change: Arrangement): Promise<Layout | undefined> {
    const { notes, showsBase, showsReasons } = moment;
    const { diagram, scene } = await this.context(moment);
    switch (change.kind) {
      case "pin":
        return this.pin(moment, change);
      case "rename":
        if (isIdentityId(change.id)) throw new ScriptError("an identity has no label of its own to rename.");
        return { scene, notes: await this.places.rename(diagram, notes, baseId(change.id), change.label) };
      case "layout":
        return { notes: notes.filter((note) => note.kind !== "at" || note.pinned) };
      case "toggleBase":
        return { scene, notes, showsBase: !showsBase };
      case "toggleReasons":
        return { scene, notes, showsReasons: !showsReasons };
      case "moveBox":
        throw new ScriptError("that is no longer in the diagram.");
    }
  }

  async spell(moment: Moment, item: Item): Promise<string> {
    return (await referToItem(this.coq, await this.drawn(moment), item)).text;
  }

  words(moment: Moment): string[] {
    const { nodes = [], arrows = [] } = sceneIn(moment) ?? {};
    return [...arrows, ...nodes].map(({ text }) => text);
  }

  async notes(moment: Moment): Promise<readonly Annotation[]> {
    const { notes } = moment;
    const { diagram, scene } = await this.context(moment);
    // Places would bring back the glued view.
    if (scene.view === "polygon")
      return chosenView(notes) === "polygon" ? notes : this.places.withoutPlaces(diagram, notes, scene);
    if (reproducible.has(scene)) return notes;
    reproducible.add(scene);
    return this.places.withPlaces(diagram, notes, scene);
  }

  async export(moment: Moment, format: Format): Promise<string> {
    return EXPORTS[format]((await this.context(moment)).scene);
  }

  /** The other nodes' places are written too, or the picture would come back arranged around the one pin. */
  private async pin(moment: Moment, change: Arrangement & { kind: "pin" }): Promise<Layout | undefined> {
    const { node, cell } = change;
    const { diagram, scene } = await this.context(moment);
    const isInTheWay = ({ id, cell: { column, row } }: Scene["nodes"][number]): boolean =>
      id !== node && column === cell?.column && row === cell.row;
    if (isBelow(node)) throw new ScriptError("the base follows the objects above it. Move one of those.");
    if (scene.nodes.some(isInTheWay)) return undefined;
    if (scene.nodes.some(({ id }) => !isBelow(id) && baseId(id) !== id))
      throw new ScriptError("an object is drawn twice here. Switch to the glued view to move one.");
    const others = moment.notes.filter((note) => note.kind !== "view" || note.view !== "polygon");
    const notes = await this.places.withPlaces(diagram, others, scene, change);
    reproducible.add(scene);
    return { notes, scene: scene.view === "glued" ? scene : undefined };
  }

  private async context(moment: Moment): Promise<PathContext> {
    const { coq, depicter } = this;
    const [scene, diagram] = [sceneIn(moment), await this.drawn(moment)];
    if (!scene) throw new ScriptError("the diagram could not be drawn.");
    const focus = moment.face.status === "open" ? faceOf(diagram, moment.face.id) : undefined;
    return { coq, diagram, focus, scene, depicter, recordedFaces: moment.diagram.faces.size };
  }

  /** The diagram with what only the eye needs: the tiles of the face's `solve`, and the rest of each pullback. */
  private async drawn({ history, diagram, face }: Moment): Promise<Diagram> {
    if (this.last?.of !== diagram || this.last.face !== face.id) {
      const tiled = await withTiles(this.coq, diagram, solveOf(history, face.id));
      this.last = { of: diagram, face: face.id, drawn: await this.depicter.withCones(tiled) };
    }
    return this.last.drawn;
  }

  private async draw(moment: Moment, diagram: Diagram): Promise<Omit<Shown, "context">> {
    const { notes, face, showsBase = false } = moment;
    const [previous, choice] = [sceneIn(moment), chosenView(notes)];
    const view = choice === "polygon" || choice === "glued" ? choice : undefined;
    const showing = { goal: face.id, pastings: view !== "glued" };
    const picture = await this.depicter.picture(onlyPart(this.coq, diagram, face.part), showing);
    const preferences = {
      ...(await this.places.preferences(diagram, notes)),
      view,
      base: showsBase,
      reasons: moment.showsReasons,
    };
    const pins = new Map([...preferences.pinned].filter(([id]) => !preferences.movable.has(id)));

    const subject = `${face.part} ${solveOf(moment.history, face.id) && face.id}`;
    const [before, loose] = [previous && subjects.get(previous), countLoose(picture)];
    const isNew = previous !== undefined && before?.subject !== subject;
    // What the user has just brought in must be seen.
    const needed = before?.subject === subject && loose > before.loose ? "glued" : undefined;
    // Places that were only recorded do not tie the picture to the glued view.
    const free =
      !view && !needed && (isNew || previous?.view === "polygon")
        ? await layOut(picture, { ...preferences, pinned: pins, previous: isNew ? undefined : previous })
        : undefined;
    const scene =
      free?.view === "polygon"
        ? free
        : await layOut(picture, { ...preferences, previous, view: view ?? needed ?? free?.view });
    subjects.set(scene, { subject, loose });
    if (previous?.view !== scene.view || (reproducible.has(previous) && contentsOf(previous) === contentsOf(scene)))
      reproducible.add(scene);

    const pinned = scene.view === "polygon" ? [] : [...pins.keys()];
    return {
      scene,
      display: displayCommutative(scene, { faces: true, pinned }),
      equation: await this.equationIn(scene, diagram, face.id),
      pinned,
      base: hasBase(picture) ? showsBase : undefined,
    };
  }

  /** In the polygon view only the scene knows which occurrence of each arrow is meant. The glued view may hide some. */
  private async equationIn(scene: Scene, diagram: Diagram, id: number): Promise<TypesetEquation | undefined> {
    const face = faceOf(diagram, id);
    if (face.status !== "open") return undefined;
    const isAsDrawn = scene.view === "polygon" || scene.arrows.some((arrow) => isStated(arrow.id));
    const goal = isAsDrawn ? scene.faces.find((one) => one.id === scene.goal) : undefined;
    const drawn = (side: Side): Factor[] =>
      (goal?.[side] ?? [])
        .flatMap((arrow) => scene.arrows.find((one) => one.id === arrow) ?? [])
        .map(({ id, text, label }) => ({ label, arrow: { id, text } }));
    if (goal) return { left: drawn("left"), right: drawn("right") };
    const sides = sidesOf(face);
    const [typeset] = await typesetEquations(this.depicter, diagram, scene, [sides]);
    const factors = async (side: Side): Promise<Factor[]> => {
      const arrows = await this.depicter.arrows(diagram, sides[side].arrows);
      const named = arrows.map(({ id, text }) => ({ id, text }));
      return (typeset?.[side] ?? []).map(({ label }, i) => ({ label, arrow: named[i] }));
    };
    return { left: await factors("left"), right: await factors("right") };
  }
}
