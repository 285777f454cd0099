/** `rewrite` and `state`: the commands that name two parallel paths. */
import type { Equation, Path } from "../../protocol/terms";
import { samePath } from "../category/path";
import type { Proof } from "../category/proof";
import { type Face } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import { numbered } from "../diagram/names";
import { withPremises } from "../diagram/proofs";
import { type Occurrence, occurrencesIn } from "../diagram/references";
import type { CommandOf, PathRef, Ref } from "../script/command";
import { shown } from "../script/nearest";
import { ScriptError } from "../script/error";
import { addChild } from "./children";
import { offerPath, showEquation, showFace, spanOf, textOf } from "./messages";
import { alignments, equations, establish, knownIn, unify } from "./equations";
import { pathIn } from "./find";
import { freshName, mustBeOpen, openFace, parsedAs, path, refreshed, showNode } from "./resolve";
import type * as Strings from "./strings/replace";

async function now(transaction: Transaction, since: number, { left, right }: Equation): Promise<Equation> {
  const [newLeft = left, newRight = right] = await refreshed(transaction, since, [left, right]);
  return { left: newLeft, right: newRight };
}

/** The equation between a path and one that the script gives as parallel to it. */
export async function parallelTo(transaction: Transaction, left: Path, refs: PathRef): Promise<Equation> {
  const since = transaction.diagram.snapshot;
  const right = await path(transaction, refs, left);
  const equation = await now(transaction, since, { left, right });
  if (equation.left.source === right.source && equation.left.target === right.target) return equation;
  const ends = async ({ source, target }: Path): Promise<string> =>
    `from ${await showNode(transaction, source)} to ${await showNode(transaction, target)}`;
  throw new ScriptError(`${shown(textOf(refs))} goes ${await ends(right)}, and not ${await ends(left)}.`, spanOf(refs));
}

/** A proof of the equation, or of what it becomes when its unknown arrows are read off a face. */
export async function justified(
  transaction: Transaction,
  equation: Equation,
  by: readonly Ref[],
  target?: Face,
): Promise<Proof> {
  const since = transaction.diagram.snapshot;
  const named = await equations(transaction, by, target);
  const known = knownIn(transaction, named);
  let proof = await establish(transaction, await now(transaction, since, equation), known, named);
  const unknown = [...equation.left.arrows, ...equation.right.arrows].some(
    (id) => "hole" in transaction.terms.term(id),
  );
  if (!proof && unknown) {
    const refusal = await unify(
      transaction,
      known.flatMap((face) => alignments(equation, face)),
    );
    if (refusal === undefined)
      proof = await establish(transaction, await now(transaction, since, equation), knownIn(transaction, named));
  }
  if (proof) return proof;

  const wanted = await showEquation(transaction, equation);
  if (by.length === 0) throw new ScriptError(`${wanted} does not hold by conversion. Name its equation after "by".`);
  const [only] = known;
  const stated =
    only && by.length === 1 && known.length === 1 ? `, which states ${await showEquation(transaction, only)}` : "";
  throw new ScriptError(
    `${wanted} does not follow from ${by.map(({ text }) => shown(text)).join(", ")}${stated}.`,
    spanOf(by),
  );
}

async function occurrence(
  transaction: Transaction,
  face: Face,
  sought: Path,
  command: CommandOf<"rewrite">,
): Promise<Occurrence> {
  const places = occurrencesIn(transaction.terms, face, sought, command.at ?? 1);
  const place = places[(command.at ?? 1) - 1];
  if (place) return place;
  const [text, there] = [textOf(command.from), await showFace(transaction, face)];
  const times = places.length === 1 ? "once" : `${places.length} times`;
  const message =
    places.length === 0
      ? `${shown(text)} does not occur in ${there}.${await offerPath(transaction, face, text, sought)}`
      : `${shown(text)} occurs only ${times} in ${there}, so there is no occurrence ${command.at}.`;
  throw new ScriptError(message, spanOf(command.from));
}

/**
 * Does what a line says of paths. If that fails, and the face is a string diagram, it does it modulo the structure,
 * from the state in which it began.
 */
async function orAsStrings(
  transaction: Transaction,
  face: Face,
  onPaths: () => Promise<void>,
  onStrings: (strings: typeof Strings) => Promise<void>,
): Promise<void> {
  const before = transaction.diagram;
  try {
    await onPaths();
  } catch (error) {
    if (!(error instanceof ScriptError) || !transaction.coq.call.updates.tensors) throw error;
    transaction.diagram = before;
    const strings = await import("./strings/replace");
    if (!(await strings.isStringDiagram(transaction, face))) throw error;
    await onStrings(strings);
  }
}

export async function rewrite(transaction: Transaction, command: CommandOf<"rewrite">): Promise<void> {
  const target = await openFace(transaction, command.face);
  await orAsStrings(
    transaction,
    target,
    () => rewritePath(transaction, target, command),
    async ({ rewriteCells }) => {
      const equation = await parallelTo(transaction, await path(transaction, command.from), command.to);
      await rewriteCells(transaction, target, equation, command);
    },
  );
}

async function rewritePath(transaction: Transaction, target: Face, command: CommandOf<"rewrite">): Promise<void> {
  const from = await pathIn(transaction, target, command.from);
  await occurrence(transaction, transaction.face(target.id), from, command);
  const found = await justified(transaction, await parallelTo(transaction, from, command.to), command.by, target);
  const proof = withPremises(found, (premise) => addChild(transaction, target, premise, command.face).proof);

  const face = mustBeOpen(transaction, target);
  const { side, at } = await occurrence(transaction, face, proof.left, command);
  transaction.addPath(proof.right);
  if (!samePath(proof.left, proof.right) && transaction.facesStating(proof).every(({ id }) => id === face.id)) {
    const by = command.by.map(({ text }) => text).join(", ");
    transaction.addKnownFace(proof, { origin: "tile", parent: face.id, series: numbered("tile-"), by });
  }
  transaction.rewrite(face, side, { at, by: proof, reversed: false });
}

async function stated(transaction: Transaction, given: CommandOf<"state">["equation"]): Promise<Equation> {
  if (given.kind === "diagrams")
    return (await import("./strings/replace")).readEquation(transaction, given.left, given.right);
  if (given.kind === "paths") return parallelTo(transaction, await path(transaction, given.left), given.right);
  return transaction.terms.equation(await parsedAs(transaction, given, "statement"));
}

export async function state(transaction: Transaction, { equation: given, by, as }: CommandOf<"state">): Promise<void> {
  const label = freshName(transaction, as);
  const equation = await stated(transaction, given);
  const face = transaction.addOpenFace(equation, { origin: "script", label, stableName: label !== undefined });
  if (by.length === 0) return;
  const onStrings = ({ justifyFace }: typeof Strings): Promise<void> => justifyFace(transaction, face, by);
  if (given.kind === "diagrams") return onStrings(await import("./strings/replace"));
  const onPaths = async (): Promise<void> => {
    const found = await justified(transaction, equation, by, transaction.face(face.id));
    const proof = withPremises(found, (premise) => addChild(transaction, transaction.face(face.id), premise).proof);
    transaction.close(mustBeOpen(transaction, face), proof);
  };
  await orAsStrings(transaction, face, onPaths, onStrings);
}
