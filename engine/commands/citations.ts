/** Writes a step that the solver found as a `rewrite` line, which replays with no search. */
import { Describe } from "../../protocol/coq";
import type { Equation } from "../../protocol/terms";
import type { Proof } from "../category/proof";
import { replayable } from "./record";
import type { Coq } from "../coq/coq";
import type { Diagram, Face } from "../diagram/diagram";
import { subproofs } from "../diagram/proofs";
import { type Occurrence, occurrencesIn, referTo, spellPath } from "../diagram/references";
import { type Command, type Ref, term } from "../script/command";
import { printRef } from "../script/print";

/** Where in which face a rewrite acts. */
export interface Site extends Occurrence {
  readonly face: Face;
}

/** The faces and lemmas that a proof uses, as `by` takes them. */
export async function cite(coq: Coq, diagram: Diagram, proof: Proof): Promise<Ref[]> {
  const faces = new Map(diagram.faces.map((face) => [face.proof, face]));
  const refs: Ref[] = [];
  const parts = new Set([proof]);
  for (const part of parts) {
    const face = faces.get(part);
    if (face && face.origin !== "tile" && face.origin !== "cone")
      refs.push(await referTo(coq, diagram, { sort: "face", id: face.id }));
    else if (part.kind === "chain") for (const { by } of part.rewrites) parts.add(by);
    else if (part.kind === "congruence") for (const argument of part.args) parts.add(argument);
    else if (part.kind === "derived") for (const inner of part.parts) parts.add(inner);
    else if (part.kind === "fact") {
      for (const premise of part.premises) parts.add(premise);
      const { name } = coq.terms.fact(part.fact);
      // This is a functor's image of its premise, which `rewrite` finds by itself.
      if (name === undefined && part.premises.length > 0) continue;
      const question = { snapshot: diagram.snapshot, subjects: [{ fact: part.fact }], detail: "exact" } as const;
      const texts = name === undefined ? (await coq.demand(Describe, question)).map(({ text }) => text) : [name];
      refs.push(...texts.map(term));
    }
  }
  return [...new Map(refs.map((ref) => [printRef(ref), ref])).values()];
}

/** How many names a title has. */
const LONGEST_TITLE = 3;

/** The lemma at the head of an instance, under any projections. An equation stands for itself. */
const headOf = (text: string): string =>
  text.includes(" = ")
    ? text
    : (text.match(/[\p{L}_][\p{L}\p{N}_'.-]*/gu)?.find((word) => !/^(dirprod_)?pr\d+$/.test(word)) ?? text);

const unqualified = (head: string): string => head.replace(/^(?:[\p{L}\p{N}_']+\.)+(?=\S+$)/u, "");

export function titleOf(cited: readonly Ref[]): string {
  const names = [...new Set(cited.map(({ text }) => unqualified(headOf(text))))];
  return (
    [...names.slice(0, LONGEST_TITLE), ...(names.length > LONGEST_TITLE ? ["…"] : [])].join(", ") || "by definition"
  );
}

/** As `titleOf` what the proof cites, but a law that a record holds goes by its own name and not by the record's. */
export async function titleOfProof(coq: Coq, diagram: Diagram, proof: Proof): Promise<string> {
  const facts = [...subproofs(proof)].flatMap((part) => (part.kind === "fact" ? part.fact : []));
  const subjects = facts.filter((fact) => coq.terms.fact(fact).name !== undefined).map((fact) => ({ fact }));
  const described =
    subjects.length > 0 ? await coq.demand(Describe, { snapshot: diagram.snapshot, subjects, detail: "label" }) : [];
  const lawsOf = (ref: Ref): Ref[] => {
    const laws = subjects.flatMap(
      ({ fact }, i) => (coq.terms.fact(fact).name === headOf(ref.text) && described[i]?.law) || [],
    );
    return laws.length > 0 ? laws.map(term) : [ref];
  };
  return titleOf((await cite(coq, diagram, proof)).flatMap(lawsOf));
}

/** The command says which face and which occurrence only where they are not the first. */
export async function rewriting(
  coq: Coq,
  diagram: Diagram,
  { face, side, at }: Site,
  { left, right }: Equation,
  by: readonly Ref[],
): Promise<Command> {
  const [from, to] = [await spellPath(coq, diagram, left), await spellPath(coq, diagram, right)];
  const index = occurrencesIn(coq.terms, face, left).findIndex((place) => place.side === side && place.at === at);
  return {
    kind: "rewrite",
    from,
    to,
    by: await replayable(coq, diagram, { left, right }, by),
    face: face.id === diagram.open.first() ? undefined : await referTo(coq, diagram, { sort: "face", id: face.id }),
    at: index > 0 ? index + 1 : undefined,
  };
}

/** A new face, open unless `by` proves it. Its sides stand apart, since each library writes its own equality. */
export async function stating(
  coq: Coq,
  diagram: Diagram,
  { left, right }: Equation,
  by: readonly Ref[],
): Promise<Command> {
  const [from, to] = [await spellPath(coq, diagram, left), await spellPath(coq, diagram, right)];
  const equation = { kind: "paths", left: from, right: to } as const;
  return {
    kind: "state",
    equation,
    by: by.length > 0 ? await replayable(coq, diagram, { left, right }, by) : by,
    as: freshName(diagram, "Face"),
  };
}

/** A name for `as` that is free. Recorded once, it never shifts as a generated one would. */
export function freshName({ names }: Diagram, stem: string): Ref {
  let count = 1;
  while (names.get(`${stem}-${count}`)) count++;
  return { kind: "name", text: `${stem}-${count}` };
}
