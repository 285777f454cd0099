/** The proof of a face as a chain of equalities between string diagrams. */
import type { History } from "../../commands/history";
import { adoptedFor } from "../../commands/solve";
import { type Strip, stripBehind } from "../../commands/strings/solve";
import { type Diagram, type Face, faceOf } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { nodesOf } from "../../schedule/outcome";
import { type Command, term } from "../../script/command";
import { allBoxes, type StringDiagram } from "../../strict/diagram/diagram";
import type { Decider } from "../../strict/proof/decide";
import { converse } from "../../strict/rewriting/equality";
import type { Move } from "../../strict/script/moves";
import { titleOf } from "../../commands/citations";
import { titleOfRule } from "./lines";
import type { DrawnSides, Frame, StringPictures } from "./pictures";

/** A longer chain takes too long to lay out, so it is only stepped through. */
const LONGEST_CHAIN = 60;

/** One equality of a chain. */
export interface Link {
  readonly before: Frame;
  readonly after: Frame;
  readonly reason: string;
}

/** The moves as a chain from the left side to the right. */
export function inOrder(moves: readonly Move[]): Move[] {
  const back = ({ side, rule, before, after, removed, added }: Move): Move => ({
    side,
    rule: converse(rule),
    before: after,
    after: before,
    removed: added,
    added: removed,
  });
  const [left, right] = [moves.filter(({ side }) => side === "left"), moves.filter(({ side }) => side === "right")];
  return [...left, ...right.toReversed().map(back)];
}

export const linkOf = ({ before, after, removed, added }: Move, reason: string): Link => ({
  before: { diagram: before, marked: removed },
  after: { diagram: after, marked: added },
  reason,
});

/** Over an equals sign, the "by" goes without saying. */
const reasonOf = (title: string): string => title.replace(/^by /, "");

export async function linksOf(before: Diagram, strip: Strip, moves: readonly Move[]): Promise<Link[]> {
  const links: Link[] = [];
  for (const move of moves) links.push(linkOf(move, reasonOf(await titleOfRule(before, strip, move.rule))));
  return links;
}

/** Why two equal diagrams look different, if they do. The layout hides an interchange, but not a crossing. */
function difference(decider: Decider, one: StringDiagram, other: StringDiagram): string | undefined {
  const [ours, theirs] = [allBoxes(one), allBoxes(other)];
  if (![...ours, ...theirs].some(({ kind }) => kind === "braiding"))
    return ours.length === theirs.length ? undefined : "coherence";
  const layers = (diagram: StringDiagram): string =>
    diagram.layers.map(({ offset, box }) => `${offset} ${box.kind === "braiding" ? "×" : decider.boxKey(box)}`).join();
  return ours.length === theirs.length && layers(one) === layers(other) ? undefined : "symmetry";
}

/** From the left side, along the links, to the right side. Each diagram marks what the next link takes. */
export function framesOf(
  decider: Decider,
  [left, right]: DrawnSides,
  links: readonly Link[],
): { frames: Frame[]; reasons: string[] } {
  const [frames, reasons]: [Frame[], string[]] = [[], []];
  let last: Frame = { diagram: left };
  const reach = ({ diagram }: Frame): boolean => {
    const reason = difference(decider, last.diagram, diagram);
    if (reason === undefined) return false;
    frames.push(last);
    reasons.push(reason);
    return true;
  };
  for (const { before, after, reason } of links) {
    reach(before);
    frames.push(before);
    reasons.push(reason);
    last = after;
  }
  if (reach({ diagram: right })) return { frames: [...frames, { diagram: right }], reasons };
  return { frames: [...frames, last, ...(frames.length === 0 ? [{ diagram: right }] : [])], reasons };
}

export async function chainOf(
  pictures: StringPictures,
  { snapshot }: Diagram,
  sides: DrawnSides,
  links: readonly Link[],
): Promise<StringStep> {
  const { frames, reasons } = framesOf(pictures.cells.decider, sides, links);
  return { ...(await pictures.picture(snapshot, frames)), reasons };
}

/** A `solve` that has changed the goal goes by the first lemma that it applied. */
function reasonFor(command: Command, face: Face): string {
  const derivation = command.kind === "solve" ? adoptedFor(face)?.derivation : undefined;
  const [lemma] = derivation ? nodesOf(derivation).flatMap((node) => ("lemma" in node && node.lemma) || []) : [];
  if (lemma) return titleOf([term(lemma)]);
  if (command.kind === "replace" && command.as) return command.as.text;
  return "by" in command ? reasonOf(titleOf(command.by)) : command.kind;
}

/** All the steps that the history has made on a face that is closed. There is none if it is no string diagram. */
export async function chainOfFace(
  pictures: StringPictures,
  { initial, done }: History,
  { id }: Face,
  drawsFunctors = false,
): Promise<StringStep | undefined> {
  const key = (diagram: StringDiagram): string => pictures.cells.decider.key(diagram);
  const [down, up]: [Link[], Link[]] = [[], []];
  let [stated, sides]: (DrawnSides | undefined)[] = [];
  let before = initial;
  for (const { command, after } of [{ command: undefined, after: initial }, ...done]) {
    const face = after.faces.get(id);
    const earlier = before;
    before = after;
    if (!face || (sides && face.work === faceOf(earlier, id).work)) continue;
    const now = await pictures.sides(after, face, drawsFunctors);
    if (!now) return undefined;
    const link = (from: StringDiagram, to: StringDiagram): Link[] =>
      command && key(from) !== key(to)
        ? [{ before: { diagram: from }, after: { diagram: to }, reason: reasonFor(command, face) }]
        : [];
    down.push(...link(sides?.[0] ?? now[0], now[0]));
    up.unshift(...link(now[1], sides?.[1] ?? now[1]));
    [stated, sides] = [stated ?? now, now];
    if (face.status === "open") continue;
    const strip = stripBehind(face);
    down.push(...(strip ? await linksOf(earlier, strip, inOrder(strip.moves())) : link(...now)));
    const links = [...down, ...up];
    return links.length > LONGEST_CHAIN ? undefined : chainOf(pictures, after, stated, links);
  }
  return undefined;
}
