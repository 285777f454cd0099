import type { Annotation, Chasing, Command, CommandOf, Cut, DiagramRef, Factor, PathRef, Ref } from "./command";
import { isName } from "./scanner";

/** A line break would end the command, and Coq reads it as a blank. */
export function quote(text: string): string {
  return `"${text.replace(/[\r\n]+/g, " ").replaceAll('"', '""')}"`;
}

export function printRef({ kind, text }: Ref): string {
  return kind === "name" && isName(text) ? text : quote(text);
}

export function printPath(path: PathRef): string {
  return path.map(printRef).join(":");
}

function printFactor(factor: Factor): string {
  if (!("left" in factor)) return printRef(factor);
  return `${printRef(factor.left)} ${factor.kind === "crossing" ? "×" : "="} ${printRef(factor.right)}`;
}

export function printDiagram(rows: DiagramRef): string {
  return `[${rows.map((row) => row.map(printFactor).join(" ⊗ ")).join("; ")}]`;
}

function printSite({ face, at }: { readonly face?: Ref; readonly at?: number }): string {
  return `${clause("in", face)}${at === undefined ? "" : ` at ${at}`}`;
}

function printChasing({ by, as, face }: Chasing): string {
  return `${clause("by", by)}${clause("as", as)}${clause("in", face)}`;
}

function printStatement(equation: CommandOf<"state">["equation"]): string {
  if (equation.kind === "diagrams") return `${printDiagram(equation.left)} = ${printDiagram(equation.right)}`;
  return equation.kind === "paths"
    ? `${printPath(equation.left)} = ${printPath(equation.right)}`
    : quote(equation.text);
}

function printCut({ before, left, right, after }: Cut): string {
  return [...before.map(printRef), `<${printPath(left)};${printPath(right)}>`, ...after.map(printRef)].join(":");
}

/** A keyword and what it introduces, or nothing. */
function clause(word: string, refs: Ref | readonly Ref[] | undefined): string {
  const list = [refs ?? []].flat();
  return list.length === 0 ? "" : ` ${word} ${list.map(printRef).join(", ")}`;
}

/** The line that `parseCommand` reads back as this command. */
export function printCommand(c: Command): string {
  switch (c.kind) {
    case "insert":
      return `insert ${c.sort === "face" ? "equality" : c.sort} ${quote(c.term.text)}${clause("as", c.as)}`;
    case "insert_at":
      return `insert_at ${printRef(c.node)} ${quote(c.term.text)}`;
    case "draw":
      return `draw ${printRef(c.from)} to ${printRef(c.to)}${c.term ? ` ${quote(c.term.text)}` : ""}${clause("as", c.as)}`;
    case "split":
      return `split ${printRef(c.arrow)}`;
    case "solve":
      return `solve ${c.longest === undefined ? "" : `${c.longest}, `}${printRef(c.face)}${clause("using", c.using)}`;
    case "push":
    case "pull":
      return `${c.kind} ${printRef(c.face)}, ${c.count}`;
    case "shrink":
      return `shrink ${printRef(c.face)}`;
    case "apply": {
      const pairings = c.pairings.map(({ theirs, ours }) => ` ${printRef(theirs)}:${printRef(ours)}`);
      return `apply ${printRef(c.lemma)}${pairings.join("")}${clause("as", c.as)}`;
    }
    case "merge":
      return `merge ${printRef(c.first)} ${printRef(c.second)}`;
    case "decompose":
      return `decompose ${printRef(c.face)} ${c.cuts.map(printCut).join(";")}`;
    case "hide":
    case "reveal":
      return `${c.kind} ${c.sort} ${printRef(c.element)}`;
    case "rewrite":
      return `rewrite ${printPath(c.from)} to ${printPath(c.to)}${clause("by", c.by)}${printSite(c)}`;
    case "replace": {
      const reason = `${clause("by", c.by)}${clause("as", c.as)}`;
      return `replace ${printDiagram(c.from)} with ${printDiagram(c.to)}${reason}${printSite(c)}`;
    }
    case "state":
      return `state ${printStatement(c.equation)}${clause("by", c.by)}${clause("as", c.as)}`;
    case "obtain":
      return `obtain ${printRef(c.term)}${printChasing(c)}`;
    case "lift":
      return `lift ${printPath(c.arrow)} along ${printPath(c.along)}${printChasing(c)}`;
    case "assert":
      return `assert ${printPath(c.left)} = ${printPath(c.right)}${printChasing(c)}`;
    case "give":
      return `give ${c.arrows.map(printPath).join(", ")}${printSite(c)}`;
    case "map":
      return `map ${printRef(c.face)} by ${printRef(c.functor)}${clause("as", c.as)}`;
    case "prove": {
      const blocks = (c.blocks ?? []).map((block) => ` { ${block.map(printCommand).join(" | ")} }`).join("");
      return `prove ${printRef(c.face)} by ${quote(c.tactic.text)}${blocks && ` then${blocks}`}`;
    }
    case "succeed":
    case "fail":
      return c.kind;
  }
}

/** The whole line, with its `#@`. */
export function printAnnotation(annotation: Annotation): string {
  if (annotation.kind === "view") return `#@ view ${annotation.view}`;
  const element = printRef(annotation.element);
  if (annotation.kind === "label") return `#@ label ${element} ${quote(annotation.label)}`;
  if (annotation.kind === "above") {
    const { side, nth, lower, lowerNth, face } = annotation;
    const number = (count: number): string => (count === 1 ? "" : ` ${count}`);
    return `#@ ${side} ${element}${number(nth)} above ${printRef(lower)}${number(lowerNth)}${clause("in", face)}`;
  }
  const [x, y] = [annotation.x, annotation.y].map((value) => Math.round(value * 1000) / 1000);
  return `#@ at ${element} ${x} ${y}${annotation.pinned ? " pinned" : ""}`;
}
