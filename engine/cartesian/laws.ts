/** The declared laws of products, terminal objects and exponentials, and their instances. */
import { DeclaredLaws, Explore } from "../../protocol/coq";
import type { Binding, Match, Pattern, Questions, Answers, Rule } from "../../protocol/rules";
import type { Equation, FactId, Path, TermId } from "../../protocol/terms";
import { samePath } from "../category/path";
import type { Effort } from "../solver/effort";
import { headsOf } from "../solver/heads";
import type { Oracle } from "../solver/problem";
import { newSearchId } from "../solver/search";

/**
 * The names that `Diagram Law` gives to a library's lemmas. With `⟨f, g⟩` a pairing and `λ f` an abstraction, they say:
 * `⟨f, g⟩ · π₁ = f` and `⟨f, g⟩ · π₂ = g`; arrows into a product are equal if their projections are; any two arrows into
 * a terminal object are equal; `(1 × λ f) · ev = f`; and `f = λ ((1 × f) · ev)`.
 */
const NAMES = ["projection", "product_uniqueness", "terminal_uniqueness", "evaluation", "expansion"] as const;

type LawName = (typeof NAMES)[number];

type Atom = Pattern & { readonly kind: "atom" };

const slotOf = (pattern?: Pattern): number => (pattern && "slot" in pattern ? pattern.slot : -1);
const atomOf = (pattern?: Pattern): Atom | undefined => (pattern?.kind === "atom" ? pattern : undefined);

/** Which argument of its pairing a law of projection gives. */
const positionOf = ({ left, right }: Rule): number =>
  atomOf(left[0])?.args.findIndex(([arg]) => slotOf(arg) === slotOf(right[0])) ?? -1;

/** The abstraction that a law of evaluation is about: it is an argument of the arrow before `ev`. */
const abstractionOf = ({ left }: Rule): Pattern | undefined =>
  atomOf(left[0])
    ?.args.map((arg) => arg.at(-1))
    .find((last) => atomOf(last)?.args.length === 1);

/** The engine's work in one round trip, in its own steps. */
const ROUND = 1000;

/** Ends the search, which has spent its bound. */
export class Exhausted extends Error {}

export class CartesianLaws {
  private readonly scope = { id: newSearchId(), rigid: true };

  private constructor(
    private readonly coq: Oracle,
    private readonly effort: Effort,
    private readonly rules: ReadonlyMap<LawName, readonly Rule[]>,
  ) {}

  static async declared(coq: Oracle, effort: Effort): Promise<CartesianLaws> {
    const statements = await coq.demand(DeclaredLaws, { snapshot: 0, names: NAMES });
    const rules = new Map(NAMES.map((name, i) => [name, statements[i]?.rules ?? []]));
    const projections = rules.get("projection")?.filter((rule) => positionOf(rule) >= 0) ?? [];
    rules.set(
      "projection",
      projections.sort((a, b) => positionOf(a) - positionOf(b)),
    );
    return new CartesianLaws(coq, effort, rules);
  }

  async explore(questions: Omit<Questions, "allowance">): Promise<Answers> {
    const { coq, effort } = this;
    effort.step(ROUND);
    if (effort.exhausted) throw new Exhausted();
    const answers = await coq.demand(Explore, {
      snapshot: 0,
      search: this.scope,
      ...questions,
      allowance: effort.allowance,
    });
    effort.spend(answers.work);
    return answers;
  }

  async instances(matches: readonly Match[]): Promise<FactId[]> {
    return matches.length === 0 ? [] : (await this.explore({ matches })).instances.flatMap(({ facts }) => facts);
  }

  /** The two projections of a pairing, the first one first. */
  projecting(pairing: TermId): Match[] {
    return this.matches("projection", ({ left }) => [{ slot: slotOf(left[0]), term: pairing }]);
  }

  /** The same for a new pairing, of these components, into the product that has these projections. */
  pairing(projections: readonly TermId[], components: readonly Path[]): Match[] {
    return this.matches("projection", (rule) => [
      { slot: slotOf(rule.left[1]), term: projections[positionOf(rule)] ?? -1 },
      ...components.map((path, i) => ({ slot: slotOf(atomOf(rule.left[0])?.args[i]?.[0]), path })),
    ]);
  }

  evaluating(abstraction: TermId): Match[] {
    return this.matches("evaluation", (rule) => [this.alike(abstractionOf(rule), abstraction)]);
  }

  /** The path as an abstraction. Coq need not guess the exponential, if its evaluation is known. */
  async expanded(path: Path, evaluation?: TermId): Promise<FactId | undefined> {
    const matches = this.matches("expansion", ({ left, right }) => [
      ...(evaluation === undefined ? [] : [this.alike(atomOf(right[0])?.args[0]?.at(-1), evaluation)]),
      { slot: slotOf(left[0]), path },
    ]);
    const { terms } = this.coq;
    return (await this.instances(matches)).find((fact) => samePath(terms.path(terms.fact(fact).left), path));
  }

  /** The instance of a law of uniqueness that concludes this equation. */
  async concluding(
    name: "product_uniqueness" | "terminal_uniqueness",
    { left, right }: Equation,
    firstProjection?: TermId,
  ): Promise<FactId | undefined> {
    const matches = this.matches(name, ({ slots, premises }) => [
      ...(firstProjection === undefined ? [] : [{ slot: slotOf(premises[0]?.left.at(-1)), term: firstProjection }]),
      { slot: slots[0], path: left },
      { slot: slots[1], path: right },
    ]);
    const { terms } = this.coq;
    return (await this.instances(matches)).find((fact) => {
      const sides = terms.equation(terms.fact(fact));
      return samePath(sides.left, left) && samePath(sides.right, right);
    });
  }

  /** A library may abstract on either side. Coq would take long to find that the law of the other side does not fit. */
  private alike(pattern: Pattern | undefined, term: TermId): Binding {
    const isAlike = headsOf(this.coq.terms, term).includes(atomOf(pattern)?.heads[0] ?? "");
    return { slot: isAlike ? slotOf(pattern) : -1, term };
  }

  /** A lemma that has not the form of its law has no such slots, and is left out. */
  private matches(name: LawName, bind: (rule: Rule) => Binding[]): Match[] {
    return (this.rules.get(name) ?? [])
      .map((rule) => ({ rule: rule.id, bindings: bind(rule) }))
      .filter(({ bindings }) => bindings.every(({ slot }) => slot >= 0));
  }
}
