/** The moves of a chase that one goal allows. They are read in a session of that goal, to which a script's terms come as text. */
import { type Instance, type Move, Prospects, ReadInstance } from "../../../protocol/chase";
import { Describe, Parse } from "../../../protocol/coq";
import { ChangeGoal, type Changed } from "../../../protocol/goals";
import type { Equation, Path } from "../../../protocol/terms";
import { samePath } from "../../category/path";
import { entry, type Terms } from "../../category/terms";
import { liftedAlong } from "../../chase/abelian";
import { endsKey } from "../../chase/quiver";
import { ChaseSession } from "../../chase/session";
import type { Coq } from "../../coq/coq";
import { accepted, Refusal } from "../../coq/link";
import type { Diagram } from "../../diagram/diagram";
import { referToPaths } from "../../diagram/references";
import { ANY_SNAPSHOT, type CoqGoal } from "../../schedule/goal";

/** A property at some arrows. */
export interface Candidate {
  readonly move: Move & { readonly kind: "obtain" };
  readonly premises: readonly Equation[];
  /** Its arrows are new variables, and no terms that could simply be written. */
  readonly isAbstract: boolean;
}

/** Each method throws a `Refusal` if Coq refuses what it is given. */
export class Moves {
  readonly terms: Terms;
  private readonly instances = new Map<string, Promise<Instance[]>>();

  private constructor(
    readonly goal: CoqGoal,
    private readonly session: ChaseSession,
  ) {
    this.terms = session.terms;
  }

  static async of(goal: CoqGoal): Promise<Moves> {
    await goal.link.at({ goal: goal.id, reading: 0 }).demand(Prospects, { ...ANY_SNAPSHOT, method: "arrows" });
    const { coq, problem } = accepted(await goal.readings.paths({ library: false }, 0));
    // This finds the sums of an abelian category, in whose structure the premises are then stated.
    await coq.demand(Prospects, { ...ANY_SNAPSHOT, method: "elements" });
    return new Moves(goal, new ChaseSession(coq, goal.link.work, problem));
  }

  /** A path of the script's diagram, as one of this session. */
  async path(coq: Coq, diagram: Diagram, path: Path): Promise<Path> {
    const { text } = entry(await referToPaths(coq, diagram, [path]), 0);
    const { element } = await this.session.extend(Parse, { text, expect: "arrow" });
    if (element.kind !== "arrow") throw new Refusal(`${text} is no arrow.`);
    return this.terms.path(element.term);
  }

  async show(equations: readonly Equation[]): Promise<string[]> {
    const subjects = equations.map((equation) => ({ equation }));
    return (await this.session.ask(Describe, { subjects, detail: "label" })).map(({ text }) => text);
  }

  async written(text: string): Promise<Candidate> {
    const { instance } = await this.session.extend(ReadInstance, { text });
    return entry(await this.candidates([instance], []), 0);
  }

  /** The universal properties that take these arrows. */
  async cones(legs: readonly Path[]): Promise<Candidate[]> {
    return this.candidates(await this.taking("cones", legs), legs);
  }

  /** Of the rules that lift the element along this path, one with the fewest premises. */
  async lift(arrow: Path, along: Path): Promise<Candidate | undefined> {
    const found = await this.candidates(await this.taking("elements", [arrow]), [arrow], along);
    return found.sort((a, b) => a.premises.length - b.premises.length)[0];
  }

  async make(move: Move): Promise<Changed> {
    const { id, link } = this.goal;
    const change = { kind: "chase", session: id, move } as const;
    const { changed } = await link.demand(ChangeGoal, {
      ...ANY_SNAPSHOT,
      id,
      change,
      from: 0,
      except: [],
      atLength: false,
    });
    if (!changed) throw new Refusal("It has a hole, or a variable that this goal lacks.");
    return changed;
  }

  private async taking(family: "cones" | "elements", arrows: readonly Path[]): Promise<Instance[]> {
    const { source, target } = entry(arrows, 0);
    const key = `${family} ${source} ${target}`;
    const found = this.instances.get(key) ?? this.session.instantiate([{ family, source, target }]);
    this.instances.set(key, found);
    const ends = arrows.map(endsKey).join();
    return (await found).filter(
      ({ unknowns }) => unknowns.map((unknown) => endsKey(this.terms.term(unknown))).join() === ends,
    );
  }

  private async candidates(
    instances: readonly Instance[],
    arrows: readonly Path[],
    along?: Path,
  ): Promise<Candidate[]> {
    const { session, terms } = this;
    const steps = await session.apply(instances.map(({ id }) => ({ instance: id, arrows })));
    const found: Candidate[] = [];
    for (const [i, step] of steps.entries()) {
      const lifted = along && liftedAlong(session, step, entry(arrows, 0));
      if (along && !(lifted && samePath(lifted, along))) continue;
      found.push({
        move: { kind: "obtain", step: step.id, lift: along && { arrow: entry(arrows, 0), along } },
        premises: entry(await session.assign(entry(instances, i), [arrows]), 0).equations,
        isAbstract: step.arrows.length > 0 && step.arrows.every((arrow) => "hole" in terms.term(arrow)),
      });
    }
    return found;
  }
}
