/** The suggestions in the view of string diagrams. */
import type { StringScene } from "../../../protocol/strings";
import type { Item } from "../../../protocol/view";
import { writeDiagram } from "../../commands/strings/written";
import type { Diagram } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { displayStrings } from "../../layout/display/strings";
import { layOutStrings } from "../../layout/strings/layout";
import type { Command } from "../../script/command";
import { printDiagram } from "../../script/print";
import type { Equality } from "../../strict/rewriting/equality";
import type { Move } from "../../strict/script/moves";
import { titleOf } from "../gestures/citations";
import type { StringContext } from "../gestures/context";
import { Moves } from "../gestures/moves";
import type { Turn } from "../queue";
import { cite, lineFor, type Provenance } from "../strings/lines";
import type { StringPictures } from "../strings/pictures";
import type { Proposal } from "./proposal";

/** The rule in words and as a small picture, under the names of its equations. */
export async function describeRule(
  pictures: StringPictures,
  diagram: Diagram,
  provenance: Provenance,
  rule: Equality,
  beside?: StringScene,
): Promise<Pick<Proposal, "title" | "detail" | "picture">> {
  const { snapshot } = diagram;
  const text = async (side: Equality["left"]): Promise<string> =>
    printDiagram(await writeDiagram(pictures.cells, snapshot, side));
  return {
    title: titleOf(await cite(diagram, provenance, rule)),
    detail: `${await text(rule.left)} ⇝ ${await text(rule.right)}`,
    picture: displayStrings(
      layOutStrings(await pictures.unnamed(snapshot, [rule.left, rule.right]), { compact: true, key: beside?.key }),
    ),
  };
}

export async function* stringProposals(
  context: StringContext,
  items: readonly Item[],
  turn: Turn,
): AsyncGenerator<Proposal[], void> {
  const { diagram, pictures, scene } = context;
  const item = items.find(({ kind }) => kind === "boxes");
  const moves = await turn(() => Moves.of(context, item));
  const { provenance, drawn } = moves;
  const propose = async (move: Move): Promise<Proposal> => ({
    ...(await describeRule(pictures, diagram, provenance, move.rule, scene)),
    note:
      [!item && `on the ${move.side}`, moves.gap(move) < 0 && "closes the face"].filter(Boolean).join("; ") ||
      undefined,
    command: () => lineFor(diagram, drawn.face, provenance, move),
  });
  const { decider } = pictures.cells;
  if (decider.key(drawn.sides.left) === decider.key(drawn.sides.right)) {
    const command = async (): Promise<Command> => {
      return {
        kind: "solve",
        face: await referTo(context.coq, diagram, { sort: "face", id: drawn.face.id }),
        using: [],
      };
    };
    yield [{ title: "by coherence", detail: "Both sides are one string diagram.", note: "closes the face", command }];
  }
  // First the hypotheses and definitions, then the hints, and for a selection the library.
  let more = await turn(() => moves.definitions());
  do {
    const proposals: Proposal[] = [];
    for (const move of await turn(() => moves.next(more))) proposals.push(await turn(() => propose(move)));
    yield proposals;
    more = [];
  } while (provenance.theory.widen(item !== undefined));
}
