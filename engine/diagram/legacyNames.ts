/**
 * The names that dwarfmaster/commutative-diagrams gives to the goal's diagram, for scripts that were
 * written with it. They differ from ours in two ways: only ASCII labels count as names, and a bracketed
 * left factor of a side, such as `f · g` in `(f · g) · h`, is an arrow of its own until it is split.
 */
import type { ObjectId, TermId } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import type { Element } from "./diagram";
import { Names, variants } from "./names";

const ascii = (label: string | undefined): string | undefined =>
  label !== undefined && /^[a-z]\w*$/i.test(label) ? label : undefined;

const byCall = new WeakMap<Coq, Names>();

export function legacyElement(coq: Coq, name: string): Element | undefined {
  const names = byCall.get(coq) ?? legacyNames(coq);
  byCall.set(coq, names);
  return names.get(name);
}

function legacyNames({ terms, call: { context, goal } }: Coq): Names {
  const arrows = new Set(context.arrows);
  for (const { left, right } of [...context.facts.map((fact) => terms.fact(fact)), goal]) {
    for (let side of [left, right]) {
      for (let term = terms.term(side); term.kind === "composite"; term = terms.term((side = term.second)))
        arrows.add(term.first);
      arrows.add(side);
    }
  }
  const leaving = new Map<ObjectId, TermId[]>(context.objects.map((object) => [object, []]));
  for (const arrow of arrows) {
    const { source, target } = terms.term(arrow);
    for (const end of [source, target]) if (!leaving.has(end)) leaving.set(end, []);
    if (terms.path(arrow).arrows.length > 0) leaving.get(source)?.push(arrow);
  }

  let names = new Names();
  for (const id of leaving.keys()) {
    const { name, category } = terms.object(id);
    const stem = ascii(terms.category(category).name?.toLowerCase()) ?? "x";
    [, names] = names.give({ sort: "node", id }, ascii(name), variants(stem));
  }
  for (const id of [...leaving.values()].flat()) {
    const term = terms.term(id);
    const ends = [term.source, term.target].map((end) => ascii(terms.object(end).name) ?? "");
    const label = term.kind === "atom" ? ascii(term.name) : undefined;
    [, names] = names.give({ sort: "morphism", id }, label, variants(`m${ends.join("")}`));
  }
  return names;
}
