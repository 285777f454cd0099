/**
 * How a recorded line refers to things: by Coq term, and not by a generated name, whose counter would
 * shift when the context changes.
 */
import { Describe, type Subject } from "../../protocol/coq";
import type { Equation, Path } from "../../protocol/terms";
import { occurrences, sidesKey } from "../category/path";
import { entry, type Terms } from "../category/terms";
import type { Coq } from "../coq/coq";
import { name, type PathRef, type Ref, term } from "../script/command";
import { type Diagram, type Element, type Face, faceOf, facesStating, openFaces, sidesOf } from "./diagram";

async function exact(coq: Coq, { snapshot }: Diagram, subjects: readonly Subject[]): Promise<string[]> {
  return (await coq.demand(Describe, { snapshot, subjects, detail: "exact" })).map(({ text }) => text);
}

export async function referToPaths(coq: Coq, diagram: Diagram, paths: readonly Path[]): Promise<Ref[]> {
  const subjects = paths.map((path) => ({ path }));
  return (await exact(coq, diagram, subjects)).map(term);
}

/** In characters. A longer term is likely to show implicit arguments, which one of its arrows alone needs. */
const LONGEST_WHOLE = 160;

/** The path as one term, or arrow by arrow if that is much shorter. */
export async function spellPath(coq: Coq, diagram: Diagram, path: Path): Promise<PathRef> {
  const whole = await referToPaths(coq, diagram, [path]);
  const length = (refs: PathRef): number => refs.reduce((sum, { text }) => sum + text.length, 0);
  if (path.arrows.length < 2 || length(whole) <= LONGEST_WHOLE) return whole;
  const subjects = path.arrows.map((id) => ({ term: id }));
  const arrows = (await exact(coq, diagram, subjects)).map(term);
  return length(arrows) < 0.8 * length(whole) ? arrows : whole;
}

/** As `state` takes it, and as a face with no better name goes by. */
async function referToEquation(coq: Coq, diagram: Diagram, { left, right }: Equation): Promise<Ref> {
  return term((await exact(coq, diagram, [{ path: left }, { path: right }])).join(" = "));
}

export async function referTo(coq: Coq, diagram: Diagram, { sort, id }: Element): Promise<Ref> {
  const described = async (subject: Subject): Promise<Ref> => term(entry(await exact(coq, diagram, [subject]), 0));
  if (sort !== "face") return described(sort === "node" ? { object: id } : { term: id });
  const face = faceOf(diagram, id);
  if (face.stableName) return name(face.name);
  if (face.fact !== undefined) return described({ fact: face.fact });
  const sides = sidesOf(face);
  return faceWithSides(diagram, sides)?.id === id ? referToEquation(coq, diagram, sides) : name(face.name);
}

/** The face that an equation refers to. Open faces come first, as those are the ones that a script works on. */
export function faceWithSides(diagram: Diagram, equation: Equation): Face | undefined {
  const key = sidesKey(equation);
  const stating = facesStating(diagram, equation);
  return (
    stating.find(({ status }) => status === "open") ??
    openFaces(diagram).find((open) => sidesKey(sidesOf(open)) === key) ??
    stating[0]
  );
}

export interface Occurrence {
  readonly side: keyof Equation;
  readonly at: number;
}

/** Where a path occurs in a face, in the order in which `rewrite … at N` counts from 1. */
export function occurrencesIn(terms: Terms, face: Face, path: Path, most?: number): Occurrence[] {
  const sides = sidesOf(face);
  return (["left", "right"] as const).flatMap((side) =>
    occurrences(terms, sides[side], path, most).map((at) => ({ side, at })),
  );
}
