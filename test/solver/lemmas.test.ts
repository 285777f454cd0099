import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { accepts, coqc, PRELUDE, refuses, temporaryDirectory } from "../support/coq";
import { goals } from "./goals";

/** An operation about which only its lemmas tell anything. */
const TWIST = `Lemma twist {C : category} : ∑ t : ∏ x : C, x --> x, nat → ∏ x, t x = identity x.
Proof. exact (identity ,, λ _ _, idpath _). Qed.
Definition turn {C : category} (x : C) : x --> x := pr1 twist x.
`;
const TWICE = `Lemma turn_twice {C : category} (x : C) : turn x · turn x = identity x.
Proof. unfold turn. rewrite (pr2 twist 0). apply id_left. Qed.
`;
const WHEN = `Lemma turn_when {C : category} (x y : C) (u v : x --> y) : u = v → turn x · u = v.
Proof. intros []. unfold turn. rewrite (pr2 twist 0). apply id_left. Qed.
`;
const GOAL = "∏ (C : category) (a b : C) (f : a --> b), turn a · (turn a · f) = f";
/** A saved proof would be a lemma in its turn. */
const SOLVED = `Goal ${GOAL}. intros. abstract (diagram solve). Abort.\n`;
const UNSOLVED = `Goal ${GOAL}. intros. Fail diagram solve. Abort.\n`;

goals("named lemmas", TWIST + TWICE + WHEN, ({ proves, runs }) => {
  proves("finds a lemma's arguments", GOAL, "@turn_twice");
  proves("takes a term with holes", GOAL, "(turn_twice _)");
  proves("takes a term without holes", GOAL, "(turn_twice a)");
  proves("proves a lemma's premise", GOAL, "turn_when");
  proves("takes a projection", GOAL, "(pr2 (@twist C) 0), turn_twice");
  runs("takes a term from Ltac", GOAL, "let lemma := constr:(turn_twice a) in diagram solve using lemma");
});

const LAWS = `Definition spin_data (C : category) := ∏ x : C, x --> x.
Definition spin {C} (s : spin_data C) x := s x.
Definition spin_laws {C} (s : spin_data C) := (∏ x, spin s x · spin s x = identity x) × unit.
Definition spinner C := ∑ s : spin_data C, spin_laws s.
Coercion spinner_data {C} (s : spinner C) : spin_data C := pr1 s.
Coercion spinner_laws {C} (s : spinner C) : spin_laws s := pr2 s.
Lemma spin_twice {C} {s : spin_data C} (laws : spin_laws s) x : spin s x · spin s x = identity x.
Proof. apply laws. Qed.
`;

goals("side conditions", LAWS, ({ proves, leaves }) => {
  proves("meets one by a coercion", "∏ (C : category) (s : spinner C) a, spin s a · spin s a = identity a");
  leaves("makes none up", "∏ (C : category) (s : spin_data C) a, spin s a · spin s a = identity a");
});

describe("the index", () => {
  it("finds a lemma of this file, once it is there", () => accepts(PRELUDE + TWIST + UNSOLVED + TWICE + SOLVED));

  it("finds a lemma of this section, and of a module", () =>
    accepts(`${PRELUDE}${TWIST}Module M. Section S.\n${TWICE}${SOLVED}End S.\n${SOLVED}End M.\n${SOLVED}`));

  it("forgets a lemma that goes out of scope", () =>
    accepts(`${PRELUDE}${TWIST}Module Type Empty. End Empty. Module M : Empty.\n${TWICE}${SOLVED}End M.\n${UNSOLVED}`));

  it("finds a lemma of a library that is loaded later", async () => {
    const directory = temporaryDirectory({
      "Turn.v": PRELUDE + TWIST,
      "Twice.v": `${PRELUDE}Require Import Turn.\n${TWICE}`,
      "Test.v": `${PRELUDE}Require Import Turn.\n${UNSOLVED}Require Twice.\n${SOLVED}`,
    });
    for (const file of ["Turn.v", "Twice.v", "Test.v"]) {
      const { ok, output } = await coqc(directory, file);
      assert(ok, output);
    }
  });
});

describe("Diagram Hint", () => {
  /** The index does not look into a pair, so only a hint brings this lemma in. */
  const PAIR = `Lemma turns {C : category} (x : C) : (turn x · turn x = identity x) × unit.
Proof. split; [|exact tt]. unfold turn. rewrite (pr2 twist 0). apply id_left. Qed.\n`;
  const start = PRELUDE + TWIST + PAIR;

  it("adds a lemma", () => accepts(`${start}${UNSOLVED}Diagram Hint turns.\n${SOLVED}`));

  it("ends with its section or module when Local", () =>
    accepts(
      `${start}Section S. Diagram Hint turns.\n${SOLVED}End S.\n${UNSOLVED}Module M. Local Diagram Hint turns. End M. Import M.\n${UNSOLVED}`,
    ));

  it("comes with Import by default, and without when Global", () =>
    accepts(
      `${start}Module M. Diagram Hint turns. End M.\n${UNSOLVED}Module N. Import M.\n${SOLVED}End N.\n${UNSOLVED}Module G. Global Diagram Hint turns. End G.\n${SOLVED}`,
    ));

  it("waits for a module that is not there yet", async () => {
    const { stdout } = await accepts(
      `${PRELUDE}${TWIST}Diagram Hint Later.turns. Print Diagram Hints.\nModule Later.\n${PAIR}End Later.\n${SOLVED}`,
    );
    assert.match(stdout, /Waiting for their modules:[^]*Later\.turns/);
  });

  it("refuses a lemma that ends in no equation", () =>
    refuses(`${PRELUDE}Diagram Hint tt.`, /tt does not end in an equation/));
  it("refuses an unknown name", () => refuses(`${PRELUDE}Diagram Hint nowhere.`, /nowhere was not found/));
});
