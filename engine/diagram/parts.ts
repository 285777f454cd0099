/** A goal that has several parts: what each states, and which hypotheses it has. */
import type { Statements } from "../../protocol/rules";
import type { Sides } from "../../protocol/terms";
import { sidesKey } from "../category/path";
import type { Coq } from "../coq/coq";
import type { Diagram, Face } from "./diagram";

/** For the goal or one of its parts: the sides, bracketed as Coq has them. */
export function sidesOfGoal({ call }: Coq, { part }: Face): Sides {
  return call.parts?.[part ?? 0] ?? call.goal;
}

/** The variables and hypotheses that the proof of this face may not use. */
export function foreignTo({ parts }: Diagram, face?: Face): readonly string[] {
  return parts[face?.part ?? -1]?.foreign ?? [];
}

/** The hypotheses that it may. */
export function hypothesesFor({ call, terms }: Coq, diagram: Diagram, face?: Face): Statements {
  const foreign = [...foreignTo(diagram, face), ...call.undeclared];
  return {
    facts: call.context.facts.filter((fact) => !foreign.includes(terms.fact(fact).name ?? "")),
    rules: call.context.rules.filter(({ name }) => !foreign.includes(name)),
  };
}

export const isUntouchedGoal = ({ origin, work }: Face): boolean =>
  origin === "goal" && work !== undefined && work.left.isEmpty() && work.right.isEmpty();

/** Nor has a step filled one of its existential variables. */
export const isAsCoqHasIt = (face: Face): boolean =>
  isUntouchedGoal(face) && face.work !== undefined && sidesKey(face.work.stated) === sidesKey(face.work.remaining);
