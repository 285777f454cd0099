/** The syntax tree of the script language. */
import type { Equation } from "../../protocol/terms";

/** A stretch of one line. Columns count UTF-16 units from 1. */
export interface Span {
  readonly column: number;
  readonly length: number;
}

/** A bare name, or Coq text that stands between quotes. Only what was parsed has a span. */
export interface Ref {
  readonly kind: "name" | "term";
  readonly text: string;
  readonly span?: Span;
}

export const name = (text: string): Ref => ({ kind: "name", text });
export const term = (text: string): Ref => ({ kind: "term", text });

/** Arrows in diagram order, written with `:` between them. A quoted composite counts for all its arrows. */
export type PathRef = readonly Ref[];

/** `x × y`: two wires that cross, in a symmetric category. */
export interface Crossing {
  readonly kind: "crossing";
  readonly left: Ref;
  readonly right: Ref;
}

/** `w = "x ⊗ y"`: the identity between wires that are equal by definition. */
export interface Conversion {
  readonly kind: "conversion";
  readonly left: Ref;
  readonly right: Ref;
}

export type Factor = Ref | Crossing | Conversion;

export const refsIn = (factors: readonly Factor[]): Ref[] =>
  factors.flatMap((factor) => ("left" in factor ? [factor.left, factor.right] : factor));

/** A string diagram, row by row from the top: `[f ⊗ y; x ⊗ g]`. Each wire and box is Coq text, quoted or bare. */
export type DiagramRef = readonly (readonly Factor[])[];

export type Sort = "node" | "morphism" | "face";

/** One step of `decompose`: `before:<left;right>:after`. */
export interface Cut {
  readonly before: PathRef;
  readonly left: PathRef;
  readonly right: PathRef;
  readonly after: PathRef;
}

/** An element of a lemma's diagram, and the element or path of ours that it is to be. */
export interface Pairing {
  readonly theirs: Ref;
  readonly ours: Ref;
}

export interface Chasing {
  readonly by: readonly Ref[];
  readonly as: readonly Ref[];
  readonly face?: Ref;
}

export type Command =
  | { readonly kind: "insert"; readonly sort: Sort; readonly term: Ref; readonly as?: Ref }
  | { readonly kind: "insert_at"; readonly node: Ref; readonly term: Ref }
  /** Without a term, the arrow is an unknown for a later step to fill in. */
  | { readonly kind: "draw"; readonly from: Ref; readonly to: Ref; readonly term?: Ref; readonly as?: Ref }
  | { readonly kind: "split"; readonly arrow: Ref }
  | { readonly kind: "solve"; readonly face: Ref; readonly longest?: number; readonly using: readonly Ref[] }
  | { readonly kind: "push" | "pull"; readonly face: Ref; readonly count: number | "*" }
  | { readonly kind: "shrink"; readonly face: Ref }
  | { readonly kind: "apply"; readonly lemma: Ref; readonly pairings: readonly Pairing[]; readonly as?: Ref }
  | { readonly kind: "merge"; readonly first: Ref; readonly second: Ref }
  | { readonly kind: "decompose"; readonly face: Ref; readonly cuts: readonly Cut[] }
  | { readonly kind: "hide" | "reveal"; readonly sort: Sort; readonly element: Ref }
  | {
      readonly kind: "rewrite";
      readonly from: PathRef;
      readonly to: PathRef;
      /** With no equation, the two paths are equal by conversion. */
      readonly by: readonly Ref[];
      readonly face?: Ref;
      /** Counted from 1, along the left side and then the right. */
      readonly at?: number;
    }
  | {
      readonly kind: "replace";
      readonly from: DiagramRef;
      readonly to: DiagramRef;
      /** With neither this nor `as`, the two diagrams are equal by definition. */
      readonly by: readonly Ref[];
      /** The equation is not proved, and becomes an open face of this name. */
      readonly as?: Ref;
      readonly face?: Ref;
      /** Counted from 1, down the left side and then the right. */
      readonly at?: number;
    }
  | {
      readonly kind: "state";
      readonly equation:
        | Ref
        | { readonly kind: "paths"; readonly left: PathRef; readonly right: PathRef }
        | { readonly kind: "diagrams"; readonly left: DiagramRef; readonly right: DiagramRef };
      /** With an equation here, the face is proved at once, as a `rewrite` is. */
      readonly by: readonly Ref[];
      readonly as?: Ref;
    }
  /** The steps of a chase. `by` proves the premises, and `as` names the first of the things that the step gives. */
  | ({ readonly kind: "obtain"; readonly term: Ref } & Chasing)
  | ({ readonly kind: "lift"; readonly arrow: PathRef; readonly along: PathRef } & Chasing)
  | ({ readonly kind: "assert"; readonly left: PathRef; readonly right: PathRef } & Chasing)
  | { readonly kind: "give"; readonly arrows: readonly PathRef[]; readonly face?: Ref }
  | { readonly kind: "map"; readonly face: Ref; readonly functor: Ref; readonly as?: Ref }
  /** `blocks` has the steps for each equation that the tactic leaves. */
  | {
      readonly kind: "prove";
      readonly face: Ref;
      readonly tactic: Ref;
      readonly blocks?: readonly (readonly Command[])[];
    }
  | { readonly kind: "succeed" | "fail" };

/** `wires` draws the functors as wires, and `commutative` leaves the choice between the last two to the layout. */
export const VIEW_CHOICES = ["strings", "wires", "commutative", "polygon", "glued"] as const;

export type ViewChoice = (typeof VIEW_CHOICES)[number];

/** A `#@` line, which says how to draw the proof or an element of it. */
export type Annotation =
  | { readonly kind: "view"; readonly view: ViewChoice }
  | { readonly kind: "at"; readonly element: Ref; readonly x: number; readonly y: number; readonly pinned: boolean }
  | { readonly kind: "label"; readonly element: Ref; readonly label: string }
  /** On one side of a string diagram, the box `element` is drawn higher than the other. */
  | {
      readonly kind: "above";
      readonly side: "left" | "right";
      readonly element: Ref;
      /** Which of the boxes with that term it is, counted from 1. */
      readonly nth: number;
      readonly lower: Ref;
      readonly lowerNth: number;
      /** Without it, the line holds in every face. */
      readonly face?: Ref;
    };

/** Why a line cannot be read or run. Without a span, the whole line is at fault. */
export interface Mistake {
  readonly kind: "mistake";
  readonly message: string;
  readonly span?: Span;
  /** For a `solve` that found no proof, the smallest face that would have completed one. */
  readonly missing?: Equation;
  /** Of a `prove` line: the block that has failed, counted from 1. */
  readonly block?: number;
}

/** The form of each command and what it does, for messages, completion and hover. */
export const USAGE: Readonly<Record<Command["kind"], { readonly form: string; readonly effect: string }>> = {
  rewrite: {
    form: "rewrite PATH to PATH [by EQUATION, …] [in FACE] [at N]",
    effect: "Replaces a path on either side of an open face.",
  },
  replace: {
    form: "replace DIAGRAM with DIAGRAM [by EQUATION, … | as NAME] [in FACE] [at N]",
    effect: "Replaces a part of a string diagram, written in rows as in [f ⊗ y; x ⊗ g].",
  },
  solve: { form: "solve [N,] FACE [using EQUATION, …]", effect: "Searches for a proof of an open face." },
  state: {
    form: 'state ("lhs = rhs" | PATH = PATH | DIAGRAM = DIAGRAM) [by EQUATION, …] [as NAME]',
    effect: "Adds a face, which is open unless its equations are given.",
  },
  prove: { form: 'prove FACE by "tactic" [then { COMMAND | … } …]', effect: "Closes a face with a Coq tactic." },
  apply: {
    form: "apply LEMMA THEIRS:OURS … [as NAME]",
    effect: "Matches a lemma's diagram to ours and glues it in. Its premises become open faces.",
  },
  merge: { form: "merge A B", effect: "Unifies two nodes, arrows or faces." },
  decompose: {
    form: "decompose FACE before:<left;right>:after;…",
    effect: "Cuts an open face into smaller ones.",
  },
  obtain: {
    form: 'obtain "term" [by EQUATION, …] [as NAME, …] [in FACE]',
    effect: "Adds the arrows and equations that a universal property gives. Its premises become open faces.",
  },
  lift: {
    form: "lift PATH along PATH [by EQUATION, …] [as NAME, …] [in FACE]",
    effect: "Lifts an element along an epi, a kernel, or the first arrow of an exact pair.",
  },
  assert: {
    form: "assert PATH = PATH [by EQUATION, …] [as NAME] [in FACE]",
    effect: "Opens a face, and makes it a hypothesis for the rest of a chase.",
  },
  give: {
    form: "give PATH, … [in FACE]",
    effect: "Gives the arrows that the goal asks for. Their equations become open faces.",
  },
  map: { form: 'map FACE by "functor" [as NAME]', effect: "Adds the image of a face under a functor." },
  insert: {
    form: 'insert (node | morphism | equality) "term" [as NAME]',
    effect: "Adds an object, a morphism or a proved equation.",
  },
  insert_at: { form: 'insert_at NODE "term"', effect: "Adds a morphism that starts at a node." },
  draw: {
    form: 'draw NODE to NODE ["term"] [as NAME]',
    effect: "Adds an arrow between two nodes. Without a term, a later step fills it in.",
  },
  split: { form: "split ARROW", effect: "Replaces a composite arrow by its parts." },
  push: { form: "push FACE, (N | *)", effect: "Drops arrows that both sides of an open face begin with." },
  pull: { form: "pull FACE, (N | *)", effect: "Drops arrows that both sides of an open face end with." },
  shrink: { form: "shrink FACE", effect: "Drops the common beginning and end of an open face's sides." },
  hide: { form: "hide (node | morphism | face) ELEMENT", effect: "Takes an element out of the picture." },
  reveal: { form: "reveal (node | morphism | face) ELEMENT", effect: "Puts an element back in the picture." },
  succeed: { form: "succeed", effect: "Ends the tactic. Faces that are still open become Coq goals." },
  fail: { form: "fail", effect: "Fails the tactic." },
};

/** The command of one kind. */
export type CommandOf<K extends Command["kind"]> = Command & { readonly kind: K };
