/** Has Coq read the terms of a script. */
import { type Answer, type Element as Parsed, Parse, type ParseParams, ParseStatements } from "../../protocol/coq";
import type { Statements } from "../../protocol/rules";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import type { Draft } from "../diagram/draft";
import { advance } from "../diagram/transport";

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
  ask: (coq: Coq, params: P & { snapshot: Snapshot }) => Promise<Answer<T>>,
): (draft: Draft, params: P) => Promise<Answer<T>> {
  const byCall = new WeakMap<Coq, Map<string, Answer<T>>>();
  return async ({ coq, diagram: { snapshot } }, params) => {
    const answers = byCall.get(coq) ?? new Map<string, Answer<T>>();
    const key = JSON.stringify([snapshot, params]);
    const answer =
      answers.get(key) ?? (await inAnyForm(params.text, (text) => ask(coq, { ...params, text, snapshot })));
    byCall.set(coq, answers.set(key, answer));
    return answer;
  };
}

const parse = remembered<ParseParams, { snapshot: Snapshot; element: Parsed }>((coq, params) => coq.ask(Parse, params));

/** Reads a term, and carries the draft into the snapshot that has its holes. */
export async function readTerm(draft: Draft, params: ParseParams): Promise<Answer<Parsed>> {
  const answer = await parse(draft, params);
  if (answer.kind === "refusal") return answer;
  await advance(draft, answer.value.snapshot);
  return { kind: "answer", value: answer.value.element };
}

/** Reads a proof of equations, whose holes and quantifiers are left for matching to fill. */
export const readStatements = remembered<{ text: string }, Statements>((coq, params) =>
  coq.ask(ParseStatements, params),
);
