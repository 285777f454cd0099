/** From what the user points at in a scene to what it is in the diagram. */
import type { Path } from "../../../protocol/terms";
import type { Item } from "../../../protocol/view";
import { concatenate, identity } from "../../category/path";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Element, type Face, faceOf } from "../../diagram/diagram";
import { referTo, referToPaths } from "../../diagram/references";
import { entry } from "../../category/terms";
import { elementOf, isBelow, isStated } from "../../layout/ids";
import type { Ref } from "../../script/command";
import { ScriptError } from "../../script/error";

/** A gesture may have been made on a picture that an earlier one has since changed. */
export function elementAt(diagram: Diagram, id: string): Element {
  if (isBelow(id)) throw new ScriptError("the base is only shown. Point at what lies above it.");
  if (isStated(id)) throw new ScriptError("both sides are one path, so Solve closes the face.");
  const found = elementOf(diagram, id);
  if (!found) throw new ScriptError("that is no longer in the diagram.");
  return found;
}

export function faceAt(diagram: Diagram, id: string): Face {
  const found = elementAt(diagram, id);
  if (found.sort !== "face") throw new ScriptError("that is not a face.");
  return faceOf(diagram, found.id);
}

export function pathAt({ terms }: Coq, diagram: Diagram, item: Item): Path {
  if (item.kind === "boxes" || item.kind === "wire") throw new ScriptError("that is no path.");
  const parts = (item.kind === "path" ? item.arrows : [item.id]).map((id) => {
    const found = elementAt(diagram, id);
    if (found.sort === "face") throw new ScriptError("that is a face, and not a path.");
    return found.sort === "node" ? identity(found.id) : terms.path(found.id);
  });
  if (parts.length === 0 || parts.some((part, i) => i > 0 && parts[i - 1]?.target !== part.source))
    throw new ScriptError("these arrows do not make a path.");
  return parts.reduce(concatenate);
}

/** How a recorded line says it. */
export async function referToItem(coq: Coq, diagram: Diagram, item: Item): Promise<Ref> {
  if ("id" in item) return referTo(coq, diagram, elementAt(diagram, item.id));
  return entry(await referToPaths(coq, diagram, [pathAt(coq, diagram, item)]), 0);
}
