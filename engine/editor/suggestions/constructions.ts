/**
 * What the declared hints build around a selection: the naturality square of an arrow, the inverse
 * of an isomorphism, the arrow that mediates a cone. None of these is known here by name. A hint is
 * matched to the selection and to at most one more arrow of the picture, as a user would by pointing,
 * and is offered if that leaves no evar in it.
 */
import { type Pair, Unify } from "../../../protocol/coq";
import type { Snapshot, TermId } from "../../../protocol/terms";
import type { Item } from "../../../protocol/view";
import { sidesKey } from "../../category/path";
import { alignments } from "../../commands/equations";
import { type Diagram, type Element, faceOf, openFaces } from "../../diagram/diagram";
import { lemmaDiagram } from "../../diagram/start";
import { thingsOn, Substitution } from "../../diagram/substitution";
import { idOf } from "../../layout/ids";
import { headsOf } from "../../solver/heads";
import type { PathContext } from "../gestures/context";
import { commandFor } from "../gestures/gestures";
import { drawnArrows, hintsAround } from "./hints";
import { faceAt, pathAt } from "../gestures/pointing";
import type { Proposal } from "./proposal";
import type { Turn } from "../queue";
import { showPaths } from "../wording";

/** Of unifications, for one hint and one selection. */
const MOST_TRIES = 24;

/** An element of the lemma, and what of ours it is to be. */
type Match = readonly [Element, Item];

/** The ways to match one hint. */
class Matching {
  private readonly variables: TermId[];
  private readonly atoms: TermId[];
  private tries = 0;

  constructor(
    private readonly context: PathContext,
    private readonly lemma: Diagram,
    /** The arrows of the picture. */
    private readonly drawn: readonly TermId[],
  ) {
    const terms = [...lemma.arrows.keys()].map((id) => ({ id, term: context.coq.terms.term(id) }));
    this.variables = terms.filter(({ term }) => "hole" in term).map(({ id }) => id);
    this.atoms = terms.filter(({ term }) => term.kind === "atom" && !term.hole).map(({ id }) => id);
  }

  /** What the selection itself could be in the lemma. */
  seeds(items: readonly Item[]): Match[][] {
    const [first, second] = items;
    const premises = openFaces(this.lemma);
    const [premise] = premises;
    if (first?.kind === "face")
      return premise && premises.length === 1 ? [[[{ sort: "face", id: premise.id }, first]]] : [];
    if (first?.kind !== "path" || premise) return [];
    const [one, other] = this.variables.map(morphism);
    if (second)
      return one && other && second.kind === "path"
        ? [
            [
              [one, first],
              [other, second],
            ],
          ]
        : [];
    const [arrow, more] = pathAt(this.context.coq, this.context.diagram, first).arrows;
    const alike = this.atoms.filter((atom) => arrow !== undefined && more === undefined && this.alike(atom, arrow));
    return [...alike, ...(other ? [] : this.variables)].map((id) => [[morphism(id), first]]);
  }

  /** What could determine the rest: an arrow of the picture for a part of the lemma that the seed leaves free. */
  async anchors(seed: readonly Match[], seeded: Snapshot): Promise<Match[]> {
    const { coq, diagram } = this.context;
    const taken = (id: TermId): boolean => seed.some(([theirs]) => theirs.sort === "morphism" && theirs.id === id);
    const rigid = this.atoms.some(taken);
    const free = (rigid ? this.variables : this.atoms).filter((id) => !taken(id));
    const move = await Substitution.of(coq, seeded, { objects: [], terms: free });
    // An end that the seed has determined spares Coq most failures.
    const fits = (theirs: TermId, ours: TermId): boolean =>
      (["source", "target"] as const).every((end) => {
        const object = coq.terms.term(move.term(theirs))[end];
        return !diagram.nodes.has(object) || object === coq.terms.term(ours)[end];
      });
    const pointedAt = (ours: TermId): Item => ({ kind: "path", arrows: [idOf(diagram, morphism(ours))] });
    return free.flatMap((theirs) =>
      this.drawn
        .filter((ours) => fits(theirs, ours) && (rigid || this.alike(theirs, ours)))
        .map((ours): Match => [morphism(theirs), pointedAt(ours)]),
    );
  }

  async unify(from: Snapshot, matches: readonly Match[]): Promise<Snapshot | undefined> {
    const { coq, diagram } = this.context;
    const pairs = matches.flatMap(([theirs, ours]): Pair[] =>
      ours.kind === "face"
        ? (alignments(faceOf(this.lemma, theirs.id), faceAt(diagram, ours.id))[0] ?? [])
        : [{ paths: [coq.terms.path(theirs.id), pathAt(coq, diagram, ours)] }],
    );
    if (this.tries++ >= MOST_TRIES) return undefined;
    const answer = await coq.ask(Unify, { snapshot: from, pairs });
    return answer.kind === "answer" ? answer.value.snapshot : undefined;
  }

  /** An atom that is a binder under a coercion, as an isomorphism or a component is, shows no head to go by. */
  private alike(theirs: TermId, ours: TermId): boolean {
    const { terms } = this.context.coq;
    const [heads, ownHeads] = [headsOf(terms, theirs).filter(Boolean), headsOf(terms, ours)];
    return terms.term(ours).kind === "atom" && (heads.length === 0 || heads.some((head) => ownHeads.includes(head)));
  }
}

const morphism = (id: TermId): Element => ({ sort: "morphism", id });

export async function* constructions(
  context: PathContext,
  items: readonly Item[],
  turn: Turn,
): AsyncGenerator<Proposal[]> {
  const { coq, diagram } = context;
  const [drawn, hints] = [drawnArrows(context), await turn(() => hintsAround(context))];
  const stated = new Set(diagram.faces.filter(({ visibility }) => visibility === "shown").map(sidesKey));

  for (const name of new Set(hints.map((rule) => rule.name))) {
    const opened = await turn(() => lemmaDiagram(coq, diagram.snapshot, name));
    if (opened.kind === "mistake") continue;
    const lemma = opened.diagram;
    const matching = new Matching(context, lemma, drawn);
    const proposals: Proposal[] = [];

    /** Returns whether the matches determine the whole lemma. */
    const consider = async (snapshot: Snapshot, matches: readonly Match[]): Promise<boolean> => {
      const { left, right } = faceOf(lemma, lemma.goal);
      const equation = (await Substitution.of(coq, snapshot, thingsOn([left, right]))).equation({ left, right });
      const detail = (await showPaths(coq, { ...diagram, snapshot }, [equation.left, equation.right])).join(" = ");
      // A premise is the one evar that may stay in an arrow: the face that it is matched to proves it.
      const premises = openFaces(lemma).map((premise) => `?${premise.name}`);
      if (detail.match(/\?[^\s(),]+/g)?.some((evar) => !premises.includes(evar))) return false;
      if (stated.size === stated.add(sidesKey(equation)).size) return true;
      const pairings = matches.map(([theirs, ours]) => ({ theirs: idOf(lemma, theirs), ours }));
      const command: Proposal["command"] = () => commandFor(context, { kind: "apply", lemma: name, pairings });
      proposals.push({ title: name, detail, note: "adds a face", command });
      return true;
    };

    for (const seed of matching.seeds(items)) {
      const seeded = await turn(() => matching.unify(lemma.snapshot, seed));
      if (seeded === undefined || (await turn(() => consider(seeded, seed)))) continue;
      for (const anchor of await turn(() => matching.anchors(seed, seeded))) {
        const anchored = await turn(() => matching.unify(seeded, [anchor]));
        if (anchored !== undefined) await turn(() => consider(anchored, [...seed, anchor]));
      }
    }
    yield proposals;
  }
}
