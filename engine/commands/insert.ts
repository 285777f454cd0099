/** The commands that add to a diagram and prove nothing: `insert`, `insert_at`, `draw`, `split` and `map`. */
import { Explore, type ParseParams } from "../../protocol/coq";
import type { TermId } from "../../protocol/terms";
import { byFact } from "../category/proof";
import type { Element } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import { type CommandOf, type Ref, term } from "../script/command";
import { shown } from "../script/nearest";
import { ScriptError } from "../script/error";
import { showFace } from "./messages";
import { arrow, face, freshName, node, parsedAs } from "./resolve";
import { reveal } from "./visibility";

/** Shows an element that may have been there already, and lets it answer to the script's name. */
function present(transaction: Transaction, element: Element, name: string | undefined): void {
  reveal(transaction, element);
  if (name !== undefined) transaction.addName(name, element);
}

async function addArrow(
  transaction: Transaction,
  ref: Ref,
  ends: Omit<ParseParams, "text">,
  name?: string,
): Promise<TermId> {
  const { term: id } = await parsedAs(transaction, ref, "arrow", ends);
  transaction.addArrow(id, name);
  present(transaction, { sort: "morphism", id }, name);
  return id;
}

export async function insert(transaction: Transaction, { sort, term: ref, as }: CommandOf<"insert">): Promise<void> {
  const name = freshName(transaction, as);
  if (sort === "morphism") await addArrow(transaction, ref, {}, name);
  else if (sort === "face") {
    const { fact } = await parsedAs(transaction, ref, "fact");
    transaction.addFact(fact, { origin: "script", label: name, stableName: name !== undefined });
  } else {
    const { object } = await parsedAs(transaction, ref, "object");
    transaction.addNode(object, name);
    present(transaction, { sort, id: object }, name);
  }
}

export async function insertAt(transaction: Transaction, command: CommandOf<"insert_at">): Promise<void> {
  await addArrow(transaction, command.term, { source: await node(transaction, command.node) });
}

export async function draw(transaction: Transaction, { from, to, term: given, as }: CommandOf<"draw">): Promise<void> {
  const name = freshName(transaction, as);
  const ends = { source: await node(transaction, from), target: await node(transaction, to) };
  // Later terms can then mention the unknown, as `?name`.
  const unknown = term(name !== undefined && !/[.!/-]/.test(name) ? `?[${name}]` : "_");
  await addArrow(transaction, given ?? unknown, ends, name);
}

export async function split(transaction: Transaction, command: CommandOf<"split">): Promise<void> {
  const id = await arrow(transaction, command.arrow);
  const parts = transaction.terms.path(id);
  transaction.addPath(parts);
  if (parts.arrows[0] === id) return;
  for (const part of parts.arrows) reveal(transaction, { sort: "morphism", id: part });
  transaction.setVisibility({ sort: "morphism", id }, "hidden");
}

export async function map(transaction: Transaction, command: CommandOf<"map">): Promise<void> {
  const label = freshName(transaction, command.as);
  const { id } = await face(transaction, command.face);
  const { functor } = await parsedAs(transaction, command.functor, "functor");
  const source = transaction.face(id);
  const { coq, terms, diagram } = transaction;
  const images = [{ left: source.left, right: source.right, functor }];
  const applies = terms.functor(functor).source === terms.object(source.left.source).category;
  const [fact] = applies
    ? (await coq.demand(Explore, { snapshot: diagram.snapshot, images, allowance: UNBOUNDED })).images
    : [];
  if (fact === undefined || fact === null) {
    const message = `the functor ${shown(command.functor.text)} does not apply to ${await showFace(transaction, source)}.`;
    throw new ScriptError(message, command.functor.span);
  }
  transaction.involveFace(source);
  transaction.addKnownFace(byFact(terms, fact, [source.proof]), {
    origin: "script",
    label,
    stableName: label !== undefined,
  });
}

const UNBOUNDED = 1e9;
