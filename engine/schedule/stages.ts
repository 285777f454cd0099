/**
 * The order in which the solver tries things. `STAGES` has a list of stages for each kind of goal, and the first stage
 * that proves the goal wins. A stage that searches tries the rows of one of the `PLANS` in the same way.
 */
import type { Method } from "../../protocol/chase";
import type { Change } from "../../protocol/goals";
import { INTRODUCTIONS } from "../solver/roles";
import type { CoqGoal } from "./goal";
import type { Circumstances, PLANS } from "./plans";
import { hasMade, type Position } from "./position";

/** Shares of the bound on one search, in percent. */
export const SHARES = {
  /** Enough for most goals. A part gets this first, so that it does not wait for a whole search to fail before it is opened. */
  brief: 12,
  /** For a goal that `cbn` has just made smaller. */
  short: 40,
  whole: 100,
} as const;

export interface SearchStage {
  readonly procedure: "search";
  readonly share: number;
  readonly plan: keyof typeof PLANS;
}

export interface ChangeStage {
  readonly procedure: "change";
  readonly change: Change;
  /** The same lemmas are also tried after symmetry. */
  readonly eitherWay?: true;
  /** How often one lemma may be applied on the way to a goal. The default is twice. */
  readonly times?: number;
  /** The first candidate that applies is the only one. */
  readonly commits?: true;
  /** No search below has more than this share. */
  readonly share?: number;
  /** No extensionality lemma is used below. */
  readonly intensional?: true;
  /** The stages for the goals that it leaves, if they are not to be chosen by their form. */
  readonly then?: Kind;
}

export interface ChaseStage {
  readonly procedure: "chase";
  readonly method: Method;
  /** For the search that plans it. */
  readonly share: number;
}

export type Procedure =
  | SearchStage
  | ChangeStage
  | ChaseStage
  /** Rewrites both sides as near to each other as a search gets. The face between them is proved in turn, or else left. */
  | { readonly procedure: "narrow"; readonly share: number; readonly then?: Kind }
  /** The stages of that pass, which also take the equations that they leave. It may `begin` with other stages. */
  | { readonly procedure: "pass"; readonly kind: Pass; readonly begin?: Kind }
  /** All the stages of a goal that must be proved. */
  | { readonly procedure: "prove" }
  | { readonly procedure: "leave" };

export type Stage = Procedure & {
  readonly when?: (goal: CoqGoal, at: Position) => boolean;
  /** A condition for which the goal's equation must be read, as its search would read it anyway. */
  readonly whenRead?: (goal: Circumstances) => Promise<boolean>;
  /** If the goal is not proved, the failure of this stage is not the one to report. */
  readonly silent?: true;
  /**
   * It runs on a second or a third budget, so that it cannot cost a later stage its proof. `diagram norm` does without it: proofs go on
   * from the parts that norm leaves, so those must be the same in every release.
   */
  readonly solveOnly?: "second" | "third";
  /** If it applies, no later stage is tried. */
  readonly final?: true;
};

export type Pass = "directed" | "computed";

export type Kind =
  | "whole"
  | "part"
  | Pass
  | "components"
  | "face"
  | "chased"
  | "simplified"
  | "equation"
  | "product"
  | "law"
  | "statement"
  | "conditionEquation"
  | "condition"
  | "optionalCommutation"
  | "optionalEquation"
  | "optionalStatement"
  | "scriptPart"
  | "scriptStatement";

/** No goal lies below more changes than this. */
export const DEEPEST = 24;

/** Nor below more chases than this. The premise of one step may need a chase of its own. */
const CHASES = 3;

const search = (share: number, plan: SearchStage["plan"] = "all"): Stage => ({ procedure: "search", share, plan });
const change = (change: Change, more?: Partial<ChangeStage & Pick<Stage, "when">>): Stage => ({
  procedure: "change",
  change,
  ...more,
});
const apply = (lemmas: Omit<Change & { kind: "apply" }, "kind">, more?: Parameters<typeof change>[1]): Stage =>
  change({ kind: "apply", ...lemmas }, more);
const silent = (stage: Stage): Stage => ({ ...stage, silent: true });
const solveOnly = (stage: Stage): Stage => ({ ...stage, solveOnly: "second" });
const final = (stage: Stage): Stage => ({ ...stage, final: true });

const isStructured = (goal: Circumstances): Promise<boolean> => goal.isStructured();
const isPart = (_: CoqGoal, at: Position): boolean => !at.isRoot;
const isUnsimplified = (_: CoqGoal, at: Position): boolean => !hasMade(at, "simplify");
const isEquation = ({ form }: CoqGoal): boolean => form === "commutation" || form === "equation";

const EXTENSIONALITY = apply(
  { lemmas: ["extensionality"] },
  { times: 6, commits: true, when: (_, at) => !at.isIntensional },
);
const CONGRUENCE = {
  procedure: "change",
  change: { kind: "congruence" },
  times: DEEPEST,
  share: SHARES.brief,
} as const;
const SIMPLIFY = change({ kind: "simplify" }, { when: isUnsimplified });
const INTRODUCE = change({ kind: "introduce" }, { when: ({ form }) => form === "product" });

const CHOOSE = silent(
  change(
    { kind: "choose" },
    {
      share: SHARES.brief,
      when: (goal, at) =>
        isEquation(goal) ? goal.hasEvars && !hasMade(at, "choose") : goal.form === "record" && at.role !== "condition",
    },
  ),
);

const chase = (method: Method, share: number, when: Stage["when"] = () => true): Stage => ({
  procedure: "chase",
  method,
  share,
  solveOnly: "second",
  when: (goal, at) =>
    at.role !== "condition" &&
    !at.isChased &&
    !hasMade(at, "choose") &&
    at.choices.filter(({ kind }) => kind === "chase").length < CHASES &&
    when(goal, at),
});

const wantsArrow = (goal: CoqGoal): boolean => goal.wantsArrow;
const CRITERION = solveOnly(apply({ lemmas: ["criterion"] }, { times: DEEPEST, when: ({ isProperty }) => isProperty }));
/** An arrow that a chase has transposed is unique because its transpose is. */
const TRANSPOSE = silent(
  change({ kind: "inject" }, { share: SHARES.short, when: (_, at) => hasMade(at, "chase") && !hasMade(at, "inject") }),
);
const CHASE_ELEMENTS = chase("elements", SHARES.short);

/** For an equation in which arrows are applied to elements. */
const POINTWISE: readonly Stage[] = [
  solveOnly(silent(change({ kind: "unapply" }))),
  chase("points", SHARES.brief, (_, at) => !hasMade(at, "chase")),
];

const OPEN: readonly Stage[] = [
  INTRODUCE,
  chase("elements", SHARES.short, wantsArrow),
  chase("arrows", SHARES.whole, wantsArrow),
  CHOOSE,
  change({ kind: "split" }, { when: ({ form, isLaw }, at) => form === "record" && (isLaw || at.role !== "condition") }),
];

/** A hypothesis may prove something of a morphism, but is not to be picked as an object or other data. */
const KNOWN: readonly Stage[] = [
  apply({ lemmas: ["hypotheses"] }, { when: (goal, at) => goal.isProperty || at.role === "condition" }),
  apply({ lemmas: ["named"] }),
];

/** The ways to exchange an equation between morphisms for others, which no search of it would find. */
const EXCHANGE: readonly Stage[] = [
  apply({ lemmas: ["named", "hypotheses"], premises: "compound" }, { eitherWay: true }),
  change({ kind: "restate" }),
  EXTENSIONALITY,
  silent(CONGRUENCE),
];

/** A search unfolds a large term one step a round, and may have spent its share before it sees the diagram. */
const SEARCH_SIMPLIFIED = silent(change({ kind: "simplify" }, { when: isUnsimplified, then: "simplified" }));

/** A search would unfold a concrete displayed category one step at a time, and the kernel can take minutes over those steps. */
const SEARCH_DISPLAYED: Stage = {
  ...SEARCH_SIMPLIFIED,
  when: (goal, at) => goal.isDisplayed && isUnsimplified(goal, at),
};

const FROM_LIBRARY = solveOnly(silent(apply({ lemmas: ["library"] }, { times: 1 })));

const INDUCT = solveOnly(silent(change({ kind: "induct" }, { commits: true })));

/** What the context or the library says of this very thing. */
const STATED: readonly Stage[] = [
  solveOnly(silent(apply({ lemmas: ["parts"] }, { when: (goal) => !goal.hasEvars }))),
  FROM_LIBRARY,
];

const DIRECT = solveOnly(silent({ procedure: "pass", kind: "directed", when: (_, at) => at.pass === undefined }));

/** A search unfolds a concrete structure one step at a time, and Coq may take longer over each step than over one `cbn`. */
const COMPUTED: Stage = {
  ...silent({ procedure: "pass", kind: "computed", when: (_, at) => at.pass === undefined }),
  solveOnly: "third",
};

/** Only a goal with large terms has cost Coq this much. */
const COMPUTED_LAST: Stage = { ...COMPUTED, when: (_, at) => at.pass === undefined && at.budget.worked > 0.4 };

/** The cells of a concrete bicategory can take Coq longer to read than their components take to compare. */
const COMPONENTS_FIRST: Stage = {
  ...COMPUTED,
  procedure: "pass",
  kind: "computed",
  begin: "components",
  when: ({ structure }, at) => structure === "written" && at.pass === undefined,
};

/** Extensionality transports backwards, and most lemmas are about a transport forwards. */
const BY_PAIRS = apply({ lemmas: ["pairs"] });

const REWRITE = solveOnly(
  silent(change({ kind: "rewrite" }, { when: (_, at) => at.choices.at(-1)?.kind !== "rewrite" })),
);

/** Whoever names such a lemma means to begin with it. */
const NAMED_EXTENSIONALITY = apply({ lemmas: ["named"], premises: "extensional" }, { times: 3 });

/** The directed search does the work of the exhaustive search of cells, and far sooner. */
const DIRECT_EARLY: Stage = { ...DIRECT, whenRead: isStructured };

/** The searches of paths close most of their goals for less than it takes the directed stages to fail. */
const DIRECT_LATE: Stage = { ...DIRECT, whenRead: async (goal) => !(await isStructured(goal)) };

const CARTESIAN = solveOnly(silent(search(SHARES.whole, "cartesian")));

/** A goal with fewer pairings and abstractions is most likely about something else, and a search closes it sooner. */
const CARTESIAN_EARLY: Stage = { ...CARTESIAN, whenRead: async (goal) => (await goal.shows(INTRODUCTIONS)) >= 4 };
const CARTESIAN_LATE: Stage = { ...CARTESIAN, whenRead: (goal) => goal.hasMet(INTRODUCTIONS) };

const COPYING: Stage = {
  ...solveOnly(silent(search(SHARES.whole, "copying"))),
  when: ({ structure }) => structure !== "none",
  whenRead: async (goal) => (await goal.shows(["copy"])) > 0,
};

/** A budget that has only just run low has cut this search short, perhaps a few steps from its proof. */
const SEARCH_ON: Stage = {
  ...silent(search(SHARES.whole)),
  solveOnly: "third",
  when: (_, { budget }) => budget.isLow && budget.worked < 0.85,
};

const LAST: readonly Stage[] = [
  { ...solveOnly(silent(search(SHARES.short, "growing"))), when: ({ structure }) => structure !== "none" },
  search(SHARES.whole, "extended"),
  DIRECT_LATE,
  // A search applies these too, but here each premise gets a search of its own, and is opened in turn.
  apply({ lemmas: ["named"], premises: "simple" }, { times: 1 }),
  SIMPLIFY,
  // The part in which the sides differ may be all that a lemma concludes, and a search that starts there is narrower.
  { procedure: "narrow", share: SHARES.brief, then: "face", when: (_, at) => !hasMade(at, "narrow") },
  CHOOSE,
  chase("arrows", SHARES.short),
  ...POINTWISE,
  SEARCH_ON,
  COMPUTED_LAST,
];

/** A displayed arrow of a concrete structure is best compared by its components, as the named lemma says. */
const BY_COMPONENTS = solveOnly(
  silent(apply({ lemmas: ["named"], premises: "extensional" }, { times: 1, when: (goal) => goal.isDisplayed })),
);

/** Displayed arrows may be proofs, too large to read, and yet equal as any two proofs are. */
const BY_IRRELEVANCE: Stage = {
  ...solveOnly(silent(EXTENSIONALITY)),
  when: (goal, at) => goal.isBetweenProofs && !at.isIntensional,
};

const PROVE: Stage = { procedure: "prove", silent: true };
const NARROW: Stage = { procedure: "narrow", share: SHARES.whole };
const LEAVE: Stage = { procedure: "leave", when: isPart };

export const STAGES: Readonly<Record<Kind, readonly Stage[]>> = {
  // Equations between morphisms.
  whole: [
    BY_IRRELEVANCE,
    COMPONENTS_FIRST,
    SEARCH_DISPLAYED,
    { ...silent(search(SHARES.brief)), whenRead: isStructured },
    CARTESIAN_EARLY,
    COPYING,
    DIRECT_EARLY,
    search(SHARES.whole),
    CARTESIAN_LATE,
    CHASE_ELEMENTS,
    BY_COMPONENTS,
    ...EXCHANGE,
    SEARCH_SIMPLIFIED,
    ...LAST,
  ],
  part: [
    BY_IRRELEVANCE,
    COMPONENTS_FIRST,
    SEARCH_DISPLAYED,
    silent(search(SHARES.brief)),
    CARTESIAN_LATE,
    COPYING,
    TRANSPOSE,
    CHASE_ELEMENTS,
    DIRECT_EARLY,
    BY_COMPONENTS,
    ...EXCHANGE.map(silent),
    SEARCH_SIMPLIFIED,
    search(SHARES.whole),
    ...LAST,
  ],
  directed: [
    NAMED_EXTENSIONALITY,
    search(SHARES.whole, "directed"),
    INDUCT,
    REWRITE,
    { ...search(SHARES.brief, "paths"), when: isPart },
    apply({ lemmas: ["named"], premises: "conditional" }, { eitherWay: true, times: 1 }),
    apply({ lemmas: ["hypotheses"], premises: "compound" }, { eitherWay: true }),
    change({ kind: "restate" }),
    EXTENSIONALITY,
    BY_PAIRS,
    FROM_LIBRARY,
    CONGRUENCE,
    { procedure: "narrow", share: SHARES.brief, then: "directed", when: (_, at) => !hasMade(at, "narrow") },
    SIMPLIFY,
    change({ kind: "inject" }, { when: (_, at) => !hasMade(at, "inject") }),
  ],
  components: [apply({ lemmas: ["named"], premises: "componentwise" })],
  computed: [
    NAMED_EXTENSIONALITY,
    change({ kind: "compute" }, { then: "directed" }),
    { procedure: "pass", kind: "directed", when: (_, at) => at.choices.length > 0 },
  ],
  face: [search(SHARES.brief), ...EXCHANGE],
  // A premise that a chase of elements has found to follow from the equations of the context.
  chased: [search(SHARES.whole, "ground")],
  simplified: [search(SHARES.short, "paths")],

  // Other goals.
  equation: [
    apply({ lemmas: ["reflexivity"] }, { when: (goal, at) => !at.isRoot || goal.isFunctional }),
    apply({ lemmas: ["named", "hypotheses"] }, { eitherWay: true }),
    solveOnly(change({ kind: "normalise" }, { when: (_, at) => !hasMade(at, "normalise") })),
    silent(apply({ lemmas: ["equations"] }, { eitherWay: true, when: isPart })),
    // Extensionality may rest on an axiom, so it comes after the ways that do without it.
    silent({ ...CONGRUENCE, intensional: true }),
    silent(
      change(
        { kind: "simplify" },
        { intensional: true, when: (goal, at) => goal.isFunctional && isUnsimplified(goal, at) },
      ),
    ),
    EXTENSIONALITY,
    silent({ ...CONGRUENCE, when: (_, at) => !at.isIntensional }),
    // It fails at once, and says why this is no equation between morphisms.
    search(SHARES.whole),
    ...POINTWISE,
    SIMPLIFY,
    CHOOSE,
    INDUCT,
    REWRITE,
    FROM_LIBRARY,
    { ...silent(BY_PAIRS), solveOnly: "third" },
  ],
  product: OPEN,
  // A lemma that is named and concludes this very law says how it is best opened.
  law: [...KNOWN, ...OPEN],
  statement: [
    ...KNOWN,
    silent(apply({ lemmas: ["witnesses"] }, { times: 4 })),
    silent(CRITERION),
    ...STATED,
    final(EXTENSIONALITY),
    ...OPEN,
  ],

  // The premises of a lemma that are no laws.
  conditionEquation: [apply({ lemmas: ["reflexivity"] }), ...KNOWN, search(SHARES.brief)],
  condition: [...KNOWN, apply({ lemmas: ["witnesses"] }, { times: DEEPEST }), CRITERION, ...STATED, ...OPEN],

  // For `diagram norm`, which leaves what it cannot prove.
  optionalCommutation: [{ ...PROVE, when: isPart }, NARROW, LEAVE],
  optionalEquation: [PROVE, NARROW, EXTENSIONALITY, LEAVE],
  optionalStatement: [PROVE, EXTENSIONALITY, LEAVE],

  // For a script or a picture, which takes the equations between morphisms, and the goals that ask for arrows, as they are.
  scriptPart: [{ procedure: "leave" }],
  scriptStatement: [
    final({ ...INTRODUCE, when: ({ form, isLaw, isProduct }) => isProduct || (form === "product" && isLaw) }),
    final(change({ kind: "split" }, { when: ({ form, isLaw }) => form === "record" && isLaw })),
    final(EXTENSIONALITY),
    // The rest may lead to a goal that asks for an arrow.
    final({ ...INTRODUCE, when: ({ form }, at) => form === "product" && at.choices.length === 0 }),
    final(
      change(
        { kind: "split" },
        { when: ({ form, wantsArrow }, at) => form === "record" && !wantsArrow && at.choices.length === 0 },
      ),
    ),
    { procedure: "leave" },
  ],
};

export function kindOf(goal: CoqGoal, { role, isRoot, pass }: Position): Kind {
  const { form, isLaw, isProduct } = goal;
  switch (role) {
    case "script":
      return form === "commutation" ? "scriptPart" : "scriptStatement";
    case "optional":
      if (isEquation(goal)) return form === "commutation" ? "optionalCommutation" : "optionalEquation";
      return isLaw || isProduct ? "product" : "optionalStatement";
    case "condition":
      return isEquation(goal) ? "conditionEquation" : isProduct ? "product" : "condition";
    case "required":
      if (form === "commutation") return pass !== undefined && pass !== "exhaustive" ? pass : isRoot ? "whole" : "part";
      if (form === "equation") return "equation";
      return isProduct ? "product" : isLaw ? "law" : "statement";
  }
}
