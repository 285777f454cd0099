import { Describe } from "../../../protocol/coq";
import type { Path } from "../../../protocol/terms";
import type { Offer } from "../../../protocol/view";
import type { Coq } from "../../coq/coq";
import type { Diagram } from "../../diagram/diagram";
import type { Command } from "../../script/command";

/** An offer, with what is behind it. Its command is worded only if it is wanted, which is the slow part. */
export interface Proposal extends Omit<Offer, "id"> {
  readonly command: () => Promise<Command>;
  /** It closes the face, but for what it leaves to prove. */
  readonly concludes?: boolean;
}

/** An offer of several lines. */
export interface Plan extends Omit<Offer, "id"> {
  readonly commands: () => Promise<readonly Command[]>;
}

/** The paths as the user would write them. */
export async function showPaths(coq: Coq, { snapshot }: Diagram, paths: readonly Path[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const subjects = paths.map((path) => ({ path }));
  return (await coq.demand(Describe, { snapshot, subjects, detail: "label" })).map(({ text }) => text);
}
