/** The lists of faces beside the picture, and which face the picture shows. */
import type { Entry, View } from "../../../protocol/view";
import { current, type History, inLastSession } from "../../commands/history";
import { type Face, type FaceId, faceOf, sidesOf } from "../../diagram/diagram";
import { baseId, idOf } from "../../layout/ids";
import type { Moment, Shown } from "../views/view";
import type { Views } from "../views/views";
import type { Descriptions } from "../views/descriptions";
import { solveOf } from "../solved/solved";

/** How many of the closed faces, and of the known ones, are listed. */
const MOST_LISTED = 200;

/** The open face that the user chose or, once that is closed, the first that was opened to prove it. */
export function faceToShow(whole: History, chosen?: FaceId): Face {
  const history = inLastSession(whole);
  const diagram = current(history);
  const isNear = (id: FaceId): boolean =>
    chosen !== undefined && (id === chosen || faceOf(diagram, id).parent === chosen);
  const open = diagram.open.find(isNear) ?? diagram.open.first();
  if (open !== undefined) return faceOf(diagram, open);
  // The proof is whole. Show what Solve has just found, or else the part of the goal that was finished last.
  const earlier = history.done.findLast(({ after }) => !after.open.isEmpty())?.after ?? history.initial;
  const last = faceOf(diagram, earlier.open.first() ?? diagram.goal);
  return solveOf(whole, last.id) ? last : faceOf(diagram, diagram.goal + (last.part ?? 0));
}

export async function listFaces(
  views: Views,
  descriptions: Descriptions,
  moment: Moment,
  { display }: Shown,
): Promise<Pick<View, "face" | "open" | "closed" | "known">> {
  const { diagram, face } = moment;
  const faceId = ({ id }: Face): string => idOf(diagram, { sort: "face", id });
  const list = async (faces: readonly Face[]): Promise<Entry[]> => {
    const elements = faces.map(({ id }) => ({ sort: "face", id }) as const);
    const entries = await descriptions.entries(diagram, elements);
    const sides = await views.typeset(moment, faces.map(sidesOf));
    return entries.map((entry, i) => ({ ...entry, name: faces[i]?.by || entry.name, sides: sides[i] }));
  };
  const drawn = new Set(display.things.map(({ id }) => baseId(id)));
  const some = (isListed: (face: Face) => boolean): Face[] => [...diagram.faces.filter(isListed).take(MOST_LISTED)];
  return {
    face: faceId(face),
    open: await list([...diagram.open].map((id) => faceOf(diagram, id))),
    closed: await list(some(({ status, visibility }) => status === "closed" && visibility !== "hidden")),
    known: await list(some((one) => one.status === "known" && drawn.has(faceId(one)))),
  };
}
