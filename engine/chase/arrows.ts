/**
 * The chase of arrows. Backwards, a hom-set that is wanted makes wanted those from which some property leads into it.
 * Forwards, each cone that commutes in a wanted hom-set gets its arrow, as in the chase of database theory. One search of
 * paths says all along which equations hold.
 */
import { type Instance, type Query, ReadWanted, type Site } from "../../protocol/chase";
import type { Equation, ObjectId, Path, TermId } from "../../protocol/terms";
import { concatenate, identity, pathKey, samePath } from "../category/path";
import { entry } from "../category/terms";
import { find, type Node } from "../solver/graph";
import { GROWTH } from "../solver/policy";
import { Search } from "../solver/search";
import { History } from "./history";
import { ARROWS } from "./policy";
import { type Ends, endsKey, Quiver } from "./quiver";
import type { Assignment, ChaseSession, Plan } from "./session";

interface Cone extends Assignment {
  readonly instance: Instance;
}

const sizeOf = (paths: readonly Path[]): number => paths.reduce((sum, { arrows }) => sum + arrows.length, 0);

/** `effort` bounds all the work, in percent of the default bound on a search. */
export async function* chaseArrows(session: ChaseSession, effort: number): AsyncGenerator<Plan> {
  const { wanted } = await session.extend(ReadWanted, {});
  const goal = wanted ? { goal: session.terms.equation(wanted.unprovable), sides: undefined } : {};
  const search = new Search(session.coq, session.problem({ ...goal, library: "hints", longest: ARROWS.longest }));
  search.effort.allow(effort);
  const chase = new ArrowChase(session, search, wanted);
  yield* chase.plans();
  // The deeper levels may have spent everything on wrong answers, such as those through a zero object.
  if (wanted && search.effort.exhausted) {
    search.effort.allow(2 * effort);
    search.effort.level = ARROWS.level;
    yield* chase.shallowPlans();
  }
  yield* chase.laterGuesses;
}

class ArrowChase {
  /** A wrong guess costs a whole failed proof, so all but the first wait for the end. */
  readonly laterGuesses: Plan[] = [];
  private readonly quiver: Quiver;
  private readonly history: History;
  private readonly demands = new Map<string, Ends & { readonly distance: number }>();
  private readonly instances: Instance[] = [];
  private readonly applied: Cone[] = [];
  private readonly asked = new Set<string>();
  private readonly offered = new Set<string>();
  /** The equations that the goal needs. */
  private pursued: readonly Equation[] = [];
  private guesses = 0;

  constructor(
    private readonly session: ChaseSession,
    private readonly search: Search,
    /** Absent if the goal is an equation. */
    private readonly wanted?: Query,
  ) {
    const { terms, context } = session;
    this.quiver = new Quiver(terms);
    this.history = new History(terms, search, context.known);
    if (wanted) this.want(wanted, 0);
    else this.demand(context.goal.left, 0);
    for (const equation of wanted ? context.known : [context.goal, ...context.known]) this.meet(equation);
  }

  async *plans(): AsyncGenerator<Plan> {
    const { search } = this;
    let level: number = ARROWS.level;
    await this.instantiate([{ family: "arrows" }], 0);
    for (let round = 0, radius = 0, nesting = 0; round < ARROWS.rounds && !search.effort.exhausted; round++) {
      await this.widen(radius);
      await this.choices();
      await search.run({ deepest: level });
      const { cones, answers } = await this.choices();
      const doubtful = (all: readonly Assignment[]): Assignment[] => all.filter((one) => !this.holds(one));
      const hopeful = doubtful(answers).filter(({ arrows }) => this.history.isBuilt(arrows));
      this.pursue(hopeful);
      if (hopeful.length > 0 || !this.wanted) level = Math.max(level, ARROWS.backwards);
      this.pursued = (this.wanted ? (hopeful[0]?.equations ?? []) : [search.goal]).filter(
        (one) => !this.holds({ equations: [one] }),
      );
      await this.mediate(radius);
      this.compare();
      if (!this.wanted) this.surround(search.goal);
      if (level > ARROWS.level) this.pursue(doubtful(cones));
      const isProved = await search.run({ deepest: level });
      if (isProved) {
        yield { moves: this.history.moves([], [search.goal]) };
        return;
      }
      yield* this.offer(answers);
      const steps = await this.apply(cones.filter((cone) => this.holds(cone)));
      if (steps > 0 && ++nesting < ARROWS.nesting) continue;
      if (steps === 0) level = Math.min(level + 1, ARROWS.deepest);
      [radius, nesting] = [radius + 1, 0];
      for (const unknown of answers.length === 0 && radius > 1 ? (this.wanted?.unknowns ?? []) : [])
        for (const ends of this.quiver.detours(this.session.terms.term(unknown))) this.demand(ends, radius);
    }
    // What a hypothesis says to exist may be all that the other searches lack.
    const stated = this.history.steps.filter(
      ({ from, arrows, changesGoal }) => changesGoal && arrows.length > 0 && from.arrows.length === 0,
    );
    if (!this.wanted && stated.length > 0) yield { moves: this.history.moves([], [], stated), isGuess: true };
  }

  /** Goes on making arrows, and takes only an answer that rewriting confirms. */
  async *shallowPlans(): AsyncGenerator<Plan> {
    const { search } = this;
    for (let radius = 1; radius < ARROWS.nesting && !search.effort.exhausted; radius++) {
      await this.widen(radius);
      await this.choices();
      await search.run({ deepest: ARROWS.level });
      const { cones, answers } = await this.choices();
      yield* this.offer(answers.filter((answer) => this.holds(answer)));
      await this.apply(cones.filter((cone) => this.holds(cone)));
    }
  }

  private *offer(answers: readonly Assignment[]): Generator<Plan> {
    const { history, offered } = this;
    const isNew = ({ arrows }: Assignment): boolean => offered.size < offered.add(arrows.map(pathKey).join(" ")).size;
    for (const answer of answers.filter((answer) => this.holds(answer))) {
      const { arrows, equations } = answer;
      if (isNew(answer))
        yield {
          moves: [...history.moves(arrows, equations), { kind: "give", arrows }],
          isGuess: equations.length === 0,
        };
    }
    const guess =
      this.guesses < ARROWS.guesses && answers.find((answer) => history.isBuilt(answer.arrows) && isNew(answer));
    if (!guess) return;
    const laws = history.steps.filter(({ arrows }) => arrows.length === 0);
    const plan: Plan = {
      moves: [...history.moves(guess.arrows, [], laws), { kind: "give", arrows: guess.arrows }],
      isGuess: true,
    };
    if (this.guesses++ === 0) yield plan;
    else this.laterGuesses.push(plan);
  }

  private classOf(path: Path, level = 0): Node {
    return find(this.search.knowledge.graph.add(path, level));
  }

  private holds({ equations }: Pick<Assignment, "equations">): boolean {
    return equations.every(({ left, right }) => this.classOf(left) === this.classOf(right));
  }

  /** Has the search work backwards from these equations too, as uniqueness and cancellation need. */
  private pursue(assignments: readonly Assignment[]): void {
    for (const { equations } of assignments.slice(0, ARROWS.goals))
      for (const equation of equations) this.search.knowledge.goal(equation, 0, 0);
  }

  private meet({ left, right }: Equation, but: readonly TermId[] = []): void {
    for (const arrow of [...left.arrows, ...right.arrows]) if (!but.includes(arrow)) this.quiver.add(arrow);
  }

  private demand({ source, target }: Ends, distance: number): void {
    const known = this.demands.get(endsKey({ source, target }));
    if (known ? distance < known.distance : this.demands.size < ARROWS.demands)
      this.demands.set(endsKey({ source, target }), { source, target, distance });
  }

  private want({ unknowns, equations, dependent }: Query, distance: number): void {
    const { terms } = this.session;
    for (const unknown of unknowns) this.demand(terms.term(unknown), distance);
    for (const sides of equations)
      this.meet(terms.equation(sides), [...unknowns, ...dependent.map(({ arrow }) => arrow)]);
  }

  /** Finds the properties that lead into the hom-sets within reach. */
  private async widen(radius: number): Promise<void> {
    const isNew = (site: Site): boolean => this.asked.size < this.asked.add(JSON.stringify(site)).size;
    for (let before = -1; before < this.asked.size && !this.search.effort.exhausted;) {
      before = this.asked.size;
      for (const demand of this.demands.values()) {
        const { source, target, distance } = demand;
        if (distance >= radius + 1) continue;
        const ends = [source, target].flatMap((object) => [{ source: object }, { target: object }]);
        const sites = [...ends, { source, target }].map((at): Site => ({ family: "arrows", ...at }));
        await this.instantiate(sites.filter(isNew), distance + ARROWS.input);
        if (distance + ARROWS.neighbour >= radius + 1) continue;
        for (const inner of this.quiver.neighbours(demand)) this.demand(inner, distance + ARROWS.neighbour);
      }
    }
  }

  private async instantiate(sites: readonly Site[], distance: number): Promise<void> {
    const found = await this.charged(() => this.session.instantiate(sites));
    const plain: Cone[] = [];
    for (const instance of found) {
      this.instances.push(instance);
      this.want(instance, distance);
      if (instance.unknowns.length + instance.equations.length === 0)
        plain.push({ instance, arrows: [], equations: [] });
    }
    await this.record(plain);
  }

  /** The ways to answer each property and the goal with the paths that there are. Their equations go into the search. */
  private async choices(): Promise<{ cones: Cone[]; answers: Assignment[] }> {
    const { terms } = this.session;
    const { instances } = this;
    const homs = [...instances, ...(this.wanted ? [this.wanted] : [])].flatMap(({ unknowns }) =>
      unknowns.map((u) => terms.term(u)),
    );
    const outOf = (source: ObjectId): Path[] => {
      const targets = homs.filter((hom) => hom.source === source).map(({ target }) => target);
      return this.quiver.paths(source, targets, (path) => this.classOf(path, 1));
    };
    const paths = new Map([...new Set(homs.map(({ source }) => source))].map((source) => [source, outOf(source)]));
    const assign = async (query: Query): Promise<Assignment[]> => {
      let choices: Path[][] = [[]];
      for (const { source, target } of query.unknowns.map((unknown) => terms.term(unknown))) {
        const parallel = paths.get(source)?.filter((path) => path.target === target) ?? [];
        choices = choices.flatMap((choice) => parallel.map((path) => [...choice, path]));
        choices = choices.sort((a, b) => sizeOf(a) - sizeOf(b)).slice(0, ARROWS.assignments);
      }
      const assignments = await this.charged(() => this.session.assign(query, choices));
      for (const { left, right } of assignments.flatMap(({ equations }) => equations))
        [left, right].forEach((side) => this.classOf(side));
      return assignments;
    };
    const cones: Cone[] = [];
    for (const instance of instances) cones.push(...(await assign(instance)).map((cone) => ({ ...cone, instance })));
    const answers = this.wanted ? await assign(this.wanted) : [];
    return { cones: this.unapplied(cones).sort((a, b) => sizeOf(a.arrows) - sizeOf(b.arrows)), answers };
  }

  /** One of each class of cones, but for those that have their arrow. */
  private unapplied(cones: readonly Cone[]): Cone[] {
    const keyOf = ({ instance, arrows }: Cone): string =>
      `${instance.id} ${arrows.map((path) => this.classOf(path, 1).id).join()}`;
    const keys = new Set(this.applied.map(keyOf));
    return cones.filter((cone) => keys.size < keys.add(keyOf(cone)).size);
  }

  private async apply(cones: readonly Cone[]): Promise<number> {
    const room = Math.min(
      ARROWS.stepsPerRound,
      ARROWS.steps - this.applied.filter(({ arrows }) => arrows.length > 0).length,
    );
    return this.record(this.unapplied(cones).slice(0, room));
  }

  /** Gives the number of new arrows. */
  private async record(cones: readonly Cone[]): Promise<number> {
    const { session, search } = this;
    const { terms } = session;
    const applications = cones.map(({ instance, arrows }) => ({ instance: instance.id, arrows }));
    const steps = await this.charged(() => session.apply(applications));
    let count = 0;
    this.applied.push(...cones);
    steps.forEach((step, i) => {
      const from = entry(cones, i);
      const made = step.arrows.flatMap((arrow) => terms.path(arrow).arrows).filter((arrow) => this.quiver.add(arrow));
      const isGiven =
        !step.changesGoal && from.arrows.length === 0 && made.every((arrow) => "name" in terms.term(arrow));
      this.history.add({ ...step, from }, isGiven ? [] : made);
      count += made.length;
      for (const fact of step.facts) {
        search.knowledge.learn(fact, 0, GROWTH.either);
        this.meet(terms.equation(terms.fact(fact)));
      }
      search.adopt({ facts: [], rules: step.rules }, "hypothesis");
    });
    return count;
  }

  /** Makes the simplest arrows that are parallel to the equations of the goal. */
  private async mediate(radius: number): Promise<void> {
    const before = this.instances.length;
    for (const { left } of this.pursued) this.demand(left, radius);
    await this.widen(radius);
    const fresh = this.instances.slice(before);
    if (fresh.length === 0) return;
    const cones = (await this.choices()).cones.filter((cone) => this.holds(cone));
    await this.apply(fresh.flatMap((instance) => cones.find((cone) => cone.instance === instance) ?? []));
  }

  /** Both sides of an equation may be equal to a new arrow, by its uniqueness. */
  private compare(): void {
    const { knowledge } = this.search;
    for (const equation of this.pursued)
      for (const right of this.history.built.map((arrow) => this.session.terms.path(arrow)))
        if (
          endsKey(right) === endsKey(equation.left) &&
          ![equation.left, equation.right].some((side) => samePath(side, right))
        )
          for (const left of [equation.left, equation.right]) knowledge.goal({ left, right }, 0, 0);
  }

  /** Two arrows are equal if they are so after a split mono, or before a split epi. */
  private surround({ left, right }: Equation): void {
    const { terms } = this.session;
    const loops = (object: ObjectId): [Path, Path][] =>
      this.quiver.from(object).flatMap((there) => {
        const backs = this.quiver.from(terms.term(there).target).filter((back) => terms.term(back).target === object);
        return backs.map((back): [Path, Path] => [terms.path(there), terms.path(back)]);
      });
    const around = (outer: (side: Path) => Path, inner: (side: Path) => Path): void => {
      for (const side of [left, right]) this.classOf(outer(side));
      this.search.knowledge.goal({ left: inner(left), right: inner(right) }, 0, 0);
    };
    const isIdentity = ([there, back]: [Path, Path]): boolean =>
      this.classOf(concatenate(there, back)) === this.classOf(identity(there.source));
    for (const [there, back] of loops(left.target).filter(isIdentity))
      around(
        (side) => [there, back].reduce(concatenate, side),
        (side) => concatenate(side, there),
      );
    for (const [there, back] of loops(left.source).filter(isIdentity))
      around(
        (side) => [back, side].reduce(concatenate, there),
        (side) => concatenate(back, side),
      );
  }

  private async charged<T>(request: () => Promise<T>): Promise<T> {
    const before = this.session.work.total;
    const answer = await request();
    this.search.effort.spend(this.session.work.total - before);
    return answer;
  }
}
