/** Finds what a name or a quoted term stands for. A term that is not in the diagram yet is added to it. */
import type { Element as Parsed, ParseParams } from "../../protocol/coq";
import type { Equation, FactId, ObjectId, Path, TermId } from "../../protocol/terms";
import { concatenate } from "../category/path";
import { type Element, type Face, faceOf, openFaces, sidesOf } from "../diagram/diagram";
import type { Transaction, OpenFace } from "../diagram/transaction";
import { legacyElement } from "../diagram/legacyNames";
import { faceWithSides } from "../diagram/references";
import { thingsOn, Substitution } from "../diagram/substitution";
import type { PathRef, Ref, Sort } from "../script/command";
import { shown } from "../script/nearest";
import { ScriptError } from "../script/error";
import { aNoun, namesOf, NOUN, offerElement, offerName, showEquation, showSubject, unreadable } from "./messages";
import { readTerm } from "./read";

type Ends = Pick<ParseParams, "source" | "target">;

export interface Reading extends Ends {
  /** A sentence about the nearest thing there is, should Coq refuse the term. */
  readonly offer?: () => Promise<string>;
}

const SORT_OF: Partial<Record<Parsed["kind"], Sort>> = {
  object: "node",
  arrow: "morphism",
  fact: "face",
  statement: "face",
};

/** The element that has this name in the script. */
export function named(transaction: Transaction, name: string): Element | undefined {
  return transaction.diagram.names.get(name) ?? legacyElement(transaction.coq, name);
}

/** The element that is the Coq variable of this name, which saves asking Coq. */
export function variable({ diagram, terms }: Transaction, text: string): Element | undefined {
  const element = diagram.names.get(text);
  if (!element) return undefined;
  const { sort, id } = element;
  const arrow = sort === "morphism" ? terms.term(id) : undefined;
  const name =
    sort === "node"
      ? terms.object(id).name
      : sort === "face"
        ? faceOf(diagram, id).hypothesis
        : arrow?.kind === "atom" && !arrow.hole
          ? arrow.name
          : undefined;
  return name?.normalize() === text.normalize() ? element : undefined;
}

export async function element(
  transaction: Transaction,
  ref: Ref,
  sort?: Sort,
  reading: Reading = {},
): Promise<Element> {
  const found = ref.kind === "name" ? named(transaction, ref.text) : await quoted(transaction, ref, sort, reading);
  if (!found) {
    const offer = offerName(ref.text, namesOf(transaction, sort), sort ? `${NOUN[sort]}s` : "names");
    throw new ScriptError(`${sort ? `no ${NOUN[sort]}` : "nothing"} is named ${shown(ref.text)}.${offer}`, ref.span);
  }
  if (sort && found.sort !== sort)
    throw new ScriptError(`${shown(ref.text)} is ${aNoun(found.sort)}, and not ${aNoun(sort)}.`, ref.span);
  return found;
}

async function quoted(
  transaction: Transaction,
  ref: Ref,
  sort: Sort | undefined,
  { offer, ...ends }: Reading,
): Promise<Element> {
  const known = variable(transaction, ref.text);
  if (known && (sort === undefined || known.sort === sort)) return known;
  const expect = sort === "node" ? "object" : sort === "morphism" ? "arrow" : undefined;
  const answer = await readTerm(transaction, { text: ref.text, ...(expect && { expect }), ...ends });
  if (answer.kind === "refusal") {
    const byName = transaction.diagram.names.get(ref.text);
    if (byName) return byName;
    const nearest = offer ? await offer() : sort ? await offerElement(transaction, ref.text, sort) : "";
    throw new ScriptError(unreadable(ref, answer.reason) + nearest, ref.span);
  }
  const parsed = answer.value;
  if (parsed.kind === "object") {
    transaction.addNode(parsed.object);
    return { sort: "node", id: parsed.object };
  }
  if (parsed.kind === "arrow") return { sort: "morphism", id: parsed.term };
  if (parsed.kind === "fact") return { sort: "face", id: faceProvedBy(transaction, parsed.fact).id };
  if (parsed.kind === "statement")
    return { sort: "face", id: (await faceStating(transaction, ref, transaction.terms.equation(parsed))).id };
  throw new ScriptError(`${shown(ref.text)} is not ${sort ? aNoun(sort) : "a node, an arrow or a face"}.`, ref.span);
}

/** Parses a term that must be of one kind. */
export async function parsedAs<K extends Parsed["kind"]>(
  transaction: Transaction,
  ref: Ref,
  expect: K,
  ends: Ends = {},
): Promise<Parsed & { kind: K }> {
  const answer = await readTerm(transaction, { text: ref.text, expect, ...ends });
  if (answer.kind === "refusal") throw new ScriptError(unreadable(ref, answer.reason), ref.span);
  const { kind } = answer.value;
  if (kind === expect) return answer.value as Parsed & { kind: K };
  if (kind === "statement" && expect === "fact")
    throw new ScriptError(`${shown(ref.text)} is an equation, and not a proof of one. "state" opens it.`, ref.span);
  const sort = SORT_OF[expect];
  const wanted = expect === "statement" ? "an equation between morphisms" : sort ? aNoun(sort) : `a ${expect}`;
  throw new ScriptError(`${shown(ref.text)} is not ${wanted}.`, ref.span);
}

/** Each reading of a term makes a new fact, so a face is recognised by what it states. */
function faceProvedBy(transaction: Transaction, fact: FactId): Face {
  const { terms } = transaction;
  const { name, premises } = terms.fact(fact);
  const stating = premises.length > 0 ? [] : transaction.facesStating(terms.equation(terms.fact(fact)));
  return (
    stating.find((face) => face.fact !== undefined && terms.fact(face.fact).name === name) ??
    stating.find((face) => face.fact !== undefined) ??
    transaction.addFact(fact, { origin: "script" })
  );
}

async function faceStating(transaction: Transaction, ref: Ref, equation: Equation): Promise<Face> {
  const face = faceWithSides(transaction.diagram, equation);
  if (face) return face;
  const first = openFaces(transaction.diagram)[0];
  const offer = first ? ` The first open face is ${await showEquation(transaction, sidesOf(first))}.` : "";
  throw new ScriptError(`no face states ${shown(ref.text)}.${offer}`, ref.span);
}

export async function node(transaction: Transaction, ref: Ref): Promise<ObjectId> {
  return (await element(transaction, ref, "node")).id;
}

export async function arrow(transaction: Transaction, ref: Ref, reading?: Reading): Promise<TermId> {
  return (await element(transaction, ref, "morphism", reading)).id;
}

export async function face(transaction: Transaction, ref: Ref): Promise<Face> {
  return transaction.face((await element(transaction, ref, "face")).id);
}

export function asOpen(face: Face): OpenFace | undefined {
  return face.status === "open" && face.work ? { ...face, work: face.work } : undefined;
}

/** The face as it is now, which must be open. */
export function mustBeOpen(transaction: Transaction, { id }: Face, ref?: Ref): OpenFace {
  const now = transaction.face(id);
  const open = asOpen(now);
  if (open) return open;
  const names = openFaces(transaction.diagram).map(({ name }) => name);
  const offer = names.length === 0 ? " No face is open." : offerName("", names, "open faces");
  const why = now.status === "known" ? "is known, and needs no proof" : "is already closed";
  throw new ScriptError(`the face ${shown(ref?.text ?? now.name)} ${why}.${offer}`, ref?.span);
}

/** Without a reference, the first open face. */
export async function openFace(transaction: Transaction, ref?: Ref): Promise<OpenFace> {
  if (ref) return mustBeOpen(transaction, await face(transaction, ref), ref);
  const first = transaction.diagram.open.first();
  if (first === undefined) throw new ScriptError("no face is open: the proof is complete before this line.");
  return mustBeOpen(transaction, transaction.face(first));
}

/** What the paths are now, if reading a later term has filled existential variables. */
export async function refreshed(
  transaction: Transaction,
  since: number,
  paths: readonly Path[],
): Promise<readonly Path[]> {
  const { snapshot } = transaction.diagram;
  if (snapshot === since) return paths;
  const substitution = await Substitution.of(transaction.coq, snapshot, thingsOn(paths));
  return paths.map((path) => substitution.path(path));
}

/** A path of at least one reference. The ends only help Coq to read it, and are for the caller to check. */
export async function path(transaction: Transaction, refs: PathRef, ends: Reading = {}): Promise<Path> {
  let whole: Path | undefined;
  for (const [i, ref] of refs.entries()) {
    const since = transaction.diagram.snapshot;
    const source = whole?.target ?? ends.source;
    const target = i === refs.length - 1 ? ends.target : undefined;
    const part = transaction.terms.path(await arrow(transaction, ref, { source, target, offer: ends.offer }));
    if (whole) [whole] = await refreshed(transaction, since, [whole]);
    if (whole && whole.target !== part.source) {
      const [start, end] = [await showNode(transaction, part.source), await showNode(transaction, whole.target)];
      throw new ScriptError(`${shown(ref.text)} starts at ${start}, but the arrow before it ends at ${end}.`, ref.span);
    }
    whole = whole ? concatenate(whole, part) : part;
  }
  if (!whole) throw new ScriptError("a path needs at least one arrow.");
  return whole;
}

export function showNode(transaction: Transaction, object: ObjectId): Promise<string> {
  return showSubject(transaction, { object });
}

/** The name that `as` gives, which must be free. */
export function freshName({ diagram }: Transaction, ref: Ref | undefined): string | undefined {
  const taken = ref && diagram.names.get(ref.text);
  if (taken) throw new ScriptError(`${shown(ref.text)} is already the name of ${aNoun(taken.sort)}.`, ref.span);
  return ref?.text;
}
