/** The ids of a scene. Those of nodes and arrows come from names, which outlast the filling of a hole. */
import type { CategoryId } from "../../protocol/terms";
import type { Diagram, Element } from "../diagram/diagram";

export function idOf({ nodes, arrows }: Diagram, { sort, id }: Element): string {
  if (sort === "face") return `face:${id}`;
  return sort === "node" ? `node:${nodes.get(id)?.name ?? id}` : `arrow:${arrows.get(id)?.name ?? id}`;
}

/** The polygon view may show one thing several times. This numbers them, and the first has the thing's own id. */
export function occurrenceCounter(): (id: string) => string {
  const counts = new Map<string, number>();
  return (id) => {
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count === 1 ? id : `${id}#${count}`;
  };
}

/** The id of the thing that this is an occurrence of. */
export const baseId = (id: string): string => id.replace(/#\d+$/, "");

/** The loop or the doubled line that is drawn for a side with no arrows. */
export const identityId = (node: string): string => node.replace(/^(node:)?/, "identity:");

/** What a displayed thing lies over. It is only shown, and is no element of the diagram. */
export const belowId = (id: string): string => `below:${id}`;

export const isBelow = (id: string): boolean => id.startsWith(belowId(""));

/** A side of the goal as it is stated, where its path would not show how it differs from the other. It is no element. */
export const statedId = (side: string): string => `stated:${side}`;

export const isStated = (id: string): boolean => id.startsWith(statedId(""));

export const isIdentityId = (id: string): boolean => id.startsWith(identityId(""));

export const regionId = (category: CategoryId): string => `region:${category}`;

/** An identity gives its node. A region gives nothing. */
export function elementOf({ names, faces }: Diagram, id: string): Element | undefined {
  const [, kind, key = ""] = /^(\w+):(.*)$/s.exec(baseId(id)) ?? [];
  if (kind === "face")
    return /^\d+$/.test(key) && Number(key) < faces.size ? { sort: "face", id: Number(key) } : undefined;
  const element = kind === "region" ? undefined : names.get(key);
  return element?.sort === (kind === "arrow" ? "morphism" : "node") ? element : undefined;
}
