import { describe } from "node:test";
import { ARROWS, cases, RECTANGLE, SQUARES } from "./cases";

const { proves, leaves, refuses } = cases();

const LOOP = "(C : category) (a : C) (e d : a --> a) (H : e = d)";
const NATURAL = "(C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b c : C) (f : a --> b) (g : b --> c)";

describe("rewrite", () => {
  proves(
    "pastes two squares",
    RECTANGLE,
    `rewrite "g · r" to "q · k" by "Right"
     rewrite "f · q" to "p · h" by "Left"
     succeed`,
  );
  proves(
    "works on either side, in either direction, with names for terms",
    RECTANGLE,
    `rewrite p:h to f:q by Left
     rewrite q:k to g:r by Right in Goal-0
     succeed`,
  );
  proves(
    "takes several equations",
    RECTANGLE,
    `rewrite "f · g · r" to "p · h · k" by Left, Right
     succeed`,
  );
  proves(
    "looks through brackets and identities",
    `${SQUARES} : (f · identity b) · (g · (identity c · r)) = identity a · p · (h · k)`,
    `rewrite "f · g · r" to "f · (q · k)" by Right
     rewrite "q ∘ f" to "h ∘ p" by Left
     succeed`,
  );
  proves(
    "puts in and takes out an inverse",
    "(C : category) (a b c : C) (i : z_iso a b) (f : a --> c) : f = i · inv_from_z_iso i · f",
    `rewrite "identity a" to "i · inv_from_z_iso i" by z_iso_inv_after_z_iso
     succeed`,
  );
  proves(
    "finds a lemma's arguments from the paths",
    `${NATURAL} : # F (f · g) · α c = α a · # G f · # G g`,
    `rewrite "# F g · α c" to "α b · # G g" by "nat_trans_ax α"
     rewrite "α a · # G f" to "# F f · α b" by nat_trans_ax
     succeed`,
  );
  proves(
    "takes a quantified hypothesis",
    "(C : category) (a t : C) (one : ∏ (s : C) (u v : s --> t), u = v) (f : a --> a) (u : a --> t) : f · u = u",
    'rewrite "f · u" to u by one\nsucceed',
  );
  proves(
    "takes each half of a conjunction",
    "(C : category) (a b : C) (f : a --> b) (g : b --> a) (H : is_inverse_in_precat f g) : f · (g · f) · g = identity a",
    `rewrite "g · f" to "identity b" by "H"
     rewrite "f · g" to "identity a" by "H"
     succeed`,
  );
  proves(
    "goes under a functor",
    `${NATURAL} (h : a --> c) (H : f · g = h) : # F f · # F g = # F h`,
    'rewrite "# F (f · g)" to "# F h" by H\nsucceed',
  );
  proves(
    "needs no equation for conversion",
    `${SQUARES} (top := f · g) : top · r = f · q · k`,
    `rewrite top to "f · g"
     rewrite "g · r" to "q · k" by Right
     succeed`,
  );
  proves(
    "fills the holes of its paths from the face",
    RECTANGLE,
    'rewrite "_ · r" to "q · _" by Right\nrewrite f:q to p:h by Left\nsucceed',
  );
  leaves("takes the first occurrence", `${LOOP} : e · e = e`, "rewrite e to d by H\nsucceed", ["d · e = e"]);
  leaves("counts along the left side", `${LOOP} : e · e = e`, "rewrite e to d by H at 2\nsucceed", ["e · d = e"]);
  leaves("and then the right", `${LOOP} : e · e = e`, "rewrite e to d by H at 3\nsucceed", ["e · e = d"]);
  leaves(
    "opens the premises of its equation",
    `${ARROWS} (f' : a --> b) (monic : ∏ s (u v : s --> b), u · g = v · g → u = v) : f · q = f' · q`,
    "rewrite f to f' by monic\nsucceed",
    ["f · g = f' · g"],
  );

  refuses(
    "suggests a name",
    RECTANGLE,
    'version 1\n\nrewrite "g · r" to "q · k" by Rigth',
    'script:3:31: no face or lemma is named "Rigth". Did you mean "Right"?',
  );
  refuses(
    "names the nearest path when the goal has changed",
    `${SQUARES} (r' : c --> z) : f · g · r' = p · h · k`,
    'rewrite "g · r" to "q · k" by Right',
    `script:1:9: "g · r" does not occur in Goal-0, "f · g · r' = p · h · k". The nearest path there is "g · r'".`,
  );
  refuses(
    "names the nearest path when an arrow was renamed",
    RECTANGLE,
    'rewrite "g · r0" to "q · k" by Right',
    /^script:1:9: Coq cannot read "g · r0": .*r0 was not found.* The nearest path there is "g · r"\./,
  );
  refuses(
    "says what the equation states",
    RECTANGLE,
    'rewrite "g · r" to "q · k" by Left',
    'script:1:31: "g · r = q · k" does not follow from "Left", which states "f · q = p · h".',
  );
  refuses("refuses a false step", RECTANGLE, 'rewrite "g · r" to "q · k"', /does not hold by conversion/);
  refuses(
    "refuses an ill-typed path",
    RECTANGLE,
    'rewrite "r · g" to q by Left',
    /^script:1:9: Coq cannot read "r · g"/,
  );
  refuses("refuses arrows that do not meet", RECTANGLE, "rewrite f:r to q by Left", /1:11: "r" starts at "c", but/);
  refuses(
    "refuses paths that are not parallel",
    RECTANGLE,
    "rewrite f to g by Left",
    /"g" goes from "b" to "c", and not/,
  );
  refuses("counts the occurrences", `${LOOP} : e · e = e`, "rewrite e to d by H at 4", /occurs only 3 times/);
  refuses(
    "refuses an arrow for an equation",
    RECTANGLE,
    "rewrite g:r to q:k by f",
    /"f" is an arrow, and not an equation/,
  );
});

describe("state", () => {
  proves(
    "opens a face that is used first and proved later",
    RECTANGLE,
    `state "f · g · r = f · q · k" as Upper
     rewrite "f · g · r" to "f · q · k" by Upper
     rewrite "f · q" to "p · h" by Left
     rewrite "g · r" to "q · k" by Right
     succeed`,
  );
  proves(
    "keeps the statement of a face that was rewritten",
    RECTANGLE,
    `state f:g:r = f:q:k as Upper
     rewrite g:r to q:k by Right in Upper
     rewrite f:g:r to f:q:k by Upper
     rewrite f:q to p:h by Left
     succeed`,
  );
  proves(
    "brings in a naturality square",
    `${NATURAL} : α a · # G f = # F f · α b`,
    `state "# F f · α b" = "α a · # G f" by nat_trans_ax as Natural
     merge Natural Goal-0
     succeed`,
  );
  leaves(
    "makes goals in order, even of a face that nothing uses",
    `${ARROWS} : f · g · r = p · h · k`,
    `state "g · r = q · k" as B
     state "f · q = p · h" as A
     rewrite g:r to q:k by B
     succeed`,
    ["f · q · k = p · h · k", "g · r = q · k", "f · q = p · h"],
  );
  refuses(
    "refuses a name that is taken",
    RECTANGLE,
    'state "f = f" as Left',
    /1:18: "Left" is already the name of a face/,
  );
  refuses("refuses what is no equation", RECTANGLE, 'state "f" as S', /^script:1:7: /);
});

describe("a circular proof is refused", () => {
  const FALSE = "(C : category) (a b : C) (f g : a --> b) : f = g";
  refuses(
    "of a face by itself",
    FALSE,
    "rewrite f to g by Goal-0",
    /1:19: the face Goal-0 cannot be used to prove itself/,
  );
  refuses(
    "through another face",
    FALSE,
    'state "g = f" as S\nrewrite f to g by S\nrewrite g to f by Goal-0 in S',
    /3:19: "Goal-0" rests on the face S/,
  );
  refuses("by merging", FALSE, 'state "g = f" as S\nrewrite f to g by S\nmerge S Goal-0', /rests on the face S/);
  refuses("by solving", FALSE, 'state "g = f" as S\nsolve Goal-0\nsolve S\nsucceed', /3:7: cannot solve the face S/);
});

describe("prove", () => {
  proves(
    "closes a face with a tactic",
    RECTANGLE,
    `state "p · h = f · q" as S
     prove S by "exact (! Left)"
     rewrite p:h to f:q by S
     prove Goal-0 by "rewrite <- !assoc; apply maponpaths; assumption"
     succeed`,
  );
  refuses(
    "reports a tactic that fails",
    RECTANGLE,
    'prove Goal-0 by "reflexivity"',
    /1:17: the tactic does not prove Goal-0/,
  );
  refuses("refuses a tactic that leaves goals", RECTANGLE, 'prove Goal-0 by "idtac"', /does not close/);
  refuses("refuses a tactic that shelves its goal", RECTANGLE, 'prove Goal-0 by "shelve"', /does not close/);
  refuses("runs no Coq command", RECTANGLE, 'prove Goal-0 by "idtac. Axiom no : empty"', /^script:1:17: /);
  refuses("refuses a known face", RECTANGLE, 'prove Left by "easy"', /"Left" is known, and needs no proof/);
});

describe("solve", () => {
  proves("pastes two squares", RECTANGLE, "solve Goal-0\nsucceed");
  proves("takes a bound", RECTANGLE, "solve 3, Goal-0\nsucceed");
  proves("finds a lemma", `${NATURAL} : # F (f · g) · α c = α a · # G f · # G g`, "solve Goal-0\nsucceed");
  proves(
    "uses what it is given",
    `${ARROWS} (H : unit → f · q = p · h) (K : g · r = q · k) : f · g · r = p · h · k`,
    'solve Goal-0 using "H tt", K\nsucceed',
  );
  leaves(
    "draws on open faces",
    `${ARROWS} (Left : f · q = p · h) : f · g · r = p · h · k`,
    'state "g · r = q · k" as Missing\nsolve Goal-0\nsucceed',
    ["g · r = q · k"],
  );
  refuses(
    "keeps to its bound",
    RECTANGLE,
    "solve 2, Goal-0",
    /cannot solve the face Goal-0 on paths of at most 2 arrows/,
  );
  refuses(
    "names the missing face",
    `${ARROWS} (Left : f · q = p · h) : f · g · r = p · h · k`,
    "solve Goal-0",
    /^script:1:7: cannot solve the face Goal-0.*g · r = q · k/,
  );
  refuses("suggests a name", RECTANGLE, "solve Goal0", 'script:1:7: no face is named "Goal0". Did you mean "Goal-0"?');
});
