import { describe } from "node:test";
import { PRELUDE } from "../support/coq";
import { ARROWS, cases, RECTANGLE, SQUARES } from "./cases";

const { proves, provedBy, leaves, refuses } = cases(`${PRELUDE}
Require Import UniMath.CategoryTheory.limits.pullbacks.
Module Pasting.
  Lemma paste ${SQUARES} : f · g · r = p · h · k.
  Proof. rewrite <- assoc, Right, assoc, Left. reflexivity. Qed.
End Pasting.`);

const WHISKERED = `(C : category) (a b c d e x : C) (f : a --> b) (g : b --> c) (u v : c --> d) (h : d --> e) (k : e --> x)
  (H : u = v) : f · g · u · h · k = f · (g · (v · (h · k)))`;

describe("push, pull and shrink", () => {
  leaves("push drops a prefix", WHISKERED, "push Goal-0, 1\nsucceed", ["g · u · h · k = g · v · h · k"]);
  leaves("push drops all of it", WHISKERED, "push Goal-0, *\nsucceed", ["u · h · k = v · h · k"]);
  leaves("pull drops a suffix", WHISKERED, "pull Goal-0, 1\nsucceed", ["f · g · u · h = f · g · v · h"]);
  leaves("pull drops all of it", WHISKERED, "pull Goal-0, *\nsucceed", ["f · g · u = f · g · v"]);
  proves("shrink drops both", WHISKERED, "shrink Goal-0\nsucceed", "exact H.");
  proves("the child inherits the name", WHISKERED, "push Goal-0, 1\nshrink Goal-0\nmerge Goal-0 H\nsucceed");
  proves("and has one of its own", WHISKERED, "push Goal-0, 1\nshrink Goal-0-0\nmerge Goal-0-0-0 H\nsucceed");
  proves("equal sides close the face", `${ARROWS} : f · (g · r) = f · identity b · g · r`, "shrink Goal-0\nsucceed");
  leaves("nothing in common changes nothing", RECTANGLE, "shrink Goal-0\nsucceed", ["f · g · r = p · h · k"]);
  leaves(
    "prefix and suffix do not overlap",
    "(C : category) (a : C) (e : a --> a) : e · e = e",
    "shrink Goal-0\nsucceed",
    ["e = identity a"],
  );
  refuses("too many arrows are refused", WHISKERED, "push Goal-0, 3", /1:6: .* begin with only 2 common arrows, not 3/);
  refuses("a known face is refused", WHISKERED, "shrink H", /"H" is known.* The open faces are Goal-0/);
});

describe("decompose", () => {
  const CUT = "decompose Goal-0 f:<g:r;q:k>;<f:q;p:h>:k";
  const BARE = `${ARROWS} : f · g · r = p · h · k`;
  leaves("opens a face for each step", BARE, `${CUT}\nsucceed`, ["g · r = q · k", "f · q = p · h"]);
  proves("reuses the faces that are there", RECTANGLE, `${CUT}\nsucceed`);
  proves("reuses them in either direction", RECTANGLE, "decompose Goal-0 <p:h;f:q>:k;f:<q:k;g:r>\nsucceed");
  proves(
    "does not reuse a hidden face, and numbers the children",
    RECTANGLE,
    `hide face Left\nhide face Right\n${CUT}\nmerge Goal-0-0 Right\nsolve Goal-0-1\nsucceed`,
  );
  proves("reuses a face that is revealed again", RECTANGLE, `hide face Left\nreveal face Left\n${CUT}\nsucceed`);
  proves("takes quoted paths", RECTANGLE, 'decompose Goal-0 f:<"g · r";"q · k">;<"f · q";p:h>:"k"\nsucceed');
  leaves(
    "takes an empty side",
    "(C : category) (a b : C) (f : a --> b) (g : b --> a) : f · g · f = f",
    "decompose Goal-0 f:<g:f;>\nsucceed",
    ["g · f = identity b"],
  );
  proves(
    "numbers an replacement's children from 0",
    `${SQUARES} (w : z --> z) : f · g · r · w = p · h · k · w`,
    `shrink Goal-0\nhide face Right\n${CUT}\nmerge Goal-0-0 Right\nsucceed`,
  );
  leaves("never reuses the face itself", BARE, "decompose Goal-0 <f:g:r;p:h:k>\nsucceed", ["f · g · r = p · h · k"]);
  refuses(
    "refuses a gap",
    BARE,
    "decompose Goal-0 f:<g:r;q:k>;<p:h;f:q>:k",
    /1:31: step 2 starts from "p · h · k", which should be "f · q · k"/,
  );
  refuses(
    "refuses steps that stop short",
    BARE,
    "decompose Goal-0 f:<g:r;q:k>",
    /end at "f · q · k", and not at "p · h · k"/,
  );
  refuses("refuses sides that are not parallel", BARE, "decompose Goal-0 <f;p>:g:r", /are not parallel/);
});

describe("merge", () => {
  proves("closes an open face by a known one", `${SQUARES} : f · q = p · h`, "merge Goal-0 Left\nsucceed");
  proves("in either order and direction", `${SQUARES} : p · h = f · q`, "merge Left Goal-0\nsucceed");
  proves("finds a face by its equation", `${SQUARES} : p · h = f · q`, 'merge "p · h = f · q" "! Left"\nsucceed');
  proves(
    "makes one of two open faces, with both names",
    `${SQUARES} : f · q = p · h`,
    'state "p · h = f · q" as S\nmerge S Goal-0\nmerge S Left\nsucceed',
  );
  proves(
    "fills an unknown arrow",
    RECTANGLE,
    `draw b to y as u
     state "g · r = ?u · k" as S
     rewrite g:r to u:k by S
     merge u q
     merge S Right
     rewrite f:u to p:h by Left
     succeed`,
  );
  proves(
    "fills an unknown arrow with a path",
    RECTANGLE,
    `draw a to z as diagonal
     decompose Goal-0 <f:g:r;diagonal>;<diagonal;p:h:k>
     merge diagonal "f · q · k"
     rewrite g:r to q:k by Right
     rewrite f:q to p:h by Left
     succeed`,
  );
  proves(
    "fills an unknown node",
    RECTANGLE,
    `insert node "_ : C" as middle
     draw b to middle as u
     merge middle y
     merge u q
     rewrite g:r to u:k by Right
     solve Goal-0
     succeed`,
  );
  provedBy(
    "fills an existential variable of the goal",
    `${SQUARES} : ∑ u, f · u = p · h`,
    'eexists. diagram exec "merge Goal-0 Left\nsucceed".',
  );
  provedBy(
    "refers to that variable as Coq prints it",
    `${SQUARES} : ∑ u, f · u = p · h`,
    'eexists. diagram exec "merge ""?u"" q\nrewrite f:q to p:h by Left\nsucceed".',
  );
  proves(
    "joins a local definition to its body",
    `${SQUARES} (top := f · g) : top = f · g`,
    'merge top "f · g"\ndecompose Goal-0 <top;f:g>\nsucceed',
  );
  refuses("refuses different arrows", RECTANGLE, "merge f p", /^script:1:7: cannot merge "f" with "p": /);
  refuses("refuses different nodes", RECTANGLE, "merge a b", /^script:1:7: cannot merge "a" with "b": /);
  refuses("refuses different sorts", RECTANGLE, "merge a f", /one is a node and the other an arrow/);
  refuses(
    "refuses different faces",
    RECTANGLE,
    "merge Goal-0 Left",
    /states "f · g · r = p · h · k" and the other "f · q = p · h"/,
  );
});

describe("apply", () => {
  const MONIC = `${ARROWS} (f' : a --> b) (monic : ∏ s (u v : s --> b) (E : u · g = v · g), u = v)`;
  proves("matches whole faces", RECTANGLE, "apply Pasting.paste Left:Left Right:Right p0:Goal-0\nsucceed");
  leaves(
    "opens the premises",
    `${ARROWS} : f · g · r = p · h · k`,
    "apply Pasting.paste f:f g:g h:h k:k p:p q:q r:r\nmerge p0 Goal-0\nsucceed",
    ["f · q = p · h", "g · r = q · k"],
  );
  proves(
    "leaves an arrow for a later step to fill",
    `${ARROWS} (L : f · q = p · h) (R : g · r = q · k) : f · g · r = p · h · k`,
    "apply Pasting.paste p0:Goal-0\nmerge Left L\nmerge Right R\nsucceed",
  );
  proves(
    "takes a quantified hypothesis, whose binders give the names",
    `${MONIC} (H : f · g = f' · g) : f = f'`,
    "apply monic s:a u:f v:f' as Equal\nmerge E H\nmerge Goal-0 Equal\nsucceed",
  );
  proves(
    "brings in a naturality square along a path",
    "(C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b c : C) (u : a --> b) (v : b --> c) : # F u · # F v · α c = α a · # G (u · v)",
    'apply "nat_trans_ax α" f:"u · v"\nmerge p0 Goal-0\nsucceed',
  );
  proves(
    "brings in an inverse",
    "(C : category) (a b : C) (i : z_iso a b) : i · inv_from_z_iso i = identity a",
    'apply "z_iso_inv_after_z_iso i"\nmerge p0 Goal-0\nsucceed',
  );
  proves(
    "keeps a binder's name apart from an unknown of ours",
    `${MONIC} (H : f · g = f' · g) : f = f'`,
    'draw a to b as u\napply monic u:f v:u as Equal\nmerge "?u" f\'\nmerge E H\nmerge Goal-0 Equal\nsucceed',
  );
  provedBy(
    "brings in a mediating arrow, whose premise is part of it",
    `(C : category) (a b c e : C) (f : b --> a) (g : c --> a) (P : Pullback f g) (u : e --> b) (v : e --> c)
      (Cone : v · g = u · f) : ∑ w : e --> P, w · PullbackPr1 P = u`,
    'eexists. diagram exec "apply ""PullbackArrow_PullbackPr1 P"" h:u k:v p0:Goal-0\nsucceed". exact (! Cone).',
  );
  refuses("refuses an unknown lemma", `${MONIC} : f = f'`, "apply monik u:f", /^script:1:7: .*Did you mean "monic"\?/);
  refuses(
    "refuses an unknown binder",
    `${MONIC} : f = f'`,
    "apply monic w:f",
    /1:13: nothing in the lemma is named "w". The names in it are /,
  );
  refuses("refuses a bad match", `${MONIC} : f = f'`, "apply monic u:f v:p", /1:17: cannot match the lemma's v to p: /);
  refuses(
    "refuses a face as its own premise",
    "(C : category) (a : C) (e d : a --> a) (same : ∏ (u v : a --> a) (E : u = v), u = v) : e = d",
    "apply same E:Goal-0 p0:Goal-0",
    /cannot be used to prove itself/,
  );
});

describe("map", () => {
  const IMAGE = `${SQUARES} (D : category) (F : C ⟶ D) (G : D ⟶ C)`;
  proves(
    "takes a face along a functor",
    `${IMAGE} : # F f · # F q = # F (p · h)`,
    'map Left by "F"\nmerge p0 Goal-0\nsucceed',
  );
  leaves(
    "takes an open face along two",
    `${IMAGE} (f' : a --> b) : # G (# F f) = # G (# F f')`,
    "state f = f' as S\nmap S by F as T\nmap T by G as U\nmerge Goal-0 U\nsucceed",
    ["f = f'"],
  );
  refuses(
    "refuses a functor from elsewhere",
    `${IMAGE} : f = f`,
    "map Left by G",
    /1:13: the functor "G" does not apply to Left/,
  );
  refuses("refuses what is no functor", `${IMAGE} : f = f`, "map Left by f", /^script:1:13: /);
});

describe("insert, draw and split", () => {
  const NATURAL = `(C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b : C) (f : a --> b) : # F f · α b = α a · # G f`;
  proves("an equality is named p0", NATURAL, 'insert equality "nat_trans_ax α a b f"\nmerge p0 Goal-0\nsucceed');
  proves("its holes are filled later", NATURAL, 'insert equality "nat_trans_ax α _ _ _" as N\nmerge N Goal-0\nsucceed');
  proves(
    "nodes are named for their category, and arrows for their ends",
    NATURAL,
    `insert node "G (functor_identity C a)"
     insert morphism "# G f"
     merge d "F a"
     merge m "# F f"
     merge m_0 "α b"
     solve Goal-0
     succeed`,
  );
  proves(
    "a composite is one arrow until it is split",
    RECTANGLE,
    `insert morphism "f · q"
     insert_at a "p · h"
     insert_at b "q · k" 
     rewrite g:r to mbz by Right
     split may
     split f
     rewrite may to may_0 by Left
     succeed`,
  );
  proves(
    "the ends of an arrow help Coq to read it",
    `${ARROWS} : f = f`,
    'draw a to a "identity _" as one\nsplit one\nsolve Goal-0\nsucceed',
  );
  proves(
    "a rewrite fills an unknown arrow",
    RECTANGLE,
    "draw b to y as u\nrewrite g:r to u:k by Right\nrewrite f:q to p:h by Left\nsucceed",
  );
  proves("an unknown that nothing uses leaves no goal", RECTANGLE, "draw a to z\nsolve Goal-0\nsucceed");
  refuses("an arrow must start at its node", RECTANGLE, 'insert_at b "f"', /^script:1:13: Coq cannot read "f"/);
  refuses("an arrow is no node", RECTANGLE, 'insert node "f"', /^script:1:13: .*not an object/);
  refuses("an equation is no proof", RECTANGLE, 'insert equality "f = f"', /not a proof of one. "state" opens it/);
  refuses("a term is no command", RECTANGLE, 'insert node "a. Axiom no : empty"', /^script:1:13: Coq cannot read/);
  refuses("a node is no arrow", RECTANGLE, "split a", 'script:1:7: "a" is a node, and not an arrow.');
});

describe("hide and reveal", () => {
  proves(
    "change nothing that is proved",
    RECTANGLE,
    "hide node b\nhide morphism k\nhide face Left\nreveal morphism f\nreveal node b\nsolve Goal-0\nsucceed",
  );
  refuses("check the sort", RECTANGLE, "hide node f", /"f" is an arrow, and not a node/);
});

describe("a script of dwarfmaster/commutative-diagrams", () => {
  proves("may split a bracketed factor", RECTANGLE, "split mac\nsplit may\nsolve Goal-0\nsucceed");
  proves(
    "may name an arrow with a prime by its ends",
    "(C : category) (a b : C) (f f' : a --> b) (H : f = f') : f = f'",
    "decompose Goal-0 <f;mab>\nsucceed",
  );
});
