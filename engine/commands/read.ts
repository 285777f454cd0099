/** Has Coq read the terms of a script. */
import {
  type Answer,
  type CoqRequest,
  type Element,
  Parse,
  type ParseParams,
  ParseStatements,
} from "../../protocol/coq";
import type { Statements } from "../../protocol/rules";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import { advance } from "../diagram/substitution";
import type { Command, Ref } from "../script/command";

/** Coq compares identifiers byte by byte, and two files may compose their accents differently. */
async function inAnyForm<T>(text: string, ask: (text: string) => Promise<Answer<T>>): Promise<Answer<T>> {
  const answer = await ask(text);
  if (answer.kind === "answer") return answer;
  for (const form of new Set([text.normalize("NFC"), text.normalize("NFD")])) {
    const other = form === text ? answer : await ask(form);
    if (other.kind === "answer") return other;
  }
  return answer;
}

/** A script names the same paths and lemmas over and over, and the answer depends on the snapshot alone. */
function remembered<P extends { text: string }, T>(
  request: CoqRequest<P, T>,
): (coq: Coq, snapshot: Snapshot, params: P) => Promise<Answer<T>> {
  const byCall = new WeakMap<Coq, Map<string, Promise<Answer<T>>>>();
  return (coq, snapshot, params) => {
    const answers = byCall.get(coq) ?? new Map<string, Promise<Answer<T>>>();
    const key = JSON.stringify([snapshot, params]);
    const answer =
      answers.get(key) ?? inAnyForm(params.text, (text) => coq.ask(request, { ...params, text, snapshot }));
    byCall.set(coq, answers.set(key, answer));
    return answer;
  };
}

export const parse = remembered(Parse);
const parseStatements = remembered(ParseStatements);

/** Reads a term, and carries the transaction into the snapshot that has its holes. */
export async function readTerm(transaction: Transaction, params: ParseParams): Promise<Answer<Element>> {
  const { coq, terms, diagram } = transaction;
  const { source, target, ...loose } = params;
  // Most terms need no help from their ends, and that reading of them may be at hand.
  let answer = await parse(coq, diagram.snapshot, loose);
  if (source !== undefined || target !== undefined) {
    const element = answer.kind === "answer" && answer.value.snapshot === diagram.snapshot && answer.value.element;
    const arrow = element && element.kind === "arrow" && terms.term(element.term);
    const fits = arrow && arrow.source === (source ?? arrow.source) && arrow.target === (target ?? arrow.target);
    if (!fits) answer = await parse(coq, diagram.snapshot, params);
  }
  if (answer.kind === "refusal") return answer;
  await advance(transaction, answer.value.snapshot);
  return { kind: "answer", value: answer.value.element };
}

/** Reads a proof of equations, whose holes and quantifiers are left for matching to fill. */
export function readStatements({ coq, diagram }: Transaction, text: string): Promise<Answer<Statements>> {
  return parseStatements(coq, diagram.snapshot, { text });
}

/** In characters. Both ends write before they read, so all the requests must fit in the smallest pipe. */
const AHEAD = 3000;
const REQUEST = 120;

/**
 * Has Coq read the terms of the rewrites that come next, in one go, which takes a fraction of the time
 * that a round trip for each would. Returns how many of the commands that covers.
 */
export async function readAhead(coq: Coq, diagram: Diagram, commands: Iterable<Command>): Promise<number> {
  const { snapshot, names } = diagram;
  const asked: Promise<unknown>[] = [];
  let [covered, room] = [0, AHEAD];
  const quoted = (refs: readonly Ref[]): string[] =>
    refs.filter(({ kind, text }) => kind === "term" && !names.get(text)).map(({ text }) => text);
  for (const command of commands) {
    if (command.kind !== "rewrite") break;
    const [paths, lemmas] = [quoted([...command.from, ...command.to]), quoted(command.by)];
    for (const text of [...paths, ...lemmas]) room -= REQUEST + text.length;
    if (room < 0) break;
    for (const text of paths) asked.push(parse(coq, snapshot, { text, expect: "arrow" }));
    for (const text of lemmas) asked.push(parseStatements(coq, snapshot, { text }));
    covered++;
  }
  await Promise.all(asked);
  return covered;
}
