/** The steps of a chase as lines of a script, and in words. */
import type { Line } from "../../../protocol/chase";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, openFaces } from "../../diagram/diagram";
import { type Command, name, type Ref, term } from "../../script/command";
import { goalNumber } from "./handover";

/** The face that a step is for, unless it names another. The premises of earlier steps come before it. */
export function chasedFace(diagram: Diagram): Face | undefined {
  const open = openFaces(diagram);
  return open.findLast(({ origin }) => origin === "goal") ?? open[0];
}

/** What a step for this face must say after `in`. */
export function siteOf(coq: Coq, diagram: Diagram, face: Face): Ref | undefined {
  const chased = chasedFace(diagram);
  const isChased = face.wanted ? goalNumber(coq, face.part) === goalNumber(coq, chased?.part) : face.id === chased?.id;
  return isChased ? undefined : name(face.name);
}

export function commandOf(line: Line, face?: Ref): Command {
  if (line.kind === "give") return { kind: "give", arrows: line.arrows.map((text) => [term(text)]), face };
  if (line.kind === "assert")
    return { kind: "assert", left: [term(line.left)], right: [term(line.right)], by: [], as: [], face };
  const { lift } = line;
  const rest = { by: [], as: line.names.map(name), face };
  return lift
    ? { kind: "lift", arrow: [term(lift.arrow)], along: [term(lift.along)], ...rest }
    : { kind: "obtain", term: term(line.term), ...rest };
}

/** The reason for a step, and what it gives. */
export function describe(line: Line): { readonly title: string; readonly detail: string } {
  if (line.kind === "give") return { title: "The wanted arrow", detail: line.arrows.join(", ") };
  if (line.kind === "assert") return { title: "A face that commutes", detail: `${line.left} = ${line.right}` };
  const { lift, property, equations } = line;
  const arrows = line.arrows.map(({ text, source, target }) => `${text} : ${source} → ${target}`).join(", ");
  const title = lift ? `Lift ${lift.arrow} along ${lift.along}` : `Induced by ${property}`;
  return { title, detail: [arrows, equations.join(" and ")].filter(Boolean).join(", with ") };
}
