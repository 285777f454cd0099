/** Finds what a name that a script uses has become, if the goal's context has only renamed it. */
import type { Renaming } from "../../../protocol/view";
import { run, type Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import type { Diagram } from "../../diagram/diagram";
import { type Failure, type Line, parseLine, type Script } from "../../script/script";

/** How many names are tried. Each costs a run of the line. */
const MOST_TRIED = 12;

/** How Coq, and then how a script, says that a name is unknown. */
const UNKNOWN = /The reference (\S+) was not found|is named "([^"\s]+)"/;

const IDENTIFIER = /[\p{L}_][\p{L}\p{N}_'-]*/gu;

function renamedIn(line: Line, { from, to }: Renaming): Line {
  if (line.kind !== "step" && line.kind !== "annotation") return line;
  // The first word is the command, whatever else it may be the name of.
  const start = line.text.search(IDENTIFIER);
  const text = line.text.replace(IDENTIFIER, (word, at: number) => (word === from && at > start ? to : word));
  return text === line.text ? line : parseLine(text, line.ending);
}

export const renamed = ({ lines }: Script, renaming: Renaming): Script => ({
  lines: lines.map((line) => renamedIn(line, renaming)),
});

/** `diagram` is the state before the line that fails. */
export async function findRenaming(
  coq: Coq,
  diagram: Diagram,
  script: Script,
  failure: Failure,
  watcher: Watcher,
): Promise<Renaming | undefined> {
  const [, inTerm, bare] = UNKNOWN.exec(failure.message.replace(/\s+/g, " ")) ?? [];
  const [from, line] = [inTerm ?? bare, script.lines[failure.line - 1]];
  if (from === undefined || !line) return undefined;
  const { terms, call } = coq;
  const { facts, rules, arrows, objects } = call.context;
  const variables = [...arrows.map((id) => terms.term(id)), ...objects.map((id) => terms.object(id))];
  const names = [...facts.map((id) => terms.fact(id)), ...rules, ...variables].map((one) => "name" in one && one.name);
  // A name that the script already has was there when it was written, so it is no new name.
  const written = new Set(script.lines.flatMap(({ kind, text }) => (kind === "step" && text.match(IDENTIFIER)) || []));
  const fresh = [...new Set(names)].filter((name): name is string => typeof name === "string" && !written.has(name));
  const shared = (name: string): number => [...name].filter((letter, i) => letter === from[i]).length;
  for (const to of fresh.sort((a, b) => shared(b) - shared(a)).slice(0, MOST_TRIED)) {
    const trial = renamedIn(line, { from, to });
    if (trial.kind !== "step" || trial.command.kind === "mistake" || !watcher()) return undefined;
    if ((await run(coq, diagram, trial.command, watcher)).kind === "diagram") return { from, to };
  }
  return undefined;
}
