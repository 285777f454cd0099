/** Finds what a name or a quoted term stands for. A term that is not in the diagram yet is added to it. */
import type { Element as Parsed, ParseParams } from "../../protocol/coq";
import type { Equation, FactId, ObjectId, Path, TermId } from "../../protocol/terms";
import { concatenate } from "../category/path";
import { type Element, type Face, faceOf, openFaces, sidesOf } from "../diagram/diagram";
import type { Draft, OpenFace } from "../diagram/draft";
import { formerElement } from "../diagram/former";
import { faceWithSides } from "../diagram/references";
import { thingsOn, Transport } from "../diagram/transport";
import type { PathRef, Ref, Sort } from "../script/command";
import { shown } from "../script/nearest";
import { Refusal } from "../script/scanner";
import { aNoun, namesOf, NOUN, offerElement, offerName, showEquation, showSubject, unreadable } from "./complaints";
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
export function named(draft: Draft, name: string): Element | undefined {
  return draft.diagram.names.get(name) ?? formerElement(draft.coq, name);
}

/** The element that is the Coq variable of this name, which saves asking Coq. */
export function variable({ diagram, terms }: Draft, text: string): Element | undefined {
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

export async function element(draft: Draft, ref: Ref, sort?: Sort, reading: Reading = {}): Promise<Element> {
  const found = ref.kind === "name" ? named(draft, ref.text) : await quoted(draft, ref, sort, reading);
  if (!found) {
    const offer = offerName(ref.text, namesOf(draft, sort), sort ? `${NOUN[sort]}s` : "names");
    throw new Refusal(`${sort ? `no ${NOUN[sort]}` : "nothing"} is named ${shown(ref.text)}.${offer}`, ref.span);
  }
  if (sort && found.sort !== sort)
    throw new Refusal(`${shown(ref.text)} is ${aNoun(found.sort)}, and not ${aNoun(sort)}.`, ref.span);
  return found;
}

async function quoted(draft: Draft, ref: Ref, sort: Sort | undefined, { offer, ...ends }: Reading): Promise<Element> {
  const known = variable(draft, ref.text);
  if (known && (sort === undefined || known.sort === sort)) return known;
  const expect = sort === "node" ? "object" : sort === "morphism" ? "arrow" : undefined;
  const answer = await readTerm(draft, { text: ref.text, ...(expect && { expect }), ...ends });
  if (answer.kind === "refusal") {
    const byName = draft.diagram.names.get(ref.text);
    if (byName) return byName;
    const nearest = offer ? await offer() : sort ? await offerElement(draft, ref.text, sort) : "";
    throw new Refusal(unreadable(ref, answer.reason) + nearest, ref.span);
  }
  const parsed = answer.value;
  if (parsed.kind === "object") {
    draft.addNode(parsed.object);
    return { sort: "node", id: parsed.object };
  }
  if (parsed.kind === "arrow") return { sort: "morphism", id: parsed.term };
  if (parsed.kind === "fact") return { sort: "face", id: faceProvedBy(draft, parsed.fact).id };
  if (parsed.kind === "statement")
    return { sort: "face", id: (await faceStating(draft, ref, draft.terms.equation(parsed))).id };
  throw new Refusal(`${shown(ref.text)} is not ${sort ? aNoun(sort) : "a node, an arrow or a face"}.`, ref.span);
}

/** Parses a term that must be of one kind. */
export async function parsedAs<K extends Parsed["kind"]>(
  draft: Draft,
  ref: Ref,
  expect: K,
  ends: Ends = {},
): Promise<Parsed & { kind: K }> {
  const answer = await readTerm(draft, { text: ref.text, expect, ...ends });
  if (answer.kind === "refusal") throw new Refusal(unreadable(ref, answer.reason), ref.span);
  const { kind } = answer.value;
  if (kind === expect) return answer.value as Parsed & { kind: K };
  if (kind === "statement" && expect === "fact")
    throw new Refusal(`${shown(ref.text)} is an equation, and not a proof of one. "state" opens it.`, ref.span);
  const sort = SORT_OF[expect];
  const wanted = expect === "statement" ? "an equation between morphisms" : sort ? aNoun(sort) : `a ${expect}`;
  throw new Refusal(`${shown(ref.text)} is not ${wanted}.`, ref.span);
}

/** Each reading of a term makes a new fact, so a face is recognised by what it states. */
function faceProvedBy(draft: Draft, fact: FactId): Face {
  const { terms } = draft;
  const { name, premises } = terms.fact(fact);
  const stating = premises.length > 0 ? [] : draft.facesStating(terms.equation(terms.fact(fact)));
  return (
    stating.find((face) => face.fact !== undefined && terms.fact(face.fact).name === name) ??
    stating.find((face) => face.fact !== undefined) ??
    draft.addFact(fact, { origin: "script" })
  );
}

async function faceStating(draft: Draft, ref: Ref, equation: Equation): Promise<Face> {
  const face = faceWithSides(draft.diagram, equation);
  if (face) return face;
  const first = openFaces(draft.diagram)[0];
  const offer = first ? ` The first open face is ${await showEquation(draft, sidesOf(first))}.` : "";
  throw new Refusal(`no face states ${shown(ref.text)}.${offer}`, ref.span);
}

export async function node(draft: Draft, ref: Ref): Promise<ObjectId> {
  return (await element(draft, ref, "node")).id;
}

export async function arrow(draft: Draft, ref: Ref, reading?: Reading): Promise<TermId> {
  return (await element(draft, ref, "morphism", reading)).id;
}

export async function face(draft: Draft, ref: Ref): Promise<Face> {
  return draft.face((await element(draft, ref, "face")).id);
}

export function asOpen(face: Face): OpenFace | undefined {
  return face.status === "open" && face.work ? { ...face, work: face.work } : undefined;
}

/** The face as it is now, which must be open. */
export function mustBeOpen(draft: Draft, { id }: Face, ref?: Ref): OpenFace {
  const now = draft.face(id);
  const open = asOpen(now);
  if (open) return open;
  const names = openFaces(draft.diagram).map(({ name }) => name);
  const offer = names.length === 0 ? " No face is open." : offerName("", names, "open faces");
  const why = now.status === "known" ? "is known, and needs no proof" : "is already closed";
  throw new Refusal(`the face ${shown(ref?.text ?? now.name)} ${why}.${offer}`, ref?.span);
}

/** Without a reference, the first open face. */
export async function openFace(draft: Draft, ref?: Ref): Promise<OpenFace> {
  if (ref) return mustBeOpen(draft, await face(draft, ref), ref);
  const first = draft.diagram.open.first();
  if (first === undefined) throw new Refusal("no face is open: the proof is complete before this line.");
  return mustBeOpen(draft, draft.face(first));
}

/** What the paths are now, if reading a later term has filled existential variables. */
export async function refreshed(draft: Draft, since: number, paths: readonly Path[]): Promise<readonly Path[]> {
  const { snapshot } = draft.diagram;
  if (snapshot === since) return paths;
  const move = await Transport.of(draft.coq, snapshot, thingsOn(paths));
  return paths.map((path) => move.path(path));
}

/** A path of at least one reference. The ends only help Coq to read it, and are for the caller to check. */
export async function path(draft: Draft, refs: PathRef, ends: Reading = {}): Promise<Path> {
  let whole: Path | undefined;
  for (const [i, ref] of refs.entries()) {
    const since = draft.diagram.snapshot;
    const source = whole?.target ?? ends.source;
    const target = i === refs.length - 1 ? ends.target : undefined;
    const part = draft.terms.path(await arrow(draft, ref, { source, target, offer: ends.offer }));
    if (whole) [whole] = await refreshed(draft, since, [whole]);
    if (whole && whole.target !== part.source) {
      const [start, end] = [await showNode(draft, part.source), await showNode(draft, whole.target)];
      throw new Refusal(`${shown(ref.text)} starts at ${start}, but the arrow before it ends at ${end}.`, ref.span);
    }
    whole = whole ? concatenate(whole, part) : part;
  }
  if (!whole) throw new Refusal("a path needs at least one arrow.");
  return whole;
}

export function showNode(draft: Draft, object: ObjectId): Promise<string> {
  return showSubject(draft, { object });
}

/** The name that `as` gives, which must be free. */
export function freshName({ diagram }: Draft, ref: Ref | undefined): string | undefined {
  const taken = ref && diagram.names.get(ref.text);
  if (taken) throw new Refusal(`${shown(ref.text)} is already the name of ${aNoun(taken.sort)}.`, ref.span);
  return ref?.text;
}
