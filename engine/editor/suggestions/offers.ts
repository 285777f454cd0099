/** What can be done with a selection. The quick answers come first, and each later batch adds to them. */
import { Describe, Parse } from "../../../protocol/coq";
import type { FunctorId, Path } from "../../../protocol/terms";
import type { Item } from "../../../protocol/view";
import { samePath } from "../../category/path";
import { entry } from "../../category/terms";
import { type Face, sidesOf } from "../../diagram/diagram";
import { hypothesesFor } from "../../diagram/parts";
import { occurrencesIn, referTo } from "../../diagram/references";
import { idOf } from "../../layout/ids";
import { term } from "../../script/command";
import { freshName } from "../../commands/citations";
import { chaseSteps } from "./chase";
import { constructions } from "./constructions";
import type { PathContext } from "../gestures/context";
import { commandFor } from "../gestures/gestures";
import { hintsAround } from "./hints";
import { faceAt, pathAt, elementAt } from "../gestures/pointing";
import type { Proposal } from "./proposal";
import type { Turn } from "../queue";
import { tilesOf } from "../solved/tiling";
import { withLookahead } from "./lookahead";
import { Rewrites } from "./rewrites";
import { subpathsOf, subpathsOfFace } from "../gestures/subpaths";
import { showPaths } from "../wording";

export async function* proposalsFor(
  context: PathContext,
  items: readonly Item[],
  turn: Turn,
): AsyncGenerator<Proposal[], void, void> {
  const { coq, diagram, focus } = context;
  const rewrites = new Rewrites(context, turn);
  const item = items.at(-1);
  const face = item?.kind === "face" ? faceAt(diagram, item.id) : item ? undefined : focus;
  yield* chaseSteps(context, items, turn);
  if (face?.isOnlyShown || focus?.wanted) return;
  if (face && face.id === focus?.id) {
    const { left, right } = sidesOf(face);
    const command: Proposal["command"] = () =>
      commandFor(context, { kind: "solve", face: idOf(diagram, { sort: "face", id: face.id }) });
    if (samePath(left, right))
      return yield [{ title: "by definition", detail: "Both sides are one path.", note: "closes the face", command }];
    const ranked = [
      ...(await rewrites.search(subpathsOfFace(context, face), "hints")),
      ...(await rewrites.conclusions(face, [
        ...hypothesesFor(coq, diagram, face).rules,
        ...(await turn(() => hintsAround(context))),
      ])),
    ];
    yield* withLookahead(context, turn, ranked, async (solved) => {
      const [tile] = tilesOf(solved) ?? [];
      return tile && rewrites.ofTile(face, tile);
    });
  } else if (face && focus) {
    const inGoal = [face.left, face.right].filter((side) => occurrencesIn(coq.terms, focus, side).length > 0);
    yield await rewrites.search(inGoal, "none");
  } else if (item && !face) {
    const path = pathAt(coq, diagram, item);
    yield [
      ...(await turn(() => splitting(context, item, path))),
      ...(await rewrites.search(subpathsOf(context, [path]), "hints", path)),
    ];
    yield* constructions(context, items, turn);
    yield await rewrites.search([path], "all", path);
  }
  // No line can refer to a tile that a `solve` only shows.
  if (!face || !item || face.id >= context.recordedFaces) return;
  yield await turn(() => images(context, face));
  yield* constructions(context, items, turn);
}

/** An arrow that was inserted whole can be replaced by its parts. */
async function splitting(context: PathContext, item: Item, path: Path): Promise<Proposal[]> {
  const { coq, diagram } = context;
  const [id, other] = item.kind === "path" ? item.arrows : [];
  if (id === undefined || other !== undefined) return [];
  const { sort, id: whole } = elementAt(diagram, id);
  if (sort !== "morphism" || samePath(path, { ...path, arrows: [whole] })) return [];
  const [detail = ""] = await showPaths(coq, diagram, [path]);
  return [{ title: "Split into its parts", detail, command: () => commandFor(context, { kind: "split", id }) }];
}

/** The face's image under each functor that has come up. */
async function images({ coq, diagram }: PathContext, face: Face): Promise<Proposal[]> {
  const { category } = coq.terms.object(face.left.source);
  const subjects = coq.terms.functors.flatMap(({ source }, functor) => (source === category ? [{ functor }] : []));
  if (subjects.length === 0) return [];
  const { snapshot } = diagram;
  const labels = await coq.demand(Describe, { snapshot, subjects, detail: "label" });
  const sides = await showPaths(coq, diagram, [face.left, face.right]);
  // The label is what the user wrote, but it may leave out too much to be read back.
  const spell = async (text: string, subject: { functor: FunctorId }): Promise<string> => {
    const answer = await coq.ask(Parse, { snapshot, text, expect: "functor" });
    const read = answer.kind === "answer" ? answer.value.element : undefined;
    if (read?.kind === "functor" && read.functor === subject.functor) return text;
    return entry(await coq.demand(Describe, { snapshot, subjects: [subject], detail: "exact" }), 0).text;
  };
  return labels.map(({ text }, i) => ({
    title: `Image under ${text}`,
    detail: sides.map((side) => `${text} (${side})`).join(" = "),
    note: "adds a face",
    command: async () => ({
      kind: "map",
      face: await referTo(coq, diagram, { sort: "face", id: face.id }),
      functor: term(await spell(text, entry(subjects, i))),
      as: freshName(diagram, "Image"),
    }),
  }));
}
