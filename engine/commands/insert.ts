/** The commands that add to a diagram and prove nothing: `insert`, `insert_at`, `draw`, `split` and `map`. */
import { Explore, type ParseParams } from "../../protocol/coq";
import type { TermId } from "../../protocol/terms";
import { byFact } from "../category/proof";
import type { Element } from "../diagram/diagram";
import type { Draft } from "../diagram/draft";
import { type CommandOf, type Ref, term } from "../script/command";
import { shown } from "../script/nearest";
import { Refusal } from "../script/scanner";
import { showFace } from "./complaints";
import { arrow, face, freshName, node, parsedAs } from "./resolve";
import { reveal } from "./visibility";

/** Shows an element that may have been there already, and lets it answer to the script's name. */
function present(draft: Draft, element: Element, name: string | undefined): void {
  reveal(draft, element);
  if (name !== undefined) draft.addName(name, element);
}

async function addArrow(draft: Draft, ref: Ref, ends: Omit<ParseParams, "text">, name?: string): Promise<TermId> {
  const { term: id } = await parsedAs(draft, ref, "arrow", ends);
  draft.addArrow(id, name);
  present(draft, { sort: "morphism", id }, name);
  return id;
}

export async function insert(draft: Draft, { sort, term: ref, as }: CommandOf<"insert">): Promise<void> {
  const name = freshName(draft, as);
  if (sort === "morphism") await addArrow(draft, ref, {}, name);
  else if (sort === "face") {
    const { fact } = await parsedAs(draft, ref, "fact");
    draft.addFact(fact, { origin: "script", label: name, stableName: name !== undefined });
  } else {
    const { object } = await parsedAs(draft, ref, "object");
    draft.addNode(object, name);
    present(draft, { sort, id: object }, name);
  }
}

export async function insertAt(draft: Draft, command: CommandOf<"insert_at">): Promise<void> {
  await addArrow(draft, command.term, { source: await node(draft, command.node) });
}

export async function draw(draft: Draft, { from, to, term: given, as }: CommandOf<"draw">): Promise<void> {
  const name = freshName(draft, as);
  const ends = { source: await node(draft, from), target: await node(draft, to) };
  // Later terms can then mention the unknown, as `?name`.
  const unknown = term(name !== undefined && !/[.!/-]/.test(name) ? `?[${name}]` : "_");
  await addArrow(draft, given ?? unknown, ends, name);
}

export async function split(draft: Draft, command: CommandOf<"split">): Promise<void> {
  const id = await arrow(draft, command.arrow);
  const parts = draft.terms.path(id);
  draft.addPath(parts);
  if (parts.arrows[0] === id) return;
  for (const part of parts.arrows) reveal(draft, { sort: "morphism", id: part });
  draft.setVisibility({ sort: "morphism", id }, "hidden");
}

export async function map(draft: Draft, command: CommandOf<"map">): Promise<void> {
  const label = freshName(draft, command.as);
  const { id } = await face(draft, command.face);
  const { functor } = await parsedAs(draft, command.functor, "functor");
  const source = draft.face(id);
  const { coq, terms, diagram } = draft;
  const images = [{ left: source.left, right: source.right, functor }];
  const applies = terms.functor(functor).source === terms.object(source.left.source).category;
  const [fact] = applies
    ? (await coq.demand(Explore, { snapshot: diagram.snapshot, images, allowance: UNBOUNDED })).images
    : [];
  if (fact === undefined || fact === null) {
    const message = `the functor ${shown(command.functor.text)} does not apply to ${await showFace(draft, source)}.`;
    throw new Refusal(message, command.functor.span);
  }
  draft.involveFace(source);
  draft.addKnownFace(byFact(terms, fact, [source.proof]), { origin: "script", label, stableName: label !== undefined });
}

const UNBOUNDED = 1e9;
