/** `rewrite` and `state`: the commands that name two parallel paths. */
import type { Equation, Path } from "../../protocol/terms";
import { samePath } from "../category/path";
import type { Proof } from "../category/proof";
import { type Face } from "../diagram/diagram";
import type { Draft } from "../diagram/draft";
import { numbered } from "../diagram/names";
import { withPremises } from "../diagram/proofs";
import { type Occurrence, occurrencesIn } from "../diagram/references";
import type { CommandOf, PathRef, Ref } from "../script/command";
import { shown } from "../script/nearest";
import { Refusal } from "../script/scanner";
import { addChild } from "./children";
import { offerPath, showEquation, showFace, spanOf, textOf } from "./complaints";
import { alignments, equations, establish, knownIn, unify } from "./equations";
import { pathIn } from "./find";
import { freshName, mustBeOpen, openFace, parsedAs, path, refreshed, showNode } from "./resolve";

async function now(draft: Draft, since: number, { left, right }: Equation): Promise<Equation> {
  const [newLeft = left, newRight = right] = await refreshed(draft, since, [left, right]);
  return { left: newLeft, right: newRight };
}

/** The equation between a path and one that the script gives as parallel to it. */
async function parallelTo(draft: Draft, left: Path, refs: PathRef): Promise<Equation> {
  const since = draft.diagram.snapshot;
  const right = await path(draft, refs, left);
  const equation = await now(draft, since, { left, right });
  if (equation.left.source === right.source && equation.left.target === right.target) return equation;
  const ends = async ({ source, target }: Path): Promise<string> =>
    `from ${await showNode(draft, source)} to ${await showNode(draft, target)}`;
  throw new Refusal(`${shown(textOf(refs))} goes ${await ends(right)}, and not ${await ends(left)}.`, spanOf(refs));
}

/** A proof of the equation, or of what it becomes when its unknown arrows are read off a face. */
async function justified(draft: Draft, equation: Equation, by: readonly Ref[], target?: Face): Promise<Proof> {
  const since = draft.diagram.snapshot;
  const named = await equations(draft, by, target);
  const known = knownIn(draft, named);
  let proof = await establish(draft, await now(draft, since, equation), known, named);
  const unknown = [...equation.left.arrows, ...equation.right.arrows].some((id) => "hole" in draft.terms.term(id));
  if (!proof && unknown) {
    const refusal = await unify(
      draft,
      known.flatMap((face) => alignments(equation, face)),
    );
    if (refusal === undefined) proof = await establish(draft, await now(draft, since, equation), knownIn(draft, named));
  }
  if (proof) return proof;

  const wanted = await showEquation(draft, equation);
  if (by.length === 0) throw new Refusal(`${wanted} does not hold by conversion. Name its equation after "by".`);
  const [only] = known;
  const stated =
    only && by.length === 1 && known.length === 1 ? `, which states ${await showEquation(draft, only)}` : "";
  throw new Refusal(
    `${wanted} does not follow from ${by.map(({ text }) => shown(text)).join(", ")}${stated}.`,
    spanOf(by),
  );
}

async function occurrence(draft: Draft, face: Face, sought: Path, command: CommandOf<"rewrite">): Promise<Occurrence> {
  const places = occurrencesIn(draft.terms, face, sought, command.at ?? 1);
  const place = places[(command.at ?? 1) - 1];
  if (place) return place;
  const [text, there] = [textOf(command.from), await showFace(draft, face)];
  const times = places.length === 1 ? "once" : `${places.length} times`;
  const message =
    places.length === 0
      ? `${shown(text)} does not occur in ${there}.${await offerPath(draft, face, text, sought)}`
      : `${shown(text)} occurs only ${times} in ${there}, so there is no occurrence ${command.at}.`;
  throw new Refusal(message, spanOf(command.from));
}

export async function rewrite(draft: Draft, command: CommandOf<"rewrite">): Promise<void> {
  const target = await openFace(draft, command.face);
  const from = await pathIn(draft, target, command.from);
  await occurrence(draft, draft.face(target.id), from, command);
  const found = await justified(draft, await parallelTo(draft, from, command.to), command.by, target);
  const proof = withPremises(found, (premise) => addChild(draft, target, premise, command.face).proof);

  const face = mustBeOpen(draft, target);
  const { side, at } = await occurrence(draft, face, proof.left, command);
  draft.addPath(proof.right);
  if (!samePath(proof.left, proof.right) && draft.facesStating(proof).every(({ id }) => id === face.id)) {
    const by = command.by.map(({ text }) => text).join(", ");
    draft.addKnownFace(proof, { origin: "tile", parent: face.id, series: numbered("tile-"), by });
  }
  draft.rewrite(face, side, { at, by: proof, reversed: false });
}

export async function state(draft: Draft, { equation: given, by, as }: CommandOf<"state">): Promise<void> {
  const label = freshName(draft, as);
  const equation =
    given.kind === "paths"
      ? await parallelTo(draft, await path(draft, given.left), given.right)
      : draft.terms.equation(await parsedAs(draft, given, "statement"));
  const { id } = draft.addOpenFace(equation, { origin: "script", label, stableName: label !== undefined });
  if (by.length === 0) return;
  const found = await justified(draft, equation, by, draft.face(id));
  const proof = withPremises(found, (premise) => addChild(draft, draft.face(id), premise).proof);
  draft.close(mustBeOpen(draft, draft.face(id)), proof);
}
