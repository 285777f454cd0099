import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { splitSentences } from "../../engine/project/sentences";
import { findTactics } from "../../engine/project/tactics";
import { branchAfter, replacing } from "../../extension/proof/branch";
import { landmarkOf, relocate } from "../../extension/proof/landmark";
import {
  importEdits,
  openingTactic,
  replayingTactic,
  sentenceWith,
  storageFor,
  tacticEdit,
  targetAt,
} from "../../extension/proof/target";

/** The cursor is at the bar. */
const at = (marked) => targetAt(marked.replace("‖", ""), marked.indexOf("‖"));
const apply = ({ text }, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end);
const leaves = (marked, expected) => assert.equal(apply(at(marked), tacticEdit(at(marked), "T")), expected);

describe("the tactic that Finish leaves", () => {
  it("replaces the one on the cursor's line", () => leaves("a.\n‖ - diagram edit; b.", "a.\n - T; b."));
  it("replaces the nearer of two", () => leaves("diagram run. diagram solve‖.", "diagram run. T."));
  it("keeps an export", () => leaves('diagram export "a".‖', 'diagram export "a".\nT.'));
  it("fills a blank line", () => leaves("  a.\r\n\r\n‖\r\nQed.", "  a.\r\n\r\n  T.\r\nQed."));
  it("is indented under Proof", () => leaves("Proof.‖\nQed.", "Proof.\n  T.\nQed."));
  it("comes after Proof", () => leaves("Goal P.‖\nProof.\nQed.", "Goal P.\nProof.\n  T.\nQed."));
  it("comes after Proof using", () =>
    leaves("Goal P.\n‖\nProof using a.\nQed.", "Goal P.\n\nProof using a.\n  T.\nQed."));
  it("follows a bullet", () => leaves("  - ‖\n  - b.", "  - T. \n  - b."));
  it("stands under the tactic after a bullet", () => leaves("  - a. (* c *)‖", "  - a. (* c *)\n    T."));
  it("comes before the sentence that the cursor is in", () =>
    leaves("a.\nexact (b\n‖\n c).", "a.\nT.\nexact (b\n\n c)."));
  it("stays out of a comment", () => leaves("a. (* b\n‖\n*)", "a.\nT. (* b\n\n*)"));

  it("holds any script as a string", () => {
    const script = 'prove F by "idtac ""*). Qed.""."';
    const [{ argument }] = findTactics(splitSentences(`${replayingTactic({ kind: "inline", script }, "")}.`));
    assert.equal(argument, script);
  });

  it("gives each line of a script its own", () =>
    assert.equal(replayingTactic({ kind: "inline", script: "a\r\nb\n" }, " "), 'diagram exec "\n   a\n   b"'));
});

describe("the rest of a branch", () => {
  function is(marked, steps, close) {
    const branch = branchAfter(at(marked));
    assert.deepEqual([branch.steps.map(({ text }) => text).join(" "), branch.close?.text], [steps, close]);
  }
  const replaces = (marked, count, expected) =>
    assert.equal(apply(at(marked), replacing(at(marked), tacticEdit(at(marked), "T"), count)), expected);

  it("ends with the proof", () => is("Goal P. ‖a. - b. - c. Qed. d.", "a. - b. - c.", "Qed."));
  it("ends at an outer bullet", () => is("Goal P. - + a. + ‖b. * c. - d.", "b. * c.", "-"));
  it("has the bullets that an earlier branch used", () => is("Goal P. - + a. - ‖b. + c. Qed.", "b. + c.", "Qed."));
  it("ends at its brace", () => is("Goal P. - { ‖a. { b. } - c. } - d.", "a. { b. } - c.", "}"));
  it("begins after the tactic's sentence", () => is("Goal P. a; ‖diagram run; b. c. Qed.", "c.", "Qed."));
  it("ends before the next statement", () => is("Goal P. ‖a. Lemma l : P. b. Qed.", "a.", undefined));

  it("gives up its lines, and keeps its comments", () =>
    replaces("Proof.‖\n  a. b.\n  (* c *)\n  d.\n  e.\nQed.", 3, "Proof.\n  T.\n  (* c *)\n  e.\nQed."));
  it("gives up the line of its bullet", () => replaces("- ‖a.\r\n  b.\r\n- c.", 2, "- T.\r\n- c."));
  it("keeps its brace", () => replaces("{ ‖a. b. }", 2, "{ T. }"));
});

describe("the import that Finish adds", () => {
  const adds = (marked) => importEdits(at(marked), "I.").map((edit) => apply(at(marked), edit));

  it("follows the header", () => assert.deepEqual(adds("Require A. (* a *)\nb.‖"), ["Require A. (* a *)\nI.\nb."]));
  it("is not added twice", () => assert.deepEqual(adds("From CommutativeDiagrams Require Import Core.‖"), []));
});

describe("the script that is opened", () => {
  const opens = (marked, preferred = "file") =>
    sentenceWith(at(marked), openingTactic(storageFor(at(marked), "/p/F.v", preferred)));

  it("is the tactic's file", () => assert.equal(opens('a; ‖diagram run "x".', "inline"), 'a; diagram edit "x".'));
  it("is the tactic's string", () => assert.equal(opens('‖diagram exec """x""".'), 'diagram step """x""".'));
  it("is named after the proof", () => assert.equal(opens("Lemma l : P.‖"), 'diagram edit "F.l.diag".'));
  it("is not another tactic's", () =>
    assert.equal(opens('Lemma l : P.‖\ndiagram run "F.l.diag".'), 'diagram edit "F.l.2.diag".'));
  it("is not another bullet's", () =>
    assert.equal(opens("Lemma k : P. - a. Qed. Lemma l : P. split. - a.\n - ‖"), 'diagram edit "F.l.2.diag".'));
  it("is not one that an open panel will write", () =>
    assert.equal(storageFor(at("Lemma l : P.‖"), "F.v", "file", (name) => name === "F.l.diag").name, "F.l.2.diag"));
  it("is inline by a setting", () => assert.equal(opens("Goal P.‖", "inline"), 'diagram step "".'));
});

describe("a goal whose text has changed", () => {
  const OPENED = "Lemma a : P.\ndiagram run.\nQed.\nLemma b : P.\nintro.\n‖diagram run.\nQed.";
  /** The bar in the later text, if it has one, is where the edits have carried the place. */
  function found(later, opened = OPENED) {
    const text = later.replace("‖", "");
    const target = relocate(text, landmarkOf(at(opened)), later.includes("‖") ? later.indexOf("‖") : undefined);
    return target && apply(target, tacticEdit(target, "T"));
  }

  it("is found again after it was cut and pasted", () =>
    assert.equal(found("Lemma b (* moved *) : P. intro.\ndiagram run."), "Lemma b (* moved *) : P. intro.\nT."));
  it("follows an edit earlier in its proof", () =>
    assert.equal(found("Lemma b : P.\nintros.\n‖diagram run."), "Lemma b : P.\nintros.\nT."));
  it("is not the same tactic of another lemma", () => assert.equal(found("Lemma a : P.\n‖diagram run."), undefined));
  it("is gone with its statement", () => assert.equal(found("Lemma b : Q.\nintro.\n‖diagram run."), undefined));
  it("is gone with its tactic", () => assert.equal(found("Lemma b : P.\nintro.\n‖auto."), undefined));
  it("is not its twin", () =>
    assert.equal(found("Goal P.\ndiagram run.", "Goal P.\ndiagram run.\nQed.\nGoal P.\n‖diagram run."), undefined));
});
