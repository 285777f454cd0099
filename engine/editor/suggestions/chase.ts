/** The steps of a chase that a selection allows: the arrow that a cone induces, a lift, and the arrow that the goal asks for. */
import type { Line, Method } from "../../../protocol/chase";
import { GoalsLeft, MayChase } from "../../../protocol/goals";
import type { Path } from "../../../protocol/terms";
import type { Item } from "../../../protocol/view";
import { pathKey, sidesKey, subpath } from "../../category/path";
import { entry } from "../../category/terms";
import { endsKey, Quiver } from "../../chase/quiver";
import { goalNumber } from "../../commands/chase/handover";
import { commandOf, describe, siteOf } from "../../commands/chase/lines";
import { type Candidate, Moves } from "../../commands/chase/moves";
import type { Coq } from "../../coq/coq";
import { Refusal } from "../../coq/link";
import { type Face, sidesOf } from "../../diagram/diagram";
import { spellPath } from "../../diagram/references";
import { once } from "../../once";
import { ANY_SNAPSHOT, goalOf } from "../../schedule/goal";
import { hasRole } from "../../solver/roles";
import type { PathContext } from "../gestures/context";
import { faceAt, pathAt } from "../gestures/pointing";
import type { Turn } from "../queue";
import { showPaths } from "../wording";
import { drawnArrows } from "./hints";
import type { Proposal } from "./proposal";

/** Elements that are offered for one epi. */
const MOST_LIFTS = 4;

interface Prospect {
  readonly allows: Readonly<Record<Exclude<Method, "points">, boolean>>;
  readonly moves: () => Promise<Moves>;
}

/** By the number of the goal. */
const prospects = new WeakMap<Coq, Map<number, Promise<Prospect>>>();

function prospectOf(coq: Coq, { part }: Face): Promise<Prospect> {
  const number = goalNumber(coq, part);
  const read = async (): Promise<Prospect> => {
    const goal = entry(entry(await coq.demand(GoalsLeft, { ...ANY_SNAPSHOT, isConcluded: false }), number), 0);
    const allows = (method: Method): Promise<boolean> => coq.demand(MayChase, { ...ANY_SNAPSHOT, id: goal.id, method });
    return {
      allows: { arrows: await allows("arrows"), elements: await allows("elements") },
      moves: once(() => Moves.of(goalOf(coq, goal))),
    };
  };
  const known = prospects.get(coq) ?? new Map<number, Promise<Prospect>>();
  const prospect = known.get(number) ?? read();
  prospects.set(coq, known.set(number, prospect));
  return prospect;
}

export async function* chaseSteps(
  context: PathContext,
  items: readonly Item[],
  turn: Turn,
): AsyncGenerator<Proposal[]> {
  const { coq, diagram, focus } = context;
  if (!focus) return;
  const [first] = items;
  const cone = first?.kind === "face" && items.length === 1 ? faceAt(diagram, first.id) : undefined;
  const paths = items.some(({ kind }) => kind === "face") ? [] : items.map((item) => pathAt(coq, diagram, item));
  yield await turn(() => answers(context, focus, items.length === 0 ? undefined : paths));
  if (cone?.isOnlyShown || (!cone && paths.length === 0)) return;
  const { allows, moves } = await turn(() => prospectOf(coq, focus));
  if (!allows.arrows && !allows.elements) return;
  try {
    const offers = new Offers(context, focus, await turn(moves));
    if (allows.elements)
      for (const lift of liftsFor(context, focus, paths)) yield await turn(() => offers.lift(...lift));
    if (allows.arrows || diagram.chase) yield await turn(() => (cone ? offers.ofFace(cone) : offers.ofLegs(paths)));
  } catch (error) {
    // The selection has an unknown arrow, or a variable of another goal.
    if (!(error instanceof Refusal)) throw error;
  }
}

/** The selected paths as the arrows that the goal asks for. With nothing selected, each drawn arrow that has the right ends. */
async function answers(context: PathContext, focus: Face, selected?: readonly Path[]): Promise<Proposal[]> {
  const { coq, diagram } = context;
  const { wanted } = focus;
  if (!wanted) return [];
  const unknowns = wanted.map((arrow) => coq.terms.path(arrow));
  const fits = (paths: readonly Path[]): boolean =>
    paths.map(endsKey).join() === unknowns.map(endsKey).join() &&
    !paths.some(({ arrows }) => arrows.some((arrow) => wanted.includes(arrow)));
  const proposals: Proposal[] = [];
  for (const paths of (selected ? [selected] : drawnArrows(context).map((arrow) => [coq.terms.path(arrow)])).filter(
    fits,
  )) {
    const [names, values] = [await showPaths(coq, diagram, unknowns), await showPaths(coq, diagram, paths)];
    const command: Proposal["command"] = async () => {
      const arrows = [];
      for (const path of paths) arrows.push(await spellPath(coq, diagram, path));
      return { kind: "give", arrows, face: siteOf(coq, diagram, focus) };
    };
    const detail = names.map((name, i) => `${name} := ${values[i]}`).join(", ");
    proposals.push({ title: "The wanted arrow", detail, note: "opens its equations", command });
  }
  return proposals;
}

/** Each element with the path to lift it along: two selected paths in either order, or the elements at the end of one epi or exact pair. */
function liftsFor(context: PathContext, focus: Face, paths: readonly Path[]): [Path, Path][] {
  const { coq, diagram } = context;
  const { terms } = coq;
  const [first, second] = paths;
  if (first && second)
    return first.target === second.target
      ? [
          [first, second],
          [second, first],
        ]
      : [];
  const [arrow] = first?.arrows ?? [];
  if (!first || arrow === undefined || first.arrows.length > 2) return [];
  const along = terms.path(arrow);
  const [quiver, drawn] = [new Quiver(terms), drawnArrows(context)];
  for (const other of drawn)
    if (other !== arrow && !hasRole(coq, other, "zero") && !focus.wanted?.includes(other)) quiver.add(other);
  // Each cover takes the place of the goal's source as the test object.
  const newest = diagram.chase?.built.findLast(({ term }) => drawn.includes(term))?.term ?? focus.wanted?.[0];
  const test = newest === undefined ? focus.left.source : terms.term(newest).source;
  const elements = quiver.paths(test, [along.target], pathKey).filter(({ target }) => target === along.target);
  return elements.slice(0, MOST_LIFTS).map((element) => [element, along]);
}

class Offers {
  private readonly terms = new Set<string>();

  constructor(
    private readonly context: PathContext,
    private readonly focus: Face,
    private readonly moves: Moves,
  ) {}

  async lift(arrow: Path, along: Path): Promise<Proposal[]> {
    const found = await this.moves.lift(await this.carried(arrow), await this.carried(along));
    return found ? this.propose(found, false) : [];
  }

  async ofLegs(paths: readonly Path[]): Promise<Proposal[]> {
    const legs: Path[] = [];
    for (const path of paths) legs.push(await this.carried(path));
    return this.induced(legs.length > 1 ? [legs, legs.toReversed()] : [legs]);
  }

  /** The legs of a cone begin the two sides of its face, and those of a cocone end them. */
  async ofFace(face: Face): Promise<Proposal[]> {
    const { terms } = this.moves;
    const sides = { left: await this.carried(sidesOf(face).left), right: await this.carried(sidesOf(face).right) };
    const choices = [true, false].flatMap((isCone) => {
      const legsOf = (side: Path): Path[] =>
        side.arrows.map((_, at) => (isCone ? subpath(terms, side, 0, at) : subpath(terms, side, at + 1)));
      const [left, right] = [legsOf(sides.left), legsOf(sides.right)];
      const pairs = left.flatMap((one) =>
        right.flatMap((other) => [
          [one, other],
          [other, one],
        ]),
      );
      return [...pairs, ...[...left, ...right].map((leg) => [leg])];
    });
    return this.induced(choices, sidesKey(sides));
  }

  /** `premise` is the face that was selected. */
  private async induced(choices: readonly (readonly Path[])[], premise?: string): Promise<Proposal[]> {
    const proposals: Proposal[] = [];
    for (const legs of choices)
      for (const found of await this.moves.cones(legs)) {
        const suits = premise === undefined || found.premises.some((one) => sidesKey(one) === premise);
        // Outside a chase, the constructions have the arrows that can be written as terms.
        const isStep = found.isAbstract || (this.context.diagram.chase !== undefined && found.premises.length > 0);
        if (suits && isStep) proposals.push(...(await this.propose(found, premise !== undefined)));
      }
    return proposals;
  }

  private async propose({ move, premises, isAbstract }: Candidate, isProved: boolean): Promise<Proposal[]> {
    const { context, focus, moves, terms } = this;
    const { coq, diagram } = context;
    const free = ["u", "v", "w", "u'", "v'", "w'"].filter((name) => !diagram.names.get(name));
    const changed = await moves.make({ ...move, names: isAbstract && !move.lift ? free.slice(0, 1) : [] });
    const line = changed.line as Line & { kind: "obtain" };
    if (terms.size === terms.add(line.term).size) return [];
    const leaves = isProved || changed.goals.length === 1 ? [] : (await moves.show(premises)).map((text) => ({ text }));
    return [
      { ...describe(line), leaves, command: () => Promise.resolve(commandOf(line, siteOf(coq, diagram, focus))) },
    ];
  }

  private carried(path: Path): Promise<Path> {
    return this.moves.path(this.context.coq, this.context.diagram, path);
  }
}
