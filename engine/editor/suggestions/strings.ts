/** The suggestions in the view of string diagrams. */
import type { StringScene } from "../../../protocol/strings";
import type { Item, Statement } from "../../../protocol/view";
import { stripBehind } from "../../commands/strings/solve";
import { writeDiagram } from "../../commands/strings/written";
import type { Diagram } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { displayStrings } from "../../layout/display/strings";
import { typesetSides } from "../../layout/strings/equation";
import { layOutStrings } from "../../layout/strings/layout";
import type { Command } from "../../script/command";
import { printDiagram } from "../../script/print";
import type { Equality } from "../../strict/rewriting/equality";
import type { Move } from "../../strict/script/moves";
import type { StringContext } from "../gestures/context";
import { Moves } from "../gestures/moves";
import type { Turn } from "../queue";
import { lineFor, premisesOf, type Provenance, titleOfRule } from "../strings/lines";
import type { StringPictures } from "../strings/pictures";
import { withLookahead } from "./lookahead";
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
    title: await titleOfRule(diagram, provenance, rule),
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
  const { diagram, pictures, scene, labels } = context;
  const item = items.find(({ kind }) => kind === "boxes" || kind === "wire");
  const moves = await turn(() => Moves.of(context, item));
  const { drawn } = moves;
  const propose = async (move: Move, provenance: Provenance = moves.provenance): Promise<Proposal> => {
    const [premises, concludes] = [premisesOf(provenance, move.rule), moves.gap(move) < 0];
    const leaves: Statement[] = [];
    for (const premise of premises) {
      const sides = [premise.left, premise.right].map((side) => pictures.cells.drawn(side).right);
      const texts = [];
      for (const side of sides) texts.push(printDiagram(await writeDiagram(pictures.cells, diagram.snapshot, side)));
      leaves.push({
        text: texts.join(" = "),
        sides: typesetSides(await pictures.unnamed(diagram.snapshot, sides), labels),
      });
    }
    const notes = [!item && `on the ${move.side}`, concludes && leaves.length === 0 && "closes the face"];
    return {
      ...(await describeRule(pictures, diagram, provenance, move.rule, scene)),
      note: notes.filter(Boolean).join("; ") || undefined,
      leaves,
      concludes,
      command: () => lineFor(diagram, drawn.face, provenance, move),
    };
  };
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
  const found: Move[] = [];
  for (let isLast = false; !isLast; more = []) {
    found.push(...(await turn(() => moves.next(more))));
    isLast = !moves.provenance.theory.widen(item !== undefined);
    // The library is slow, so a selection's suggestions come source by source. Those of the face are ranked together.
    if (!item && !isLast) continue;
    const proposals: Proposal[] = [];
    for (const move of moves.ranked(found.splice(0))) proposals.push(await turn(() => propose(move)));
    if (item) yield proposals;
    else
      yield* withLookahead(context, turn, proposals, async ({ closed }) => {
        const strip = stripBehind(closed);
        const [move] = strip?.moves() ?? [];
        return move && propose(move, strip);
      });
  }
}
